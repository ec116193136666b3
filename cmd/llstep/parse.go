package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/tui/report"
)

func parseCommand(a *app) *cobra.Command {
	c := &cobra.Command{
		Use:   "parse GRAMMAR INPUT",
		Short: "say whether the input is accepted, and give its parse or its tree",
		Long: `Say whether the input is accepted, and list the rules that the parser uses. For a
rejected input, say where it goes wrong and what could stand there, and exit with 1.`,
		Args:    takes(1, 2),
		Example: "  llstep parse expr 'a+a*a' --tree\n  llstep parse json --input data.json",
	}
	withTree := c.Flags().Bool("tree", false, "print the tree too")
	a.addRunFlags(c)
	a.addFormatFlags(c, documentFormats(report.SVG, report.DOT)...)
	c.RunE = func(_ *cobra.Command, args []string) error {
		r, err := a.loadRun(args)
		if err != nil {
			return err
		}
		if r.Parser().Refusal() != nil { // an attempt has steps to watch, but gives no verdict
			return a.refuse(r.Parser())
		}
		return a.finish(r, printParse(a, r, *withTree))
	}
	return c
}

func printParse(a *app, r *engine.Run, withTree bool) error {
	if a.format == asJSON && withTree && r.Accepted() {
		if err := printOpenJSON(a.out, describeRun(r), "tree"); err != nil {
			return err
		}
		r.Seek(r.Steps())
		return printTreeJSON(a.out, r.Parser().Grammar(), r.Forest().Roots()[0])
	}
	if a.format == asJSON {
		return printJSON(a.out, describeRun(r))
	}
	treeAlone := a.bare || a.format == report.SVG || a.format == report.DOT
	if treeAlone && !r.Accepted() {
		a.note(whyTreeIsPartial(r))
	}
	return a.print(report.Parse(r, withTree))
}

func whyTreeIsPartial(r *engine.Run) string {
	if r.Recovery() != nil {
		return "the input has errors, so this tree has gaps"
	}
	return "the input is rejected, so this is what was built until then"
}

type runJSON struct {
	parserJSON
	Accepted  bool                 `json:"accepted"`
	Steps     int                  `json:"steps"`
	ParseKind string               `json:"parse_kind"`
	Parse     []grammar.RuleNumber `json:"parse"`
	Covered   *coveredJSON         `json:"covered,omitempty"`
	Error     *rejectionJSON       `json:"error,omitempty"`
	Errors    []errorJSON          `json:"errors,omitzero"` // only in a run that recovers, and then even if empty
	Recovered *bool                `json:"recovered,omitempty"`
}

type errorJSON struct {
	Token  int `json:"token"`
	Line   int `json:"line"`
	Column int `json:"column"`
}

type repairJSON struct {
	Token    int     `json:"token"`
	Delete   bool    `json:"delete"`
	Insert   *string `json:"insert"`
	Accepted bool    `json:"accepted"`
}

type coveredJSON struct {
	ParseKind string               `json:"parse_kind"`
	Parse     []grammar.RuleNumber `json:"parse"`
}

type rejectionJSON struct {
	// Where this parser stopped, and its table's row.
	Position int          `json:"position"`
	Expected []stringJSON `json:"expected"`
	Message  string       `json:"message"`
	// What is true of the language.
	Token       int      `json:"token"`
	Possible    []string `json:"possible"`
	Line        int      `json:"line"`
	Column      int      `json:"column"`
	Approximate bool     `json:"approximate,omitempty"`

	Repair *repairJSON `json:"repair,omitempty"`
}

func describeRun(r *engine.Run) runJSON {
	p := r.Parser()
	j := runJSON{
		parserJSON: describeParser(p),
		Accepted:   r.Accepted(),
		Steps:      r.Steps(),
		ParseKind:  p.ParseKind().String(),
		Parse:      r.Parse(),
	}
	if cover := p.Grammar().Definition().Cover; cover != nil && p.ParseKind() == grammar.LeftParse {
		j.Covered = &coveredJSON{cover.Kind.String(), cover.Map(j.Parse)}
	}
	if !r.Accepted() {
		j.Error = describeRejection(r)
	}
	if r.Recovers() {
		j.Errors = []errorJSON{}
	}
	if recovery := r.Recovery(); recovery != nil {
		j.Recovered = new(recovery.Outcome == engine.Recovered)
		for _, e := range recovery.Errors {
			j.Errors = append(j.Errors, errorJSON{e.Token, e.Line, e.Column})
		}
	}
	return j
}

func describeRejection(r *engine.Run) *rejectionJSON {
	p, rejection := r.Parser(), r.Rejection()
	j := &rejectionJSON{
		Position: rejection.Position,
		Expected: stringsJSON(p.StackGrammar(), rejection.Expected),
		Message:  report.RejectionText(r),
		Token:    rejection.Token,
		Possible: p.Grammar().Names(rejection.Possible),
	}
	j.Line, j.Column = r.Input().Place(rejection.Token)
	j.Approximate = rejection.Approximate
	if repair := r.Repair(); repair != nil {
		j.Repair = &repairJSON{Token: repair.Token, Delete: repair.Deletes, Accepted: repair.Accepted}
		if repair.Inserts != grammar.NoSymbol {
			j.Repair.Insert = new(p.Grammar().Name(repair.Inserts))
		}
	}
	return j
}

// printTreeJSON writes nested nodes and ends the object. It does not recurse, as
// encoding/json would.
func printTreeJSON(w io.Writer, g *grammar.Grammar, tree *grammar.Tree) error {
	quoted := make([]string, g.NumSymbols())
	for x := range quoted {
		var name strings.Builder
		_ = printJSON(&name, g.Name(grammar.Symbol(x))) // a string always encodes
		quoted[x] = strings.TrimSpace(name.String())
	}
	open := 0
	for node, depth := range tree.Walk() {
		if depth > 0 && node != node.Parent.Children[0] {
			fmt.Fprint(w, strings.Repeat("]}", open-depth), ",")
		}
		open = depth
		if node.Rule == 0 {
			fmt.Fprintf(w, `{"symbol":%s}`, quoted[node.Symbol])
		} else {
			fmt.Fprintf(w, `{"symbol":%s,"rule":%d,"children":[`, quoted[node.Symbol], node.Rule)
			open++
		}
	}
	_, err := fmt.Fprint(w, strings.Repeat("]}", open), "}\n")
	return err
}
