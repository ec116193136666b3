package main

// From the arguments and flags to a parser, an input and a run.

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/limit"
)

// loadSpec returns the parser that the flags ask for, and notes a k that it has no use for.
func (a *app) loadSpec() engine.Spec {
	s := a.asked.Parser
	if !s.Kind.HasLookahead() && s.K > 0 {
		a.note(fmt.Sprintf("the %s parser has no lookahead, so k is ignored", s.Kind))
	}
	return s
}

// loadParser builds the parser that the flags ask for.
func (a *app) loadParser(args []string) (*source, *engine.Parser, error) {
	spec := a.loadSpec()
	s, err := a.loadGrammar(args)
	if err != nil {
		return nil, nil, err
	}
	p, err := engine.Build(a.command.Context(), s.Grammar, spec)
	if err == nil && spec.K == engine.Least && p.Spec().K > 1 {
		a.noteGeneratorsConflicts(s)
	}
	return s, p, err
}

// noteGeneratorsConflicts follows the choice of a k above 1. That hides the conflicts which
// yacc, or the relative that the file is written for, reports.
func (a *app) noteGeneratorsConflicts(s *source) {
	d := s.Definition()
	if !d.Yacc {
		return
	}
	generated, err := engine.Choose(a.command.Context(), s.Grammar)
	if err != nil {
		return
	}
	count := 0
	for _, cell := range generated.Conflicts() {
		if !generated.Unreachable(cell.Row) {
			count++
		}
	}
	if count == 0 {
		return
	}
	conflicts := fmt.Sprintf("%d conflicts; to see them", count)
	if count == 1 {
		conflicts = "1 conflict; to see it"
	}
	a.note(fmt.Sprintf("%s looks only one token ahead, and so has %s: %s",
		cmp.Or(d.Generator, "yacc"), conflicts, a.offers(s).explain(generated.Spec())))
}

// refuse is the error of a parser that cannot run, with the flags for one that can.
// What has been printed comes before it.
func (a *app) refuse(p *engine.Parser) error {
	_ = a.out.Flush() // the refusal is the error that matters
	return fmt.Errorf("%w: %s", p.Refusal(), shellLine("try", flagsOf(*p.Instead())...))
}

// inputBytes bounds the file of an input: limit.Tokens tokens of 25 bytes each.
const inputBytes = 25 * limit.Tokens

// loadInput returns the input from the arguments or --input, or nil if there is none.
func (a *app) loadInput(args []string) (*string, error) {
	switch {
	case len(args) > 1 && a.inputFile != "":
		return nil, errors.New("there are two inputs: give INPUT or --input, not both")
	case len(args) > 1:
		return &args[1], nil
	case a.inputFile == "":
		return nil, nil
	}
	data, err := readFile(a.inputFile, inputBytes+1)
	if len(data) > inputBytes {
		what := fmt.Sprintf("the size of an input (%d MB)", inputBytes/1_000_000)
		return nil, &limit.Error{What: what, Advice: "split the input"}
	}
	if err != nil {
		return nil, fmt.Errorf("--input: %w", err)
	}
	expectInput(len(data))
	return new(string(data)), nil
}

func (a *app) missingInput() error {
	return fmt.Errorf(`INPUT is missing: write %s GRAMMAR INPUT, where "" is the empty input`, a.command.CommandPath())
}

// A task is what the arguments and flags name together.
type task struct {
	source *source
	parser *engine.Parser
	input  *string // nil if none is given
}

func (a *app) loadTask(args []string) (task, error) {
	input, err := a.loadInput(args)
	if err != nil {
		return task{}, err
	}
	s, p, err := a.loadParser(args)
	return task{s, p, input}, err
}

// loadRun runs the parser on the input. Only llstep itself, with no command, does without one.
func (a *app) loadRun(args []string) (*engine.Run, error) {
	t, err := a.loadTask(args)
	if err != nil {
		return nil, err
	}
	if t.input == nil && a.command.HasParent() {
		return nil, a.missingInput()
	}
	return a.run(t)
}

// run runs the parser on the input, or on a short sentence if there is none.
func (a *app) run(t task) (*engine.Run, error) {
	ctx := a.command.Context()
	s, p, text := t.source, t.parser, t.input
	if text == nil {
		sample, err := engine.Sample(ctx, s.Grammar)
		if err != nil {
			return nil, err
		}
		text = &sample
	}
	input, err := engine.Tokenize(s.Grammar, *text)
	if err != nil {
		return nil, err
	}
	if err := a.checkMisplaced(s, *text, input); err != nil {
		return nil, err
	}
	a.note(input.Notes...)
	input.Name = a.inputFile
	if a.inputFile == "-" {
		input.Name = "<stdin>"
	}
	// A run that may stick is worth watching, but it is no answer for a program to read.
	if p.Refusal() != nil && (!p.CanAttempt() || a.format == asJSON) {
		return nil, a.refuse(p)
	}
	return p.Attempt(ctx, input, a.asked.Choices)
}

// checkBeginning is checkMisplaced for an input that is yet to be split, and may be nil or long.
func (a *app) checkBeginning(s *source, text *string) error {
	const enough = 256
	if text == nil {
		return nil
	}
	input, _ := engine.Tokenize(s.Grammar, (*text)[:min(len(*text), enough)]) // so short a text meets no limit
	return a.checkMisplaced(s, *text, input)
}

// checkMisplaced looks at an input that is no string of terminals, in case it was meant
// as a command or as a file.
func (a *app) checkMisplaced(s *source, text string, input engine.Input) error {
	if input.Stray == nil || a.inputFile != "" {
		return nil
	}
	if !a.command.HasParent() && isCommand(a.command, text) {
		meant := shellLine("llstep "+text, s.argument)
		return fmt.Errorf("the arguments look swapped: the command comes first, as in %s", meant)
	}
	if isFile(text) {
		a.note("the input is the text " + text + "; to read that file, write --input " + shellWord(text))
	}
	return nil
}
