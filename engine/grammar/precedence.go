package grammar

import "slices"

// Associativity says how an operator groups with others of its level.
type Associativity uint8

// The associativities, one for each yacc declaration.
const (
	LeftAssoc  Associativity = iota // %left: reduce
	RightAssoc                      // %right: shift
	NonAssoc                        // %nonassoc: a syntax error
	NoAssoc                         // %precedence: the conflict stays
)

// String returns the directive that declares a.
func (a Associativity) String() string {
	return [...]string{"%left", "%right", "%nonassoc", "%precedence"}[a]
}

// A Level is one precedence declaration. Its names need not occur in a rule.
type Level struct {
	Associativity Associativity
	Names         []string
}

// A Precedence is the place of a terminal or rule among the declarations.
type Precedence struct {
	Rank          int // higher binds tighter; 0 if nothing is declared
	Associativity Associativity
}

func (g *Grammar) rankPrecedence() {
	g.precedence = make(map[string]Precedence)
	for i, level := range g.definition.Precedence {
		for _, name := range level.Names {
			g.precedence[name] = Precedence{Rank: i + 1, Associativity: level.Associativity}
		}
	}
}

// TerminalPrecedence returns the declared precedence of a.
func (g *Grammar) TerminalPrecedence(a Symbol) Precedence { return g.precedence[g.names[a]] }

// RulePrecedence returns the precedence of r as yacc defines it: that of the
// name after %prec, or else that of the last terminal of its body.
func (g *Grammar) RulePrecedence(r RuleNumber) Precedence {
	if r > 0 && g.definition.Rules[r-1].Prec != "" {
		return g.precedence[g.definition.Rules[r-1].Prec]
	}
	for _, x := range slices.Backward(g.rules[r].Body) {
		if g.IsTerminal(x) {
			return g.TerminalPrecedence(x)
		}
	}
	return Precedence{}
}
