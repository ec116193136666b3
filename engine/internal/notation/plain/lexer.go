package plain

// The directives of a lexer: %lex NAME /pattern/, %lex /pattern/ for text to skip, and %fragment.

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/internal/notation/lexer"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
)

func (r *reader) lexerRule(rest span) {
	name, pattern, clauses, ok := r.namedPattern(rest)
	if !ok {
		r.File.Fail(rest.at, "%lex takes one terminal and one pattern",
			"write %lex num /[0-9]+/, or %lex /[ ]+/ for text to skip")
		return
	}
	rule := origin.LexerRule{Pattern: pattern, Terminal: name}
	for len(clauses) > 0 {
		clauses = r.lexerClause(&rule, clauses)
	}
	r.AddLexerRule(rule, rest.at)
}

// changeWords has the word for each change of the start condition.
var changeWords = []string{origin.BeginCondition: "begin", origin.PushCondition: "push", origin.PopCondition: "pop"}

// lexerClause reads the first clause after the pattern of a rule, and returns the others.
func (r *reader) lexerClause(rule *origin.LexerRule, fields []span) []span {
	word := fields[0].text
	switch {
	case word == "more" && rule.Terminal == "":
		rule.More = true
		return fields[1:]
	case word == "pop":
		rule.Change = origin.PopCondition
		return fields[1:]
	case len(fields) > 1 && word == "before" && r.isPattern(fields[1]):
		rule.Before = r.pattern(fields[1])
	case len(fields) > 1 && word == "in":
		rule.In = strings.Split(r.written(fields[1]), ",")
	case len(fields) > 1 && slices.Contains(changeWords, word):
		rule.Change = origin.ConditionChange(slices.Index(changeWords, word))
		rule.To = r.written(fields[1])
	default:
		r.File.Fail(fields[0].at, "%lex cannot have this after its pattern",
			"write before /pattern/, in A,B, begin A, push A or pop; a rule without a terminal may have more")
		return nil
	}
	return fields[2:]
}

// LexerClauses writes what follows the pattern of a %lex line.
func LexerClauses(rule origin.LexerRule) (text string) {
	if rule.Before != "" {
		text += " before " + Pattern(rule.Before)
	}
	if len(rule.In) > 0 {
		text += " in " + strings.Join(rule.In, ",")
	}
	if rule.Change != origin.KeepCondition {
		text += strings.TrimRight(" "+changeWords[rule.Change]+" "+rule.To, " ")
	}
	if rule.More {
		text += " more"
	}
	return text
}

func (r *reader) fragment(rest span) {
	name, pattern, others, ok := r.namedPattern(rest)
	if !ok || len(others) > 0 || !slices.Equal(lexer.Uses("{"+name+"}"), []string{name}) {
		r.File.Fail(rest.at, "%fragment takes one name, of letters and digits, and one pattern",
			"write %fragment digit /[0-9]/, and use it as {digit}")
		return
	}
	if !r.AddFragment(origin.Fragment{Name: name, Pattern: pattern}, rest.at) {
		r.File.Fail(rest.at, source.Clip(name)+" already has a pattern", "join the two with | in one pattern")
	}
}

// namedPattern reads a pattern, and the name before it if there is one. It returns the fields after it too.
func (r *reader) namedPattern(rest span) (name, pattern string, others []span, ok bool) {
	fields := slices.Collect(rest.fields())
	if len(fields) >= 2 && !r.isPattern(fields[0]) {
		name = r.declare(fields[0]).Name
		fields = fields[1:]
	}
	if len(fields) == 0 || !r.isPattern(fields[0]) {
		return "", "", nil, false
	}
	return name, r.pattern(fields[0]), fields[1:], true
}
