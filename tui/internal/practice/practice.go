// Package practice hides an answer and asks for it. What is typed is marked by package
// mark, a wrong answer is told why it is wrong, and a question that was missed comes back.
package practice

import (
	"context"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/mark"
	"github.com/llstep/llstep/tui/internal/dialog"
	"github.com/llstep/llstep/tui/internal/keys"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/walk"
)

// A Quiz makes the questions about one picture, which are numbered from 0.
type Quiz interface {
	// Begin hides the answers to the questions that are open, and returns the one at the selection.
	Begin(isOpen func(question int) bool) (first int)
	// End shows the answers again.
	End()
	Len() int
	// Ask moves the selection to a question. It returns nil if that is not worth asking.
	Ask(question int) *Question
}

// A Question has either options to pick from, or a way to mark what is typed.
type Question struct {
	Text    scene.Text
	Options []Option

	Mark     func(typed string) []mark.Mistake
	Grammar  *grammar.Grammar // that of the mistakes
	Example  string           // shows how to type the answer
	Solution scene.Text       // as it could be typed

	// Given, if it is set, shows what the question needs in place of the view.
	Given func(scene.Room) scene.Scene
	// HidesParser says that the name of the parser would give the answer away.
	HidesParser bool
	Remark      scene.Text // what to add to the praise for a right answer
}

// An Option is one answer to a question.
type Option struct {
	Text  scene.Text
	Right bool
	Fault func() scene.Text // says why it is wrong
	Take  func()            // if set, follows when it is rightly picked
}

// An Outcome says what the screen is to do after a key.
type Outcome uint8

// The outcomes.
const (
	Used   Outcome = iota
	Passed         // the key means nothing in practice, and is for the view
	Stop
	Fresh // go on with a new grammar
)

// A Practice is rounds of questions, with their score.
type Practice struct {
	Question *Question // nil while there is nothing to ask
	Cursor   int

	round
	field        dialog.Field
	missed       bool // whether the current question has had a wrong answer
	offered      bool // whether the last key has offered to show the answer
	asked, right int
	feedback     []scene.Text
}

// Quiz returns the quiz that asks the questions, or nil.
func (p *Practice) Quiz() Quiz { return p.quiz }

// Use changes to another quiz, or to none.
func (p *Practice) Use(quiz Quiz) {
	if p.quiz != nil {
		p.quiz.End()
	}
	p.round = round{}
	p.Question = nil
	p.feedback = nil
	if quiz != nil {
		p.begin(quiz)
	}
}

// The options at the end of a round.
const (
	freshOption = iota
	againOption
	stopOption
)

// Pose makes sure that there is a question, if the quiz has any.
func (p *Practice) Pose() {
	if p.quiz == nil || p.Question != nil || p.quiz.Len() == 0 {
		return
	}
	p.Cursor = 0
	p.missed = false
	p.field = dialog.NewField("")
	p.Question = p.ask()
	if p.Question == nil {
		p.Question = &Question{Text: scene.Words("That was the last question. What next?"), Options: []Option{
			freshOption: {Text: scene.Words("a fresh grammar")},
			againOption: {Text: scene.Words("this one again")},
			stopOption:  {Text: scene.Words("stop")},
		}}
	}
}

// IsOver reports whether every question of the round has been answered.
func (p *Practice) IsOver() bool { return p.Question != nil && p.current == none }

// IsTyped reports whether the letters go into an answer.
func (p *Practice) IsTyped() bool { return p.Question != nil && p.Question.Mark != nil }

// Score says how many answers were right at the first try. It is empty before the first.
func (p *Practice) Score() string {
	if p.asked == 0 {
		return ""
	}
	return fmt.Sprintf("%d of %d", p.right, p.asked)
}

// harmless are the commands that give no answer away.
var harmless = []keys.Command{
	keys.NextView, keys.PreviousView, keys.PickView, keys.PickParser, keys.MoreK, keys.LessK, keys.EditInput,
	keys.Compare, keys.EditGrammar, keys.OpenGallery, keys.Save, keys.Undo, keys.Help, keys.Quit, keys.None,
}

// Press handles a key. PageDown and PageUp belong to a lesson, and mean nothing here.
func (p *Practice) Press(k tea.KeyMsg) Outcome {
	c, offered := keys.Of(k), p.offered
	p.offered = false
	switch {
	case k.Type == tea.KeyPgDown || k.Type == tea.KeyPgUp:
	case c == keys.Cancel || c == keys.Practise && !p.IsTyped():
		return Stop
	case p.Question == nil || c.Is(keys.NextView, keys.PreviousView):
		return Passed
	case !p.IsTyped():
		return p.choose(c)
	case k.Type == tea.KeyUp || k.Type == tea.KeyDown:
		p.skip(c.Delta(keys.Up, keys.Down))
		p.Question = nil
		p.feedback = nil
	case k.Type == tea.KeyEnter:
		p.submit(offered)
	default:
		p.field.Press(k)
	}
	return Used
}

func (p *Practice) choose(c keys.Command) Outcome {
	by := c.Delta(keys.Up, keys.Down) + c.Delta(keys.Left, keys.Right) + c.Delta(keys.Back, keys.Forward)
	switch count := len(p.Question.Options); {
	case by != 0:
		p.Cursor = (p.Cursor + count + by) % count
	case c == keys.Open:
		return p.pick()
	case c.Is(harmless...):
		return Passed
	default:
		p.feedback = []scene.Text{scene.Words("That would give the answer away. Esc ends the practice.")}
	}
	return Used
}

func (p *Practice) pick() Outcome {
	switch option := p.Question.Options[p.Cursor]; {
	case p.IsOver() && p.Cursor == freshOption:
		return Fresh
	case p.IsOver() && p.Cursor == againOption:
		p.Use(p.quiz)
	case p.IsOver():
		return Stop
	case option.Right:
		p.succeed()
		if option.Take != nil {
			option.Take()
		}
	default:
		p.fail(option.Fault().Sentence())
	}
	return Used
}

// submit marks what is typed. On an empty line it offers the answer, and then shows it.
func (p *Practice) submit(offered bool) {
	q, typed := p.Question, strings.TrimSpace(p.field.Value())
	switch {
	case typed == "" && !offered:
		p.offered = true
		p.feedback = []scene.Text{scene.Words("Type an answer, or press enter again to be shown it.")}
		return
	case typed == "":
		p.miss()
		p.feedback = []scene.Text{scene.Format("The answer to the last question was %s. You will be asked it again.", q.Solution)}
		p.finish(p.missed)
		p.Question = nil
		return
	}
	mistakes := q.Mark(typed)
	if at := slices.IndexFunc(mistakes, func(m mark.Mistake) bool { return m.Fault != "" }); at >= 0 {
		p.feedback = []scene.Text{scene.Note.Text("Not read:").Add(" " + mistakes[at].Fault + ".")} // it costs nothing
		return
	}
	if len(mistakes) == 0 {
		p.succeed()
		return
	}
	p.fail(critique(q.Grammar, mistakes)...)
}

// critique words one fault and its likely slip, so that the rest is still to be found.
func critique(g *grammar.Grammar, mistakes []mark.Mistake) []scene.Text {
	m := mistakes[0]
	m.Input = nil
	others := len(mistakes) - 1
	if m.Of.Topic != mark.LLCell && m.Of.Topic != mark.LRCell {
		others = len(m.Missing) + len(m.Extra) - 1
	}
	sentences := walk.Critique(g, m)
	first := sentences[0]
	if m.Of.Topic == mark.LLCell || m.Of.Topic == mark.LRCell {
		first = scene.Format("%s: %s", walk.QuestionWords(g, m.Of).In(scene.Strong), first)
	}
	if others > 0 {
		first = first.Add(" ").Then(scene.Faint.Text("(" + walk.Count(others, "more mistake") + ")"))
	}
	if m.Slip != mark.NoSlip {
		return []scene.Text{first, sentences[len(sentences)-1]}
	}
	return []scene.Text{first}
}

func (p *Practice) miss() {
	if !p.missed && p.isFirstAsking() {
		p.asked++
	}
	p.missed = true
}

func (p *Practice) fail(why ...scene.Text) {
	p.miss()
	why[0] = scene.Wrong.Text(" ✗ ").Add(" ").Then(why[0])
	p.feedback = why
}

func (p *Practice) succeed() {
	praise := scene.New.Text(" ✓ Right. ").Add(" ").Then(p.Question.Remark)
	if p.missed {
		praise = praise.Add(" ").Then(scene.Faint.Text("As it took more than one try, you will be asked again later."))
	} else if p.isFirstAsking() {
		p.asked++
		p.right++
	}
	p.feedback = []scene.Text{praise}
	p.finish(p.missed)
	p.Question = nil
}

// briefly is the context of the work behind a question, which is so little that it needs no job.
func briefly() context.Context { return limit.Share(context.Background(), 0.1) }

// marking returns a way to mark the answers to a question. One that cannot be marked is not read.
func marking(p *engine.Parser, q mark.Question) func(typed string) []mark.Mistake {
	return func(typed string) []mark.Mistake {
		mistakes, err := mark.Answer(briefly(), p, q, typed)
		if err != nil {
			return []mark.Mistake{{Of: q, Fault: err.Error()}}
		}
		return mistakes
	}
}

func saying(words string) func() scene.Text { return func() scene.Text { return scene.Words(words) } }
