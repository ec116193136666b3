// Package latex writes reports as LaTeX with figures in TikZ, and decks for Beamer.
// All of it is right after one run of pdflatex, xelatex or lualatex.
//
// A preamble depends on the text after it, and a text may be too long to hold. So each
// text is made twice: once to learn what it needs, and once to be written.
package latex

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/llstep/llstep/tui/internal/medium/vector"
	"github.com/llstep/llstep/tui/internal/scene"
)

// Options choose the form of a report. With neither, it is a fragment to \input.
type Options struct {
	// Standalone makes a whole document.
	Standalone bool
	// Bare makes each table or figure one box that shrinks to its line, for a Beamer frame or
	// a column. A document that is also standalone is cropped to its contents.
	Bare bool
}

// An extent is a width and a height in ems of type of 10 points.
type extent struct{ width, height float64 }

const centimetresPerEm = 0.3515

// The room for text on a page.
var (
	ownPage    = extent{48, 70}   // A4 with margins of 2 cm
	narrowPage = extent{34.5, 55} // the narrowest that is usual, that of the article class
	frame      = extent{28, 21}   // Beamer's usual frame, in its own larger type
)

type document struct {
	Options
	out *bufio.Writer
	err error
	// isRehearsal is set while the text is made for the first time, and thrown away.
	isRehearsal bool
	// page is the room that tables are made for.
	page extent

	typesetter
	paper extent // the room for the largest figure
	notes []string
}

// A typesetter turns text into LaTeX, and keeps account of what the preamble must then provide.
type typesetter struct {
	packages, colours map[string]bool
	foreign           map[rune]bool

	tidy scene.Text // a buffer
}

func newDocument(o Options) *document {
	d := &document{
		Options: o, out: bufio.NewWriter(io.Discard), page: narrowPage, paper: ownPage,
		typesetter: typesetter{packages: map[string]bool{}, colours: map[string]bool{}, foreign: map[rune]bool{}},
	}
	if o.Standalone {
		d.page = ownPage
	}
	return d
}

// Write writes a report. The notes say what the reader must see to, such as a font that
// is needed or a figure that is larger than a page. If a limit is met, nothing is written.
func Write(w io.Writer, r scene.Report, o Options) (notes []string, err error) {
	d := newDocument(o)
	return d.write(w, d.preamble, func() { d.report(r) })
}

func (d *document) write(w io.Writer, preamble, body func()) (notes []string, err error) {
	d.isRehearsal = true
	body()
	d.isRehearsal = false
	if d.err != nil {
		return nil, d.err
	}
	d.out = bufio.NewWriter(w)
	if len(d.foreign) > 0 {
		d.note(d.noteOnFonts(d.Standalone))
	}
	preamble()
	for _, note := range d.notes {
		d.line("%% Note: %s.", note)
	}
	d.definitions()
	if d.Standalone {
		d.line(`\begin{document}`)
	}
	body()
	if d.Standalone {
		d.line(`\end{document}`)
	}
	return d.notes, d.out.Flush()
}

func (d *document) line(format string, args ...any) {
	if _, err := fmt.Fprintf(d.out, format+"\n", args...); err != nil {
		d.err = err
	}
}

func (d *document) put(text []byte) {
	if _, err := d.out.Write(text); err != nil {
		d.err = err
	}
}

func (d *document) note(note string) {
	if !slices.Contains(d.notes, note) {
		d.notes = append(d.notes, note)
	}
}

func (ts *typesetter) need(packages ...string) {
	for _, name := range packages {
		ts.packages[name] = true
	}
}

// colour returns the name of a colour, and sees that it will be defined.
func (ts *typesetter) colour(c vector.Colour) string {
	ts.need("xcolor")
	ts.colours[c.Name] = true
	return "ll-" + c.Name
}

func (d *document) usePackages() string {
	return `\usepackage{` + strings.Join(slices.Sorted(maps.Keys(d.packages)), ",") + "}"
}

func (d *document) preamble() {
	const margins = 4.0
	switch {
	case !d.Standalone && len(d.packages) == 0:
		d.line("%% Made by llstep. Needs no package")
		return
	case !d.Standalone:
		d.line("%% Made by llstep. Needs %s", d.usePackages())
		return
	case d.Bare:
		d.line(`\documentclass[border=6pt]{standalone}`)
	case d.paper == ownPage:
		d.line(`\documentclass{article}`)
		d.line(`\usepackage[a4paper, margin=2cm]{geometry}`)
	default:
		d.line(`\documentclass{article}`)
		d.line(`\usepackage[paperwidth=%.1fcm, paperheight=%.1fcm, margin=2cm]{geometry}`,
			d.paper.width*centimetresPerEm+margins+0.2, d.paper.height*centimetresPerEm/figureShare+margins)
	}
	if len(d.packages) > 0 {
		d.line("%s", d.usePackages())
	}
	d.findFonts()
}

// definitions give way to those that a document has made before.
func (d *document) definitions() {
	for _, c := range vector.Palette() {
		if d.colours[c.Name] {
			d.line(`\providecolor{%s}{HTML}{%s}%%`, d.colour(c), c.Light)
		}
	}
	if len(d.foreign) > 0 {
		fmt.Fprint(d.out, characterMacros)
	}
}

func (d *document) report(r scene.Report) {
	for block := range r {
		d.block(block)
		if d.err != nil {
			return
		}
	}
}

func (d *document) block(block scene.Block) {
	switch b := block.(type) {
	case scene.Heading:
		heading := d.text(scene.Text(b).In(scene.Strong), inParagraph)
		d.line(`\par\medskip{\raggedright\noindent %s\par}\nopagebreak\smallskip\nopagebreak`, heading)
	case scene.Paragraph:
		d.paragraph(scene.Text(b))
		d.line(`\smallskip`)
	case scene.Prose:
		for _, remark := range b {
			if remark.Label != nil {
				remark.Text = remark.Label.In(scene.Strong).Add(" ").Then(remark.Text)
			}
			d.block(scene.Paragraph(remark.Text))
		}
	case scene.Verbatim:
		for _, line := range b {
			d.keptLine(line.In(scene.Quoted))
		}
		d.line(`\smallskip`)
	case scene.List:
		for i := 0; i < b.Len && d.err == nil; i++ {
			d.keptLine(b.Line(i))
		}
		d.line(`\smallskip`)
	case scene.Table:
		d.table(b)
	case scene.Centred:
		d.block(b.Picture)
	case scene.Picture:
		d.picture(b)
	}
}

// longestParagraph is in bytes. TeX holds a whole line and a whole paragraph at once, so a longer one is cut.
const longestParagraph = 4000

func (d *document) paragraph(text scene.Text) {
	for part := range inPieces(text, longestParagraph) {
		d.line(`{\raggedright\noindent %s\par}`, d.text(part, inParagraph))
	}
}

// keptLine keeps the spaces that begin a line, and indents what of it must be wrapped.
func (d *document) keptLine(text scene.Text) {
	for part := range inPieces(text, longestParagraph) {
		d.line(`{\raggedright\noindent\hangindent=2em\strut{}%s\par}`, d.text(part, inParagraph))
	}
}

// inPieces cuts a text at the first space after each length of bytes. It yields at least one piece.
func inPieces(text scene.Text, length int) iter.Seq[scene.Text] {
	return func(yield func(scene.Text) bool) {
		if !isLonger(text, length) {
			yield(text)
			return
		}
		var piece scene.Text
		missing := length
		for _, s := range text {
			for len(s.Text) > missing {
				end, rest, cut := strings.Cut(s.Text[missing:], " ")
				if !cut {
					break
				}
				head := s
				head.Text = s.Text[:missing+len(end)]
				if !yield(append(piece, head)) {
					return
				}
				s.Text = rest
				piece = nil
				missing = length
			}
			piece = append(piece, s)
			missing = max(0, missing-len(s.Text))
		}
		yield(piece)
	}
}

// isLonger reports whether a text has more than so many bytes.
func isLonger(text scene.Text, length int) bool {
	for _, s := range text {
		length -= len(s.Text)
	}
	return length < 0
}
