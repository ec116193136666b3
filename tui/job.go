package tui

// Work in the background. The engine's values belong to one goroutine at a time, so
// while a job runs the model leaves them alone: it shows its last frame with the
// job's progress, and keeps other messages for afterward.

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/tui/draw"
)

// jobInterval is how long a job runs before it shows, and between two reports.
const jobInterval = 150 * time.Millisecond

type job struct {
	title    string
	cancel   context.CancelFunc
	progress atomic.Pointer[limit.Progress]
	ticks    int
	waiting  []tea.Msg
}

type (
	jobTick struct{ job *job }
	jobDone struct{ conclude func() }
)

// start runs work in the background, and then done, with the result, in the model's own goroutine.
func start[T any](m *model, title string, work func(context.Context) (T, error), done func(T, error)) {
	j, budget := &job{title: title}, limit.From(m.ctx)
	budget.Progress = func(p limit.Progress) { j.progress.Store(&p) }
	ctx, cancel := context.WithCancel(limit.With(m.ctx, budget))
	j.cancel, m.job = cancel, j
	m.send(m.after(jobInterval, jobTick{j}))
	m.send(func() tea.Msg {
		defer cancel()
		result, err := work(ctx)
		return jobDone{func() { done(result, err) }}
	})
}

// attempt is start for work whose failure only needs to be told.
func attempt[T any](m *model, title string, work func(context.Context) (T, error), done func(T)) {
	start(m, title, work, func(result T, err error) {
		if err != nil {
			m.report(err)
		} else {
			done(result)
		}
	})
}

func (m *model) report(err error) {
	if errors.Is(err, context.Canceled) {
		m.tell("Cancelled.")
	} else {
		m.complain("Not possible", err)
	}
}

func (m *model) finish(msg jobDone) {
	waiting := m.job.waiting
	m.job = nil
	msg.conclude()
	m.settle()
	for _, msg := range waiting {
		m.dispatch(msg)
	}
}

func (m *model) tickJob(msg jobTick) {
	if msg.job != m.job {
		return
	}
	m.send(m.after(jobInterval, msg))
	if m.job.ticks++; m.job.ticks == 1 { // it is slow after all, so a q or esc typed ahead counts now
		for _, waiting := range m.job.waiting {
			if k, isKey := waiting.(tea.KeyMsg); isKey && (commandOf(k) == quit || commandOf(k) == cancel) {
				m.interject(k)
			}
		}
	}
}

// interject handles a message during a job. Keys typed ahead of a quick job wait for
// it. Once a job shows, a key either ends it or does nothing.
func (m *model) interject(msg tea.Msg) {
	k, isKey := msg.(tea.KeyMsg)
	switch c := commandOf(k); {
	case !isKey || m.job.ticks == 0 && k.Type != tea.KeyCtrlC:
		m.job.waiting = append(m.job.waiting, msg)
	case c == quit:
		if k.Type == tea.KeyCtrlC {
			m.failure = context.Canceled
		}
		m.send(tea.Quit)
	case c == cancel:
		m.job.cancel()
	case m.lesson != nil && (c == nextView || c == previousView || c == pickView):
		m.job.cancel()
		m.job.waiting = append(m.job.waiting, msg)
	}
}

func (j *job) line() draw.Line {
	const barCells = 10
	title, spent := j.title, 0.0
	if p := j.progress.Load(); p != nil {
		title, spent = capital(p.Task), min(p.Spent, 1)
	}
	full := int(spent * barCells)
	return draw.Accent.Line(fmt.Sprintf(" %s… %.0f s ", title, (time.Duration(j.ticks)*jobInterval).Seconds())).
		Add(draw.Plain, strings.Repeat("█", full)+strings.Repeat("░", barCells-full)).
		Add(draw.Faint, " of the budget  ").Add(draw.Strong, "esc").Add(draw.Plain, " cancel")
}

// A lazy value is computed by a job when a view first needs it.
type lazy[T any] struct {
	value   T
	err     error
	started bool
	ready   bool
}

func (l *lazy[T]) need(m *model, title string, work func(context.Context) (T, error)) {
	if l.started || m.job != nil {
		return
	}
	l.started = true
	start(m, title, work, func(value T, err error) {
		l.value, l.err, l.ready = value, err, err == nil
		m.view().follow(m)
	})
}

// retry makes a value that was cancelled worth asking for again.
func (l *lazy[T]) retry() { l.started = l.started && !errors.Is(l.err, context.Canceled) }

// excuse says why the value is not there.
func (l *lazy[T]) excuse(m *model, width int) []draw.Line {
	text := ""
	if errors.Is(l.err, context.Canceled) {
		text = "Cancelled. Press enter to try again."
	} else if l.err != nil {
		text = "This view " + l.err.Error() + "."
	}
	return m.pen.Wrap(draw.Plain.Line(" "+text), width, 1)
}
