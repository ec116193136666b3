// Package flex reads flex and JFlex files as the lexer of a grammar.
//
// The patterns are translated exactly. The actions are code, which is read and never run:
// the package looks for the token that each returns and the start condition that it enters,
// and notes where it cannot be sure.
package flex

import (
	"path"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
	"github.com/llstep/llstep/engine/limit"
)

var (
	divider   = lazy.MustCompile(`(?m)^[ \t]*%%`)
	jflexSign = lazy.MustCompile(`(?m)^%(class|cup|unicode|line|public|type|function|implements|int|integer|` +
		`byaccj|standalone|xstate|eofval)\b|\byytext\(\)|\byybegin\(`)
)

// Matches reports whether a file is meant for flex or JFlex.
func Matches(f *source.File) bool {
	extensions := []string{".l", ".ll", ".lpp", ".flex", ".jflex"}
	return divider.MatchString(f.Text) || slices.Contains(extensions, strings.ToLower(path.Ext(f.Name)))
}

// A specification is what a file says, before its actions are understood.
type specification struct {
	cursor
	isJFlex     bool
	ignoresCase bool
	echoes      bool // text that no rule matches is copied to the output, and so skipped
	conditions  []condition
	definitions map[string]*definition
	rules       []rule
	code        []string // outside the rules, where macros and functions are defined
}

// A condition is a start condition. A rule that names none applies in all that are not exclusive.
type condition struct {
	name      string
	exclusive bool
}

type rule struct {
	at         int
	conditions []string // as written; nil if it names none
	pattern    pattern
	action     string
	sharesNext bool // its action is |
}

// Read returns the lexer that f describes for g, or nil if f has an error.
func Read(f *source.File, g *grammar.Grammar, names draft.TokenNames) *origin.Lexer {
	s := &specification{
		cursor:      cursor{file: f, text: f.Text},
		isJFlex:     strings.EqualFold(path.Ext(f.Name), ".jflex") || jflexSign.MatchString(f.Text),
		conditions:  []condition{{name: origin.InitialCondition}},
		definitions: map[string]*definition{},
	}
	if !divider.MatchString(f.Text) {
		f.Fail(0, "this lexer has no %%", "put a line %% between the definitions and the rules")
		return nil
	}
	if s.isJFlex {
		s.readJFlex()
	} else {
		s.readFlex()
	}
	if len(s.rules) == 0 && !f.Failed() {
		s.fail(s.at, "this lexer has no rule", `write rules such as "if" { return IF; } after %%`)
	}
	if f.Failed() {
		return nil
	}
	return translate(s, newVocabulary(g, names))
}

// conditionName gives the initial condition one name for all its spellings.
func conditionName(written string) string {
	if written == "YYINITIAL" || written == "0" {
		return origin.InitialCondition
	}
	return written
}

func (s *specification) hasCondition(name string) bool {
	return slices.ContainsFunc(s.conditions, func(c condition) bool { return c.name == name })
}

// declareConditions reads the names on the rest of a line such as %x COMMENT STRING.
func (s *specification) declareConditions(exclusive bool) {
	const most = 500
	at := s.at
	for _, word := range tokenize(s.line()) {
		if isName(word) && !s.hasCondition(conditionName(word)) {
			s.conditions = append(s.conditions, condition{word, exclusive})
		}
		if len(s.conditions) > most {
			s.fail(at, "there are too many start conditions", "check that this file is the lexer")
			return
		}
	}
}

// conditionList reads <A,B> or <*> if it is next.
func (s *specification) conditionList() (names []string) {
	if !s.sees("<") || s.sees(endOfFile) {
		return nil
	}
	at := s.at
	list := s.match(conditionsPattern)
	if list == "" {
		s.fail(at, "this < starts no list of start conditions", `write <NAME>, or "<" for the sign itself`)
	}
	for _, word := range tokenize(list) {
		name := conditionName(word)
		switch {
		case word == "*":
			names = append(names, s.conditionsThat(func(condition) bool { return true })...)
		case s.hasCondition(name):
			names = append(names, name)
		case isName(word):
			s.fail(at, "there is no start condition "+source.Clip(word), "declare it before the rules")
		}
	}
	return names
}

var conditionsPattern = lazy.MustCompile(`^<\s*(\*|\w+(\s*,\s*\w+)*)\s*>`)

func (s *specification) conditionsThat(test func(condition) bool) (names []string) {
	for _, c := range s.conditions {
		if test(c) {
			names = append(names, c.name)
		}
	}
	return names
}

// A scope is a block <A>{ … }, whose rules all apply in its conditions.
type scope struct {
	at         int
	conditions []string // with those of the scopes round it
}

// readRules reads rules up to the end of their section. The two tools differ in what may stand
// between two rules, in how a scope opens, and in where an action ends.
func (s *specification) readRules(skipBetween func(), opensScope func() bool, readAction func(*rule)) {
	const mostBytes = 1 << 20 // of all the patterns, once their definitions are written out
	scopes := []scope{{}}
	bytes := 0
	for skipBetween(); !s.atEnd() && !s.sees("%%"); skipBetween() {
		if len(scopes) > 1 && s.take("}") {
			scopes = scopes[:len(scopes)-1]
			continue
		}
		r := rule{at: s.at}
		own := s.conditionList()
		r.conditions = slices.Compact(slices.Sorted(slices.Values(slices.Concat(scopes[len(scopes)-1].conditions, own))))
		if own != nil && opensScope() {
			scopes = append(scopes, scope{r.at, r.conditions})
			continue
		}
		r.pattern = s.rulePattern()
		readAction(&r)
		s.rules = append(s.rules, r)
		bytes += len(r.pattern.text) + len(r.pattern.before)
		if bytes > mostBytes {
			s.file.Exceed(r.at, &limit.Error{What: "the size of the patterns", Advice: "use fewer or smaller definitions"})
		}
		if !draft.RulesFit(s.file, len(s.rules), r.at) {
			return
		}
	}
	if len(scopes) > 1 {
		s.fail(scopes[1].at, "this block of rules is never closed", "close it with }")
	}
	if n := len(s.rules); n > 0 && s.rules[n-1].sharesNext {
		s.fail(s.rules[n-1].at, "this rule shares the action of the next, and there is none", "give it an action")
	}
}
