package report

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/transform"
	"github.com/llstep/llstep/tui/internal/medium/cells"
	"github.com/llstep/llstep/tui/internal/medium/csv"
	"github.com/llstep/llstep/tui/internal/medium/dot"
	"github.com/llstep/llstep/tui/internal/medium/html"
	"github.com/llstep/llstep/tui/internal/medium/latex"
	"github.com/llstep/llstep/tui/internal/medium/markdown"
	"github.com/llstep/llstep/tui/internal/medium/svg"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/walk"
)

// A Format is a way to write a report. Its value is its name.
type Format string

// The formats. Slides have only LaTeX and HTML.
const (
	Text     Format = "text"
	Markdown Format = "markdown"
	LaTeX    Format = "latex"
	HTML     Format = "html" // one page that loads nothing
	SVG      Format = "svg"  // the report's figure alone
	DOT      Format = "dot"  // the report's automaton or tree alone, for Graphviz
	CSV      Format = "csv"  // the report's tables alone
)

// Options say how a report is written. The zero value is text of 80 columns.
type Options struct {
	Format Format
	Width  int // of text
	// ASCII spells llstep's own signs in ASCII, in text, Markdown and CSV. The names of the grammar stay.
	ASCII bool
	// Bare gives only the table or figure, without the words and rules round it.
	Bare bool
	// Standalone makes LaTeX a whole document, which slides always are.
	Standalone bool
}

// The widths, in letters, that tables are made for.
const (
	pageWidth  = 80
	latexWidth = 100
	webWidth   = 160
)

// Write writes the report. The notes say what the reader must see to, such as a font that LaTeX will need.
func (r *Report) Write(w io.Writer, o Options) (notes []string, err error) {
	if isHandout := r.document.Title != nil && cmp.Or(o.Format, Text) == Text; r.deck != nil && !isHandout {
		return r.writeDeck(w, o.Format)
	}
	d, ruler := r.document, o.ruler(r.document.Grammar)
	switch cmp.Or(o.Format, Text) {
	case Text:
		paper := walk.Paper{Ruler: ruler, Width: cmp.Or(o.Width, pageWidth), Bare: o.Bare}
		if r.source != nil {
			return nil, r.source.write(w, d.Grammar, paper)
		}
		return nil, writeText(w, d, paper, "")
	case Markdown:
		return nil, markdown.Write(w, d.Report(walk.Paper{Ruler: ruler, Width: webWidth, Bare: o.Bare}), ruler)
	case LaTeX:
		blocks := d.Report(walk.Paper{Width: latexWidth, Bare: o.Bare})
		return latex.Write(w, blocks, latex.Options{Standalone: o.Standalone, Bare: o.Bare})
	case HTML:
		title := d.Title
		if o.Bare {
			title = nil
		}
		return nil, html.Write(w, title, d.Report(walk.Paper{Width: webWidth, Bare: o.Bare}))
	case CSV:
		return nil, csv.Write(w, d.Report(walk.Paper{Ruler: ruler, Bare: true, Data: true}), ruler)
	case SVG:
		return nil, writeFigure(w, d, svg.Write)
	case DOT:
		return nil, writeFigure(w, d, dot.Write)
	}
	return nil, fmt.Errorf("there is no format %q", o.Format)
}

func (r *Report) writeDeck(w io.Writer, format Format) (notes []string, err error) {
	switch format {
	case LaTeX:
		return latex.WriteDeck(w, *r.deck)
	case HTML:
		return nil, html.WriteDeck(w, *r.deck)
	}
	return nil, fmt.Errorf("slides have no format %q: choose from %s, %s", cmp.Or(format, Text), LaTeX, HTML)
}

func (o Options) ruler(g *grammar.Grammar) scene.Ruler {
	ruler := scene.Ruler{ASCII: o.ASCII}
	if o.ASCII && g != nil {
		return ruler.Keeping(g.Names(g.Symbols())...)
	}
	return ruler
}

// Printable returns one line of a message, such as a note of the engine's, as text would
// have it: with nothing that could steer a terminal, and in ASCII if that is asked for.
// The names of g, which may be nil, stay as they are.
func (o Options) Printable(line string, g *grammar.Grammar) string {
	return o.ruler(g).Print(scene.Words(line))
}

// writeText writes each row of a document after a prefix.
func writeText(w io.Writer, d walk.Document, paper walk.Paper, prefix string) error {
	out := bufio.NewWriter(w)
	var line []byte
	for row := range cells.Stream(d.Report(paper), paper.Width, paper.Ruler) {
		line = append(line[:0], prefix...)
		for _, span := range row {
			line = append(line, paper.Printable(span)...)
		}
		line = append(bytes.TrimRight(line, " "), '\n')
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}

func writeFigure(w io.Writer, d walk.Document, write func(io.Writer, scene.Picture) error) error {
	for block := range d.Report(walk.Paper{Width: webWidth, Bare: true, Figure: true}) {
		if picture, isPicture := block.(scene.Picture); isPicture {
			return write(w, picture)
		}
	}
	return fmt.Errorf("%s has no figure", d.Title)
}

// A grammarSource writes a grammar so that it reads back.
type grammarSource struct {
	numbered bool
	stepsOf  []*transform.Result // whose steps come first, as comments
}

func (s *grammarSource) write(w io.Writer, g *grammar.Grammar, paper walk.Paper) error {
	const comment = "# "
	hasSteps := false
	for _, result := range s.stepsOf {
		hasSteps = hasSteps || len(result.Steps) > 0
		for _, p := range result.Rules(0) { // a name may be gone by the end
			paper.Ruler = paper.Keeping(p.Head).Keeping(p.Body...)
		}
	}
	text := engine.FormatWith(g, engine.FormatOptions{Numbered: s.numbered, ASCII: paper.ASCII})
	if hasSteps && !paper.Bare {
		paper.Width -= len(comment)
		if err := writeText(w, walk.StepsReport(s.stepsOf), paper, comment); err != nil {
			return err
		}
		text = "\n" + text
	}
	_, err := io.WriteString(w, text)
	return err
}
