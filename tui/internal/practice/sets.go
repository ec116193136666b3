package practice

// The questions about FIRST and FOLLOW.

import (
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/mark"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/walk"
)

type setsQuiz struct {
	sets   *walk.Sets
	parser *engine.Parser
	given  int // how many sets are shown and not asked for
}

// OfSets asks for the FIRST and FOLLOW sets of the grammar of p.
func OfSets(s *walk.Sets, p *engine.Parser) Quiz { return &setsQuiz{sets: s, parser: p} }

func (z *setsQuiz) Len() int {
	return slices.IndexFunc(z.sets.All, func(set walk.Set) bool { return set.Kind == walk.RuleSet })
}

// Begin starts at FIRST of a rule's head, if it is the set of a rule that is selected.
// If a FOLLOW set is, the FIRST sets that it needs are given.
func (z *setsQuiz) Begin(isOpen func(int) bool) int {
	s, count := z.sets, z.Len()
	z.given = 0
	if s.All[s.Cursor.Set].Kind == walk.FollowSet {
		z.given = count / 2
	}
	s.Concealed = func(set int) bool { return set >= count || set >= z.given && isOpen(set) }
	if s.Cursor.Set < count {
		return s.Cursor.Set
	}
	return slices.IndexFunc(s.All, func(set walk.Set) bool { return set.Symbol == s.All[s.Cursor.Set].Symbol })
}

// End leaves the selection where the round began, so that the same one can be had again.
func (z *setsQuiz) End() {
	z.sets.Concealed = nil
	z.sets.Cursor = walk.MemberAt{Set: z.given}
}

func (z *setsQuiz) Ask(n int) *Question {
	if n < z.given {
		return nil
	}
	s, set := z.sets, z.sets.All[n]
	s.Cursor = walk.MemberAt{Set: n}
	asked := mark.Question{Topic: mark.First, K: s.K, Symbols: []grammar.Symbol{set.Symbol}}
	if set.Kind == walk.FollowSet {
		asked.Topic = mark.Follow
	}
	return &Question{
		Text:     scene.Format("What is %s?", s.Name(set)),
		Example:  "Type its members with commas between them. Write eps for ε, and $ for the end.",
		Solution: walk.Spell(s.Grammar).WholeSet(set.Members),
		Grammar:  s.Grammar,
		Mark:     marking(z.parser, asked),
	}
}
