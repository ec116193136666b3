package tui

// Practice: the answer is hidden, the student picks it, and a wrong pick is told why.

import (
	"fmt"
	"slices"

	"github.com/llstep/llstep/tui/draw"
)

// questionsPerRound is how many sets or cells are asked for before the score.
const questionsPerRound = 10

// A quizzer is a view that has questions.
type quizzer interface {
	// topic identifies what would be asked now, so that a change of place shows.
	topic(m *model) topic
	// ask returns the question, or nil if the view is not ready.
	ask(m *model) *question
}

type topic struct{ tab, major, minor int }

type question struct {
	topic
	text    string
	options []option
	remark  string // what to add to the praise for a right answer
	several bool   // any number of options may be right, and all of those must be ticked
	// next moves on after a right answer, and reports whether there is more to ask.
	next func(picked option) bool
}

type option struct {
	text   string
	right  bool
	ticked bool
	// fault says why it is wrong to pick a wrong option, or to leave out a right one.
	fault func() string
	take  func() // what picking it does to a run
}

type practice struct {
	question     *question
	cursor       int
	missed       bool // whether the current question has had a wrong answer
	asked, right int
	feedback     draw.Line
}

func (m *model) togglePractice() {
	switch _, ok := m.view().(quizzer); {
	case m.practice != nil:
		m.endPractice()
	case m.race != nil:
		m.tell("Practice is for one parser. Press v to close the second.")
	default:
		if m.practice, m.building = (&practice{}), nil; !ok {
			m.show(runTab)
		}
		if v, ok := m.view().(*setsView); ok {
			v.row = 0
		} else if v, ok := m.view().(*tableView); ok {
			v.cursor = address{}
		} else if m.run.Next() == nil {
			m.seek(0)
		}
	}
}

func (m *model) endPractice() {
	p := m.practice
	if m.practice = nil; p.asked > 0 {
		m.message = draw.Good.Line(" Your score: "+p.score()+" right at the first try. ").Add(draw.Plain, " x starts again.")
	}
	m.view().follow(m)
}

func (p *practice) score() string { return fmt.Sprintf("%d of %d", p.right, p.asked) }

// pose makes sure that the question is about what is on the screen.
func (p *practice) pose(m *model) {
	q, ok := m.view().(quizzer)
	if !ok || m.race != nil || m.building != nil {
		p.question = nil
	} else if p.question == nil || p.question.topic != q.topic(m) {
		if p.question, p.cursor, p.missed = q.ask(m), 0, false; p.question != nil {
			p.question.topic = q.topic(m)
		}
	}
}

// act reports whether it has used the command.
func (p *practice) act(m *model, c command) bool {
	q := p.question
	if q == nil {
		return false
	}
	switch c {
	case up, down, left, right, stepBack, stepForward:
		by := c.delta(up, down) + c.delta(left, right) + c.delta(stepBack, stepForward)
		p.cursor = (p.cursor + len(q.options) + by) % len(q.options)
	case play:
		q.options[p.cursor].ticked = q.several && !q.options[p.cursor].ticked
	case open:
		p.answer(m)
	case cancel:
		m.endPractice()
	case why, build, turn: // these would give the answer away
	default:
		p.feedback = nil
		return false
	}
	return true
}

func (p *practice) answer(m *model) {
	q, wrong := p.question, p.cursor
	if q.several {
		wrong = slices.IndexFunc(q.options, func(o option) bool { return o.ticked != o.right })
	} else if q.options[p.cursor].right {
		wrong = -1
	}
	if !p.missed {
		if p.asked++; wrong < 0 {
			p.right++
		}
	}
	if p.missed = wrong >= 0; p.missed {
		p.feedback = draw.Bad.Line(" ✗ ").Add(draw.Plain, " "+q.options[wrong].fault()+".")
		return
	}
	p.feedback, p.question = draw.Good.Line(" ✓ Right. ").Add(draw.Plain, " "+q.remark), nil
	if !q.next(q.options[p.cursor]) || q.several && p.asked >= questionsPerRound {
		m.endPractice()
	}
}

func (p *practice) draw(m *model, width int) []draw.Line {
	const optionLines, feedbackLines = 3, 2
	q := p.question
	rows, focus := []draw.Line{nil}, 0
	for i, o := range q.options {
		text := o.text
		if q.several {
			text = map[bool]string{true: "[x] ", false: "[ ] "}[o.ticked] + text
		}
		entry := draw.Plain.Line(" ").Join(pointed(i == p.cursor, text))
		if last := rows[len(rows)-1]; last != nil && m.pen.Width(last)+m.pen.Width(entry) > width {
			rows = append(rows, nil)
		}
		if rows[len(rows)-1] = rows[len(rows)-1].Join(entry); i == p.cursor {
			focus = len(rows) - 1
		}
	}
	return slices.Concat(
		[]draw.Line{draw.Accent.Line(" " + q.text)},
		m.fill(listing(len(rows), focus, optionLines, func(i int) draw.Line { return rows[i] }), width, optionLines),
		m.fill(m.say("", p.feedback.Join(m.message), width, feedbackLines), width, feedbackLines))
}

func (p *practice) hints() []hint {
	hints := []hint{hintFor("select", stepBack, stepForward), hintFor("answer", open), hintFor("view", nextView), hintFor("stop", cancel), hintFor("quit", quit)}
	if p.question.several {
		return slices.Insert(hints, 1, hintFor("tick", play))
	}
	return hints
}
