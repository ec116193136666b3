package walk

// The report on FIRST_k and FOLLOW_k, and on the rounds that find them.

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/tui/internal/scene"
)

// SetsReport gives every set whole. If there is a method, the rounds of that come first.
func SetsReport(ctx context.Context, sets *engine.Sets, method engine.Method) (Document, error) {
	d := Document{Title: scene.Words(SetName("FIRST", sets.K) + " and " + SetName("FOLLOW", sets.K)), Grammar: sets.Grammar}
	var looks [2][]engine.Working
	if method != "" {
		first, follow, err := sets.Workings(ctx, method)
		if err != nil {
			return d, err
		}
		looks = [2][]engine.Working{FirstSet: first, FollowSet: follow}
	}
	d.compose = func(s *sheet) {
		if method != "" {
			s.rounds(sets, FirstSet, method, looks[FirstSet])
			s.rounds(sets, FollowSet, method, looks[FollowSet])
			if s.Bare {
				return
			}
			s.head(scene.Words("The finished sets"))
		}
		s.show(setsOfSymbols(sets))
		if !s.Bare || s.Data {
			s.show(setsOfRules(sets))
		}
	}
	return d, nil
}

var uselessSet = scene.Faint.Text("(useless)")

func setsOfSymbols(sets *engine.Sets) scene.Table {
	g, spell := sets.Grammar, Spell(sets.Grammar)
	columns := []scene.Column{{}, titled("nullable"), wrapping(SetName("FIRST", sets.K)), wrapping(SetName("FOLLOW", sets.K))}
	return rowByRow(columns, len(g.Nonterminals()), func(n int) []scene.Text {
		a := g.Nonterminals()[n]
		nullable := scene.Words("no")
		if g.Nullable(a) {
			nullable = scene.Words("yes")
		}
		if len(g.Alternatives(a)) == 0 {
			return []scene.Text{spell.Symbol(a), nullable, uselessSet, uselessSet}
		}
		return []scene.Text{spell.Symbol(a), nullable, spell.WholeSet(sets.First[a]), spell.WholeSet(sets.Follow[a])}
	})
}

func setsOfRules(sets *engine.Sets) scene.Table {
	g, spell := sets.Grammar, Spell(sets.Grammar)
	columns := []scene.Column{{Right: true}, wrapping("rule"), wrapping("lookahead set")}
	return rowByRow(columns, len(g.Rules())-1, func(n int) []scene.Text {
		r := grammar.RuleNumber(n + 1)
		if !g.Useful(r) {
			return []scene.Text{scene.Number(r), spell.Rule(r), uselessSet}
		}
		return []scene.Text{scene.Number(r), spell.Rule(r), spell.WholeSet(sets.Lookahead[r])}
	})
}

func (s *sheet) rounds(sets *engine.Sets, kind SetKind, method engine.Method, looks []engine.Working) {
	name := SetName(kind.name(), sets.K)
	switch {
	case method == engine.ByHand:
		s.head(scene.Words(name + " by hand"))
		s.say(scene.Words("Each round goes through the rules in order, and reads the sets as they stand."))
	case kind == FirstSet:
		s.head(scene.Words(name + " in rounds"))
		s.say(scene.Words("Each round reads only the one before. " +
			"A rule adds nothing while one of its symbols has an empty set, even if it begins with a terminal."))
	default:
		s.head(scene.Words(name + " in rounds"))
		s.say(scene.Words("Each round reads only the one before."))
	}
	s.show(roundsTable(sets.Grammar, name, looks, method))
}

// roundsTable has a row for each set that grows in a round.
func roundsTable(g *grammar.Grammar, setName string, looks []engine.Working, method engine.Method) scene.Table {
	spell := Spell(g)
	sofar := map[grammar.Symbol][][]grammar.Symbol{}
	var rows [][]scene.Text
	firstRound := 0
	if method == engine.ByHand {
		firstRound = looks[0].Round
	}
	for round := firstRound; len(looks) > 0; round++ {
		added := map[grammar.Symbol][]scene.Text{}
		var grown []grammar.Symbol
		for ; len(looks) > 0 && looks[0].Round == round; looks = looks[1:] {
			a := looks[0].Target
			if len(looks[0].Added) > 0 && added[a] == nil {
				grown = append(grown, a)
			}
			for _, y := range looks[0].Added {
				added[a] = append(added[a], spell.Member(y))
				sofar[a] = append(sofar[a], y)
			}
		}
		number := scene.Number(round)
		if len(grown) == 0 {
			rows = append(rows, []scene.Text{number, nil, nil, scene.Faint.Text("nothing")})
		}
		for _, a := range grown {
			slices.SortFunc(sofar[a], inDictionaryOrder)
			rows = append(rows, []scene.Text{number, spell.Symbol(a), spell.WholeSet(sofar[a]), scene.Join(added[a], ", ")})
			number = nil
		}
	}
	return scene.TableOf(rows, numbered("round"), titled("of"), wrapping(setName), wrapping("new"))
}

// inDictionaryOrder compares strings as a finished set lists them, with the end marker after every token.
func inDictionaryOrder(v, w []grammar.Symbol) int {
	rank := func(a grammar.Symbol) grammar.Symbol {
		if a == grammar.End {
			return math.MaxInt32
		}
		return a
	}
	return slices.CompareFunc(v, w, func(a, b grammar.Symbol) int { return cmp.Compare(rank(a), rank(b)) })
}
