package walk

// The stacks that lead to a state, as a regular expression such as baB⁺A.

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/figure"
	"github.com/llstep/llstep/tui/internal/scene"
)

const operatorSigns = "()|*+⁺?"

var postfixSigns = map[figure.Operator]string{figure.Star: "*", figure.Plus: "⁺", figure.Optional: "?"}

// Expression writes a regular expression. A name that could be taken for an operator is quoted.
func (s Speller) Expression(e *figure.Expression) scene.Text {
	if e.Operator == figure.OneSymbol {
		if strings.ContainsAny(s.g.Name(e.Symbol), operatorSigns) {
			return scene.Format("'%s'", s.Symbol(e.Symbol))
		}
		return s.Symbol(e.Symbol)
	}
	sign, isPostfix := postfixSigns[e.Operator]
	var parts []scene.Text
	for _, part := range e.Parts {
		text := s.Expression(part)
		if part.Operator == figure.Union || isPostfix && part.Operator != figure.OneSymbol {
			text = scene.Format("(%s)", text)
		}
		parts = append(parts, text)
	}
	switch {
	case isPostfix:
		return parts[0].Add(sign)
	case e.Operator == figure.Union:
		return scene.Join(parts, " | ")
	case len(parts) == 0:
		return scene.Words("ε")
	case hasQuotedNames(s):
		return scene.Join(parts, " ")
	}
	return scene.Join(parts, s.separator())
}

func hasQuotedNames(s Speller) bool {
	return slices.ContainsFunc(s.g.Terminals(), func(a grammar.Symbol) bool {
		return strings.ContainsAny(s.g.Name(a), operatorSigns)
	})
}

// viableName is the textbook's word for the stacks of a parser.
func viableName(p *engine.Parser) string {
	if p.Produces() {
		return "viable suffixes"
	}
	return "viable prefixes"
}

const postfixLegend = "X* is any number of X, X⁺ at least one, and X? at most one."

// viableWords gives all the stacks that lead to a state, or nothing if that would be too long.
func viableWords(p *engine.Parser, q pdt.State) []scene.Block {
	e := figure.Viable(p, q)[0]
	if e == nil {
		return nil
	}
	text := scene.Format("All the stacks that lead to it, its "+viableName(p)+", are %s.", spellStack(p).Expression(e))
	if isOneString(e) {
		text = scene.Format("The only stack that leads to it is %s.", spellStack(p).Expression(e))
	}
	if p.Produces() {
		text = text.Add(" Such a stack is a viable suffix: from the top down, it is the end of a sentential form.")
	}
	if hasPostfix(e) {
		text = text.Add(" " + postfixLegend)
	}
	return []scene.Block{scene.Paragraph(text)}
}

// isOneString reports whether an expression has no choice and no repetition.
func isOneString(e *figure.Expression) bool {
	isMany := func(part *figure.Expression) bool { return !isOneString(part) }
	return e.Operator != figure.Union && postfixSigns[e.Operator] == "" && !slices.ContainsFunc(e.Parts, isMany)
}

func hasPostfix(e *figure.Expression) bool {
	return e != nil && (postfixSigns[e.Operator] != "" || slices.ContainsFunc(e.Parts, hasPostfix))
}

// viableStacks tabulates the stacks of some states, unless none can be written.
func (s *sheet) viableStacks(p *engine.Parser, numbers []int) {
	if s.Bare {
		return
	}
	states := make([]pdt.State, len(numbers))
	for i, number := range numbers {
		states[i] = pdt.State(number)
	}
	expressions := figure.Viable(p, states...)
	var rows [][]scene.Text
	for i, e := range expressions {
		if e != nil {
			rows = append(rows, []scene.Text{stateText(states[i]), spellStack(p).Expression(e)})
		}
	}
	if rows == nil {
		return
	}
	words := "These are all the stacks that lead to each state, from the bottom up."
	if slices.ContainsFunc(expressions, hasPostfix) {
		words += " " + postfixLegend
	}
	if missing := len(states) - len(rows); missing > 0 {
		words += " For " + Count(missing, "state") + " the expression is too long to give."
	}
	s.head(scene.Words(viableName(p)).Capitalized())
	s.say(scene.Words(words))
	s.show(scene.TableOf(rows, numbered("state"), wrapping("stacks")))
}
