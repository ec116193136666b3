package walk

// A rejection is told in two parts. The first is true of the language: which token is
// the first wrong one, and what could stand there. The second is about this parser:
// where it noticed, and by what. Parsers differ only in the second.

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// possibleShown bounds the possible tokens that a message lists.
const possibleShown = 12

// Rejection says where a rejected run goes wrong, as a phrase that follows "rejected" or "stuck",
// and then, as a clause, how the parser noticed. The run stays at its step.
func Rejection(r *engine.Run) (where, noticed scene.Text) {
	return teller{Run: r, source: newSource(r)}.rejection()
}

func (t teller) rejection() (where, noticed scene.Text) {
	r := t.Run
	defer r.Seek(r.Step())
	r.Seek(r.Steps())
	switch {
	case r.Rejection().Stuck != nil:
		noticed = whyTooShort(r)
	case r.Recovery() != nil:
		noticed = recoveryEnding(r).Then(lostByForks(r))
	case r.Rejection().Loops:
		noticed = neverNoticed(r).Then(lastOverruling(r)).Then(lostByForks(r))
	default:
		noticed = scene.Format("%s: %s", whenNoticed(r), whyStuck(r)).Then(lastOverruling(r)).Then(lostByForks(r))
	}
	return t.wrongToken(), noticed
}

// lostByForks is added to what is said of a run that has found errors in a sentence.
func lostByForks(r *engine.Run) scene.Text {
	if !r.Rejection().Diverted {
		return nil
	}
	text := scene.Words("; but the input is a sentence, and another choice at a fork accepts it")
	if step, found := lastFork(r); found && r.Recovery() == nil {
		return scene.Format("%s (the last fork was at step %s)", text, scene.Number(step))
	}
	return text
}

// lastFork returns the last step so far at which the parser had several actions.
func lastFork(r *engine.Run) (step int, found bool) {
	const recent = 10_000
	defer r.Seek(r.Step())
	for tried := 0; tried < recent && r.Back(); tried++ {
		if Forked(r) {
			return r.Step(), true
		}
	}
	return 0, false
}

func (t teller) wrongToken() scene.Text {
	rejection := t.Rejection()
	where := t.at(t.placeOf(rejection.Token))
	switch {
	case len(rejection.Possible) == 0:
		return where
	case rejection.Approximate:
		return scene.Format("%s: expected at most %s (the budget did not suffice to check each of them)",
			where, t.possible(rejection.Possible))
	}
	return scene.Format("%s: expected %s", where, t.possible(rejection.Possible))
}

// possible leaves out the terminal error as yacc does, since no lexer gives it, unless nothing else is possible.
func (t teller) possible(tokens []grammar.Symbol) scene.Text {
	if i := slices.Index(tokens, t.Parser().ErrorToken()); i >= 0 && len(tokens) > 1 {
		tokens = slices.Concat(tokens[:i], tokens[i+1:])
	}
	return spellRun(t.Run).possible(tokens)
}

// possible writes "a, b or the end of the input".
func (s Speller) possible(tokens []grammar.Symbol) scene.Text {
	var words []scene.Text
	for _, a := range tokens {
		if a != grammar.End {
			words = append(words, s.Member([]grammar.Symbol{a}))
		}
	}
	if hidden := len(words) - possibleShown; hidden > 1 {
		words = append(words[:possibleShown], scene.Format("one of %s more", scene.Number(hidden)))
	}
	if slices.Contains(tokens, grammar.End) {
		words = append(words, scene.Words("the end of the input"))
	}
	return series(words, "or")
}

// rejectionWords is what the screen says at the end of a rejected run.
func (r runWords) rejectionWords() scene.Prose {
	if r.Recovery() != nil {
		return r.recoveredWords()
	}
	where, noticed := r.teller().rejection()
	words := scene.Say(badge(scene.Wrong, "✗ "+failure(r.engineRun())).Add(" ").Then(where.Add(".")), noticed.Sentence())
	if repair := r.teller().repair(); repair != nil {
		words = append(words, scene.Remark{Text: repair.Sentence()})
	}
	return words
}

// whenNoticed compares the place where the parser stopped with the first wrong token.
func whenNoticed(r *engine.Run) scene.Text {
	stopped, wrong := r.Config().Position, r.Rejection().Token
	switch {
	case stopped < wrong:
		return scene.Format("the parser noticed early, while it was at token %s", scene.Number(stopped+1))
	case stopped > wrong:
		return scene.Words("the parser noticed only after it had read " + Count(stopped-wrong, "token") + " too many")
	}
	idle := 0 // the steps since the last token was read
	for idle < r.Steps() && !r.Computation()[r.Steps()-1-idle].Consume {
		idle++
	}
	if idle == 0 {
		return scene.Words("the parser noticed at once")
	}
	return scene.Words("the parser took " + Count(idle, "step") + " without reading a token, and then noticed")
}

// strayMet returns the text that is no terminal, unless the input goes wrong before it.
func strayMet(r *engine.Run) *engine.Stray {
	if stray := r.Input().Stray; stray != nil && r.Rejection().Token >= stray.Position {
		return stray
	}
	return nil
}

// whyStuck says why no action is taken at the last step of a rejected run.
func whyStuck(r *engine.Run) scene.Text {
	if r.Rejection().Stuck != nil {
		return whyTooShort(r)
	}
	if stray := strayMet(r); stray != nil {
		return whyStray(stray)
	}
	switch {
	case r.Rejection().Loops:
		return whyEndless(r)
	case len(r.Options()) > 0:
		return scene.Words("actions still apply, but none of them leads any further")
	}
	return whyBlocked(r)
}

const loopsForEver = "the first actions would repeat for ever without reading a token"

// whyBlocked says why no action applies at the current step.
func whyBlocked(r *engine.Run) scene.Text {
	p, c, s := r.Parser(), r.Config(), spellRun(r)
	row, y := p.Locate(c)
	switch {
	case row == pdt.NoRow && p.HasPairs():
		return scene.Words("no sentence has this lookback")
	case row == pdt.NoRow && c.Top().Symbol == grammar.NoSymbol:
		return scene.Words("the stack is used up, but input is left")
	case row == pdt.NoRow && c.Next() == grammar.End:
		return scene.Format("%s is on top of the stack, but the input has ended", s.Symbol(c.Top().Symbol))
	case row == pdt.NoRow:
		return scene.Format("%s is on top of the stack, but the next token is %s",
			s.Symbol(c.Top().Symbol), s.Symbol(c.Next()))
	}
	cell := p.Cell(row, y)
	cell.Row, cell.Lookahead = row, y
	switch {
	case len(cell.Overruled) > 0:
		return Overruled(p, cell)
	case len(cell.Actions) > 0 && p.HasPairs():
		return scene.Format("%s needs %s on top of the stack, and that is not there",
			s.place(p, cell), s.String(cell.Actions[0].Reason.Store))
	case len(cell.Actions) > 0 && c.Next() == grammar.End:
		return scene.Format("%s has nothing to reduce, and no token is left to shift", s.place(p, cell))
	case len(cell.Actions) > 0:
		return scene.Format("%s cannot shift %s, and has nothing to reduce", s.place(p, cell), s.Symbol(c.Next()))
	}
	return scene.Format("the table has no entry for %s", s.place(p, cell))
}

func whyStray(stray *engine.Stray) scene.Text {
	text := scene.Format("%s is no terminal of the grammar", StrayText(stray))
	var nearest []scene.Text
	for _, name := range stray.Nearest {
		nearest = append(nearest, scene.Terminal.Text(name))
	}
	if len(nearest) == 0 {
		return text
	}
	if len(nearest) == 1 {
		return scene.Format("%s; the nearest is %s", text, nearest[0])
	}
	return scene.Format("%s; the nearest are %s", text, scene.Join(nearest, "  "))
}

// StrayText puts some text that is no terminal in quotation marks of a kind that it lacks.
func StrayText(stray *engine.Stray) scene.Text {
	if strings.Contains(stray.Text, `"`) {
		return scene.Format("'%s'", scene.Quoted.Text(stray.Text))
	}
	return scene.Format(`"%s"`, scene.Quoted.Text(stray.Text))
}
