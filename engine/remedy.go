package engine

// What to do about a conflict. Advice is a claim, so each piece is tried before it is given.

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/witness"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
)

// advise words the remedy, as clauses between semicolons.
func (e *explainer) advise(f *finding) {
	var clauses []string
	switch {
	case e.HasPairs():
		clauses = []string{e.adviseOnStores(f)}
	case f.Cause == Ambiguous:
		clauses = []string{
			"no k helps: rewrite the grammar so that one tree is left",
			e.rewriting(f), e.preference(f), e.precedence(f),
		}
	case f.Cause == LeftRecursion:
		clauses = []string{e.blameRecursion(f.Cell), e.rewriting(f), e.otherParser(f)}
	case f.Cause == NeedsContext:
		clauses = []string{f.recommendRelative() + ": " + e.blameContext(f)}
	case f.Cause == NeedsLookahead:
		clauses = e.adviseOnLookahead(f)
	case f.Cause == UnboundedLookahead:
		clauses = []string{"no k helps: " + spellPump(e.g, f.pump), e.rewriting(f), e.otherParser(f)}
	default:
		clauses = []string{e.admitIgnorance(f), e.rewriting(f), e.otherParser(f)}
	}
	f.Remedy = strings.Join(slices.DeleteFunc(clauses, func(clause string) bool { return clause == "" }), "; ")
}

// recommendRelative names the parser that lacks the conflict.
func (f *finding) recommendRelative() string {
	s := f.settledBy.spec
	f.Instead = &s
	if f.settledBy.Deterministic() {
		return s.Title() + " has no such conflict"
	}
	return s.Title() + " has no such conflict, though it has others"
}

func (e *explainer) admitIgnorance(f *finding) string {
	tried := fmt.Sprintf("no lookahead up to k = %d removes it", f.triedK)
	if e.spec.Kind == SimpleLL { // its cells are compared by their items alone
		tried = fmt.Sprintf("at every k up to %d, these actions still conflict in a state with the same items", f.triedK)
	}
	if f.triedK == e.spec.K {
		tried = "a larger k could not be tried within the limits"
	}
	return tried + ", and no sentence was found whose two trees part here"
}

// adviseOnLookahead names the k that settles a cell. If other conflicts stay at that k, it
// says whether a larger one removes those too, since otherwise to raise k leads nowhere.
func (e *explainer) adviseOnLookahead(f *finding) []string {
	advice := e.blameLookahead(f) + ": " + f.recommendRelative()
	if f.settledBy.Deterministic() {
		return []string{advice, e.rewriting(f)}
	}
	hopeless := "this cell alone " + e.blameLookahead(f) + ", but no k removes every conflict, since "
	if a := leftRecursive(e.g); a != grammar.NoSymbol && e.Produces() && !e.runsOnCover() {
		f.Instead = nil
		return []string{e.rewriting(f), hopeless + e.g.Name(a) + " is left-recursive", e.otherParser(f)}
	}
	if w := e.twoTreesLeft(); w != nil {
		f.Instead = nil
		return []string{e.rewriting(f), hopeless + "the sentence " + e.g.Spell(w.Sentence) + " has two trees"}
	}
	fits, triedK := e.fitsWithLookahead(f.settledBy.spec.K)
	if fits != nil {
		f.Instead = new(fits.spec)
		return []string{advice, fits.spec.Title() + " has no conflict at all", e.rewriting(f)}
	}
	f.Instead = nil
	advice += fmt.Sprintf(", and no k up to %d removes them all", triedK)
	return []string{advice, e.rewriting(f), e.otherParser(f)}
}

// fitsWithLookahead looks from some k upward for a relative without any conflict. If it finds
// none, it returns the greatest k at which the parser is known to have one.
func (e *explainer) fitsWithLookahead(from int) (fits *relative, triedK int) {
	triedK = from - 1
	for k := from; k <= max(from, farK); k++ {
		own, canonical := e.withLookahead(k)
		for _, s := range []Spec{own, canonical} {
			if r := e.relative(s); r != nil && r.Deterministic() {
				return r, k
			}
		}
		if e.relative(own) == nil && e.relative(canonical) == nil {
			break
		}
		triedK = k
		if k >= e.usualK() && len(e.g.Rules()) >= manyRules {
			break
		}
	}
	return nil, triedK
}

// twoTreesLeft returns a sentence of which the parser can build two trees, whatever
// precedence has settled. It is nil if none is found.
func (e *explainer) twoTreesLeft() *Ambiguity {
	if e.spec.Kind.construction().usesPrecedence && len(e.g.Definition().Precedence) > 0 {
		return e.unsettledAmbiguity()
	}
	return e.overview().ambiguity
}

func (e *explainer) blameLookahead(f *finding) string {
	k := f.settledBy.spec.K
	if own, _ := e.withLookahead(k); own.Kind != f.settledBy.spec.Kind {
		return fmt.Sprintf("needs k = %d and more context", k)
	}
	return fmt.Sprintf("needs k = %d", k)
}

func (e *explainer) blameRecursion(cell pdt.Cell) string {
	if e.runsOnCover() {
		return "no k helps, since the cover that this parser runs on is left-recursive"
	}
	return fmt.Sprintf("no k helps, since %s is left-recursive", e.g.Name(e.Heading(cell.Row).Nonterminal))
}

// blameContext says what this parser runs together that its relative keeps apart.
func (e *explainer) blameContext(f *finding) string {
	basis := f.Cell.Actions[len(f.Cell.Actions)-1].Reason.Basis
	switch {
	case e.spec.Kind == SimpleLL:
		return "it also looks at the entry below the top"
	case basis == pdt.Blind:
		return "its states tell what lies on the stack"
	case basis == pdt.Follow && e.Produces():
		return e.blameFollow([]grammar.Symbol{e.Heading(f.Cell.Row).Nonterminal})
	case basis == pdt.Follow && f.settledBy.spec.Kind == LALR:
		// An action that no sentence takes here has its lookahead from FOLLOW alone.
		var heads []grammar.Symbol
		for _, example := range f.Examples {
			if head := e.g.Rule(example.Action.Reason.Item.Rule).Head; !example.Found && !slices.Contains(heads, head) {
				heads = append(heads, head)
			}
		}
		return e.blameFollow(heads)
	}
	return e.blameMerging(f.Cell, f.settledBy.Parser)
}

func (e *explainer) blameFollow(heads []grammar.Symbol) string {
	var sets []string
	for _, a := range heads {
		sets = append(sets, "FOLLOW("+e.g.Name(a)+")")
	}
	switch len(heads) {
	case 0:
		return "it takes its lookaheads from the states, and not from FOLLOW"
	case 1:
		return fmt.Sprintf("the conflict comes from %s, which mixes the places where %s is used", sets[0], e.g.Name(heads[0]))
	}
	return fmt.Sprintf("the conflict comes from %s, each of which mixes the places where its symbol is used",
		joinWithAnd(sets))
}

func (e *explainer) blameMerging(cell pdt.Cell, canonical *Parser) string {
	const mostListed = 6
	states := []pdt.State{e.Heading(cell.Row).State}
	for _, a := range cell.Actions {
		if a.Kind == pdt.Produce && len(a.Push) > 0 {
			states = append(states, a.Push[len(a.Push)-1].State)
		}
	}
	merged := e.mergedFrom(canonical)
	i := slices.IndexFunc(states, func(q pdt.State) bool { return len(merged[q]) > 1 })
	if i < 0 {
		return "the conflict comes from merging states"
	}
	var numbers []string
	for _, q := range merged[states[i]] {
		numbers = append(numbers, strconv.Itoa(int(q)))
	}
	if len(numbers) > mostListed {
		numbers = append(numbers[:mostListed], fmt.Sprintf("%d more", len(numbers)-mostListed))
	}
	return "the conflict comes from merging states " + joinWithAnd(numbers) + " of that parser"
}

func joinWithAnd(words []string) string {
	last := len(words) - 1
	if last == 0 {
		return words[0]
	}
	return strings.Join(words[:last], ", ") + " and " + words[last]
}

// spellPump words a proof that no lookahead is enough.
func spellPump(g *grammar.Grammar, p *witness.Pump) string {
	spell := func(before, again, after []grammar.Symbol) string {
		words := g.Names(before)
		switch len(again) {
		case 0:
		case 1:
			words = append(words, g.Name(again[0])+"ⁿ")
		default:
			words = append(words, "("+strings.Join(g.Names(again), " ")+")ⁿ")
		}
		return strings.Join(append(words, g.Names(after)...), " ")
	}
	where := "at the start of the input"
	if read := spell(p.Before, p.Again, p.After); read != "" {
		where = "after reading " + read
	}
	return fmt.Sprintf("for every n, %s, two actions of this cell each lead to a sentence that goes on with %s",
		where, spell(p.Ahead.Stem, p.Ahead.Loop, nil))
}

func (e *explainer) adviseOnStores(f *finding) string {
	fault := "the pair does not fix the top of the stack"
	if f.Cause == ShortStore {
		fault = "the original cut leaves a store that is used up before the token is read"
	}
	if f.Cause == UnknownCause { // the sequential parser knows its stack, and so keeps the places apart
		f.Cause = NeedsContext
	}
	if better := e.betterLLP(); better != nil {
		instead := *better
		f.Instead = &instead
		return fault + "; " + e.recommend(instead)
	}
	instead := e.sequential()
	f.Instead = &instead
	return fmt.Sprintf("%s, and no q and k up to %d were found that work; the sequential %s parser has no conflict",
		fault, usualMaxK, instead.Title())
}

// searchUnsettledAmbiguity looks for two trees with the precedence declarations in force.
func (e *explainer) searchUnsettledAmbiguity() *Ambiguity {
	ctx := limit.Share(e.ctx, 0.2)
	p, err := construct(ctx, e.g, Spec{Kind: LALR, K: 1})
	if err != nil {
		return nil
	}
	return p.findAmbiguity(ctx)
}

// An overview is what a short classification says of the whole grammar.
type overview struct {
	ambiguity *Ambiguity
	works     *Parser // the simplest without a conflict
	complete  bool    // whether every parser could be tried
}

func surveyGrammar(ctx context.Context, g *grammar.Grammar) (o overview) {
	o.ambiguity = findAmbiguity(ctx, g)
	var candidates []Spec
	if len(g.Definition().Precedence) > 0 {
		candidates = append(candidates, Spec{Kind: LALR, K: 1})
	}
	if o.ambiguity == nil {
		candidates = append(candidates, preferred...)
	}
	if leftRecursive(g) != grammar.NoSymbol {
		candidates = slices.DeleteFunc(candidates, isTopDown)
	}
	t := trial{ctx: ctx, g: g}
	o.works, _ = t.first(candidates) // Explain reports a context that has ended
	o.complete = len(t.tooLarge) == 0
	return o
}

// otherParser recommends a parser without a conflict, or says why there is none.
func (e *explainer) otherParser(f *finding) string {
	switch o := e.overview(); {
	case o.works != nil:
		instead := o.works.spec
		f.Instead = &instead
		return instead.Title() + " has no conflict on the grammar as it is"
	case o.ambiguity != nil:
		return fmt.Sprintf("no other parser is free of conflicts, since the sentence %s has two trees",
			e.g.Spell(o.ambiguity.Sentence))
	case o.complete:
		return fmt.Sprintf("every parser up to k = %d has conflicts on this grammar", usualMaxK)
	}
	return ""
}
