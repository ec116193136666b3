package look

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/work"
)

// First returns FIRST_k(X₁…Xₙ) = FIRST_k(X₁) ⊕ … ⊕ FIRST_k(Xₙ).
func (u *Universe) First(symbols ...grammar.Symbol) Set {
	if u.first == nil {
		u.first = u.solveFirst()
	}
	return u.product(u.first, symbols)
}

// FirstAfter returns FIRST_k of the body of a useful rule from position dot on.
func (u *Universe) FirstAfter(r grammar.RuleNumber, dot int) Set {
	if u.firstOfBodySuffix == nil {
		u.firstOfBodySuffix = make([][]Set, len(u.Grammar.Rules()))
	}
	if u.firstOfBodySuffix[r] == nil {
		body := u.Grammar.Rule(r).Body
		sets := make([]Set, len(body)+1)
		sets[len(body)] = Unit
		for i, x := range slices.Backward(body) {
			sets[i] = u.Concat(u.First(x), sets[i+1])
		}
		u.firstOfBodySuffix[r] = sets
	}
	return u.firstOfBodySuffix[r][dot]
}

// Follow returns FOLLOW_k(a).
func (u *Universe) Follow(a grammar.Symbol) Set {
	if u.follow == nil {
		u.follow = u.solveFollow()
	}
	return u.follow[a]
}

// Lookahead returns FIRST_k(ω FOLLOW_k(A)) for the useful rule A → ω.
func (u *Universe) Lookahead(r grammar.RuleNumber) Set {
	return u.Concat(u.FirstAfter(r, 0), u.Follow(u.Grammar.Rule(r).Head))
}

func (u *Universe) product(sets []Set, symbols []grammar.Symbol) Set {
	product := Unit
	for i := range symbols {
		product = u.Concat(product, sets[u.nth(symbols, i)])
	}
	return product
}

// firstOfTerminals gives each terminal a the set {k:a}, and each nonterminal ∅.
func (u *Universe) firstOfTerminals() []Set {
	sets := make([]Set, u.Grammar.NumSymbols())
	for a := grammar.End; u.Grammar.IsTerminal(a); a++ {
		sets[a] = u.Singleton(u.Append(Epsilon, a))
	}
	return sets
}

// solveFirst finds the least sets with FIRST_k(A) ⊇ FIRST_k(ω) for each rule
// A → ω. It visits a rule again only when a set in its body has grown.
func (u *Universe) solveFirst() []Set {
	g, first := u.Grammar, u.firstOfTerminals()
	uses, queued := make([][]grammar.RuleNumber, g.NumSymbols()), make([]bool, len(g.Rules()))
	queue := u.usefulRules()
	slices.Reverse(queue) // grammars are written from the top down, and FIRST flows up
	for _, r := range queue {
		queued[r] = true
		for _, x := range g.Rule(r).Body {
			uses[x] = append(uses[x], r)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		rule := g.Rule(queue[0])
		queued[queue[0]] = false
		u.Meter.Spend(work.Strings, 20+4*len(rule.Body))
		grown := u.Union(first[rule.Head], u.product(first, rule.Body))
		if grown == first[rule.Head] {
			continue
		}
		first[rule.Head] = grown
		for _, r := range uses[rule.Head] {
			if !queued[r] {
				queued[r], queue = true, append(queue, r)
			}
		}
	}
	return first
}

// solveFollow finds the least sets with FOLLOW_k(S') = {$} and
// FOLLOW_k(B) ⊇ FIRST_k(β) ⊕ FOLLOW_k(A) for each rule A → αBβ.
func (u *Universe) solveFollow() []Set {
	system := u.NewSystem(u.Grammar.NumSymbols())
	u.eachUse(func(a, b grammar.Symbol, beta Set) { system.Include(Variable(b), beta, Variable(a)) })
	return system.Solve(u.followOfStart())
}

func (u *Universe) followOfStart() []Set {
	sets := make([]Set, u.Grammar.NumSymbols())
	sets[u.Grammar.Rule(0).Head], sets[u.Grammar.Start()] = u.EndSet(), u.EndSet()
	return sets
}

// eachUse calls f(A, B, FIRST_k(β)) for each useful rule A → αBβ.
func (u *Universe) eachUse(f func(a, b grammar.Symbol, beta Set)) {
	for _, r := range u.usefulRules() {
		rule := u.Grammar.Rule(r)
		for i, b := range rule.Body {
			if !u.Grammar.IsTerminal(b) {
				f(rule.Head, b, u.FirstAfter(r, i+1))
			}
		}
	}
}

func (u *Universe) usefulRules() []grammar.RuleNumber {
	var rules []grammar.RuleNumber
	for r := range grammar.RuleNumber(len(u.Grammar.Rules())) {
		if u.Grammar.Useful(r) {
			rules = append(rules, r)
		}
	}
	return rules
}
