package flex

// From the rules of a file and the effects of their actions to a lexer.

import (
	"regexp"
	"slices"

	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/notation/lexer"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
)

const (
	// rejected is the terminal of text that is an error. No grammar of these tools can have it.
	rejected = "lexical!error"
	// afterEnd is the start condition in which the rest of the text is skipped, once a rule has ended the input.
	afterEnd = "END-OF-INPUT"
)

// A meaning is a rule with the effect that llstep gives it.
type meaning struct {
	rule
	effect
	in       []string // the start conditions in which it applies
	does     action
	isUnsure bool // its action has other effects too
}

type translator struct {
	*specification
	*vocabulary
	meanings []meaning
}

func translate(s *specification, v *vocabulary) *origin.Lexer {
	t := &translator{specification: s, vocabulary: v}
	f := &follower{vocabulary: v, library: newLibrary(s.code), steps: mostSteps}
	t.meanings = make([]meaning, len(s.rules))
	var does action
	for i, r := range slices.Backward(s.rules) {
		if !r.sharesNext {
			does = f.follow(r.action)
		}
		t.meanings[i] = t.meaningOf(r, does)
	}
	t.followNesting()
	t.followGathering()
	l := &origin.Lexer{}
	var lastRules []origin.LexerRule // an <<EOF>> that names no condition yields to those that do
	for _, m := range t.meanings {
		if m.pattern.isEnd && m.conditions == nil {
			lastRules = append(lastRules, t.lexerRules(m)...)
		} else {
			l.Rules = append(l.Rules, t.lexerRules(m)...)
		}
	}
	l.Rules = append(l.Rules, lastRules...)
	t.addDefaultRule(l)
	if slices.ContainsFunc(l.Rules, func(r origin.LexerRule) bool { return r.To == afterEnd }) {
		l.Rules = append(l.Rules, origin.LexerRule{Pattern: `(?s:.)+`, In: []string{afterEnd}})
	}
	if len(l.Rules) == 0 {
		s.fail(s.rules[0].at, "llstep can follow no rule of this lexer", "write %token and %skip lines instead")
	}
	t.noteMismatches(l)
	return l
}

// likeIdentifier matches the usual names of the token that a lookup in a table of names falls back on.
var likeIdentifier = lazy.MustCompile(`(?i)ident|(^|_|^t)id$`)

// meaningOf picks one of the effects of an action. The ways that end in an error count only if there
// is no other. Of the rest it takes an identifier, or else the last, which no test has turned aside.
func (t *translator) meaningOf(r rule, does action) meaning {
	m := meaning{rule: r, does: does, in: r.conditions}
	if m.in == nil {
		m.in = t.conditionsThat(func(c condition) bool { return !c.exclusive || r.pattern.isEnd })
	}
	effects := slices.DeleteFunc(slices.Clone(does.effects), t.isError)
	if len(effects) == 0 {
		effects = does.effects
	}
	m.effect = effects[len(effects)-1]
	for _, e := range effects {
		if likeIdentifier.MatchString(e.name) {
			m.effect = e
		}
	}
	for _, e := range effects {
		m.isUnsure = m.isUnsure || !t.isError(e) && (e.result != m.result || e.to != m.to)
		m.readsOn = m.readsOn || e.readsOn
	}
	return m
}

func (t *translator) isError(e effect) bool {
	if e.kind == token {
		return !t.inRules[e.name]
	}
	return e.kind == lexicalError || e.reports && e.kind != firstCharacter
}

// lexerRules returns the rules that stand for one of the file, and notes where they may differ from it.
func (t *translator) lexerRules(m meaning) []origin.LexerRule {
	if m.pattern.negates {
		t.file.NoteAt(m.at, "the operator ! is not followed, so this rule is left out")
		return nil
	}
	r := origin.LexerRule{Pattern: m.pattern.text, Before: m.pattern.before, Change: m.change, To: m.to, More: m.keeps}
	if !slices.Equal(m.in, []string{origin.InitialCondition}) {
		r.In = m.in
	}
	if m.pattern.isEnd {
		return t.endRules(m, r.In)
	}
	t.noteDoubts(m)
	if m.readsOn {
		r.Pattern = t.withTextReadByCode(m)
	}
	switch {
	case m.kind == token:
		r.Terminal = m.name
	case m.kind == firstCharacter:
		return t.byFirstCharacter(r, m.at)
	case t.isError(m.effect), m.kind == unknown:
		r.Terminal = rejected
	case m.kind == endOfInput:
		r.Change, r.To = origin.BeginCondition, afterEnd
	}
	r.More = r.More && r.Terminal == ""
	return []origin.LexerRule{r}
}

// endRules follows <<EOF>>, which may give a last token or find a comment still open.
func (t *translator) endRules(m meaning, in []string) []origin.LexerRule {
	r := origin.LexerRule{Pattern: lexer.EndOfText, In: in}
	switch {
	case m.kind == token && t.inRules[m.name]:
		r.Terminal = m.name
	case t.isError(m.effect) && !slices.Contains(m.in, origin.InitialCondition):
		r.Terminal = rejected
	case m.conditions == nil:
		return nil
	}
	return []origin.LexerRule{r}
}

func (t *translator) noteDoubts(m meaning) {
	switch {
	case m.kind == unknown && !m.reports:
		t.file.NoteAt(m.at, "llstep cannot tell which token this rule returns, and rejects its text; return a token by name")
	case m.isUnsure:
		t.file.NoteAt(m.at, "what this rule does depends on its code, which is not run; llstep always %s", describe(m))
	case m.guessed:
		t.file.NoteOnce(m.at, "a macro that this file does not define is taken to return its argument, here %s", m.name)
	case m.kind == endOfInput && !m.reports:
		t.file.NoteAt(m.at, "this rule ends the input, so the parser sees nothing after %s", source.Clip(m.pattern.written))
	case m.reports && !m.isOver && m.kind == nothing:
		t.file.NoteOnce(m.at, "where a rule such as this reports an error and goes on, llstep rejects the input")
	}
	if m.givesUp != "" && !m.readsOn && !t.isError(m.effect) {
		t.file.NoteAt(m.at, "%s is not followed, so this rule keeps all that it matches", m.givesUp)
	}
}

func describe(m meaning) string {
	text := "skips its text"
	switch m.kind {
	case token:
		text = "takes it for " + source.Clip(m.name)
	case firstCharacter:
		text = "takes it for its first character"
	case endOfInput:
		text = "ends the input there"
	}
	if m.to != "" {
		text += " and enters " + source.Clip(m.to)
	}
	return text
}

// commentEnds has the end of each kind of comment, by the way that a pattern writes its start.
var commentEnds = map[string]string{
	`/*`: `*/`, `(*`: `*)`, `{`: `}`, `{-`: `-}`, `<!--`: `-->`, `//`: "", `#`: "", `--`: "", `%`: "", `;`: "",
}

var quoting = lazy.MustCompile(`["\\]`)

// withTextReadByCode extends the pattern of a rule that opens a comment, and reads the rest of it in a loop.
func (t *translator) withTextReadByCode(m meaning) string {
	end, isComment := commentEnds[quoting.ReplaceAllString(m.pattern.written, "")]
	switch {
	case !isComment || m.kind != nothing:
		t.file.NoteAt(m.at, "this rule reads more text with input(), which is not followed")
		return m.pattern.text
	case end == "":
		t.file.NoteAt(m.at, "this rule reads on with input(); llstep takes it to skip the rest of the line")
		return m.pattern.text + ".*"
	}
	t.file.NoteAt(m.at, "this rule reads on with input(); llstep takes it to skip all up to %s", end)
	return m.pattern.text + "(?s:.)*?" + regexp.QuoteMeta(end)
}

// addDefaultRule adds flex's last rule, which copies a character to the output, and tells where it applies.
func (t *translator) addDefaultRule(l *origin.Lexer) {
	if !t.echoes {
		return
	}
	machine, err := lexer.New(l)
	if err != nil {
		t.file.Exceed(0, err)
		return
	}
	var unmatched []string
	for c := '!'; c <= '~'; c++ {
		if !machine.CanStartWith(c) {
			unmatched = append(unmatched, string(c))
		}
	}
	if unmatched != nil {
		t.file.Note("text that no rule matches, such as %q, is skipped, since the generated lexer prints it and goes on", unmatched[0])
	}
	r := origin.LexerRule{Pattern: "(?s:.)"}
	if len(t.conditions) > 1 {
		r.In = t.conditionsThat(func(condition) bool { return true })
	}
	l.Rules = append(l.Rules, r)
}

// noteMismatches compares the tokens of the lexer with those of the grammar.
func (t *translator) noteMismatches(l *origin.Lexer) {
	returned := map[string]bool{"": true, rejected: true, "error": true}
	var foreign, missing []string
	for _, r := range l.Rules {
		if !returned[r.Terminal] && !t.isTerminal(r.Terminal) {
			foreign = append(foreign, r.Terminal)
		}
		returned[r.Terminal] = true
	}
	for _, name := range t.g.Names(t.g.Terminals()) {
		if t.inRules[name] && !returned[name] {
			missing = append(missing, name)
		}
	}
	if foreign != nil {
		t.file.Note("the lexer returns tokens that the grammar does not have: %s", source.List(foreign))
	}
	if missing != nil {
		t.file.Note("the grammar uses tokens that the lexer never returns: %s", source.List(missing))
	}
}
