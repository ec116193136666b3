package lexer

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine/internal/origin"
	"github.com/llstep/llstep/engine/limit"
)

func lexerOf(patterns []string, fragments ...origin.Fragment) *origin.Lexer {
	l := &origin.Lexer{Fragments: fragments}
	for _, pattern := range patterns {
		l.Rules = append(l.Rules, origin.LexerRule{Pattern: pattern})
	}
	return l
}

// split writes each match as its rule and its text, and then the text that is left.
func split(l *origin.Lexer, text string) (string, error) {
	m, err := New(l)
	if err != nil {
		return "", err
	}
	var b strings.Builder
	reached, err := m.Split(text, func(x Match) bool {
		fmt.Fprintf(&b, "%d<%s>", x.Rule, text[x.Start:x.End])
		return true
	})
	return b.String() + text[reached:], err
}

func TestSplit(t *testing.T) {
	fragments := []origin.Fragment{{Name: "L", Pattern: `[a-z]`}, {Name: "nest", Pattern: `\((?:{nest}|[^()])*\)`}}
	for _, c := range []struct{ patterns, text, want string }{
		{`if {L}+ ,`, "if,iffy", "0<if>2<,>1<iffy>"},
		{`{L}+ if`, "if", "0<if>"},
		{`a*`, "aab", "0<aa>b"},
		{`<.*?> .`, "<a>b>", "0<<a>>1<b>1<>>"},
		{`<.*?>+ .`, "<a>>b>", "0<<a>>>1<b>1<>>"},
		{`<.*?>|<a>b .`, "<a>b", "0<<a>b>"},
		{`"(?:\\"|.)*?"`, `"a\"b""c"`, `0<"a\"b">0<"c">`},
		{`{nest} \(`, "((a)(b))(()", "0<((a)(b))>1<(>0<()>"},
		{`\p{L}[{L}]\{L}`, "é{{L}", "0<é{{L}>"},
		{`^a a$ a \n`, "aaa\naa", "0<a>2<a>1<a>3<\n>0<a>1<a>"},
		{`#.*(?:\n|\z) \z`, "#a\n#b", "0<#a\n>0<#b>1<>"},
		{`(?i)ab`, "aBAb", "0<aB>0<Ab>"},
	} {
		got, err := split(lexerOf(strings.Fields(c.patterns), fragments...), c.text)
		if err != nil || got != c.want {
			t.Errorf("%s on %q gives %q, %v; want %q", c.patterns, c.text, got, err, c.want)
		}
	}
}

func randomPattern(random *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"a", "b", "é", "[ab]", "[^a]"}[random.IntN(5)]
	}
	form := []string{"%s%s", "%s%s", "(?:%s|%s)", "(?:%s)*%s", "%s(?:%s)+", "%s(?:%s)?"}[random.IntN(6)]
	return fmt.Sprintf(form, randomPattern(random, random.IntN(depth)), randomPattern(random, random.IntN(depth)))
}

// slowSplit asks Go's regexp for the longest match of every rule at every token.
func slowSplit(patterns []string, text string) string {
	var rules []*regexp.Regexp
	for _, pattern := range patterns {
		re := regexp.MustCompile("^(?:" + pattern + ")")
		re.Longest()
		rules = append(rules, re)
	}
	var b strings.Builder
	for {
		best, longest := 0, ""
		for i, re := range rules {
			if match := re.FindString(text); len(match) > len(longest) {
				best, longest = i, match
			}
		}
		if longest == "" {
			return b.String() + text
		}
		fmt.Fprintf(&b, "%d<%s>", best, longest)
		text = text[len(longest):]
	}
}

func TestSplitAgreesWithTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		patterns := []string{randomPattern(random, 4), randomPattern(random, 4), randomPattern(random, 3), "[aé]"}
		var text strings.Builder
		for range random.IntN(8) {
			text.WriteString(strings.Repeat([]string{"a", "b", "é", "ab"}[random.IntN(4)], 1+random.IntN(2)*random.IntN(100)))
		}
		got, err := split(lexerOf(patterns), text.String())
		if want := slowSplit(patterns, text.String()); err != nil || got != want {
			t.Fatalf("%q gives %q, %v; want %q", patterns, got, err, want)
		}
	}
}

func TestScansThatFailFarAheadStayWithinTheBudget(t *testing.T) {
	if _, err := split(lexerOf([]string{"a*b", "a"}), strings.Repeat("a", 100_000)); err != nil {
		t.Error(err)
	}
}

func TestALeftRecursiveFragmentReachesTheLimit(t *testing.T) {
	_, err := split(lexerOf([]string{"{x}"}, origin.Fragment{Name: "x", Pattern: "{x}a|b"}), "ba")
	if _, ok := errors.AsType[*limit.Error](err); !ok {
		t.Errorf("the error is %v", err)
	}
}

func BenchmarkHundredThousandLines(b *testing.B) {
	l := lexerOf([]string{"if", "return", `[a-z]\w*`, `\d+`, `[-+*(){};=<]`, `\s+`, `/\*(?s:.)*?\*/`})
	text := strings.Repeat("    if (count < 100) { return total + count * 2; } /* the usual case */\n", 100_000)
	for b.Loop() {
		m, _ := New(l)
		if reached, err := m.Split(text, func(Match) bool { return true }); reached < len(text) {
			b.Fatal(reached, err)
		}
	}
}
