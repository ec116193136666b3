package tui

// A lesson is a grammar, a parser and a run. Any change builds a new one from a
// request in the background, and the old one stays if that fails.

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/limit"
)

// A document is a grammar with what is known of it whatever the parser.
type document struct {
	Source
	grammar *grammar.Grammar
	notes   []string
	unsaved bool       // typed, edited or rewritten here, and in no file
	rewrite *rewriting // how it was made from the one before, if it was
	classes lazy[*engine.Classification]
}

// read reads a grammar in the background.
func (m *model) read(s Source, done func(*document, error)) {
	start(m, "Reading the grammar", func(context.Context) (*document, error) {
		g, notes, err := engine.Read(s.Text, s.Options)
		return &document{Source: s, grammar: g, notes: notes}, err
	}, done)
}

func (d *document) name() string { return filepath.Base(d.Options.Name) }

// A request is what the user has asked to see.
type request struct {
	doc    *document
	spec   engine.Spec
	versus *engine.Spec
	input  *string // nil for the grammar's sample
	step   int
}

type lesson struct {
	request
	text   string // of the input
	parser *engine.Parser
	run    *engine.Run
	race   *race  // nil unless a second parser runs beside the first
	broken []byte // the text of an edit that could not be read
}

// A refusal is a parser that was built but cannot run.
type refusal struct{ *engine.Parser }

func (r refusal) Error() string { return r.Refusal().Error() }

// fulfil builds a lesson, with whatever parsers of the old one still fit.
func (r request) fulfil(ctx context.Context, old *lesson) (s *lesson, err error) {
	s = &lesson{request: r}
	if r.input != nil {
		s.text = *r.input
	} else if s.text, err = engine.Sample(ctx, r.doc.grammar); err != nil {
		return nil, err
	}
	input, err := engine.Tokenize(r.doc.grammar, s.text)
	if err != nil {
		return nil, err
	}
	runOf := func(spec engine.Spec) (*engine.Run, error) {
		p := old.parserFor(r.doc, spec)
		if p == nil {
			if p, err = engine.Build(ctx, r.doc.grammar, spec); err != nil {
				return nil, err
			}
		}
		if p.Refusal() != nil {
			return nil, refusal{p}
		}
		return p.Run(ctx, input)
	}
	if s.run, err = runOf(r.spec); err != nil {
		return nil, err
	}
	if s.parser = s.run.Parser(); r.versus != nil {
		rival, err := runOf(*r.versus)
		if err != nil {
			return nil, err
		}
		s.race = newRace(s.run, rival)
	}
	s.course().seek(r.step)
	return s, nil
}

func (s *lesson) parserFor(doc *document, spec engine.Spec) *engine.Parser {
	switch {
	case s == nil || s.doc != doc:
	case spec == s.spec:
		return s.parser
	case s.versus != nil && spec == *s.versus:
		return s.race.runs[1].Parser()
	}
	return nil
}

// current returns the request for what is on the screen, at its start.
func (m *model) current() request {
	r := m.wanted
	if m.lesson != nil {
		r = m.request
	}
	r.step = 0
	return r
}

// load replaces the lesson, and then does what else the caller wants.
func (m *model) load(r request, then func()) {
	m.loadOr(r, then, func(err error) {
		if refused, ok := errors.AsType[refusal](err); ok {
			m.explainConflict(refused.Parser, refused.Conflicts()[0], m.showConflict)
		} else {
			m.report(err)
		}
	})
}

func (m *model) loadOr(r request, then func(), failed func(error)) {
	old := m.lesson
	m.wanted = r
	start(m, "Building the parser", func(ctx context.Context) (*lesson, error) { return r.fulfil(ctx, old) }, func(s *lesson, err error) {
		if err != nil {
			failed(err)
			return
		}
		if old == nil || old.doc != s.doc {
			m.draft = ""
		}
		m.lesson, m.views, m.building = s, newViews(s), nil
		if m.player.stop(); s.doc.rewrite == nil { // a rewrite goes on watching the file that it came from
			m.watcher.watch(s.doc.Path)
		}
		if m.practice != nil {
			m.practice.question = nil
		}
		if m.view().follow(m); then != nil {
			then()
		}
	})
}

// open is the first load. What the command line asks for must be possible.
func (m *model) open(o Options) {
	m.wanted = request{spec: engine.Spec{K: engine.Least, Q: engine.Least}, versus: o.Versus, input: o.Input, step: o.Step}
	if o.Parser != nil {
		m.wanted.spec = *o.Parser
	}
	if o.Quiz {
		m.practice = &practice{}
	}
	if o.Source == nil {
		m.settle()
		return
	}
	failed := func(err error) {
		if errors.Is(err, context.Canceled) {
			m.overlay = newPicker(m, false)
			return
		}
		m.failure = err
		m.send(tea.Quit)
	}
	m.read(*o.Source, func(doc *document, err error) {
		if m.wanted.doc = doc; err != nil {
			failed(err)
		} else {
			m.loadOr(m.wanted, nil, failed)
		}
	})
}

// replace moves on to a changed grammar, and keeps the old one for undo. If the
// parser asked for cannot run on it, one is chosen.
func (m *model) replace(r request, then func()) {
	old := m.current()
	keep := func() {
		m.earlier = append(m.earlier, old)
		then()
	}
	m.loadOr(r, keep, func(err error) {
		if _, refused := errors.AsType[refusal](err); !refused {
			m.report(err)
			return
		}
		r.spec, r.versus = engine.Spec{K: engine.Least}, nil
		m.load(r, keep)
	})
}

func (m *model) undo() {
	if len(m.earlier) == 0 {
		m.tell("There is nothing to undo.")
		return
	}
	away := m.doc.Path == ""
	m.load(m.earlier[len(m.earlier)-1], func() {
		m.earlier = m.earlier[:len(m.earlier)-1]
		if m.tell("Back to " + m.doc.name() + ". No file was changed."); away && m.doc.Path != "" {
			m.reload() // it may have been saved meanwhile
		}
	})
}

func (m *model) changeK(by int) {
	r := m.current()
	r.spec = m.parser.Spec()
	if !r.spec.Kind.HasLookahead() {
		m.tell(fmt.Sprintf("The %s parser has no lookahead. Press p for another.", r.spec))
		return
	}
	r.spec.K = max(0, min(r.spec.K+by, limit.K))
	r.spec.L = min(r.spec.L, r.spec.K)
	m.load(r, nil)
}

func (m *model) toggleRival() {
	if m.race == nil {
		m.overlay = newPicker(m, true)
		return
	}
	r := m.current()
	r.versus, r.step = nil, m.run.Step()
	m.load(r, nil)
}

func (m *model) askInput() {
	const longest = 4000 // a longer one came from a file, and is not for editing by hand
	text := m.text
	if len(text) > longest {
		text = ""
	}
	m.overlay = newPrompt("Input", text, "Spaces between tokens are optional. ctrl+u clears the line.", func(text string) {
		r := m.current()
		r.input = &text
		m.load(r, nil)
	})
}
