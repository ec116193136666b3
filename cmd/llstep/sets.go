package main

import (
	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/tui/report"
)

func setsCommand(a *app) *cobra.Command {
	c := &cobra.Command{
		Use:        "sets GRAMMAR",
		Short:      "print nullable, FIRST, FOLLOW and each rule's lookahead set",
		Args:       takes(1, 1),
		SuggestFor: []string{"first", "follow", "nullable", "predict"},
		Example:    "  llstep sets expr-ll1\n  llstep sets expr-ll1 --rounds\n  llstep sets first2 -k 2",
	}
	k := c.Flags().IntP("lookahead", "k", 1, "give the sets for `k` tokens of lookahead")
	withRounds := c.Flags().Bool("rounds", false, "show how the sets grow, round by round")
	addSharedFlags(c, "method")
	a.addFormatFlags(c, documentFormats(report.CSV)...)
	c.RunE = func(_ *cobra.Command, args []string) error {
		if a.asked.Method == engine.ByHand && a.format == asJSON {
			a.note("JSON always has the strict rounds, in which each reads only the one before")
		}
		s, err := a.loadGrammar(args)
		if err != nil {
			return err
		}
		return printSets(a, s.Grammar, *k, *withRounds || a.asked.Method != "")
	}
	return c
}

func printSets(a *app, g *grammar.Grammar, k int, withRounds bool) error {
	ctx := a.command.Context()
	sets, err := engine.NewSets(ctx, g, k)
	if err != nil {
		return err
	}
	if a.format != asJSON && withRounds {
		return a.printMade(report.Rounds(ctx, sets, a.asked.Method))
	}
	if a.format != asJSON {
		return a.print(report.Sets(sets))
	}
	j := describeSets(sets)
	if withRounds {
		first, follow, err := sets.Rounds(ctx)
		if err != nil {
			return err
		}
		j.FirstRounds = describeRounds(sets, first)
		j.FollowRounds = describeRounds(sets, follow)
	}
	return printJSON(a.out, j)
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

func describeSets(s *engine.Sets) setsJSON {
	g := s.Grammar
	j := setsJSON{K: s.K, Nullable: symbolsWhere(g, g.Nullable), First: byName(s, s.First), Follow: byName(s, s.Follow)}
	for r := 1; r < len(g.Rules()); r++ {
		j.Lookaheads = append(j.Lookaheads, lookaheadJSON{r, stringsJSON(g, s.Lookahead[r])})
	}
	return j
}

func describeRounds(s *engine.Sets, rounds []engine.Round) []setsByName {
	var list []setsByName
	for _, round := range rounds {
		list = append(list, byName(s, round))
	}
	return list
}

func byName(s *engine.Sets, round engine.Round) setsByName {
	sets := setsByName{}
	for _, a := range s.Grammar.Nonterminals() {
		sets[s.Grammar.Name(a)] = stringsJSON(s.Grammar, round[a])
	}
	return sets
}
