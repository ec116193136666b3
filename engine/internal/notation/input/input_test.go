package input

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/limit"
)

// terminals makes a grammar of names. name=regexp adds a pattern, name~text an
// alias, and =regexp is text to skip.
func terminals(t testing.TB, list string) *grammar.Grammar {
	t.Helper()
	d := grammar.Definition{Rules: []grammar.Production{{Head: "S"}}}
	for entry := range strings.FieldsSeq(list) {
		name, pattern, _ := strings.Cut(strings.ReplaceAll(entry, "␣", " "), "=")
		if name, alias, _ := strings.Cut(name, "~"); name == "" {
			d.Skip = append(d.Skip, pattern)
		} else {
			d.Tokens = append(d.Tokens, grammar.Token{Name: name, Pattern: pattern, Alias: alias})
		}
	}
	g, err := grammar.New(d)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestSplit(t *testing.T) {
	const program = "let : id=[a-z]+ num=^[0-9]+$"
	for _, c := range []struct {
		terminals, text, want string
		noted                 bool
	}{
		{"a b c", "accab", "a,c,c,a,b", false},
		{"id + *", " id+id\u00a0*\tid\r\n", "id,+,id,*,id", false},
		{"< <<", "<<<", "<<,<", false},
		{"a ab bc", "abc", "a,bc", true},
		{"a b", "ab$ ", "a,b", false},
		{"a $", "a$", "a,$", false},
		{"a $", "a⊣", "a", false},
		{"a", "", "", false},
		{"a", "ε", "", false},
		{"e p s", "eps\n", "", false},
		{"eps λ", "eps", "eps", false},
		{"ε", "ε", "ε", false},
		{"id=[a-z]+", "eps", "id", false},
		{program, "let letter:42", "let,id,:,num", false},
		{program, "let id : num\n", "let,id,:,num", false},
		{program, "let num : 42", "let,id,:,num", false},
		{"PLUS~+ n", "n+n PLUS", "n,PLUS,n,PLUS", false},
		{"a =#.*", "a # a\na", "a,a", false},
		{`a =/\*.*?\*/`, "/* x */a/* y */", "a", false},
		{`a nl=\n`, "a a\n", "a,a,nl", false},
		{"a a␣b b␣c", "a b c", "a,b c", false},
		{"− é", "-e\u0301", "−,é", false},
		{"a b", "\xff\xfea\x00b\x00", "a,b", false},
		{"a b", "\uFEFFa b", "a,b", false},
	} {
		g := terminals(t, c.terminals)
		got, err := Split(g, c.text)
		if err != nil || got.Stray != nil {
			t.Errorf("%q: error %v, stray %v", c.text, err, got.Stray)
		} else if names := strings.Join(g.Names(got.Tokens), ","); names != c.want || (got.Notes != nil) != c.noted {
			t.Errorf("%q splits as %s with notes %q, want %s", c.text, names, got.Notes, c.want)
		}
	}
}

func TestStray(t *testing.T) {
	for _, c := range []struct {
		terminals, text string
		want            Stray
	}{
		{"a b", "axb", Stray{1, 1, 2, "x", nil}},
		{"if then 项", "if\n项 tehn if", Stray{2, 2, 4, "tehn", []string{"then"}}},
		{"i while", "whlie", Stray{0, 1, 1, "whlie", []string{"while"}}},
		{"id", "id \x1b[2J", Stray{1, 1, 4, "<U+001B>", nil}},
		{"id", strings.Repeat("x", 99), Stray{0, 1, 1, strings.Repeat("x", 40) + "…", nil}},
	} {
		got, err := Split(terminals(t, c.terminals), c.text)
		position := slices.Index(got.Tokens, grammar.NoSymbol)
		if err != nil || !reflect.DeepEqual(got.Stray, &c.want) || position != c.want.Position {
			t.Errorf("%q: tokens %v, stray %+v, error %v, want %+v", c.text, got.Tokens, got.Stray, err, c.want)
		}
	}
}

// Each of these is quadratic or exponential to a plain scanner, which the budget would stop.
func TestHardInputsStayLinear(t *testing.T) {
	const n = 100_000
	for _, c := range []struct {
		terminals, text string
		tokens          int
	}{
		{"a x=(aa)*b", strings.Repeat("a", n), n},
		{"a aa", strings.Repeat("a", n) + "!", n/2 + 1},
		{"x=a+", strings.Repeat("a", n) + "!", 2},
		{"a ab ba bc", strings.Repeat("ab", n) + "c", n + 1},
	} {
		if got, err := Split(terminals(t, c.terminals), c.text); err != nil || len(got.Tokens) != c.tokens {
			t.Errorf("%s: %d tokens, error %v, want %d", c.terminals, len(got.Tokens), err, c.tokens)
		}
	}
}

func TestTooManyTokens(t *testing.T) {
	_, err := Split(terminals(t, "a"), strings.Repeat("a", limit.Tokens+1))
	if _, ok := errors.AsType[*limit.Error](err); !ok {
		t.Errorf("got %v", err)
	}
}

// splits is the definition: text is some of the names, one after another.
func splits(text string, names []string) bool {
	reached := make([]bool, len(text)+1)
	reached[0] = true
	for at := range len(text) {
		for _, name := range names {
			if reached[at] && strings.HasPrefix(text[at:], name) {
				reached[at+len(name)] = true
			}
		}
	}
	return reached[len(text)]
}

func FuzzSplit(f *testing.F) {
	f.Add("a ab bc", "abcab")
	f.Add("a aaaaaaaaaaaaaaaaaab ac", strings.Repeat("a", 60)+"c")
	f.Add("if id=[a-z]+ P~+ =#.*", "if x+y # z\n$")
	f.Fuzz(func(t *testing.T, list, text string) {
		g := terminals(t, strings.ToValidUTF8(list, ""))
		got, err := Split(g, text)
		if err != nil {
			return // a bad pattern
		}
		if (got.Stray != nil) != slices.Contains(got.Tokens, grammar.NoSymbol) ||
			got.Stray != nil && strings.ContainsFunc(got.Stray.Text, source.Unsafe) {
			t.Fatalf("tokens %v with the stray %+v", got.Tokens, got.Stray)
		}
		if names := g.Names(g.Terminals()); strings.Trim(text, "abc") == "" && strings.Trim(list, "abc ") == "" {
			want := splits(text, names)
			if (got.Stray == nil) != want || want && strings.Join(g.Names(got.Tokens), "") != text {
				t.Fatalf("%q splits as %v, though a split exists: %v", text, got.Tokens, want)
			}
		}
	})
}

func BenchmarkMillionTokens(b *testing.B) {
	for _, c := range [][3]string{
		{"compact", "id + *", "id+id*"}, {"spaced", "id + *", "id + id * "},
		{"patterns", "id=[a-z]+ n=[0-9]+ + *", "abc + 42 * "},
	} {
		b.Run(c[0], func(b *testing.B) {
			g, text := terminals(b, c[1]), strings.Repeat(c[2], 250_000)+"id"
			b.ReportAllocs()
			for b.Loop() {
				if got, err := Split(g, text); err != nil || got.Stray != nil {
					b.Fatal(err, got.Stray)
				}
			}
		})
	}
}
