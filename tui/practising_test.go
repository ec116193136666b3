package tui

import (
	"slices"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/tui/internal/practice"
)

func (d *driver) practice() *practice.Practice {
	d.tb.Helper()
	mode, ok := find[*practising](d.screen)
	if !ok || mode.practice.Question == nil {
		d.tb.Fatalf("nothing is asked:\n%s", d.text())
	}
	return &mode.practice
}

// answerRightly types the solution or picks the right option, and checks that each wrong one has a reason.
func (d *driver) answerRightly() {
	d.tb.Helper()
	p := d.practice()
	if q := p.Question; p.IsTyped() {
		d.paste(q.Solution.String())
	} else {
		p.Cursor = slices.IndexFunc(q.Options, func(o practice.Option) bool { return o.Right })
		for _, o := range q.Options {
			if p.Cursor < 0 || !o.Right && o.Fault().String() == "" {
				d.tb.Fatalf("no option is right, or %s has no reason:\n%s", o.Text, d.text())
			}
		}
	}
	d.keys("enter").shows("✓ Right.")
}

func TestRightAnswersLeadThroughThePracticeOfEveryParser(t *testing.T) {
	for _, kind := range engine.Kinds() {
		for _, tab := range []string{"1", "2", "3", "4", "5"} {
			d := open(t, "llp22", string(kind)).keys(tab + " x")
			for questions := 0; !d.practice().IsOver(); questions++ {
				if questions == 100 {
					t.Fatalf("%s: the round does not end:\n%s", kind, d.text())
				}
				d.answerRightly()
			}
			d.keys("left enter").shows("Your score")
		}
	}
}

func TestPracticeStartsAtTheSelectionAndComesBackToWhatWasMissed(t *testing.T) {
	d := open(t, "expr-ll1", "").keys("2 up up up x").shows("What is FOLLOW(T)?")
	d.paste("+, eps").keys("enter").shows("✗", "Likely slip: ε in FOLLOW", "0 of 1")
	d.keys("ctrl+u").paste("+ z").keys("enter").shows("Not read", "0 of 1")
	d.keys("ctrl+u").paste("+ ) $").keys("enter").shows("you will be asked again", "What is FOLLOW(T')?")
	for range 3 {
		d.answerRightly()
	}
	d.shows("Again: What is FOLLOW(T)?", "3 of 4")
	// FIRST is given, and of the two equal FOLLOW sets only that of T' is shown.
	d.shows("{(, a, b}")
	if strings.Count(d.text(), "{+, ), $}") != 1 {
		t.Errorf("the answer is on the screen:\n%s", d.text())
	}
	d.keys("enter").shows("press enter again").keys("enter").shows("the last question was {+, ), $}", "3 of 4 right")
}

func TestPracticeLeavesThePageKeysAlone(t *testing.T) {
	for _, tab := range []string{"1", "2"} {
		d := open(t, "expr-ll1", "").keys(tab + " x")
		before := d.text()
		if after := d.keys("pgdown pgdown pgup").text(); after != before {
			t.Errorf("the page keys changed\n%s\ninto\n%s", before, after)
		}
	}
}

func TestPracticeOffersOnlyBelievableActions(t *testing.T) {
	d := open(t, "expr", "").keys("x")
	d.answerRightly()
	for _, o := range d.practice().Question.Options {
		if text := o.Text.String(); text == "accept" || strings.Contains(text, "E + T") {
			t.Errorf("after one token, %s is offered", text)
		}
	}
	open(t, "abl", "").keys("x right right enter").shows("ac ∉ FIRST₂(bAb · $)", "0 of 1")
}

func TestPracticeGoesOnWithAFreshGrammar(t *testing.T) {
	d := open(t, "anbn", "").keys("2 x")
	d.answerRightly()
	d.answerRightly()
	d.shows("a fresh grammar").keys("enter").shows("fresh-", "What is FIRST", "2 of 2")
	d.keys("esc u").shows("Back to anbn")
}

func TestPracticeAsksForEveryActionOfATopDownRun(t *testing.T) {
	d := playing(t, "# T\n\n´´´llstep\nanbn ab -p sll1 --quiz\n´´´\n")
	for !d.practice().IsOver() {
		d.answerRightly()
	}
	d.shows("5 of 5")
}

func TestPracticeDoesNotCallAStuckRunRejected(t *testing.T) {
	d := playing(t, "# T\n\n´´´llstep\nllp22 aa -p llp -q 2 -k 2 --psls original --quiz\n´´´\n")
	last := ""
	for p := d.practice(); !p.IsOver(); d.answerRightly() {
		last = ""
		for _, o := range p.Question.Options {
			if o.Right {
				last += o.Text.String()
			}
		}
	}
	if last != "get stuck" {
		t.Errorf("the last right answer is %q", last)
	}
}

func TestPracticeOfSetsAndTablesUsesPlainWords(t *testing.T) {
	d := open(t, "anbn", "").keys("2 x").lacks("Stack", "Next")
	d.answerRightly()
	d.paste("$").keys("enter").shows("in a string that the start symbol derives")
	open(t, "anbn", "").keys("3 x").paste("a: 2").keys("enter").shows("row S, column a").lacks("M[")
}
