// Package notation reads and writes grammars.
package notation

import (
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

// Options say what a file does not.
type Options struct{ Name, Start, Epsilon, Notation string }

// Read reads a grammar.
func Read(data []byte, o Options) (*grammar.Grammar, []string, error) {
	text, _ := source.Decode(string(data))
	d, head := grammar.Definition{Start: o.Start}, ""
	compact := true
	for line := range strings.Lines(strings.ReplaceAll(text, "→", "->")) {
		line = strings.TrimSpace(line)
		if sample, ok := strings.CutPrefix(line, "%input"); ok {
			d.Sample = strings.TrimSpace(sample)
		}
		if line == "" || line[0] == '#' || line[0] == '%' {
			continue
		}
		if left, right, ok := strings.Cut(line, "->"); ok {
			head, line = strings.TrimSpace(left), "|"+right
		}
		for _, alternative := range strings.Split(line, "|")[1:] {
			body := strings.Fields(strings.ReplaceAll(alternative, "ε", ""))
			compact = compact && len(body) < 2
			d.Rules = append(d.Rules, grammar.Production{Head: head, Body: body})
		}
	}
	for i, p := range d.Rules {
		if compact {
			d.Rules[i].Body = strings.Split(strings.Join(p.Body, ""), "")
		}
	}
	g, err := grammar.New(d)
	return g, nil, err
}

// Format writes a grammar.
func Format(g *grammar.Grammar) string {
	var b strings.Builder
	for r := 1; r < len(g.Rules()); r++ {
		b.WriteString(strings.Replace(g.SpellRule(grammar.RuleNumber(r)), "→", "->", 1) + "\n")
	}
	return b.String()
}
