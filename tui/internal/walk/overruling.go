package walk

// Whether precedence is to blame for a rejection. Most rejected inputs have an ordinary
// mistake, so it is blamed only if an action that it took away is seen to get further.

import (
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// lastOverruling names a recent step at which precedence took away an action that would have
// got past the end of a rejected run. The run stands at its last step, and is left there.
func lastOverruling(r *engine.Run) scene.Text {
	const recent, mostWork = 1000, 200_000
	if stray := r.Input().Stray; r.Rejection().Diverted || stray != nil && stray.Position == r.Rejection().Token {
		return nil // the cause is another
	}
	last := r.Step()
	defer r.Seek(last)
	search := &unsettledSearch{parser: r.Parser(), input: r.Input().Tokens, stopped: r.Config().Position, work: mostWork}
	for step := last - 1; step >= max(0, last-recent) && search.work > 0; step-- {
		for _, lost := range r.Computation()[step].Reason.Overruled {
			r.Seek(step)
			if search.getsFurther(statesOf(r.Config().Stack), r.Config().Position, lost) {
				return scene.Format("; at step %s precedence overruled a %s, which would have gone further",
					scene.Number(step), scene.Words(lost.Kind.String()))
			}
		}
	}
	return nil
}

func statesOf(stack []pdt.Entry) []pdt.State {
	states := make([]pdt.State, len(stack))
	for i, e := range stack {
		states[i] = e.State
	}
	return states
}

// An unsettledSearch runs an LR parser as if precedence had taken no action from its table.
type unsettledSearch struct {
	parser  *engine.Parser
	input   []grammar.Symbol
	stopped int // the position that the run did not get past
	work    int // how many more entries of stacks it may copy
}

// getsFurther reports whether an action, and some after it, accept or read the token at which the run stopped.
func (s *unsettledSearch) getsFurther(stack []pdt.State, position int, a *pdt.Action) bool {
	s.work -= len(stack)
	switch {
	case s.work < 0:
		return false
	case a.Kind == pdt.Accept, a.Kind == pdt.Shift && position == s.stopped:
		return true
	case a.Kind == pdt.Shift:
		stack = append(slices.Clip(stack), a.Push[0].State)
		position++
	default:
		stack = s.reduce(stack, a.Rule)
	}
	lookahead := pdt.Config{Input: s.input, Position: position}.Lookahead(s.parser.Spec().K)
	cell := s.parser.Cell(pdt.RowNumber(stack[len(stack)-1]), lookahead)
	return slices.ContainsFunc(slices.Concat(cell.Actions, cell.Overruled), func(next *pdt.Action) bool {
		return s.getsFurther(stack, position, next)
	})
}

func (s *unsettledSearch) reduce(stack []pdt.State, r grammar.RuleNumber) []pdt.State {
	rule := s.parser.Grammar().Rule(r)
	stack = slices.Clip(stack[:len(stack)-len(rule.Body)])
	gotos := s.parser.Gotos(pdt.RowNumber(stack[len(stack)-1]))
	i := slices.IndexFunc(gotos, func(t pdt.Transition) bool { return t.Symbol == rule.Head })
	return append(stack, gotos[i].To)
}
