package practice

// The questions about an LR automaton: the closure of a kernel, a goto, and where a shift leads.

import (
	"slices"
	"strconv"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/mark"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/walk"
)

// The questions about each state.
const (
	closureQuestion = iota
	gotoQuestion
	shiftQuestion
	questionsPerState
)

// mostItems is the most that a question asks anyone to type.
const mostItems = 12

type machineQuiz struct {
	machine *walk.Machine
	parser  *engine.Parser
	spell   walk.Speller
}

// OfMachine asks about the states of an LR automaton. For any other machine it has no questions.
func OfMachine(m *walk.Machine) Quiz { return machineQuiz{m, m.Parser, walk.Spell(m.Parser.Grammar())} }

func (z machineQuiz) Begin(func(int) bool) int { return int(z.machine.Selected) * questionsPerState }
func (z machineQuiz) End()                     {}

func (z machineQuiz) Len() int {
	if z.parser.Produces() || !mark.CanMark(z.parser) {
		return 0
	}
	return z.parser.States() * questionsPerState
}

func (z machineQuiz) Ask(n int) *Question {
	q := pdt.State(n / questionsPerState)
	z.machine.Select(q)
	switch n % questionsPerState {
	case closureQuestion:
		return z.askClosure(q)
	case gotoQuestion:
		return z.askGoto(q)
	}
	return z.askShift(q)
}

// parts returns the kernel of a state, and what closure adds to it.
func (z machineQuiz) parts(q pdt.State) (kernel, added []pdt.LookaheadItem) {
	for _, item := range z.parser.State(q).Items {
		if item.From < 0 {
			kernel = append(kernel, item)
		} else {
			added = append(added, item)
		}
	}
	return kernel, added
}

func (z machineQuiz) hasLookaheads() bool {
	return z.parser.Spec().K > 0 && z.parser.Spec().Kind != engine.SLR
}

func (z machineQuiz) spelled(items []pdt.LookaheadItem) []scene.Text {
	var texts []scene.Text
	for _, item := range items {
		text := z.spell.Item(item.Item)
		if z.hasLookaheads() {
			text = scene.Format("%s {%s}", text, scene.Join(z.members(item.Lookaheads), ", "))
		}
		texts = append(texts, text)
	}
	return texts
}

func (z machineQuiz) members(set [][]grammar.Symbol) []scene.Text {
	var texts []scene.Text
	for _, y := range set {
		texts = append(texts, z.spell.Member(y))
	}
	return texts
}

func (z machineQuiz) showing(title scene.Text, items []pdt.LookaheadItem) func(scene.Room) scene.Scene {
	list := scene.ListOf(z.spelled(items), 0)
	return func(room scene.Room) scene.Scene {
		return walk.BesideRules(room, z.parser.Grammar(), title, list)
	}
}

// typed completes a question for some items of a state.
func (z machineQuiz) typed(q *Question, asked mark.Question, items []pdt.LookaheadItem) *Question {
	if len(items) == 0 || len(items) > mostItems {
		return nil
	}
	q.Example = "Type items with semicolons between them, as in   A -> a . B; B -> . c | . d"
	if z.hasLookaheads() {
		q.Example = "Type items as in   A -> a . B; B -> . c   Lookaheads in braces count if you give them."
	}
	q.Solution = scene.Join(z.spelled(items), "; ")
	q.Grammar = z.parser.Grammar()
	q.Mark = marking(z.parser, asked)
	return q
}

func (z machineQuiz) askClosure(q pdt.State) *Question {
	kernel, added := z.parts(q)
	return z.typed(&Question{
		Text:  scene.Words("Which items does closure add to this kernel?"),
		Given: z.showing(scene.Format("The kernel of state %s", scene.Number(q)), kernel),
	}, mark.Question{Topic: mark.ItemSet, Row: strconv.Itoa(int(q))}, added)
}

// askGoto takes the transition that moves the most dots. In LALR, other states give its
// target lookaheads too, so it must be one on which they give nothing more.
func (z machineQuiz) askGoto(q pdt.State) *Question {
	state := z.parser.State(q)
	var best pdt.Transition
	var most []pdt.LookaheadItem
	for _, t := range state.Transitions {
		if kernel, _ := z.parts(t.To); len(kernel) > len(most) && z.keepsLookaheads(state, kernel) {
			best, most = t, kernel
		}
	}
	return z.typed(&Question{
		Text:  scene.Format("What is the kernel of goto(%s, %s)?", scene.Number(q), z.spell.Symbol(best.Symbol)),
		Given: z.showing(scene.Format("State %s", scene.Number(q)), state.Items),
	}, mark.Question{Topic: mark.Transition, Row: strconv.Itoa(int(q)), Symbols: []grammar.Symbol{best.Symbol}}, most)
}

func (z machineQuiz) keepsLookaheads(from pdt.ItemSet, kernel []pdt.LookaheadItem) bool {
	for _, moved := range kernel {
		at := slices.IndexFunc(from.Items, func(item pdt.LookaheadItem) bool {
			return item.Rule == moved.Rule && item.Dot == moved.Dot-1
		})
		if z.hasLookaheads() && len(from.Items[at].Lookaheads) != len(moved.Lookaheads) {
			return false
		}
	}
	return true
}

// askShift offers the other states in whose kernel the dot has passed the same token.
func (z machineQuiz) askShift(q pdt.State) *Question {
	const mostOptions, mostSearched = 4, 300
	state, g := z.parser.State(q), z.parser.Grammar()
	isGoto := func(t pdt.Transition) bool { return !g.IsTerminal(t.Symbol) }
	shifts := slices.DeleteFunc(slices.Clone(state.Transitions), isGoto)
	if len(shifts) == 0 {
		return nil
	}
	shift := shifts[int(q)%len(shifts)]
	targets := []pdt.State{shift.To}
	offer := func(other pdt.State) {
		if len(targets) < mostOptions && !slices.Contains(targets, other) {
			targets = append(targets, other)
		}
	}
	for other := pdt.State(1); int(other) < min(z.parser.States(), mostSearched); other++ {
		if kernel, _ := z.parts(other); slices.Contains(g.Rule(kernel[0].Rule).Body[:kernel[0].Dot], shift.Symbol) {
			offer(other)
		}
	}
	if len(targets) < 2 {
		return nil // only one state has read that token, so there is nothing to believe
	}
	slices.Sort(targets)
	token, lookaheads := z.spell.Symbol(shift.Symbol), ""
	if z.hasLookaheads() {
		lookaheads = ", and each keeps its lookaheads"
	}
	question := &Question{
		Text:  scene.Format("State %s shifts %s. To which state does it go?", scene.Number(q), token),
		Given: z.showing(scene.Format("State %s", scene.Number(q)), state.Items),
	}
	for _, target := range targets {
		kernel, _ := z.parts(target)
		question.Options = append(question.Options, Option{
			Text:  scene.Format("%s: %s", scene.Number(target), scene.Join(z.spelled(kernel), "; ")),
			Right: target == shift.To,
			Fault: func() scene.Text {
				return scene.Format("the kernel must be just the items of state %s that have their dot before %s, "+
					"each with the dot moved past it"+lookaheads, scene.Number(q), token)
			},
		})
	}
	return question
}
