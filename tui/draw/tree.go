package draw

// Trees, drawn from the root down with each subtree in columns of its own, so that
// the leaves read from left to right. A tree that is too large for its window is
// pruned round a focus first, so the cost does not depend on its size.

import (
	"strings"

	"github.com/llstep/llstep/engine/grammar"
)

// maxTreeNodes bounds what is laid out for one picture.
const maxTreeNodes = 600

// A Scene is a forest to draw.
type Scene struct {
	Grammar *grammar.Grammar
	Roots   []*grammar.Tree
	Focus   *grammar.Tree            // kept in view; nil for the last root
	Role    func(*grammar.Tree) Role // nil for all plain
}

// A shape is a node of the pruned tree.
type shape struct {
	label    Span
	children []*shape
	focus    bool
	width    int // of the whole subtree
	center   int // of the label, from the subtree's left edge
	offsets  []int
}

type pruner struct {
	Scene
	levels int // rows of labels that fit
	radius int // how deep to go below the path to the focus
	path   map[*grammar.Tree]bool
	nodes  int
	whole  bool // nothing was left out
}

// Forest draws a scene in a window. It folds the subtrees furthest from the focus,
// marking each with …, until the rest fits.
func (p Pen) Forest(s Scene, width, height int) []Line {
	lines, _ := p.forest(s, width, height)
	return lines
}

func (p Pen) forest(s Scene, width, height int) (lines []Line, whole bool) {
	if len(s.Roots) == 0 || width < 1 || height < 1 {
		return nil, false
	}
	pr := &pruner{Scene: s, levels: (height + 1) / 2}
	if pr.Focus == nil {
		pr.Focus = s.Roots[len(s.Roots)-1]
	}
	top := p.fold(pr, width)
	c := &canvas{pen: p}
	for i, child := range top.children {
		c.tree(child, top.offsets[i], 0)
	}
	from := max(0, min(c.focus-width/2, top.width-width))
	for _, l := range c.lines {
		if top.width > width {
			l = p.Window(l, from, width)
		}
		lines = append(lines, l)
	}
	return lines, pr.whole && top.width <= width
}

// fold returns the most of the scene that fits, as the children of one shape. It
// gives up depth away from the focus first, and then the focus's highest ancestors.
func (p Pen) fold(pr *pruner, width int) *shape {
	ancestors := pr.levels - 1 - min(1, len(pr.Focus.Children))
	for pr.radius = min(pr.levels, maxTreeNodes); ; {
		top := pr.visible(ancestors, width)
		fits := pr.nodes <= maxTreeNodes && p.arrangeWithin(top, width)
		switch ancestors = min(ancestors, len(pr.path)-1); {
		case fits:
			return top
		case pr.radius > 1:
			pr.radius = min(pr.radius-1, pr.radius*3/4)
		case ancestors > 1:
			ancestors--
		default:
			p.arrange(top, 1)
			return top
		}
	}
}

// visible prunes the scene, with … for what lies above it or to its left.
func (pr *pruner) visible(ancestors, width int) *shape {
	top := pr.Focus
	pr.path = map[*grammar.Tree]bool{top: true}
	for len(pr.path) <= ancestors && top.Parent != nil {
		top = top.Parent
		pr.path[top] = true
	}
	first := max(0, len(pr.Roots)-width/3-1)
	pr.nodes, pr.whole = 0, top.Parent == nil && first == 0
	if top.Parent != nil || len(pr.Roots) == 1 {
		s := pr.prune(top, 1, 0)
		if top.Parent != nil {
			s.label.Text = "…" + s.label.Text
		}
		return &shape{children: []*shape{s}}
	}
	forest := &shape{}
	if first > 0 {
		forest.children = []*shape{{label: Span{"…", Faint}}}
	}
	for _, root := range pr.Roots[first:] {
		forest.children = append(forest.children, pr.prune(root, 1, 0))
	}
	return forest
}

func (pr *pruner) prune(t *grammar.Tree, level, distance int) *shape {
	s := &shape{label: Span{Text: pr.Grammar.Name(t.Symbol)}, focus: t == pr.Focus}
	if pr.nodes++; pr.Role != nil {
		s.label.Role = pr.Role(t)
	}
	if !pr.path[t] {
		distance++
	}
	switch {
	case t.Rule == 0:
	case level == pr.levels || !pr.path[t] && (distance >= pr.radius || pr.nodes > maxTreeNodes):
		s.label.Text, pr.whole = s.label.Text+"…", false
	case len(t.Children) == 0:
		s.children = []*shape{{label: Span{"ε", Faint}}}
	default:
		for _, child := range t.Children {
			s.children = append(s.children, pr.prune(child, level+1, distance))
		}
	}
	return s
}

// arrangeWithin spaces the subtrees as widely as fits.
func (p Pen) arrangeWithin(top *shape, width int) bool {
	for gap := 3; gap >= 1; gap-- {
		if p.arrange(top, gap); top.width <= width {
			return true
		}
	}
	return false
}

// arrange puts each label over the middle of its children.
func (p Pen) arrange(s *shape, gap int) {
	label := p.Cells(s.label.Text)
	s.width, s.center, s.offsets = label, (label-1)/2, s.offsets[:0]
	if len(s.children) == 0 {
		return
	}
	end := -gap
	for _, child := range s.children {
		p.arrange(child, gap)
		s.offsets, end = append(s.offsets, end+gap), end+gap+child.width
	}
	at := func(i int) int { return s.offsets[i] + s.children[i].center }
	n := len(s.children)
	middle := (at(0) + at(n-1)) / 2
	if n%2 == 1 {
		middle = at(n / 2)
	}
	shift := max(0, s.center-middle)
	for i := range s.offsets {
		s.offsets[i] += shift
	}
	s.width, s.center = max(end+shift, middle+shift-s.center+label), middle+shift
}

// A canvas is lines that are written from left to right.
type canvas struct {
	pen   Pen
	lines []Line
	ends  []int
	focus int // the column of the focus
}

func (c *canvas) put(row, column int, s Span) {
	for len(c.lines) <= row {
		c.lines, c.ends = append(c.lines, nil), append(c.ends, 0)
	}
	c.lines[row] = append(c.lines[row], Span{Text: spaces(column - c.ends[row])}, s)
	c.ends[row] = max(column, c.ends[row]) + c.pen.Cells(s.Text)
}

func (c *canvas) tree(s *shape, left, row int) {
	c.put(row, left+s.center-(c.pen.Cells(s.label.Text)-1)/2, s.label)
	if s.focus {
		c.focus = left + s.center
	}
	if len(s.children) == 0 {
		return
	}
	var downs []int
	for i, child := range s.children {
		downs = append(downs, left+s.offsets[i]+child.center)
	}
	c.put(row+1, downs[0], Span{branches(downs, left+s.center), Faint})
	for i, child := range s.children {
		c.tree(child, left+s.offsets[i], row+2)
	}
}

// branches draws the line from a parent's column up to its children's columns.
func branches(downs []int, up int) string {
	if len(downs) == 1 {
		return "│"
	}
	bar := []rune(strings.Repeat("─", downs[len(downs)-1]-downs[0]+1))
	for _, column := range downs {
		bar[column-downs[0]] = '┬'
	}
	bar[0], bar[len(bar)-1] = '┌', '┐'
	bar[up-downs[0]] = map[rune]rune{'─': '┴', '┬': '┼', '┌': '├', '┐': '┤'}[bar[up-downs[0]]]
	return string(bar)
}
