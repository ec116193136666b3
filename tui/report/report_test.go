package report_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/grammars"
	"github.com/llstep/llstep/tui/internal/figure"
	"github.com/llstep/llstep/tui/internal/walk"
	"github.com/llstep/llstep/tui/report"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func runOf(t testing.TB, example, parser, text string) *engine.Run {
	t.Helper()
	found, _ := grammars.Find(example)
	g, _, err := engine.Read([]byte(found.Text), engine.ReadOptions{})
	must(t, err)
	spec, err := engine.ParseSpec(parser)
	must(t, err)
	p, err := engine.Build(t.Context(), g, spec)
	must(t, err)
	input, err := engine.Tokenize(g, text)
	must(t, err)
	run, err := p.Run(t.Context(), input)
	must(t, err)
	return run
}

func written(t *testing.T, r *report.Report, o report.Options) string {
	t.Helper()
	var out strings.Builder
	_, err := r.Write(&out, o)
	must(t, err)
	return out.String()
}

func TestATraceIsCutOnlyWhereItWouldNotFit(t *testing.T) {
	for text, wantCut := range map[string]bool{
		strings.Repeat("a+", 30) + "a":                          false, // a long input and a short stack
		strings.Repeat("(", 5) + "a" + strings.Repeat(")", 5):   false,
		strings.Repeat("(", 40) + "a" + strings.Repeat(")", 40): true,
	} {
		trace := written(t, report.Trace(runOf(t, "expr-ll1", "sll1", text), report.TraceOptions{}), report.Options{})
		if strings.Contains(trace, "…") != wantCut {
			t.Errorf("on %s, want a cut to be %v:\n%s", text, wantCut, trace)
		}
	}
}

func TestAReportCanBeWrittenAgainInAnotherFormat(t *testing.T) {
	trace := report.Trace(runOf(t, "abl", "ll2", "acca"), report.TraceOptions{Reasons: true})
	first := written(t, trace, report.Options{})
	written(t, trace, report.Options{Format: report.LaTeX})
	if again := written(t, trace, report.Options{}); again != first {
		t.Errorf("first\n%s\nand then\n%s", first, again)
	}
}

func TestAFormatThatAReportLacksIsAnError(t *testing.T) {
	run := runOf(t, "anbn", "sll1", "ab")
	deck, err := report.Slides(t.Context(), run.Parser(), report.SlideOptions{Run: run})
	must(t, err)
	for format, r := range map[report.Format]*report.Report{
		report.Text: deck, "pdf": report.Parse(run, false), report.DOT: report.Trace(run, report.TraceOptions{}),
	} {
		var out strings.Builder
		if _, err := r.Write(&out, report.Options{Format: format}); err == nil || out.Len() > 0 {
			t.Errorf("%s gives %q and the error %v", format, &out, err)
		}
	}
}

func TestAFigureDrawsEveryTransition(t *testing.T) {
	p := runOf(t, "abl", "ll0", "bb").Parser()
	nfa, err := figure.ItemMachine(t.Context(), p)
	must(t, err)
	want := 0
	for _, state := range nfa {
		want += len(state.Transitions)
	}
	drawn, err := report.Machine(t.Context(), p, report.NFAFigure)
	must(t, err)
	if heads := strings.Count(written(t, drawn, report.Options{Format: report.SVG}), "<polygon"); heads != want {
		t.Errorf("%d arrows for %d transitions", heads, want)
	}
}

func TestABoundOnWhatIsPossibleIsNotCalledExact(t *testing.T) {
	run := runOf(t, "expr", "slr1", "a a")
	for _, approximate := range []bool{false, true} {
		run.Rejection().Approximate = approximate
		if message := report.RejectionText(run); strings.Contains(message, "expected at most") != approximate {
			t.Errorf("the message is %q", message)
		}
	}
}

func TestTheViewsAreThoseOfTheScreen(t *testing.T) {
	views := []report.View{
		report.RunView, report.SetsView, report.TableView, report.MachineView, report.ClassesView, report.RewriteView,
	}
	if got, want := fmt.Sprint(views), fmt.Sprint(walk.Views()); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestADeckFromTheEndHasTheLastStepAlone(t *testing.T) {
	run := runOf(t, "anbn", "sll1", "ab")
	deck := func(from int) string {
		r, err := report.Slides(t.Context(), run.Parser(), report.SlideOptions{Run: run, From: from})
		must(t, err)
		return written(t, r, report.Options{Format: report.LaTeX})
	}
	if last := deck(math.MaxInt); last != deck(run.Steps()) || last == deck(run.Steps()-1) {
		t.Errorf("the deck is\n%s", last)
	}
}

func TestNoSheetIsMadeOfARunThatHasRecovered(t *testing.T) {
	rejected := runOf(t, "expr-ll1", "sll1", "a*+b")
	recovered, err := rejected.Parser().RunTaking(t.Context(), rejected.Input(), engine.Choices{Recover: true})
	must(t, err)
	if _, err := report.Exercise(t.Context(), recovered, true); err == nil {
		t.Error("there is a sheet, whose trace no answer could match")
	}
}
