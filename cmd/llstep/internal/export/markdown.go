// Package export writes reports, machines, trees and runs as Markdown, LaTeX and DOT.
//
// It formats the values that the screen shows, and computes nothing about a
// grammar. Every name is text in the target language, never markup.
package export

import (
	"bufio"
	"fmt"
	"strings"
	"unicode"

	"github.com/llstep/llstep/tui/draw"
)

// Markdown writes a report in GitHub's dialect.
func Markdown(w *bufio.Writer, blocks []draw.Block, pen draw.Pen) error {
	for i, block := range blocks {
		if i > 0 {
			fmt.Fprintln(w)
		}
		switch b := block.(type) {
		case draw.Title:
			fmt.Fprintln(w, "###", markdownText(pen, string(b)))
		case draw.Paragraph:
			fmt.Fprintln(w, markdownText(pen, draw.Line(b).String()))
		case draw.Grid:
			markdownGrid(w, b, pen)
		case draw.Figure:
			const figureWidth = 100
			for line := range pen.Page([]draw.Block{b}, figureWidth) {
				fmt.Fprintln(w, "    "+pen.Text(line.String())) // indented code, which no name can end
			}
		}
	}
	return w.Flush()
}

func markdownGrid(w *bufio.Writer, g draw.Grid, pen draw.Pen) {
	row := func(cells []string) {
		for _, cell := range cells {
			fmt.Fprint(w, "| ", markdownText(pen, cell), " ")
		}
		fmt.Fprintln(w, "|")
	}
	if header := g.Header(); header != nil {
		row(header)
	} else {
		row(make([]string, len(g.Columns)))
	}
	for _, c := range g.Columns {
		if c.Right {
			fmt.Fprint(w, "|--:")
		} else {
			fmt.Fprint(w, "|---")
		}
	}
	fmt.Fprintln(w, "|")
	for cells := range g.Rows {
		row(cells)
	}
}

// markdownText escapes what can begin markup within a line. A paragraph here
// begins with llstep's own words, so the signs that only begin a block are safe.
func markdownText(pen draw.Pen, s string) string {
	var text strings.Builder
	runes := []rune(pen.Text(strings.TrimSpace(s)))
	for i, r := range runes {
		joinsWords := i > 0 && i+1 < len(runes) && !unicode.IsSpace(runes[i+1])
		if strings.ContainsRune("\\`*_[]<>|&~$#", r) || joinsWords && strings.ContainsRune(":@.", r) { // the last three make links and emoji
			text.WriteByte('\\')
		}
		text.WriteRune(r)
	}
	return text.String()
}
