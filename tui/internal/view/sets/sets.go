// Package sets is the Sets view: FIRST_k, FOLLOW_k and each rule's lookahead set.
package sets

import (
	"cmp"
	"context"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/tui/internal/keys"
	"github.com/llstep/llstep/tui/internal/practice"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/session"
	"github.com/llstep/llstep/tui/internal/view"
	"github.com/llstep/llstep/tui/internal/walk"
)

type setsView struct {
	*session.Session
	host view.Host
	sets view.Lazy[*walk.Sets]
}

// New returns the view of a session.
func New(s *session.Session, h view.Host) view.View { return &setsView{Session: s, host: h} }

func (v *setsView) Prepare() {
	v.sets.Need(v.host, "Computing the sets", func(ctx context.Context) (*walk.Sets, error) {
		return walk.NewSets(ctx, v.Doc.Grammar, max(1, v.Parser.Spec().K))
	}, v.Follow)
}

func (v *setsView) Follow() {
	if v.sets.Ready {
		v.sets.Value.Follow(v.Run)
	}
}

func (v *setsView) Act(c keys.Command) bool {
	if !v.sets.Ready {
		return v.sets.Retry(c)
	}
	s := v.sets.Value
	switch c {
	case keys.Up, keys.Down, keys.Left, keys.Right:
		s.MoveCursor(c.Delta(keys.Up, keys.Down), c.Delta(keys.Left, keys.Right))
	case keys.Why, keys.Open:
		view.ShowPage(v.host, "Finding the reason", s.Why)
	case keys.Build:
		v.build(walk.UsualMethod(s.K))
	case keys.Method:
		v.build(other(walk.UsualMethod(s.K)))
	default:
		return false
	}
	return true
}

func other(method engine.Method) engine.Method {
	if method == engine.ByHand {
		return engine.InRounds
	}
	return engine.ByHand
}

func (v *setsView) build(method engine.Method) {
	work := func(ctx context.Context) (*walk.Rounds, error) { return walk.NewRounds(ctx, v.sets.Value, method) }
	view.Attempt(v.host, "Computing the rounds", work, func(rounds *walk.Rounds) {
		v.host.Build(view.Building{
			Walk:  rounds,
			Hints: []keys.Hint{keys.HintFor("other method", keys.Method)},
			Act: func(c keys.Command) bool {
				if c == keys.Method {
					v.build(other(method))
				}
				return c == keys.Method
			},
		})
	})
}

func (v *setsView) Searchable() string {
	return "A nonterminal finds its sets, and a terminal the sets that hold it. Or: rule 5."
}

func (v *setsView) Find(s view.Search) {
	if !v.sets.Ready {
		return
	}
	sets := v.sets.Value
	order := func(a, b walk.MemberAt) int {
		return cmp.Or(cmp.Compare(a.Set, b.Set), cmp.Compare(a.Member, b.Member))
	}
	view.GoToNext(v.host, s, sets.Find(s.Query), sets.Cursor, order, func(at walk.MemberAt) { sets.Cursor = at })
}

func (v *setsView) Click(subject scene.Subject) {
	at, ok := subject.(walk.MemberAt)
	switch {
	case !ok:
	case at == v.sets.Value.Cursor:
		v.Act(keys.Why)
	default:
		v.sets.Value.Cursor = at
	}
}

func (v *setsView) Scene(room scene.Room) scene.Scene {
	if !v.sets.Ready {
		return v.sets.AbsenceScene(room)
	}
	return v.sets.Value.Scene(room)
}

func (v *setsView) Hints() []keys.Hint {
	return []keys.Hint{
		keys.HintFor("set", keys.Up, keys.Down), keys.HintFor("member", keys.Left, keys.Right), keys.HintFor("why", keys.Why),
		keys.HintFor("compute them", keys.Build), keys.HintFor("k", keys.LessK, keys.MoreK),
		keys.HintFor("practise", keys.Practise),
	}
}

// Quiz asks for the members of each set.
func (v *setsView) Quiz() practice.Quiz {
	if !v.sets.Ready {
		return nil
	}
	return practice.OfSets(v.sets.Value, v.Parser)
}
