package draft

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/internal/notation/lexer"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
)

// A lexerDraft is a lexer, with the places of its patterns.
type lexerDraft struct {
	origin.Lexer
	patterns   []Symbol
	isFragment map[string]bool
}

// AddLexerRule gives the grammar a lexer of its own, or that lexer one more rule. Such a
// grammar has no use for Skip, or for the patterns and aliases of Tokens.
func (d *Draft) AddLexerRule(rule origin.LexerRule, at int) {
	if strings.ContainsFunc(rule.Terminal, source.Unsafe) {
		d.File.Fail(at, "the name "+source.Clip(rule.Terminal)+" holds a control character",
			"delete it, or type the name again")
	}
	d.lexer.Rules = append(d.lexer.Rules, rule)
	d.lexer.patterns = append(d.lexer.patterns, Symbol{Name: rule.Pattern, At: int32(at)})
}

// AddFragment names a pattern for the rules of the lexer. It reports whether the name is new.
func (d *Draft) AddFragment(fragment origin.Fragment, at int) bool {
	if d.lexer.isFragment[fragment.Name] {
		return false
	}
	if d.lexer.isFragment == nil {
		d.lexer.isFragment = map[string]bool{}
	}
	d.lexer.isFragment[fragment.Name] = true
	d.lexer.Fragments = append(d.lexer.Fragments, fragment)
	d.lexer.patterns = append(d.lexer.patterns, Symbol{Name: fragment.Pattern, At: int32(at)})
	return true
}

// Lexer returns the lexer so far, or nil if it has no rule.
func (d *Draft) Lexer() *origin.Lexer {
	if len(d.lexer.Rules) == 0 {
		return nil
	}
	return &origin.Lexer{Rules: d.lexer.Rules, Fragments: d.lexer.Fragments}
}

// CheckLexer reports a fragment that is missing, and spellings that a lexer would overrule.
func (d *Draft) CheckLexer() {
	if len(d.lexer.patterns) == 0 {
		return
	}
	first := int(d.lexer.patterns[0].At)
	isSpelled := func(t Token) bool { return t.Pattern != "" || t.Alias != "" }
	if len(d.lexer.Rules) == 0 {
		d.File.Fail(first, "only a %lex line can use a fragment, and there is none", "write %lex num /{digit}+/")
	} else if len(d.Skip) > 0 || slices.ContainsFunc(d.Tokens, isSpelled) {
		d.File.Fail(first, "with %lex, nothing else says how an input is spelled",
			"write each %skip, and each pattern or alias of %token, as a %lex line")
	}
	for _, pattern := range d.lexer.patterns {
		for _, name := range lexer.Uses(pattern.Name) {
			if !d.lexer.isFragment[name] {
				d.File.Fail(int(pattern.At), "there is no fragment "+source.Clip(name),
					`define it with %fragment, or write \{ for a brace`)
			}
		}
	}
}
