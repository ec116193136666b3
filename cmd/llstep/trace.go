package main

import (
	"fmt"
	"iter"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/draw"
)

// The most that a line of a trace shows of the stack and of the input.
const (
	traceStackWidth = 56
	traceInputWidth = 32
)

func (a *app) traceCommand() *cobra.Command {
	var reasons bool
	c := &cobra.Command{
		Use: "trace GRAMMAR INPUT", Short: "print every configuration of a run", Args: takes(1, 2),
		Example: "  llstep trace expr-ll1 '(a)*b' --why\n  llstep trace abl accab --format latex",
		RunE:    func(_ *cobra.Command, args []string) error { return a.trace(args, reasons) },
	}
	c.Flags().BoolVar(&reasons, "why", false, "give the reason for each action")
	a.addParserFlags(c)
	a.addInputFlag(c)
	a.addFormatFlags(c, documentFormats...)
	return c
}

func (a *app) trace(args []string, withReasons bool) error {
	r, err := a.loadRun(args)
	if err != nil {
		return err
	}
	if a.format == asJSON {
		return verdict(r, printJSONList(a.out, describeRun(r), "configurations", configurationsJSON(r)))
	}
	p := r.Parser()
	table := draw.Grid{Columns: []draw.Column{{Title: "step", Right: true}, {Title: "stack"}, {Title: "input", Right: true}, {Title: "action"}}}
	if withReasons {
		table.Columns = append(table.Columns, draw.Column{Title: "because"})
	}
	table.Rows = func(yield func([]string) bool) {
		for c := range configurations(r) {
			row := []string{strconv.Itoa(r.Step()), a.pen().Stack(p, c.Stack, traceStackWidth), a.pen().Rest(p.StackGrammar(), c, traceInputWidth), draw.Step(r)}
			if others := draw.Others(r); len(others) > 0 {
				row[3] += fmt.Sprintf("  (fork of %d actions)", 1+len(others))
			} else if next := r.Next(); next != nil && len(next.Reason.Overruled) > 0 {
				row[3] += "  (by precedence)"
			}
			if withReasons {
				row = append(row, draw.Reason(r))
			}
			if !yield(row) {
				return
			}
		}
	}
	return verdict(r, a.print(append([]draw.Block{introduce(p), table}, outcome(r)...)...))
}

// configurations moves a run through all its steps.
func configurations(r *engine.Run) iter.Seq[pdt.Config] {
	return func(yield func(pdt.Config) bool) {
		r.Seek(0)
		for more := true; more; {
			more = yield(r.Config()) && r.Forward()
		}
	}
}

type configurationJSON struct {
	Stack    []string `json:"stack"`
	Position int      `json:"position"`
	Action   string   `json:"action"`
	Reason   string   `json:"reason"`
	Fork     bool     `json:"fork,omitempty"`
}

func configurationsJSON(r *engine.Run) iter.Seq[configurationJSON] {
	return func(yield func(configurationJSON) bool) {
		labels := []string{}
		for c := range configurations(r) {
			if last, _ := r.Last(); last != nil {
				labels = labels[:len(labels)-last.Pop]
			}
			for len(labels) < len(c.Stack) {
				labels = append(labels, r.Parser().Label(c.Stack[:len(labels)+1]).Text)
			}
			if !yield(configurationJSON{labels, c.Position, draw.Step(r), draw.Reason(r), len(draw.Others(r)) > 0}) {
				return
			}
		}
	}
}
