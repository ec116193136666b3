package main

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/tui/draw"
)

func (a *app) checkCommand() *cobra.Command {
	var explain bool
	var maxK int
	c := &cobra.Command{
		Use: "check GRAMMAR", Short: "give every class with its least k, or with -p one parser's conflicts", Args: takes(1, 1),
		SuggestFor: []string{"classify", "conflicts", "explain", "analyze", "analyse"},
		Example:    "  llstep check abl\n  llstep check dangling-else -p lalr --explain",
		RunE: func(_ *cobra.Command, args []string) error {
			if a.parser != "" || explain {
				return a.checkParser(args, explain)
			}
			if a.given("lookahead") {
				return errors.New("-k is for one parser: add -p, or bound every class with --max-k")
			}
			if _, err := a.spec(); err != nil {
				return err
			}
			return a.checkClasses(args, maxK)
		},
	}
	c.Flags().BoolVar(&explain, "explain", false, "give each conflict's examples, cause and remedy")
	c.Flags().IntVar(&maxK, "max-k", 3, "the greatest `k` to try for each class")
	a.addParserFlags(c)
	a.addFormatFlags(c, documentFormats...)
	return c
}

func (a *app) checkClasses(args []string, maxK int) error {
	s, err := a.loadGrammar(args)
	if err != nil {
		return err
	}
	c, err := engine.Classify(a.command.Context(), s.Grammar, maxK)
	if err != nil {
		return err
	}
	if a.format == asJSON {
		return printJSON(a.out, describeClasses(s.Grammar, c))
	}
	var verdicts [][]string
	for _, v := range c.Verdicts {
		verdicts = append(verdicts, []string{v.Class(), string(v.Answer), v.Reason})
	}
	symbols, names := describeSymbols(s.Grammar), func(list []string) string { return cmp.Or(strings.Join(list, "  "), "none") }
	blocks := []draw.Block{
		grid(verdicts, draw.Column{Title: "class"}, draw.Column{Title: "verdict"}, draw.Column{Title: "why", Wraps: true}),
		grid([][]string{
			{"nullable", names(symbols.Nullable)}, {"useless", names(symbols.Useless)},
			{"left-recursive", names(symbols.LeftRecursive)}, {"cyclic", names(symbols.Cyclic)},
		}, draw.Column{}, draw.Column{Wraps: true}),
	}
	if c.Ambiguity != nil {
		blocks = append(blocks, draw.Ambiguity(s.Grammar, c.Ambiguity)...)
	}
	if ll1 := c.Verdicts[0]; a.format == asText && (ll1.Answer == engine.No || ll1.Spec.K > 1) {
		blocks = append(blocks, commandLine("To see why it is not LL(1):", a.again("llstep check", s, "-p", "sll", "-k", "1", "--explain")))
	}
	return a.print(blocks...)
}

// again writes a command on the same grammar, read in the same way.
func (a *app) again(command string, s *source, args ...string) string {
	words := []string{s.argument}
	for _, flag := range []string{"start", "epsilon", "notation"} {
		if a.given(flag) {
			words = append(words, "--"+flag, a.command.Flag(flag).Value.String())
		}
	}
	return shellLine(command, append(words, args...)...)
}

// commandLine offers a command, which is never wrapped so that it can be copied.
func commandLine(purpose, command string) draw.Block {
	return grid([][]string{{purpose}, {"  " + command}}, draw.Column{})
}

type symbolsJSON struct {
	Nullable      []string `json:"nullable"`
	Useless       []string `json:"useless"`
	LeftRecursive []string `json:"left_recursive"`
	Cyclic        []string `json:"cyclic"`
}

func describeSymbols(g *grammar.Grammar) symbolsJSON {
	useful := map[grammar.Symbol]bool{}
	for r, rule := range g.Rules() {
		for _, x := range rule.Body {
			useful[x] = useful[x] || g.Useful(grammar.RuleNumber(r))
		}
	}
	return symbolsJSON{
		symbolsWhere(g, g.Nullable), symbolsWhere(g, func(x grammar.Symbol) bool { return !useful[x] }),
		symbolsWhere(g, g.LeftRecursive), symbolsWhere(g, g.Cyclic),
	}
}

func symbolsWhere(g *grammar.Grammar, holds func(grammar.Symbol) bool) []string {
	return g.Names(slices.DeleteFunc(slices.Clone(g.Symbols()), func(x grammar.Symbol) bool { return !holds(x) }))
}

type classesJSON struct {
	Classes map[engine.Kind]verdictJSON `json:"classes"`
	symbolsJSON
	Ambiguous *stringJSON `json:"ambiguous"`
}

type verdictJSON struct {
	Verdict      engine.Answer `json:"verdict"`
	K            *int          `json:"k"`
	Q            **int         `json:"q,omitempty"` // there for LLP alone, and then null like k
	Reason       string        `json:"reason"`
	ByPrecedence bool          `json:"by_precedence,omitempty"`
}

func describeClasses(g *grammar.Grammar, c *engine.Classification) classesJSON {
	j := classesJSON{Classes: map[engine.Kind]verdictJSON{}, symbolsJSON: describeSymbols(g)}
	for _, v := range c.Verdicts {
		verdict, q := verdictJSON{Verdict: v.Answer, Reason: v.Reason, ByPrecedence: v.ByPrecedence}, (*int)(nil)
		if v.Answer == engine.Yes {
			verdict.K, q = &v.Spec.K, &v.Spec.Q
		}
		if v.Spec.Kind == engine.LLP {
			verdict.Q = &q
		}
		j.Classes[v.Spec.Kind] = verdict
	}
	if c.Ambiguity != nil {
		j.Ambiguous = new(g.Names(c.Ambiguity.Sentence))
	}
	return j
}
