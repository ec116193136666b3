package engine

// Comparing a conflict with the tables of related parsers.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
)

// A relative is another parser for the same grammar, with its conflicts by rule.
type relative struct {
	*Parser
	byRule map[grammar.RuleNumber][]pdt.Cell
}

// relative returns the parser of a spec, or nil if it is too large. Nothing as
// large is tried again.
func (e *explainer) relative(s Spec) *relative {
	if r, known := e.relatives[s]; known {
		return r
	}
	e.relatives[s] = nil
	for tried, r := range e.relatives {
		if r == nil && tried.Kind == s.Kind && tried.K < s.K {
			return nil
		}
	}
	p, err := construct(limit.Share(e.ctx, attemptShare), e.g, s)
	if err != nil {
		return nil
	}
	r := &relative{p, map[grammar.RuleNumber][]pdt.Cell{}}
	for _, cell := range p.Conflicts() {
		for _, a := range cell.Actions {
			if a.Rule != 0 {
				r.byRule[a.Rule] = append(r.byRule[a.Rule], cell)
			}
		}
	}
	e.relatives[s] = r
	return r
}

// lacks reports whether r is known not to have a conflict of p: a cell with the
// same core, where both have one, in which two of the same actions compete on a
// lookahead that begins with the same string.
func (r *relative) lacks(p *Parser, conflict pdt.Cell) bool {
	if r == nil {
		return false
	}
	core := p.table.Core(conflict.Row)
	same := func(cell pdt.Cell) bool {
		own, n := r.table.Core(cell.Row), len(conflict.Lookahead)
		if own != core && own != pdt.NoState && core != pdt.NoState || len(cell.Lookahead) < n || !slices.Equal(cell.Lookahead[:n], conflict.Lookahead) {
			return false
		}
		common := 0
		for _, a := range cell.Actions {
			if slices.ContainsFunc(conflict.Actions, func(b *pdt.Action) bool { return a.Rule == b.Rule }) {
				common++
			}
		}
		return common >= 2
	}
	return !slices.ContainsFunc(conflict.Actions, func(a *pdt.Action) bool { return slices.ContainsFunc(r.byRule[a.Rule], same) })
}

// blameMerging says what this parser runs together that the canonical one keeps apart.
func (e *explainer) blameMerging(cell pdt.Cell, canonical *Parser) string {
	last, text := cell.Actions[len(cell.Actions)-1], canonical.spec.class()+" has no such conflict: "
	switch {
	case last.Reason.Basis == pdt.Follow:
		g := e.StackGrammar()
		if lalr := (Spec{Kind: LALR, K: e.spec.K}); last.Kind == pdt.Reduce && e.relative(lalr).lacks(e.Parser, cell) {
			text = lalr.class() + " has no such conflict: "
		}
		return text + fmt.Sprintf("it comes from FOLLOW(%s), which mixes the places where %[1]s is used", g.Name(g.Rule(last.Rule).Head))
	case e.spec.Kind == SimpleLL:
		return text + "it also looks at the entry below the top"
	case last.Reason.Basis == pdt.Blind:
		return text + "its states tell what lies on the stack"
	}
	states := []pdt.State{e.Heading(cell.Row).State}
	for _, a := range cell.Actions {
		if a.Kind == pdt.Produce && len(a.Push) > 0 {
			states = append(states, a.Push[len(a.Push)-1].State)
		}
	}
	merged := e.mergedFrom(canonical)
	for _, q := range states {
		if len(merged[q]) > 1 {
			return text + "it comes from merging states " + listStates(merged[q])
		}
	}
	return text + "it comes from merging states"
}

func listStates(states []pdt.State) string {
	const most = 6
	var numbers []string
	for _, q := range states[:min(len(states), most)] {
		numbers = append(numbers, strconv.Itoa(int(q)))
	}
	if len(states) > most {
		numbers = append(numbers, fmt.Sprintf("%d more", len(states)-most))
	}
	return strings.Join(numbers[:len(numbers)-1], ", ") + " and " + numbers[len(numbers)-1]
}
