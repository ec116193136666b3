package walk

// How much room the panels of a run need.

import (
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// runSizes is what the panels need in order to show their contents whole. It is judged
// by the first steps and rules.
type runSizes struct {
	known                        bool
	symbol, stack, depth         int
	stackLine, inputLine, action int
	reason, source               int
	rules, tree, table, machine  scene.Size
	tableIsWhole, machineIsWhole bool
}

func (r runLayout) measure(ruler scene.Ruler) {
	const longestLine = 120
	p, s := r.Parser(), spellRun(r.engineRun())
	sizes := runSizes{known: true, symbol: 1}
	stepper := pdt.NewStepper(p, r.Input().Tokens, r.Computation())
	detail := 0
	for more := true; more && stepper.Step() <= measured; more = stepper.Forward() {
		c := stepper.Config()
		for n := max(1, len(c.Stack)-measured/10); n <= len(c.Stack); n++ {
			sizes.symbol = max(sizes.symbol, ruler.Measure(s.Symbol(max(c.Stack[n-1].Symbol, grammar.End))))
			detail = max(detail, ruler.Measure(stateDetail(p, c.Stack[:n])))
		}
		sizes.depth = max(sizes.depth, len(c.Stack))
		sizes.stackLine = max(sizes.stackLine, ruler.Measure(StackLine(p, c.Stack, longestLine, ruler)))
		if a := stepper.Next(); a != nil {
			_, y := p.Locate(c)
			sizes.action = max(sizes.action, ruler.Measure(Action(p, a, c.Next())))
			sizes.reason = max(sizes.reason, ruler.Measure(Because(p, a, y, c.Stack)))
		}
	}
	sizes.action = min(max(sizes.action, len("accept")), longestLine/2)
	if !p.Deterministic() || p.Settled() > 0 {
		sizes.action += len("  (fork of 2 actions)")
	}
	sizes.stack = max(sizes.symbol+5+detail+min(detail, 1), len("Stack")+2)
	sizes.stackLine = max(sizes.stackLine, len("stack"))
	sizes.inputLine = max(ruler.Measure(s.Rest(pdt.Config{Input: r.Input().Tokens}, longestLine/3, ruler))+2, len("input"))
	sizes.source = sourcePane(r).sourceWidth(ruler)
	rules := rulesOf(p, 0)
	sizes.rules = scene.Size{Width: max(listWidth(rules, ruler), len("Right parse")+2), Height: rules.Len + 1}
	if hasSecondParse(p) {
		sizes.rules.Width = max(sizes.rules.Width, len("Original: right parse"))
	}
	large := largeRoom(ruler)
	sizes.tree = large.Size
	if r.final != nil {
		sizes.tree, _ = naturalSize(r.finalPicture(), large)
	}
	if r.table != nil {
		sizes.table, sizes.tableIsWhole = r.table.size(large, false)
	}
	if r.machine != nil && p.States() <= measured/4 {
		sizes.machine, sizes.machineIsWhole = naturalSize(r.machine.Graph(), large)
	}
	r.sizes = sizes
}

// traceHeight is what the panel of the trace needs at the last step.
func (r runLayout) traceHeight() int { return max(leastTrace, r.Steps()+4) }

// traceWidth is what the panel of the trace needs without its reasons.
func (r runLayout) traceWidth() int {
	return r.sizes.stackLine + r.sizes.inputLine + r.sizes.action + 14
}

// stageHeight is what the stack, the input over the tree, and the rules need side by side.
func (r runLayout) stageHeight() int {
	return max(r.sizes.tree.Height+inputHeight+2, r.sizes.rules.Height+3, r.sizes.depth+3)
}
