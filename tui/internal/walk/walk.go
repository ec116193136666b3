// Package walk turns the engine's values into scenes and reports, and holds all the
// wording. The screen, the commands and the slides share it, so they always say the same.
//
// A [Walk] is a sequence of scenes that are made on demand:
//
//   - [Run] steps through a computation, and [Race] through two.
//   - [Rounds] computes FIRST and FOLLOW.
//   - [Filling] fills a table, and [Construction] builds a machine.
//   - [Gluing] glues an LLP parse, and [Rewriting] rewrites a grammar.
//
// [Sets], [Table], [Machine], [Glue] and [Classes] are the finished pictures. Their exported
// fields say what is selected. The wording rests on what a parser can do and on its reasons,
// and not on its name.
package walk

import (
	"fmt"
	"math"

	"github.com/llstep/llstep/tui/internal/scene"
)

// A Walk is something to step through.
type Walk interface {
	// Move takes one step forward (+1) or back (-1), and reports whether there was one.
	Move(by int) bool
	// Seek goes to a step, counted from 0, or as near to it as it can.
	Seek(step int)
	// Progress says how far the walk has come, as in "step 4/11".
	Progress() string
	// Scene shows the current step. It is valid until the next move.
	Scene(scene.Room) scene.Scene
}

// LastStep is past the end of every walk.
const LastStep = math.MaxInt

// A counter is the place in a walk whose length is known.
type counter struct{ step, last int }

// Step returns the current step.
func (c *counter) Step() int { return c.step }

// Steps returns the number of the last step.
func (c *counter) Steps() int { return c.last }

// Seek goes to a step.
func (c *counter) Seek(step int) { c.step = max(0, min(step, c.last)) }

// Move takes one step.
func (c *counter) Move(by int) bool {
	before := c.step
	c.Seek(before + by)
	return c.step != before
}

// Progress says how far the walk has come.
func (c *counter) Progress() string { return fmt.Sprintf("step %d/%d", c.step, c.last) }

// chapters is the place in a walk that is too long to measure at once, such as one with
// a chapter for each state of a machine. A chapter has at least one step.
type chapters struct {
	count         int
	length        func(chapter int) int
	chapter, step int
}

// Move takes one step.
func (c *chapters) Move(by int) bool {
	switch next := c.step + by; {
	case next >= 0 && next < c.length(c.chapter):
		c.step = next
	case by > 0 && c.chapter+1 < c.count:
		c.Open(c.chapter + 1)
	case by < 0 && c.chapter > 0:
		c.chapter--
		c.step = c.length(c.chapter) - 1
	default:
		return false
	}
	return true
}

// Open goes to the first step of a chapter.
func (c *chapters) Open(chapter int) {
	c.chapter = max(0, min(chapter, c.count-1))
	c.step = 0
}

// Skip goes to the last step of this chapter or, from there, of the next (+1). Or it
// goes to the last step of the chapter before (-1).
func (c *chapters) Skip(by int) {
	if by < 0 || c.step == c.length(c.chapter)-1 {
		c.Open(c.chapter + by)
	}
	c.step = c.length(c.chapter) - 1
}

// Seek goes to a step, counted through all chapters.
func (c *chapters) Seek(step int) {
	c.Open(0)
	if step == LastStep {
		c.Open(c.count - 1)
	}
	for c.chapter+1 < c.count && step >= c.length(c.chapter) {
		step -= c.length(c.chapter)
		c.chapter++
	}
	c.step = max(0, min(step, c.length(c.chapter)-1))
}

// leastWords is the height that the words under a scene always have, so that the
// panels above them keep still.
const leastWords = 3

// airyFrom is the height from which a blank row can be spared above the words.
const airyFrom = 34

// withWords starts a scene with some words at its foot, and returns the room above them.
// The words take more rows where they need them, so that a reason is never cut off.
func withWords(room scene.Room, words scene.Prose) (scene.Scene, scene.Rect) {
	if words == nil {
		return nil, room.Rect()
	}
	needed := words.LayOut(room.Sized(room.Width, room.Height*2/3)).Height
	foot, rest := room.Rect().CutBottom(max(needed, leastWords))
	if room.Height >= airyFrom {
		_, rest = rest.CutBottom(1)
	}
	return scene.Scene{{Rect: foot, Picture: words, Stands: scene.Caption}}, rest
}

func panel(title string, rect scene.Rect, picture scene.Picture) scene.Panel {
	return scene.Panel{Title: scene.Strong.Text(title), Rect: rect, Picture: picture}
}

// naturalSize returns the size that a picture has when nothing limits it but a room.
func naturalSize(picture scene.Picture, room scene.Room) (size scene.Size, whole bool) {
	d := picture.LayOut(room)
	return d.Size, !d.Partial
}

// largeRoom is larger than any window, so a picture that it does not hold is never shown whole.
func largeRoom(ruler scene.Ruler) scene.Room {
	return scene.Room{Size: scene.Size{Width: 240, Height: 120}, Ruler: ruler}
}

func remark(label string, text scene.Text) scene.Remark {
	return scene.Remark{Label: scene.Strong.Text(label), Text: text}
}

// badge writes a word or two that must catch the eye.
func badge(mark scene.Mark, words string) scene.Text {
	return scene.Strong.Text(" " + words + " ").Marked(mark)
}
