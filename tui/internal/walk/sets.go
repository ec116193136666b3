package walk

// FIRST_k, FOLLOW_k and each rule's lookahead set, with a cursor that can ask why.

import (
	"context"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/tui/internal/scene"
)

// A SetKind says which of the three kinds of set one is.
type SetKind uint8

// The kinds of set.
const (
	FirstSet SetKind = iota
	FollowSet
	RuleSet // the lookahead set of a rule
)

// A Set is one of the sets of a grammar.
type Set struct {
	Kind    SetKind
	Symbol  grammar.Symbol     // the nonterminal, or the head of the rule
	Rule    grammar.RuleNumber // for a rule's set
	Members [][]grammar.Symbol
}

// Sets is the picture of all the sets of a grammar at one k.
type Sets struct {
	*engine.Sets
	// All holds FIRST of each useful nonterminal, then FOLLOW of each, then the set of each useful rule.
	All       []Set
	Cursor    MemberAt
	Concealed func(set int) bool // the sets that a student is still to find; may be nil

	nonterminals int
	inUse        int // the set that the run's next step uses, or -1
	candidates   [RuleSet + 1][][]grammar.Symbol
	texts        map[int]scene.Text          // of the sets that do not have the cursor
	widths       map[scene.Room][2]int       // that the two tables would like
	equations    map[setKey][]engine.Working // the last round's looks; nil until they are found
}

type setKey struct {
	kind   SetKind
	symbol grammar.Symbol
}

// NewSets computes the sets of g.
func NewSets(ctx context.Context, g *grammar.Grammar, k int) (*Sets, error) {
	sets, err := engine.NewSets(ctx, g, k)
	if err != nil {
		return nil, err
	}
	s := &Sets{Sets: sets, inUse: -1, texts: map[int]scene.Text{}, widths: map[scene.Room][2]int{}}
	for kind, bySymbol := range [][][][]grammar.Symbol{FirstSet: sets.First, FollowSet: sets.Follow} {
		for _, a := range g.Nonterminals() {
			if len(g.Alternatives(a)) > 0 {
				s.All = append(s.All, Set{Kind: SetKind(kind), Symbol: a, Members: bySymbol[a]})
			}
		}
	}
	s.nonterminals = len(s.All) / 2
	for r := grammar.RuleNumber(1); int(r) < len(g.Rules()); r++ {
		if g.Useful(r) {
			s.All = append(s.All, Set{Kind: RuleSet, Symbol: g.Rule(r).Head, Rule: r, Members: sets.Lookahead[r]})
		}
	}
	if len(g.Rules()) <= measured {
		_ = s.findEquations(limit.Share(ctx, 0.02)) // they are found again if someone asks why
	}
	return s, nil
}

// findEquations keeps the last round of the computation, in which every rule gives all that it can.
func (s *Sets) findEquations(ctx context.Context) error {
	if s.equations != nil {
		return nil
	}
	first, follow, err := s.Workings(ctx, engine.ByHand)
	if err != nil {
		return err
	}
	s.equations = map[setKey][]engine.Working{}
	for kind, looks := range [][]engine.Working{FirstSet: first, FollowSet: follow} {
		for _, look := range looks {
			if look.Round == looks[len(looks)-1].Round || look.Rule == 0 {
				key := setKey{SetKind(kind), look.Target}
				s.equations[key] = append(s.equations[key], look)
			}
		}
	}
	return nil
}

// Outsiders returns some strings that are not in a set: the members of other sets of its kind,
// and at k = 1 every token.
func (s *Sets) Outsiders(set int) [][]grammar.Symbol {
	const most = 200
	kind := s.All[set].Kind
	if s.candidates[kind] == nil {
		add := func(y []grammar.Symbol) {
			if len(s.candidates[kind]) < most && IndexOf(s.candidates[kind], y) < 0 {
				s.candidates[kind] = append(s.candidates[kind], y)
			}
		}
		for _, a := range s.Grammar.Terminals() {
			if s.K == 1 {
				add([]grammar.Symbol{a})
			}
		}
		for _, other := range s.All {
			for i := 0; other.Kind == kind && i < len(other.Members) && len(s.candidates[kind]) < most; i++ {
				add(other.Members[i])
			}
		}
		add(nil)
		add([]grammar.Symbol{grammar.End})
	}
	return slices.DeleteFunc(slices.Clone(s.candidates[kind]), func(y []grammar.Symbol) bool {
		return IndexOf(s.All[set].Members, y) >= 0
	})
}

// At returns the string under the cursor, and whether it is in its set.
func (s *Sets) At() (y []grammar.Symbol, isMember bool) {
	members := s.All[s.Cursor.Set].Members
	if s.Cursor.Member < len(members) {
		return members[s.Cursor.Member], true
	}
	return s.Outsiders(s.Cursor.Set)[s.Cursor.Member-len(members)], false
}

// MoveCursor moves the cursor by sets and by members, and on to the strings that are none.
func (s *Sets) MoveCursor(sets, members int) {
	if sets != 0 {
		s.Cursor = MemberAt{Set: max(0, min(s.Cursor.Set+sets, len(s.All)-1))}
	}
	if members != 0 {
		count := len(s.All[s.Cursor.Set].Members) + len(s.Outsiders(s.Cursor.Set))
		s.Cursor.Member = (s.Cursor.Member + members + count) % count
	}
}

// Follow moves the cursor to the set that the next step of a run uses, if it uses one.
func (s *Sets) Follow(r *Run) {
	s.inUse = -1
	next := r.Upcoming()
	if next == nil || len(next.Output()) == 0 {
		return
	}
	rule := next.Output()[0]
	s.inUse = slices.IndexFunc(s.All, func(set Set) bool {
		if r.Parser().ParseKind() == grammar.RightParse {
			return set.Kind == FollowSet && set.Symbol == s.Grammar.Rule(rule).Head
		}
		return set.Rule == rule
	})
	s.Cursor = MemberAt{s.inUse, max(0, IndexOf(s.All[s.inUse].Members, r.Config().Lookahead(s.K)))}
}

// Name writes FIRST(A), FOLLOW(A) or "the lookahead set of rule 3".
func (s *Sets) Name(set Set) scene.Text {
	if set.Kind == RuleSet {
		return scene.Format("the lookahead set of rule %s", scene.Number(set.Rule))
	}
	return setOf(set.Kind.name(), s.K, Spell(s.Grammar).Symbol(set.Symbol))
}

func (k SetKind) name() string { return [...]string{FirstSet: "FIRST", FollowSet: "FOLLOW"}[k] }

// Meaning says what it is for y to be in a set, or not to be in it.
func (s *Sets) Meaning(set Set, y []grammar.Symbol, isMember bool) scene.Text {
	spell := Spell(s.Grammar)
	a, text := spell.Symbol(set.Symbol), spell.Member(y)
	ends := len(y) > 0 && y[len(y)-1] == grammar.End
	if ends && len(y) == 1 {
		text = scene.Words("the end of the input")
	} else if ends {
		text = spell.String(y[:len(y)-1]).Add(" and then the end of the input")
	}
	can := scene.Words("can")
	if !isMember {
		can = scene.Words("can never")
	}
	switch {
	case set.Kind == FirstSet && ends:
		return scene.Words("no symbol derives the end marker, so it is in no FIRST set")
	case set.Kind != FirstSet && len(y) == 0:
		return scene.Words("something always comes next, if only the end marker, so ε is never in such a set")
	case set.Kind != FirstSet && !ends && len(y) < s.K:
		return scene.Words("a string of such a set is shorter than k only if it ends with the end marker")
	case set.Kind == RuleSet:
		return scene.Format("when rule %s is used, what comes next %s be %s", scene.Number(set.Rule), can, text)
	case set.Kind == FollowSet:
		return scene.Format("in a string that the start symbol derives, %s %s be followed by %s", a, can, text)
	case len(y) < s.K:
		return scene.Format("%s %s derive exactly %s", a, can, text)
	}
	return scene.Format("what %s derives %s begin with %s", a, can, text)
}

// Derive shows that y is a member of a set.
func (s *Sets) Derive(ctx context.Context, set Set, y []grammar.Symbol) (engine.Chain, error) {
	switch set.Kind {
	case FirstSet:
		return s.WhyFirst(ctx, set.Symbol, y)
	case FollowSet:
		return s.WhyFollow(ctx, set.Symbol, y)
	}
	return s.WhyLookahead(ctx, set.Rule, y)
}

// Why explains the string under the cursor: by a derivation if it is in its set, and
// otherwise by all that the rules give to the set.
func (s *Sets) Why(ctx context.Context) (Page, error) {
	set, spell := s.All[s.Cursor.Set], Spell(s.Grammar)
	y, isMember := s.At()
	meaning := scene.Paragraph(s.Meaning(set, y, isMember).Sentence())
	if isMember {
		chain, err := s.Derive(ctx, set, y)
		return Page{scene.Format("Why is %s in %s?", spell.String(y), s.Name(set)),
			[]scene.Block{spell.Chain(chain), meaning}}, err
	}
	if err := s.findEquations(ctx); err != nil {
		return Page{}, err
	}
	sources := map[SetKind]string{
		FirstSet:  "Only the rules of %s add to it, and none of them gives %s:",
		FollowSet: "Only the places where %s is used add to it, and none of them gives %s:",
		RuleSet:   "It is made of the rule's body and of what can follow %s, and that does not give %s:",
	}[set.Kind]
	return Page{scene.Format("Why is %s not in %s?", spell.String(y), s.Name(set)), []scene.Block{
		scene.Paragraph(scene.Format(sources, spell.Symbol(set.Symbol), spell.String(y))), s.equationTable(set), meaning,
		scene.Paragraph(scene.Faint.Text(joinMeaning(s.K))),
	}}, nil
}
