package export

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/tui/draw"
)

const (
	// lineCells is about how many characters a line holds at the normal size, in
	// the narrowest usual page. A wider table is set smaller, and then wraps.
	lineCells      = 66
	smallLineCells = 84
	bandCells      = 74 // a matrix has bold headers and few narrow characters
	columnGap      = 2
	// maxNodes and maxDepth bound a tree, so that TeX can still set it.
	maxNodes = 1000
	maxDepth = 100
)

type document struct {
	tex
	packages []string
}

// LaTeX writes a report as a fragment to \input, or as a whole document. The notes
// say what is needed beyond pdflatex.
func LaTeX(w *bufio.Writer, blocks []draw.Block, standalone bool) (notes []string, err error) {
	var d document
	for _, block := range blocks {
		switch b := block.(type) {
		case draw.Title:
			d.line(`\medskip{\raggedright\noindent\textbf{%s}\par}\nopagebreak`, d.text(string(b)))
		case draw.Paragraph:
			d.line(`{\raggedright\noindent %s\par}`, d.text(draw.Line(b).String()))
		case draw.Grid:
			d.grid(b)
		case draw.Figure:
			if err := d.figure(b); err != nil {
				return nil, err
			}
		}
	}
	packages := `\usepackage{` + strings.Join(d.packages, ",") + "}"
	switch {
	case standalone && len(d.packages) == 0:
		packages = ""
	case len(d.packages) == 0:
		packages = "no package"
	}
	if standalone {
		fmt.Fprintf(w, "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n%s\n%s\\begin{document}\n%s\\end{document}\n", packages, d.preface(), d.String())
	} else {
		fmt.Fprintf(w, "%% Made by llstep. Needs %s\n%s%s", packages, d.preface(), d.String())
	}
	return d.advice(), w.Flush()
}

func (d *document) need(packages ...string) {
	for _, name := range packages {
		if !slices.Contains(d.packages, name) {
			d.packages = append(d.packages, name)
		}
	}
}

// grid sets a table that breaks across pages. A matrix that is too wide is cut into
// bands of columns, each with the first column again.
func (d *document) grid(g draw.Grid) {
	d.need("array", "booktabs", "longtable")
	widths := draw.Pen{}.Widths(g)
	band, used := []int{0}, widths[0]
	for i := 1; i < len(widths); i++ {
		if used += columnGap + widths[i]; g.Matrix && len(band) > 1 && used > bandCells {
			d.table(g, band, widths)
			band, used = []int{0}, widths[0]+columnGap+widths[i]
		}
		band = append(band, i)
	}
	d.table(g, band, widths)
}

func (d *document) table(g draw.Grid, band, widths []int) {
	row := func(cells []string, format string) {
		var texts []string
		for _, i := range band {
			texts = append(texts, fmt.Sprintf(format, d.text(cells[i])))
		}
		d.line(`%s \\`, strings.Join(texts, " & "))
	}
	size, columns := columnTypes(g, band, widths)
	d.line(`\begingroup%s\setlength{\tabcolsep}{4pt}`, size)
	d.line(`\begin{longtable}[l]{@{}%s@{}}`, columns)
	if header := g.Header(); header != nil {
		d.line(`\toprule`)
		row(header, `\textbf{%s}`)
		d.line(`\midrule\endhead\bottomrule\endlastfoot`)
	}
	for cells := range g.Rows {
		row(cells, "%s")
	}
	d.line(`\end{longtable}\endgroup`)
}

// columnTypes picks a size, and where that is not enough shares the line among the
// wide columns, which then wrap.
func columnTypes(g draw.Grid, band, widths []int) (size, columns string) {
	const narrow = 10
	total, wide := -columnGap, 0
	for _, i := range band {
		if total += widths[i] + columnGap; widths[i] > narrow {
			wide += min(widths[i], smallLineCells)
		}
	}
	if total > lineCells {
		size = `\footnotesize`
	}
	room := float64(smallLineCells - columnGap*len(band))
	for _, i := range band {
		if widths[i] <= narrow {
			room -= float64(widths[i])
		}
	}
	for _, i := range band {
		letter, ragged := "l", `\raggedright`
		if g.Columns[i].Right {
			letter, ragged = "r", `\raggedleft`
		}
		if total > smallLineCells && widths[i] > narrow {
			share := max(room, narrow) / smallLineCells * float64(min(widths[i], smallLineCells)) / float64(wide)
			letter = fmt.Sprintf(`>{%s\arraybackslash}p{%.2f\linewidth}`, ragged, share)
		}
		columns += letter
	}
	return size, columns
}

func checkTrees(trees []*grammar.Tree) error {
	nodes := 0
	for _, tree := range trees {
		for _, depth := range tree.Walk() {
			if nodes++; nodes > maxNodes || depth > maxDepth {
				return &limit.Error{What: fmt.Sprintf("a tree in LaTeX (%d nodes, %d deep)", maxNodes, maxDepth), Advice: "try a shorter input, or llstep parse --format dot"}
			}
		}
	}
	return nil
}

func (d *document) figure(f draw.Figure) error {
	if err := checkTrees(f.Trees); err != nil {
		return err
	}
	d.need("forest", "adjustbox")
	d.line(`\begin{center}\begin{adjustbox}{max totalsize={\linewidth}{0.85\textheight}}`)
	for i, tree := range f.Trees {
		if i > 0 {
			d.line(`\qquad`)
		}
		d.line(`\begin{forest} baseline, for tree={l=0pt, l sep=3mm, inner sep=2pt}`)
		d.tree(f.Grammar, tree, "")
		d.line(`\end{forest}`)
	}
	d.line(`\end{adjustbox}\end{center}`)
	return nil
}

func (d *document) tree(g *grammar.Grammar, t *grammar.Tree, indent string) {
	switch label := d.text(g.Name(t.Symbol)); {
	case t.Rule == 0:
		d.line("%s[{%s}]", indent, label)
	case len(t.Children) == 0:
		d.line("%s[{%s} [{%s}]]", indent, label, d.text("ε"))
	default:
		d.line("%s[{%s}", indent, label)
		for _, child := range t.Children {
			d.tree(g, child, indent+"  ")
		}
		d.line("%s]", indent)
	}
}
