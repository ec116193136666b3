package draw_test

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/llstep/llstep/tui/draw"
)

func TestTextCannotSteerTheTerminal(t *testing.T) {
	for text, want := range map[string]string{
		"a\x1b[2Jb": "a?[2Jb", "a\u009bb": "a?b", "a\u202eb": "a?b", "a\r\nb": "a??b", "a\tb": "a b", "A → ε": "A → ε",
	} {
		if got := (draw.Pen{}).Text(text); got != want {
			t.Errorf("%q is printed as %q, want %q", text, got, want)
		}
	}
	if got := (draw.Pen{ASCII: true}).Text("FIRST₂(É) → ε"); got != "FIRST2(É) -> eps" {
		t.Errorf("in ASCII: %q", got)
	}
}

func TestAWindowHasExactlyItsWidthAndMarksWhatItCuts(t *testing.T) {
	line := draw.Plain.Line("表达式 → ").Add(draw.Strong, "项+é").Add(draw.Faint, " ε end")
	for _, pen := range []draw.Pen{{}, {ASCII: true}} {
		for from := range 24 {
			for width := 1; width < 30; width++ {
				text := pen.Text(pen.Window(line, from, width).String())
				if ansi.StringWidth(text) != width {
					t.Fatalf("from %d, %d cells: %q", from, width, text)
				}
				if cut := from+width < pen.Width(line); width > 6 && cut != strings.HasSuffix(text, pen.Text("…")) {
					t.Fatalf("from %d, %d cells: cut is %v, but the text is %q", from, width, cut, text)
				}
			}
		}
	}
}
