package run

// Getting to a place in a long run.

import (
	"cmp"
	"fmt"

	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/dialog"
	"github.com/llstep/llstep/tui/internal/view"
	"github.com/llstep/llstep/tui/internal/walk"
)

// askPlace asks for a step or, in an input of several lines, also for a line.
func (v *runView) askPlace() {
	steps, lines := v.Course().Steps(), v.Run.Lines()
	if lines == 1 {
		view.AskNumber(v.host, "step", steps, v.host.Seek)
		return
	}
	advice := fmt.Sprintf("A step from 0 to %d, or a line, as in: line %d, or l%d.", steps, lines, lines)
	v.host.Open(dialog.NewPrompt("Go to", "", advice, func(text string) {
		step, isStep := walk.Numbered(text, "")
		line, isLine := walk.Numbered(text, "line")
		if !isLine {
			line, isLine = walk.Numbered(text, "l")
		}
		switch {
		case isStep && step <= steps:
			v.host.Seek(step)
		case isLine && line >= 1 && line <= lines:
			v.goToLine(line)
		default:
			v.host.Tell(fmt.Sprintf("There is no place %q: the last step is %d, and the last line %d.", text, steps, lines))
		}
	}))
}

func (v *runView) goToLine(line int) {
	token := walk.Finder{Run: v.Run}.LineStart(line)
	if int(token) > tokensRead(v.Run) {
		v.host.Tell(fmt.Sprintf("The run ends here, before it reaches line %d.", line))
	}
	step := v.Course().FirstStepAt(token)
	if v.Race == nil && !v.Parser.Produces() { // the reductions before the shift finish the line above
		for step < v.Run.Steps() && v.Run.Computation()[step].Kind == pdt.Reduce {
			step++
		}
	}
	v.host.Seek(step)
}

// seekFork goes to the next step at which there is a choice, at which precedence has made one,
// or which reports an error. From the last such step it goes round to the first.
func (v *runView) seekFork() {
	course := v.Course()
	from := course.Step()
	what := "fork"
	if v.Run.Recovery() != nil {
		what = "error"
	}
	if course.Move(+1) && v.runToFork(course.Steps()) {
		v.host.Seek(course.Step())
		return
	}
	course.Seek(0)
	found := v.runToFork(from)
	if !found {
		course.Seek(from)
	}
	isHere := course.Step() == from
	v.host.Seek(course.Step())
	switch {
	case found && isHere:
		v.host.Tell("This is the only " + what + " of the run.")
	case found:
		v.host.Tell("No " + what + " lay ahead, so this is the first one again.")
	case v.Parser.Deterministic():
		v.host.Tell("This run has no " + what + ", and no step that precedence decides.")
	default:
		v.host.Tell("This run has no fork. In the Table view (3), f finds a conflict and enter opens its example.")
	}
}

// runToFork steps until it stands at what seekFork looks for, but not past a step. It reports whether it does.
func (v *runView) runToFork(last int) bool {
	course := v.Course()
	for {
		isChoice := course.Forked() || course.Settled()
		if v.Run.ReportsError() || isChoice && v.Run.Recovery() == nil {
			return true
		}
		if course.Step() >= last || !course.Move(+1) {
			return false
		}
	}
}

// tokensRead returns how far a run gets in its input, which with recovery is past its first error.
func tokensRead(r *walk.Run) int {
	count := 0
	for _, a := range r.Computation() {
		if a.Consume {
			count++
		}
	}
	return count
}

func (v *runView) Searchable() string {
	return "A symbol, or some text of the input. Or: " + walk.NumberedPlaces(v.Parser) + "."
}

// Find runs to the next or the previous step that uses what is asked for.
func (v *runView) Find(s view.Search) {
	if v.Race != nil {
		v.host.Tell("A search is for one parser. Press v to close the second.")
		return
	}
	use, err := walk.Finder{Run: v.Run}.UseOf(s.Query)
	if err != nil {
		v.host.Tell("Not found: " + err.Error() + ".")
		return
	}
	steps := walk.Finder{Run: v.Run}.StepsThat(use)
	if len(steps) == 0 {
		v.host.Tell("No step of this run uses " + use.Name + ".")
		return
	}
	view.GoToNext(v.host, s, steps, v.Run.Step(), cmp.Compare, v.host.Seek)
}
