package flex

// Two idioms that span several rules: comments that nest, and tokens that are gathered piece by piece.

import (
	"slices"

	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
)

// followNesting turns two ways of remembering where to go back to into the stack of start conditions:
// a variable that counts open comments, and one that holds the condition from which a rule came.
func (t *translator) followNesting() {
	for i := 0; i < len(t.meanings); i++ {
		m := &t.meanings[i]
		name, counter, counts := t.counterOf(*m)
		switch {
		case counts:
			t.pushOnEntering(name, counter)
			t.closeComment(i, name)
		case m.to != "" && !t.hasCondition(m.to):
			t.file.NoteAt(m.at, "%s is taken to be the start condition from which this one was entered", source.Clip(m.to))
			m.change, m.to = origin.PopCondition, ""
			for _, name := range m.in {
				t.pushOnEntering(name, "")
			}
		}
	}
}

// counterOf finds a variable that a rule lowers before it may leave a condition, and that
// another rule raises there.
func (t *translator) counterOf(closer meaning) (name, counter string, ok bool) {
	leaves := func(e effect) bool { return e.change == origin.BeginCondition }
	stays := func(e effect) bool { return e.change == origin.KeepCondition }
	names := slices.DeleteFunc(slices.Clone(closer.in), func(name string) bool { return name == origin.InitialCondition })
	effects := closer.does.effects
	if len(names) != 1 || !slices.ContainsFunc(effects, leaves) || !slices.ContainsFunc(effects, stays) {
		return "", "", false
	}
	for _, counter := range closer.does.lowers {
		raises := func(m meaning) bool {
			return slices.Contains(m.does.raises, counter) && slices.Contains(m.in, names[0])
		}
		if slices.ContainsFunc(t.meanings, raises) {
			return names[0], counter, true
		}
	}
	return "", "", false
}

// closeComment makes a rule pop a condition. If it also applies outside and can report an
// error, that is what it does there, since it finds no comment to close.
func (t *translator) closeComment(i int, name string) {
	m := &t.meanings[i]
	m.change, m.to = origin.PopCondition, ""
	m.isUnsure = false
	if e := slices.IndexFunc(m.does.effects, t.isError); e >= 0 && len(m.in) > 1 {
		outside := meaning{rule: m.rule, effect: m.does.effects[e], in: []string{origin.InitialCondition}}
		m.in = []string{name}
		t.meanings = slices.Insert(t.meanings, i+1, outside)
	}
}

// pushOnEntering makes the rules push a condition that enter it, or that raise its counter.
func (t *translator) pushOnEntering(name, counter string) {
	if name == origin.InitialCondition {
		return
	}
	for i := range t.meanings {
		m := &t.meanings[i]
		isWithin := slices.Contains(m.in, name)
		enters := m.change == origin.BeginCondition && m.to == name && !isWithin
		if enters || isWithin && slices.Contains(m.does.raises, counter) {
			m.change, m.to = origin.PushCondition, name
			m.isUnsure = false
		}
	}
}

// followGathering finds the conditions that return a token only as they are left, as one for strings does.
// The text of that token starts where the condition was entered.
func (t *translator) followGathering() {
	for _, c := range t.conditions[1:] {
		if !t.gathers(c.name) {
			continue
		}
		for i := range t.meanings {
			m := &t.meanings[i]
			stays := m.change == origin.KeepCondition && slices.Equal(m.in, []string{c.name})
			m.keeps = m.keeps || m.kind == nothing && (m.to == c.name || stays)
		}
	}
}

func (t *translator) gathers(name string) bool {
	returns := false
	for _, m := range t.meanings {
		if m.kind != token || !t.inRules[m.name] || !slices.Contains(m.conditions, name) || m.pattern.isEnd {
			continue
		}
		if m.change == origin.KeepCondition {
			return false
		}
		returns = true
	}
	return returns
}
