// Package draft holds a grammar as a reader finds it, each name with its place,
// and makes the checks that are the same for every format.
package draft

import (
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
)

// A Symbol is one mention of a name.
type Symbol struct {
	Name     string
	At       int32
	Terminal bool // written as only a terminal can be, so even if a rule has the name
}

// A Rule is one alternative, which starts at the place At.
type Rule struct {
	Head Symbol
	Body []Symbol
	Prec Symbol
	At   int
}

// A Token is a declared terminal.
type Token struct {
	Symbol
	Pattern, Alias string
}

// A Level is one precedence declaration.
type Level struct {
	Associativity grammar.Associativity
	Names         []Symbol
}

// A Draft is a grammar that is not yet checked.
type Draft struct {
	File       *source.File
	Start      Symbol // the first head if it has no name
	Rules      []Rule
	Tokens     []Token
	Skip       []string
	Precedence []Level
	Sample     string
	Yacc       bool
	Generator  origin.Generator
	EndMarked  bool
	// StartIsFixed says that %start would change nothing: the format has no
	// directives, or the caller has named the start symbol.
	StartIsFixed bool
	// StartIsChosen says that the front end has taken the caller's start symbol itself.
	StartIsChosen bool
	// WorthQuoting lists the names that quotes would have spared a note.
	WorthQuoting []string
	TokenNames   TokenNames
	Bison        *origin.Bison
	// BisonOrder is the Order of Bison, while its names may still change.
	BisonOrder []Symbol

	lexer lexerDraft
}

// TokenNames say how the code of a lexer names the tokens of a grammar.
type TokenNames struct {
	Prefix string // stands before each name
	End    string // the token that is the end of the input, if it has a name
	// Characters holds the terminals that are written as characters, if the format tells them from strings.
	Characters map[string]bool
}

// DeclareStart obeys %start. Of several, the last counts.
func (d *Draft) DeclareStart(x Symbol) {
	if d.Start.Name != "" && d.Start.Name != x.Name {
		d.File.NoteAt(int(x.At), "only the last %%start counts, so %s is not the start symbol; delete one of the lines",
			source.Clip(d.Start.Name))
	}
	d.Start = x
}

// SetAlias gives the token at an index its second spelling. Of several, the last counts.
func (d *Draft) SetAlias(token int, alias string, at int) {
	t := &d.Tokens[token]
	if t.Alias != "" && t.Alias != alias {
		d.File.NoteAt(at, "%s can have only one alias, so %s is dropped", source.Clip(t.Name), source.Clip(t.Alias))
	}
	t.Alias = alias
}

// Heads maps each nonterminal to the index of its first rule.
func (d *Draft) Heads() map[string]int {
	heads := make(map[string]int)
	for i := len(d.Rules) - 1; i >= 0; i-- {
		heads[d.Rules[i].Head.Name] = i
	}
	return heads
}

// HeadNames lists the nonterminals in the order of their first rules.
func (d *Draft) HeadNames() []string {
	var names []string
	heads := d.Heads()
	for i, rule := range d.Rules {
		if heads[rule.Head.Name] == i {
			names = append(names, rule.Head.Name)
		}
	}
	return names
}

func (d *Draft) eachSymbol(visit func(*Symbol)) {
	for i := range d.Rules {
		visit(&d.Rules[i].Head)
		for j := range d.Rules[i].Body {
			visit(&d.Rules[i].Body[j])
		}
		visit(&d.Rules[i].Prec)
	}
	for i := range d.Tokens {
		visit(&d.Tokens[i].Symbol)
	}
	for _, level := range d.Precedence {
		for i := range level.Names {
			visit(&level.Names[i])
		}
	}
	for i := range d.BisonOrder {
		visit(&d.BisonOrder[i])
	}
	visit(&d.Start)
}

// Definition checks the names and returns the grammar by name. It must be
// called only once, and only if there is a rule.
func (d *Draft) Definition() grammar.Definition {
	d.checkNames()
	d.checkStart()
	d.checkPrecedence()
	d.checkTokens()
	d.CheckLexer()
	d.renameClashes()
	def := grammar.Definition{Start: d.Start.Name, Skip: d.Skip, Sample: d.Sample, Yacc: d.Yacc}
	def.EndMarked = d.EndMarked
	def.Lexer = d.Lexer()
	def.Generator = d.Generator
	def.Bison = d.Bison
	if d.Bison != nil {
		d.Bison.Order = names(d.BisonOrder)
	}
	def.Rules = make([]grammar.Production, len(d.Rules))
	for i, rule := range d.Rules {
		def.Rules[i] = grammar.Production{Head: rule.Head.Name, Body: names(rule.Body), Prec: rule.Prec.Name}
	}
	for _, t := range d.Tokens {
		def.Tokens = append(def.Tokens, grammar.Token{Name: t.Name, Pattern: t.Pattern, Alias: t.Alias})
	}
	for _, level := range d.Precedence {
		byName := grammar.Level{Associativity: level.Associativity, Names: names(level.Names)}
		def.Precedence = append(def.Precedence, byName)
	}
	return def
}

func names(symbols []Symbol) []string {
	if len(symbols) == 0 {
		return nil
	}
	list := make([]string, len(symbols))
	for i, x := range symbols {
		list[i] = x.Name
	}
	return list
}

// renameClashes puts angle brackets round a nonterminal that has the name of a terminal.
func (d *Draft) renameClashes() {
	heads := d.Heads()
	renamed := map[string]string{}
	var clashes []string
	d.eachSymbol(func(x *Symbol) {
		if !x.Terminal {
			return
		}
		if _, clash := heads[x.Name]; clash && renamed[x.Name] == "" {
			renamed[x.Name] = x.Name
			clashes = append(clashes, x.Name)
		}
	})
	if len(clashes) == 0 {
		return
	}
	taken := map[string]bool{}
	d.eachSymbol(func(x *Symbol) { taken[x.Name] = true })
	for _, name := range clashes {
		fresh := "<" + name + ">"
		for taken[fresh] {
			fresh += "'"
		}
		renamed[name] = fresh
		taken[fresh] = true
	}
	d.eachSymbol(func(x *Symbol) {
		if fresh, ok := renamed[x.Name]; ok && !x.Terminal {
			x.Name = fresh
		}
	})
}

func (d *Draft) checkNames() {
	d.eachSymbol(func(x *Symbol) {
		if strings.ContainsFunc(x.Name, source.Unsafe) {
			d.File.Fail(int(x.At), "the name "+source.Clip(x.Name)+" holds a control character",
				"delete it, or type the name again")
		}
	})
}
