// Package report makes llstep's reports, figures and decks, and writes them in a format.
//
// A function such as [Table] or [Trace] makes a [Report] of the engine's values, and
// [Report.Write] writes it as text, Markdown, LaTeX, HTML, SVG, DOT or CSV. A report on a
// run moves that run as it is written.
//
// The functions whose names end in Text give a few of the same words as plain strings, for a
// program that has an output of its own. All wording is for people, and may change.
package report

import (
	"cmp"
	"context"
	"fmt"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/engine/transform"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/walk"
)

// A Report is a document or a deck that can be written in several formats. Like the
// parser that it is about, it belongs to one goroutine at a time.
type Report struct {
	document walk.Document
	deck     *scene.Deck // nil unless the report is slides
	// source, if it is not nil, is the text form of a report that is a grammar.
	source *grammarSource
}

func of(document walk.Document, err error) (*Report, error) {
	if err != nil {
		return nil, err
	}
	return &Report{document: document}, nil
}

// Examples lists the example grammars that are built in.
func Examples() *Report { return &Report{document: walk.GalleryReport()} }

// Rules lists the numbered rules of g. As text, it reads back as the same rules.
func Rules(g *grammar.Grammar) *Report {
	return &Report{document: walk.RulesReport(g), source: &grammarSource{numbered: true}}
}

// Grammar gives all of g, with its sample input and the grammar that it covers. The steps of the
// rewritings that led to g, if any are given, come first. As text it reads back as g, since the
// steps are comments.
func Grammar(g *grammar.Grammar, stepsOf ...*transform.Result) *Report {
	return &Report{document: walk.GrammarReport(g, stepsOf), source: &grammarSource{stepsOf: stepsOf}}
}

// Sentences lists some sentences of g.
func Sentences(g *grammar.Grammar, sentences [][]grammar.Symbol) *Report {
	return &Report{document: walk.SentencesReport(g, sentences)}
}

// Sets gives the nullable symbols, FIRST_k, FOLLOW_k and the lookahead set of each rule.
func Sets(sets *engine.Sets) *Report {
	document, _ := walk.SetsReport(context.Background(), sets, "") // without rounds there is no work that could fail
	return &Report{document: document}
}

// Rounds is [Sets] after the rounds in which a method finds them. The empty method is
// [engine.ByHand] at k = 1, and otherwise [engine.InRounds].
func Rounds(ctx context.Context, sets *engine.Sets, method engine.Method) (*Report, error) {
	return of(walk.SetsReport(ctx, sets, cmp.Or(method, walk.UsualMethod(sets.K))))
}

// Table gives the table of p. For an LLP parser with a conflict that is the PSLS table alone.
func Table(ctx context.Context, p *engine.Parser) (*Report, error) {
	return of(walk.TableReport(ctx, p))
}

// A Figure is one way to show a parser's machine. Its value is its name.
type Figure string

// The figures.
const (
	StatesFigure    Figure = "states"    // the automaton that the parser runs on
	NFAFigure       Figure = "nfa"       // the nondeterministic machine of single items
	CFSMFigure      Figure = "cfsm"      // the LR automaton with a transition on the end marker
	RelationsFigure Figure = "relations" // the relations behind the lookaheads of LALL(1), as a table
)

// Machine shows a figure of the automaton of p, or the moves of a parser that has none. It shows
// all states unless some are given. For an LLP parser, see [Glue].
func Machine(ctx context.Context, p *engine.Parser, figure Figure, states ...pdt.State) (*Report, error) {
	switch figure {
	case StatesFigure:
		return of(walk.MachineReport(ctx, p, states))
	case NFAFigure:
		return of(walk.ItemMachineReport(ctx, p, states))
	case CFSMFigure:
		return of(walk.CFSMReport(ctx, p, states))
	case RelationsFigure:
		return of(walk.RelationsReport(ctx, p, states))
	}
	return nil, fmt.Errorf("there is no figure %q: choose from %s, %s, %s, %s",
		figure, StatesFigure, NFAFigure, CFSMFigure, RelationsFigure)
}

// Glue shows the pairs, the glue tree and the brackets of the run of an LLP parser.
func Glue(r *engine.Run) (*Report, error) { return of(walk.GlueReport(r)) }

// Parse says how a run ends and what it emits, and if asked shows its tree. Its figure is the tree.
func Parse(r *engine.Run, withTree bool) *Report {
	return &Report{document: walk.ParseReport(r, withTree)}
}

// TraceOptions say how [Trace] writes a run.
type TraceOptions struct {
	Reasons bool // gives the reason for each action
	Chain   bool // writes (input, stack, output) ⊢ … in place of the table
}

// Trace gives every configuration of a run. Its rows are made as they are written.
func Trace(r *engine.Run, o TraceOptions) *Report {
	if o.Chain {
		return &Report{document: walk.ChainReport(r, o.Reasons)}
	}
	return &Report{document: walk.TraceReport(r, o.Reasons)}
}

// Commands write the command lines that a report offers to its reader. Any may be nil.
type Commands struct {
	// Step opens the example of a conflict at its fork.
	Step func(engine.Explanation) string
	// Explain explains the conflicts of a parser.
	Explain func(engine.Spec) string
}

// Classes gives the verdicts on g.
func Classes(g *grammar.Grammar, c *engine.Classification, commands Commands) *Report {
	return &Report{document: walk.ClassesReport(g, c, walk.Commands(commands))}
}

// Conflicts says how p stands. The explanations are those of its first conflicts, and the others are listed.
func Conflicts(p *engine.Parser, explanations []engine.Explanation, commands Commands) *Report {
	return &Report{document: walk.ConflictsReport(p, explanations, walk.Commands(commands))}
}
