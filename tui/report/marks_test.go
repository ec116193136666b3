package report_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/mark"
	"github.com/llstep/llstep/grammars"
	"github.com/llstep/llstep/tui/report"
)

// solvedSheet returns the solution of an exercise on an example, and a marker for it.
func solvedSheet(t *testing.T, example, parser string) (string, *mark.Marker) {
	t.Helper()
	check := func(err error) {
		if err != nil {
			t.Fatal(example, parser, err)
		}
	}
	found, _ := grammars.Find(example)
	g, _, err := engine.Read([]byte(found.Text), engine.ReadOptions{})
	check(err)
	spec, err := engine.ParseSpec(parser)
	check(err)
	p, err := engine.Build(t.Context(), g, spec)
	check(err)
	sample, err := engine.Sample(t.Context(), g)
	check(err)
	input, err := engine.Tokenize(g, sample)
	check(err)
	run, err := p.Run(t.Context(), input)
	check(err)
	solution, err := report.Exercise(t.Context(), run, true)
	check(err)
	var text strings.Builder
	_, err = solution.Write(&text, report.Options{Format: report.Markdown})
	check(err)
	return text.String(), mark.New(g, engine.Spec{})
}

func TestASolutionIsRightAndEachMistakeInADamagedOneHasWords(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	cells := []string{"", "1", "2", "77", "s1", "s2", "r1", "r2", "r77", "acc", "error", "match", "a", "ε", "S", "$"}
	for _, example := range []string{"anbn", "lalr-not-slr", "dangling-else"} {
		for _, parser := range []string{"sll1", "ll2", "lr0", "slr1", "lalr2"} {
			sheet, marker := solvedSheet(t, example, parser)
			r, err := marker.Mark(t.Context(), "sheet.md", []byte(sheet))
			if err != nil || !r.AllRight() || len(r.Parts) < 3 || len(r.Notes)+len(r.Skipped) > 0 {
				t.Fatalf("%s, %s: got %v and %+v for\n%s", example, parser, err, r, sheet)
			}
			for range 8 {
				pieces := strings.Split(sheet, "|")
				for range 4 {
					at := random.IntN(len(pieces))
					if !strings.Contains(pieces[at], "\n") {
						pieces[at] = slices.Concat(cells, pieces[at/2:at/2+1])[random.IntN(len(cells)+1)]
					}
				}
				damaged := strings.Join(pieces, "|")
				r, err := marker.Mark(t.Context(), "sheet.md", []byte(damaged))
				if err != nil {
					t.Fatalf("%v, in\n%s", err, damaged)
				}
				for _, m := range r.Mistakes {
					if why, _, _ := report.MistakeText(r.Grammar, m); len(why) < 10 || strings.Contains(why, "%s") {
						t.Fatalf("%s is wrong because %q, in\n%s", report.QuestionText(r.Grammar, m.Of), why, damaged)
					}
				}
			}
		}
	}
}
