package lexer

// Start conditions and trailing context.

import (
	"unicode/utf8"

	"github.com/llstep/llstep/engine/internal/origin"
)

// A condition is a start condition: the rules that apply in it, and where a scan starts.
type condition struct {
	rules                   []int
	endRule                 int // the one for EndOfText, or noRule
	withinLine, atLineStart *state
}

func (m *Machine) condition(name string) *condition {
	if m.conditions[name] == nil {
		m.conditions[name] = &condition{endRule: noRule}
	}
	return m.conditions[name]
}

func (m *Machine) sortRulesByCondition() {
	for i, rule := range m.lexer.Rules {
		names := rule.In
		if len(names) == 0 {
			names = []string{origin.InitialCondition}
		}
		for _, name := range names {
			c := m.condition(name)
			c.rules = append(c.rules, i)
			if rule.Pattern == EndOfText && c.endRule == noRule {
				c.endRule = i
			}
		}
	}
}

// reset enters the initial condition, with none to go back to.
func (m *Machine) reset() {
	m.current = m.condition(origin.InitialCondition)
	m.saved = nil
}

func (m *Machine) changeCondition(rule *origin.LexerRule) {
	switch last := len(m.saved) - 1; {
	case rule.Change == origin.BeginCondition:
		m.current = m.condition(rule.To)
	case rule.Change == origin.PushCondition:
		m.saved = append(m.saved, m.current)
		m.current = m.condition(rule.To)
	case rule.Change == origin.PopCondition && last >= 0:
		m.current = m.saved[last]
		m.saved = m.saved[:last]
	case rule.Change == origin.PopCondition:
		m.reset()
	}
}

// CanStartWith reports whether a match in the initial condition can start with a character.
func (m *Machine) CanStartWith(c rune) bool {
	m.reset()
	s := m.successor(m.start(true), c)
	return s.rule != noRule || len(s.threads) > 0
}

// withoutContext gives back the trailing context of a match. The rule keeps as much as it can, and
// there is no match if that is nothing.
func (m *Machine) withoutContext(text string, match Match) Match {
	if match.End-match.Start >= markStride {
		m.marks = map[mark]bool{} // they may lie in what is given back, and promise that no match does
	}
	parts := m.contexts[match.Rule]
	heads := m.matchEnds(parts.head, text[:match.End], match.Start)
	for i := len(heads) - 1; i >= 0 && heads[i] > match.Start && !m.overBudget(); i-- {
		tails := m.matchEnds(parts.tail, text[:match.End], heads[i])
		if len(tails) > 0 && tails[len(tails)-1] == match.End {
			return Match{match.Rule, match.Start, heads[i]}
		}
	}
	return Match{noRule, match.Start, match.Start}
}

// matchEnds lists the offsets at which a match of one pattern ends.
func (m *Machine) matchEnds(start address, text string, at int) (ends []int) {
	for s := m.closure([]thread{{at: start}}, true); ; m.work++ {
		if s.rule != noRule {
			ends = append(ends, at)
		}
		if at == len(text) || len(s.threads) == 0 {
			return ends
		}
		c, size := utf8.DecodeRuneInString(text[at:])
		s = m.successor(s, c)
		at += size
	}
}
