// Package witness finds shortest derivations that show a lookahead in place:
// why a string is in a FIRST or FOLLOW set, and a sentence on which a parser
// takes a given action. For a conflict it also finds an input that reaches it, a
// sentence whose two trees part there, or a proof that no lookahead settles it.
package witness

import (
	"math"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/work"
)

// progress is how many symbols of the lookahead y have been derived. Once all
// have, anything may follow. A y that ends with the end marker is only finished
// by that marker, which no rule derives.
type progress int

// A cost is the length of a derived string, and then the number of rules used.
type cost int64

const (
	tokenCost cost = 1 << 24
	ruleCost  cost = 1
	// No program can spell yacc's token error, so an example does without it where a few more tokens will do.
	errorCost      = 8 * tokenCost
	never     cost = math.MaxInt64 / 4
)

// plus stays below never for finite costs, however large: a derivation that is too
// long to write must reach a limit, and not pass for none.
func (c cost) plus(d cost) cost {
	if c == never || d == never {
		return never
	}
	return min(c+d, never-1)
}

// Yields knows, for each symbol X and progress from ≤ to, the cheapest derivation
// from X that takes y from the one to the other. This is the intersection of the
// grammar with the automaton of yΣ*, and costs |G|·|y|³ for each sweep.
type Yields struct {
	g     *grammar.Grammar
	y     []grammar.Symbol
	done  progress
	meter *work.Meter
	best  []yield
}

type yield struct {
	cost cost
	rule grammar.RuleNumber
}

// NewYields computes the cheapest derivations for the lookahead y.
func NewYields(g *grammar.Grammar, y []grammar.Symbol, m *work.Meter) *Yields {
	d := &Yields{g: g, y: y, done: progress(len(y)), meter: m}
	size := g.NumSymbols() * (len(y) + 1) * (len(y) + 1)
	m.Spend(work.Search, 16*size)
	d.best = slices.Repeat([]yield{{cost: never}}, size)
	for a := grammar.End; g.IsTerminal(a); a++ {
		d.at(a, d.done, d.done).cost = tokenCost
	}
	if a, found := g.Lookup("error"); found && g.IsTerminal(a) && g.Definition().Yacc {
		d.at(a, d.done, d.done).cost = errorCost
	}
	for i, a := range y {
		d.at(a, progress(i), progress(i+1)).cost = tokenCost
	}
	for changed := true; changed; {
		changed = false
		for r := grammar.RuleNumber(len(g.Rules()) - 1); r > 0; r-- {
			for from := progress(0); from <= d.done && g.Useful(r); from++ {
				for to, c := range d.along(g.Rule(r).Body, from) {
					if best := d.at(g.Rule(r).Head, from, progress(to)); c.plus(ruleCost) < best.cost {
						*best = yield{c.plus(ruleCost), r}
						changed = true
					}
				}
			}
		}
	}
	return d
}

func (d *Yields) at(x grammar.Symbol, from, to progress) *yield {
	n := int(d.done) + 1
	return &d.best[(int(x)*n+int(from))*n+int(to)]
}

// along returns, for each progress, the cost of getting there over some symbols.
func (d *Yields) along(symbols []grammar.Symbol, from progress) []cost {
	d.meter.Spend(work.Search, (40+4*len(d.y)*len(d.y))*(1+len(symbols)))
	costs := slices.Repeat([]cost{never}, int(d.done)+1)
	costs[from] = 0
	for _, x := range symbols {
		for to := d.done; to >= from; to-- {
			best := never
			for via := from; via <= to; via++ {
				best = min(best, costs[via].plus(d.at(x, via, to).cost))
			}
			costs[to] = best
		}
	}
	return costs
}

// ShortestRule returns the first rule of a shortest derivation from a nonterminal.
func (d *Yields) ShortestRule(a grammar.Symbol) grammar.RuleNumber {
	return d.at(a, d.done, d.done).rule
}

// shortest returns the cost of some symbols with no demand on what they derive.
func (d *Yields) shortest(symbols []grammar.Symbol) (c cost) {
	for _, x := range symbols {
		c = c.plus(d.at(x, d.done, d.done).cost)
	}
	return c
}

// trees returns the cheapest derivations from some symbols.
func (d *Yields) trees(symbols []grammar.Symbol, from, to progress) []*grammar.Tree {
	trees := make([]*grammar.Tree, len(symbols))
	for i, x := range slices.Backward(symbols) {
		d.meter.Hold(work.Search, nodeBytes)
		before := d.along(symbols[:i], from)
		via := from
		for p := from; p <= to; p++ {
			if before[p].plus(d.at(x, p, to).cost) < before[via].plus(d.at(x, via, to).cost) {
				via = p
			}
		}
		trees[i] = &grammar.Tree{Symbol: x, Rule: d.at(x, via, to).rule}
		if !d.g.IsTerminal(x) {
			trees[i].Adopt(d.trees(d.g.Rule(trees[i].Rule).Body, via, to))
		}
		to = via
	}
	return trees
}

// Tree returns a cheapest derivation from x of a string that begins with y, or
// nil. If y ends with the end marker, the string is all the rest of y.
func (d *Yields) Tree(x grammar.Symbol) *grammar.Tree {
	if d.at(x, 0, d.goal()).cost == never {
		return nil
	}
	return d.trees([]grammar.Symbol{x}, 0, d.goal())[0]
}

// goal is the progress that a whole sentence must make.
func (d *Yields) goal() progress {
	if d.done > 0 && d.y[d.done-1] == grammar.End {
		return d.done - 1
	}
	return d.done
}
