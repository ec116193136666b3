package yacc

// The settings of Bison that change its parser, or the names that a lexer uses.

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/origin"
)

// setVariable reads the variable and the value after %define.
func (r *reader) setVariable() {
	variable := r.token
	if variable.kind != name {
		return
	}
	r.advance()
	value := ""
	if r.atArgument() {
		value = strings.Trim(r.text, "{}\" \t\n")
	}
	switch variable.text {
	case "lr.type":
		r.setParserType(origin.LRType(value), variable.at)
	case "lr.keep-unreachable-state", "lr.keep-unreachable-states":
		r.Bison.KeepsUnreachable = value != "false"
	case "api.token.prefix":
		r.TokenNames.Prefix = value
	}
}

func (r *reader) setParserType(value origin.LRType, at int) {
	switch value {
	case origin.TypeLALR, origin.TypeCanonical:
	case origin.TypeIELR:
		r.File.NoteAt(at, "canonical LR(1) stands in for IELR(1): it accepts the same inputs, with more states")
	default:
		r.File.NoteAt(at, "lr.type is lalr, ielr or canonical-lr, so this line is skipped")
		return
	}
	r.Bison.Type = value
}

// dropDefaultPrecedence obeys %no-default-prec: a rule has a precedence only by %prec.
func (r *reader) dropDefaultPrecedence() {
	isRanked := map[string]bool{}
	for _, level := range r.Precedence {
		for _, x := range level.Names {
			isRanked[x.Name] = true
		}
	}
	for i, rule := range r.Rules {
		if rule.Prec.Name == "" && slices.ContainsFunc(rule.Body, func(x draft.Symbol) bool { return isRanked[x.Name] }) {
			r.Rules[i].Prec = draft.Symbol{Name: draft.NoPrecedence, At: int32(rule.At)}
		}
	}
}
