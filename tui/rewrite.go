package tui

// The Rewrite view: apply a transformation, step through it, and see what it did to the verdicts.

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/transform"
	"github.com/llstep/llstep/tui/draw"
)

// A rewriting is how one document was made from another.
type rewriting struct {
	op     transform.Op
	from   *document
	result *transform.Result
}

type rewriteView struct {
	op     int
	scroll int
	stage  counter
	shown  int // the stage that rules is for
	rules  []draw.Line
	focus  int
}

func (v *rewriteView) prepare(m *model) {
	if m.doc.classify(m); m.doc.rewrite != nil {
		m.doc.rewrite.from.classify(m)
	}
}

func (v *rewriteView) follow(m *model) {
	if r := m.doc.rewrite; r != nil && v.rules == nil {
		v.op = slices.Index(transform.Ops(), r.op)
	}
	stage := -1
	if m.building != nil {
		stage = v.stage.step
	}
	if v.rules == nil || v.shown != stage {
		v.list(m, stage)
	}
}

// list lays out the rules at a stage of the last rewriting, or those of the result.
func (v *rewriteView) list(m *model, stage int) {
	var removed, added []grammar.Production
	rules := m.doc.grammar.Definition().Rules
	switch r := m.doc.rewrite; {
	case stage >= 0:
		if rules = r.result.Rules(stage); stage > 0 {
			removed, added = r.result.Steps[stage-1].Removed, r.result.Steps[stage-1].Added
		}
	case r != nil:
		for _, step := range r.result.Steps {
			added = append(added, step.Added...)
		}
	}
	isNew := map[string]bool{}
	for _, p := range added {
		isNew[draw.Production(p)] = true
	}
	v.rules, v.shown, v.focus, v.scroll = nil, stage, -1, 0
	for _, p := range rules {
		line := draw.Plain.Line("    " + draw.Production(p))
		if isNew[draw.Production(p)] {
			if line = draw.Good.Line(" + ").Add(draw.Strong, " "+draw.Production(p)); v.focus < 0 {
				v.focus = len(v.rules)
			}
		}
		v.rules = append(v.rules, line)
	}
	v.focus = max(0, v.focus)
	for _, p := range slices.Backward(removed) {
		v.rules = slices.Insert(v.rules, v.focus, draw.Bad.Line(" - ").Add(draw.Faint, " "+draw.Production(p)))
	}
}

func (v *rewriteView) act(m *model, c command) {
	const page = 8
	v.scroll = clamp(v.focus+v.scroll+page*c.delta(left, right), len(v.rules)) - v.focus
	switch {
	case c == build && m.doc.rewrite == nil:
		m.tell("Apply a transformation first, with enter.")
	case c == build:
		v.stage = counter{noun: string(m.doc.rewrite.op) + " step", last: len(m.doc.rewrite.result.Steps)}
		m.startBuilding(&v.stage)
	case m.building != nil:
	case c == open:
		m.apply(transform.Ops()[v.op])
	default:
		v.op = clamp(v.op+c.delta(up, down), len(transform.Ops()))
	}
}

func (m *model) apply(op transform.Op) {
	from := m.doc
	attempt(m, "Rewriting", func(ctx context.Context) (*document, error) {
		result, err := transform.Apply(ctx, from.grammar, op, transform.Options{})
		if err != nil {
			return nil, err
		}
		name := strings.TrimSuffix(from.name(), filepath.Ext(from.name())) + "-" + string(op)
		return &document{
			Source:  Source{Text: []byte(engine.Format(result.Grammar)), Options: engine.ReadOptions{Name: name}},
			unsaved: true, grammar: result.Grammar, notes: result.Notes, rewrite: &rewriting{op, from, result},
		}, nil
	}, func(doc *document) {
		if len(doc.rewrite.result.Steps) == 0 {
			m.overlay = newPage(string(op)+" changes nothing", paragraphs(doc.notes)...)
			return
		}
		r := m.current()
		if r.doc = doc; op == transform.Reverse || op == transform.Suffixes {
			r.input = nil // the language is another
		}
		m.replace(r, func() { m.tell("Applied. b steps through it, u undoes it, and s saves the result.") })
	})
}

func (v *rewriteView) hints(m *model) []hint {
	hints := []hint{hintFor("select", up, down), hintFor("apply", open)}
	if m.doc.rewrite != nil {
		hints = append(hints, hintFor("steps", build), hintFor("undo", undo), hintFor("save", save))
	}
	return append(hints, hintFor("view", nextView), hintFor("scroll", left, right))
}

func (v *rewriteView) draw(m *model, width, height int) []draw.Line {
	const opsWidth, wordsHeight = 22, 4
	ops, h := transform.Ops(), max(0, height-wordsHeight-2)
	menu := listing(len(ops), v.op, h, func(i int) draw.Line { return pointed(i == v.op, string(ops[i])) })
	rules := listing(len(v.rules), v.focus+v.scroll, h, func(i int) draw.Line { return v.rules[i] })
	return append(columns(m.box("Transformation", menu, opsWidth, h+2), m.box(m.doc.name(), rules, width-opsWidth, h+2)), v.words(m, width, wordsHeight)...)
}

func (v *rewriteView) words(m *model, width, height int) []draw.Line {
	r, op := m.doc.rewrite, transform.Ops()[v.op]
	if m.building != nil {
		if v.stage.step == 0 {
			return m.say("", draw.Plain.Line("The grammar before "+string(r.op)+"."), width, height)
		}
		return m.say("", draw.Plain.Line(r.result.Steps[v.stage.step-1].Why), width, height)
	}
	text := op.Summary()
	if r != nil && r.op == op && len(r.result.Notes) > 0 {
		text = strings.Join(r.result.Notes, "; ")
	}
	lines := m.fill(m.say(string(op)+": ", draw.Plain.Line(text), width, 2), width, 2)
	if r != nil {
		lines = append(lines, verdicts(" before ", r.from))
	}
	return append(lines, verdicts(" now    ", m.doc))
}

// verdicts sums a grammar's classes up in a line.
func verdicts(label string, d *document) draw.Line {
	line := draw.Strong.Line(label)
	if d.classes.ready {
		for _, v := range d.classes.value.Verdicts {
			if v.Spec.Kind != engine.LALL && v.Spec.Kind != engine.PLR {
				line = line.Join(draw.Pen{}.Fit(draw.Verdict(v), 11))
			}
		}
	}
	return line
}
