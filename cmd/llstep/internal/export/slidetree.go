package export

import (
	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/tui/draw"
)

// The part of a slide that the tree has, in centimetres.
const (
	treeLeft, treeWidth = 3.5, 7.9
	treeTop, treeHeight = 6.35, 4.0
	characterWidth      = 0.2
)

// A slideTree is the forest of the last slide, laid out once. An earlier slide shows
// the part of it that existed then. Time is counted in the forest's history.
type slideTree struct {
	vertices     []vertex
	xUnit, yUnit float64
	left, scale  float64
}

type vertex struct {
	label      string
	x, level   float64
	parent     int // -1 at a root
	born, done int // the times from which it is shown, and from which it is not open
}

func newSlideTree(r *engine.Run) *slideTree {
	const never = 1 << 30
	g, topDown := r.Parser().Grammar(), r.Parser().ParseKind() == grammar.LeftParse
	times := map[*grammar.Tree]int{}
	for i, node := range r.Forest().History() {
		times[node] = i + 1
	}
	t, end, levels := &slideTree{}, 0.0, 1.0
	// place returns the height of a subtree. A bottom-up forest stands on its leaves.
	var place func(node *grammar.Tree, parent int, depth float64) float64
	place = func(node *grammar.Tree, parent int, depth float64) (height float64) {
		v, index := vertex{label: "ε", parent: parent, level: depth}, len(t.vertices)
		if node == nil {
			v.done = t.vertices[parent].done
		} else if v.label, v.done = g.Name(node.Symbol), times[node]; v.done == 0 {
			v.done = never
		}
		if v.born = v.done; topDown {
			if v.born = 0; parent >= 0 {
				v.born = t.vertices[parent].done
			}
		}
		t.vertices = append(t.vertices, v)
		start, first, last := end, 0.0, 0.0
		for i, child := range childrenOf(node) {
			at := len(t.vertices)
			height = max(height, 1+place(child, index, depth+1))
			if last = t.vertices[at].x; i == 0 {
				first = last
			}
		}
		end = max(end, start+characterWidth*float64(draw.Pen{}.Cells(v.label)+2))
		if v.x = (first + last) / 2; height == 0 {
			v.x = (start + end) / 2
		}
		if !topDown {
			v.level = -height
		}
		t.vertices[index], levels = v, max(levels, depth)
		return height
	}
	for _, root := range r.Forest().Roots() {
		place(root, -1, 0)
	}
	for i := range t.vertices {
		if !topDown {
			t.vertices[i].level += levels
		}
	}
	t.xUnit, t.yUnit = min(1.8, treeWidth/max(end, 1)), min(1, treeHeight/levels)
	t.left, t.scale = treeLeft+(treeWidth-end*t.xUnit)/2, min(1, t.xUnit, t.yUnit/0.55)
	return t
}

// childrenOf gives a node that derives ε one nil child.
func childrenOf(node *grammar.Tree) []*grammar.Tree {
	switch {
	case node == nil:
		return nil
	case node.Rule != 0 && len(node.Children) == 0:
		return []*grammar.Tree{nil}
	}
	return node.Children
}

// draw sets the tree at a time, and marks the nodes of the last few moments.
func (t *slideTree) draw(out *tex, now, fresh int) {
	at := func(v vertex) (float64, float64) { return t.left + v.x*t.xUnit, treeTop - v.level*t.yUnit }
	for _, v := range t.vertices {
		if v.parent >= 0 && v.born <= now && t.vertices[v.parent].born <= now {
			x0, y0 := at(t.vertices[v.parent])
			x1, y1 := at(v)
			out.line(`\draw[black!60] (%.2f,%.2f) -- (%.2f,%.2f);`, x0, y0, x1, y1)
		}
	}
	for _, v := range t.vertices {
		style := ""
		switch {
		case v.born > now:
			continue
		case v.done > now:
			style = ", text=black!45"
		case v.done > now-fresh:
			style = ", fill=fresh"
		}
		x, y := at(v)
		out.line(`\node[vertex, scale=%.2f%s] at (%.2f,%.2f) {%s};`, t.scale, style, x, y, out.text(v.label))
	}
}
