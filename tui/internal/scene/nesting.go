package scene

// A Nesting is an Euler diagram of two chains of sets within one outer set, and a dot.
// Each set of a chain includes the next, and every set of one chain meets every set of
// the other. The sets of one chain are tall, those of the other are wide. Where
// rows are short, all stand on one floor.
type Nesting struct {
	Outer      Region
	Tall, Wide []Region
	Dot        Text
	Beyond     Text // names what lies outside the outer set
}

// A Region is one set of a nesting.
type Region struct {
	Title  Text
	HasDot bool
	Mark   Mark
	Of     Subject
}

func (Nesting) block() {}

// depthOfDot returns how many sets of a chain hold the dot.
func depthOfDot(chain []Region) int {
	depth := 0
	for i, region := range chain {
		if region.HasDot {
			depth = i + 1
		}
	}
	return depth
}

func (n Nesting) titles(chain []Region) []Text {
	var titles []Text
	for _, region := range chain {
		titles = append(titles, region.Title)
	}
	return titles
}

// Height returns the rows that the diagram needs.
func (n Nesting) Height() int { return len(n.Tall) + 2*len(n.Wide) + 3 }

// FullHeight returns the rows that the diagram takes when each set has a floor of its own.
func (n Nesting) FullHeight() int { return n.Height() + len(n.Tall) + len(n.Wide) }

// LayOut falls back on a list of the titles where the diagram does not fit.
func (n Nesting) LayOut(room Room) Drawing {
	const inset = 2 // between the left edges of tall sets, and the right edges of wide ones
	ruler := room.Ruler
	tall, wide := len(n.Tall), len(n.Wide)
	innermost := ruler.Widest(n.titles(n.Tall)[max(0, tall-1):]) + 5
	wing := ruler.Widest(n.titles(n.Wide)) + 4 + inset*wide
	beyond := max(ruler.Measure(n.Beyond), ruler.Measure(n.Dot)) + 2
	fixed := inset*tall + innermost + wing + 1 + beyond
	step := min(8, (room.Width-fixed)/max(1, tall-1)) // between the right edges of tall sets
	if step < ruler.Measure(n.Dot)+1 || room.Height < n.Height() {
		return n.asList(room)
	}
	rightOf := func(depth int) int { return inset*tall + innermost + step*(tall-depth) - 1 }
	right := rightOf(1) + wing
	floor, rise := n.Height()-1, 0
	if room.Height >= n.FullHeight() {
		floor = n.FullHeight() - 1
		rise = 1
	}
	var d Drawing
	draw := func(region Region, corner Point, right, titleX int) {
		d.frame(Frame{Rect{corner, Size{right - corner.X + 1, floor - corner.Y + 1}}, region.Mark, region.Of})
		title := Format(" %s ", ruler.Clip(region.Title, right-titleX-2)).StandingFor(region.Of)
		d.write(Point{titleX, corner.Y}, title, ruler).OnLine = true
		floor -= rise
	}
	draw(n.Outer, Point{}, right, 2)
	for i, region := range n.Tall {
		corner := Point{inset * (i + 1), i + 1}
		draw(region, corner, rightOf(i+1), corner.X+2)
	}
	for i, region := range n.Wide {
		draw(region, Point{inset*tall + inset*(i+1), tall + 2 + 2*i}, right-inset*(i+1), rightOf(1)+2)
	}
	d.write(Point{right + 2, 0}, n.Beyond, ruler)

	dot := Point{(rightOf(1) + right - inset*wide) / 2, tall + 1 + 2*depthOfDot(n.Wide)}
	if depth := depthOfDot(n.Tall); depth > 0 {
		dot.X = rightOf(depth) - (step+1)/2
	}
	if !n.Outer.HasDot {
		dot.X = right + 2 + (ruler.Measure(n.Dot)-1)/2
	}
	d.centre(dot, n.Dot, ruler)
	return d
}

func (n Nesting) asList(room Room) Drawing {
	var lines []Text
	focus := 0
	add := func(region Region, depth int) {
		if region.Mark == Selected {
			focus = len(lines)
		}
		lines = append(lines, Words(Spaces(depth)).Then(region.Title).StandingFor(region.Of))
	}
	add(n.Outer, 0)
	for _, chain := range [][]Region{n.Tall, n.Wide} {
		for i, region := range chain {
			add(region, i+1)
		}
	}
	d := ListOf(lines, focus).LayOut(room)
	d.Partial = true
	return d
}
