package plain

// Course files often define their tokens among the rules, as in num -> [0-9]+.

import (
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

var (
	likePattern  = lazy.MustCompile(`\[[^\]]*(a-z|A-Z|[01]-9)[^\]]*\]|\\[dw]\b|\[\^`)
	onlyPattern  = lazy.MustCompile(`^\^.+\$$|\[-\]|\\[dw]\b|\.[*+]`) // which no EBNF has
	halfPattern  = lazy.MustCompile(`\[\^\W|~ ?[(\[]|(^|[ (])/\[`)    // as in '"' [^"]* '"'
	escapedSigns = lazy.MustCompile(`^(\\[[:punct:]])+$`)
)

// takePatterns makes a token of each head whose one rule is a regular expression. An
// escaped sign such as \+ counts as one only beside a pattern that shows the habit.
func (r *reader) takePatterns(habit *lazy.Regexp) {
	candidates := r.onlyStatements()
	if !slices.ContainsFunc(candidates, func(s statement) bool { return habit.MatchString(r.asPattern(s)) }) {
		return
	}
	var names []string
	for _, s := range candidates {
		if pattern := r.asPattern(s); pattern != "" && draft.PatternFits(r.File, pattern, s.head.at) {
			r.Tokens = append(r.Tokens, draft.Token{Symbol: s.name.symbol(), Pattern: pattern})
			names = append(names, s.name.text)
		}
	}
	r.makeTerminals(names, "read as tokens with a pattern each: %s; %%notation spaced makes them rules")
}

// skipSpellings makes a terminal of each head whose one rule is half EBNF and half a regular expression.
func (r *reader) skipSpellings() {
	var names []string
	for _, s := range r.onlyStatements() {
		if halfPattern.MatchString(s.parts[0].text) {
			names = append(names, s.name.text)
		}
	}
	r.makeTerminals(names, "read as terminals, since their rules are half patterns: %s; give each a pattern with %%token")
}

// onlyStatements returns the statements of one line that are all their head has, the first apart.
func (r *reader) onlyStatements() (only []statement) {
	count := map[string]int{}
	for _, s := range r.statements {
		count[s.name.text]++
	}
	for _, s := range r.statements[1:] {
		if len(s.parts) == 1 && count[s.name.text] == 1 && !r.declared[s.name.text] {
			only = append(only, s)
		}
	}
	return only
}

// makeTerminals drops the statements of some heads, with a note that lists them.
func (r *reader) makeTerminals(names []string, note string) {
	if names == nil {
		return
	}
	for _, name := range names {
		delete(r.heads, name)
		r.declared[name] = true
	}
	r.statements = slices.DeleteFunc(r.statements, func(s statement) bool { return !r.isHead(s.name.text) })
	r.File.Note(note, source.List(names))
}

// asPattern returns a right side that is one word, looks like a pattern and names no nonterminal.
func (r *reader) asPattern(s statement) string {
	const longest = 1000
	body := s.parts[0].span
	text := r.written(body)
	if len(text) > longest || fieldSize(text) < len(text) {
		return ""
	}
	if len(text) > 2 && text[0] == '/' && last(text) == '/' {
		text = text[1 : len(text)-1]
	}
	if !likePattern.MatchString(text) && !escapedSigns.MatchString(text) && !onlyPattern.MatchString(body.text) {
		return ""
	}
	for name := range names(likePattern.ReplaceAllString(text, " ")) {
		if r.isHead(name) {
			return ""
		}
	}
	if _, err := syntax.Parse(text, syntax.Perl); err != nil || strings.Contains(text, "]<") {
		return ""
	}
	return escapePattern(text)
}
