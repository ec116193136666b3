package export

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/draw"
)

// dotMembers is how much of a set a node spells out.
const dotMembers = 12

const (
	dotFont    = `fontname="DejaVu Sans"`
	dotTrouble = `, color="#c00000", penwidth=2, style="rounded,filled", fillcolor="#ffeeee"`
)

// Graphviz reads escapes and HTML entities even in a plain label.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// dotLabel quotes lines, with \n after each to centre it or \l to flush it left.
func dotLabel(ending string, lines ...string) string {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(dotEscaper.Replace(draw.Pen{}.Text(line)) + ending)
	}
	return `"` + text.String() + `"`
}

func beginGraph(w *bufio.Writer, name, graph, node, edge string) {
	fmt.Fprintf(w, "digraph %s {\n  graph [%s];\n  node [%s, %s];\n  edge [%[3]s, %[5]s];\n", name, graph, dotFont, node, edge)
}

func endGraph(w *bufio.Writer) error {
	fmt.Fprintln(w, "}")
	return w.Flush()
}

// MachineDOT draws the states of a parser with their items, and marks its conflicts.
func MachineDOT(w *bufio.Writer, p *engine.Parser) error {
	g, conflicts := p.StackGrammar(), draw.ConflictsByState(p)
	beginGraph(w, "machine", "rankdir=LR", "shape=box, style=rounded", "arrowsize=0.8")
	for q := range pdt.State(p.States()) {
		set, style := p.State(q), ""
		lines := []string{draw.StateTitle(p, q, set, dotMembers)}
		for _, item := range set.Items {
			lines = append(lines, draw.Pen{}.Item(g, item, 0, dotMembers))
		}
		if len(conflicts[q]) > 0 {
			lines, style = append(lines, draw.Clash(g, conflicts[q])), dotTrouble
		}
		fmt.Fprintf(w, "  %d [label=%s%s];\n", q, dotLabel(`\l`, lines...), style)
		for _, t := range set.Transitions {
			fmt.Fprintf(w, "  %d -> %d [label=%s];\n", q, t.To, dotLabel("", g.Name(t.Symbol)))
		}
	}
	return endGraph(w)
}

// TreeDOT draws trees, the terminals in boxes.
func TreeDOT(w *bufio.Writer, g *grammar.Grammar, trees []*grammar.Tree) error {
	beginGraph(w, "tree", "ordering=out, ranksep=0.3", "shape=plaintext, width=0.3, height=0.3", "arrowhead=none")
	count := 0
	var path []int // the numbers of the ancestors
	add := func(depth int, label, style string) {
		fmt.Fprintf(w, "  %d [label=%s%s];\n", count, dotLabel("", label), style)
		if depth > 0 {
			fmt.Fprintf(w, "  %d -> %d;\n", path[depth-1], count)
		}
		path, count = append(path[:depth], count), count+1
	}
	for _, tree := range trees {
		for node, depth := range tree.Walk() {
			style := ""
			if g.IsTerminal(node.Symbol) {
				style = ", shape=box"
			}
			if add(depth, g.Name(node.Symbol), style); node.Rule != 0 && len(node.Children) == 0 {
				add(depth+1, "ε", "")
			}
		}
	}
	return endGraph(w)
}

// GlueDOT draws the glue tree of an LLP parse, with the pairs at its leaves.
func GlueDOT(w *bufio.Writer, g *grammar.Grammar, glue *engine.Glue) error {
	beginGraph(w, "glue", "ordering=out", "shape=box, style=rounded", "dir=back")
	var below []string // the node of each triple of the level before
	for n, level := range glue.Levels {
		nodes := make([]string, len(level))
		for i, t := range level {
			if n > 0 && 2*i+1 == len(below) { // it had no partner, and moves up unchanged
				nodes[i] = below[2*i]
				continue
			}
			lines, style := []string{draw.Triple(g, t)}, ""
			if nodes[i] = fmt.Sprintf("n%d_%d", n, i); n == 0 {
				lines = append(lines, fmt.Sprintf("at %d: %s", i, draw.Pair(g, glue, i)))
			} else {
				fmt.Fprintf(w, "  %s -> %s;\n  %[1]s -> %[3]s;\n", nodes[i], below[2*i], below[2*i+1])
			}
			if t.Failed {
				style = dotTrouble
			}
			fmt.Fprintf(w, "  %s [label=%s%s];\n", nodes[i], dotLabel(`\n`, lines...), style)
		}
		if below = nodes; n == 0 {
			fmt.Fprintf(w, "  { rank=same; %s; }\n", strings.Join(nodes, "; "))
		}
	}
	return endGraph(w)
}
