package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/llstep/llstep/engine/internal/lr"
	"github.com/llstep/llstep/engine/limit"
)

// Least is a K or Q of a [Spec] that asks for the least value from 1 to 3 that
// leaves no conflict, or else 1.
const Least = -1

// A Spec names one parser. A parameter that the kind does not have is ignored.
//
// A K that is left out is 0, which means no lookahead: Spec{Kind: LALR} is LALR(0).
// Write Spec{Kind: LALR, K: 1} for yacc's parser, or K: [Least] to have k chosen.
type Spec struct {
	Kind Kind // empty leaves the kind to be chosen, as by [Choose]
	K    int  // the length of the lookahead, or Least; 0 is no lookahead, not a default
	Q    int  // for LLP, the length of the lookback, or Least
	L    int  // for LALL, the l of LA(k)LL(l)
	PSLS Cut  // for LLP

	ignorePrecedence bool // leave the grammar's precedence declarations aside
	stopAtConflict   bool // the parser is wanted only if it has no conflict, so one is enough
}

// ParseSpec reads a parser's name in any letter case, such as "lalr", "LALR(1)",
// "ll2", "llp(2,2)" or "LA(2)LL(1)". What the name leaves open is [Least], and
// the empty name leaves the kind open too.
func ParseSpec(name string) (Spec, error) {
	word, numbers := splitName(name)
	s := Spec{Kind: kindNamed(word), K: Least, Q: Least}
	switch {
	case s.Kind == "" && name != "":
		return s, noSuchParser(name)
	case len(numbers) == 1:
		s.K = numbers[0]
	case len(numbers) == 2 && s.Kind.HasLookback():
		s.Q, s.K = numbers[0], numbers[1]
	case len(numbers) == 2 && s.Kind.HasSplit():
		s.K, s.L = numbers[0], numbers[1]
	case len(numbers) > 0:
		return s, fmt.Errorf("%q has too many numbers: write it as %s(1)", name, s.Kind)
	}
	return s, s.check()
}

// splitName parts a name into its letters and its numbers: LA(2)LL(1) is "lall", 2 and 1.
func splitName(name string) (word string, numbers []int) {
	isDigit := func(r rune) bool { return '0' <= r && r <= '9' }
	text := strings.NewReplacer(" ", "", "_", "", "-", "", "–", "").Replace(strings.ToLower(name))
	for _, digits := range strings.FieldsFunc(text, func(r rune) bool { return !isDigit(r) }) {
		n, _ := strconv.Atoi(digits) // a huge number saturates, and then fails the limit
		numbers = append(numbers, n)
	}
	letters := strings.FieldsFunc(text, func(r rune) bool {
		return isDigit(r) || unicode.IsSpace(r) || strings.ContainsRune("(,)", r)
	})
	return strings.Join(letters, ""), numbers
}

// kindNamed returns the kind whose short or full name has these letters, or the empty kind.
func kindNamed(word string) Kind {
	for _, c := range registry {
		short, _ := splitName(string(c.kind))
		full, _ := splitName(c.name)
		if word == short || word == full {
			return c.kind
		}
	}
	return ""
}

func noSuchParser(name string) error {
	var names []string
	for _, kind := range Kinds() {
		names = append(names, string(kind))
	}
	return fmt.Errorf("there is no parser %q: choose from %s", name, strings.Join(names, ", "))
}

// String returns the parser's exact name, such as "SLL(1)", "canonical LL(2)" or
// "LLP(1,1)". To name a parser to a person, use [Spec.Title].
func (s Spec) String() string {
	name := s.Kind.construction().name
	k := spellLength(s.K, "k")
	switch {
	case !s.Kind.HasLookahead():
		return name
	case s.Kind.HasLookback():
		return fmt.Sprintf("%s(%s,%s)", name, spellLength(s.Q, "q"), k)
	case s.Kind.HasSplit() && s.L > 0:
		return fmt.Sprintf("LA(%s)%s(%d)", k, strings.TrimPrefix(name, "LA"), s.L)
	}
	return fmt.Sprintf("%s(%s)", name, k)
}

// spellLength writes a length, or its letter if it is left open.
func spellLength(n int, letter string) string {
	if n == Least {
		return letter
	}
	return strconv.Itoa(n)
}

// Title returns the parser's name for people. It is "LL(1)" for SLL(1), whose table
// is the one that textbooks call so, and otherwise [Spec.String].
func (s Spec) Title() string {
	if s.Kind == SLL && s.K == 1 {
		return "LL(1)"
	}
	return s.String()
}

// class names the grammars on which the parser is deterministic, such as "LL(2)".
func (s Spec) class() string { return strings.TrimPrefix(s.String(), "canonical ") }

func (s Spec) precedence() lr.Precedence { return lr.Precedence(!s.ignorePrecedence) }

// normal clears the parameters that the kind does not have.
func (s Spec) normal() Spec {
	if !s.Kind.HasLookahead() {
		s.K = 0
	}
	if !s.Kind.HasLookback() {
		s.Q = 0
	}
	if !s.Kind.HasSplit() {
		s.L = 0
	}
	if !s.Kind.HasLookback() {
		s.PSLS = FullCut
	}
	return s
}

func (s Spec) check() error {
	if err := checkK(max(s.K, s.Q, s.L, 0)); err != nil {
		return err
	}
	c := s.Kind.construction()
	switch {
	case s.Kind != "" && !slices.Contains(Kinds(), s.Kind):
		return noSuchParser(string(s.Kind))
	case s.K < Least || s.Q < Least || s.L < 0 || !s.PSLS.exists():
		return fmt.Errorf("%s has a parameter out of range", cmp.Or(c.name, "the parser"))
	case s.K != Least && s.K < c.minK:
		return fmt.Errorf("%s needs a lookahead: k must be at least %d", c.name, c.minK)
	case s.K != Least && s.L > s.K:
		return fmt.Errorf("LA(k)LL(l) needs l ≤ k, but l is %d and k is %d", s.L, s.K)
	}
	return nil
}

func checkK(k int) error {
	if k < 0 {
		return fmt.Errorf("k is %d, but a length cannot be negative", k)
	}
	if k > limit.K {
		return &limit.Error{
			What:   fmt.Sprintf("k and q (%d)", limit.K),
			Advice: "try a smaller value; few grammars need more than 3",
		}
	}
	return nil
}
