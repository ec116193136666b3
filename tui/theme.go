package tui

import (
	"io"
	"os"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"github.com/llstep/llstep/tui/draw"
)

// A theme has the escape sequences that begin and end each role. The nil theme
// writes plain text.
type theme map[draw.Role][2]string

// newTheme uses the terminal's own sixteen colours, so it need not know whether the
// background is dark: what must stand out brings its own background.
//
// Lip Gloss's own detection would drop bold and reverse along with the colours under
// NO_COLOR or CI, and the current item would vanish. So the profile is fixed here.
func newTheme() theme {
	const black, red, green, yellow, blue, white = "0", "1", "10", "11", "12", "15"
	r := lipgloss.NewRenderer(io.Discard)
	r.SetColorProfile(termenv.ANSI)
	plain := r.NewStyle()
	styles := map[draw.Role]lipgloss.Style{
		draw.Faint: plain.Faint(true), draw.Strong: plain.Bold(true), draw.Selected: plain.Reverse(true).Bold(true),
		draw.Accent: plain.Bold(true), draw.Lookahead: plain.Reverse(true), draw.Good: plain.Bold(true).Underline(true), draw.Bad: plain.Reverse(true),
	}
	if os.Getenv("NO_COLOR") == "" {
		on := func(ink, paper lipgloss.Color) lipgloss.Style { return plain.Foreground(ink).Background(paper) }
		styles[draw.Accent] = plain.Bold(true).Foreground(lipgloss.Color(blue))
		styles[draw.Lookahead], styles[draw.Good], styles[draw.Bad] = on(black, yellow), on(black, green), on(white, red)
	}
	t := theme{}
	for role, style := range styles { // rendering one letter now saves rendering every span later
		before, after, _ := strings.Cut(style.Render("x"), "x")
		t[role] = [2]string{before, after}
	}
	return t
}

func (t theme) render(pen draw.Pen, lines []draw.Line) string {
	var out strings.Builder
	for i, line := range lines {
		if i > 0 {
			out.WriteByte('\n')
		}
		for j, span := range line {
			if j == 0 || line[j-1].Role != span.Role {
				out.WriteString(t[span.Role][0])
			}
			out.WriteString(pen.Text(span.Text))
			if j == len(line)-1 || line[j+1].Role != span.Role {
				out.WriteString(t[span.Role][1])
			}
		}
	}
	return out.String()
}
