package tui

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/tui/internal/keys"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/session"
	"github.com/llstep/llstep/tui/internal/walk"
	"github.com/llstep/llstep/tui/report"
)

func TestTheFixedKeys(t *testing.T) {
	d := open(t, "abl", "").shows("step 0/11", "not SLL(2)")
	d.keys("right l pgdown").shows("step 3/11").keys("left h").shows("step 1/11").keys("pgup pgup").shows("step 0/11")
	d.keys("end").shows("step 11/11", "accepted", "1 3 3 4 6 6").keys("home").shows("step 0/11").keys("G").shows("accepted")
	d.keys("g lll").shows("step 3/11") // typed fast, as one message
	if !d.keys("q").quit {
		t.Error("q does not quit")
	}
}

func TestEveryKeyDoesSomethingOrSaysSo(t *testing.T) {
	isolate(t)
	for _, tab := range []string{"1", "2", "3", "4", "5", "6", "2 b", "3 b", "4 b"} {
		for _, key := range strings.Fields("h f t enter w b m esc u z") {
			d := open(t, "expr", "").keys(tab)
			before, selected := d.text(), d.marked(scene.Selected)
			if d.keys(key).text() == before && slices.Equal(selected, d.marked(scene.Selected)) {
				t.Errorf("after %s, the key %s changes nothing and says nothing", tab, key)
			}
		}
	}
}

func TestPlayingAnimatesAndPausesAtAFork(t *testing.T) {
	d := open(t, "dangling-else", "lalr").keys("space").shows("playing", "step 1/13")
	for range 20 {
		d.tick()
	}
	d.shows("step 8/13", "Paused at a fork").keys("r").tick().shows("step 6/13")

	d = open(t, "abl", "").keys("l").shows("-│ S │")
	for range walk.PoppedFrames {
		d.tick()
	}
	d.shows("+│ b │").lacks("+│ A │").tick().tick().shows("+│ A │")
}

func TestChoosingAtAFork(t *testing.T) {
	d := open(t, "abl", "sll2").keys("5 enter").shows("Fork", "can still accept", "cannot accept")
	step := d.stage.Run.Step()
	d.keys("down enter")
	if d.stage.Run.Step() != step+1 {
		t.Errorf("enter does not take the selected action:\n%s", d.text())
	}
	d.keys("end").shows("rejected", "another choice at a fork accepts it")
	d.keys("home f up end").shows("accepted")
}

func TestPrecedenceIsMarkedAndItsReasonWhole(t *testing.T) {
	for _, width := range []int{50, 80} {
		d := drive(t, options(t, "precedence", ""), width, 24)
		d.keys("f").shows("settled by precedence", "precedence overrules the shift, since - is %left")
	}
	d := open(t, "precedence", "").keys("3 f")
	if selected := d.marked(scene.Selected); !strings.HasSuffix(selected[len(selected)-1], "†") {
		t.Errorf("f does not stop at a settled cell, but at %q", selected)
	}
}

func TestChangingParserAndInput(t *testing.T) {
	d := open(t, "abl", "").keys("[").shows("canonical LL(1)", "conflicts", "of the textbook's")
	d.keys("i ctrl+u axb enter end").shows("rejected at token 2, x", `"x" is no terminal`)
	d.keys("t").shows("ax…").lacks("a?")
	d.keys("p down down down down enter").shows("cannot run").keys("esc").shows("canonical LL(1)")
}

func TestANewSessionEndsTheBuilding(t *testing.T) {
	open(t, "expr", "").keys("4 b v enter l").shows("step 1/", "SLR(1) and")
	open(t, "expr", "").keys("4 b ] l").shows("step 1/13").lacks("Building")
}

func TestTheOptionsPickViewAndForks(t *testing.T) {
	o := options(t, "expr", "")
	o.View = report.TableView
	drive(t, o, 80, 24).shows("ACTION", "GOTO")
	o = options(t, "dangling-else", "lalr")
	o.Choices = &engine.Choices{Actions: []int{2}}
	drive(t, o, 80, 24).keys("f").marks(scene.Selected, "reduce 1  S → if c then S")
}

func TestALikelyTypoIsShown(t *testing.T) {
	open(t, "expr -> expr + term | term\ntrem -> id\n", "").shows("A typo?", "trem").keys("3").shows("trem")
}

func TestEveryViewKeepsTheStackAndTheInputInSight(t *testing.T) {
	d := open(t, "expr", "").keys("llllll")
	for _, tab := range []string{"2", "b", "3", "b", "4", "b", "5", "6"} {
		d.keys(tab).shows("Stack 0 E 1 + 7 a 5", "Input *a$")
	}
}

func TestClicks(t *testing.T) {
	d := drive(t, options(t, "expr", ""), 120, 36)
	d.click("a + a ‸* a").shows("step 6/13")
	d.click("‸0 T 2").shows("step 3/13")
	d.click("‸s12").shows("State 9, lookahead ):  shift ), go to 12")
	d.click("Machine").click("╭ ‸7").shows("State 7: a shortest")
	d.click("Sets").click("{‸(, a, b}").shows("( ∈ FIRST(E)").click("{‸(, a, b}").shows("Why is ( in FIRST(E)?")
	d.keys("esc").click("Classes").click("‸PLR(k)").marks(scene.Selected, "PLR(k)")
	d.click("Rewrite").click("chomsky").shows("chomsky: Chomsky normal form")

	d = open(t, "expr-ll1", "").keys("end")
	d.click("(        ‸E").marks(scene.Selected, "E").click("(        ‸E").shows("E…")
}

func TestTheTreeScrollsToTheSelection(t *testing.T) {
	o := options(t, "anbn", "")
	o.Input = new(strings.Repeat("a", 30) + strings.Repeat("b", 30))
	d := drive(t, o, 80, 24).keys(": 60 enter").shows("…S")
	d.keys("up" + strings.Repeat(" up", 40)).lacks("…S").shows("S…")
}

func TestTwoParsersKeepOnePosition(t *testing.T) {
	o := options(t, "expr-ll1", "ll")
	o.Versus = &engine.Spec{Kind: engine.LR, K: 1}
	d := drive(t, o, 80, 24)
	race := d.stage.Race
	for range race.Steps() {
		d.keys("l")
		if race.Runs[0].Config().Position != race.Runs[1].Config().Position {
			t.Fatalf("the parsers have parted:\n%s", d.text())
		}
	}
	if strings.Count(d.text(), "accepted") != 2 {
		t.Errorf("both should have accepted:\n%s", d.text())
	}
}

func TestWhyNotLeavesTheParserAlone(t *testing.T) {
	d := open(t, "expr", "").keys("5 w").shows("LL(1), produce/produce conflict (FIRST/FIRST)", "left-recursive")
	d.shows("1 of 6").keys("f").shows("2 of 6")
	d.keys("esc").shows("SLR(1) · deterministic").keys("w enter").shows("LL(1) · 6 conflicts", "Fork")
}

func TestAFarJumpArrives(t *testing.T) {
	o := options(t, "anbn", "")
	o.Input = new(strings.Repeat("a", 70_000) + strings.Repeat("b", 70_000))
	drive(t, o, 80, 24).keys("end").shows("step 210001/210001", "accepted").keys(": 7 enter").shows("step 7/")
}

func TestSlowWorkShowsProgressAndCanBeCancelled(t *testing.T) {
	d := open(t, "abl", "")
	d.View()
	reported := make(chan struct{})
	d.screen.Start("Waiting", func(ctx context.Context) func() {
		limit.From(ctx).Progress(limit.Progress{Task: "building LR(9)", Spent: 0.5})
		close(reported)
		<-ctx.Done()
		return func() {}
	})
	done := make(chan tea.Msg)
	work := d.screen.flush()
	go func() { done <- work() }()
	<-reported
	d.keys("l").tick().shows("Building LR(9)", "█████░░░░░", "step 0/11")
	d.keys("esc").deliver(<-done).shows("step 1/11") // the key that was typed ahead
}

func TestAParserThatCannotRunFailsAtTheStart(t *testing.T) {
	d := open(t, "abl", "llp")
	if _, refused := errors.AsType[session.Refusal](d.screen.failure); !refused || !d.quit {
		t.Errorf("got %v", d.screen.failure)
	}
}

func TestABurstOfKeysIsAPasteOnlyIfItReadsAsText(t *testing.T) {
	for typed, want := range map[string]string{
		"S -> a\tS\rq -> s\r": "S -> a\tS\rq -> s", "x = 1 # one\ry = 2": "x = 1 # one\ry = 2",
		"lll": "", "a + a\r": "", "\t\t4": "", "aab\rG": "",
	} {
		var burst keys.Burst
		for _, r := range typed {
			name, isNamed := map[rune]string{'\t': "tab", '\r': "enter", ' ': "space"}[r]
			if !isNamed {
				name = string(r)
			}
			burst.Hold(keyMessage(name))
		}
		got := ""
		if first := burst.Release()[0]; first.Paste {
			got = string(first.Runes)
		}
		if got != want {
			t.Errorf("%q gives the paste %q, want %q", typed, got, want)
		}
	}
}

func TestWhySaysWhereALookaheadComesFrom(t *testing.T) {
	const assignments = "S -> L = R | R\nL -> * R | id\nR -> L"
	d := open(t, assignments, "lalr1").keys("4 w").shows("closure of [S → • L = R] and [R → • L]")
	d.keys("esc down down w").shows("in state 0  S → • R  {$}  lets {$} follow R", "FOLLOW(R) also holds {=}")
	open(t, assignments, "slr1").keys("3 f w").shows("taken on  FOLLOW(R) = {=, $}")
}

func TestAFinishedAutomatonSaysIfItIsShortened(t *testing.T) {
	const shortened = "some states lack items and arrows"
	open(t, "expr", "slr1").keys("4 b end").shows(shortened, "t list").keys("t").shows("The states of")
	drive(t, options(t, "expr", "slr1"), 200, 55).keys("4 b end").shows("complete").lacks(shortened)
}

func TestEnterAppliesARewritingFromItsSteps(t *testing.T) {
	open(t, "expr", "").keys("6 b end").shows("enter apply").keys("enter").shows("Applied").keys("3").shows("LL(1) table")
}

func TestAPageSaysThatAKeyDoesNothing(t *testing.T) {
	open(t, "expr", "").keys("4 t b").shows("The states of", "The key b does nothing until esc").keys("down").lacks("nothing")
}

func TestTheKeyOfAViewClosesAPage(t *testing.T) {
	open(t, "expr", "").keys("4 b end t 3").shows("SLR(1) table").lacks("The states of", "stop building")
	open(t, "expr", "").keys("x ? 3").shows("Help", "does nothing") // in practice, 3 would be an answer
}

func TestTheTraceStaysOpenForAnotherInput(t *testing.T) {
	open(t, "expr-ll1", "").keys("t i ctrl+u b enter").shows("Trace", "b$").lacks("Tree and derivation")
}

func TestTheTableAndTheMachineShareTheSelectedState(t *testing.T) {
	d := open(t, assignments, "slr1").keys("4 down down 3").shows("State 2, lookahead =", "conflict")
	d.keys("down down 4").shows("State 4:")
}

func TestTheClassesOpenOnTheOneThatWasPassedOver(t *testing.T) {
	open(t, assignments, "").keys("5").shows("w why not SLR(1)")
	open(t, "expr", "").keys("5").shows("w why not LL(1)")
}

func TestAChosenKIsAnnouncedOnlyIfItIsNotOne(t *testing.T) {
	open(t, "expr", "slr").lacks("llstep took", "Parser:")
	d := open(t, "lr2", "slr").shows("llstep took SLR(2), because SLR(1) has conflicts.").lacks("Parser:")
	d.keys("3").shows("llstep took SLR(2)")
}

func TestTheCanonicalLL1ParserPointsToTheTextbooks(t *testing.T) {
	d := open(t, "expr", "ll1").shows("conflicts", "press p, and take sll").lacks("…")
	d.keys("l").shows("Beside a symbol stands its state")
	d.keys("p up enter").shows("expr · LL(1) ·").lacks("take sll")
}

func TestASearchOfTheMachineFindsAnItemOfAClosure(t *testing.T) {
	open(t, "expr", "slr1").keys("4 down / .( enter").shows("State 4: a shortest")
}

// rowOf returns the first row of the screen that has some text, or -1.
func rowOf(d *driver, text string) int {
	return slices.IndexFunc(strings.Split(d.text(), "\n"), func(row string) bool { return strings.Contains(row, text) })
}

func TestInATallWindowTheWordsStandByThePicture(t *testing.T) {
	d := drive(t, options(t, "expr-ll1", ""), 200, 55).keys("3").rest()
	if gap := rowOf(d, "because") - rowOf(d, "F   FIRST"); gap < 2 || gap > 3 {
		t.Errorf("the reason is %d rows under the last set:\n%s", gap, d.text())
	}
	first := rowOf(d.keys("1").rest(), "Next")
	if later := rowOf(d.keys("lllll").rest(), "Next"); first < 0 || later != first {
		t.Errorf("the next action moved from row %d to row %d as the run went on", first, later)
	}
}

func TestWhyExplainsAnEntryWhileTheTableFills(t *testing.T) {
	d := open(t, "expr", "slr1").keys("3 b l l w").shows("State 0, lookahead a", "The table has it because")
	d.keys("esc").shows("Filling the", "entry 2/")
}

func TestWhyNotIsOfferedOnlyForAClassThatFails(t *testing.T) {
	open(t, "assign", "plr1").keys("5").shows("PLR(k) ✓ k ≥ 1").lacks("why not").keys("down").shows("why not LL(1)")
}

func TestTheSelectedCellOutlastsAChangeOfLRParser(t *testing.T) {
	d := open(t, "S -> L = R | R\nL -> * R | id\nR -> L", "slr1").keys("3 f").shows("State 2, lookahead =")
	d.keys("p up enter").shows("LALR(1) table", "State 2, lookahead =:  shift")
}

func TestTheLL1TableStandsAboveItsSets(t *testing.T) {
	d := open(t, "expr-ll1", "").keys("3").shows("T' FIRST {ε, *} FOLLOW {+, ), $}")
	d.keys("b").shows("Filling the", "F FIRST {(, a, b} FOLLOW {+, *, ), $}")
}

func TestATableOpensOnAnEntryWhenTheStepUsesNone(t *testing.T) {
	open(t, "expr-ll1", "").keys("lll 3").shows("Next shift", "E, lookahead (: produce 1").lacks("error")
}

func TestAConflictIsNotShownBeforeItsLookaheadsAreKnown(t *testing.T) {
	d := open(t, assignments, "slr1").keys("4 b down down down down").shows("Building the").lacks("! ")
	d.keys("end").shows("! conflict on =")
}

func TestAWideWindowHoldsAWholeCanonicalLLAutomaton(t *testing.T) {
	drive(t, options(t, "abl", ""), 200, 55).keys("4").rest().shows("11 [bBA]", "15 [baBAc]").lacks("select to see more")
}

func TestAnLLStateUnderTheTopSaysWhatItsLookaheadsAre(t *testing.T) {
	d := open(t, "S -> a A a a | b A b a\nA -> b | ε\n%input abaa\n", "ll2").keys("ll 4")
	d.shows("Input baa$", "It lies under A", "After this A, the input goes on with one of", "{aa}")
	d.keys("down").shows("When it is on top").lacks("lies under")
	d.keys("l").shows("Next shift b").shows("When it is on top").lacks("lies under")
}

func TestAConflictOfRulesThatBeginAlikeNamesTheirPrefix(t *testing.T) {
	open(t, "S -> a b c | a b d\n", "sll1").keys("3 f w").shows("the common prefix ab")
	open(t, "S -> A | B\nA -> a\nB -> a b\n", "sll1").keys("3 f w").shows("Cause").lacks("common prefix")
}

func TestVChangesBetweenTwoParsersAndKeepsTheSelection(t *testing.T) {
	d := open(t, assignments, "slr1").keys("3 f v enter")
	d.shows("SLR(1) and LALR(1)", "v shows LALR(1)", "State 2, lookahead =", "conflict")
	d.keys("v").shows("LALR(1) and SLR(1)", "LALR(1) table", "State 2, lookahead =: shift =")
	d.keys("4 v").shows("SLR(1) automaton", "State 2:", "It has a shift/reduce conflict")
	d.keys("p up enter").shows("LALR(1) and SLR(1)")
	d.keys("1 v").lacks("and SLR(1)")
}

func TestAParserDoesNotRunBesideItself(t *testing.T) {
	open(t, "expr", "").keys("v down down down down down down down down enter").shows("SLR(1) runs already").lacks("and SLR(1)")
}

func TestTheClassesAreHeadedByThoseOfAFirstCourse(t *testing.T) {
	for grammar, title := range map[string]string{
		assignments:    "is LALR(1), but neither LL(1) nor SLR(1)",
		"ll1-not-lalr": "is LL(1) and LR(1), but not LALR(1)",
		"lr0":          "is LR(0), but not LL(1)",
		"lr2":          "is neither LL(1) nor LR(1)",
	} {
		open(t, grammar, "").keys("5").shows(title)
	}
}

func TestTheKeyForAForkGoesRound(t *testing.T) {
	d := open(t, assignments, "slr1").keys("i ctrl+u i=i enter f").shows("Fork", "step 2/")
	d.keys("f").shows("the only fork", "step 2/")
	d.keys("ll f").shows("Fork", "the first one again", "step 2/")
	d.keys("i ctrl+u i enter l f").shows("This run has no fork", "step 1/")
}

func TestACellOfACanonicalLLTableCitesTheItemOfItsState(t *testing.T) {
	d := open(t, "S -> a A a a | b A b a\nA -> b | ε\n%input abaa\n", "ll2").keys("ll 4 w").shows("A → b •")
	d.keys("3 w").shows("produce 3 A → b", "item [A → b •]")
}

func TestABoxThatLacksAnArrowSaysSo(t *testing.T) {
	d := open(t, "S -> a b A | ε\nA -> S a a | b\n", "ll2").keys("4 : 5 enter")
	d.shows("8 [aaa]", "{aa} ───────…")
}

func TestTheWholeTraceKeepsItsReasonsBeforeTheRules(t *testing.T) {
	drive(t, options(t, "expr-ll1", ""), 120, 36).keys("t").rest().shows("action because", "a ∈ FIRST(a)").lacks("Rules")
	drive(t, options(t, "expr-ll1", ""), 200, 55).keys("t").rest().shows("action because", "Rules")
}

func TestALowAutomatonTakesTheWholeWidthOfARun(t *testing.T) {
	d := drive(t, options(t, "dangling-else", "lalr"), 200, 55).keys("f").rest()
	d.shows("S → if c then • S", "0 if 2 c 4 then 5 if 2 c 4 then 5 S 6 else s $")
	if rowOf(d, "Automaton") >= rowOf(d, "Trace") {
		t.Errorf("the automaton is not above the trace:\n%s", d.text())
	}
}

func TestALongAutomatonIsWrappedBeforeItIsShortened(t *testing.T) {
	open(t, "anbn", "slr1").keys("4").shows("S → a S • b ├─b─▶4", "S → a S b • {b, $}").lacks("select to see more")
}

func TestAcceptingInACellWithAConflictSaysSo(t *testing.T) {
	open(t, "S -> a | S\n", "lalr1").keys("end").rest().shows("accepted", "also allows reduce 2 S → S")
	open(t, "dangling-else", "lalr1").keys("end").rest().shows("accepted").lacks("also allows")
}

func TestTheItemOfAShiftIsTheOneThatItsExampleUses(t *testing.T) {
	open(t, "S -> c b b | A\nA -> b | ε\n", "lr0").keys("3 w").shows("item [A → • b] needed in • b")
	open(t, "S -> a b b | A a | a\nA -> ε\n", "lr1").keys("3 w").shows("item [S → • a] needed in • a")
}

func TestPrecedenceIsBlamedOnlyWhereItLosesTheInput(t *testing.T) {
	const sums = "%left +\n%left *\nE -> E + E | E * E | ( E ) | n\n"
	for _, typo := range []string{"n+n*nn", "(n+n*n"} {
		open(t, sums, "").keys("i ctrl+u " + typo + " enter end").rest().shows("rejected").lacks("overruled")
	}
	const losing = "%left a\nS -> A a b | a a c\nA -> a\n"
	open(t, losing, "lalr1").keys("i ctrl+u aac enter end").rest().shows("at step 1 precedence overruled a shift", "step 3/3")
}
