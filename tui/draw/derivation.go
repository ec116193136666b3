package draw

import (
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
)

// How far a derivation is followed back, and how much is shown of each form on
// either side of the place where the parser works.
const (
	derivationForms = 24
	formWindow      = 200
	formSymbols     = 9
)

// Derivation writes the derivation so far, as many of its last forms as fit in some
// lines. A top-down parser derives forward (⇒), and a bottom-up one backward (⇐).
func (p Pen) Derivation(r *engine.Run, width, lines int) []Line {
	arrow := " ⇒ "
	if r.Parser().ParseKind() == grammar.RightParse {
		arrow = " ⇐ "
	}
	forms, complete := lastForms(r)
	best := []Line{p.Window(Strong.Line(forms[0]), max(0, (p.Cells(forms[0])-width)/2), width)}
	tail := Strong.Line(forms[0])
	for i := range forms {
		if i > 0 {
			tail = Plain.Line(forms[i]).Add(Faint, arrow).Join(tail)
		}
		line := tail
		if !complete || i < len(forms)-1 {
			line = Faint.Line("…" + arrow).Join(tail)
		}
		if wrapped := p.Wrap(line, width, 2); len(wrapped) <= lines && p.widest(wrapped) <= width {
			best = wrapped
		} else if len(wrapped) > lines+1 {
			break
		}
	}
	return best
}

// lastForms returns the last sentential forms, the current one first, and whether
// they go back to the start. It undoes the forest's history on a window of the
// form, so its cost does not depend on the length of the run.
func lastForms(r *engine.Run) (forms []string, complete bool) {
	g, forest, c := r.Parser().Grammar(), r.Forest(), r.Config()
	left := r.Parser().ParseKind() == grammar.LeftParse
	var stack []grammar.Symbol
	for _, node := range forest.Stack()[max(0, len(forest.Stack())-formWindow):] {
		stack = append(stack, node.Symbol)
	}
	before, after := stack, c.Rest()[:min(len(c.Rest()), formWindow)]
	if left {
		slices.Reverse(stack)
		before, after = c.Input[max(0, c.Position-formWindow):c.Position], stack
	}
	form, at := slices.Concat(before, after), len(before)
	forms = []string{around(g, form, at)}
	for _, node := range slices.Backward(forest.History()) {
		switch n := len(node.Children); {
		case len(forms) == derivationForms && node.Rule != 0, at == 0 && (node.Rule == 0 || !left), left && at+n > len(form):
			return forms, false
		case node.Rule == 0:
			at--
			continue
		case left:
			form = slices.Replace(form, at, at+n, node.Symbol)
		default:
			form, at = slices.Replace(form, at-1, at, g.Rule(node.Rule).Body...), at+n-1
		}
		forms = append(forms, around(g, form, at))
	}
	return forms, true
}

// around spells the part of a form that is near a place.
func around(g *grammar.Grammar, form []grammar.Symbol, at int) string {
	from := max(0, min(at-formSymbols, len(form)-2*formSymbols))
	text := excerpt(g, form[from:], 2*formSymbols)
	if from > 0 {
		return "…" + text
	}
	return text
}
