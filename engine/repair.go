package engine

// The repair of a rejected input by one token.
//
// Each insertion, deletion and replacement at the first wrong token, or at the one before
// it, is tried by running the parser from shortly before that place. The one with which
// the parser gets furthest is kept, if that is far enough. Only a window of the input is
// run, so the cost does not grow with what follows.

import (
	"context"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/general"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
)

const (
	// goodMany is how many tokens after the wrong one a repair must let the parser read.
	goodMany = 10
	// How many tokens after the wrong one a trial is given, without and with a search.
	firstWindow  = 2000
	searchWindow = 40
	// shortPrefix is the most tokens before the wrong one that a search goes over again.
	shortPrefix = 40
	// hintShare is the part of a budget that goes to what a message can do without.
	hintShare = 0.1
	// entryCost is the work of copying one entry of a stack.
	entryCost = 4
)

// A Repair changes one token of an input. It inserts, deletes, or does both and so replaces.
type Repair struct {
	Token   int            // where, from 0
	Deletes bool           // whether that token is taken out
	Inserts grammar.Symbol // the terminal that is put there, or grammar.NoSymbol
	// Accepted is set if the parser accepts the repaired input.
	Accepted bool
	// Reach is a position in the input as it was, up to which the parser then reads.
	Reach int
}

// Repair returns a repair of a rejected input, after which the parser accepts or reads at
// least ten tokens past the wrong one. It is nil if none was found in a fraction of a second's
// work, and for a run that has been lost by a choice at a fork.
func (r *Run) Repair() *Repair {
	if r.Accepted() || r.chosen || r.rejection.Diverted || r.onlyFirst && r.rejection.Loops || r.parser.refusal != nil {
		return nil
	}
	if !r.triedRepairs {
		r.triedRepairs = true
		// At the limit, the best so far has been checked as well as any.
		_ = r.parser.do(limit.Share(context.Background(), hintShare), "trying repairs", r.findRepair)
	}
	return r.repair
}

func (r *Run) findRepair(m *work.Meter) {
	wrong := r.rejection.Token
	unaffected := max(0, wrong-1-r.parser.spec.K) // up to here, no lookahead has seen a token that may change
	r.tryRepairs(r.configAt(unaffected), firstWindow, true, m)
	if r.onlyFirst || r.parser.Deterministic() || r.repair != nil && r.repair.Accepted {
		return
	}
	if wrong <= shortPrefix {
		unaffected = 0
	}
	r.tryRepairs(r.configAt(unaffected), searchWindow, false, m)
}

// configAt returns the first configuration at a position, or the last if the run ends before it.
func (r *Run) configAt(position int) pdt.Config {
	c := r.parser.initial(r.input.Tokens)
	for _, a := range r.Computation() {
		if c.Position == position || a.Recovers() {
			break
		}
		c.Apply(a)
	}
	return c
}

// candidates lists the repairs to try, the likelier first.
func (r *Run) candidates() []Repair {
	wrong := r.rejection.Token
	errorToken := r.parser.ErrorToken()
	var list []Repair
	add := func(token int, deletes bool, terminals []grammar.Symbol) {
		if token < 0 || deletes && (token == len(r.input.Tokens) || r.input.Tokens[token] == grammar.NoSymbol) {
			return // what follows a stray is not known, so nothing can be said of taking it out
		}
		for _, a := range terminals {
			if a == grammar.NoSymbol || a != grammar.End && a != errorToken {
				list = append(list, Repair{Token: token, Deletes: deletes, Inserts: a})
			}
		}
	}
	nothing := []grammar.Symbol{grammar.NoSymbol}
	add(wrong, false, r.rejection.Possible)
	add(wrong, true, nothing)
	add(wrong, true, r.rejection.Possible)
	add(wrong-1, true, nothing)
	add(wrong-1, true, r.parser.g.Terminals())
	add(wrong-1, false, r.parser.g.Terminals())
	return list
}

// tryRepairs runs each candidate from a configuration, and keeps the best.
func (r *Run) tryRepairs(from pdt.Config, window int, onlyFirst bool, m *work.Meter) {
	p, w := r.parser, r.input.Tokens
	start := max(0, from.Position-p.spec.Q-1) // an LLP parser looks back
	end := min(len(w), r.rejection.Token+window)
	// A parser without states reads anything, so only its accepting says something.
	readsOnlyPrefixes := p.Produces() || p.HasPairs() || p.HasMachine()
	for _, repair := range r.candidates() {
		repaired := repair.apply(w[start:end], start)
		m.Spend(work.Steps, entryCost*(len(from.Stack)+len(repaired)))
		c := pdt.Config{Stack: from.Stack, Input: repaired, Position: from.Position - start}
		var trial general.Computation
		if onlyFirst {
			trial = general.First(p.table, c, m)
		} else {
			trial = general.Find(p.table, c, m)
		}
		repair.Accepted = trial.Accepted && end == len(w)
		repair.Reach = end - (len(repaired) - trial.Last.Position)
		if end < len(w) { // the lookahead must not have seen the end of the window
			repair.Reach = min(repair.Reach, end-p.spec.K)
		}
		if repair.Accepted {
			r.repair = &repair
			return
		}
		goesOn := readsOnlyPrefixes && repair.Reach > r.rejection.Token+goodMany
		if goesOn && (r.repair == nil || repair.Reach > r.repair.Reach) {
			r.repair = &repair
		}
	}
}

// apply returns a repaired copy of the part of an input that begins at an offset.
func (repair Repair) apply(part []grammar.Symbol, offset int) []grammar.Symbol {
	before := part[:repair.Token-offset]
	after := part[repair.Token-offset:]
	if repair.Deletes {
		after = after[1:]
	}
	if repair.Inserts == grammar.NoSymbol {
		return slices.Concat(before, after)
	}
	return slices.Concat(before, []grammar.Symbol{repair.Inserts}, after)
}
