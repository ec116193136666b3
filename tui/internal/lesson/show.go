package lesson

// Preparing pages to be shown.

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/tui/internal/medium/cells"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/session"
	"github.com/llstep/llstep/tui/internal/walk"
)

// A Show is a page that is ready.
type Show struct {
	Page
	Walk     walk.Walk // nil on a page of prose, and for practice
	From, To int       // the steps of the walk to show
}

// The limits of a lesson. All its walks are held at once, and an export has a slide for each step.
const (
	mostSteps       = 1000 // of one page
	mostStepsInAll  = 5000
	mostPages       = 500
	budgetsForWalks = 2.0 // what all the cues share
)

// Prepare readies every page, so that a mistake in any cue shows before the lesson begins.
func (l *Lesson) Prepare(ctx context.Context) ([]Show, error) {
	if len(l.Pages) > mostPages {
		return nil, &limit.Error{What: fmt.Sprintf("the pages of a lesson (%d)", mostPages), Advice: "split the lesson"}
	}
	share := limit.Share(ctx, min(1, budgetsForWalks/float64(max(1, l.cues()))))
	shows := make([]Show, len(l.Pages))
	var mistakes []error
	steps := 0
	for i, page := range l.Pages {
		shows[i].Page = page
		if page.Cue == nil {
			continue
		}
		if err := shows[i].prepare(share); err != nil {
			mistake := page.Cue.place
			mistake.Err = err
			mistakes = append(mistakes, &mistake)
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		steps += shows[i].To - shows[i].From + 1
		if steps > mostStepsInAll {
			what := fmt.Sprintf("the steps that a lesson shows (%d)", mostStepsInAll)
			return nil, &limit.Error{What: what, Advice: "split the lesson, or pick steps with --from and --to"}
		}
	}
	return shows, errors.Join(mistakes...)
}

func (l *Lesson) cues() int {
	count := 0
	for _, page := range l.Pages {
		if page.Cue != nil {
			count++
		}
	}
	return count
}

func (s *Show) prepare(ctx context.Context) error {
	cue := s.Cue
	if cue.Explain {
		return s.explain(ctx)
	}
	w, err := cue.walk(ctx)
	if err != nil || cue.Quiz {
		return err
	}
	last := walk.FinalStep(w, min(cue.From, walk.LastStep/2)+mostSteps)
	for _, step := range []int{cue.From, cue.To} {
		if step > last && step != walk.LastStep {
			return fmt.Errorf("there is no step %d: this walk has the steps 0 to %d", step, last)
		}
	}
	if run, ok := w.(*walk.Run); ok {
		run.Concealed = cue.Guess
	}
	s.Walk = w
	s.From, s.To = min(cue.From, last), min(cue.To, last)
	if s.To-s.From >= mostSteps {
		return fmt.Errorf("the walk has %d steps or more: pick some with --from and --to", mostSteps)
	}
	return nil
}

func (cue *Cue) walk(ctx context.Context) (walk.Walk, error) {
	if cue.View == walk.RunView {
		return cue.run(ctx)
	}
	p, err := engine.Build(ctx, cue.Request.Doc.Grammar, cue.Request.Spec)
	if err != nil {
		return nil, err
	}
	topic := walk.Topic{View: cue.View, Parser: p, Op: cue.Op, Method: cue.Method}
	if cue.Quiz || cue.View.NeedsRun(p) { // practice takes place on the screen, which always has a run
		built := &session.Session{Request: cue.Request, Parser: p}
		s, err := cue.Request.Fulfil(ctx, built)
		if err != nil {
			return nil, err
		}
		topic.Run = s.Run.Run
	}
	return topic.Walk(ctx)
}

// run returns the walk of the run view, which the session has made already.
func (cue *Cue) run(ctx context.Context) (walk.Walk, error) {
	s, err := cue.Request.Fulfil(ctx, nil)
	if err != nil {
		return nil, err
	}
	s.Run.CiteRow = s.Race == nil
	return s.Course(), nil
}

// explain adds to the page's prose the explanation of the first conflict.
func (s *Show) explain(ctx context.Context) error {
	p, err := engine.Build(ctx, s.Cue.Request.Doc.Grammar, s.Cue.Request.Spec)
	if err != nil {
		return err
	}
	if p.Deterministic() {
		return fmt.Errorf("%s has no conflict to explain", p.Spec().Title())
	}
	explanations, err := p.Explain(ctx, p.Conflicts()[0])
	if err != nil {
		return err
	}
	conflict := walk.Explanation(p, explanations[0])
	title := scene.Heading(scene.Words(p.Spec().Title() + ", ").Then(conflict.Title))
	s.Prose = slices.Concat(s.Prose, []scene.Block{title}, conflict.Evidence, conflict.Verdict)
	return nil
}

// Leaves parts the prose of a page into as many leaves as it needs in a room. A block is
// parted only if it is higher than the room.
func (s *Show) Leaves(room scene.Room) [][]scene.Block {
	var leaves [][]scene.Block
	var leaf []scene.Block
	for _, block := range s.Prose {
		longer := append(slices.Clone(leaf), block)
		if len(leaf) > 0 && len(cells.Essay(longer, room.Width, room.Ruler)) > room.Height {
			leaves = append(leaves, leaf)
			longer = []scene.Block{block}
		}
		leaf = longer
	}
	return append(leaves, leaf)
}

// Deck returns the prepared pages of a lesson as slides. Practice needs the screen, so its
// page says how to get there.
func (l *Lesson) Deck(ctx context.Context, shows []Show) scene.Deck {
	return scene.Deck{Title: l.Title, Slides: func(room scene.Room) iter.Seq[scene.Slide] {
		return func(yield func(scene.Slide) bool) {
			for i := range shows {
				for slide := range shows[i].slides(ctx, room) {
					slide.Title = shows[i].Heading
					if !yield(slide) {
						return
					}
				}
			}
		}
	}}
}

func (s *Show) slides(ctx context.Context, room scene.Room) iter.Seq[scene.Slide] {
	return func(yield func(scene.Slide) bool) {
		if s.Walk == nil {
			leaves := s.Leaves(room.Sized(room.Width, room.Height-1))
			if s.Cue != nil && s.Cue.Quiz {
				leaves = [][]scene.Block{s.Cue.exercise()}
			}
			for _, leaf := range leaves {
				if !yield(scene.Slide{Prose: slices.Values(leaf), Room: room.Sized(room.Width, 0)}) {
					return
				}
			}
			return
		}
		rest := room
		if len(s.Prose) > 0 {
			rest = room.Sized(room.Width, max(room.Height/2, room.Height-len(cells.Essay(s.Prose, room.Width, room.Ruler))-1))
		}
		for slide := range walk.Slides(ctx, s.Walk, s.From, s.To, rest) {
			if len(s.Prose) > 0 {
				slide.Prose = slices.Values(s.Prose)
			}
			if !yield(slide) {
				return
			}
		}
	}
}

// Handout returns the prepared pages of a lesson as one text, with the last step of each walk.
func (l *Lesson) Handout(ctx context.Context, shows []Show) walk.Document {
	const sceneHeight = 21
	return walk.NewDocument(l.Title, func(paper walk.Paper) []scene.Block {
		var blocks []scene.Block
		room := scene.Room{Ruler: paper.Ruler}.Sized(paper.Width, sceneHeight)
		for i, s := range shows {
			if s.Heading != nil && (i == 0 || s.Heading.String() != shows[i-1].Heading.String()) {
				blocks = append(blocks, scene.Heading(s.Heading))
			}
			prose := s.Prose
			if s.Cue != nil && s.Cue.Quiz {
				prose = s.Cue.exercise()
			}
			if len(prose) > 0 {
				blocks = append(blocks, scene.Verbatim(cells.Essay(prose, room.Width, room.Ruler)))
			}
			if s.Walk != nil {
				s.Walk.Seek(s.To)
				drawing := walk.SlideOf(ctx, s.Walk, room).Scene.LayOut(room)
				blocks = append(blocks, scene.Verbatim(cells.Rows(drawing, room.Ruler)))
			}
		}
		return blocks
	})
}

// exercise sets on paper the task that practice sets on the screen.
func (cue *Cue) exercise() []scene.Block {
	task := map[walk.View]string{
		walk.SetsView: "Find the FIRST and FOLLOW sets", walk.TableView: "Fill in the table",
		walk.MachineView: "Build the automaton",
		walk.ClassesView: "Find the classes",
	}[cue.View]
	text := scene.Words(task + " of this grammar.")
	if task == "" {
		text = scene.Words("Write down each step of the parser on this grammar.")
	}
	if spec := cue.Request.Spec; spec.Kind != "" {
		text = text.Add(" The parser is " + spec.Title() + ".")
	}
	if input := cue.Request.Input; input != nil && task == "" {
		text = scene.Format("%s The input is %s.", text, scene.Quoted.Text(*input))
	}
	blocks := append([]scene.Block{scene.Paragraph(text)}, grammarBlocks(cue.Request.Doc.Grammar)...)
	return append(blocks, scene.Paragraph(scene.Words("Played in llstep, this lesson checks your answers here.")))
}
