package engine

// Precedence declarations as the relatives of yacc write them.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/origin"
)

// generatorOf returns the relative of yacc whose notation advice on g must have, or "".
func generatorOf(g *grammar.Grammar) origin.Generator {
	if !g.Definition().Yacc {
		return ""
	}
	return g.Definition().Generator
}

// spellLevelsFor writes declarations for the generator of g, and reports whether that has any.
func spellLevelsFor(g *grammar.Grammar, levels []grammar.Level) (lines []string, ok bool) {
	for _, level := range levels {
		side := strings.TrimPrefix(level.Associativity.String(), "%")
		var names []string
		for _, name := range level.Names {
			names = append(names, spellTerminalFor(g, name))
		}
		switch generatorOf(g) {
		case origin.CUP:
			lines = append(lines, "precedence "+side+" "+strings.Join(names, ", ")+";")
		case origin.PLY:
			lines = append(lines, "("+singleQuoted(side)+", "+strings.Join(inPython(level.Names), ", ")+"),")
		default:
			lines = append(lines, "%"+side+" "+strings.Join(names, " "))
		}
		if level.Associativity == grammar.NoAssoc {
			return nil, false
		}
	}
	return lines, true
}

func inPython(names []string) (quoted []string) {
	for _, name := range names {
		if len(name) > 1 && name[0] == '\\' { // a control character, whose name is its escape
			quoted = append(quoted, "'"+name+"'")
		} else {
			quoted = append(quoted, singleQuoted(name))
		}
	}
	return quoted
}

func singleQuoted(text string) string {
	return "'" + strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(text) + "'"
}

// spellTerminalFor writes a terminal as a rule for the generator of g has it.
func spellTerminalFor(g *grammar.Grammar, name string) string {
	tokens := g.Definition().Tokens
	i := slices.IndexFunc(tokens, func(t grammar.Token) bool { return t.Name == name })
	switch generator := generatorOf(g); {
	case generator == origin.Happy && i >= 0 && tokens[i].Alias != "":
		return tokens[i].Alias // which is the name with its quotes
	case generator == origin.PLY && i < 0 && utf8.RuneCountInString(name) == 1:
		return singleQuoted(name)
	}
	return name
}
