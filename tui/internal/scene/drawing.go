package scene

import "slices"

// A Point is one cell of the plane. Y grows downward. Lines pass through the middles of cells.
type Point struct{ X, Y int }

// A Size is a width and a height.
type Size struct{ Width, Height int }

// A Rect is a rectangle with its top left corner.
type Rect struct {
	Point
	Size
}

func (p Point) plus(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// FitsIn reports whether s is nowhere larger than another size.
func (s Size) FitsIn(room Size) bool { return s.Width <= room.Width && s.Height <= room.Height }

// Contains reports whether a point lies in r.
func (r Rect) Contains(p Point) bool {
	return r.X <= p.X && p.X < r.X+r.Width && r.Y <= p.Y && p.Y < r.Y+r.Height
}

// Gutter is the space between two panels that stand side by side.
const Gutter = 2

// CutTop returns the first rows of r, and the rest.
func (r Rect) CutTop(height int) (top, rest Rect) {
	height = max(0, min(height, r.Height))
	top = Rect{r.Point, Size{r.Width, height}}
	rest = Rect{Point{r.X, r.Y + height}, Size{r.Width, r.Height - height}}
	return top, rest
}

// CutBottom returns the last rows of r, and the rest.
func (r Rect) CutBottom(height int) (bottom, rest Rect) {
	rest, bottom = r.CutTop(r.Height - height)
	return bottom, rest
}

// CutLeft returns the first columns of r, and what is left after a gutter.
func (r Rect) CutLeft(width int) (left, rest Rect) {
	width = max(0, min(width, r.Width))
	left = Rect{r.Point, Size{width, r.Height}}
	rest = Rect{Point{r.X + width + Gutter, r.Y}, Size{max(0, r.Width-width-Gutter), r.Height}}
	return left, rest
}

// CutRight returns the last columns of r, and what is left before a gutter.
func (r Rect) CutRight(width int) (right, rest Rect) {
	width = max(0, min(width, r.Width))
	right = Rect{Point{r.X + r.Width - width, r.Y}, Size{width, r.Height}}
	rest = Rect{r.Point, Size{max(0, r.Width-width-Gutter), r.Height}}
	return right, rest
}

// A Drawing is a picture that has been laid out. Frames lie under lines and branches,
// and labels lie on top.
type Drawing struct {
	Size
	Frames   []Frame
	Lines    []Line
	Branches []Branch
	Labels   []Label
	// Partial is set if some of the picture was left out for want of room.
	Partial bool
}

// An Anchor is the side of a label that must stay in place, in a font whose letters
// are not all one unit wide.
type Anchor uint8

// The anchors.
const (
	Left Anchor = iota
	Centre
	Right
)

// A Label is one line of text.
type Label struct {
	At     Point // its first cell
	Width  int
	Text   Text
	Anchor Anchor
	// OnLine is set if a line or a frame passes through the label, and must not show there.
	OnLine bool
}

// A Frame is a box. Its border runs through the outermost cells of its rectangle.
type Frame struct {
	Rect Rect
	Mark Mark
	Of   Subject
}

// A LineStyle says what a line is for.
type LineStyle uint8

// The styles.
const (
	Solid      LineStyle = iota
	Arrow                // with a head in its last cell, which it reaches from the left
	Dashed               // parts the inside of a frame
	Rule                 // under a heading, or between the parts of a table
	Underbrace           // level, and turned up at both ends
)

// A Line joins its points by level and upright strokes.
type Line struct {
	Points []Point
	Style  LineStyle
	Mark   Mark
}

// A Branch of a tree joins the middles of two labels. It must come to the child's
// column within Rise rows, and goes straight down from there. A medium may slope it.
type Branch struct {
	From, To Point
	Rise     int
	Mark     Mark
}

// write adds a label, and grows the drawing to hold it.
func (d *Drawing) write(at Point, text Text, ruler Ruler) *Label {
	label := Label{At: at, Width: ruler.Measure(text), Text: text}
	d.Labels = append(d.Labels, label)
	d.reach(Point{at.X + label.Width - 1, at.Y})
	return &d.Labels[len(d.Labels)-1]
}

// centre adds a label whose middle is at a point.
func (d *Drawing) centre(at Point, text Text, ruler Ruler) *Label {
	at.X -= (ruler.Measure(text) - 1) / 2
	label := d.write(at, text, ruler)
	label.Anchor = Centre
	return label
}

func (d *Drawing) line(style LineStyle, mark Mark, points ...Point) {
	d.Lines = append(d.Lines, Line{points, style, mark})
	for _, p := range points {
		d.reach(p)
	}
}

func (d *Drawing) frame(f Frame) {
	d.Frames = append(d.Frames, f)
	d.reach(Point{f.Rect.X + f.Rect.Width - 1, f.Rect.Y + f.Rect.Height - 1})
}

func (d *Drawing) reach(p Point) {
	d.Width = max(d.Width, p.X+1)
	d.Height = max(d.Height, p.Y+1)
}

// rowsInUse returns the height down to the lowest row in which something is drawn.
func (d Drawing) rowsInUse() int {
	rows := 0
	for _, label := range d.Labels {
		rows = max(rows, label.At.Y+1)
	}
	for _, f := range d.Frames {
		rows = max(rows, f.Rect.Y+f.Rect.Height)
	}
	for _, line := range d.Lines {
		for _, p := range line.Points {
			rows = max(rows, p.Y+1)
		}
	}
	return rows
}

// Place adds another drawing, with its origin at a point.
func (d *Drawing) Place(part Drawing, at Point) {
	for _, f := range part.Frames {
		f.Rect.Point = f.Rect.plus(at)
		d.Frames = append(d.Frames, f)
	}
	for _, l := range part.Lines {
		l.Points = slices.Clone(l.Points)
		for i := range l.Points {
			l.Points[i] = l.Points[i].plus(at)
		}
		d.Lines = append(d.Lines, l)
	}
	for _, b := range part.Branches {
		b.From = b.From.plus(at)
		b.To = b.To.plus(at)
		d.Branches = append(d.Branches, b)
	}
	d.Labels = slices.Grow(d.Labels, len(part.Labels))
	for _, l := range part.Labels {
		l.At = l.At.plus(at)
		d.Labels = append(d.Labels, l)
	}
	d.reach(Point{at.X + part.Width - 1, at.Y + part.Height - 1})
	d.Partial = d.Partial || part.Partial
}

func (d Drawing) moved(by Point) Drawing {
	var moved Drawing
	moved.Place(d, by)
	return moved
}

// SubjectAt returns what the drawing shows at a point, or nil.
func (d Drawing) SubjectAt(p Point, ruler Ruler) Subject {
	for _, label := range slices.Backward(d.Labels) {
		if label.At.Y != p.Y || p.X < label.At.X {
			continue
		}
		end := label.At.X
		for _, s := range label.Text {
			start := end
			end += ruler.MeasureSpan(s)
			if start <= p.X && p.X < end && s.Of != nil {
				return s.Of
			}
		}
	}
	for _, f := range slices.Backward(d.Frames) {
		if f.Of != nil && f.Rect.Contains(p) {
			return f.Of
		}
	}
	return nil
}
