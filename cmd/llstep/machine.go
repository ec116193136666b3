package main

import (
	"errors"
	"iter"
	"slices"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/cmd/llstep/internal/export"
	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/draw"
)

func (a *app) machineCommand() *cobra.Command {
	c := &cobra.Command{
		Use: "machine GRAMMAR [INPUT]", Short: "print the states, items and transitions, or the glue of an LLP parse", Args: takes(1, 2),
		SuggestFor: []string{"states", "items", "automaton", "glue"},
		Example:    "  llstep machine lr0 -p lr0\n  llstep machine abl --format dot | dot -Tpdf -o abl.pdf\n  llstep machine llp11 abc -p llp",
		RunE: func(_ *cobra.Command, args []string) error {
			text, given, err := a.inputText(args)
			if err != nil {
				return err
			}
			s, p, err := a.loadParser(args)
			switch {
			case err != nil:
				return err
			case p.Spec().Kind == engine.LLP:
				return a.printGlue(s, p, text, given)
			case given:
				return errors.New("only the machine of -p llp depends on an input: leave INPUT out")
			case a.format == asDOT:
				return export.MachineDOT(a.out, p)
			case a.format == asJSON:
				return printJSONList(a.out, describeParser(p), "states", statesJSON(p))
			}
			return a.print(machineReport(p, a.pen())...)
		},
	}
	a.addParserFlags(c)
	a.addInputFlag(c)
	a.addFormatFlags(c, append(documentFormats, asDOT)...)
	return c
}

func machineReport(p *engine.Parser, pen draw.Pen) []draw.Block {
	g, conflicts, blocks := p.StackGrammar(), draw.ConflictsByState(p), []draw.Block{introduce(p)}
	if !p.HasMachine() {
		blocks = append(blocks, draw.Say("This parser has no machine of item sets. These are the rules that it chooses among."))
	}
	for q := range pdt.State(p.States()) {
		blocks = append(blocks, draw.Grid{Columns: []draw.Column{{Wraps: true}}, Rows: func(yield func([]string) bool) {
			set := p.State(q)
			column := pen.ItemColumn(g, set)
			lines := []string{draw.StateTitle(p, q, set, len(set.Lookaheads))}
			for _, item := range set.Items {
				lines = append(lines, "  "+pen.Item(g, item, column, len(item.Lookaheads)))
			}
			for _, t := range set.Transitions {
				lines = append(lines, "  "+draw.Transition(p, t))
			}
			if len(conflicts[q]) > 0 {
				lines = append(lines, "  "+draw.Clash(g, conflicts[q]))
			}
			_ = slices.ContainsFunc(lines, func(line string) bool { return !yield([]string{line}) })
		}})
	}
	return blocks
}

type stateJSON struct {
	Number      pdt.State        `json:"number"`
	Name        string           `json:"name"`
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

func statesJSON(p *engine.Parser) iter.Seq[stateJSON] {
	g := p.StackGrammar()
	return func(yield func(stateJSON) bool) {
		for q := range pdt.State(p.States()) {
			set := p.State(q)
			j := stateJSON{Number: q, Name: set.Name, Lookaheads: stringsJSON(g, set.Lookaheads), Transitions: describeTransitions(p, set.Transitions)}
			for _, item := range set.Items {
				j.Items = append(j.Items, itemJSON{item.Rule, item.Dot, stringsJSON(g, item.Lookaheads)})
			}
			if !yield(j) {
				return
			}
		}
	}
}
