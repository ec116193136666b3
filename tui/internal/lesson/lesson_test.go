package lesson

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/tui/internal/document"
	"github.com/llstep/llstep/tui/internal/scene"
)

// source writes fences with ´ for `, which a Go string cannot hold.
func source(text string) document.Source {
	return document.Source{Text: []byte(strings.ReplaceAll(text, "´", "`")), Options: engine.ReadOptions{Name: "l.md"}}
}

func prepare(t *testing.T, s document.Source) ([]Show, error) {
	t.Helper()
	l, err := Read(s)
	if err != nil {
		return nil, err
	}
	return l.Prepare(t.Context())
}

const sample = `# Title

First.

´´´grammar g
S -> id S | F
F -> x
´´´

<!-- for the author -->

FIRST: ´FIRST(S) = {id, x}´ &amp; <b>.

´´´llstep
llstep g 'id x' -p ll2 --from 1 --to 3
g --view table --step end
´´´

## Second

Try.

´´´llstep
anbn "" --quiz
´´´
`

func TestPagesAndCues(t *testing.T) {
	for _, text := range []string{sample, "\ufeff" + strings.ReplaceAll(sample, "\n", "\r\n")} {
		shows, err := prepare(t, source(text))
		if err != nil || len(shows) != 5 {
			t.Fatalf("got %d pages and %v", len(shows), err)
		}
		run, table, practice := shows[1], shows[2], shows[4]
		if len(shows[0].Prose) != 2 || run.From != 1 || run.To != 3 || *run.Cue.Request.Input != "id x" || run.Cue.Request.Spec.K != 2 {
			t.Errorf("the first pages are %+v and %+v", shows[0], run)
		}
		if table.From != table.To || table.From == 0 || len(table.Prose) != 0 || !practice.Cue.Quiz || practice.Heading.String() != "Second" {
			t.Errorf("the later pages are %+v and %+v", table, practice)
		}
		caption := scene.Text(run.Prose[0].(scene.Paragraph))
		var symbols []string
		for _, span := range caption {
			if span.Role == scene.Terminal || span.Role == scene.Nonterminal {
				symbols = append(symbols, span.Text)
			}
		}
		if caption.String() != "FIRST: FIRST(S) = {id, x} & <b>." || !slices.Equal(symbols, []string{"S", "id", "x"}) {
			t.Errorf("the caption is %q, with the symbols %q", caption, symbols)
		}
	}
}

func TestEachMistakeHasItsLine(t *testing.T) {
	for cue, want := range map[string]string{
		"nothing a":                  `no grammar "nothing"`,
		"anbn ab --veiw sets":        "unknown flag: --veiw; a cue takes -p",
		"anbn ab --view stack":       `no view "stack"`,
		"anbn ab -p lalalr":          `no parser "lalalr"`,
		"anbn --guess --view sets":   "--guess hides",
		"anbn a b":                   "INPUT in quotes",
		"anbn ab --to 99":            "steps 0 to 4",
		"anbn ab --from 3 --to 1":    "--from comes after --to",
		"anbn ab --take 2":           "fork",
		"anbn ab --explain":          "no conflict to explain",
		"expr a -p llp":              "not LLP",
		"anbn 'ab":                   "single quotes",
		"anbn $(touch made)":         "single quotes",
		"anbn ab; touch made":        "single quotes",
		"anbn $HOME":                 "single quotes",
		"anbn --view rewrite --op x": `no operation "x"`,
		"anbn ab -p ll2 -k 1":        "disagree",
		"anbn ab -p ll -q 1":         "add -p llp",
	} {
		t.Chdir(t.TempDir())
		_, err := prepare(t, source("# T\n\nText.\n\n´´´llstep\nanbn ab\n"+cue+"\n´´´\n"))
		if err == nil || !strings.HasPrefix(err.Error(), "l.md:7: ") || !strings.Contains(err.Error(), want) || !strings.HasSuffix(err.Error(), cue) {
			t.Errorf("%s: got %v, want line 7 and %q", cue, err, want)
		}
		if made, _ := filepath.Glob("*"); made != nil {
			t.Errorf("%s has been run", cue)
		}
	}
	for text, want := range map[string]string{
		"# T\n\n´´´grammar g\nS -> a A\nA b\nA -> c\n´´´\n": "l.md:5:",
		"# T\n\n´´´grammar\nS -> a\n´´´\n":                  "l.md:3: the grammar needs a name",
		"# T\n\n´´´llstpe\nanbn\n´´´\n":                     `l.md:3: there is no fence "llstpe"`,
		"# T\n\n- a\n\n  ´´´llstep\n  anbn\n  ´´´\n":        "l.md:5: this fence is inside a list",
		"# T\n\n´´´llstep\n´´´\n":                           "l.md:3: the fence names no walk",
		"\n":                                                "has no page",
	} {
		if _, err := prepare(t, source(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestWordsAreNotExpanded(t *testing.T) {
	got, err := splitWords(`g ~ {a,b} * "a b" 'x $y' \( "" # a remark`)
	if want := []string{"g", "~", "{a,b}", "*", "a b", "x $y", "(", ""}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q and %v, want %q", got, err, want)
	}
}

func TestAGrammarFileIsOneInTheLessonsFolder(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "mine.g"), []byte("S -> z"), 0o600); err != nil {
		t.Fatal(err)
	}
	s := source("´´´llstep\nmine.g z\n´´´\n")
	s.Path = filepath.Join(dir, "l.md")
	if _, err := prepare(t, s); err != nil {
		t.Error(err)
	}
	s = source("´´´llstep\n../mine.g z\n´´´\n")
	s.Path = filepath.Join(dir, "sub", "l.md")
	if _, err := prepare(t, s); err == nil || !strings.Contains(err.Error(), "outside the lesson's folder") {
		t.Errorf("got %v", err)
	}
}

func TestACueCanRecover(t *testing.T) {
	shows, err := prepare(t, source("# T\n\nSee.\n\n´´´llstep\nexpr-ll1 'a*+b' --recover --take first\n´´´\n"))
	if err != nil {
		t.Fatal(err)
	}
	if choices := shows[len(shows)-1].Cue.Request.Choices; !choices.Recover || !choices.First {
		t.Errorf("the choices are %+v", choices)
	}
}

func TestALessonHasLimitsAsAWhole(t *testing.T) {
	long := "´´´llstep\nanbn " + strings.Repeat("a", 300) + strings.Repeat("b", 300) + "\n´´´\n"
	for want, text := range map[string]string{
		"the pages of a lesson":         strings.Repeat("## Page\n\nWords.\n\n", mostPages+1),
		"the steps that a lesson shows": strings.Repeat(long, 6),
	} {
		if _, err := prepare(t, source(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want the limit on %s", err, want)
		}
	}
}

func TestAnyLineEndGivesTheSamePages(t *testing.T) {
	want, _ := Read(source(sample))
	for _, end := range []string{"\r\n", "\r"} {
		got, err := Read(source(strings.ReplaceAll(sample, "\n", end)))
		if err != nil || len(got.Pages) != len(want.Pages) {
			t.Errorf("with the line end %q, the lesson reads otherwise: %v", end, err)
		}
	}
}
