package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/cmd/llstep/internal/export"
	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/tui/draw"
)

func (a *app) parseCommand() *cobra.Command {
	var tree bool
	c := &cobra.Command{
		Use: "parse GRAMMAR INPUT", Short: "say whether the input is accepted, and give its parse", Args: takes(1, 2),
		Example: "  llstep parse expr 'a+a*a' --tree\n  llstep parse json --input data.json",
		RunE: func(_ *cobra.Command, args []string) error {
			r, err := a.loadRun(args)
			if err != nil {
				return err
			}
			return verdict(r, a.printParse(r, tree))
		},
	}
	c.Flags().BoolVar(&tree, "tree", false, "print the tree too")
	a.addParserFlags(c)
	a.addInputFlag(c)
	a.addFormatFlags(c, append(documentFormats, asDOT)...)
	return c
}

func (a *app) printParse(r *engine.Run, withTree bool) error {
	g := r.Parser().Grammar()
	var trees []*grammar.Tree
	if withTree || a.format == asDOT {
		r.Seek(r.Steps())
		trees = r.Forest().Roots()
	}
	switch {
	case a.format == asDOT:
		if !r.Accepted() {
			a.note("the input is rejected, so this is what was built until then")
		}
		return export.TreeDOT(a.out, g, trees)
	case a.format == asJSON && withTree && r.Accepted():
		if err := printOpenJSON(a.out, describeRun(r), "tree"); err != nil {
			return err
		}
		return printTreeJSON(a.out, g, trees[0])
	case a.format == asJSON:
		return printJSON(a.out, describeRun(r))
	}
	blocks := append([]draw.Block{introduce(r.Parser())}, outcome(r)...)
	if withTree && r.Accepted() {
		blocks = append(blocks, draw.Figure{Grammar: g, Trees: trees})
	}
	return a.print(blocks...)
}

// verdict turns a rejection into the exit status, unless printing failed.
func verdict(r *engine.Run, err error) error {
	if err == nil && !r.Accepted() {
		return errNo
	}
	return err
}

// outcome reports how a run ends.
func outcome(r *engine.Run) []draw.Block {
	p := r.Parser()
	if !r.Accepted() {
		r.Seek(r.Steps())
		where, why := draw.Rejection(r)
		return []draw.Block{draw.Say("rejected " + where), draw.Say("because " + why)}
	}
	parse := r.Parse()
	blocks := append([]draw.Block{draw.Say("accepted in " + draw.Count(r.Steps(), "step") + guesses(r))}, parseBlocks(p.ParseKind().String()+" parse", parse)...)
	if image, kind, ok := imageOf(p, parse); ok {
		blocks = append(blocks, parseBlocks(kind.String()+" parse in the covered grammar", image)...)
	}
	return blocks
}

// guesses says if a run passed forks, which the parser alone could not have decided.
func guesses(r *engine.Run) string {
	forks := 0
	if !r.Parser().Deterministic() {
		for range configurations(r) {
			forks += min(1, len(draw.Others(r)))
		}
	}
	if forks == 0 {
		return ""
	}
	return ", but only by searching ahead at " + draw.Count(forks, "fork")
}

// imageOf maps the left parse of a cover to the parse of the grammar that it covers.
func imageOf(p *engine.Parser, parse []grammar.RuleNumber) (image []grammar.RuleNumber, kind grammar.ParseKind, ok bool) {
	cover := p.Grammar().Definition().Cover
	if cover == nil || p.ParseKind() != grammar.LeftParse {
		return nil, 0, false
	}
	return cover.Map(parse), cover.Kind, true
}

// parseBlocks writes a parse, a long one in lines that are made as they are printed.
func parseBlocks(title string, parse []grammar.RuleNumber) []draw.Block {
	const perLine = 16
	if len(parse) <= 4*perLine {
		return []draw.Block{draw.Say(title + ": " + draw.Parse(parse))}
	}
	return []draw.Block{draw.Say(title + ":"), draw.Grid{Columns: []draw.Column{{}}, Rows: func(yield func([]string) bool) {
		for rules := range slices.Chunk(parse, perLine) {
			if !yield([]string{draw.Parse(rules)}) {
				return
			}
		}
	}}}
}

type runJSON struct {
	parserJSON
	Accepted  bool                 `json:"accepted"`
	Steps     int                  `json:"steps"`
	ParseKind string               `json:"parse_kind"`
	Parse     []grammar.RuleNumber `json:"parse"`
	Covered   *coveredJSON         `json:"covered,omitempty"`
	Error     *rejectionJSON       `json:"error,omitempty"`
}

type coveredJSON struct {
	ParseKind string               `json:"parse_kind"`
	Parse     []grammar.RuleNumber `json:"parse"`
}

type rejectionJSON struct {
	Position int          `json:"position"`
	Expected []stringJSON `json:"expected"`
	Message  string       `json:"message"`
}

func describeRun(r *engine.Run) runJSON {
	p := r.Parser()
	j := runJSON{parserJSON: describeParser(p), Accepted: r.Accepted(), Steps: r.Steps(), ParseKind: p.ParseKind().String(), Parse: r.Parse()}
	if image, kind, ok := imageOf(p, j.Parse); ok {
		j.Covered = &coveredJSON{kind.String(), image}
	}
	if rejection := r.Rejection(); rejection != nil {
		r.Seek(r.Steps())
		where, why := draw.Rejection(r)
		j.Error = &rejectionJSON{rejection.Position, stringsJSON(p.StackGrammar(), rejection.Expected), "rejected " + where + ", because " + why}
	}
	return j
}

// printTreeJSON writes nested nodes and ends the object. It does not recurse, as
// encoding/json would.
func printTreeJSON(w io.Writer, g *grammar.Grammar, tree *grammar.Tree) error {
	names := make([]string, g.NumSymbols())
	for x := range names {
		var name strings.Builder
		_ = printJSON(&name, g.Name(grammar.Symbol(x))) // a string always encodes
		names[x] = strings.TrimSpace(name.String())
	}
	open := 0
	for node, depth := range tree.Walk() {
		if depth > 0 && node != node.Parent.Children[0] {
			fmt.Fprint(w, strings.Repeat("]}", open-depth), ",")
		}
		if open = depth; node.Rule == 0 {
			fmt.Fprintf(w, `{"symbol":%s}`, names[node.Symbol])
		} else {
			fmt.Fprintf(w, `{"symbol":%s,"rule":%d,"children":[`, names[node.Symbol], node.Rule)
			open++
		}
	}
	_, err := fmt.Fprint(w, strings.Repeat("]}", open), "}\n")
	return err
}
