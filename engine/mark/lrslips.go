package mark

// Why a cell of an LR table is wrong, and an input on which that matters.

import (
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/mark/internal/answer"
	"github.com/llstep/llstep/engine/pdt"
)

func (w *work) explainBottomUp(m *Mistake, t *markedTable) {
	row := t.given.index[m.Of.Row]
	if len(m.Missing) > 0 {
		m.Input = w.failingInput(m, t, link{row, wordOf(m.Of.Symbols)})
	}
	w.explainReductions(m, t.given.rows[row])
	for _, machine := range w.itemSets {
		if m.Follows == nil && machine.calledFor(m) {
			m.Slip = NoSlip
			m.Follows = []Question{{Topic: ItemSet, Row: m.Of.Row}}
		}
	}
}

// explainReductions looks at all the columns in which a row reduces by the rule at fault.
func (w *work) explainReductions(m *Mistake, given *tableRow) {
	entries, spec := slices.Concat(m.Missing, m.Extra), m.Parser.Spec()
	if len(entries) != 1 || entries[0].Kind != Reduce || spec.K == 0 || !hasCompleteItem(m, entries[0].Rule) {
		return
	}
	b, err := w.beliefsAt(spec.K)
	if err != nil {
		return
	}
	r, column := entries[0].Rule, wordOf(m.Of.Symbols)
	columns := given.columnsWith(move{kind: Reduce, rule: r})
	follow := Question{Topic: Follow, K: spec.K, Symbols: answer.String{w.g.Rule(r).Head}}
	believed, isWrong := b.wrong[keyOf(follow)]
	switch {
	case spec.Kind == engine.SLR && isWrong && believed.set[column] == columns[column]:
		m.Follows = []Question{follow}
	case spec.Kind != engine.SLR && columns.equal(b.truth(follow)) && len(m.Extra) > 0:
		m.Slip = ReducesOnFollow
	case columns.equal(tokensOf(w.g)):
		m.Slip = ReducesEverywhere
	}
}

func hasCompleteItem(m *Mistake, r grammar.RuleNumber) bool {
	return slices.ContainsFunc(m.Parser.State(pdt.State(m.Row)).Items, func(item pdt.LookaheadItem) bool {
		return item.Rule == r && item.Next == grammar.NoSymbol
	})
}

// failingInput returns a sentence that the student's table rejects after it has used a cell.
func (w *work) failingInput(m *Mistake, t *markedTable, cell link) answer.String {
	const tried, longest = 40, 30
	if w.sentences == nil {
		w.sentences, _ = engine.Sentences(w.briefly(), w.g, tried)
	}
	candidates := slices.Clone(w.sentences)
	if right := m.Parser.Cell(m.Row, m.Of.Symbols); len(right.Actions) > 0 {
		examples, _ := m.Parser.Examples(w.briefly(), right)
		for _, example := range examples {
			if example.Found {
				candidates = append(candidates, example.Sentence)
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b answer.String) int { return len(a) - len(b) })
	for _, sentence := range candidates {
		run := trial{table: t.given, g: w.g, k: max(1, m.Parser.Spec().K), watched: cell, fuel: 20 * (1 + len(sentence))}
		if len(sentence) > longest {
			break
		}
		fails := t.row[0] != unpaired && !run.accepts([]int{t.row[0]}, sentence) && run.reached && run.fuel > 0
		if fails && w.isAccepted(m.Parser, sentence) {
			return append(answer.String{}, sentence...)
		}
		if run.fuel <= 0 && len(sentence) > longest/4 {
			break // the table loops or forks too much, and will on longer sentences too
		}
	}
	return nil
}

// isAccepted matters where precedence has taken sentences away.
func (w *work) isAccepted(p *engine.Parser, sentence answer.String) bool {
	run, err := p.Run(w.briefly(), engine.Input{Tokens: sentence})
	return err == nil && run.Accepted()
}

// A trial is a run of the student's own table, which tries every action of a conflict.
type trial struct {
	table   *lrTable
	g       *grammar.Grammar
	k       int
	watched link
	reached bool // the watched cell has been used
	fuel    int  // a wrong table may loop
}

func (t *trial) use(row int, column word) []move {
	t.reached = t.reached || t.watched == link{row, column}
	return t.table.rows[row].cells[column]
}

func (t *trial) accepts(stack []int, rest answer.String) bool {
	t.fuel--
	if t.fuel <= 0 {
		return false
	}
	for _, m := range t.use(stack[len(stack)-1], wordOf(pdt.Config{Input: rest}.Lookahead(t.k))) {
		next, exists := t.table.index[m.to]
		switch {
		case m.kind == Accept && len(rest) == 0:
			return true
		case m.kind == Shift && exists && len(rest) > 0:
			if t.accepts(append(slices.Clip(stack), next), rest[1:]) {
				return true
			}
		case m.kind == Reduce && isRule(t.g, m.rule):
			if reduced := t.reduce(stack, t.g.Rule(m.rule)); reduced != nil && t.accepts(reduced, rest) {
				return true
			}
		}
	}
	return false
}

// reduce returns the stack after a reduction, or nil if there is none.
func (t *trial) reduce(stack []int, rule grammar.Rule) []int {
	if len(rule.Body) >= len(stack) {
		return nil
	}
	stack = stack[:len(stack)-len(rule.Body)]
	uncovered, column := stack[len(stack)-1], wordOf(answer.String{rule.Head})
	t.use(uncovered, column)
	if next := t.table.target(uncovered, column); next != unpaired {
		return append(slices.Clip(stack), next)
	}
	return nil
}
