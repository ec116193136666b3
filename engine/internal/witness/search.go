package witness

// The shortest sentence through a place in a parser, by Dijkstra's algorithm. It
// starts at the place and climbs to the root, one rule at a time. What stands to
// the left of the path is as short as can be. What stands to the right must also
// supply the rest of the lookahead.

import (
	"container/heap"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/guide"
	"github.com/llstep/llstep/engine/internal/work"
)

// A Place is a dot in a way. The lookahead begins there.
type Place struct {
	Goal *guide.Goal // nil at the root
	Way  *guide.Way
	Dot  int
}

// A Map holds every place of a parser.
type Map struct {
	guide  *guide.Guide
	places []Place
	yields *Yields                 // of the last search
	uses   map[*guide.Goal][]Place // the places just before a goal
}

// NewMap explores the goals that a parser can reach.
func NewMap(g *guide.Guide) *Map {
	m := &Map{guide: g, uses: map[*guide.Goal][]Place{}}
	root, _ := g.Root(g.Table.Start())
	for queue := []Place{{Way: root}}; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		g.Meter.Hold(work.Search, 80*(1+len(p.Way.Parts)))
		for p.Dot = 0; p.Dot < len(p.Way.Parts); p.Dot++ {
			m.places = append(m.places, p)
			part := p.Way.Parts[p.Dot]
			if g.Grammar().IsTerminal(part.Symbol) {
				continue
			}
			if m.uses[part] = append(m.uses[part], p); len(m.uses[part]) == 1 {
				for _, way := range g.Ways(part) {
					queue = append(queue, Place{Goal: part, Way: way})
				}
			}
		}
		m.places = append(m.places, p)
	}
	return m
}

// A Witness is the tree of a sentence, with the node that holds the place.
type Witness struct {
	Tree *grammar.Tree
	Node *grammar.Tree // nil if the place is in rule 0
	Dot  int
}

// Split returns the tokens before the subtree of Node, the position of the place
// in the sentence, and the tokens after the subtree.
func (w *Witness) Split() (before []grammar.Symbol, position int, after []grammar.Symbol) {
	sentence := w.Tree.Frontier()
	if w.Node == nil {
		return nil, w.Dot * len(sentence), nil
	}
	start := 0
	for node := range w.Tree.Walk() {
		if node == w.Node {
			break
		}
		if node.Rule == 0 {
			start++
		}
	}
	position = start
	for _, child := range w.Node.Children[:w.Dot] {
		position += len(child.Frontier())
	}
	return sentence[:start], position, sentence[start+len(w.Node.Frontier()):]
}

// A climb has derived the subtree of the goal of a place.
type climb struct {
	Place
	reached progress
	cost    cost
	order   int    // breaks ties, so that the result does not depend on the heap
	inner   *climb // the subtree of the part after the dot; nil where the search began
}

// Find returns a shortest sentence that has the lookahead y at a place that is
// wanted, or nil if there is none.
func (m *Map) Find(y []grammar.Symbol, wanted func(Place) bool) *Witness {
	if m.yields == nil || !slices.Equal(m.yields.y, y) {
		m.yields = NewYields(m.guide.Grammar(), y, m.guide.Meter)
	}
	d := m.yields
	var queue climbs
	pushed := 0
	push := func(p Place, inner *climb) {
		left, right := m.sides(p, inner)
		from, base := progress(0), d.shortest(left).plus(ruleCost)
		if inner != nil {
			from, base = inner.reached, base.plus(inner.cost)
		}
		for to, c := range d.along(right, from) {
			if pushed++; c.plus(base) < never {
				m.guide.Meter.Spend(work.Search, 300)
				heap.Push(&queue, &climb{p, progress(to), c.plus(base), pushed, inner})
			}
		}
	}
	m.guide.Meter.Spend(work.Search, 8*len(m.places))
	for _, p := range m.places {
		if wanted(p) {
			push(p, nil)
		}
	}
	type visit struct {
		goal    *guide.Goal
		reached progress
	}
	for seen := map[visit]bool{}; len(queue) > 0; {
		c := heap.Pop(&queue).(*climb)
		if c.Goal == nil && c.reached == d.goal() {
			return m.witness(d, c)
		}
		if v := (visit{c.Goal, c.reached}); !seen[v] {
			seen[v] = true
			for _, use := range m.uses[c.Goal] {
				push(use, c)
			}
		}
	}
	return nil
}

// sides returns the symbols of a rule to the left and right of the path.
func (m *Map) sides(p Place, inner *climb) (left, right []grammar.Symbol) {
	body := m.guide.Grammar().Rule(p.Way.Rule).Body
	if inner == nil {
		return body[:p.Dot], body[p.Dot:]
	}
	return body[:p.Dot], body[p.Dot+1:]
}

func (m *Map) witness(d *Yields, root *climb) *Witness {
	g, w := m.guide.Grammar(), &Witness{}
	top := &grammar.Tree{}
	for c, node := root, top; c != nil; c = c.inner {
		node.Symbol, node.Rule = g.Rule(c.Way.Rule).Head, c.Way.Rule
		left, right := m.sides(c.Place, c.inner)
		if c.inner == nil {
			node.Adopt(slices.Concat(d.trees(left, d.done, d.done), d.trees(right, 0, c.reached)))
			if w.Dot = c.Dot; node != top {
				w.Node = node
			}
			break
		}
		inner := &grammar.Tree{}
		node.Adopt(slices.Concat(d.trees(left, d.done, d.done), []*grammar.Tree{inner}, d.trees(right, c.inner.reached, c.reached)))
		node = inner
	}
	w.Tree = top.Children[0]
	w.Tree.Parent = nil
	return w
}

// climbs is a heap, the cheapest first.
type climbs []*climb

func (h climbs) Len() int      { return len(h) }
func (h climbs) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *climbs) Push(c any)   { *h = append(*h, c.(*climb)) }

func (h climbs) Less(i, j int) bool {
	return h[i].cost < h[j].cost || h[i].cost == h[j].cost && h[i].order < h[j].order
}

func (h *climbs) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
