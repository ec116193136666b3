package lr

// The states that precedence cuts off, and the numbers that Bison gives the states.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/origin"
	"github.com/llstep/llstep/engine/pdt"
)

// Reachable says of each state whether the start state leads to it by gotos, and by the
// shifts that precedence has left.
func (p *parser) Reachable() []bool {
	reachable := make([]bool, p.States())
	reachable[0] = true
	for queue := []pdt.State{0}; len(queue) > 0; queue = queue[1:] {
		s := p.machine.States[queue[0]]
		lost := p.lostShifts(queue[0])
		for i, next := range s.Next {
			if !reachable[next] && !lost[s.Symbols[i]] {
				reachable[next] = true
				queue = append(queue, next)
			}
		}
	}
	return reachable
}

// lostShifts returns the tokens that q shifts on no lookahead any more.
func (p *parser) lostShifts(q pdt.State) map[grammar.Symbol]bool {
	if !bool(p.precedence) || p.outline(q).adequate() {
		return nil
	}
	lost := map[grammar.Symbol]bool{}
	row := p.makeActionRow(q)
	for y := range p.u.All(row.shiftsOn()) {
		token := p.u.Symbols(y)[0]
		if isLost, seen := lost[token]; isLost || !seen {
			lost[token] = !slices.Contains(p.moves(q, row, y).kept, shiftMove)
		}
	}
	return lost
}

// A bisonState is a state of ours, or one that Bison reaches by shifting the end marker, which we never do.
type bisonState struct {
	ours        pdt.State // or pdt.NoState
	afterMarker string    // for the others, the rules that end there
}

// BisonStates returns the number that Bison gives each state, or -1 if it drops the state.
//
// Bison numbers the LR(0) states breadth first, with the tokens before the nonterminals and each
// in the order of its numbers. For canonical LR it goes through the states in order: the first to
// be reached with a core takes that core's number, and the others get new ones. Last it drops the
// states that cannot be reached, and closes the gaps.
func (p *parser) BisonStates(settings *origin.Bison) []int {
	successors := p.bisonSuccessors(settings.Order)
	coreOf := func(s bisonState) bisonState {
		if s.ours != pdt.NoState {
			s.ours = p.Core(pdt.RowNumber(s.ours))
		}
		return s
	}
	states := []bisonState{{}}
	isCoreKnown := map[bisonState]bool{{}: true}
	isKnown := map[bisonState]bool{{}: true}
	for _, isSplitting := range []bool{false, true} {
		for i := 0; i < len(states); i++ {
			for _, next := range successors(states[i]) {
				if !isKnown[next] && (isSplitting || !isCoreKnown[coreOf(next)]) {
					isKnown[next] = true
					isCoreKnown[coreOf(next)] = true
					states = append(states, next)
				}
			}
		}
	}
	stays := map[bisonState]bool{}
	for q, isReachable := range p.Reachable() {
		if s := (bisonState{ours: pdt.State(q)}); isReachable || settings.KeepsUnreachable {
			stays[s] = true
			stays[p.afterMarker(s.ours)] = true
		}
	}
	numbers := slices.Repeat([]int{-1}, p.States())
	for number, s := range slices.DeleteFunc(states, func(s bisonState) bool { return !stays[s] }) {
		if s.ours != pdt.NoState {
			numbers[s.ours] = number
		}
	}
	return numbers
}

// afterMarker returns the state that Bison enters from q on the end marker, or else the start state.
func (p *parser) afterMarker(q pdt.State) bisonState {
	var rules []grammar.RuleNumber
	if p.outline(q).accepts {
		rules = append(rules, 0)
	}
	for _, r := range p.outline(q).reductions {
		if p.u.Grammar.EndMarked(r.rule) {
			rules = append(rules, r.rule)
		}
	}
	if rules == nil {
		return bisonState{}
	}
	return bisonState{pdt.NoState, fmt.Sprint(rules)}
}

// bisonSuccessors returns a function that lists where a state leads, in Bison's order.
func (p *parser) bisonSuccessors(order []string) func(bisonState) []bisonState {
	g := p.u.Grammar
	rank := make([]int, g.NumSymbols())
	for i, name := range slices.Backward(order) {
		x, ok := g.Lookup(name)
		if ok && g.IsTerminal(x) {
			rank[x] = i
		} else if ok {
			rank[x] = len(order) + i
		}
	}
	return func(from bisonState) []bisonState {
		if from.ours == pdt.NoState {
			return nil
		}
		next := []bisonState{p.afterMarker(from.ours)}
		byRank := func(x, y grammar.Symbol) int { return cmp.Compare(rank[x], rank[y]) }
		for _, x := range slices.SortedFunc(slices.Values(p.machine.States[from.ours].Symbols), byRank) {
			next = append(next, bisonState{ours: p.Goto(from.ours, x)})
		}
		return next
	}
}
