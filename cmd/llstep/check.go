package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/tui/report"
)

// usualMaxK is as far as check looks for a least k, unless it is told otherwise.
const usualMaxK = 3

func checkCommand(a *app) *cobra.Command {
	c := &cobra.Command{
		Use:   "check GRAMMAR",
		Short: "say whether it is LL(k), LR(k) or ambiguous, and explain its conflicts",
		Long: `Say which classes the grammar is in, such as LL(k) and LALR(k), each with its
least k. With -p, list the conflicts of that one parser, and exit with 1 if it
has any. --explain then says why each is there, and what you can do about it.`,
		Args:       takes(1, 1),
		SuggestFor: []string{"classify", "conflicts", "explain", "analyze", "analyse"},
		Example:    "  llstep check expr\n  llstep check expr -p sll1\n  llstep check dangling-else -p lalr1 --explain",
	}
	addSharedFlags(c, "parser")
	explain := c.Flags().Bool("explain", false, "give each conflict's examples, cause and remedy")
	maxK := c.Flags().Int("max-k", usualMaxK, "the greatest `k` to try for each class")
	a.addFormatFlags(c, documentFormats()...)
	c.RunE = func(_ *cobra.Command, args []string) error {
		if a.asked.Parser.Kind != "" || *explain {
			if a.given("max-k") {
				a.note("--max-k bounds the list of classes, and is ignored for one parser: give that its k with -k")
			}
			return printConflicts(a, args, *explain)
		}
		if a.given("lookahead") {
			return errors.New("-k is for one parser: add -p, or bound every class with --max-k")
		}
		if *maxK < 0 {
			return fmt.Errorf("--max-k is a length, and cannot be %d", *maxK)
		}
		return printClasses(a, args, *maxK)
	}
	return c
}

func printClasses(a *app, args []string, maxK int) error {
	s, err := a.loadGrammar(args)
	if err != nil {
		return err
	}
	c, err := engine.Classify(a.command.Context(), s.Grammar, maxK)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(c.Verdicts, func(v engine.Verdict) bool { return v.Answer == engine.Unknown }) {
		a.note("a larger --budget may decide the classes that are unknown")
	}
	if slices.ContainsFunc(c.Verdicts, func(v engine.Verdict) bool { return v.Answer == engine.Yes && v.Spec.K > 1 }) {
		a.noteGeneratorsConflicts(s)
	}
	if a.format == asJSON {
		return printJSON(a.out, describeClasses(s.Grammar, c))
	}
	return a.print(report.Classes(s.Grammar, c, a.offers(s).inReport(a.format)))
}

type classesJSON struct {
	Classes       map[engine.Kind]verdictJSON `json:"classes"`
	Nullable      []string                    `json:"nullable"`
	Useless       []string                    `json:"useless"`
	LeftRecursive []string                    `json:"left_recursive"`
	Cyclic        []string                    `json:"cyclic"`
	Ambiguous     *stringJSON                 `json:"ambiguous"`
}

type verdictJSON struct {
	Verdict      engine.Answer `json:"verdict"`
	K            *int          `json:"k"`
	Q            **int         `json:"q,omitempty"` // there only for a class with a lookback, and then null like k
	Reason       string        `json:"reason"`
	ByPrecedence bool          `json:"by_precedence,omitempty"`
}

func describeClasses(g *grammar.Grammar, c *engine.Classification) classesJSON {
	j := classesJSON{
		Classes:       map[engine.Kind]verdictJSON{},
		Nullable:      symbolsWhere(g, g.Nullable),
		Useless:       g.Names(g.Useless()),
		LeftRecursive: symbolsWhere(g, g.LeftRecursive),
		Cyclic:        symbolsWhere(g, g.Cyclic),
	}
	for _, v := range c.Verdicts {
		j.Classes[v.Spec.Kind] = describeVerdict(v)
	}
	if c.Ambiguity != nil {
		j.Ambiguous = new(g.Names(c.Ambiguity.Sentence))
	}
	return j
}

func describeVerdict(v engine.Verdict) verdictJSON {
	j := verdictJSON{Verdict: v.Answer, Reason: v.Reason, ByPrecedence: v.ByPrecedence}
	var q *int
	if v.Answer == engine.Yes {
		j.K = &v.Spec.K
		q = &v.Spec.Q
	}
	if v.Spec.Kind.HasLookback() {
		j.Q = &q
	}
	return j
}
