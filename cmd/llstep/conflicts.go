package main

// check -p: one parser and its conflicts.

import (
	"context"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/tui/report"
)

// explainedInText is how many conflicts a report for reading explains.
const explainedInText = 20

func printConflicts(a *app, args []string, explain bool) error {
	s, p, err := a.loadParser(args)
	if err != nil {
		return err
	}
	var explanations []engine.Explanation
	if explain {
		explanations, err = explainConflicts(a, p)
		if err != nil {
			return err
		}
	}
	if a.format == asJSON {
		err = printJSON(a.out, describeConflicts(p, explanations, a.offers(s)))
	} else {
		err = a.print(report.Conflicts(p, explanations, a.offers(s).inReport(a.format)))
	}
	if err == nil && !p.Deterministic() {
		return errNo
	}
	return err
}

func explainConflicts(a *app, p *engine.Parser) ([]engine.Explanation, error) {
	conflicts := p.Conflicts()
	if a.format != asJSON && len(conflicts) > explainedInText {
		conflicts = conflicts[:explainedInText]
		a.note("only the first conflicts are explained; --format json explains them all")
	}
	explanations, err := p.Explain(a.command.Context(), conflicts...)
	if slices.ContainsFunc(explanations, func(x engine.Explanation) bool { return len(x.Examples) == 0 }) {
		a.note("a larger --budget would find the examples that are missing")
	}
	for i := range explanations {
		stepToWhereItSticks(a.command.Context(), p, &explanations[i])
	}
	return explanations, err
}

// stepToWhereItSticks prefers, for a store that is too short, the parser's own attempt
// to the sequential run, if that attempt does stick in the cell.
func stepToWhereItSticks(ctx context.Context, p *engine.Parser, x *engine.Explanation) {
	if x.Cause != engine.ShortStore || x.Step < 0 {
		return
	}
	r, err := p.Attempt(ctx, engine.Input{Tokens: x.Sentence}, engine.Choices{})
	if err == nil && !r.Accepted() && r.Rejection().Stuck == x.Cell.Actions[0] {
		x.Parser = p.Spec()
		x.Step = r.Steps()
	}
}

type conflictsJSON struct {
	parserJSON
	States    int            `json:"states,omitempty"`
	Settled   int            `json:"settled"`
	Conflicts []conflictJSON `json:"conflicts"`
}

type conflictJSON struct {
	Kind        string `json:"kind"`
	Row         string `json:"row"`
	Unreachable bool   `json:"unreachable,omitempty"`
	cellJSON
	*explanationJSON
}

type explanationJSON struct {
	Cause        engine.Cause `json:"cause"`
	Remedy       string       `json:"remedy"`
	Examples     []stringJSON `json:"examples"`
	Declarations []string     `json:"declarations,omitempty"`
	Command      string       `json:"command,omitempty"`
}

func describeConflicts(p *engine.Parser, explanations []engine.Explanation, o offers) conflictsJSON {
	j := conflictsJSON{parserJSON: describeParser(p), Settled: p.Settled(), Conflicts: []conflictJSON{}}
	if p.HasMachine() {
		j.States = p.States()
	}
	for _, cell := range p.Conflicts() {
		conflict := conflictJSON{Kind: cell.Conflict(), Row: p.Heading(cell.Row).Text, cellJSON: describeCell(p, cell)}
		conflict.Unreachable = p.Unreachable(cell.Row)
		j.Conflicts = append(j.Conflicts, conflict)
	}
	for i, x := range explanations {
		examples := stringsJSON(p.Grammar(), exampleSentences(x))
		explanation := &explanationJSON{Cause: x.Cause, Remedy: x.Remedy, Examples: examples, Declarations: x.Declarations}
		if x.Step >= 0 {
			explanation.Command = o.step(x)
		}
		j.Conflicts[i].explanationJSON = explanation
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
