package mark

// Which parser each table of a file is marked against.

import (
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/mark/internal/answer"
)

func (w *work) markTables(tables []*answer.Table) error {
	asked := w.spec
	isBottomUp := slices.Contains(lrKinds, asked.Kind)
	isTopDown := asked.Kind == engine.SLL || asked.Kind.Textbook() != ""
	isOfFamily := func(table *answer.Table) bool { return table.BottomUp == isBottomUp }
	switch {
	case len(tables) == 0 || asked.Kind == "":
	case !isBottomUp && !isTopDown:
		w.note("a table of %s cannot be marked, so each table is marked as the LL or LR table that it is", asked.Kind)
	case !slices.ContainsFunc(tables, isOfFamily):
		return w.markOtherFamily(tables[0])
	}
	for _, table := range tables {
		mark := w.markTopDown
		if table.BottomUp {
			mark = w.markBottomUp
		}
		spec := asked
		if len(tables) > 1 && table.Named.Kind != "" {
			spec = table.Named // each of several tables is what its title says
		}
		if err := mark(table, spec); err != nil {
			return err
		}
	}
	return nil
}

// markOtherFamily marks an LL table where an LR table is asked for, or the other way round.
// However good it is, it answers no cell of the question.
func (w *work) markOtherFamily(given *answer.Table) error {
	asked := w.spec
	if asked.K == engine.Least {
		asked.K = 1
	}
	p, err := w.parser(textbook(asked))
	if err != nil {
		return err
	}
	t := blankTable(given, p)
	t.mistakes[0].Blank = false
	w.record(TablePart, p.Spec(), t)
	return nil
}
