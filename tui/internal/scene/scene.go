// Package scene describes each of llstep's pictures once, for every medium.
//
//	engine  →  walks  →  scenes  →  media
//	facts      steps     what is shown   cells, LaTeX, HTML and SVG, Markdown, DOT
//
// Everything here is typed data, and knows nothing of parsing.
//
//   - A [Text] is spans that have roles, such as terminal, and marks, such as new.
//   - A [Picture] is a stack, a tape, a forest, a graph, a table and so on. It lays
//     itself out in a [Room], and the result is a [Drawing]: labels, frames and lines.
//     So a medium that can draw those can draw every picture.
//   - A [Scene] is pictures placed side by side: one screen, or one slide.
//   - A [Report] is a document, which may be of any length.
//
// Lengths are in abstract units. One unit across is the width of a letter, and one
// unit down is the height of a line.
package scene

import (
	"iter"
	"slices"
)

// A Scene is one step of a walk.
type Scene []Panel

// A Panel is a picture in its place. If it has a title, that takes its first row.
type Panel struct {
	Title   Text
	Rect    Rect
	Picture Picture
	Stands  Stance
}

// A Stance says how a panel keeps its place in a scene that has rows to spare.
type Stance uint8

// The stances.
const (
	Fixed   Stance = iota
	Growing        // its picture will need the whole panel in some step, so nothing moves into it
	Caption        // it moves up to the pictures that it speaks of
)

// A Picture can lay itself out.
type Picture interface {
	Block
	// LayOut draws as much of the picture as fits in the room. What it leaves out is
	// what lies furthest from the picture's focus. Its cost depends on the size of the
	// room, and not on the size of what is pictured.
	LayOut(Room) Drawing
}

// A Room is the space that a picture may take, and the way to measure text in it.
type Room struct {
	Size
	Ruler
}

// Unbounded is a width or height that is no limit to any picture worth drawing.
const Unbounded = 1 << 12

// Sized returns a room of another size.
func (r Room) Sized(width, height int) Room {
	return Room{Size{max(0, width), max(0, height)}, r.Ruler}
}

// Rect returns the whole room as a rectangle.
func (r Room) Rect() Rect { return Rect{Size: r.Size} }

// Inside returns the part of the panel that its picture has.
func (p Panel) Inside() Rect {
	if p.Title == nil {
		return p.Rect
	}
	_, rest := p.Rect.CutTop(1)
	return rest
}

// LayOut draws the panel's title with a rule after it, and its picture below. The
// drawing's origin is the panel's corner.
func (p Panel) LayOut(ruler Ruler) Drawing {
	d := Drawing{Size: p.Rect.Size}
	if p.Rect.Width <= 0 || p.Rect.Height <= 0 {
		return d
	}
	if p.Title != nil {
		title := ruler.Clip(p.Title, p.Rect.Width)
		d.write(Point{}, title, ruler)
		if from := ruler.Measure(title) + 1; from < p.Rect.Width-1 {
			d.Lines = append(d.Lines, Line{Points: []Point{{from, 0}, {p.Rect.Width - 1, 0}}, Style: Rule})
		}
	}
	if inside := p.Inside(); p.Picture != nil && inside.Height > 0 {
		d.Place(p.Picture.LayOut(Room{inside.Size, ruler}), Point{0, inside.Y - p.Rect.Y})
	}
	return d
}

// Moved returns the scene with its origin at another point.
func (s Scene) Moved(to Point) Scene {
	moved := slices.Clone(s)
	for i := range moved {
		moved[i].Rect.Point = moved[i].Rect.plus(to)
	}
	return moved
}

// tallFrom is the height from which a caption at the foot of a scene can be far from its pictures.
const tallFrom = 28

// LayOut draws all the panels. In a tall room, a caption follows the lowest picture after one blank row.
func (s Scene) LayOut(room Room) Drawing {
	d := Drawing{Size: room.Size}
	bottom := 0
	for _, panel := range s {
		if panel.Stands == Caption {
			continue
		}
		part := panel.LayOut(room.Ruler)
		d.Place(part, panel.Rect.Point)
		if panel.Stands == Growing {
			bottom = max(bottom, panel.Rect.Y+panel.Rect.Height)
		} else {
			bottom = max(bottom, panel.Rect.Y+part.rowsInUse())
		}
	}
	for _, panel := range s {
		if panel.Stands != Caption {
			continue
		}
		at := panel.Rect.Point
		if room.Height >= tallFrom {
			at.Y = min(at.Y, bottom+1)
		}
		d.Place(panel.LayOut(room.Ruler), at)
	}
	d.Size = room.Size
	return d
}

// A Report is a document. Its blocks are made as they are written, and a medium may
// go through them more than once.
type Report = iter.Seq[Block]

// A Block is a part of a report: a [Heading], a [Paragraph], a [Verbatim] or a [Picture].
type Block interface{ block() }

// A Heading begins a part of a report.
type Heading Text

// A Paragraph is text to be wrapped.
type Paragraph Text

// A Verbatim is lines that must not be wrapped, such as a command to copy.
type Verbatim []Text

func (Heading) block()   {}
func (Paragraph) block() {}
func (Verbatim) block()  {}
