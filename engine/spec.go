package engine

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine/internal/lr"
	"github.com/llstep/llstep/engine/limit"
)

// Least is a K or Q of a [Spec] that asks for the least value from 1 to 3 that
// leaves no conflict, or else 1.
const Least = -1

// A Spec names one parser. A parameter that the kind does not have is ignored.
type Spec struct {
	Kind Kind // empty leaves the kind to be chosen, as by [Choose]
	K    int  // the length of the lookahead, or Least
	Q    int  // for LLP, the length of the lookback, or Least
	L    int  // for LALL, the l of LA(k)LL(l)
	PSLS Cut  // for LLP

	bare  bool // leaves the precedence declarations aside
	hasty bool // the parser is wanted only if it has no conflict, so one is enough
}

// A Cut says how much of the stack an LLP entry takes as its initial store α: the
// shortest prefix that meets a condition. The three agree at k = 1.
type Cut uint8

// The cuts, for a lookahead y.
const (
	FullCut     Cut = iota // y ∈ FIRST_k(α)
	MinimalCut             // parsing y's first token from α succeeds
	OriginalCut            // α derives a string that starts with y's first token
)

// String returns "full", "minimal" or "original".
func (c Cut) String() string { return [...]string{"full", "minimal", "original"}[c] }

// ParseSpec reads a parser's name in any letter case, such as "lalr", "LALR(1)",
// "ll2", "llp(2,2)" or "LA(2)LL(1)". What the name leaves open is [Least], and
// the empty name leaves the kind open too.
func ParseSpec(name string) (Spec, error) {
	isDigit := func(r rune) bool { return '0' <= r && r <= '9' }
	text := strings.NewReplacer(" ", "", "_", "", "-", "", "–", "", "(", " ", ")", " ", ",", " ").Replace(strings.ToLower(name))
	word := strings.Join(strings.Fields(strings.Join(strings.FieldsFunc(text, isDigit), "")), "")
	var numbers []int
	for _, digits := range strings.FieldsFunc(text, func(r rune) bool { return !isDigit(r) }) {
		n, _ := strconv.Atoi(digits) // a huge number saturates, and then fails the limit
		numbers = append(numbers, n)
	}
	s := Spec{K: Least, Q: Least}
	for _, c := range registry {
		for _, spelling := range []string{string(c.kind), strings.ToLower(c.name)} {
			if word == strings.NewReplacer(" ", "", "-", "", "–", "").Replace(spelling) {
				s.Kind = c.kind
			}
		}
	}
	switch {
	case s.Kind == "" && name != "":
		return s, fmt.Errorf("there is no parser %q: choose from %s", name, joinKinds())
	case len(numbers) == 1:
		s.K = numbers[0]
	case len(numbers) == 2 && s.Kind == LLP:
		s.Q, s.K = numbers[0], numbers[1]
	case len(numbers) == 2 && s.Kind == LALL:
		s.K, s.L = numbers[0], numbers[1]
	case len(numbers) > 0:
		return s, fmt.Errorf("%q has too many numbers: write it as %s(1)", name, s.Kind)
	}
	return s, s.check()
}

func joinKinds() string {
	var names []string
	for _, c := range registry {
		names = append(names, string(c.kind))
	}
	return strings.Join(names, ", ")
}

// String returns the parser's name, such as "canonical LL(2)" or "LLP(1,1)".
func (s Spec) String() string {
	c, number := s.Kind.construction(), func(n int, letter string) string {
		if n == Least {
			return letter
		}
		return strconv.Itoa(n)
	}
	switch k := number(s.K, "k"); {
	case c.withLookahead != "":
		return c.name
	case s.Kind == LLP:
		return fmt.Sprintf("LLP(%s,%s)", number(s.Q, "q"), k)
	case s.Kind == LALL && s.L > 0:
		return fmt.Sprintf("LA(%s)LL(%d)", k, s.L)
	default:
		return fmt.Sprintf("%s(%s)", c.name, k)
	}
}

// class names the grammars on which the parser is deterministic, such as "LL(2)".
func (s Spec) class() string { return strings.TrimPrefix(s.String(), "canonical ") }

func (s Spec) precedence() lr.Precedence { return lr.Precedence(!s.bare) }

// normal clears the parameters that the kind does not have.
func (s Spec) normal() Spec {
	if !s.Kind.HasLookahead() {
		s.K = 0
	}
	if s.Kind != LLP {
		s.Q, s.PSLS = 0, FullCut
	}
	if s.Kind != LALL {
		s.L = 0
	}
	return s
}

func (s Spec) check() error {
	if err := checkK(max(s.K, s.Q, s.L, 0)); err != nil {
		return err
	}
	switch c := s.Kind.construction(); {
	case s.Kind != "" && !slices.Contains(Kinds(), s.Kind):
		return fmt.Errorf("there is no parser %q: choose from %s", s.Kind, joinKinds())
	case s.K < Least || s.Q < Least || s.L < 0 || s.PSLS > OriginalCut:
		return fmt.Errorf("%s has a parameter out of range", c.name)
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
		return &limit.Error{What: fmt.Sprintf("k and q (%d)", limit.K), Advice: "try a smaller value; few grammars need more than 3"}
	}
	return nil
}
