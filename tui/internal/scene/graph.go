package scene

// An automaton. This file chooses which states to show, and in how much detail.
// graphdraw.go places them.

import (
	"slices"
	"strconv"
)

// A Graph is boxes joined by labelled arrows. Its boxes are numbered from 0, and made on demand.
type Graph struct {
	Len int
	Box func(i int) Box
	// Focus is the box that is always shown in full, with its neighbours if not all fit.
	Focus int
	// Trail holds the boxes by which the focus was reached, the nearest last. If it is
	// empty, the focus's parents stand in for it.
	Trail []int
	// Only, if given, lists the boxes to show. Arrows to the others become stubs.
	Only []int
	// Legend says, in a free corner, what the signs of a shortened box mean.
	Legend bool
}

// A Box is a state of an automaton.
type Box struct {
	Name    Text // short, such as its number
	Caption Text // what follows the name, where there is room
	Aside   Text // what all its items share. It follows the caption or, where width is short, is the footer
	Heading Text // the name and the caption in whole words, for a medium that lists the boxes
	Items   int
	Item    func(i int) Item
	Kernel  int  // how many of the first items are set apart from the rest
	Focus   int  // the item to keep in view
	Footer  Text // such as a conflict
	Brief   Text // the footer in fewer words, for a graph that is short of room; nil if it has no such form
	Sign    Text // the footer in one character, for a box that is shown by its name alone
	Arrows  []Transition
	// Parent is the box from which a breadth-first search first reaches this one, or -1.
	Parent int
	Mark   Mark
	Of     Subject
}

// An Item is a line of a box. The asides of one box stand in a column.
type Item struct{ Text, Aside Text }

// A Transition is a labelled arrow to a box.
type Transition struct {
	Label Span
	To    int
	Mark  Mark
}

// InWords says where the arrow leads, for a medium that lists the boxes.
func (t Transition) InWords() Text { return Format("on %s go to %s", Text{t.Label}, t.target()) }

func (t Transition) target() Text {
	return Text{{Text: strconv.Itoa(t.To), Role: State, Mark: t.Mark, Of: t.Label.Of}}
}

func (Graph) block() {}

// Numbers returns the boxes that are wanted.
func (g Graph) Numbers() []int {
	if g.Only != nil {
		return g.Only
	}
	numbers := make([]int, g.Len)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// A detail is how much of a box is shown.
type detail uint8

const (
	nameOnly detail = iota
	kernelOnly
	inFull
)

// A vertex is a box that is shown, with its place in the spanning tree.
type vertex struct {
	number int
	box    Box
	parent *vertex
	detail detail
	faces  [inFull + 1]*face // the box's contents at each detail, once they are needed
	placed
}

type graphLayout struct {
	Graph
	room     Room
	vertices []*vertex // each parent before its children
	byNumber map[int]*vertex
	isNarrow bool
}

// mostVertices bounds the boxes that a bounded room shows.
const mostVertices = 48

// LayOut shows the whole graph in full if that fits, if need be narrowed or wrapped. Otherwise the
// boxes far from the focus shrink to their kernels or their names, and if need be only its neighbourhood stays.
func (g Graph) LayOut(room Room) Drawing {
	if g.Len == 0 {
		return Drawing{}
	}
	g.Focus = max(0, min(g.Focus, g.Len-1))
	l := &graphLayout{Graph: g, room: room}
	if g.Only != nil || g.Len <= mostVertices || room.Height >= Unbounded {
		l.takeAll()
		if room.Height < Unbounded && (!l.fits() || l.lacksArrows()) {
			l.narrow()
		}
		if l.fits() || l.fitsWrapped() || g.Only != nil && room.Height >= Unbounded {
			return l.draw()
		}
		for _, v := range l.vertices {
			if v.number != g.Focus {
				v.detail = nameOnly
			}
		}
	}
	if len(l.vertices) == 0 || !l.fits() {
		l.takeNeighbourhood()
	}
	l.enlarge()
	d := l.draw()
	d.Partial = true
	if g.Legend {
		d.inFreeCorner(Faint.Text(shortenedLegend), room)
	}
	return d
}

const shortenedLegend = "(n), +n and …: select to see more"

// inFreeCorner writes a text under the drawing or in a right corner of the room, if nothing else is there.
func (d *Drawing) inFreeCorner(text Text, room Room) {
	x := room.Width - room.Measure(text)
	for _, y := range []int{min(d.Height, room.Height-1), 0} {
		byLabel := func(l Label) bool { return l.At.Y == y && l.At.X+l.Width >= x }
		byFrame := func(f Frame) bool { return f.Rect.Y <= y && y < f.Rect.Y+f.Rect.Height && f.Rect.X+f.Rect.Width >= x }
		if x > 0 && !slices.ContainsFunc(d.Labels, byLabel) && !slices.ContainsFunc(d.Frames, byFrame) {
			d.write(Point{x, y}, text, room.Ruler)
			return
		}
	}
}

// narrow makes the boxes narrower, and leaves out none of their items.
func (l *graphLayout) narrow() {
	l.isNarrow = true
	for _, v := range l.vertices {
		clear(v.faces[:])
	}
}

// fitsWrapped tries to make a graph fit that is too long for the width, as a line of text is
// wrapped: the boxes past the last column begin again in the first, and the arrows to them
// become stubs. If that does not help, the graph stays as it was.
func (l *graphLayout) fitsWrapped() bool {
	const leastColumns = 2
	if size := l.place(); size.Height > l.room.Height || l.room.Height >= Unbounded {
		return false
	}
	parents := make([]*vertex, len(l.vertices))
	depths := map[*vertex]int{}
	deepest := 0
	for i, v := range l.vertices {
		parents[i] = v.parent
		if v.parent != nil {
			depths[v] = depths[v.parent] + 1
		}
		deepest = max(deepest, depths[v])
	}
	wrapAfter := func(columns int) {
		for i, v := range l.vertices {
			v.parent = parents[i]
			if depths[v]%columns == 0 {
				v.parent = nil
			}
		}
	}
	for columns := min(deepest, l.room.Width/narrowestColumn); columns >= leastColumns; columns-- {
		wrapAfter(columns)
		if l.fits() && !l.lacksArrows() {
			return true
		}
	}
	wrapAfter(deepest + 1)
	return false
}

// narrowestColumn is about the least width of a box with the arrow that leads to it.
const narrowestColumn = 16

// lacksArrows reports whether the last placing has left out some arrow.
func (l *graphLayout) lacksArrows() bool {
	return slices.ContainsFunc(l.vertices, (*vertex).lacksArrows)
}

// lacksArrows reports whether v has an arrow that is not drawn.
func (v *vertex) lacksArrows() bool {
	return len(v.children)+len(v.stubs) < len(v.box.Arrows)
}

// hidesArrows reports whether v has an arrow that is neither drawn nor counted.
func (v *vertex) hidesArrows() bool {
	return len(v.children)+len(v.stubs)+v.moreStubs < len(v.box.Arrows)
}

func (l *graphLayout) fits() bool { return l.place().FitsIn(l.room.Size) }

func (l *graphLayout) newVertex(number int, parent *vertex, d detail) *vertex {
	v := &vertex{number: number, box: l.Box(number), parent: parent, detail: d}
	l.byNumber[number] = v
	return v
}

// takeAll takes every box that is wanted, in a breadth-first spanning forest.
func (l *graphLayout) takeAll() {
	wanted := l.Numbers()
	l.byNumber = map[int]*vertex{}
	isWanted := map[int]bool{}
	for _, i := range wanted {
		isWanted[i] = i >= 0 && i < l.Len
	}
	next := 0
	for _, root := range wanted {
		if isWanted[root] && l.byNumber[root] == nil {
			l.vertices = append(l.vertices, l.newVertex(root, nil, inFull))
		}
		for ; next < len(l.vertices); next++ {
			for _, arrow := range l.vertices[next].box.Arrows {
				if isWanted[arrow.To] && l.byNumber[arrow.To] == nil {
					l.vertices = append(l.vertices, l.newVertex(arrow.To, l.vertices[next], inFull))
				}
			}
		}
	}
}

// takeNeighbourhood grows a tree round the focus for as long as it fits: first where it
// was reached from and where its marked arrows lead, then its other successors, and so on.
func (l *graphLayout) takeNeighbourhood() {
	l.byNumber = map[int]*vertex{}
	focus := l.newVertex(l.Focus, nil, inFull)
	l.vertices = []*vertex{focus}
	trail := l.Trail
	l.takeSuccessors(focus, true)
	trail, _ = l.takePredecessor(trail)
	l.takeSuccessors(focus, false)
	for more := true; more; {
		trail, more = l.takePredecessor(trail)
	}
	for i := 0; i < len(l.vertices) && i < mostVertices/4; i++ {
		l.takeSuccessors(l.vertices[i], false)
	}
}

// takePredecessor puts one more box before the root, and returns the rest of the trail.
func (l *graphLayout) takePredecessor(trail []int) ([]int, bool) {
	root := l.vertices[0]
	number, rest := root.box.Parent, trail
	if len(trail) > 0 {
		number, rest = trail[len(trail)-1], trail[:len(trail)-1]
	}
	if number < 0 || l.byNumber[number] != nil || len(l.vertices) >= mostVertices {
		return trail, false
	}
	root.parent = l.newVertex(number, nil, kernelOnly)
	l.vertices = slices.Insert(l.vertices, 0, root.parent)
	if l.fitsSomehow(root.parent) {
		return rest, true
	}
	delete(l.byNumber, number)
	root.parent = nil
	l.vertices = l.vertices[1:]
	return trail, false
}

func (l *graphLayout) takeSuccessors(v *vertex, markedOnly bool) {
	for _, arrow := range v.box.Arrows {
		if l.byNumber[arrow.To] != nil || arrow.To >= l.Len || markedOnly && arrow.Mark == Unmarked {
			continue
		}
		if len(l.vertices) >= mostVertices {
			return
		}
		successor := l.newVertex(arrow.To, v, kernelOnly)
		l.vertices = append(l.vertices, successor)
		if !l.fits() {
			delete(l.byNumber, arrow.To)
			l.vertices = l.vertices[:len(l.vertices)-1]
			return
		}
	}
}

// fitsSomehow reports whether the graph fits, if need be with a box shown by its name alone.
func (l *graphLayout) fitsSomehow(v *vertex) bool {
	if l.fits() {
		return true
	}
	v.detail = nameOnly
	return l.fits()
}

// enlarge gives the room that is left to the boxes, those nearest to the focus first.
func (l *graphLayout) enlarge() {
	nearest := l.byDistance()
	for _, wanted := range []detail{kernelOnly, inFull} {
		for _, v := range nearest {
			if v.detail != wanted-1 {
				continue
			}
			v.detail = wanted
			if !l.fits() {
				v.detail = wanted - 1
			}
		}
	}
}

// byDistance lists the vertices breadth first from the focus, along arrows and back to parents.
func (l *graphLayout) byDistance() []*vertex {
	var order []*vertex
	add := func(v *vertex) {
		if v != nil && !slices.Contains(order, v) {
			order = append(order, v)
		}
	}
	add(l.byNumber[l.Focus])
	for i := 0; i < len(order); i++ {
		arrows := order[i].box.Arrows
		for _, arrow := range arrows[:min(len(arrows), mostVertices)] {
			if arrow.Mark != Unmarked {
				add(l.byNumber[arrow.To])
			}
		}
		add(order[i].parent)
		for _, arrow := range arrows[:min(len(arrows), mostVertices)] {
			add(l.byNumber[arrow.To])
		}
	}
	for _, v := range l.vertices {
		add(v)
	}
	return order
}
