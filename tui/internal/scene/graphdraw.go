package scene

// Placing the boxes of a graph. They stand in columns by their distance from the root.
// The arrows of the spanning tree are drawn as lines, and every other arrow as a short
// stub that names its target, as textbooks do. So no two lines cross.

import (
	"fmt"
	"slices"
)

// A face is what a box shows at one detail.
type face struct {
	Size
	title, footer Text
	rows          []Item
	asideAt       int // the column of the asides
	divider       int // the row of the line under the kernel, or -1
}

// placed is where a vertex stands.
type placed struct {
	at        Point
	children  []*vertex
	arrow     Transition // from its parent
	stubs     []Transition
	moreStubs int
	stubWidth int
	lane      int // the upright line to its children is this far from the next column
	laneX     int
}

// boxMargin is the width of a border and the space inside it.
const boxMargin = 2

func (l *graphLayout) face(v *vertex) *face {
	if v.faces[v.detail] == nil {
		v.faces[v.detail] = l.newFace(v)
	}
	return v.faces[v.detail]
}

func (l *graphLayout) newFace(v *vertex) *face {
	box, ruler := v.box, l.room.Ruler
	if v.detail == nameOnly {
		title := Format("(%s)", box.Name).In(Faint).Marked(box.Mark).Then(box.Sign).StandingFor(box.Of)
		return &face{Size: Size{ruler.Measure(title), 1}, title: title}
	}
	f := &face{divider: -1}
	f.title, f.footer = box.borders(l.isNarrow)
	count, mostRows, widest := box.Items, l.room.Height-2, l.room.Width*2/3
	switch {
	case v.detail == kernelOnly:
		count = box.Kernel
		mostRows = min(mostRows, 5)
		widest = max(28, l.room.Width/3)
		if box.Items > count {
			f.footer = spaced(Faint.Text(fmt.Sprintf("+%d", box.Items-count)), f.footer)
		}
	case v.number != l.Focus && l.room.Height < Unbounded:
		widest = max(24, l.room.Width/2)
	case len(l.Only) == 1:
		widest = l.room.Width
	}
	f.takeRows(box, count, max(1, mostRows))
	for _, item := range f.rows {
		if item.Aside != nil {
			f.asideAt = max(f.asideAt, min(ruler.Measure(item.Text)+2, widest*2/3))
		}
	}
	inner := max(ruler.Measure(f.title), ruler.Measure(f.footer)) + 2
	for _, item := range f.rows {
		inner = max(inner, f.asideColumn(item, ruler)+ruler.Measure(item.Aside))
	}
	f.Size = Size{min(inner+2*boxMargin, max(widest, 2*boxMargin+3)), len(f.rows) + 2}
	return f
}

// borders returns what is written on the top and on the bottom of a box.
func (b Box) borders(isNarrow bool) (title, footer Text) {
	switch {
	case isNarrow && b.Footer == nil:
		return spaced(b.Name, b.Caption), b.Aside
	case isNarrow && b.Brief != nil:
		return spaced(b.Name, b.Caption, b.Aside), b.Brief
	}
	return spaced(b.Name, b.Caption, b.Aside), b.Footer
}

// spaced joins those of some texts that are not nil.
func spaced(texts ...Text) Text {
	return Join(slices.DeleteFunc(texts, func(t Text) bool { return t == nil }), " ")
}

// asideColumn returns where the aside of an item begins, or else where the item ends.
func (f *face) asideColumn(item Item, ruler Ruler) int {
	if item.Aside == nil {
		return ruler.Measure(item.Text)
	}
	return max(f.asideAt, ruler.Measure(item.Text)+2)
}

// takeRows takes the first items of a box, or those round its focus if they do not all fit.
func (f *face) takeRows(box Box, count, mostRows int) {
	divided := box.Kernel > 0 && box.Kernel < count
	rows := count
	if divided {
		rows++
	}
	focus := box.Focus
	if divided && focus >= box.Kernel {
		focus++
	}
	first := 0
	if focus >= mostRows-1 {
		first = firstShown(focus, mostRows, rows)
	}
	end := min(rows, first+mostRows)
	for row := first; row < end; row++ {
		switch {
		case row == first && first > 0 && mostRows > 2:
			f.rows = append(f.rows, Item{Text: more(first + 1)})
		case row == end-1 && end < rows && mostRows > 2:
			f.rows = append(f.rows, Item{Text: more(rows - row)})
		case divided && row == box.Kernel:
			f.divider = len(f.rows)
			f.rows = append(f.rows, Item{})
		case divided && row > box.Kernel:
			f.rows = append(f.rows, box.Item(row-1))
		default:
			f.rows = append(f.rows, box.Item(row))
		}
	}
}

// port returns the row at which lines meet a vertex.
func (v *vertex) port() int { return v.at.Y + min(int(v.detail), 1) }

// longestLabel bounds the label of an arrow.
const longestLabel = 14

func (l *graphLayout) arrowLabel(arrow Transition) Text {
	label := Text{arrow.Label}.Marked(arrow.Mark)
	if l.room.Height >= Unbounded {
		return label
	}
	return l.room.Clip(label, longestLabel)
}

// The lengths of an arrow besides its label: a stroke before it, and a stroke and a head after it.
const arrowStrokes = 3

// sortArrows parts the arrows of each vertex into those of the spanning tree, and stubs.
func (l *graphLayout) sortArrows() {
	for _, v := range l.vertices {
		v.children = v.children[:0]
		v.stubs = v.stubs[:0]
		for _, arrow := range v.box.Arrows {
			child := l.byNumber[arrow.To]
			switch {
			case child != nil && child.parent == v && !slices.Contains(v.children, child):
				child.arrow = arrow
				v.children = append(v.children, child)
			case v.detail == inFull || v.detail == kernelOnly && arrow.Mark != Unmarked:
				v.stubs = append(v.stubs, arrow)
			}
		}
		l.fitStubs(v)
	}
}

// fitStubs keeps as many stubs as the box has rows for, the marked one among them.
// Where height is no limit, the box grows instead, since a figure must lose no arrow.
func (l *graphLayout) fitStubs(v *vertex) {
	f, treeRows := l.face(v), min(len(v.children), 1)
	for l.room.Height >= Unbounded && v.detail == inFull && len(f.rows) < treeRows+len(v.stubs) {
		f.rows = append(f.rows, Item{})
		f.Height++
	}
	rows := max(0, len(f.rows)-treeRows)
	v.moreStubs = 0
	if len(v.stubs) > rows {
		marked := slices.IndexFunc(v.stubs, func(t Transition) bool { return t.Mark == Selected || t.Mark == New })
		if marked < 0 {
			marked = slices.IndexFunc(v.stubs, func(t Transition) bool { return t.Mark != Unmarked })
		}
		first := firstShown(marked, rows, len(v.stubs))
		v.moreStubs = len(v.stubs) - rows
		v.stubs = v.stubs[first : first+rows]
	}
	v.stubWidth = 0
	for _, stub := range v.stubs {
		width := l.room.Measure(l.arrowLabel(stub)) + arrowStrokes + l.room.Measure(stub.target())
		v.stubWidth = max(v.stubWidth, width+1)
	}
	if v.moreStubs > 0 {
		v.stubWidth = max(v.stubWidth, len(fmt.Sprintf(" +%d ", v.moreStubs)))
	}
	if l.face(v).Width+v.stubWidth > l.room.Width && l.room.Height < Unbounded {
		v.stubs = nil
		v.moreStubs = 0
		v.stubWidth = 0
	}
}

// place gives every vertex its point, and returns the size of the whole.
func (l *graphLayout) place() Size {
	l.sortArrows()
	var column []*vertex
	for _, v := range l.vertices {
		if v.parent == nil {
			column = append(column, v)
		}
	}
	var size Size
	for x := 0; len(column) > 0; {
		height, width := l.stack(column, x)
		size = Size{x + width, max(size.Height, height)}
		var next []*vertex
		for _, v := range column {
			next = append(next, v.children...)
		}
		l.stack(next, 0) // the lanes depend on the rows of the next column
		x += width + l.assignLanes(column, x+width)
		column = next
	}
	return size
}

// stack puts the vertices of a column under one another, none above its parent.
func (l *graphLayout) stack(column []*vertex, x int) (height, width int) {
	for _, v := range column {
		v.at = Point{x, height}
		if v.parent != nil && v.port() < v.parent.port() {
			v.at.Y += v.parent.port() - v.port()
		}
		if v.parent == nil && v.detail == nameOnly {
			v.at.Y++ // level with the first row of a box
		}
		f := l.face(v)
		height = v.at.Y + f.Height
		width = max(width, f.Width+v.stubWidth)
	}
	return height, width
}

// assignLanes gives each parent an upright lane to its children, and returns the width of
// the gutter. A parent's lane lies left of every lane from above that passes its port.
func (l *graphLayout) assignLanes(column []*vertex, x int) int {
	lanes, label := 0, 0
	for i, v := range column {
		v.lane = 0
		if len(v.children) == 0 {
			continue
		}
		for _, above := range column[:i] {
			if n := len(above.children); n > 0 && above.children[n-1].port() >= v.port() {
				v.lane = max(v.lane, above.lane+1)
			}
		}
		lanes = max(lanes, v.lane+1)
		for _, child := range v.children {
			label = max(label, l.room.Measure(l.arrowLabel(child.arrow)))
		}
	}
	const laneGap = 2 // lanes that touch would read as one line
	width := max(0, laneGap*(lanes-1)+1)
	for _, v := range column {
		v.laneX = x + width - 1 - laneGap*v.lane
	}
	return width + label + arrowStrokes
}

func (l *graphLayout) draw() Drawing {
	d := Drawing{Size: l.place()}
	for _, v := range l.vertices {
		l.drawBox(&d, v)
		l.drawArrows(&d, v)
		d.Partial = d.Partial || v.lacksArrows() || len(l.face(v).rows) < v.box.Items
	}
	return d
}

func (l *graphLayout) drawBox(d *Drawing, v *vertex) {
	f, ruler := l.face(v), l.room.Ruler
	if v.detail == nameOnly {
		d.write(v.at, f.title, ruler).OnLine = true
		return
	}
	d.frame(Frame{Rect{v.at, f.Size}, v.box.Mark, v.box.Of})
	inner := f.Width - 2*boxMargin
	onBorder := func(text Text, y int) {
		padded := Format(" %s ", ruler.Clip(text, inner))
		d.write(Point{v.at.X + boxMargin - 1, y}, padded, ruler).OnLine = true
	}
	onBorder(f.title, v.at.Y)
	if f.footer != nil {
		onBorder(f.footer, v.at.Y+f.Height-1)
	}
	if v.hidesArrows() { // or the box would look complete
		corner := Point{v.at.X + f.Width - 1, v.at.Y + f.Height - 1}
		d.write(corner, ruler.Clip(ellipsis, 1), ruler).OnLine = true
	}
	for i, item := range f.rows {
		at := Point{v.at.X + boxMargin, v.at.Y + 1 + i}
		if i == f.divider {
			d.line(Dashed, Unmarked, Point{at.X - 1, at.Y}, Point{at.X + inner, at.Y})
			continue
		}
		d.write(at, aroundDot(item.Text, inner, ruler), ruler)
		if column := f.asideColumn(item, ruler); item.Aside != nil && column < inner {
			d.write(Point{at.X + column, at.Y}, ruler.Clip(item.Aside, inner-column), ruler)
		}
	}
}

// aroundDot shortens an item, keeping in view its dot, which is its only note.
func aroundDot(item Text, width int, ruler Ruler) Text {
	dot := ruler.Measure(item[:slices.IndexFunc(item, func(s Span) bool { return s.Role == Note })+1])
	return ruler.Window(item, max(0, min(dot-width*2/3, ruler.Measure(item)-width)), width)
}

func (l *graphLayout) drawArrows(d *Drawing, v *vertex) {
	ruler := l.room.Ruler
	exit := Point{v.at.X + l.face(v).Width - 1, v.port()}
	for _, child := range v.children {
		head := Point{child.at.X - 1, child.port()}
		d.line(Arrow, child.arrow.Mark, exit, Point{v.laneX, exit.Y}, Point{v.laneX, head.Y}, head)
		label := l.arrowLabel(child.arrow)
		placed := d.write(Point{head.X - 1 - ruler.Measure(label), head.Y}, label, ruler)
		placed.OnLine = true
		placed.Anchor = Right
	}
	if len(v.children) > 0 {
		exit.Y++
	}
	for _, stub := range v.stubs {
		label := d.write(Point{exit.X + 2, exit.Y}, l.arrowLabel(stub), ruler)
		label.OnLine = true
		label.Anchor = Centre
		head := Point{exit.X + label.Width + arrowStrokes, exit.Y}
		d.line(Arrow, stub.Mark, exit, head)
		d.write(Point{head.X + 1, head.Y}, stub.target(), ruler)
		exit.Y++
	}
	if v.moreStubs > 0 && v.detail != nameOnly {
		d.write(Point{exit.X + 2, v.at.Y + l.face(v).Height - 1}, Faint.Text(fmt.Sprintf("+%d", v.moreStubs)), ruler)
	}
}
