package vector

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/tui/internal/scene"
)

// A Phrase is a part of a label that has no padding in it or round it. So columns that
// were lined up with spaces stay lined up in any font.
type Phrase struct {
	At     scene.Point
	Width  int
	Text   scene.Text // printable
	Anchor scene.Anchor
}

var ruler scene.Ruler

// Tidy returns a text that is printable, and in which neighbouring spans differ in role or mark.
func Tidy(text scene.Text) scene.Text { return AppendTidy(make(scene.Text, 0, len(text)), text) }

// AppendTidy appends a text to one that is tidy, and keeps it so.
func AppendTidy(tidy, text scene.Text) scene.Text {
	for _, s := range text {
		last := len(tidy) - 1
		switch {
		case s.Text == "":
		case last >= 0 && tidy[last].Role == s.Role && tidy[last].Mark == s.Mark:
			tidy[last].Text += ruler.Printable(s)
		default:
			tidy = append(tidy, scene.Span{Text: ruler.Printable(s), Role: s.Role, Mark: s.Mark})
		}
	}
	return tidy
}

// ByMark cuts a text where its mark changes.
func ByMark(text scene.Text) []scene.Text {
	var parts []scene.Text
	start := 0
	for i := range text {
		if i+1 == len(text) || text[i+1].Mark != text[i].Mark {
			parts = append(parts, text[start:i+1])
			start = i + 1
		}
	}
	return parts
}

// WithoutMarks returns a text that has only its roles.
func WithoutMarks(text scene.Text) scene.Text {
	text = slices.Clone(text)
	for i := range text {
		text[i].Mark = scene.Unmarked
	}
	return text
}

// Tint returns the area behind some cells of a row that have a mark, if the mark has a tint.
func Tint(at scene.Point, width int, mark scene.Mark) (Area, bool) {
	h, marked := HighlightOf(mark)
	from := Point{float64(at.X) - 0.25, float64(at.Y) + 0.05}
	to := Point{float64(at.X+width) + 0.25, float64(at.Y) + 0.95}
	return Area{From: from, To: to, Colour: h.Tint}, marked
}

// label adds the phrases of a label. A mark that covers several and all that is between them
// becomes one area. Other marks stay on their spans.
func (t *tracer) label(label scene.Label) {
	text := Tidy(label.Text)
	phrases := phrasesOf(text, label.At)
	if len(phrases) != 1 && len(ByMark(text)) == 1 {
		if area, tinted := Tint(label.At, label.Width, text[0].Mark); tinted {
			t.Areas = append(t.Areas, area)
			for i := range phrases {
				phrases[i].Text = WithoutMarks(phrases[i].Text)
			}
		}
	}
	if len(phrases) == 1 {
		phrases[0].Anchor = label.Anchor
	}
	if label.OnLine {
		for i := range phrases {
			phrases[i].Anchor = scene.Centre // in the middle of its gap
		}
		t.obstacles[label.At.Y] = append(t.obstacles[label.At.Y], phrases...)
	}
	t.Phrases = append(t.Phrases, phrases...)
}

// phrasesOf cuts a text at each run of two or more spaces.
func phrasesOf(text scene.Text, at scene.Point) []Phrase {
	var phrases []Phrase
	var spaces scene.Text // those since the last word
	for _, s := range text {
		for i, word := range strings.Split(s.Text, " ") {
			if i > 0 {
				spaces = append(spaces, scene.Span{Text: " ", Role: s.Role, Mark: s.Mark})
				at.X++
			}
			if word == "" {
				continue
			}
			if len(phrases) == 0 || len(spaces) > 1 {
				phrases = append(phrases, Phrase{At: at})
				spaces = nil
			}
			span := scene.Span{Text: word, Role: s.Role, Mark: s.Mark}
			at.X += ruler.MeasureSpan(span)
			phrase := &phrases[len(phrases)-1]
			phrase.Text = Tidy(slices.Concat(phrase.Text, spaces, scene.Text{span}))
			phrase.Width = at.X - phrase.At.X
			spaces = nil
		}
	}
	return phrases
}
