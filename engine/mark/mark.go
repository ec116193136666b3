// Package mark checks a student's own work, and says what is wrong with it and why.
//
// A [Marker] reads a file of text, Markdown or CSV. It may hold nullable, FIRST and FOLLOW
// at any k, an LL table, an LR table or item sets in the student's own numbering, a trace,
// and a rewritten grammar. [Answer] marks one answer to a known question in the same way.
//
// A [Mistake] is data: what is missing and what is extra, a derivation or an input that
// shows it, the likely [Slip], and the earlier mistakes that it only follows from.
package mark

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/mark/internal/answer"
	"github.com/llstep/llstep/engine/mark/internal/layout"
)

// ErrNoAnswer is wrapped by the error for a file in which nothing can be marked.
var ErrNoAnswer = errors.New("it holds no answer that can be read")

// A Marker marks answers about one grammar. It keeps what it has computed, so it belongs
// to one goroutine at a time.
type Marker struct {
	key  *key
	spec engine.Spec
}

// New returns a marker for g. spec names the parser whose table is asked for, which is
// also the class that a rewritten grammar must reach. If its Kind is empty, each table is
// marked as the one that its title names, or else as the one that it is nearest to.
func New(g *grammar.Grammar, spec engine.Spec) *Marker {
	return &Marker{key: newKey(g), spec: textbook(spec)}
}

// textbook returns, for a parser that only splits the rows of the textbook's LL(1) table, that table's parser.
func textbook(spec engine.Spec) engine.Spec {
	if spec.K == 1 && spec.Kind.Textbook() != "" {
		return engine.Spec{Kind: spec.Kind.Textbook(), K: 1}
	}
	return spec
}

// Mark marks a file. The extension of its name tells a spreadsheet from text. If the
// error wraps [ErrNoAnswer], the result still says which lines could not be read.
func (m *Marker) Mark(ctx context.Context, name string, data []byte) (*Result, error) {
	w := newWork(ctx, m.key, m.spec)
	if len(data) > limit.GrammarBytes {
		return w.Result, fmt.Errorf("%w, since it is larger than %d MiB", ErrNoAnswer, limit.GrammarBytes>>20)
	}
	lines, guess, err := layout.Lines(name, data)
	if err != nil {
		return w.Result, fmt.Errorf("%w: %w", ErrNoAnswer, err)
	}
	if guess != "" {
		w.note("the file is not UTF-8, and is read as %s; save it as UTF-8 to be sure", guess)
	}
	sheet, err := w.markRewriting(name, data, lines)
	if err != nil {
		return w.Result, err
	}
	w.keepRemarks(sheet)
	if !sheet.HasAnswer() && len(w.Parts) == 0 {
		return w.Result, ErrNoAnswer
	}
	if err := w.markSheet(sheet); err != nil {
		return nil, err
	}
	return w.Result, ctx.Err()
}

// work is the marking of one file.
type work struct {
	*Result
	*key
	ctx  context.Context
	spec engine.Spec

	// What the earlier answers say, from which a later mistake may follow.
	beliefs   map[int]*beliefs // by k
	numbered  []numbering
	itemSets  []*markedMachine
	ruleShift grammar.RuleNumber // what to add to the student's number of a rule
}

func newWork(ctx context.Context, k *key, spec engine.Spec) *work {
	return &work{Result: &Result{Grammar: k.g}, key: k, ctx: ctx, spec: spec, beliefs: map[int]*beliefs{}}
}

func (w *work) keepRemarks(sheet *answer.Sheet) {
	w.Notes = append(w.Notes, sheet.Notes...)
	for _, u := range sheet.Unread {
		w.Unread = append(w.Unread, Unread{Line: u.Line.Number, Text: source.Clip(u.Line.Text), Why: u.Why})
	}
	slices.SortStableFunc(w.Unread, func(a, b Unread) int { return a.Line - b.Line })
	for _, line := range sheet.Skipped {
		w.Skipped = append(w.Skipped, line.Number)
	}
}

// markSheet goes in the order in which one answer is worked out from another.
func (w *work) markSheet(sheet *answer.Sheet) error {
	if err := w.markSets(sheet.Sets); err != nil {
		return err
	}
	for _, machine := range sheet.Machines {
		if err := w.markMachine(machine); err != nil {
			return err
		}
	}
	if err := w.markTables(sheet.Tables); err != nil {
		return err
	}
	for _, trace := range sheet.Traces {
		if err := w.markTrace(trace); err != nil {
			return err
		}
	}
	return nil
}

func (w *work) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(w.Notes, text) {
		w.Notes = append(w.Notes, text)
	}
}

// A tally is the outcome for one part of the work.
type tally struct {
	right    int
	mistakes []Mistake
}

func (t *tally) add(m Mistake) {
	m.Count = max(1, m.Count)
	t.mistakes = append(t.mistakes, m)
}

func (t *tally) wrong() int {
	wrong := 0
	for _, m := range t.mistakes {
		wrong += m.Count
	}
	return wrong
}

// record adds a part to the result.
func (w *work) record(kind PartKind, spec engine.Spec, t tally) {
	w.Parts = append(w.Parts, Part{Kind: kind, Spec: spec, Right: t.right, Wrong: t.wrong()})
	w.Right += t.right
	w.Wrong += t.wrong()
	w.Mistakes = append(w.Mistakes, t.mistakes...)
}

// mostShown is how many mistakes of a part, and members of a set, get a derivation or an input.
const mostShown = 40

// briefly returns the context for finding evidence. Evidence that takes longer is left out.
func (w *work) briefly() context.Context { return limit.Share(w.ctx, 0.02) }

// A key holds the right answers, as far as they have been asked for.
type key struct {
	g         *grammar.Grammar
	sets      map[int]*engine.Sets
	parsers   map[engine.Spec]*engine.Parser
	sentences []answer.String
}

func newKey(g *grammar.Grammar) *key {
	return &key{g: g, sets: map[int]*engine.Sets{}, parsers: map[engine.Spec]*engine.Parser{}}
}

func (w *work) setsAt(k int) (*engine.Sets, error) {
	if sets := w.sets[k]; sets != nil {
		return sets, nil
	}
	sets, err := engine.NewSets(w.ctx, w.g, k)
	w.sets[k] = sets
	return sets, err
}

func (w *work) parser(spec engine.Spec) (*engine.Parser, error) {
	if p := w.parsers[spec]; p != nil {
		return p, nil
	}
	p, err := engine.Build(w.ctx, w.g, spec)
	w.parsers[spec] = p
	return p, err
}

// CanMark reports whether the table of p is of a kind that can be marked: an LL table with
// lookahead whose rows are the grammar's nonterminals, perhaps in context, or an LR table.
func CanMark(p *engine.Parser) bool {
	if p.Produces() {
		rowsAreStates := p.Spec().Kind == engine.SimpleLL
		return p.ParseKind() == grammar.LeftParse && p.Spec().K > 0 && !p.HasPairs() && !rowsAreStates
	}
	return p.HasMachine()
}
