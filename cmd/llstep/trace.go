package main

import (
	"iter"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/tui/report"
)

func traceCommand(a *app) *cobra.Command {
	c := &cobra.Command{
		Use:     "trace GRAMMAR INPUT",
		Short:   "print every step of a run: the stack, the input and the action",
		Args:    takes(1, 2),
		Example: "  llstep trace anbn aabb\n  llstep trace expr-ll1 '(a)*b' --why\n  llstep trace abl accab --chain --format latex",
	}
	var o report.TraceOptions
	c.Flags().BoolVar(&o.Reasons, "why", false, "give the reason for each action")
	c.Flags().BoolVar(&o.Chain, "chain", false, "write the run as (input, stack, output) ⊢ …")
	a.addRunFlags(c)
	a.addFormatFlags(c, documentFormats()...)
	c.RunE = func(_ *cobra.Command, args []string) error { return printTrace(a, args, o) }
	return c
}

func printTrace(a *app, args []string, o report.TraceOptions) error {
	r, err := a.loadRun(args)
	if err != nil {
		return err
	}
	if a.format == asJSON {
		return a.finish(r, printJSONList(a.out, describeRun(r), "configurations", configurationsJSON(r)))
	}
	return a.finish(r, a.print(report.Trace(r, o)))
}

type configurationJSON struct {
	Stack    []string `json:"stack"`
	Position int      `json:"position"`
	Action   string   `json:"action"`
	Reason   string   `json:"reason"`
	Fork     bool     `json:"fork,omitempty"`
}

// configurationsJSON moves a run through all its steps. It labels only the entries that a step pushes.
func configurationsJSON(r *engine.Run) iter.Seq[configurationJSON] {
	return func(yield func(configurationJSON) bool) {
		p := r.Parser()
		labels := []string{}
		r.Seek(0)
		for more := true; more; more = r.Forward() {
			c := r.Config()
			if last, _ := r.Last(); last != nil {
				labels = labels[:len(labels)-last.Pop]
			}
			for len(labels) < len(c.Stack) {
				labels = append(labels, p.Label(c.Stack[:len(labels)+1]).Text)
			}
			j := configurationJSON{Stack: labels, Position: c.Position}
			j.Action, j.Reason = report.StepText(r)
			j.Fork = !p.Deterministic() && r.Next() != nil && len(r.Options()) > 1
			if !yield(j) {
				return
			}
		}
	}
}
