package notation

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/llstep/llstep/engine/internal/notation/source"
)

// fuzzReader checks that any bytes give a safe message, or a grammar that reads back.
func fuzzReader(f *testing.F, o Options, seeds ...[]reading) {
	for _, readings := range seeds {
		for _, c := range readings {
			f.Add([]byte(c.text))
		}
	}
	for _, c := range faults {
		f.Add([]byte(c.text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		g, shown, err := readTexts(data, o)
		if err != nil {
			shown = strings.Split(err.Error(), "\n")
		} else {
			shown = append(append(shown, g.Names(g.Terminals())...), g.Names(g.Nonterminals())...)
		}
		for _, line := range shown {
			if line == "" || !utf8.ValidString(line) || strings.ContainsFunc(line, source.Unsafe) {
				t.Fatalf("%q is not fit to print", line)
			}
		}
		if err == nil {
			checkRoundTrip(t, g)
		}
	})
}

func FuzzPlain(f *testing.F) {
	fuzzReader(f, Options{}, arrowReadings, layoutReadings, commentReadings, epsilonReadings, symbolReadings,
		typesetReadings, slipReadings, courseReadings, strayReadings,
		[]reading{{text: coverText},
			{text: "%token n \"x\" /[0-9]+/\n%skip /#.*/\n%left + n\n%input 1\nE -> E + n %prec n | n"}})
}

func FuzzEBNF(f *testing.F) { fuzzReader(f, Options{Notation: "ebnf"}, ebnfReadings) }
func FuzzYacc(f *testing.F) { fuzzReader(f, Options{Notation: "yacc"}, yaccReadings) }
func FuzzJFLAP(f *testing.F) {
	fuzzReader(f, Options{Notation: "jflap"}, jflapReadings, jflap8Readings)
}
