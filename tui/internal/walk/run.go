package walk

// A run as a walk. Its panels look only at what is visible, so a scene costs the same
// however long the run is. runlayout.go places them.

import (
	"context"
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// A Run steps through a computation.
type Run struct {
	*engine.Run

	Concealed bool // hides the next action, which the student is to find
	ShowTrace bool // gives most of the room to the trace
	CiteRow   bool // shows the table's row in use, even where the tree must give way for it
	Frame     int  // of the last step's animation

	Selected *grammar.Tree // a node, which the tree then keeps in view
	Folded   map[*grammar.Tree]bool

	// YaccFailure says where the generated parser would fail on this input, if only a search accepts it.
	YaccFailure scene.Text

	source  *source
	table   *Table   // nil if the table is too large to lay out unasked
	machine *Machine // nil if the parser has none
	final   []*grammar.Tree
	sizes   runSizes
	history history
	ending  scene.Prose // how a rejected run ends, once it has been worded
	fork    fork
}

// The parts of a run's scene. Each is the run, seen for one purpose.
type (
	runWords    struct{ *Run }        // what happens next, and why
	runPictures struct{ *Run }        // the stack, the tape, the forest, the rules and the trace
	sourcePane  struct{ runPictures } // the input as a program
	runLayout   struct{ runPictures } // where each of those stands
)

// engineRun returns the computation, for what words or pictures any run.
func (r *Run) engineRun() *engine.Run { return r.Run }

func (r *Run) layout() runLayout { return runLayout{runPictures{r}} }

// Scene shows the configuration, and the next action with its reason.
func (r *Run) Scene(room scene.Room) scene.Scene { return r.layout().scene(room) }

// A fork is the choices at one step, with what is known of each.
type fork struct {
	step    int
	accepts map[*pdt.Action]bool // nil until they are tried; without those that the search could not decide
}

// mostRowsBeside bounds a table that is laid out only to stand beside a run.
const mostRowsBeside = 1000

// NewRun prepares the pictures of a run.
func NewRun(ctx context.Context, run *engine.Run) *Run {
	r := &Run{Run: run, Folded: map[*grammar.Tree]bool{}, source: newSource(run)}
	p := run.Parser()
	if p.Rows() <= mostRowsBeside {
		r.table, _ = NewTable(limit.Share(ctx, 0.05), p) // without it, the row in use is shown alone
	}
	if p.HasMachine() {
		r.machine = NewMachine(p)
	}
	r.YaccFailure = YaccFailure(limit.Share(ctx, 0.5), run)
	r.replan()
	return r
}

// replan forgets what was worked out for the steps to come.
func (r *Run) replan() {
	r.final = r.finalTrees()
	r.sizes = runSizes{}
	r.history = history{}
	r.ending = nil
}

// Move takes one step.
func (r *Run) Move(by int) bool {
	r.Selected = nil
	if by < 0 {
		return r.Back()
	}
	return r.Forward()
}

// Seek goes to a step.
func (r *Run) Seek(step int) {
	r.Selected = nil
	r.Run.Seek(step)
}

// Progress says how far the run has come.
func (r *Run) Progress() string { return fmt.Sprintf("step %d/%d", r.Step(), r.Steps()) }

// Forked reports whether the parser has several actions to choose from.
func (r *Run) Forked() bool { return Forked(r.Run) }

// Settled reports whether precedence chose the next action.
func (r *Run) Settled() bool { return SettledHere(r.Run) }

// Upcoming returns the action to point at: the next one, unless it is concealed.
func (r *Run) Upcoming() *pdt.Action {
	if r.Concealed {
		return nil
	}
	return r.Next()
}

// NeedsTrying reports whether the run stands at a fork whose actions have not been tried.
func (r *Run) NeedsTrying() bool {
	return r.Forked() && (r.fork.accepts == nil || r.fork.step != r.Step())
}

// TryFork finds out which actions of the current fork can still accept.
func (r *Run) TryFork(ctx context.Context) {
	const share = 0.1
	options := r.Options()
	r.fork = fork{r.Step(), map[*pdt.Action]bool{}}
	for _, a := range options {
		if accepts, err := r.CanAccept(limit.Share(ctx, share/float64(len(options))), a); err == nil {
			r.fork.accepts[a] = accepts
		}
	}
}

// StillAccepts says whether an action of the current fork leads to acceptance, if that is known.
func (r *Run) StillAccepts(a *pdt.Action) (accepts, known bool) {
	accepts, known = r.fork.accepts[a]
	return accepts, known && r.fork.step == r.Step()
}

// Divert makes an action of the current fork the next one.
func (r *Run) Divert(ctx context.Context, a *pdt.Action) error {
	if err := r.Run.Divert(ctx, a); err != nil {
		return err
	}
	r.replan()
	return nil
}

// words says what happens next and why.
func (r runWords) words() scene.Prose {
	switch {
	case r.Concealed:
		return nil
	case r.Next() == nil && !r.Accepted():
		if r.ending == nil {
			r.ending = r.rejectionWords()
		}
		return r.ending
	case r.Next() == nil:
		return r.acceptance()
	case r.ReportsError():
		return r.errorWords()
	case r.Forked():
		return r.forkWords()
	}
	headline := scene.Format(" %s ", Step(r.engineRun())).Marked(scene.InUse)
	if r.Settled() {
		headline = headline.Add(" ").Then(badge(scene.Settled, "† settled by precedence"))
	}
	if r.Next().Recovers() && r.Next().Kind != pdt.Reduce {
		headline = headline.Add(" ").Then(badge(scene.Wrong, "recovering"))
	}
	return scene.Prose{remark("Next", headline), {Label: scene.Words("because"), Text: Reason(r.engineRun())}}
}

func (r runWords) acceptance() scene.Prose {
	const mostRules = 24
	headline := badge(scene.New, "✓ accepted")
	if parse := r.Output(); len(parse) <= mostRules {
		headline = scene.Format("%s with the %s parse %s", headline, scene.Words(r.Parser().ParseKind().String()), Parse(parse))
	}
	if r.Parser().HasPairs() {
		headline = headline.Add(", leaving out the added rule 0")
	}
	if r.YaccFailure != nil {
		return scene.Say(headline, scene.Format("But %s.", r.YaccFailure))
	}
	words := scene.Say(headline, Reason(r.engineRun()).Sentence())
	if others := r.Options(); len(others) > 0 && !r.Parser().Deterministic() {
		words = append(words, scene.Remark{Text: scene.Format("The table also allows %s here, but a run accepts where it can.",
			Action(r.Parser(), others[0], r.Config().Next()))})
	}
	return words
}

// forkWords lists the actions of a fork, round the one that is taken.
func (r runWords) forkWords() scene.Prose {
	const mostListed = 5
	p, c, options := r.Parser(), r.Config(), r.Options()
	row, y := p.Locate(c)
	headline := scene.Format("%s %s for %s", badge(scene.Wrong, "Fork"),
		scene.Words(Count(len(options), "action")), Place(p, pdt.Cell{Row: row, Lookahead: y}))
	words := scene.Say(headline)
	first := max(0, min(slices.Index(options, r.Next())-mostListed/2, len(options)-mostListed))
	for i := first; i < min(len(options), first+mostListed); i++ {
		a := options[i]
		text := Action(p, a, c.Next())
		if slices.ContainsFunc(options, func(b *pdt.Action) bool { return b != a && b.Rule == a.Rule }) {
			text = scene.Format("%s, as state %s", text, pushedStates(a))
		}
		if a == r.Next() {
			text = text.Marked(scene.Selected)
		}
		line := scene.Format("%s%s. %s   %s", pointer(a == r.Next()), scene.Number(i+1), text, r.outlook(a))
		words = append(words, scene.Remark{Text: line.StandingFor(ChoiceAt(i))})
	}
	return words
}

func (r runWords) outlook(a *pdt.Action) scene.Text {
	switch accepts, known := r.StillAccepts(a); {
	case !known:
		return scene.Faint.Text("? not known")
	case accepts:
		return scene.Note.Text("✓ can still accept")
	}
	return scene.Words("✗ cannot accept")
}

// pushedStates tells apart two actions for one rule.
func pushedStates(a *pdt.Action) scene.Text {
	var states []pdt.State
	for _, e := range slices.Backward(a.Push) {
		if e.State != pdt.NoState {
			states = append(states, e.State)
		}
	}
	return States(states, len(states))
}
