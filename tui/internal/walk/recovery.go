package walk

// Recovery from errors: its steps, their reasons, and how it ends.

import (
	"fmt"
	"slices"
	"sort"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// recoveryAction names a step of recovery. The token and the top of the stack may be grammar.NoSymbol.
func recoveryAction(s Speller, a *pdt.Action, token, top grammar.Symbol) scene.Text {
	switch {
	case a.Kind == pdt.Detect && a.Reason.Basis == pdt.Unreported:
		return scene.Words("error, not reported")
	case a.Kind == pdt.Detect:
		return scene.Words("report an error")
	case a.Kind == pdt.Discard && token != grammar.NoSymbol:
		return scene.Format("discard %s", s.Member([]grammar.Symbol{token}))
	case a.Kind == pdt.Pop && top != grammar.NoSymbol:
		return scene.Format("pop %s", s.Member([]grammar.Symbol{top}))
	}
	return BriefAction(a)
}

// whyRecover gives the reason for a step of recovery. That for detecting an error needs the run: see whyDetect.
func whyRecover(s Speller, p *engine.Parser, a *pdt.Action, y []grammar.Symbol, stack []pdt.Entry) scene.Text {
	if p.Produces() {
		return whyPanic(s, p, a, y, stack)
	}
	state := stateText(pdt.Config{Stack: stack}.Top().State)
	errorToken := s.Symbol(p.ErrorToken())
	switch a.Kind {
	case pdt.Reduce:
		return scene.Format("state %s has no entry for %s, and yacc then takes its most frequent reduction",
			state, s.String(y))
	case pdt.Pop:
		return scene.Format("state %s cannot shift %s, and a state below it can", state, errorToken)
	case pdt.ShiftError:
		return scene.Format("state %s holds [%s], and %s stands for what is thrown away",
			state, s.Item(a.Reason.Item), errorToken)
	case pdt.Discard:
		return scene.Format("state %s cannot go on with it, and no token has been shifted since %s", state, errorToken)
	}
	return nil
}

func whyPanic(s Speller, p *engine.Parser, a *pdt.Action, y []grammar.Symbol, stack []pdt.Entry) scene.Text {
	x := pdt.Config{Stack: stack}.Top().Symbol
	top := s.Member([]grammar.Symbol{x})
	switch {
	case a.Kind == pdt.Detect:
		return nil
	case x == grammar.NoSymbol:
		return scene.Words("the stack is used up, so nothing can match the rest of the input")
	case len(y) > 0 && y[0] == grammar.End:
		return scene.Format("the input has ended, so %s is taken to be missing", top)
	case a.Kind == pdt.Pop && s.g.IsTerminal(x):
		return scene.Format("%s is not the next token, so it is taken to be missing", top)
	case a.Kind == pdt.Discard && len(pdt.TopFirst(stack[max(0, len(stack)-2):])) == 1:
		return scene.Format("%s cannot go on with it, and is kept since it is the last symbol on the stack", top)
	case len(y) == 0:
		return scene.Format("%s cannot go on with the next token", top)
	}
	follow := scene.Format("%s = %s", setOf("FOLLOW", 1, s.Symbol(x)), s.Set(p.SynchronizingSet(x), reasonMembers))
	if a.Kind == pdt.Pop {
		return scene.Format("%s has no rule for %s, but %s ∈ %s, so it is taken to be missing",
			top, s.String(y), s.Member(y[:1]), follow)
	}
	return scene.Format("%s has no rule for %s, and %s ∉ %s", top, s.String(y), s.Member(y[:1]), follow)
}

// errorsBefore counts the errors that were reported before the current step.
func errorsBefore(r *engine.Run) int {
	if r.Recovery() == nil {
		return 0
	}
	errors := r.Recovery().Errors
	return sort.Search(len(errors), func(i int) bool { return errors[i].Step >= r.Step() })
}

// ReportsError reports whether the next step reports an error.
func (r *Run) ReportsError() bool {
	return r.Next() != nil && r.Next().Kind == pdt.Detect && r.Next().Reason.Basis != pdt.Unreported
}

// isReported reports whether an error at a token has been reported, or is by the next step.
func (r runPictures) isReported(token int) bool {
	if r.Recovery() == nil {
		return false
	}
	errors := r.Recovery().Errors
	i := sort.Search(len(errors), func(i int) bool { return errors[i].Token >= token })
	if i == len(errors) || errors[i].Token != token {
		return false
	}
	return errors[i].Step < r.Step() || errors[i].Step == r.Step() && !r.Concealed
}

// whyDetect says why no action applies, and why the error is not reported if it is not.
func whyDetect(r *engine.Run) scene.Text {
	errors, before := r.Recovery().Errors, errorsBefore(r)
	stray := r.Input().Stray
	switch {
	case r.Next().Reason.Basis == pdt.Unreported && errors[before-1].Token >= r.Config().Position:
		return whyBlocked(r).Add("; this error has been reported already")
	case r.Next().Reason.Basis == pdt.Unreported:
		return whyBlocked(r).Add("; yacc keeps quiet until it has shifted three tokens after an error")
	case stray != nil && errors[before].Token == stray.Position:
		return whyStray(stray)
	case r.Recovery().Outcome == engine.GaveUpInLoop && r.Step() == r.Steps()-1:
		return scene.Words(loopsForEver)
	}
	return whyBlocked(r)
}

// recoveryEnding says how a run with errors ends.
func recoveryEnding(r *engine.Run) scene.Text {
	p, s := r.Parser(), spellRun(r)
	switch r.Recovery().Outcome {
	case engine.Recovered:
		return scene.Words("the parser recovered, and reached the end of the input")
	case engine.GaveUpAtEnd:
		return scene.Format("the parser gave up, since the input ended before it could shift a token after %s",
			s.Symbol(p.ErrorToken()))
	case engine.GaveUpAtStray:
		return scene.Format(`the parser gave up at "%s", since the text from there on is not split into tokens; `+
			"take that out to see the later errors",
			scene.Quoted.Text(r.Input().Stray.Text))
	case engine.GaveUpInLoop:
		return scene.Words("the parser gave up, since " + loopsForEver)
	}
	if p.ErrorToken() != grammar.NoSymbol {
		return scene.Format("the parser gave up, since no state on its stack can shift %s", s.Symbol(p.ErrorToken()))
	}
	return scene.Format("the parser gave up, since no rule has the terminal %s: %s",
		scene.Terminal.Text("error"), errorRule(s))
}

// errorRule proposes a rule with the terminal error. The best model is a rule that ends in a
// semicolon, then one in brackets, and then any that ends in a terminal.
func errorRule(s Speller) scene.Text {
	g, errorToken := s.g, scene.Terminal.Text("error")
	endsInTerminal := func(body []grammar.Symbol) bool { return len(body) > 1 && g.IsTerminal(body[len(body)-1]) }
	endsInSemicolon := func(body []grammar.Symbol) bool {
		semicolons := []string{";", "';'", "SEMI", "SEMICOLON"}
		return endsInTerminal(body) && slices.Contains(semicolons, g.Name(body[len(body)-1]))
	}
	isBracketed := func(body []grammar.Symbol) bool {
		return endsInTerminal(body) && len(body) > 2 && g.IsTerminal(body[0]) && !g.IsTerminal(body[1])
	}
	for _, fits := range []func([]grammar.Symbol) bool{endsInSemicolon, isBracketed, endsInTerminal} {
		for r, rule := range g.Rules() {
			if !g.Useful(grammar.RuleNumber(r)) || !fits(rule.Body) {
				continue
			}
			head, last := s.Symbol(rule.Head), s.Symbol(rule.Body[len(rule.Body)-1])
			body := scene.Format("%s %s", errorToken, last)
			if isBracketed(rule.Body) && !endsInSemicolon(rule.Body) {
				body = scene.Format("%s %s", s.Symbol(rule.Body[0]), body)
			}
			return scene.Format("add one such as %s → %s to skip to the next %s after an error inside %s",
				head, body, last, head)
		}
	}
	return scene.Format("add one such as %s → %s to skip what is wrong", s.Symbol(g.Start()), errorToken)
}

// syntaxError says where an error is, as a phrase that follows "error".
func (t teller) syntaxError(e engine.SyntaxError) scene.Text {
	where := t.at(place{e.Token, e.Line, e.Column})
	if len(e.Possible) == 0 {
		return where
	}
	return scene.Format("%s: expected %s", where, t.possible(e.Possible))
}

// firstRepair is the repair of the first error, if the run without recovery has it at the same token.
func (t teller) firstRepair() scene.Text {
	if t.Recovery().Errors[0].Token != t.Rejection().Token {
		return nil
	}
	return t.repair()
}

// errors lists the first errors of a run with what was done about it, and says how the run ends.
func (s *sheet) errors(t teller) {
	const mostListed = 100
	errors := t.Recovery().Errors
	for i, e := range errors[:min(len(errors), mostListed)] {
		s.say(t.inFile(place{e.Token, e.Line, e.Column}, scene.Format("error %s", t.syntaxError(e))))
		until := t.Steps()
		if i+1 < len(errors) {
			until = errors[i+1].Step
		}
		if stray := t.Input().Stray; stray != nil && stray.Position == e.Token {
			s.say(whyStray(stray))
		}
		if losses := thrownAway(t.Computation()[e.Step:until]); losses != nil {
			s.say(scene.Format("to go on, the parser %s", losses))
		}
		if i == 0 && t.firstRepair() != nil {
			s.say(t.firstRepair())
		}
		s.quoteLine(t, e.Token)
	}
	if hidden := len(errors) - mostListed; hidden > 0 {
		s.say(scene.Words("and " + Count(hidden, "more error") + ", which JSON lists"))
	}
	s.say(scene.Format("%s; %s", scene.Words(Count(len(errors), "error")), recoveryEnding(t.Run)).Then(lostByForks(t.Run)))
}

// thrownAway sums up the steps from one report to the next, or is nil if they change nothing.
func thrownAway(steps []*pdt.Action) scene.Text {
	counts := map[pdt.Kind]int{}
	for _, a := range steps {
		if a.Recovers() {
			counts[a.Kind]++
		}
	}
	var clauses []scene.Text
	if n := counts[pdt.Pop]; n > 0 {
		clauses = append(clauses, scene.Words("popped "+Count(n, "symbol")))
	}
	if n := counts[pdt.ShiftError]; n == 1 {
		clauses = append(clauses, scene.Format("shifted %s", scene.Terminal.Text("error")))
	} else if n > 1 {
		clauses = append(clauses, scene.Format("shifted %s %s times", scene.Terminal.Text("error"), scene.Number(n)))
	}
	if n := counts[pdt.Discard]; n > 0 {
		clauses = append(clauses, scene.Words("discarded "+Count(n, "token")))
	}
	if n := counts[pdt.Detect] - 1; n > 0 {
		clauses = append(clauses, scene.Words("kept quiet about "+Count(n, "more error")))
	}
	return series(clauses, "and")
}

// errorWords is what the screen says at a step that reports an error.
func (r runWords) errorWords() scene.Prose {
	errors, n, t := r.Recovery().Errors, errorsBefore(r.engineRun()), r.teller()
	title := badge(scene.Wrong, fmt.Sprintf("✗ error %d of %d", n+1, len(errors)))
	words := scene.Say(scene.Format("%s %s.", title, t.syntaxError(errors[n])), whyDetect(r.engineRun()).Sentence())
	if n == 0 && t.firstRepair() != nil {
		words = append(words, scene.Remark{Text: t.firstRepair().Sentence()})
	}
	return words
}

// recoveredWords is what the screen says at the end of a run with errors.
func (r runWords) recoveredWords() scene.Prose {
	const mostListed = 8
	errors := r.Recovery().Errors
	var places []scene.Text
	for _, e := range errors[:min(len(errors), mostListed)] {
		text := scene.Format("token %s", scene.Number(e.Token+1))
		if len(r.source.starts) > 1 {
			text = scene.Format("line %s", scene.Number(e.Line))
		} else if e.Token == len(r.Input().Tokens) {
			text = scene.Words("the end")
		}
		places = append(places, text.StandingFor(StepAt(e.Step)))
	}
	if len(errors) > mostListed {
		places = append(places, scene.Words(Count(len(errors)-mostListed, "more place")))
	}
	headline := scene.Format("%s at %s.", badge(scene.Wrong, "✗ "+Count(len(errors), "error")), series(places, "and"))
	return scene.Say(headline, recoveryEnding(r.engineRun()).Then(lostByForks(r.engineRun())).Sentence())
}

// consulted returns the row and the lookahead that the next step looks up. While it pops,
// a bottom-up parser looks for a shift of error.
func (r *Run) consulted() (pdt.RowNumber, []grammar.Symbol) {
	p := r.Parser()
	row, y := p.Locate(r.Config())
	if a := r.Next(); a != nil && len(y) > 0 && !p.Produces() && (a.Kind == pdt.Pop || a.Kind == pdt.ShiftError) {
		return row, []grammar.Symbol{p.ErrorToken()}
	}
	return row, y
}
