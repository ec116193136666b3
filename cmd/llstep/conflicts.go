package main

// check -p: one parser and its conflicts.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/tui/draw"
)

// explainedInText is how many conflicts a report for reading explains.
const explainedInText = 20

func (a *app) checkParser(args []string, explain bool) error {
	s, p, err := a.loadParser(args)
	if err != nil {
		return err
	}
	var explanations []engine.Explanation
	if conflicts := p.Conflicts(); explain {
		if a.format != asJSON {
			conflicts = conflicts[:min(len(conflicts), explainedInText)]
		}
		if explanations, err = p.Explain(a.command.Context(), conflicts...); err != nil {
			return err
		}
	}
	if a.format == asJSON {
		err = printJSON(a.out, describeConflicts(p, explanations))
	} else {
		err = a.print(a.conflictReport(s, p, explanations)...)
	}
	if err == nil && !p.Deterministic() {
		return errNo
	}
	return err
}

func (a *app) conflictReport(s *source, p *engine.Parser, explanations []engine.Explanation) []draw.Block {
	facts := []string{"no conflict"}
	if !p.Deterministic() {
		facts[0] = draw.Standing(p)
	}
	if p.HasMachine() {
		facts = slices.Insert(facts, 0, draw.Count(p.States(), "state"))
	}
	if p.Caveat() != "" {
		facts = append(facts, p.Caveat())
	}
	if p.Settled() > 0 {
		facts = append(facts, draw.Count(p.Settled(), "cell")+" settled by precedence")
	}
	blocks := []draw.Block{draw.Say(draw.Choice(p) + ": " + strings.Join(facts, ", "))}
	if p.Refusal() != nil {
		blocks = append(blocks, draw.Say(p.Refusal().Error()))
	}
	for _, x := range explanations {
		if blocks = append(blocks, draw.Explanation(p, x)...); x.Step >= 0 && a.format == asText {
			blocks = append(blocks, commandLine("To step through it:", a.stepperLine(s, p, x)))
		}
	}
	rest := p.Conflicts()[len(explanations):]
	if len(rest) == 0 {
		return blocks
	}
	if len(explanations) > 0 {
		blocks = append(blocks, draw.Title("The other conflicts, which --format json explains too"))
	}
	var rows [][]string
	for _, cell := range rest {
		rows = append(rows, []string{cell.Conflict(), draw.Place(p, cell), draw.Cell(p.StackGrammar(), cell, true)})
	}
	blocks = append(blocks, grid(rows, draw.Column{Title: "conflict"}, draw.Column{Title: "where"}, draw.Column{Title: "actions", Wraps: true}))
	if len(explanations) == 0 && a.format == asText {
		blocks = append(blocks, draw.Say("Add --explain for examples, the cause and a remedy."))
	}
	return blocks
}

// stepperLine writes the command that opens the example of a conflict at its fork.
func (a *app) stepperLine(s *source, p *engine.Parser, x engine.Explanation) string {
	spec := p.Spec()
	if p.Refusal() != nil { // the conflict is that of the strong parser, which can run
		spec.Kind = engine.SLL
	}
	args, input := append(flagsOf(spec), "--step", strconv.Itoa(x.Step)), engine.InputText(p.Grammar(), x.Sentence)
	if strings.HasPrefix(input, "-") {
		args = append(args, "--")
	}
	return a.again("llstep", s, append(args, input)...)
}

type conflictsJSON struct {
	parserJSON
	States    int            `json:"states,omitempty"`
	Settled   int            `json:"settled"`
	Conflicts []conflictJSON `json:"conflicts"`
}

type conflictJSON struct {
	Kind string `json:"kind"`
	Row  string `json:"row"`
	cellJSON
	*explanationJSON
}

type explanationJSON struct {
	Cause    engine.Cause `json:"cause"`
	Remedy   string       `json:"remedy"`
	Examples []stringJSON `json:"examples"`
}

func describeConflicts(p *engine.Parser, explanations []engine.Explanation) conflictsJSON {
	j := conflictsJSON{parserJSON: describeParser(p), Settled: p.Settled(), Conflicts: []conflictJSON{}}
	if p.HasMachine() {
		j.States = p.States()
	}
	for i, cell := range p.Conflicts() {
		conflict := conflictJSON{Kind: cell.Conflict(), Row: p.Heading(cell.Row).Text, cellJSON: describeCell(p, cell)}
		if i < len(explanations) {
			x := explanations[i]
			conflict.explanationJSON = &explanationJSON{x.Cause, x.Remedy, stringsJSON(p.Grammar(), exampleSentences(x))}
		}
		j.Conflicts = append(j.Conflicts, conflict)
	}
	return j
}

// exampleSentences lists each sentence of an explanation once.
func exampleSentences(x engine.Explanation) (sentences [][]grammar.Symbol) {
	add := func(w []grammar.Symbol) {
		if !slices.ContainsFunc(sentences, func(v []grammar.Symbol) bool { return slices.Equal(v, w) }) {
			sentences = append(sentences, w)
		}
	}
	if x.Ambiguity != nil {
		add(x.Ambiguity.Sentence)
	}
	for _, e := range x.Examples {
		if e.Found {
			add(e.Sentence)
		}
	}
	return sentences
}
