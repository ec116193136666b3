// Package lexer runs an [origin.Lexer]: the longest match each time, and then the earlier rule.
//
// The time is linear in the text. A scan may read far past the token that it finds, and the
// next would read the same text again. So long scans leave marks, and stop at the marks of
// others (the idea of Reps, "Maximal-munch tokenization in linear time").
package lexer

import (
	"unicode/utf8"

	"github.com/llstep/llstep/engine/internal/origin"
	"github.com/llstep/llstep/engine/limit"
)

// EndOfText is the pattern of a rule that gives every input a last, empty token.
const EndOfText = `\z`

// A Match is the text from Start to End, in bytes, and the index of its rule.
type Match struct{ Rule, Start, End int }

// A Machine is a lexer that is ready to run. It belongs to one goroutine.
type Machine struct {
	*program
	lexer *origin.Lexer

	conditions map[string]*condition
	current    *condition
	saved      []*condition

	states map[string]*state
	frames []frame // by stackID
	stacks map[frame]stackID

	marks        map[mark]bool
	work, budget int
}

// A mark says that a scan was in a state at an offset, and so found all that lies beyond.
type mark struct {
	state *state
	at    int
}

// markStride is the distance between marks. Scans shorter than this leave none.
const markStride = 64

// New compiles a lexer.
func New(l *origin.Lexer) (*Machine, error) {
	p, err := compile(l)
	if err != nil {
		return nil, err
	}
	m := &Machine{
		program:    p,
		lexer:      l,
		conditions: map[string]*condition{},
		states:     map[string]*state{},
		frames:     []frame{{}},
		stacks:     map[frame]stackID{},
		budget:     allowance,
	}
	m.sortRulesByCondition()
	m.reset()
	return m, nil
}

// The budget of a machine, which grows with each text.
const allowance, perByte = 200_000_000, 50

func (m *Machine) overBudget() bool { return m.work > m.budget }

// Split hands the matches of a text to take, for as long as that agrees. It returns the
// offset up to which they were taken. If a rule for the end of the text is refused, that is
// the offset at which the initial condition was left, or the end of the last token if later.
func (m *Machine) Split(text string, take func(Match) bool) (reached int, err error) {
	m.budget += perByte * len(text)
	m.marks = map[mark]bool{}
	m.reset()
	initial := m.current
	settled := 0
	for at := 0; at < len(text); {
		match := m.longest(text, at)
		if match.Rule != noRule && m.lexer.Rules[match.Rule].Before != "" {
			match = m.withoutContext(text, match)
		}
		if m.overBudget() {
			return reached, &limit.Error{
				What:   "work to split the input",
				Advice: "simplify the patterns of the lexer, and let none start with itself",
			}
		}
		if match.Rule == noRule {
			return reached, nil
		}
		rule := &m.lexer.Rules[match.Rule]
		at = match.End
		m.changeCondition(rule)
		if rule.More {
			continue
		}
		if !take(Match{match.Rule, reached, at}) {
			return reached, nil
		}
		reached = at
		if m.current == initial || rule.Terminal != "" {
			settled = at
		}
	}
	if end := m.current.endRule; end != noRule && !take(Match{end, len(text), len(text)}) {
		return settled, nil
	}
	return len(text), nil
}

func (m *Machine) start(atLineStart bool) *state {
	kept := &m.current.withinLine
	if atLineStart {
		kept = &m.current.atLineStart
	}
	if *kept == nil {
		threads := make([]thread, len(m.current.rules))
		for i, rule := range m.current.rules {
			threads[i] = thread{rule: int32(rule), at: m.rules[rule]}
		}
		*kept = m.closure(threads, atLineStart)
	}
	return *kept
}

func (m *Machine) longest(text string, from int) Match {
	match := Match{noRule, from, from}
	s := m.start(from == 0 || text[from-1] == '\n')
	at := from
	for at < len(text) && len(s.threads) > 0 {
		c, size := utf8.DecodeRuneInString(text[at:])
		s = m.successor(s, c)
		at += size
		if at-from >= markStride && at%markStride < size && m.isMarked(mark{s, at}) {
			break
		}
		if rule := m.ruleBefore(s, text[at:]); rule != noRule {
			match.Rule = rule
			match.End = at
		}
	}
	m.work += at - from
	return match
}

// isMarked reports whether another scan left a mark, and leaves it. It also stops a scan
// that has used up the budget.
func (m *Machine) isMarked(x mark) bool {
	m.work += markWork
	seen := m.marks[x]
	m.marks[x] = true
	return seen || m.overBudget()
}

// ruleBefore returns the rule that matches in a state, given the rest of the text. A match
// that takes in an anchor counts as the longer one, in ANTLR and in flex.
func (m *Machine) ruleBefore(s *state, rest string) int {
	if !s.anchored || rest != "" && rest[0] != '\n' {
		return s.rule
	}
	anchor := lineEnd
	if rest == "" {
		anchor = textEnd
	}
	if after := m.successor(s, anchor); after.rule != noRule {
		return after.rule
	}
	return s.rule
}
