package main

import (
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/tui/draw"
)

func (a *app) setsCommand() *cobra.Command {
	var k int
	var withRounds bool
	c := &cobra.Command{
		Use: "sets GRAMMAR", Short: "print nullable, FIRST, FOLLOW and each rule's lookahead set", Args: takes(1, 1),
		SuggestFor: []string{"first", "follow", "nullable", "predict"},
		Example:    "  llstep sets first2 -k 2 --rounds",
		RunE: func(c *cobra.Command, args []string) error {
			s, err := a.loadGrammar(args)
			if err != nil {
				return err
			}
			sets, err := engine.NewSets(c.Context(), s.Grammar, k)
			if err != nil {
				return err
			}
			var first, follow []engine.Round
			if withRounds {
				if first, follow, err = sets.Rounds(c.Context()); err != nil {
					return err
				}
			}
			if a.format == asJSON {
				return printJSON(a.out, describeSets(sets, first, follow))
			}
			const waiting = " A rule waits while one of its symbols has an empty set, even if it begins with a terminal."
			return a.print(slices.Concat(roundsReport(sets, "FIRST", waiting, first), roundsReport(sets, "FOLLOW", "", follow), setsReport(sets))...)
		},
	}
	c.Flags().IntVarP(&k, "lookahead", "k", 1, "the length `k` of the strings")
	c.Flags().BoolVar(&withRounds, "rounds", false, "show the iteration, round by round")
	a.addFormatFlags(c, documentFormats...)
	return c
}

func wholeSet(g *grammar.Grammar, set [][]grammar.Symbol) string { return draw.Set(g, set, len(set)) }

func setsReport(s *engine.Sets) []draw.Block {
	g := s.Grammar
	var symbols, rules [][]string
	for _, a := range g.Nonterminals() {
		nullable := map[bool]string{true: "yes", false: "no"}[g.Nullable(a)]
		if len(g.Alternatives(a)) == 0 {
			symbols = append(symbols, []string{g.Name(a), nullable, "(useless)", "(useless)"})
			continue
		}
		symbols = append(symbols, []string{g.Name(a), nullable, wholeSet(g, s.First[a]), wholeSet(g, s.Follow[a])})
	}
	for r := 1; r < len(g.Rules()); r++ {
		set := "(useless)"
		if g.Useful(grammar.RuleNumber(r)) {
			set = wholeSet(g, s.Lookahead[r])
		}
		rules = append(rules, []string{strconv.Itoa(r), g.SpellRule(grammar.RuleNumber(r)), set})
	}
	return []draw.Block{
		grid(symbols, draw.Column{}, draw.Column{Title: "nullable"},
			draw.Column{Title: draw.Subscript("FIRST", s.K), Wraps: true}, draw.Column{Title: draw.Subscript("FOLLOW", s.K), Wraps: true}),
		grid(rules, draw.Column{Right: true}, draw.Column{Title: "rule", Wraps: true}, draw.Column{Title: "lookahead set", Wraps: true}),
	}
}

// roundsReport has a row for each set that grows in a round.
func roundsReport(s *engine.Sets, name, method string, rounds []engine.Round) []draw.Block {
	if rounds == nil {
		return nil
	}
	g := s.Grammar
	var rows [][]string
	for i, round := range rounds {
		number := strconv.Itoa(i)
		for _, a := range g.Nonterminals() {
			var added []string
			for _, y := range round[a] {
				if i == 0 || !rounds[i-1].Has(a, y) {
					added = append(added, draw.Member(g, y))
				}
			}
			if len(added) > 0 {
				rows, number = append(rows, []string{number, g.Name(a), wholeSet(g, round[a]), strings.Join(added, ", ")}), ""
			}
		}
		if number != "" {
			rows = append(rows, []string{number, "", "", "nothing"})
		}
	}
	return []draw.Block{
		draw.Title(draw.Subscript(name, s.K) + " in rounds"), draw.Say("Each round reads only the one before." + method),
		grid(rows, draw.Column{Title: "round", Right: true}, draw.Column{Title: "of"}, draw.Column{Title: "set", Wraps: true}, draw.Column{Title: "new", Wraps: true}),
	}
}

type setsByName map[string][]stringJSON

type setsJSON struct {
	K            int             `json:"k"`
	Nullable     []string        `json:"nullable"`
	First        setsByName      `json:"first"`
	Follow       setsByName      `json:"follow"`
	Lookaheads   []lookaheadJSON `json:"lookaheads"`
	FirstRounds  []setsByName    `json:"first_rounds,omitempty"`
	FollowRounds []setsByName    `json:"follow_rounds,omitempty"`
}

type lookaheadJSON struct {
	Rule int          `json:"rule"`
	Set  []stringJSON `json:"set"`
}

func describeSets(s *engine.Sets, first, follow []engine.Round) setsJSON {
	g := s.Grammar
	byName := func(rounds ...engine.Round) (list []setsByName) {
		for _, round := range rounds {
			sets := setsByName{}
			for _, a := range g.Nonterminals() {
				sets[g.Name(a)] = stringsJSON(g, round[a])
			}
			list = append(list, sets)
		}
		return list
	}
	j := setsJSON{
		K: s.K, Nullable: symbolsWhere(g, g.Nullable), First: byName(s.First)[0], Follow: byName(s.Follow)[0],
		FirstRounds: byName(first...), FollowRounds: byName(follow...),
	}
	for r := 1; r < len(g.Rules()); r++ {
		j.Lookaheads = append(j.Lookaheads, lookaheadJSON{r, stringsJSON(g, s.Lookahead[r])})
	}
	return j
}
