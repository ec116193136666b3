package engine

// Advice for a shift/reduce conflict: the precedence declarations that settle it.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/notation/ranks"
	"github.com/llstep/llstep/engine/internal/origin"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
)

// A proposal is some declarations to add to a grammar.
type proposal struct {
	levels []grammar.Level
	// isUsual puts each level where its operators usually stand among those that the grammar
	// declares. Otherwise the levels come last, and so bind most tightly.
	isUsual bool
	// A rule without a terminal needs a %prec. If there is one, this is it.
	rule grammar.RuleNumber
	prec string
}

// precedence offers the first proposal that settles the cell and loses no short sentence.
func (e *explainer) precedence(f *finding) string {
	if !e.spec.Kind.construction().usesPrecedence || e.spec.K == 0 || f.Cell.Actions[0].Kind != pdt.Shift {
		return ""
	}
	if d := e.g.Definition(); d.Generator == origin.BNFC || d.Generator != "" && !d.Yacc {
		return "" // the file's format has no precedence declarations
	}
	// Precedence says who gets an operand. Where the rule ends with none, the two actions
	// are different constructs, and to drop one would nearly always lose sentences.
	body := e.g.Rule(f.Cell.Actions[1].Rule).Body
	if len(body) > 0 && e.g.IsTerminal(body[len(body)-1]) {
		return ""
	}
	if op := operatorNonterminal(e.g, body); op != grammar.NoSymbol {
		return fmt.Sprintf("a rule has only one precedence, so write rule %d out for each operator of %s before you declare any",
			f.Cell.Actions[1].Rule, e.g.Name(op))
	}
	for _, p := range e.proposals(f.Cell) {
		declared := e.declaring(p)
		if declared == nil {
			continue
		}
		left := declared.Cell(f.Cell.Row, f.Cell.Lookahead).Actions
		if len(left) != 1 || !e.keeps(declared, e.needing(f, left[0])) {
			continue
		}
		lines, readsBack := spellLevels(declared.g, p.levels)
		if !readsBack {
			continue
		}
		places := e.placesOf(p)
		if p.rule == 0 && len(slices.Compact(slices.Clone(places))) == 1 && places[0].relation != inLine {
			f.Declarations = lines
		}
		text := fmt.Sprintf("or %s, and the parser will %s here", e.spellProposal(p, lines, places), left[0].Kind)
		if declared.Deterministic() {
			text += " and have no conflict left"
		}
		return fmt.Sprintf("%s (%s)", text, e.losesNone())
	}
	return ""
}

// operatorNonterminal returns the op of a body such as E op E, if op stands for several terminals.
// It returns grammar.NoSymbol for any other body.
func operatorNonterminal(g *grammar.Grammar, body []grammar.Symbol) grammar.Symbol {
	if len(body) < 2 || slices.ContainsFunc(body, g.IsTerminal) {
		return grammar.NoSymbol
	}
	op := body[len(body)-2]
	isNoOperator := func(r grammar.RuleNumber) bool { return len(g.Rule(r).Body) != 1 || !g.IsTerminal(g.Rule(r).Body[0]) }
	if len(g.Alternatives(op)) < 2 || slices.ContainsFunc(g.Alternatives(op), isNoOperator) {
		return grammar.NoSymbol
	}
	return op
}

// spellProposal says what to write, and where. Lines that go to one place are named together.
func (e *explainer) spellProposal(p proposal, lines []string, places []linePlace) string {
	var parts []string
	if p.rule != 0 {
		parts = append(parts, fmt.Sprintf(`end rule %d with "%%prec %s"`, p.rule, spellTerminal(e.g, p.prec)))
	}
	for from := 0; from < len(lines); {
		place, to := places[from], from+1
		for to < len(lines) && places[to] == place && place.relation != inLine {
			to++
		}
		text := `declare "` + strings.Join(lines[from:to], `" and then "`) + `"`
		switch place.relation {
		case beforeAll:
			text += " before the grammar's other precedence lines"
		case afterAll:
			text += " after the grammar's other precedence lines"
		case beforeLine:
			text += " just before the line that declares " + spellTerminal(e.g, place.anchor)
		case inLine:
			var names []string
			for _, name := range p.levels[from].Names {
				names = append(names, spellTerminal(e.g, name))
			}
			text = "add " + joinWithAnd(names) + " to the line that declares " + spellTerminal(e.g, place.anchor)
		}
		parts = append(parts, text)
		from = to
	}
	return strings.Join(parts, " and ")
}

// proposals lists what to try: first the usual precedence for all the operators that
// compete with each other, and last a single line for this cell alone.
func (e *explainer) proposals(cell pdt.Cell) (proposals []proposal) {
	own := e.operators(cell)
	var marked proposal
	if r := cell.Actions[1].Rule; lastTerminal(e.g, r) == grammar.NoSymbol && e.asWritten().Rules[r-1].Prec == "" {
		marked = proposal{rule: r, prec: e.g.Name(cell.Token())}
	}
	add := func(levels []grammar.Level, isUsual bool) {
		p := marked
		p.levels = levels
		p.isUsual = isUsual
		if len(levels) > 0 || p.rule != 0 {
			proposals = append(proposals, p)
		}
	}
	for _, operators := range [][]grammar.Symbol{e.undeclared(e.rivals(own)), e.undeclared(own)} {
		add(usualLevels(e.g, operators), true)
	}
	names := e.g.Names(e.undeclared(own))
	for _, associativity := range []grammar.Associativity{grammar.RightAssoc, grammar.LeftAssoc} {
		if len(names) > 0 {
			add([]grammar.Level{{Associativity: associativity, Names: names}}, false)
		}
	}
	return proposals
}

// operators returns the terminals whose precedence decides a shift/reduce conflict:
// the last of each rule, and the token.
func (e *explainer) operators(cell pdt.Cell) (operators []grammar.Symbol) {
	if cell.Actions[0].Kind != pdt.Shift {
		return nil
	}
	for _, a := range cell.Actions[1:] {
		if last := lastTerminal(e.g, a.Rule); last != grammar.NoSymbol && e.asWritten().Rules[a.Rule-1].Prec == "" {
			operators = append(operators, last)
		}
	}
	return append(operators, cell.Token())
}

// rivals returns some operators and all that compete with them, directly or not.
func (e *explainer) rivals(operators []grammar.Symbol) []grammar.Symbol {
	if e.competitors == nil {
		e.competitors = map[grammar.Symbol][]grammar.Symbol{}
		for _, cell := range e.Conflicts() {
			for _, a := range e.operators(cell) {
				e.competitors[a] = append(e.competitors[a], cell.Token())
				e.competitors[cell.Token()] = append(e.competitors[cell.Token()], a)
			}
		}
	}
	rivals := slices.Clone(operators)
	for i := 0; i < len(rivals); i++ {
		for _, a := range e.competitors[rivals[i]] {
			if !slices.Contains(rivals, a) {
				rivals = append(rivals, a)
			}
		}
	}
	return rivals
}

// undeclared returns those of some terminals that have no precedence yet, in the
// grammar's order. To declare one a second time is an error.
func (e *explainer) undeclared(terminals []grammar.Symbol) []grammar.Symbol {
	written := e.asWritten().Precedence
	return slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(terminals))), func(a grammar.Symbol) bool {
		return slices.ContainsFunc(written, func(line grammar.Level) bool { return slices.Contains(line.Names, e.g.Name(a)) })
	})
}

func lastTerminal(g *grammar.Grammar, r grammar.RuleNumber) grammar.Symbol {
	for _, x := range slices.Backward(g.Rule(r).Body) {
		if g.IsTerminal(x) {
			return x
		}
	}
	return grammar.NoSymbol
}

// declaring returns this parser for the grammar with a proposal added, or nil if that
// is too large or loses one of the shortest sentences. Its states are numbered the same.
func (e *explainer) declaring(p proposal) *Parser {
	const mostTried = 40
	key := fmt.Sprintf("%#v", p)
	if known, tried := e.declared[key]; tried || len(e.declared) == mostTried {
		return known
	}
	e.declared[key] = nil
	g, err := ranks.Amend(e.g, func(d *grammar.Definition) {
		d.Precedence = withLines(d.Precedence, p.levels, e.placesOf(p))
		if p.rule != 0 {
			d.Rules[p.rule-1].Prec = p.prec
		}
	})
	if err != nil {
		return nil
	}
	declared, err := construct(limit.Share(e.ctx, attemptShare), g, e.spec)
	if err != nil || len(e.short()) == 0 || !e.keeps(declared, e.short()) {
		return nil
	}
	e.declared[key] = declared
	return declared
}

// keeps reports whether another parser accepts those of some sentences that this one does.
func (e *explainer) keeps(other *Parser, sentences [][]grammar.Symbol) bool {
	if e.Settled() > 0 {
		sentences = slices.DeleteFunc(slices.Clone(sentences), func(w []grammar.Symbol) bool {
			found, err := e.find(limit.Share(e.ctx, adviceShare), e.initial(w), false)
			return err == nil && !found.Accepted
		})
	}
	return e.acceptsAll(other, other.table, sentences)
}

// spellLevels writes some of the declarations of g in its own notation, and reports
// whether they read back.
func spellLevels(g *grammar.Grammar, levels []grammar.Level) (lines []string, readsBack bool) {
	if len(levels) == 0 {
		return nil, true
	}
	if generatorOf(g) != "" {
		return spellLevelsFor(g, levels)
	}
	var operators []string
	for _, level := range levels {
		words := []string{level.Associativity.String()}
		for _, name := range level.Names {
			words = append(words, spellTerminal(g, name))
		}
		lines = append(lines, strings.Join(words, " "))
		operators = append(operators, words[1:]...)
	}
	text := strings.Join(lines, "\n") + "\n"
	if g.Definition().Yacc {
		text += "%%\nllstep_start: " + strings.Join(operators, " ") + ";\n"
	} else {
		d := g.Definition()
		text += Format(withLevels(d, nil))
	}
	read, _, err := Read([]byte(text), ReadOptions{})
	if err != nil {
		return nil, false
	}
	same := func(a, b grammar.Level) bool {
		return a.Associativity == b.Associativity && slices.Equal(a.Names, b.Names)
	}
	return lines, slices.EqualFunc(read.Definition().Precedence, levels, same)
}

// withLevels returns the rules of a definition with other precedence declarations.
func withLevels(d grammar.Definition, levels []grammar.Level) *grammar.Grammar {
	d.Precedence = levels
	d.Cover = nil
	d.Rules = slices.Clone(d.Rules)
	for i := range d.Rules {
		d.Rules[i].Prec = ""
	}
	g, _ := grammar.New(d) // the rules are those of a grammar
	return g
}

// spellTerminal writes a terminal as a declaration in the notation of g has it.
func spellTerminal(g *grammar.Grammar, name string) string {
	if generatorOf(g) != "" {
		return spellTerminalFor(g, name)
	}
	d := g.Definition()
	if !d.Yacc {
		const directive = "%left "
		for line := range strings.Lines(Format(withLevels(d, []grammar.Level{{Names: []string{name}}}))) {
			if spelled, found := strings.CutPrefix(line, directive); found {
				return strings.TrimSuffix(spelled, "\n")
			}
		}
		return name
	}
	// A literal has lost its quotes, unless they tell it from another terminal.
	isToken := slices.ContainsFunc(d.Tokens, func(t grammar.Token) bool { return t.Name == name })
	isQuoted := len(name) > 2 && strings.ContainsAny(name[:1], `'"`)
	switch {
	case isQuoted, identifier.MatchString(name) && isToken:
		return name
	case name == `'` || name == `\`:
		return `'\` + name + `'`
	case utf8.RuneCountInString(name) == 1 || name[0] == '\\':
		return "'" + name + "'"
	case identifier.MatchString(name) && (len(d.Tokens) == 0 || name == strings.ToUpper(name)):
		return name // a token whose declaration was left out
	}
	return strconv.Quote(name)
}

var identifier = lazy.MustCompile(`^[A-Za-z_][A-Za-z0-9_.-]*$`)
