package tui

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/grammars"
	"github.com/llstep/llstep/tui/internal/medium/cells"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/walk"
)

func playing(t *testing.T, text string) *driver {
	source := &Source{Text: []byte(strings.ReplaceAll(text, "´", "`")), Options: engine.ReadOptions{Name: "l.md"}}
	d := drive(t, Options{Lesson: source}, 80, 24)
	if d.screen.failure != nil {
		t.Fatal(d.screen.failure)
	}
	return d
}

// Each lesson is played to its end with PageDown, and back to its start with PageUp.
func TestTheLessonsPlayWithARemote(t *testing.T) {
	const mostPresses, mostCaptionRows = 250, 4
	for _, l := range grammars.Lessons() {
		d := playing(t, l.Text)
		lesson, _ := find[*teaching](d.screen)
		for _, show := range lesson.shows {
			if rows := cells.Essay(show.Prose, 78, scene.Ruler{}); show.Walk != nil && len(rows) > mostCaptionRows {
				t.Errorf("%s: the paragraph above a walk has %d rows: %s", l.Name, len(rows), rows[0])
			}
		}
		first, practised := d.text(), false
		for presses := 0; lesson.page+1 < len(lesson.shows); presses++ {
			before := d.text()
			if d.keys("pgdown").rest().text() == before || presses == mostPresses {
				t.Fatalf("%s does not go on after %d presses:\n%s", l.Name, presses, before)
			}
			_, isPractice := find[*practising](d.screen)
			practised = practised || isPractice && lesson.page >= len(lesson.shows)-3
		}
		if !practised {
			t.Errorf("%s does not end in practice", l.Name)
		}
		for presses := 0; d.text() != first; presses++ {
			d.keys("pgup")
			if presses == mostPresses {
				t.Fatalf("%s does not go back to its start:\n%s", l.Name, d.text())
			}
		}
		d.keys("end")
		for presses := 0; !d.screen.isInDialog() && presses < mostPresses; presses++ {
			d.View()
			d.keys("pgdown")
		}
		d.shows("the last page of the lesson", "Filter")
	}
}

func TestLeavingThePathAndComingBack(t *testing.T) {
	d := playing(t, "# T\n\nWatch this.\n\n´´´llstep\nexpr 'a+a' --from 1\n´´´\n").keys("pgdown pgdown").rest().shows("Watch this.", "3 of 9")
	onPath := d.text()
	d.keys("3").shows("ACTION", "step 3/9", "back to the lesson").lacks("Watch this.")
	d.keys("b ll p down enter i ctrl+u b enter x")
	if d.keys("pgdown").text() != onPath {
		t.Errorf("PageDown comes back to\n%s\nand not to\n%s", d.text(), onPath)
	}
	d.keys("pgdown").shows("4 of 9")
}

func TestExploringIsOfferedFromTheFirstWalkOn(t *testing.T) {
	d := playing(t, "# T\n\nWords first.\n\n---\n\n´´´llstep\nanbn ab --step 0\n´´´\n\nWords after.\n")
	d.lacks("explore").keys("enter").shows("Words first.", "PageDown goes on").lacks("explore")
	d.keys("pgdown").shows("explore")
	d.keys("pgdown").shows("Words after.", "explore").keys("enter").shows("back to the lesson")
}

func TestLongProseTakesSeveralScreens(t *testing.T) {
	d := playing(t, "# T\n\n"+strings.Repeat("Some words.\n\n", 15)+strings.Repeat("long ", 500)+"end\n\n## Next\n\nMore.\n")
	seen := ""
	for !d.contains("More.") {
		seen += d.text()
		d.keys("pgdown")
	}
	if strings.Count(seen, "Some words.") != 15 || strings.Count(seen, "long") != 500 {
		t.Errorf("some prose is never shown, or twice:\n%s", seen)
	}
}

func TestTheTitleStandsBesideAHeadingOnlyIfItFits(t *testing.T) {
	d := playing(t, "# A title of some length\n\n## Short\n\nOne.\n\n## "+strings.Repeat("Long ", 11)+"\n\nTwo.\n")
	d.shows("Short · A title of some length")
	d.keys("pgdown").shows("Long Long").lacks("A title", "…")
}

func TestTheGalleryBeginsWithTheLessons(t *testing.T) {
	first := grammars.Lessons()[0]
	drive(t, Options{}, 80, 24).marks(scene.Selected, first.Name).keys("pgdown").shows(first.About, "page 1/")
}

// wordsUnder returns what a walk says of its current step.
func wordsUnder(w walk.Walk) string {
	var words []string
	for _, panel := range w.Scene(scene.Room{}.Sized(78, 19)) {
		if prose, ok := panel.Picture.(scene.Prose); ok {
			for _, remark := range prose {
				words = append(words, strings.Fields(remark.Text.String())...)
			}
		}
	}
	return strings.Join(words, " ")
}

// A cue names its steps by number. When this fails, read each caption against its new steps before you update.
func TestEachCaptionKeepsItsSteps(t *testing.T) {
	var got strings.Builder
	for _, l := range grammars.Lessons() {
		lesson, _ := find[*teaching](playing(t, l.Text).screen)
		for page, show := range lesson.shows {
			if show.Walk == nil {
				continue
			}
			fmt.Fprintf(&got, "%s, page %d:", l.Name, page+1)
			if caption := cells.Essay(show.Prose, 60, scene.Ruler{}); len(caption) > 0 {
				fmt.Fprintf(&got, " %s …", caption[0])
			}
			for _, step := range slices.Compact([]int{show.From, show.To}) {
				show.Walk.Seek(step)
				if run, ok := show.Walk.(*walk.Run); ok && run.NeedsTrying() {
					run.TryFork(t.Context())
				}
				got.WriteString(strings.TrimRight(fmt.Sprintf("\n  %d: %s", step, wordsUnder(show.Walk)), " "))
			}
			got.WriteString("\n")
		}
	}
	golden(t, filepath.Join("..", "testdata", "screens", "lesson-cues.txt"), got.String())
}

func TestACueCanHideTheNextAction(t *testing.T) {
	const lesson = "# T\n\nWatch.\n\n´´´llstep\nanbn ab -p sll1%s\n´´´\n"
	playing(t, fmt.Sprintf(lesson, "")).shows("produce", "▶ 1")
	playing(t, fmt.Sprintf(lesson, " --guess")).lacks("produce", "▶ 1").keys("pgdown").rest().lacks("shift")
}

func TestTheScoreIsWholeAtTheEndOfALesson(t *testing.T) {
	d := playing(t, "# T\n\n´´´llstep\nanbn ab --quiz\n´´´\n")
	d.answerRightly()
	if text := d.keys("pgdown").shows("last page").text(); !strings.Contains(text, "Your score: 1 of 1 at the first try.") {
		t.Errorf("the score is not on one row:\n%s", text)
	}
}

func TestAnExampleOfTheGalleryOpensWithTheParserThatItIsAbout(t *testing.T) {
	opened, entry := 0, len(grammars.Lessons())
	for _, topic := range topics {
		for _, name := range topic.examples {
			if spec, isNamed := parserOfExample[name]; isNamed {
				drive(t, Options{}, 80, 24).keys(strings.Repeat("down ", entry) + "enter").shows(name + " · " + spec.Title())
				opened++
			}
			entry++
		}
	}
	if opened != len(parserOfExample) {
		t.Errorf("%d of the %d examples with a parser are in the gallery", opened, len(parserOfExample))
	}
}

func TestAKeyThatLeavesALessonActsInTheView(t *testing.T) {
	const text = "# A table\n\nFirst some prose.\n\n---\n\nNow the table.\n\n```llstep\nanbn -p sll1 --view table\n```\n"
	d := drive(t, Options{Lesson: &Source{Text: []byte(text)}}, 100, 30)
	d.keys("w").shows("First some prose", "PageDown goes on")
	d.keys("pgdown w").shows("S, lookahead a", "The table has it because").lacks("does nothing")
}
