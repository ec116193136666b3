package mark

// Marking one answer to a known question. States have llstep's own numbers here.

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/mark/internal/answer"
	"github.com/llstep/llstep/engine/pdt"
)

// Answer marks one answer to a question that is known, as in a quiz on the parser p. There is
// no mistake if it is right, and the mistakes of an empty text list the right answer.
//
//   - [Nullable], [First], [Follow] and [Lookahead] ask for a set, as in "a, b, $".
//   - [Row] asks for the cells that are not blank, as in "a: s3, b $: r2" or "a: 2, b: 3".
//   - [ItemSet] asks for what closure adds to the kernel, as in "B -> . b; B -> . c".
//   - [Transition] asks for the kernel of the state that it leads to.
//
// For the last three [CanMark] must hold, and q.Row is the number that p gives the row or the
// state. The whole state is right for the last two, and their lookaheads count only if some
// are given. Any other question is an error.
func Answer(ctx context.Context, p *engine.Parser, q Question, text string) ([]Mistake, error) {
	w := newWork(ctx, newKey(p.Grammar()), p.Spec())
	if kind := slices.Index(setTopics[:], q.Topic); kind >= 0 {
		return w.answerSet(answer.SetKind(kind), q, text)
	}
	n, err := strconv.Atoi(q.Row)
	switch {
	case q.Topic != Row && q.Topic != ItemSet && q.Topic != Transition:
		return nil, errors.New("only a set, a row, an item set or a transition can be marked alone")
	case !CanMark(p) || q.Topic != Row && p.Produces():
		return nil, fmt.Errorf("such an answer cannot be marked for the %s parser", p.Spec().Title())
	case err != nil || n < 0 || n >= p.Rows():
		return nil, fmt.Errorf("there is no row %q: this parser has the rows 0 to %d", q.Row, p.Rows()-1)
	case q.Topic == Row:
		return w.answerRow(p, pdt.RowNumber(n), text), ctx.Err()
	case q.Topic == ItemSet:
		return w.answerItems(p, pdt.State(n), ItemSet, text), ctx.Err()
	}
	for _, t := range p.State(pdt.State(n)).Transitions {
		if slices.Equal(q.Symbols, []grammar.Symbol{t.Symbol}) {
			return w.answerItems(p, t.To, Transition, text), ctx.Err()
		}
	}
	return nil, fmt.Errorf("state %d has no such transition", n)
}

func (w *work) answerSet(kind answer.SetKind, q Question, text string) ([]Mistake, error) {
	if !w.hasSet(q) {
		return nil, errors.New("the grammar has no such set")
	}
	set := answer.ReadSet(w.g, answer.Set{Kind: kind, K: max(1, q.K), Of: q.Symbols, Rule: q.Rule}, text)
	err := w.markSets([]*answer.Set{set})
	return w.Mistakes, err
}

// hasSet reports whether a question about a set names symbols, or a rule, that have one.
func (w *work) hasSet(q Question) bool {
	isForeign := func(x grammar.Symbol) bool { return !slices.Contains(w.g.Symbols(), x) }
	switch {
	case slices.ContainsFunc(q.Symbols, isForeign):
		return false
	case q.Topic == Follow:
		return len(q.Symbols) == 1 && !w.g.IsTerminal(q.Symbols[0])
	case q.Topic == Lookahead:
		return q.Rule > 0 && int(q.Rule) < len(w.g.Rules())
	}
	return true
}

func (w *work) answerRow(p *engine.Parser, n pdt.RowNumber, text string) []Mistake {
	truth := trueRow(p, n)
	written, fault := answer.ReadRow(w.g, p.Spec().K, p.Heading(n).Nonterminal, text)
	if fault != "" {
		return []Mistake{{Of: Question{Topic: Row, Row: truth.name}, Count: 1, Fault: fault, Parser: p, Row: n}}
	}
	written.Name = truth.name
	given := givenRow(written, 0)
	var t tally
	compareRows(given, truth, p, n, &t)
	if text == "" { // it shows no slip, and a whole table is asked for in this way
		return t.mistakes
	}
	b, err := w.beliefsAt(max(1, p.Spec().K))
	if err != nil { // a limit costs only the reasons
		return t.mistakes
	}
	for i := range min(len(t.mistakes), mostShown) {
		switch m := &t.mistakes[i]; {
		case m.Fault != "":
		case p.Produces():
			w.explainTopDown(m, given, b)
		default:
			w.explainReductions(m, given)
		}
	}
	return t.mistakes
}

// answerItems marks the items of state q. If the ItemSet is asked for, the kernel is given.
func (w *work) answerItems(p *engine.Parser, q pdt.State, asked Topic, text string) []Mistake {
	state := answer.ReadItems(w.g, p.Spec().K, text)
	state.Name = strconv.Itoa(int(q))
	m := &markedMachine{written: &answer.Machine{States: []*answer.State{state}}, parser: p, addedRule: true}
	m.lookaheads = longestLookahead(m.written) > 0 && p.Spec().K > 0 && p.Spec().Kind != engine.SLR
	given := itemSet{}
	for _, item := range state.Items {
		given.add(item.Item, nil)
		if m.lookaheads {
			given.add(item.Item, setOf(item.Lookaheads))
		}
		m.closures = m.closures || !isKernel(item.Item)
	}
	m.closures = m.closures || asked == ItemSet
	truth := m.trueItems(q)
	for item, lookaheads := range truth.kernel() {
		if asked == ItemSet && given[item] == nil {
			given.add(item, lookaheads)
		}
	}
	m.given = []itemSet{given}
	m.state = []int{int(q)}
	m.own = slices.Repeat([]int{unpaired}, p.States())
	m.own[q] = 0
	m.truth = make([]itemSet, p.States())
	m.truth[q] = truth
	m.compareState(0)
	_ = w.explainItems(m) // a limit costs only the reasons
	return m.mistakes
}
