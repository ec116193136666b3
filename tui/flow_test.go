package tui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/tui/draw"
)

func TestTheFixedKeys(t *testing.T) {
	d := drive(t, options(t, "abl", ""), 80, 24).shows(t, "step 0/11", "not SLL(2)")
	d.keys("right l pgdown").shows(t, "step 3/11").keys("left h").shows(t, "step 1/11").keys("pgup pgup").shows(t, "step 0/11")
	d.keys("end").shows(t, "step 11/11", "accepted", "1 3 3 4 6 6").keys("home").shows(t, "step 0/11").keys("G").shows(t, "accepted")
	d.keys("g lll").shows(t, "step 3/11") // typed fast, as one message
	if d.keys("q"); !d.quit {
		t.Error("q does not quit")
	}
}

func TestPlayingAnimatesAndPausesAtAFork(t *testing.T) {
	d := drive(t, options(t, "dangling-else", "lalr"), 80, 24).keys("space").shows(t, "playing", "step 1/13")
	for range 20 {
		d.tick()
	}
	d.shows(t, "step 8/13", "Paused at a fork").keys("r")
	d.tick()
	d.shows(t, "step 6/13")

	d = drive(t, options(t, "abl", ""), 80, 24).keys("l").shows(t, "- S ")
	for range poppedFrames {
		d.tick()
	}
	if d.shows(t, "+ b "); strings.Contains(d.screen(), "+ A ") {
		t.Errorf("the pushed entries arrive all at once:\n%s", d.screen())
	}
	d.tick()
	d.tick()
	d.shows(t, "+ A ")
}

func TestChoosingAtAFork(t *testing.T) {
	d := drive(t, options(t, "abl", "sll2"), 80, 24).keys("5 enter").shows(t, "Fork", "can still accept", "cannot accept")
	d.keys("down end").shows(t, "rejected", "choose otherwise")
	d.keys("home f up end").shows(t, "accepted")
}

func TestChangingParserAndInput(t *testing.T) {
	d := drive(t, options(t, "abl", ""), 80, 24).keys("[").shows(t, "canonical LL(1)", "conflicts")
	d.keys("i ctrl+u axb enter end").shows(t, "rejected", `"x" is no terminal`)
	d.keys("p down down down down enter").shows(t, "cannot run").keys("esc").shows(t, "canonical LL(1)")
}

func TestTwoParsersKeepOnePosition(t *testing.T) {
	o := options(t, "expr-ll1", "ll")
	o.Versus = &engine.Spec{Kind: engine.LR, K: 1}
	d := drive(t, o, 80, 24)
	for range d.race.last {
		if d.keys("l"); d.race.runs[0].Config().Position != d.race.runs[1].Config().Position {
			t.Fatalf("the parsers have parted:\n%s", d.screen())
		}
	}
	if strings.Count(d.screen(), "accepted") != 2 {
		t.Errorf("both should have accepted:\n%s", d.screen())
	}
}

// Every wrong pick is explained, and the right ones lead to the end and a score.
func TestPracticeWithEveryParser(t *testing.T) {
	for _, kind := range engine.Kinds() {
		for _, tab := range []string{"1", "2", "3"} {
			d := drive(t, options(t, "llp22", string(kind)), 80, 24).keys(tab + " x")
			for questions := 0; d.practice != nil; questions++ {
				q := d.practice.question
				if questions == 100 || !q.several && !slices.ContainsFunc(q.options, func(o option) bool { return o.right }) {
					t.Fatalf("%s: no way to go on:\n%s", kind, d.screen())
				}
				for i, o := range q.options {
					if (!o.right || q.several) && o.fault() == "" {
						t.Fatalf("%s: %s has no explanation", kind, o.text)
					}
					if o.right {
						d.practice.cursor, q.options[i].ticked = i, true
					}
				}
				d.keys("enter")
			}
			d.shows(t, "Your score")
		}
	}
	drive(t, options(t, "abl", ""), 80, 24).keys("x right right enter").shows(t, "ac ∉ FIRST₂(bAb · $)", "0 of 1")
}

func TestRewritingUndoAndSaving(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("mine.g", []byte("precious"), 0o600); err != nil {
		t.Fatal(err)
	}
	d := drive(t, options(t, "expr", ""), 80, 24).keys("6 jj enter").shows(t, "SLL(1)", "E' → + T E'")
	d.keys("s ctrl+u mine.g enter").shows(t, "Overwrite").keys("enter").shows(t, "Nothing was saved")
	if text, _ := os.ReadFile("mine.g"); string(text) != "precious" {
		t.Fatalf("the file was overwritten with %q", text)
	}
	d.keys("s ctrl+u mine.g enter yes enter").shows(t, "Saved as mine.g")
	if text, _ := os.ReadFile("mine.g"); !strings.Contains(string(text), "E' -> + T E' | ε") {
		t.Fatalf("the file holds %q", text)
	}
	d.keys("u").shows(t, "SLR(1)", "E → E + T")
	drive(t, options(t, "expr", ""), 80, 24).keys("6 jjjjjjjjjjj enter 1 end").shows(t, "Original: right parse", "6 4 2 6 4 6 3 1")
}

func TestASaveKeepsThePlaceAndABrokenOneTheGrammar(t *testing.T) {
	t.Chdir(t.TempDir())
	o := options(t, "abl", "")
	o.Source.Path = "g.g"
	d := drive(t, o, 80, 24).keys("llll")
	saved := func(text string) *driver {
		if err := os.WriteFile("g.g", []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		d.deliver(fileSaved{})
		return d
	}
	saved("S -> a A\nA b\nA -> c").shows(t, ":2:", "the last good one stays")
	saved(string(o.Source.Text)+"B -> d\n").shows(t, "step 4/11", "B → d")
	d.keys("6 j enter")
	saved(string(o.Source.Text)+"B -> e\n").shows(t, "u goes back").keys("u 1").shows(t, "B → e")
}

func TestPastingAGrammarIntoTheGallery(t *testing.T) {
	d := drive(t, Options{}, 80, 24).shows(t, "abl", "Filter")
	d.deliver(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("S → aSb | T\rT → c"), Paste: true})
	d.keys("tab").shows(t, "S → a S b", "step 0/")
	if d.keys("o else enter").shows(t, "dangling-else ·"); d.keepsake() != "" {
		t.Errorf("an example needs no saving: %s", d.keepsake())
	}
	if d.keys("u").shows(t, "S → a S b"); !strings.Contains(d.keepsake(), "S -> a S b | T") {
		t.Errorf("quitting would lose the typed grammar: %q", d.keepsake())
	}
}

func TestClosingTheEditorKeepsTheDraft(t *testing.T) {
	drive(t, Options{}, 80, 24).keys("tab S->ab esc tab").shows(t, "S->ab")
}

func TestWhyNotLeavesTheParserAlone(t *testing.T) {
	d := drive(t, options(t, "expr", ""), 80, 24).keys("5 up up up up w").shows(t, "SLL(1), produce/produce conflict (FIRST/FIRST)", "left-recursive")
	d.keys("esc").shows(t, "SLR(1) · deterministic").keys("w enter").shows(t, "SLL(1) · 6 conflicts", "Fork")
}

func TestAFarJumpArrives(t *testing.T) {
	o := options(t, "anbn", "")
	o.Input = new(strings.Repeat("a", 70_000) + strings.Repeat("b", 70_000))
	drive(t, o, 80, 24).keys("end").shows(t, "step 210001/210001", "accepted").keys(": 7 enter").shows(t, "step 7/")
}

func TestSlowWorkShowsProgressAndCanBeCancelled(t *testing.T) {
	d := drive(t, options(t, "abl", ""), 80, 24)
	d.View()
	reported := make(chan struct{})
	attempt(d.model, "Waiting", func(ctx context.Context) (int, error) {
		limit.From(ctx).Progress(limit.Progress{Task: "building LR(9)", Spent: 0.5})
		close(reported)
		<-ctx.Done()
		return 0, ctx.Err()
	}, func(int) { t.Error("cancelled work was concluded") })
	done := make(chan tea.Msg)
	work := d.flush()
	go func() { done <- work() }()
	<-reported
	d.keys("l").tick()
	d.shows(t, "Building LR(9)", "█████░░░░░", "step 0/11").keys("esc").deliver(<-done)
	d.shows(t, "step 1/11") // the key that was typed ahead
}

func TestAParserThatCannotRunFailsAtTheStart(t *testing.T) {
	d := drive(t, options(t, "abl", "llp"), 80, 24)
	if _, refused := errors.AsType[refusal](d.failure); !refused || !d.quit {
		t.Errorf("got %v", d.failure)
	}
}

func TestTheSelectionShowsWithoutColour(t *testing.T) {
	for _, name := range []string{"NO_COLOR", "CI"} {
		t.Setenv("NO_COLOR", "")
		t.Setenv(name, "true")
		styles := newTheme()
		if !strings.Contains(styles[draw.Selected][0], "7") {
			t.Errorf("with %s the selection is %q, not reversed", name, styles[draw.Selected][0])
		}
		if coloured := strings.Contains(styles[draw.Lookahead][0], "103"); coloured != (name == "CI") {
			t.Errorf("with %s the lookahead is %q", name, styles[draw.Lookahead][0])
		}
	}
}

func BenchmarkStepAndFrame(b *testing.B) {
	for _, parser := range []string{"ll", "lr", "llp"} {
		o := options(b, "expr-ll1", parser)
		o.Input = new(strings.Repeat("(a+", 260_000) + "a" + strings.Repeat(")", 260_000))
		d := drive(b, o, 160, 45)
		d.theme = newTheme()
		for _, step := range []int{10, 1_000_000} {
			for _, keys := range [][2]string{{"forward", "l"}, {"back", "h"}} {
				b.Run(fmt.Sprintf("%s/at %d/%s", parser, step, keys[0]), func(b *testing.B) {
					d.run.Seek(step)
					d.View()
					for b.Loop() {
						d.keys(keys[1]).View()
						d.run.Seek(step)
						d.ticks = nil
					}
				})
			}
		}
	}
}

func BenchmarkFirstFrame(b *testing.B) {
	for b.Loop() {
		drive(b, options(b, "abl", ""), 80, 24).View()
	}
}
