package ply

// The report that PLY writes as parser.out. It lists the rules, and then the states.

import (
	"regexp"
	"strings"

	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
)

// MatchesReport reports whether text has the rule 0 of a parser.out.
func MatchesReport(text string) bool {
	return strings.Contains(text, "Rule 0") && regexp.MustCompile(`(?m)^Rule 0 +S' -> `).MatchString(text)
}

// ReadReport reads a parser.out. The draft has a rule unless f has an error.
func ReadReport(f *source.File) *draft.Draft {
	d := draft.For(origin.PLY, f)
	for _, m := range regexp.MustCompile(`(?m)^Rule (\d+) +(\S+) ->(.*)`).FindAllStringSubmatchIndex(f.Text, -1) {
		rule := draft.Rule{Head: draft.Symbol{Name: f.Text[m[4]:m[5]], At: int32(m[4])}, At: m[4]}
		for name := range strings.FieldsSeq(f.Text[m[6]:m[7]]) {
			if name != "<empty>" {
				rule.Body = append(rule.Body, draft.Symbol{Name: name, At: int32(m[6])})
			}
		}
		if !draft.RulesFit(f, len(d.Rules), rule.At) || !draft.SymbolsFit(f, len(rule.Body), rule.At) {
			return d
		}
		if f.Text[m[2]:m[3]] != "0" {
			d.Rules = append(d.Rules, rule)
		} else if len(rule.Body) > 0 {
			d.Start = rule.Body[0]
		}
	}
	if len(d.Rules) == 0 {
		f.Fail(0, "this parser.out has no rule", "run the program again, so that PLY writes it anew")
	}
	for _, x := range d.Undefined() {
		if identifier.MatchString(x.Name) && x.Name != "error" && x.Name != "-" {
			d.Tokens = append(d.Tokens, draft.Token{Symbol: x})
		}
	}
	if showsPrecedence(f.Text) {
		f.Note("parser.out does not hold the precedence, so the conflicts that it settled come back; " +
			"open the .py file instead")
	}
	return d
}

// showsPrecedence reports whether some state lists a discarded action on a token, and no conflict on it.
func showsPrecedence(text string) bool {
	conflicts := map[string]bool{}
	for line := range strings.Lines(text) {
		switch words := strings.Fields(line); {
		case len(words) == 2 && words[0] == "state":
			clear(conflicts)
		case len(words) < 5 || words[0] != "!":
		case words[2] == "conflict":
			conflicts[words[4]] = true
		case words[2] == "[" && !conflicts[words[1]]:
			return true
		}
	}
	return false
}
