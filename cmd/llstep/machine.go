package main

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/report"
)

func machineCommand(a *app) *cobra.Command {
	c := &cobra.Command{
		Use:   "machine GRAMMAR [INPUT]",
		Short: "print the automaton: its states, items and transitions",
		Long: `Print the states of the parser, with their items and transitions. For a parser
without states, list its moves. Only -p llp takes an INPUT: it shows how the
pieces of that input's parse are glued together.`,
		Args:       takes(1, 2),
		SuggestFor: []string{"states", "items", "automaton", "glue"},
		Example: `  llstep machine expr -p lr0
  llstep machine expr -p lr0 --format svg > expr.svg
  llstep machine expr -p lr0 --states 0,4,7-9 --format latex --bare
  llstep machine abl -p ll0 --show nfa
  llstep machine llp11 abc -p llp`,
	}
	addSharedFlags(c, "parser")
	states := c.Flags().String("states", "",
		"show only these `states`, as in 0,4,7-9, or by Bison's numbers, as in bison:12")
	figure := c.Flags().String("show", string(report.StatesFigure),
		"the `figure`: the states, the nfa of single items, the cfsm that shifts $, or the relations of lall1")
	complete(c, "show", names(report.StatesFigure, report.NFAFigure, report.CFSMFigure, report.RelationsFigure)...)
	a.addInputFlags(c)
	a.addFormatFlags(c, documentFormats(report.SVG, report.DOT)...)
	markRare(c, "show", "input", "tokens")
	c.RunE = func(_ *cobra.Command, args []string) error {
		o := machineOptions{figure: report.Figure(strings.ToLower(*figure))}
		if o.figure != report.StatesFigure && a.format == asJSON {
			return errors.New("JSON has only the states: leave --show out, or choose another format")
		}
		list, areBisons := strings.CutPrefix(strings.ToLower(*states), bisonPrefix)
		if a.given("states") {
			picked, err := parseStates(list)
			if err != nil {
				return err
			}
			o.states = picked
			o.areBisons = areBisons
		}
		return printMachine(a, args, o)
	}
	return c
}

// parseStates reads a list such as 0,4,7-9.
func parseStates(list string) ([]pdt.State, error) {
	const most = 100_000
	var states []pdt.State
	for part := range strings.SplitSeq(list, ",") {
		first, last, isRange := strings.Cut(part, "-")
		if !isRange {
			last = first
		}
		from, fromErr := strconv.ParseInt(strings.TrimSpace(first), 10, 32)
		to, toErr := strconv.ParseInt(strings.TrimSpace(last), 10, 32)
		if fromErr != nil || toErr != nil || from > to {
			return nil, fmt.Errorf("--states cannot read %q: write numbers and ranges, as in 0,4,7-9", part)
		}
		if int64(len(states))+to-from >= most {
			return nil, fmt.Errorf("--states picks more than %d states: leave it out to have them all", most)
		}
		for q := from; q <= to; q++ {
			states = append(states, pdt.State(q))
		}
	}
	slices.Sort(states)
	return slices.Compact(states), nil
}

// machineOptions say what to show of a machine.
type machineOptions struct {
	figure    report.Figure
	states    []pdt.State // nil for all
	areBisons bool        // the states are given by Bison's numbers
}

func printMachine(a *app, args []string, o machineOptions) error {
	t, err := a.loadTask(args)
	if err != nil {
		return err
	}
	p := t.parser
	if p.Spec().Kind.HasLookback() && o.figure == report.StatesFigure {
		if o.states != nil {
			return fmt.Errorf("the %s parser has no states: leave --states out", p.Spec().Title())
		}
		r, err := a.run(t)
		if err != nil {
			return err
		}
		return a.finish(r, printGlue(a, r))
	}
	if t.input != nil && a.command.HasParent() {
		return errors.New("only the machine of -p llp depends on an input: leave INPUT out")
	}
	if o.areBisons {
		o.states, err = statesFromBison(p, o.states)
		if err != nil {
			return err
		}
	}
	if a.format != asJSON {
		return a.printMade(report.Machine(a.command.Context(), p, o.figure, o.states...))
	}
	if len(o.states) > 0 && int(slices.Max(o.states)) >= p.States() {
		return fmt.Errorf("there is no state %d: this parser has the states 0 to %d", slices.Max(o.states), p.States()-1)
	}
	return printJSONList(a.out, describeParser(p), "states", statesJSON(p, o.states))
}

type stateJSON struct {
	Number      pdt.State        `json:"number"`
	Name        string           `json:"name"`
	Bison       *int             `json:"bison,omitempty"`
	Lookaheads  []stringJSON     `json:"lookaheads,omitempty"`
	Items       []itemJSON       `json:"items"`
	Transitions []transitionJSON `json:"transitions"`
}

type itemJSON struct {
	Rule       grammar.RuleNumber `json:"rule"`
	Dot        int                `json:"dot"`
	Lookaheads []stringJSON       `json:"lookaheads,omitempty"`
}

type transitionJSON struct {
	Symbol string    `json:"symbol"`
	State  pdt.State `json:"state"`
}

func describeTransitions(p *engine.Parser, transitions []pdt.Transition) []transitionJSON {
	list := make([]transitionJSON, len(transitions))
	for i, t := range transitions {
		list[i] = transitionJSON{p.StackGrammar().Name(t.Symbol), t.To}
	}
	return list
}

// statesJSON describes some states, or all if none are picked.
func statesJSON(p *engine.Parser, picked []pdt.State) iter.Seq[stateJSON] {
	return func(yield func(stateJSON) bool) {
		inBison := p.BisonStates()
		for q := range pdt.State(p.States()) {
			if _, isPicked := slices.BinarySearch(picked, q); picked != nil && !isPicked {
				continue
			}
			state := describeState(p, q)
			state.Bison = bisonNumber(inBison, int(q))
			if !yield(state) {
				return
			}
		}
	}
}

func describeState(p *engine.Parser, q pdt.State) stateJSON {
	g, set := p.StackGrammar(), p.State(q)
	j := stateJSON{
		Number:      q,
		Name:        set.Name,
		Lookaheads:  stringsJSON(g, set.Lookaheads),
		Transitions: describeTransitions(p, set.Transitions),
	}
	for _, item := range set.Items {
		j.Items = append(j.Items, itemJSON{item.Rule, item.Dot, stringsJSON(g, item.Lookaheads)})
	}
	return j
}
