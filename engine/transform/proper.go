package transform

// A proper grammar is reduced, has no cycle A ⇒⁺ A, and has no ε-rule but perhaps
// S → ε for a start symbol that is in no body.
//
// An ε-rule goes by giving every body each of its variants without nullable
// symbols: up to 2ⁿ for n of them. The cycles that are left consist of rules
// A → B. The nonterminals of one derive the same strings, so they are merged,
// in linear time.

import (
	"cmp"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
)

func (d *draft) proper() {
	d.reduce()
	d.removeAllEmpty()
	d.removeCycles()
}

func (d *draft) removeAllEmpty() {
	s := d.snapshot()
	var nullable []grammar.Symbol
	for _, rule := range s.Rules()[1:] {
		for _, x := range rule.Body {
			if s.Nullable(x) {
				nullable = append(nullable, x)
			}
		}
	}
	d.removeEmpty(s, nullable)
}

// An eraser takes ε out of the languages of some nonterminals.
type eraser struct {
	*draft
	s      *snapshot
	erased []bool // by symbol: it is to be nullable no longer
	solid  []bool // by symbol: it derives more than ε
}

// removeEmpty makes some nullable symbols of a reduced grammar non-nullable, and
// with them those from which they get their ε. Other ε-rules stay.
func (d *draft) removeEmpty(s *snapshot, nullable []grammar.Symbol) {
	if len(nullable) == 0 {
		return
	}
	e := eraser{
		draft: d, s: s,
		erased: d.graphOf(s.Grammar, emptyThrough).reach(nullable...),
		solid:  d.graphOf(s.Grammar, contains).inverse().reach(s.Terminals()...),
	}
	if start := d.declared.Start; e.losesEmpty(s.Start()) {
		d.add(d.declareStart(d.names.primed(start)), nil, body{start}, nil)
		d.step("ε is a sentence and %s is about to lose it, so the new start symbol %s keeps it.", start, d.declared.Start)
	}
	for _, a := range s.Nonterminals() {
		if e.solid[a] || !e.losesEmpty(a) {
			e.addVariants(a)
		}
	}
	e.dropEmptyRules()
}

// emptyThrough relates A to each symbol of a body of A that derives ε as a whole.
func emptyThrough(g *grammar.Grammar, body []grammar.Symbol) (from, to int) {
	if slices.ContainsFunc(body, func(x grammar.Symbol) bool { return !g.Nullable(x) }) {
		return 0, 0
	}
	return 0, len(body)
}

// losesEmpty is false for a start symbol that derives only ε: that just leaves the bodies.
func (e eraser) losesEmpty(a grammar.Symbol) bool {
	return e.erased[a] && (a != e.s.Start() || e.solid[a])
}

func (e eraser) addVariants(a grammar.Symbol) {
	var omitted roll
	e.rewrite(e.nonterminal(e.s, a), func(r *rule) []body {
		variants := e.variants(r.Body, &omitted)
		if e.losesEmpty(a) && len(r.Body) > 0 {
			return slices.DeleteFunc(variants, func(b body) bool { return len(b) == 0 })
		}
		return variants
	})
	e.step("%s can derive ε, so the rules of %s get their variants without %s.", omitted, e.s.Name(a), omitted.agree("it", "them"))
}

// variants returns what is left of b when each erased symbol is kept or omitted.
// One that derives only ε is always omitted.
func (e eraser) variants(b body, omitted *roll) []body {
	variants := []body{nil}
	for _, name := range b {
		e.spend(lookupUnits + visitUnits*len(variants))
		x, _ := e.s.Lookup(name)
		if !e.erased[x] {
			e.hold(32 * len(variants))
			for i := range variants {
				variants[i] = append(variants[i], name) // no two variants share an array
			}
			continue
		}
		if omitted.add(name); e.solid[x] {
			var both []body
			for _, v := range variants {
				both = append(both, e.concat(v, body{name}), v)
			}
			variants = e.unseen(both, map[string]bool{})
			checkSize(len(variants))
		}
	}
	return variants
}

func (e eraser) dropEmptyRules() {
	var heads roll
	for _, a := range e.s.Nonterminals() {
		if !e.losesEmpty(a) {
			continue
		}
		heads.add(e.s.Name(a))
		for _, r := range e.alternatives(e.nonterminal(e.s, a)) {
			if len(r.Body) == 0 || !e.solid[a] {
				e.remove(r)
			}
		}
	}
	e.step("No rule needs %s to derive ε any more, so the rules that give nothing but ε go.", heads)
}

// removeCycles needs a reduced grammar in which every cycle consists of rules A → B.
func (d *draft) removeCycles() {
	s := d.snapshot()
	component := d.graphOf(s.Grammar, becomes).components()
	members, users := map[int][]string{}, d.graphOf(s.Grammar, contains).inverse()
	var circles []int
	for _, a := range d.nonterminals() { // the start symbol is first, so it keeps its name
		if x, known := s.Lookup(a.name); known && s.Cyclic(x) {
			if members[component[x]] == nil {
				circles = append(circles, component[x])
			}
			members[component[x]] = append(members[component[x]], a.name)
		}
	}
	merged := map[string]string{}
	for _, c := range circles {
		var mentioning roll
		mentioning.add(members[c][0])
		for _, name := range members[c][1:] {
			merged[name] = members[c][0]
			x, _ := s.Lookup(name)
			for _, user := range users[x] {
				mentioning.add(s.Name(user))
			}
		}
		d.merge(members[c], mentioning.names, merged)
	}
}

// merge makes the first nonterminal of a circle do for all of it. users are those
// whose rules may change, and merged maps each name that is gone to its heir.
func (d *draft) merge(circle, users []string, merged map[string]string) {
	heir := d.byName[circle[0]]
	rename := func(r *rule) body {
		b := d.concat(r.Body)
		for i, x := range b {
			d.spend(lookupUnits)
			b[i] = cmp.Or(merged[x], x)
		}
		return b
	}
	var inherited []body
	for _, name := range circle[1:] {
		for _, r := range d.alternatives(d.byName[name]) {
			inherited = append(inherited, rename(r))
			d.remove(r)
		}
	}
	var rewritten roll
	for _, name := range users {
		rewritten.add(cmp.Or(merged[name], name))
	}
	for _, name := range rewritten.names {
		rules := d.alternatives(d.byName[name])
		d.rewrite(d.byName[name], func(r *rule) []body {
			bodies := []body{rename(r)}
			if name != heir.name {
				return bodies
			}
			if r == rules[len(rules)-1] {
				bodies = append(bodies, inherited...)
			}
			return slices.DeleteFunc(bodies, func(b body) bool { return slices.Equal(b, body{name}) })
		})
	}
	if len(circle) == 1 {
		d.step("%s → %[1]s derives nothing new, so it goes.", heir.name)
	} else {
		d.step("%s derive each other, and so the same strings: %s does for all of them.", list(circle), heir.name)
	}
}
