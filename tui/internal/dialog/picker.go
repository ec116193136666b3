package dialog

import (
	"fmt"
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/tui/internal/keys"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/walk"
)

// A Picker chooses a parser. It offers the parameters that the registry gives each kind.
type Picker struct {
	title string
	kinds []engine.Kind // the empty kind first, for an automatic choice
	spec  engine.Spec
	done  func(engine.Spec)
}

// NewPicker starts from a parser, and calls done with the one that is chosen.
func NewPicker(title string, spec engine.Spec, done func(engine.Spec)) *Picker {
	if !spec.Kind.HasLookback() {
		spec.Q = engine.Least
	}
	return &Picker{title, append([]engine.Kind{""}, engine.Kinds()...), spec, done}
}

func (p *Picker) row() int { return slices.Index(p.kinds, p.spec.Kind) }

func (p *Picker) choose() Outcome { return closeThen(func() { p.done(p.spec) }) }

// Press changes the choice, or ends the picker.
func (p *Picker) Press(k tea.KeyMsg) Outcome {
	c, s := keys.Of(k), &p.spec
	row := p.row() + c.Delta(keys.Up, keys.Down) + len(p.kinds)*c.Delta(keys.ToStart, keys.ToEnd)
	s.Kind = p.kinds[clamp(row, len(p.kinds))]
	s.K = max(engine.Least, min(s.K+c.Delta(keys.Back, keys.Forward)+c.Delta(keys.LessK, keys.MoreK), limit.K))
	if s.Kind.HasLookback() {
		s.Q = max(engine.Least, min(s.Q+c.Delta(keys.Left, keys.Right), limit.K))
	}
	if s.Kind.HasSplit() {
		s.L = max(0, min(s.L+c.Delta(keys.Left, keys.Right), limit.K))
	}
	if k.Type == tea.KeyRunes && len(k.Runes) == 1 && '0' <= k.Runes[0] && k.Runes[0] <= '9' {
		s.K = int(k.Runes[0] - '0')
	}
	switch c {
	case keys.NextView:
		s.PSLS = (s.PSLS + 1) % (engine.OriginalCut + 1)
	case keys.Quit:
		return Outcome{Quit: true}
	case keys.Cancel, keys.PickParser, keys.Compare:
		return Outcome{Close: true}
	case keys.Open:
		return p.choose()
	}
	return Outcome{}
}

// Click selects a kind, or chooses the one that is selected already.
func (p *Picker) Click(subject scene.Subject) Outcome {
	row, ok := subject.(walk.ChoiceAt)
	if ok && int(row) == p.row() {
		return p.choose()
	}
	if ok {
		p.spec.Kind = p.kinds[row]
	}
	return Outcome{}
}

func (p *Picker) settings() []scene.Text {
	setting := func(name, value string, commands ...keys.Command) scene.Text {
		return scene.Format("  "+name+" %s  %s", scene.InUse.Text(" "+value+" "),
			scene.Faint.Text(keys.HintFor("", commands...).Keys+" changes it"))
	}
	number := func(n int) string {
		if n == engine.Least {
			return "the least without a conflict"
		}
		return strconv.Itoa(n)
	}
	s, settings := p.spec, []scene.Text{nil}
	if s.Kind.HasLookahead() {
		settings = append(settings, setting("k =", number(s.K), keys.Back, keys.Forward))
	}
	if s.Kind.HasLookback() {
		settings = append(settings, setting("q =", number(s.Q), keys.Left, keys.Right))
	}
	if s.Kind.HasSplit() {
		settings = append(settings, setting("l =", number(s.L), keys.Left, keys.Right))
	}
	if s.Kind.HasLookback() {
		settings = append(settings, setting("PSLS", s.PSLS.String(), keys.NextView))
	}
	return settings
}

// Scene lists the kinds, and under them the parameters of the selected one.
func (p *Picker) Scene(room scene.Room) scene.Scene {
	const settingRows = 4
	list := scene.List{Len: len(p.kinds), Focus: p.row(), Line: func(i int) scene.Text {
		name, summary := string(p.kinds[i]), p.kinds[i].Summary()
		if i == 0 {
			name, summary = "automatic", "the simplest one without a conflict"
		}
		if alias := (engine.Spec{Kind: p.kinds[i], K: 1}); alias.Title() != alias.String() {
			name += ", " + alias.Title()
		}
		return listEntry(scene.Words(fmt.Sprintf("%-14s %s", name, summary)), i == p.row()).StandingFor(walk.ChoiceAt(i))
	}}
	top, below := room.Rect().CutTop(min(list.Len+1, max(2, room.Height-settingRows)))
	return scene.Scene{{Title: scene.Strong.Text(p.title), Rect: top, Picture: list},
		{Rect: below, Picture: scene.ListOf(p.settings(), 1)}}
}

// Hints names the keys.
func (p *Picker) Hints() []keys.Hint {
	return []keys.Hint{
		keys.HintFor("parser", keys.Up, keys.Down), keys.HintFor("k", keys.Back, keys.Forward),
		keys.HintFor("run it", keys.Open), keys.HintFor("close", keys.Cancel),
	}
}
