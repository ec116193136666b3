//go:build unix

package main

import (
	"cmp"
	"fmt"
	"html"
	"image/color"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"
)

// TestPicture records the README's picture from the real program, under -update.
func TestPicture(t *testing.T) {
	if !*update {
		t.Skip("it only runs with -update")
	}
	const steps, seconds, animation = 11, 1.6, time.Second
	s := open(t, "../..", "exec llstep grammars/abl.g accab")
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-10 -10 %d %d" font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" font-size="16">`+"\n", 80*cellWidth+20, 24*cellHeight+20)
	fmt.Fprintf(&svg, "<style>g{visibility:hidden;animation:f %.1fs step-end infinite}g.still{visibility:visible}@keyframes f{0%%{visibility:visible}%.2f%%,to{visibility:hidden}}</style>\n", (steps+1)*seconds, 100.0/(steps+1))
	fmt.Fprintf(&svg, `<rect x="-10" y="-10" width="100%%" height="100%%" rx="8" fill="%s"/>`+"\n", paper)
	for step := range steps + 1 {
		s.shows(fmt.Sprintf("step %d/", step))
		time.Sleep(animation)
		class := ""
		if step == 4 {
			class = ` class="still"` // for a viewer that does not animate
		}
		fmt.Fprintf(&svg, `<g%s style="animation-delay:%.1fs">`+"\n%s</g>\n", class, float64(step-steps-1)*seconds, s.svgFrame())
		s.send("l")
	}
	if err := os.WriteFile("../../docs/llstep.svg", []byte(svg.String()+"</svg>\n"), 0o644); err != nil {
		t.Fatal(err)
	}
}

const (
	cellWidth, cellHeight = 10, 19
	paper, ink, faintInk  = "#16181d", "#e6e6e6", "#80858f"
)

var palette = map[color.Color]string{ansi.Black: paper, ansi.Red: "#cc3333", ansi.BrightGreen: "#7ee787", ansi.BrightYellow: "#ffe066", ansi.BrightBlue: "#79b8ff", ansi.BrightWhite: "#ffffff"}

func colours(style uv.Style) (fg, bg string) {
	fg, bg = cmp.Or(palette[style.Fg], ink), cmp.Or(palette[style.Bg], paper)
	if style.Attrs&uv.AttrFaint != 0 {
		fg = faintInk
	}
	if style.Attrs&uv.AttrReverse != 0 {
		return bg, fg
	}
	return fg, bg
}

// strokes draws the box characters as lines, which fonts would leave gaps in.
var strokes = map[string]string{"─": "lr", "│": "ud", "┌": "rd", "╭": "rd", "┐": "ld", "╮": "ld", "└": "ru", "╰": "ru", "┘": "lu", "╯": "lu", "┬": "lrd", "┴": "lru", "┼": "lrud"}

func (s *terminal) svgFrame() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	var fills, texts strings.Builder
	paths := map[string]string{}
	for y := range 24 {
		for x := range 80 {
			cell := s.screen.CellAt(x, y)
			fg, bg := colours(cell.Style)
			left, top, weight := x*cellWidth, y*cellHeight, ""
			if bg != paper {
				fmt.Fprintf(&fills, `<path d="M%d %dh%d.5v%dH%[1]d" fill="%[5]s"/>`, left, top, cellWidth, cellHeight, bg)
			}
			if cell.Style.Attrs&uv.AttrBold != 0 {
				weight = ` font-weight="bold"`
			}
			if directions, isLine := strokes[cell.Content]; isLine {
				for _, d := range directions {
					paths[fg] += fmt.Sprintf("M%d %d%s", left+5, top+9, map[rune]string{'l': "h-5", 'r': "h5", 'u': "v-9", 'd': "v10"}[d])
				}
			} else if strings.TrimSpace(cell.Content) != "" {
				fmt.Fprintf(&texts, `<text x="%d" y="%d" fill="%s"%s>%s</text>`, left, top+15, fg, weight, html.EscapeString(cell.Content))
			}
		}
	}
	for _, colour := range slices.Sorted(maps.Keys(paths)) {
		fmt.Fprintf(&fills, `<path d="%s" stroke="%s"/>`, paths[colour], colour)
	}
	return fills.String() + "\n" + texts.String() + "\n"
}
