package mark

// Marking a trace. The true parser is led by the student's actions, so at a conflict any
// of them is right. After a wrong action the two have parted, and the rest is not marked,
// unless the next row shows that the student did take a right action, and only misnamed it.

import (
	"slices"
	"strconv"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/mark/internal/answer"
	"github.com/llstep/llstep/engine/pdt"
)

type tracing struct {
	tally
	parser    *engine.Parser
	config    pdt.Config
	ruleShift grammar.RuleNumber
	forms     []answer.StackForm   // the ways to write a stack that fit the rows so far
	names     map[pdt.State]string // what the student calls the states, if a table says so
}

func (w *work) markTrace(given *answer.Trace) error {
	if len(given.Steps) == 0 {
		return nil
	}
	p, names, err := w.traceParser(given)
	if err != nil {
		return err
	}
	first := given.Steps[0]
	isSpoilt := first.Fault != "" && !first.Leaps
	if !first.HasInput || isSpoilt || slices.ContainsFunc(first.Input, w.isNonterminal) {
		fault := "the first row must give the whole input"
		if isSpoilt {
			fault = first.Fault
		}
		w.record(TracePart, p.Spec(), tally{mistakes: []Mistake{{Of: step(0), Line: first.Line, Count: 1, Fault: fault}}})
		return nil
	}
	run, err := p.Run(w.ctx, engine.Input{Tokens: first.Input})
	if err != nil {
		return err
	}
	t := tracing{parser: p, ruleShift: w.ruleShift, names: names, forms: stackForms(p)}
	if given.IsChain && p.Produces() {
		slices.Reverse(t.forms) // a chain usually has the top on the left
	}
	t.config = pdt.Config{Stack: slices.Clone(p.Start()), Input: first.Input}
	t.follow(given, run.Steps()+1)
	w.explainTrace(&t)
	w.record(TracePart, p.Spec(), t.tally)
	return nil
}

func (w *work) isNonterminal(x grammar.Symbol) bool { return !w.g.IsTerminal(x) }

func step(n int) Question { return Question{Topic: Step, Row: strconv.Itoa(n)} }

// traceParser returns the parser of the table before the trace, unless another is named.
func (w *work) traceParser(given *answer.Trace) (*engine.Parser, map[pdt.State]string, error) {
	spec := w.spec
	if w.spec.Kind == "" {
		spec = textbook(given.Named)
	}
	for _, part := range w.Parts {
		if part.Kind == TablePart && (given.Named.Kind == "" || textbook(given.Named).String() == part.Spec.String()) {
			spec = part.Spec
		}
	}
	if spec.Kind == "" {
		spec = engine.Spec{Kind: engine.SLL, K: 1}
		reduces := func(s answer.Step) bool { return s.Action != nil && s.Action.Verb == answer.Reduce }
		if slices.ContainsFunc(given.Steps, reduces) {
			spec.Kind = engine.LALR
		}
		w.note("the trace is marked as that of the %s parser; name the parser to mark it as another's", spec.Title())
	}
	p, err := w.parser(spec)
	if err == nil && !CanMark(p) {
		p, err = w.parser(engine.Spec{Kind: engine.SLL, K: max(1, p.Spec().K)})
		w.note("a trace of %s cannot be marked, so this one is marked as that of the strong LL parser", spec.Title())
	}
	for _, n := range w.numbered {
		if err == nil && n.parser.Spec() == p.Spec() {
			return p, n.names, nil
		}
	}
	return p, nil, err
}

func stackForms(p *engine.Parser) []answer.StackForm {
	if p.Produces() {
		return []answer.StackForm{{Symbols: true}, {Symbols: true, TopFirst: true}}
	}
	return []answer.StackForm{{Symbols: true, States: true}, {States: true}, {Symbols: true}}
}

// follow marks the rows. length is how many a right trace has.
func (t *tracing) follow(given *answer.Trace, length int) {
	for n := 0; ; n++ {
		if n == len(given.Steps) || given.IsBlank() {
			t.add(Mistake{
				Of: step(n), Count: length - n, Blank: true, Missing: t.options(), Parser: t.parser, Row: pdt.NoRow,
			})
			return
		}
		written := given.Steps[n]
		m := Mistake{Of: step(n), Line: written.Line, Fault: written.Fault, Parser: t.parser}
		m.Row, m.Of.Symbols = t.parser.Locate(t.config)
		if m.Fault == "" {
			t.compareConfig(written, &m)
		}
		action := written.Action
		if given.IsChain && action == nil && m.Fault == "" {
			action = t.ending()
		}
		ended, parted := t.act(action, &m)
		parted = parted || written.Leaps
		if parted && written.ActionLine > 0 {
			m.Line = written.ActionLine
		}
		if parted && !written.Leaps && n+1 < len(given.Steps) {
			parted = !t.rejoin(given.Steps[n+1])
		}
		if m.Fault == "" && m.Missing == nil && m.Extra == nil {
			t.right++
		} else {
			t.add(m)
		}
		rest := len(given.Steps) - n - 1
		switch {
		case parted && max(rest, length-n-1) > 0:
			t.add(Mistake{Of: step(n + 1), Count: max(1, length-n-1), Follows: []Question{m.Of}})
		case ended && rest > 0:
			t.add(Mistake{Of: step(n + 1), Line: given.Steps[n+1].Line, Count: rest, Fault: "the parser has already stopped"})
		}
		if ended || parted {
			return
		}
	}
}

// rejoin takes the action that leads to the configuration of a row, and reports whether there is one.
func (t *tracing) rejoin(row answer.Step) bool {
	if row.Fault != "" || t.parser.Final(t.config) {
		return false
	}
	for _, a := range t.parser.Actions(nil, t.config) {
		trial := *t
		trial.config = t.config.Clone()
		trial.config.Apply(a)
		var difference Mistake
		trial.compareConfig(row, &difference)
		if difference.Missing == nil {
			t.config = trial.config
			return true
		}
	}
	return false
}

// ending returns the verdict that the last configuration of a chain stands for, or nil if the parser goes on.
func (t *tracing) ending() *answer.Action {
	switch t.options()[0].Kind {
	case Accept:
		return &answer.Action{Verb: answer.Accept}
	case Reject:
		return &answer.Action{Verb: answer.Reject}
	}
	return nil
}

func (t *tracing) compareConfig(written answer.Step, m *Mistake) {
	if !written.HasInput && len(t.config.Rest()) > 0 || !slices.Equal(written.Input, t.config.Rest()) {
		m.Missing = append(m.Missing, Entry{Kind: RestOfInput, Symbols: t.config.Rest()})
	}
	symbols := pdt.TopFirst(t.config.Stack)
	slices.Reverse(symbols)
	fitting := slices.DeleteFunc(slices.Clone(t.forms), func(f answer.StackForm) bool {
		states, matches := f.Match(t.parser.Grammar(), written.Stack, symbols)
		return !matches || !t.areOnStack(states)
	})
	switch {
	case len(fitting) == 0:
		stack := Entry{Kind: Stack, Symbols: symbols, State: t.stateNames(), TopFirst: t.forms[0].TopFirst}
		m.Missing = append(m.Missing, stack)
	case len(symbols) > 0: // the first row is often given, and says little
		t.forms = fitting
	}
}

func (t *tracing) areOnStack(states []string) bool {
	for i, written := range states {
		if name, known := t.names[t.config.Stack[i].State]; known && name != written {
			return false
		}
	}
	return true
}

// stateNames lists the states on the stack as the student's table names them, if it names all.
func (t *tracing) stateNames() string {
	text := ""
	for i, e := range t.config.Stack {
		name, known := t.names[e.State]
		if !known {
			return ""
		}
		if i > 0 {
			text += " "
		}
		text += name
	}
	return text
}

// options returns what the parser can do next.
func (t *tracing) options() []Entry {
	if t.parser.Final(t.config) {
		return []Entry{{Kind: Accept}}
	}
	var entries []Entry
	for _, a := range t.parser.Actions(nil, t.config) {
		entries = append(entries, t.moveOf(a).entry())
	}
	if entries == nil {
		return []Entry{{Kind: Reject}}
	}
	return entries
}

func (t *tracing) moveOf(a *pdt.Action) move {
	m := actionMove(t.parser, a)
	if m.to != "" {
		m.to = t.names[a.Push[0].State]
	}
	return m
}

// act takes the student's action. It reports whether the run has ended, and whether the
// student has left it.
func (t *tracing) act(written *answer.Action, m *Mistake) (ended, parted bool) {
	options := t.options()
	actions := t.parser.Actions(nil, t.config)
	ends := options[0].Kind == Accept || options[0].Kind == Reject
	if written == nil {
		if m.Fault == "" {
			m.Missing = append(m.Missing, options[0])
		}
		if !ends && len(actions) == 1 {
			t.config.Apply(actions[0])
		}
		return ends, !ends && len(actions) > 1
	}
	own := moveOf(*written, t.ruleShift)
	if own.kind == Produce && !t.parser.Produces() {
		own.kind = Reduce // a rule alone
	}
	at := slices.IndexFunc(options, func(e Entry) bool { return e.Kind == own.kind && e.Rule == own.rule })
	if at < 0 || own.to != "" && options[at].State != "" && own.to != options[at].State {
		m.Missing = append(m.Missing, options[max(0, at)])
		m.Extra = append(m.Extra, own.entry())
		return false, true
	}
	if !ends {
		t.config.Apply(actions[at])
	}
	return ends, false
}

// explainTrace excuses a step that the student's own wrong cell calls for.
func (w *work) explainTrace(t *tracing) {
	for i := range t.mistakes {
		m := &t.mistakes[i]
		if len(m.Extra) == 0 {
			continue
		}
		own := m.Extra[0]
		isOwn := func(e Entry) bool { return e.Kind == own.Kind && e.Rule == own.Rule }
		for _, earlier := range w.Mistakes {
			isCell := earlier.Of.Topic == LLCell || earlier.Of.Topic == LRCell
			inCell := isCell && earlier.Parser.Spec() == t.parser.Spec() && earlier.Row == m.Row
			holds := slices.ContainsFunc(earlier.Extra, isOwn)
			isBlank := own.Kind == Reject && len(earlier.Extra) == 0
			if inCell && slices.Equal(earlier.Of.Symbols, m.Of.Symbols) && (holds || isBlank) {
				m.Follows = []Question{earlier.Of}
			}
		}
	}
}
