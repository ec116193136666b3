package tui

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/tui/draw"
)

// treePane draws the tree so far, and under it the derivation.
func (m *model) treePane(r *engine.Run, width, height int) []draw.Line {
	forest, next := r.Forest(), m.upcoming(r)
	stack, history := forest.Stack(), forest.History()
	scene := draw.Scene{Grammar: r.Parser().Grammar(), Roots: forest.Roots()}
	var active, fresh []*grammar.Tree
	if last, _ := r.Last(); last != nil && (last.Consume || len(last.Output()) > 0) {
		fresh = history[len(history)-1:]
	}
	switch topDown := r.Parser().ParseKind() == grammar.LeftParse; {
	case topDown && len(stack) > 0:
		if scene.Focus = stack[len(stack)-1]; next != nil && !slices.Equal(next.Emit, []grammar.RuleNumber{0}) {
			active = stack[len(stack)-1:]
		}
	case !topDown && next != nil && len(next.Emit) > 0:
		active = stack[len(stack)-len(scene.Grammar.Rule(next.Emit[0]).Body):]
	}
	scene.Role = func(t *grammar.Tree) draw.Role {
		switch {
		case slices.Contains(active, t):
			return draw.Selected
		case slices.Contains(fresh, t):
			return draw.Good
		case t.Open:
			return draw.Plain
		}
		return draw.Strong
	}
	derivation := m.pen.Derivation(r, width, max(1, height/8))
	room := max(0, height-max(1, height/8))
	tree := m.pen.Forest(scene, width, room)
	margin := width
	for _, line := range tree {
		margin = min(margin, width-m.pen.Width(line))
	}
	for i, line := range tree {
		if r.Parser().ParseKind() == grammar.LeftParse { // a forest grows from the left, like its stack
			tree[i] = draw.Plain.Line(strings.Repeat(" ", max(0, margin/2))).Join(line)
		}
	}
	return append(m.fill(tree, width, height-len(derivation)), derivation...)
}
