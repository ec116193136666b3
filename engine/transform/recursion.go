package transform

// Removal of left recursion. Direct left recursion becomes right recursion:
//
//	A → Aα | β    becomes    A → βA',  A' → αA' | ε
//
// Indirect recursion is made direct first. Take the nonterminals A₁, …, Aₙ that
// begin with each other, in the order of the grammar. In the turn of Aᵢ, replace
// each leading Aⱼ with j < i by its alternatives, then remove the direct recursion.
// After that Aᵢ begins only with later ones. The result can be exponential in n.
//
// The textbook asks for a proper grammar, but less will do. The method fails only
// where recursion hides behind a nullable symbol, or where α ⇒* ε. So only the
// ε-rules that cause one of these go, and the cycles.

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
)

// A turnOrder says in which order the nonterminals of the grammar are A₁, …, Aₙ.
type turnOrder int

const (
	firstToLast turnOrder = iota
	lastToFirst
)

func (d *draft) leftRecursion() { d.removeLeftRecursion(firstToLast) }

func (d *draft) removeLeftRecursion(order turnOrder) {
	if !d.graphOf(d.snapshot().Grammar, beginsWith).hasCycle() {
		return
	}
	d.prepare("Useless rules were removed first.", d.reduce)
	d.prepare("The ε-rules that were in the way of removing left recursion were removed first.", func() {
		d.removeEmpty(d.snapshot(), d.inTheWay(d.snapshot().Grammar))
	})
	d.prepare("Cycles, in which a nonterminal derives just itself, were removed first.", d.removeCycles)
	d.turnRecursion(order)
}

// hasIndirectRecursion reports whether two nonterminals can each begin with the other.
func (d *draft) hasIndirectRecursion() bool {
	components := d.graphOf(d.snapshot().Grammar, beginsWith).components()
	slices.Sort(components)
	return len(slices.Compact(components)) < len(components)
}

// inTheWay returns the nullable symbols of α in each rule A → αXβ by which A is
// left-recursive, and those of β too if A ⇒⁺ A by it.
func (d *draft) inTheWay(g *grammar.Grammar) []grammar.Symbol {
	recursion := d.graphOf(g, beginsWith).components()
	cycle := d.graphOf(g, becomes).components()
	var symbols []grammar.Symbol
	for _, rule := range g.Rules()[1:] {
		hidden := 0 // the length of the longest α
		for i, x := range related(g, rule.Body, beginsWith) {
			if recursion[x] == recursion[rule.Head] {
				hidden = i
			}
		}
		symbols = append(symbols, rule.Body[:hidden]...)
		for i, x := range related(g, rule.Body, becomes) {
			if cycle[x] == cycle[rule.Head] {
				symbols = append(symbols, rule.Body[i+1:]...)
				break
			}
		}
	}
	return symbols
}

// turnRecursion needs a reduced grammar with nothing in the way.
func (d *draft) turnRecursion(order turnOrder) {
	s := d.snapshot()
	component := d.graphOf(s.Grammar, beginsWith).components()
	turns := map[int]map[*nonterminal]int{} // by component: the i of each Aᵢ that has had its turn
	nonterminals := slices.Clone(s.Nonterminals())
	if order == lastToFirst {
		slices.Reverse(nonterminals)
	}
	for _, x := range nonterminals {
		if !s.LeftRecursive(x) {
			continue
		}
		if turns[component[x]] == nil {
			turns[component[x]] = map[*nonterminal]int{}
		}
		a := d.nonterminal(s, x)
		turn := turns[component[x]]
		for b := d.earliestLeader(a, turn); b != nil; b = d.earliestLeader(a, turn) {
			d.substituteLeader(a, b)
			d.step("%s and %s can each begin with the other, "+
				"so where a rule of %[1]s begins with %[2]s, the alternatives of %[2]s take its place.", a.name, b.name)
		}
		d.turnDirectRecursion(a)
		turn[a] = len(turn) + 1
	}
	d.reduce()
}

// earliestLeader returns the Aⱼ with the least j that begins a rule of a, or nil.
func (d *draft) earliestLeader(a *nonterminal, turn map[*nonterminal]int) *nonterminal {
	var earliest *nonterminal
	for _, r := range d.alternatives(a) {
		if b := d.leader(r.Body); turn[b] > 0 && (earliest == nil || turn[b] < turn[earliest]) {
			earliest = b
		}
	}
	return earliest
}

// substituteLeader replaces b by its alternatives where it begins a rule of a.
func (d *draft) substituteLeader(a, b *nonterminal) {
	d.rewrite(a, func(r *rule) []body {
		if d.leader(r.Body) == b {
			return d.substitute(r.Body, 0)
		}
		return []body{r.Body}
	})
}

func (d *draft) turnDirectRecursion(a *nonterminal) {
	rules := d.alternatives(a)
	if !slices.ContainsFunc(rules, func(r *rule) bool { return d.leader(r.Body) == a }) {
		return
	}
	tail := d.declare(d.names.primed(a.name), a)
	var repeated []body
	for _, r := range rules {
		if d.leader(r.Body) == a {
			repeated = append(repeated, d.concat(r.Body[1:], body{tail.name}))
			d.remove(r)
		} else {
			d.replace(r, d.concat(r.Body, body{tail.name}))
		}
	}
	d.add(tail, nil, append(repeated, nil)...)
	d.step("%s is left-recursive, so %[1]s → %[1]s α | β becomes %[1]s → β %[2]s and %[2]s → α %[2]s | ε.", a.name, tail.name)
}
