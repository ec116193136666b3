package transform

// The search for an LL(1) grammar. Some languages have none, so this is a
// heuristic: remove left recursion, factor, and then try to repair each
// nonterminal that still has a conflict.
//
// A repair goes in rounds. Each replaces a nonterminal that hides a common prefix
// by its alternatives, and factors again. That may never end, as with a dangling
// else, so a repair that has not worked within its bounds is taken back.

import (
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/look"
	"github.com/llstep/llstep/engine/limit"
)

const (
	// repairRounds bounds one repair. A round uncovers one level of the grammar.
	repairRounds = 12
	// repairRules bounds the rules that one repair may add.
	repairRules = 100
	// repairEffort bounds all repairs together to about a second. A round counts
	// the rules and symbols of the whole grammar, which it analyzes anew.
	repairEffort = 400_000
	// conflictsNamed bounds the notes on the conflicts that are left.
	conflictsNamed = 5
)

func (d *draft) ll1() {
	if len(d.diagnose().conflicts) == 0 {
		d.note("Nothing changed: the grammar is LL(1) already.")
		return
	}
	d.prepare("Useless rules were removed first.", d.reduce)
	d.leftRecursion()
	d.leftFactor()
	factored, m := d.checkpoint(), &mender{draft: d}
	now := m.repairAll()
	// A grammar that is not LL(1) anyway is not worth twice its size.
	if len(now.conflicts) > 0 && d.size > 2*factored.size {
		d.undo(factored)
		now = d.diagnose()
	}
	d.report(now)
}

// A diagnosis is a snapshot with its LL(1) conflicts.
type diagnosis struct {
	*snapshot
	sets      *look.Universe
	conflicts []grammar.Symbol // the nonterminals that have one
}

func (d *draft) diagnose() diagnosis {
	s := d.snapshot()
	dx := diagnosis{snapshot: s, sets: look.New(s.Grammar, 1, d.meter)}
	for _, a := range s.Nonterminals() {
		if dx.overlap(a, dx.sets.Lookahead) != look.Empty {
			dx.conflicts = append(dx.conflicts, a)
		}
	}
	return dx
}

// overlap returns the strings that are in the sets of two alternatives of a.
func (dx diagnosis) overlap(a grammar.Symbol, setOf func(grammar.RuleNumber) look.Set) look.Set {
	var sets []look.Set
	for _, r := range dx.Alternatives(a) {
		sets = append(sets, setOf(r))
	}
	return dx.sets.Overlap(sets)
}

func (dx diagnosis) first(r grammar.RuleNumber) look.Set { return dx.sets.FirstAfter(r, 0) }

func (dx diagnosis) meet(a, b look.Set) bool { return dx.sets.Intersection(a, b) != look.Empty }

// A mender repairs conflicts while its effort lasts.
type mender struct {
	*draft
	effort int
}

// repairAll goes round until no repair works, since one may clear the way for another.
func (m *mender) repairAll() diagnosis {
	now := m.diagnose()
	for progress := true; progress; {
		progress = false
		for _, name := range now.Names(now.conflicts) {
			if m.effort > repairEffort {
				return now
			}
			before := m.checkpoint()
			if after, ok := m.repair(now, name); ok {
				progress = progress || len(after.conflicts) < len(now.conflicts)
				now = after
			} else {
				m.undo(before)
			}
		}
	}
	return now
}

// repair reports whether it rid a nonterminal of its conflicts and made no new ones.
func (m *mender) repair(now diagnosis, name string) (diagnosis, bool) {
	maxSize := min(m.size+repairRules, limit.Rules-repairRules) // factoring needs room too
	others, known := map[string]bool{}, choices{}
	for _, a := range now.conflicts {
		others[now.Name(a)] = now.Name(a) != name
	}
	for round := 0; ; round++ {
		m.effort += len(now.conflicts)
		i := slices.IndexFunc(now.conflicts, func(a grammar.Symbol) bool { return !others[now.Name(a)] })
		if i < 0 {
			return now, true
		}
		if round == repairRounds || m.effort > repairEffort {
			return now, false
		}
		for _, rule := range now.Rules() {
			m.effort += 1 + len(rule.Body)
		}
		if !m.uncover(now, others, known, maxSize) {
			return now, false
		}
		m.factorAll(known)
		m.reduce()
		now = m.diagnose()
	}
}

// A site is a nonterminal in a body that is to be replaced by its alternatives.
type site struct {
	rule     grammar.RuleNumber
	position int
}

// uncover does the substitutions of one round, for the conflicts that are not
// those of others. It reports false if there are none to do, or too many.
func (m *mender) uncover(now diagnosis, others map[string]bool, known choices, maxSize int) bool {
	heights, before := m.heights(now.Grammar), len(m.steps)
	for _, a := range now.conflicts {
		if others[now.Name(a)] {
			continue
		}
		head := m.nonterminal(now.snapshot, a)
		known[m.keyOfSet(bodiesOf(m.alternatives(head)))] = head
		sites := now.leadingSites(a, heights)
		why := "%s may hide a prefix that alternatives of %s share, so its own alternatives take its place."
		if len(sites) == 0 {
			sites = m.followedSites(now, a)
			why = "One token cannot tell where %s ends in a rule of %s, so its own alternatives take its place."
		}
		for _, at := range sites {
			if r := now.rules[at.rule]; r.stands() {
				if !m.expand(r, at.position, maxSize) {
					return false
				}
				m.step(why, r.Body[at.position], r.Head)
			}
		}
	}
	return len(m.steps) > before
}

// expand replaces the nonterminal at position i of r by its alternatives, if the bounds allow it.
func (m *mender) expand(r *rule, i, maxSize int) bool {
	head := m.byName[r.Head]
	m.effort += len(m.alternatives(head))
	if m.effort > repairEffort || m.size+len(m.alternatives(m.byName[r.Body[i]])) > maxSize {
		return false
	}
	m.rewrite(head, func(other *rule) []body {
		if other == r {
			return m.substitute(r.Body, i)
		}
		return []body{other.Body}
	})
	return true
}

func bodiesOf(rules []*rule) []body {
	bodies := make([]body, len(rules))
	for i, r := range rules {
		bodies[i] = r.Body
	}
	return bodies
}

// leadingSites is for alternatives of a that can begin with the same token. It
// picks only the highest of their leading nonterminals, since these may turn out
// to begin with the lower ones, which then can be factored out whole.
func (dx diagnosis) leadingSites(a grammar.Symbol, heights []int) []site {
	shared, highest := dx.overlap(a, dx.first), 1
	var sites []site
	for _, r := range dx.Alternatives(a) {
		body := dx.Rule(r).Body
		if len(body) == 0 || !dx.meet(dx.first(r), shared) || heights[body[0]] < highest {
			continue
		}
		if heights[body[0]] > highest {
			sites, highest = nil, heights[body[0]]
		}
		sites = append(sites, site{r, 0})
	}
	return sites
}

// heights gives a terminal 0, and a nonterminal more than any symbol that it
// begins with. The grammar must not be left-recursive.
func (d *draft) heights(g *grammar.Grammar) []int {
	edges, heights := d.graphOf(g, beginsWith), make([]int, g.NumSymbols())
	var height func(x grammar.Symbol) int
	height = func(x grammar.Symbol) int {
		if heights[x] == 0 && !g.IsTerminal(x) {
			heights[x] = 1
			for _, y := range edges[x] {
				heights[x] = max(heights[x], 1+height(y))
			}
		}
		return heights[x]
	}
	for _, a := range g.Nonterminals() {
		height(a)
	}
	return heights
}

// followedSites is for a nullable a that can begin with a token that can also
// follow it. It picks where that token comes from: each X in a body αXβ that can
// end with a, while β can begin with the token.
func (d *draft) followedSites(dx diagnosis, a grammar.Symbol) []site {
	shared := dx.overlap(a, dx.sets.Lookahead)
	endsWithA := d.graphOf(dx.Grammar, endsWith).inverse().reach(a)
	var sites []site
	for r := grammar.RuleNumber(1); int(r) < len(dx.rules); r++ {
		for i, x := range dx.Rule(r).Body {
			if endsWithA[x] && dx.meet(dx.sets.FirstAfter(r, i+1), shared) {
				sites = append(sites, site{r, i})
			}
		}
	}
	return sites
}

func (d *draft) report(dx diagnosis) {
	if len(dx.conflicts) == 0 {
		d.note("The result is LL(1).")
		return
	}
	d.note("The result is not LL(1). That does not prove that the language has no LL(1) grammar.")
	named := min(len(dx.conflicts), conflictsNamed)
	for _, a := range dx.conflicts[:named] {
		d.note("%s", dx.explain(a))
	}
	if rest := dx.conflicts[named:]; len(rest) > 0 {
		d.note("There are also conflicts in %s.", list(dx.Names(rest)))
	}
}

// explain names a lookahead on which a has a conflict, two of the rules, and the cause.
func (dx diagnosis) explain(a grammar.Symbol) string {
	token := dx.sets.Strings(dx.overlap(a, dx.sets.Lookahead))[0]
	y := dx.sets.String(token)
	var rules, empty []*rule // those that apply on y; those that apply only by deriving ε
	for _, r := range dx.Alternatives(a) {
		if len(rules) < 2 && dx.sets.Has(dx.sets.Lookahead(r), y) {
			if rules = append(rules, dx.rules[r]); !dx.sets.Has(dx.first(r), y) {
				empty = append(empty, dx.rules[r])
			}
		}
	}
	cause := [...]string{
		"both can begin with %[1]s",
		"one can begin with %[1]s, and the other derives ε while %[1]s can follow %[2]s",
		"both derive ε, and %[1]s can follow %[2]s",
	}[len(empty)]
	return fmt.Sprintf("On lookahead %[1]s both %[3]s and %[4]s apply: "+cause+".", dx.Spell(token), dx.Name(a), rules[0], rules[1])
}
