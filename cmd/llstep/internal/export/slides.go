package export

// A run as a Beamer deck. Every slide is one picture with the same fixed frame, in
// which each part has its place and its scale, so nothing jumps between slides.

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/tui/draw"
)

// How much a deck and a slide hold.
const (
	maxSlides    = 1000
	stackEntries = 16
	inputTokens  = 48
	listedRules  = 12
	parseRules   = 36
)

// The frame is 15.2 by 7.4 cm. The panes lie between these heights.
const (
	paneTop    = 6.95
	paneBottom = 2.15
)

const deckPreamble = `\documentclass[aspectratio=169]{beamer}
\usepackage{tikz,adjustbox}
\setbeamertemplate{navigation symbols}{}
\setbeamersize{text margin left=4mm, text margin right=4mm}
\setbeamerfont{frametitle}{size=\large}
\setlength{\fboxsep}{1.5pt}
\colorlet{next}{blue!20}
\colorlet{ahead}{yellow!70}
\colorlet{fresh}{green!30}
\tikzset{
  pane/.style={anchor=base west, inner sep=0, font=\footnotesize, text=black!55},
  part/.style={anchor=base west, inner sep=0},
  entry/.style={anchor=south west, draw=black!50, inner sep=0, minimum width=3cm},
  vertex/.style={inner sep=1.5pt, rounded corners=2pt, fill=white, text height=1.6ex, text depth=0.3ex},
}
`

type deck struct {
	tex
	run         *engine.Run
	tree        *slideTree
	entryHeight float64
	nameWidth   float64 // of the symbols on the stack, in ems
}

// Slides writes the steps from one to another as a whole Beamer document.
func Slides(w *bufio.Writer, r *engine.Run, from, to int) (notes []string, err error) {
	if to-from >= maxSlides {
		return nil, &limit.Error{What: fmt.Sprintf("slides in a deck (%d)", maxSlides), Advice: "pick some steps with --from and --to"}
	}
	d, deepest := &deck{run: r}, 1
	for step := from; step <= to; step++ {
		r.Seek(step)
		stack := r.Config().Stack
		deepest = max(deepest, len(stack))
		for _, e := range stack[max(0, len(stack)-stackEntries):] {
			d.nameWidth = max(d.nameWidth, 0.8+0.6*float64(draw.Pen{}.Cells(r.Parser().StackGrammar().Name(e.Symbol))))
		}
	}
	if err := checkTrees(r.Forest().Roots()); err != nil {
		return nil, err
	}
	d.tree, d.entryHeight = newSlideTree(r), min(0.6, (paneTop-paneBottom)/float64(min(deepest, stackEntries)))
	for step := from; step <= to; step++ {
		r.Seek(step)
		d.slide()
	}
	fmt.Fprintf(w, "%% Made by llstep. Compile it with pdflatex.\n%s%s\\begin{document}\n%s\\end{document}\n", deckPreamble, d.preface(), d.String())
	return d.advice(), w.Flush()
}

// fitted returns text that shrinks to a width in centimetres if it must.
func fitted(width float64, text string) string {
	return fmt.Sprintf(`\adjustbox{max width=%.2fcm}{%s}`, width, text)
}

func (d *deck) slide() {
	r := d.run
	d.line("\n\\begin{frame}[t]{\\makebox[15.2cm]{%s\\hfill step %d of %d}}", d.text(r.Parser().Spec().String()), r.Step(), r.Steps())
	d.line(`\begin{tikzpicture}\useasboundingbox (0,0) rectangle (15.2,7.4);`)
	d.line(`\node[pane] at (0,7.1) {Stack}; \node[pane] at (3.5,7.1) {Input}; \node[pane] at (11.8,7.1) {Rules};`)
	d.stack()
	d.input()
	d.tree.draw(&d.tex, len(r.Forest().History()), d.freshNodes())
	d.rules()
	d.words()
	d.line(`\end{tikzpicture}\end{frame}`)
}

// freshNodes returns how many nodes of the forest the last step dealt with.
func (d *deck) freshNodes() int {
	last, _ := d.run.Last()
	if last == nil {
		return 0
	}
	if last.Consume {
		return len(last.Output()) + 1
	}
	return len(last.Output())
}

func (d *deck) stack() {
	stack, popped := d.run.Config().Stack, 0
	if next := d.run.Next(); next != nil {
		popped = next.Pop
	}
	first := max(0, len(stack)-stackEntries)
	for i := first; i < len(stack); i++ {
		label, fill := d.run.Parser().Label(stack[:i+1]), "white"
		name := ""
		if stack[i].Symbol != grammar.NoSymbol {
			name = d.text(d.run.Parser().StackGrammar().Name(stack[i].Symbol))
		}
		text := fmt.Sprintf(`\makebox[%.1fem][l]{%s}\textcolor{black!60}{%s}`, d.nameWidth, name, d.text(strings.TrimSpace(label.Detail)))
		if i == first && first > 0 {
			text = d.text(fmt.Sprintf("… %d more", first+1))
		}
		if i >= len(stack)-popped {
			fill = "next"
		}
		d.line(`\node[entry, fill=%s, minimum height=%.3fcm] at (0,%.3f) {\makebox[2.8cm][l]{\adjustbox{max totalsize={2.8cm}{%.3fcm}}{\strut %s}}};`,
			fill, d.entryHeight, paneBottom+float64(i-first)*d.entryHeight, d.entryHeight-0.02, text)
	}
}

func (d *deck) input() {
	p, c := d.run.Parser(), d.run.Config()
	tokens := append(slices.Clip(c.Input), grammar.End)
	first := max(0, min(c.Position/(inputTokens/2)*(inputTokens/2), len(tokens)-inputTokens)) // a long input turns by half a line
	row, y := p.Locate(c)
	ahead, back := len(y), 0
	if len(y) > 0 && y[0] == grammar.Begin {
		ahead--
	} else if row >= 0 {
		back = len(p.Heading(row).Lookback)
	}
	var text strings.Builder
	if p.HasPairs() && first == 0 { // an LLP parser reads the markers too
		box := "white"
		if ahead < len(y) {
			box = "ahead"
		} else if back > c.Position {
			box = "next"
		}
		fmt.Fprintf(&text, `\colorbox{%s}{\strut %s}`, box, d.text(p.StackGrammar().Name(grammar.Begin)))
	}
	for i := first; i < min(len(tokens), first+inputTokens); i++ {
		box, ink := "white", "black"
		switch {
		case i >= c.Position && i < c.Position+ahead && d.run.Next() != nil:
			box = "ahead"
		case i < c.Position && i >= c.Position-back && d.run.Next() != nil:
			box = "next"
		case i < c.Position:
			ink = "black!35"
		}
		fmt.Fprintf(&text, `\colorbox{%s}{\strut\textcolor{%s}{%s}}`, box, ink, d.text(p.StackGrammar().Name(tokens[i])))
	}
	d.line(`\node[part] at (4.5,7.1) {%s};`, fitted(7, text.String()))
}

func (d *deck) rules() {
	g := d.run.Parser().Grammar()
	var emitted []grammar.RuleNumber
	if next := d.run.Next(); next != nil {
		emitted = next.Output()
	}
	count, first := len(g.Rules())-1, 1
	if latest := slices.Concat(d.run.Output()[max(0, len(d.run.Output())-1):], emitted); len(latest) > 0 {
		first += int(latest[len(latest)-1]-1) / listedRules * listedRules // a long list turns by pages
	}
	height := min(0.5, (paneTop-paneBottom)/float64(min(count, listedRules)))
	for r := grammar.RuleNumber(first); int(r) < first+listedRules && int(r) <= count; r++ {
		fill := "white"
		if slices.Contains(emitted, r) {
			fill = "next"
		}
		d.line(`\node[anchor=north west, inner sep=0, fill=%s] at (11.8,%.3f) {\adjustbox{max totalsize={3.4cm}{%.3fcm}}{\strut\makebox[1.2em][r]{%d}\enspace %s\,}};`,
			fill, paneTop-float64(int(r)-first)*height, height-0.02, r, d.text(g.SpellRule(r)))
	}
}

func (d *deck) words() {
	r := d.run
	parse, output := "", r.Output()
	if len(output) > parseRules {
		parse, output = "… ", output[len(output)-parseRules:]
	}
	if len(output) > 0 {
		parse += draw.Parse(output)
	}
	label, action := "Next", draw.Step(r)
	switch {
	case len(draw.Others(r)) > 0:
		label, action = "Fork", action+",  rather than  "+strings.Join(draw.Others(r), "  or  ")
	case r.Next() == nil && r.Accepted():
		label, action = "End", "accepted"
	case r.Next() == nil:
		where, _ := draw.Rejection(r)
		label, action = "End", "rejected "+where
	}
	kind := r.Parser().ParseKind().String()
	d.line(`\node[pane] at (0,1.6) {%s parse}; \node[part] at (2,1.6) {%s};`, strings.ToUpper(kind[:1])+kind[1:], fitted(13.2, d.text(parse)))
	d.line(`\node[pane] at (0,1.05) {%s}; \node[part] at (2,1.05) {%s};`, label, fitted(13.2, `\bfseries\boldmath `+d.text(action)))
	d.line(`\node[pane] at (0,0.55) {because}; \node[part, text width=13.2cm, font=\footnotesize] at (2,0.55) {%s};`, d.text(draw.Reason(r)))
}
