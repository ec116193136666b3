package transform

// Left factoring puts a choice off until the input can tell:
//
//	A → αβ₁ | … | αβₙ    becomes    A → αA',  A' → β₁ | … | βₙ
//
// where these are all the alternatives with one first symbol, and α is their
// longest common prefix. A' is then factored in its turn. A rule is rewritten at
// most once for each of its symbols.

import (
	"slices"
)

func (d *draft) leftFactor() { d.factorAll(nil) }

// A choices map holds nonterminals by the key of a set of bodies that derive just what they do.
type choices map[string]*nonterminal

// factorAll factors every nonterminal. If known is not nil, a choice that a
// nonterminal already stands for gets no new one.
func (d *draft) factorAll(known choices) {
	for _, a := range d.nonterminals() {
		d.dropRepeats(a)
		d.factor(a, known)
	}
}

// dropRepeats comes first, or A → α | α would only become A' → ε | ε.
func (d *draft) dropRepeats(a *nonterminal) {
	seen := map[string]bool{}
	for _, r := range d.alternatives(a) {
		if len(d.unseen([]body{r.Body}, seen)) == 0 {
			d.remove(r)
			d.step("%s is there twice, and once is enough.", r)
		}
	}
}

func (d *draft) factor(a *nonterminal, known choices) {
	for _, group := range d.byFirstSymbol(a) {
		if len(group) < 2 {
			continue
		}
		alpha, betas := d.split(group)
		d.remove(group...)
		if b := d.knownChoice(known, alpha, betas); b != nil {
			d.add(a, group[0], d.concat(alpha, body{b.name}))
			d.step("%d alternatives of %s begin with %s, and what follows is just what %s derives.", len(group), a.name, spell(alpha), b.name)
			continue
		}
		b := d.declare(d.names.primed(a.name), a)
		d.add(a, group[0], d.concat(alpha, body{b.name}))
		d.add(b, nil, betas...)
		d.step("%d alternatives of %s begin with %s, so the choice between them is put off to the new %s.", len(group), a.name, spell(alpha), b.name)
		if known != nil {
			known[d.keyOfSet(betas)] = b
		}
		d.factor(b, known)
	}
}

// byFirstSymbol groups the rules of a that are not empty, in their order.
func (d *draft) byFirstSymbol(a *nonterminal) [][]*rule {
	var groups [][]*rule
	index := map[string]int{}
	for _, r := range d.alternatives(a) {
		if len(r.Body) == 0 {
			continue
		}
		d.spend(2 * lookupUnits)
		i, met := index[r.Body[0]]
		if !met {
			i, index[r.Body[0]], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], r)
	}
	return groups
}

// split returns the longest common prefix of some rules, and what follows it in each, ε last.
func (d *draft) split(group []*rule) (alpha body, betas []body) {
	alpha = group[0].Body
	for _, r := range group[1:] {
		n := 0
		for n < min(len(alpha), len(r.Body)) && alpha[n] == r.Body[n] {
			n++
		}
		d.spend(visitUnits * n)
		alpha = alpha[:n]
	}
	for _, r := range group {
		if len(r.Body) > len(alpha) {
			betas = append(betas, r.Body[len(alpha):])
		}
	}
	if len(betas) < len(group) {
		betas = append(betas, nil)
	}
	return alpha, betas
}

// knownChoice returns a nonterminal B that derives just what the betas do, or
// nil. α must hold a terminal: B may be A itself, and A → αA has to get somewhere.
func (d *draft) knownChoice(known choices, alpha body, betas []body) *nonterminal {
	if known == nil || !slices.ContainsFunc(alpha, func(x string) bool { return d.byName[x] == nil }) {
		return nil
	}
	if b := known[d.keyOfSet(betas)]; b != nil && len(d.alternatives(b)) > 0 {
		return b
	}
	return nil
}

func (d *draft) keyOfSet(bodies []body) string {
	keys := make(body, len(bodies))
	for i, b := range bodies {
		keys[i] = d.key(b)
	}
	slices.Sort(keys)
	return d.key(keys)
}
