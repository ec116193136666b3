package draw

// An LLP parse as one picture: a column for each position, with its pair and its
// entry, then the glue level by level, then the brackets.

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
)

// tripleSymbols bounds the stores and the parse that a triple spells out.
const tripleSymbols = 10

// Triple writes (α, ω, π), or "error".
func Triple(g *grammar.Grammar, t engine.Triple) string {
	if t.Failed {
		return "error"
	}
	parse := Parse(t.Parse[:min(len(t.Parse), 2*tripleSymbols)])
	if len(t.Parse) > 2*tripleSymbols {
		parse += " …"
	}
	return fmt.Sprintf("(%s, %s, %s)", excerpt(g, t.Initial, tripleSymbols), excerpt(g, t.Final, tripleSymbols), parse)
}

// Gluing works through the making of triple i of a level of glue.
func Gluing(g *grammar.Grammar, glue *engine.Glue, level, i int) string {
	t := glue.Levels[level][i]
	if level == 0 && t.Failed {
		return fmt.Sprintf("The pair %s at position %d is in no sentence, so it has no entry.", Pair(g, glue, i), i)
	} else if level == 0 {
		return fmt.Sprintf("At position %d, the pair %s means that %s is on top of the stack, and leaves %s in its place.", i, Pair(g, glue, i), g.Spell(t.Initial), g.Spell(t.Final))
	}
	below := glue.Levels[level-1][2*i:]
	switch {
	case below[0].Failed:
		return Gluing(g, glue, level-1, 2*i)
	case len(below) == 1:
		return Triple(g, t) + " has no neighbour on this level, and waits."
	case below[1].Failed:
		return Gluing(g, glue, level-1, 2*i+1)
	}
	leaves, takes := below[0].Final, below[1].Initial
	spell := func(store []grammar.Symbol) string { return excerpt(g, store, tripleSymbols) }
	text := fmt.Sprintf("At position %d, the left part leaves %s and the right part takes %s", below[1].From, spell(leaves), spell(takes))
	switch n := min(len(leaves), len(takes)); {
	case t.Failed:
		return text + ". Neither begins the other, so they do not glue."
	case len(leaves) > n:
		return fmt.Sprintf("%s. So %s stays, under the %s that the right part leaves.", text, spell(leaves[n:]), spell(below[1].Final))
	case len(takes) > n:
		return fmt.Sprintf("%s. So %s must lie under the %s that the left part takes.", text, spell(takes[n:]), spell(below[0].Initial))
	}
	return text + ", so nothing is carried over."
}

// A GlueScene is the part of an LLP parse to draw.
type GlueScene struct {
	Grammar  *grammar.Grammar
	Glue     *engine.Glue
	Position int  // the column to mark and keep in view, or -1
	Levels   int  // how many levels to show, the entries being the first
	Brackets int  // how many brackets have been scanned; -1 hides them
	Scanning bool // marks the bracket that was scanned last, with its mate
}

type glueLayout struct {
	GlueScene
	canvas
	first, last int   // the positions laid out
	edges       []int // where each begins, and the last ends
}

// Glue draws a scene, with as many positions round the marked one as fit in width,
// and reports whether that is all of them.
func (p Pen) Glue(s GlueScene, width int) (lines []Line, whole bool) {
	const margin = 9
	l := &glueLayout{GlueScene: s, canvas: canvas{pen: p}}
	l.choosePositions(width - margin)
	for i := l.first; i <= l.last; i++ {
		role, number := Plain, Span{strconv.Itoa(i), Faint}
		if i == s.Position {
			role, number = Selected, Span{"▶" + number.Text, Accent}
		}
		l.center(0, i, i+1, number)
		l.center(1, i, i+1, Span{Pair(l.Grammar, l.Glue, i), role})
	}
	labels := []string{"position", "pair"}
	for n, level := range s.Glue.Levels[:s.Levels] {
		if labels = append(labels, "entry"); n > 0 {
			labels = append(labels[:len(labels)-1], "", "glue "+strconv.Itoa(n))
		}
		l.level(n, level, len(labels)-1)
	}
	if s.Brackets >= 0 {
		labels = append(labels, "", "brackets")
		l.brackets(len(labels) - 1)
	}
	lines = make([]Line, len(labels))
	for i, label := range labels {
		if lines[i] = p.Fit(Faint.Line(label), margin); i < len(l.lines) {
			lines[i] = lines[i].Join(l.lines[i])
		}
	}
	if whole = l.first == 0 && l.last == len(s.Glue.Lookbacks)-1; !whole {
		lines = append(lines, Faint.Line(fmt.Sprintf("These are positions %d to %d, of 0 to %d.", l.first, l.last, len(s.Glue.Lookbacks)-1)))
	}
	return lines, whole
}

// Pair writes the lookback and lookahead at a position.
func Pair(g *grammar.Grammar, glue *engine.Glue, position int) string {
	return fmt.Sprintf("(%s, %s)", g.Spell(glue.Lookbacks[position]), g.Spell(glue.Lookaheads[position]))
}

// Bracket writes [X for one that opens, and X] for one that closes.
func Bracket(g *grammar.Grammar, b engine.Bracket) string {
	if b.Opens {
		return "[" + g.Name(b.Symbol)
	}
	return g.Name(b.Symbol) + "]"
}

func (l *glueLayout) columnWidth(i int) int {
	entry := l.Glue.Levels[0][i]
	brackets := 0
	for _, store := range [][]grammar.Symbol{entry.Initial, entry.Final} {
		brackets += l.pen.Cells(strings.Join(l.Grammar.Names(store), "")) + 2*len(store)
	}
	return max(l.pen.Cells(Pair(l.Grammar, l.Glue, i)), l.pen.Cells(Triple(l.Grammar, entry)), brackets-1) + 1
}

func (l *glueLayout) choosePositions(width int) {
	l.first = max(0, l.Position)
	l.last, width = l.first, width-l.columnWidth(l.first)
	for grew := true; grew; {
		grew = false
		if l.last+1 < len(l.Glue.Lookbacks) && l.columnWidth(l.last+1) <= width {
			l.last, width, grew = l.last+1, width-l.columnWidth(l.last+1), true
		}
		if l.first > 0 && l.columnWidth(l.first-1) <= width {
			l.first, width, grew = l.first-1, width-l.columnWidth(l.first-1), true
		}
	}
	l.edges = []int{0}
	for i := l.first; i <= l.last; i++ {
		l.edges = append(l.edges, l.edges[len(l.edges)-1]+l.columnWidth(i))
	}
}

// extent returns the cells that the visible ones of some positions take.
func (l *glueLayout) extent(from, to int) (left, width int) {
	left = l.edges[max(from, l.first)-l.first]
	return left, l.edges[min(to, l.last+1)-l.first] - left - 1
}

func (l *glueLayout) center(row, from, to int, s Span) {
	left, width := l.extent(from, to)
	if l.pen.Cells(s.Text) > width {
		s.Text = l.pen.Fit(Line{s}, width).String()
	}
	l.put(row, left+(width-l.pen.Cells(s.Text))/2, s)
}

func (l *glueLayout) level(n int, level []engine.Triple, row int) {
	for _, t := range level[l.first>>n : l.last>>n+1] {
		role := Plain
		if t.Failed {
			role = Bad
		} else if n > 0 && n == l.Levels-1 && l.Brackets < 0 {
			role = Good
		}
		if left, width := l.extent(t.From, t.To); n > 0 && t.To-t.From <= 1<<(n-1) {
			l.center(row-1, t.From, t.To, Span{"│", Faint}) // it has no partner on this level
		} else if n > 0 && width >= 3 {
			ends := [2]string{"╰", "╯"}
			if t.From < l.first {
				ends[0] = "◀"
			}
			if t.To > l.last+1 {
				ends[1] = "▶"
			}
			l.put(row-1, left, Span{ends[0] + strings.Repeat("─", (width-3)/2) + "┬" + strings.Repeat("─", (width-2)/2) + ends[1], Faint})
		}
		l.center(row, t.From, t.To, Span{Triple(l.Grammar, t), role})
	}
}

func (l *glueLayout) brackets(row int) {
	for i, b := range l.Glue.Brackets {
		if b.Position < l.first || b.Position > l.last {
			continue
		}
		s, last := Span{Text: Bracket(l.Grammar, b)}, l.Brackets-1
		scanned := i < l.Brackets && (!b.Opens || b.Mate >= 0 && b.Mate < l.Brackets || l.Brackets == len(l.Glue.Brackets))
		switch {
		case scanned && (b.Mate < 0 || l.Glue.Brackets[b.Mate].Symbol != b.Symbol):
			s.Role = Bad
		case l.Scanning && (i == last || scanned && b.Mate == last):
			s.Role = Good
		case scanned && l.Scanning:
			s.Role = Faint
		}
		left, _ := l.extent(b.Position, b.Position+1)
		if row < len(l.ends) {
			left = max(left, l.ends[row]+1)
		}
		l.put(row, left, s)
	}
}
