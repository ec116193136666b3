package grammar

import (
	"errors"
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine/internal/origin"
	"github.com/llstep/llstep/engine/limit"
)

// A Definition is a grammar by name. Only Rules is required.
//
// Reading a file for another tool sets the last three fields. You can copy or clear them, but
// what a Lexer and a Bison hold is llstep's own, and changes from one release to the next.
type Definition struct {
	Start      string       // the head of the first rule if empty
	Rules      []Production // rule 1 comes first
	Tokens     []Token      // declared terminals
	Skip       []string     // regular expressions for text between tokens, besides white space
	Precedence []Level      // the loosest level comes first
	Sample     string       // an input to offer
	Yacc       bool         // written for yacc, so meant for an LALR(1) parser
	Cover      *Cover       // set if this grammar covers another
	// EndMarked is set if the author ended each rule of the start symbol with the end
	// marker, as in S → E $. The marker is not in Rules. [New] clears EndMarked in a
	// cover, and if the start symbol or a terminal $ occurs in a body.
	EndMarked bool

	Generator origin.Generator // the tool that the file is for, such as "CUP", unless that is yacc or Bison
	Lexer     *origin.Lexer    // if set, it splits the inputs in place of Skip and the spellings in Tokens
	Bison     *origin.Bison    // set if the rules are those of a yacc file
}

// A Production is a rule by name.
type Production struct {
	Head string
	Body []string
	Prec string // the name after %prec, if any
}

// A Token declares a terminal and how an input may spell it.
type Token struct {
	Name    string
	Pattern string // a regular expression in Go's syntax, if any
	Alias   string // a second literal spelling, if any
}

// A Cover maps the left parses of a grammar to the parses of another grammar
// for the same language, rule by rule.
type Cover struct {
	Of   *Grammar  // the covered grammar
	Kind ParseKind // what a left parse becomes
	// Image is the homomorphism h, indexed by the covering grammar's rule
	// numbers. Image[r] is 0 where h(r) = ε.
	Image []RuleNumber
}

// New numbers and checks a definition, which it keeps: do not change d afterward.
func New(d Definition) (*Grammar, error) {
	if len(d.Rules) == 0 {
		return nil, errors.New("the grammar has no rule")
	}
	if len(d.Rules) > limit.Rules {
		return nil, &limit.Error{
			What:   fmt.Sprintf("rules in a grammar (%d)", limit.Rules),
			Advice: "split the grammar",
		}
	}
	if d.Cover != nil && !d.Cover.fits(len(d.Rules)) {
		return nil, errors.New("the cover does not give every rule an image in the covered grammar")
	}
	if d.Start == "" {
		d.Start = d.Rules[0].Head
	}
	d.EndMarked = d.EndMarked && d.Cover == nil && !d.uses(d.Start) && !d.uses("$")
	g := &Grammar{definition: d}
	g.numberSymbols()
	start, ok := g.byName[d.Start]
	if !ok || g.IsTerminal(start) {
		return nil, fmt.Errorf("the start symbol %s has no rule", d.Start)
	}
	g.numberRules(start)
	g.findUseful()
	if !g.useful[0] {
		return nil, fmt.Errorf("the start symbol %s derives no sentence: no derivation from it ever ends", d.Start)
	}
	g.nullable = g.deriving(func(Symbol) bool { return false })
	g.findRecursion()
	g.rankPrecedence()
	return g, nil
}

// uses reports whether a name occurs in a body.
func (d Definition) uses(name string) bool {
	return slices.ContainsFunc(d.Rules, func(p Production) bool { return slices.Contains(p.Body, name) })
}

func (c *Cover) fits(rules int) bool {
	return c.Of != nil && len(c.Image) == rules+1 &&
		!slices.ContainsFunc(c.Image, func(r RuleNumber) bool { return r < 0 || int(r) >= len(c.Of.rules) })
}

// numberSymbols numbers the markers, the terminals, the nonterminals and S'.
func (g *Grammar) numberSymbols() {
	d := g.definition
	heads := make(map[string]bool)
	for _, p := range d.Rules {
		heads[p.Head] = true
	}
	g.names = []string{End: "", Begin: ""}
	g.byName = make(map[string]Symbol)
	add := func(list *[]Symbol, name string) {
		if _, known := g.byName[name]; !known {
			g.byName[name] = Symbol(len(g.names))
			*list = append(*list, Symbol(len(g.names)))
			g.names = append(g.names, name)
		}
	}
	for names := range d.mentioned {
		for _, name := range names {
			if !heads[name] {
				add(&g.terminals, name)
			}
		}
	}
	for _, p := range d.Rules {
		add(&g.nonterminals, p.Head)
	}
	g.compact = !slices.ContainsFunc(g.names[Begin+1:], isWord)
	g.names[End] = g.fresh("$", "⊣")
	g.names[Begin] = g.fresh("⊢")
	g.names = append(g.names, g.fresh(d.Start+"'", "S'"))
}

// mentioned yields the names that may be terminals. Those of a covered grammar
// come first, so that one tokenized input serves both grammars.
func (d Definition) mentioned(yield func([]string) bool) {
	if d.Cover != nil && !yield(d.Cover.Of.Names(d.Cover.Of.terminals)) {
		return
	}
	for _, p := range d.Rules {
		if !yield(p.Body) {
			return
		}
	}
	for _, t := range d.Tokens {
		if !yield([]string{t.Name}) {
			return
		}
	}
}

// fresh returns the first choice that is free, adding primes to the last if none is.
func (g *Grammar) fresh(choices ...string) string {
	for i := 0; ; i++ {
		if i == len(choices) {
			choices = append(choices, choices[i-1]+"'")
		}
		if _, taken := g.byName[choices[i]]; !taken {
			return choices[i]
		}
	}
}

// numberRules adds rule 0, and lists the symbols in order of first appearance.
func (g *Grammar) numberRules(start Symbol) {
	seen := make([]bool, len(g.names))
	symbol := func(name string) Symbol {
		x := g.byName[name]
		if !seen[x] {
			seen[x] = true
			g.symbols = append(g.symbols, x)
		}
		return x
	}
	g.rules = []Rule{{Head: Symbol(len(g.names) - 1), Body: []Symbol{start}}}
	for _, p := range g.definition.Rules {
		rule := Rule{Head: symbol(p.Head), Body: make([]Symbol, len(p.Body))}
		for i, name := range p.Body {
			rule.Body[i] = symbol(name)
		}
		g.rules = append(g.rules, rule)
	}
}

// Map applies h to a left parse of the covering grammar. The result is never nil.
func (c *Cover) Map(parse []RuleNumber) []RuleNumber {
	image := []RuleNumber{}
	for _, r := range parse {
		if c.Image[r] != 0 {
			image = append(image, c.Image[r])
		}
	}
	return image
}
