package walk

// An exercise sheet, and its solution. The blank sheet gives nothing away by its shape: it
// has a column for every token, cells of one width, and more rows than are needed.

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/mark"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

type exercise struct {
	Speller
	run     *engine.Run
	parser  *engine.Parser
	sets    *engine.Sets
	solved  bool
	columns [][]grammar.Symbol // of the table
}

// The most that a sheet asks for.
const (
	mostSheetCells = 20_000
	mostSheetSteps = 500
)

// ExerciseReport asks for the sets, the table and the trace of a run, or gives them.
func ExerciseReport(ctx context.Context, r *engine.Run, solved bool) (Document, error) {
	p := r.Parser()
	e := &exercise{Speller: Spell(p.Grammar()), run: r, parser: p, solved: solved}
	switch stray := r.Input().Stray; {
	case !mark.CanMark(p):
		return Document{}, fmt.Errorf("there is no sheet for the %s parser: take one with a textbook's LL or LR table",
			p.Spec().Title())
	case stray != nil:
		return Document{}, fmt.Errorf("the input has %q, which is no terminal of the grammar", stray.Text)
	case r.Steps() > mostSheetSteps:
		what := fmt.Sprintf("the steps of a trace on a sheet (%d)", mostSheetSteps)
		return Document{}, &limit.Error{What: what, Advice: "give an input with a shorter derivation"}
	}
	if err := e.prepare(ctx); err != nil {
		return Document{}, err
	}
	title := "Exercise"
	if solved {
		title = "Solution"
	}
	return Document{Title: scene.Words(title), Grammar: e.g, compose: e.compose}, nil
}

func (e *exercise) prepare(ctx context.Context) (err error) {
	spec := e.parser.Spec()
	if SplitsTextbookTable(e.parser) {
		e.parser, err = engine.Build(ctx, e.g, engine.Spec{Kind: spec.Kind.Textbook(), K: 1})
		if err != nil {
			return err
		}
	}
	names := map[string]bool{}
	for n := range pdt.RowNumber(e.parser.Rows()) {
		names[e.parser.Heading(n).Text] = true
	}
	if len(names) < e.parser.Rows() {
		return errors.New("the rows of this table have names that are too long for a sheet: take a smaller grammar or k")
	}
	e.sets, err = engine.NewSets(ctx, e.g, max(1, spec.K))
	if err != nil {
		return err
	}
	e.columns = e.allLookaheads(max(1, spec.K))
	if e.columns == nil {
		e.columns, err = e.parser.Columns(ctx)
	}
	if !e.parser.Produces() {
		for _, a := range e.g.Nonterminals() {
			e.columns = append(slices.Clip(e.columns), []grammar.Symbol{a})
		}
	}
	if len(e.columns)*e.parser.Rows() > mostSheetCells {
		what := fmt.Sprintf("the cells of a table on a sheet (%d)", mostSheetCells)
		return &limit.Error{What: what, Advice: "take a smaller grammar, or a smaller k"}
	}
	return err
}

// allLookaheads returns every string that could head a column, or nil if k makes them too many.
func (e *exercise) allLookaheads(k int) [][]grammar.Symbol {
	const most = 60
	tokens := slices.DeleteFunc(slices.Clone(e.g.Symbols()), func(x grammar.Symbol) bool { return !e.g.IsTerminal(x) })
	all := [][]grammar.Symbol{nil}
	for length := range k {
		var longer [][]grammar.Symbol
		for _, first := range tokens {
			for _, y := range all {
				longer = append(longer, append([]grammar.Symbol{first}, y...))
			}
		}
		longer = append(longer, []grammar.Symbol{grammar.End})
		all = longer
		if length > 0 && len(all) > most {
			return nil
		}
	}
	return all
}

func (e *exercise) compose(s *sheet) {
	name, number := e.parser.Spec().Title(), 0
	task := func(heading, words string, table scene.Table) {
		number++
		s.head(scene.Words(strconv.Itoa(number) + ". " + heading))
		if !e.solved {
			s.say(scene.Words(words))
		}
		s.show(table)
	}
	rules := RuleTable(e.g)
	rules.Columns = []scene.Column{{Right: true}, {Wraps: true}}
	s.head(scene.Words("Grammar"))
	s.aside(rules)
	task("Sets", "Fill in yes or no, and the two sets of each nonterminal. Write ε in FIRST where it belongs, and "+
		e.g.Name(grammar.End)+" for the end of the input.", e.setsTable())
	if e.parser.Produces() {
		task(name+" table", "Fill in the number of each rule that a cell holds, and leave the other cells blank.", e.table())
		task(name+" trace", "Trace the parser, one action a row: produce with the number of a rule, or the number alone; "+
			"shift or match; accept; reject or error. The top of the stack is on the right, and "+e.g.Name(grammar.End)+
			" marks its bottom and the end of the input. Not every row may be needed.", e.trace())
		return
	}
	task(name+" item sets", "Build the item sets, and number them as you like. Part the items by semicolons, "+
		"and write a transition as a → 3. Not every row may be needed."+e.lookaheadHint(), e.itemSets())
	task(name+" table", "Fill in a row for each state: s3 to shift and go to state 3, r2 to reduce by rule 2, acc, "+
		"and under a nonterminal the number of a state.", e.table())
	task(name+" trace", "Trace the parser, one action a row, as in the table. The top of the stack is on the right. "+
		"Not every row may be needed.", e.trace())
}

func (e *exercise) hasLookaheads() bool {
	return e.parser.Spec().K > 0 && e.parser.Spec().Kind != engine.SLR
}

func (e *exercise) lookaheadHint() string {
	if e.hasLookaheads() {
		return " Write the lookaheads of an item after it, in braces."
	}
	return ""
}

// rows returns how many rows a table gets that needs some: a round number with a few to spare.
func (e *exercise) rows(needed int) int {
	const spare, round = 3, 8
	if e.solved {
		return needed
	}
	return (needed + spare + round - 1) / round * round
}

// ruled makes a table to write in. Of the blank sheet it shows the first column, and what is given.
func (e *exercise) ruled(t scene.Table, lines int, width func(column int) int, given func(scene.Place) bool) scene.Table {
	answer := t.Cell
	t.Ruled = lines
	t.Reserve = width
	if e.solved {
		t.Ruled = 1
		t.Reserve = nil
	}
	t.Cell = func(at scene.Place) scene.Text {
		if e.solved || at.Column == 0 || given != nil && given(at) {
			return answer(at)
		}
		return nil
	}
	return t
}

// widths gives each column but the first a width in letters. The last one given holds for the rest.
func widths(letters ...int) func(int) int {
	return func(column int) int {
		if column == 0 {
			return 0
		}
		return letters[min(column, len(letters))-1]
	}
}

func (e *exercise) setsTable() scene.Table {
	var rows [][]scene.Text
	for _, a := range e.g.Nonterminals() {
		nullable := scene.Words(map[bool]string{true: "yes", false: "no"}[e.g.Nullable(a)])
		rows = append(rows, []scene.Text{e.Symbol(a), nullable, e.WholeSet(e.sets.First[a]), e.WholeSet(e.sets.Follow[a])})
	}
	t := scene.TableOf(rows, scene.Column{}, scene.Column{Title: scene.Words("nullable")},
		scene.Column{Title: scene.Words(SetName("FIRST", e.sets.K)), Wraps: true},
		scene.Column{Title: scene.Words(SetName("FOLLOW", e.sets.K)), Wraps: true})
	return e.ruled(t, min(e.sets.K, 2), widths(8, 30), nil)
}

func (e *exercise) itemSets() scene.Table {
	const lines = 3
	t := scene.Table{Rows: e.rows(e.parser.States()), Columns: []scene.Column{
		{Title: scene.Words("state"), Right: true},
		{Title: scene.Words("items"), Wraps: true}, {Title: scene.Words("transitions"), Wraps: true},
	}}
	t.Cell = func(at scene.Place) scene.Text {
		if at.Column == 0 {
			return scene.Number(at.Row)
		}
		var parts []scene.Text
		state := e.parser.State(pdt.State(at.Row))
		if at.Column == 2 {
			for _, next := range state.Transitions {
				parts = append(parts, scene.Format("%s → %s", e.Member([]grammar.Symbol{next.Symbol}), stateText(next.To)))
			}
			return scene.Join(parts, ", ")
		}
		for _, item := range state.Items {
			text := e.Item(item.Item)
			if e.hasLookaheads() {
				text = scene.Format("%s %s", text, e.WholeSet(item.Lookaheads))
			}
			parts = append(parts, text)
		}
		return scene.Join(parts, "; ")
	}
	return e.ruled(t, lines, widths(50, 20), nil)
}

func (e *exercise) table() scene.Table {
	p := e.parser
	t := scene.Table{Rows: p.Rows(), Matrix: true, Columns: []scene.Column{{}}}
	if !p.Produces() {
		t.Rows = e.rows(p.Rows())
		t.Columns[0] = scene.Column{Title: scene.Words("state"), Right: true}
	}
	for _, y := range e.columns {
		column := scene.Column{Title: e.String(y)}
		if !p.Produces() {
			column.Group = map[bool]string{true: "ACTION", false: "GOTO"}[e.g.IsTerminal(y[0])]
		}
		t.Columns = append(t.Columns, column)
	}
	var solutions []Solution
	row := -1
	t.Cell = func(at scene.Place) scene.Text {
		switch {
		case at.Column == 0 && p.Produces():
			return RowName(p, pdt.RowNumber(at.Row))
		case at.Column == 0:
			return scene.Number(at.Row)
		case at.Row != row:
			row = at.Row
			solutions = Solutions(p, pdt.RowNumber(row))
		}
		for _, cell := range solutions {
			if slices.Equal(cell.Column, e.columns[at.Column-1]) {
				return Entries(cell.Entries)
			}
		}
		return nil
	}
	return e.ruled(t, 1, widths(6), nil)
}

// A Solution is a cell of a table as it is marked.
type Solution struct {
	Column  []grammar.Symbol // a lookahead, or a nonterminal
	Entries []mark.Entry
}

// Solutions returns the cells of a row that are not blank, which are what an empty answer lacks.
// It returns none for a table that cannot be marked.
func Solutions(p *engine.Parser, row pdt.RowNumber) []Solution {
	lacking, _ := mark.Answer(context.Background(), p, mark.Question{Topic: mark.Row, Row: strconv.Itoa(int(row))}, "")
	var solutions []Solution
	for _, m := range lacking {
		solutions = append(solutions, Solution{m.Of.Symbols, m.Missing})
	}
	return solutions
}

// Entries writes a cell as a student would: 3, s4/r2, acc, or the state of a goto.
func Entries(entries []mark.Entry) scene.Text {
	var parts []scene.Text
	for _, entry := range entries {
		switch entry.Kind {
		case mark.Produce:
			parts = append(parts, scene.Number(entry.Rule))
		case mark.Goto:
			parts = append(parts, scene.State.Text(entry.State))
		default:
			parts = append(parts, Speller{}.Entry(entry))
		}
	}
	return scene.Join(parts, "/")
}

func (e *exercise) trace() scene.Table {
	r := e.run
	t := scene.Table{Rows: e.rows(r.Steps() + 1), Columns: []scene.Column{
		{Title: scene.Words("step"), Right: true}, {Title: scene.Words("stack"), Wraps: true},
		{Title: scene.Words("input"), Right: true, Wraps: true}, {Title: scene.Words("action")},
	}}
	t.Cell = func(at scene.Place) scene.Text {
		if at.Column == stepColumn {
			return scene.Number(at.Row)
		}
		r.Seek(at.Row)
		switch c := r.Config(); at.Column {
		case stackColumn:
			return e.stack(c.Stack)
		case inputColumn:
			return e.join(append(slices.Clip(c.Rest()), grammar.End), " ")
		}
		return e.action()
	}
	isGiven := func(at scene.Place) bool { return at.Row == 0 && at.Column != actionColumn }
	return e.ruled(t, 1, widths(30, 22, 18), isGiven)
}

func (e *exercise) stack(stack []pdt.Entry) scene.Text {
	var parts []scene.Text
	if e.parser.Produces() {
		parts = append(parts, e.Symbol(grammar.End))
	}
	for _, entry := range stack {
		if entry.Symbol != grammar.NoSymbol {
			parts = append(parts, e.Symbol(entry.Symbol))
		}
		if !e.parser.Produces() {
			parts = append(parts, stateText(entry.State))
		}
	}
	return scene.Join(parts, " ")
}

func (e *exercise) action() scene.Text {
	a := e.run.Next()
	switch {
	case a == nil:
		return Step(e.run)
	case a.Kind == pdt.Shift && e.parser.Produces():
		return scene.Words("match")
	case a.Kind == pdt.Shift:
		return scene.Format("s%s", stateText(a.Push[0].State))
	}
	prefix := map[pdt.Kind]string{pdt.Reduce: "r"}[a.Kind]
	return scene.Format(prefix+"%s: %s", scene.Number(a.Rule), e.Rule(a.Rule))
}
