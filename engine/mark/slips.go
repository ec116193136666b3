package mark

// Why a set is wrong. Its equation is worked again, from the student's own earlier sets
// and by each wrong method in turn, to see what gives exactly the student's answer.

import (
	"cmp"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/mark/internal/answer"
)

type questionKey struct {
	topic   Topic
	k       int
	symbols word
	rule    grammar.RuleNumber
}

func keyOf(q Question) questionKey { return questionKey{q.Topic, q.K, wordOf(q.Symbols), q.Rule} }

// A belief is a set as the student has it.
type belief struct {
	of  Question
	set wordSet
}

// beliefs are the sets at one k: the true ones, and the student's where those differ.
type beliefs struct {
	sets  *engine.Sets
	wrong map[questionKey]belief
}

func (w *work) beliefsAt(k int) (*beliefs, error) {
	if w.beliefs[k] == nil {
		sets, err := w.setsAt(k)
		if err != nil {
			return nil, err
		}
		w.beliefs[k] = &beliefs{sets: sets, wrong: map[questionKey]belief{}}
	}
	return w.beliefs[k], nil
}

func (b *beliefs) truth(q Question) wordSet {
	g := b.sets.Grammar
	switch {
	case q.Topic == Nullable:
		return nullableAmong(g, q.Symbols, g.Nullable)
	case q.Topic == Lookahead:
		return setOf(b.sets.Lookahead[q.Rule])
	case q.Topic == Follow:
		return setOf(b.sets.Follow[q.Symbols[0]])
	case len(q.Symbols) != 1:
		return (&working{beliefs: b}).firstOfString(q.Symbols)
	case g.IsTerminal(q.Symbols[0]):
		return wordSet{wordOf(q.Symbols): true}
	}
	return setOf(b.sets.First[q.Symbols[0]])
}

func nullableAmong(g *grammar.Grammar, among []grammar.Symbol, isNullable func(grammar.Symbol) bool) wordSet {
	if len(among) == 0 {
		among = g.Nonterminals()
	}
	set := wordSet{}
	for _, a := range among {
		if isNullable(a) {
			set[wordOf(answer.String{a})] = true
		}
	}
	return set
}

// A working is one attempt to get a student's answer.
type working struct {
	*beliefs
	slip    Slip
	assumed map[questionKey]belief // the wrong sets that it may read
	used    []Question             // those that it has read
	// The set being worked out may occur in its own equation.
	own    questionKey
	ownSet wordSet
}

func (w *working) read(topic Topic, x grammar.Symbol) wordSet {
	q := Question{Topic: topic, K: w.sets.K, Symbols: answer.String{x}}
	if w.ownSet != nil && keyOf(q) == w.own {
		return w.ownSet
	}
	assumed, isWrong := w.assumed[keyOf(q)]
	if !isWrong {
		return w.truth(q)
	}
	if !slices.ContainsFunc(w.used, func(used Question) bool { return keyOf(used) == keyOf(q) }) {
		w.used = append(w.used, q)
	}
	return assumed.set
}

// solve returns the least solution of the equation of one set.
func (w *working) solve(q Question) wordSet {
	w.own = keyOf(q)
	w.ownSet = wordSet{}
	for {
		size := len(w.ownSet)
		w.ownSet.add(w.rightSide(q))
		if len(w.ownSet) == size {
			return w.ownSet
		}
	}
}

func (w *working) rightSide(q Question) wordSet {
	g := w.sets.Grammar
	switch q.Topic {
	case Nullable:
		return nullableAmong(g, q.Symbols, w.vanishes)
	case Lookahead:
		return w.inContext(g.Rule(q.Rule).Body, g.Rule(q.Rule).Head)
	case Follow:
		return w.follow(q.Symbols[0])
	}
	set := wordSet{}
	if len(q.Symbols) != 1 || g.IsTerminal(q.Symbols[0]) {
		set.add(w.firstOfString(q.Symbols))
	} else {
		for _, r := range g.Alternatives(q.Symbols[0]) {
			set.add(w.firstOfString(g.Rule(r).Body))
		}
	}
	if w.slip == EpsilonLeftOut {
		delete(set, epsilon)
	}
	return set
}

func (w *working) vanishes(a grammar.Symbol) bool {
	g := w.sets.Grammar
	return slices.ContainsFunc(g.Alternatives(a), func(r grammar.RuleNumber) bool {
		body := g.Rule(r).Body
		if w.slip == OnlyEpsilonRules {
			return len(body) == 0
		}
		return !slices.ContainsFunc(body, func(x grammar.Symbol) bool {
			return g.IsTerminal(x) || len(w.read(Nullable, x)) == 0
		})
	})
}

// firstOfString is FIRST_k(X₁) ⊕ … ⊕ FIRST_k(Xₙ), but for the slip.
func (w *working) firstOfString(symbols answer.String) wordSet {
	k := w.sets.K
	product := wordSet{epsilon: true}
	for i, x := range symbols {
		if w.slip != PassesNonNullable && !hasIncomplete(product, k) {
			break
		}
		first := w.read(First, x)
		switch {
		case w.slip == StopsAtNullable && i == 0 && len(symbols) > 1:
			return w.stoppedAt(first, symbols)
		case w.slip == PassesNonNullable:
			product.add(first.without(wordSet{epsilon: true}))
			if !first[epsilon] {
				delete(product, epsilon)
			}
		default:
			product = product.then(first, k)
		}
	}
	if w.slip == EpsilonTooSoon && len(symbols) > 0 && w.read(First, symbols[0])[epsilon] {
		product[epsilon] = true
	}
	return product
}

func hasIncomplete(set wordSet, k int) bool {
	for y := range set {
		if !y.isComplete(k) {
			return true
		}
	}
	return false
}

// stoppedAt is what a student gets who looks at the first symbol alone, and yet knows
// whether the whole string can vanish.
func (w *working) stoppedAt(first wordSet, symbols answer.String) wordSet {
	g := w.sets.Grammar
	if slices.ContainsFunc(symbols, func(x grammar.Symbol) bool { return !g.Nullable(x) }) {
		return first.without(wordSet{epsilon: true})
	}
	return first
}

// follow joins FIRST_k(β FOLLOW_k(B)) over the rules B → αAβ.
func (w *working) follow(a grammar.Symbol) wordSet {
	g, set := w.sets.Grammar, wordSet{}
	if a == g.Start() && w.slip != NoEndMarker {
		set[end] = true
	}
	for r, rule := range g.Rules() {
		for i, x := range rule.Body {
			if x == a && r > 0 && g.Useful(grammar.RuleNumber(r)) {
				set.add(w.inContext(rule.Body[i+1:], rule.Head))
			}
		}
	}
	return set
}

// inContext is FIRST_k(β FOLLOW_k(head)), but for the slip.
func (w *working) inContext(beta answer.String, head grammar.Symbol) wordSet {
	first := w.firstOfString(beta)
	switch {
	case w.slip == NeverInherits, w.slip == StopsAtNullable && len(beta) > 0:
		return first.without(wordSet{epsilon: true})
	case w.slip == EpsilonInFollow && len(beta) > 0:
		return first
	case w.slip == AlwaysInherits:
		first = first.without(nil)
		first[epsilon] = true
	case !hasIncomplete(first, w.sets.K):
		return first
	}
	return first.then(w.read(Follow, head), w.sets.K)
}

// slipsOf lists the wrong methods for each kind of set, the likeliest first.
var slipsOf = map[Topic][]Slip{
	Nullable:  {OnlyEpsilonRules},
	First:     {EpsilonLeftOut, EpsilonTooSoon, StopsAtNullable, PassesNonNullable},
	Follow:    {NoEndMarker, EpsilonInFollow, StopsAtNullable, NeverInherits, AlwaysInherits, PassesNonNullable},
	Lookahead: {NeverInherits, StopsAtNullable, AlwaysInherits},
}

// explains reports whether a method gives a student's set, and from which wrong sets.
func (b *beliefs) explains(q Question, slip Slip, assumed map[questionKey]belief) ([]Question, bool) {
	w := &working{beliefs: b, slip: slip, assumed: assumed}
	solution := w.solve(q)
	return w.used, solution.equal(b.wrong[keyOf(q)].set)
}

// isSmall reports whether the equations are quick to work many times over.
func (b *beliefs) isSmall() bool {
	const most = 2000
	size := len(b.sets.Grammar.Rules())
	for _, set := range slices.Concat(b.sets.First, b.sets.Follow) {
		size += len(set) * b.sets.K
	}
	return size <= most
}

// diagnose tells the mistakes at one k that follow from others from those that are
// original, and looks for the slip behind these. A mistake follows only from ones that
// are already placed, so that two cannot excuse each other.
func (b *beliefs) diagnose(mistakes []Mistake, k int) {
	var open []*Mistake
	for i, m := range mistakes {
		if _, given := b.wrong[keyOf(m.Of)]; given && m.Of.K == k && len(open) < mostShown && b.isSmall() {
			open = append(open, &mistakes[i])
		}
	}
	slices.SortStableFunc(open, func(m, n *Mistake) int { // so that the order of the student's lines decides nothing
		p, q := m.Of, n.Of
		return cmp.Or(cmp.Compare(p.Topic, q.Topic), cmp.Compare(len(p.Symbols), len(q.Symbols)),
			slices.Compare(p.Symbols, q.Symbols), cmp.Compare(p.Rule, q.Rule))
	})
	placed := map[questionKey]belief{}
	for len(open) > 0 {
		at := slices.IndexFunc(open, func(m *Mistake) bool {
			used, follows := b.explains(m.Of, NoSlip, placed)
			if follows {
				m.Follows = used
			}
			return follows
		})
		if at < 0 {
			at = max(0, slices.IndexFunc(open, func(m *Mistake) bool {
				_, follows := b.explains(m.Of, NoSlip, b.wrong)
				return !follows
			}))
			open[at].Slip = b.slip(open[at], placed)
		}
		placed[keyOf(open[at].Of)] = b.wrong[keyOf(open[at].Of)]
		open = slices.Delete(open, at, at+1)
	}
}

func (b *beliefs) slip(m *Mistake, placed map[questionKey]belief) Slip {
	given, truth := b.wrong[keyOf(m.Of)].set, b.truth(m.Of)
	if m.Of.Topic == Follow && given[epsilon] {
		markers := wordSet{epsilon: true, end: true}
		if given.without(markers).equal(truth.without(markers)) && (truth[end] || !given[end]) {
			return EpsilonInFollow
		}
	}
	for _, slip := range slipsOf[m.Of.Topic] {
		if (&working{beliefs: b, slip: slip}).solve(m.Of).equal(truth) {
			continue // the grammar gives no occasion for it here
		}
		for _, assumed := range []map[questionKey]belief{nil, placed} {
			if _, explains := b.explains(m.Of, slip, assumed); explains && (b.sets.K == 1 || slip == NoEndMarker) {
				return slip
			}
		}
	}
	return NoSlip
}
