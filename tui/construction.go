package tui

import (
	"fmt"
	"sort"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/draw"
)

// A construction steps through the making of a machine, state by state: its kernel,
// its closure one nonterminal at a time, and then goto on each symbol.
type construction struct {
	parser *engine.Parser
	state  pdt.State
	step   int
}

// stages returns how many items there are after each step of the closure.
func stages(set pdt.ItemSet) (ends []int) {
	for i, item := range set.Items {
		if i+1 == len(set.Items) || set.Items[i+1].From != item.From {
			ends = append(ends, i+1)
		}
	}
	return ends
}

func (c *construction) steps() int {
	set := c.parser.State(c.state)
	return len(stages(set)) + len(set.Transitions)
}

func (c *construction) label() string {
	return fmt.Sprintf("state %d/%d, step %d/%d", c.state, c.parser.States()-1, c.step+1, c.steps())
}

func (c *construction) move(by int) bool {
	switch next := c.step + by; {
	case next >= 0 && next < c.steps():
		c.step = next
	case by > 0 && int(c.state)+1 < c.parser.States():
		c.state, c.step = c.state+1, 0
	case by < 0 && c.state > 0:
		c.state--
		c.step = c.steps() - 1
	default:
		return false
	}
	return true
}

// seek goes to the beginning of a state, or to the very end.
func (c *construction) seek(state int) {
	if c.state, c.step = pdt.State(clamp(state, c.parser.States())), 0; state >= c.parser.States() {
		c.step = c.steps() - 1
	}
}

// sofar returns what is known of the current state.
func (c *construction) sofar() pdt.ItemSet {
	set := c.parser.State(c.state)
	ends := stages(set)
	set.Items, set.Transitions = set.Items[:ends[min(c.step, len(ends)-1)]], set.Transitions[:max(0, c.step+1-len(ends))]
	return set
}

// known counts the states found so far. They are numbered as they are found.
func (c *construction) known() int {
	count := sort.Search(c.parser.States(), func(q int) bool { return c.parser.State(pdt.State(q)).Parent >= c.state })
	for _, t := range c.sofar().Transitions {
		count = max(count, int(t.To)+1)
	}
	return count
}

// stageRole marks what the last step added to a state under construction, and what called for it.
func stageRole(set pdt.ItemSet, i int) draw.Role {
	last := set.Items[len(set.Items)-1]
	switch {
	case len(set.Transitions) > 0 && set.Items[i].Next == set.Transitions[len(set.Transitions)-1].Symbol, len(set.Transitions) == 0 && i == last.From:
		return draw.Selected
	case len(set.Transitions) == 0 && set.Items[i].From == last.From:
		return draw.Good
	}
	return draw.Plain
}

func (c *construction) words() string {
	g, set := c.parser.StackGrammar(), c.sofar()
	last := set.Items[len(set.Items)-1]
	switch n := len(set.Transitions); {
	case n > 0:
		t, news := set.Transitions[n-1], "is there already"
		if c.parser.State(t.To).Parent == c.state {
			news = "is new"
		}
		return fmt.Sprintf("Goto on %s: the dot passes %[1]s in the marked items. They become the kernel of state %d, which %s.", g.Name(t.Symbol), t.To, news)
	case last.From >= 0:
		return fmt.Sprintf("Closure: the dot in [%s] is about to pass %s, so every rule of %[2]s joins the state.", g.SpellItem(set.Items[last.From].Item), g.Name(g.Rule(last.Rule).Head))
	case c.state == 0:
		return "The start state begins with the item of the added rule 0."
	}
	return fmt.Sprintf("State %d begins with its kernel, which goto made from state %d.", c.state, set.Parent)
}
