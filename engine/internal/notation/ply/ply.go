// Package ply reads the Python programs of PLY 3.11, and the parser.out that it writes.
//
// The rules are in the docstrings of the functions p_…, one alternative a line. The constants
// tokens, precedence and start, and the lexer's t_…, are read where they are written out. The
// program is never run, so what it computes is not known.
package ply

import (
	"regexp"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/scan"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
)

// Matches reports whether text has a function p_… whose docstring starts as a rule does.
func Matches(text string) bool {
	const sign = `(?m)^\s*def\s+p_\w+\s*\(.*\).*:\s*(#.*\s*)*[ru]?['"]+\s*[\w-]+\s+(:|::=)\s`
	return strings.Contains(text, "def p_") && regexp.MustCompile(sign).MatchString(text)
}

type reader struct {
	*draft.Draft
	scope
	statements []statement
	functions  []function // p_… and t_…, in the order of the text
	assigned   []string   // the names of the constants, in the order of the text
}

// Read reads f. The draft has a rule unless f has an error.
func Read(f *source.File) *draft.Draft {
	r := &reader{Draft: draft.For(origin.PLY, f), scope: scope{constants: map[string]value{}}}
	r.statements = statementsOf(scan.New(f, scan.Python.Comments...))
	if f.Failed() {
		return r.Draft
	}
	r.findFunctions()
	r.findConstants()
	for _, fn := range r.functions {
		if strings.HasPrefix(fn.name.text, "p_") && fn.name.text != "p_error" {
			r.rulesOf(fn)
		}
	}
	if len(r.Rules) == 0 && !f.Failed() {
		f.Fail(0, "this Python file has no rule of PLY, and llstep reads no other Python",
			"open the file that has the functions p_… with rules as their docstrings, or PLY's parser.out")
	}
	if f.Failed() {
		return r.Draft
	}
	r.readStart()
	r.readPrecedence()
	r.MarkTerminals("error")
	r.readTokens()
	r.readLexer()
	return r.Draft
}

// findFunctions keeps the last of the functions that have one name, as Python does.
func (r *reader) findFunctions() {
	seen := map[string]bool{}
	for i, s := range slices.Backward(r.statements) {
		if !s.startsWith("def", "") {
			continue
		}
		fn := functionAt(r.statements, i)
		name := fn.name.text
		isRule := strings.HasPrefix(name, "p_")
		if seen[name] && isRule && name != "p_error" {
			r.File.NoteTypoAt(fn.name.at, "a later function is also named %s, so PLY never sees these rules; "+
				"rename one of the two", source.Clip(name))
		}
		if !seen[name] && (isRule || strings.HasPrefix(name, "t_")) {
			r.functions = append(r.functions, fn)
		}
		seen[name] = true
	}
	slices.Reverse(r.functions)
}

// findConstants reads the assignments that are not local to some other function.
func (r *reader) findConstants() {
	type block struct {
		indent     int
		isFunction bool
	}
	isScope := map[int]bool{} // the indentations of the functions that PLY looks at
	for _, fn := range r.functions {
		isScope[fn.indent] = true
	}
	var around []block
	for _, s := range r.statements {
		for len(around) > 0 && around[len(around)-1].indent >= s.indent {
			around = around[:len(around)-1]
		}
		isLocal := len(around) > 0 && around[len(around)-1].isFunction && !isScope[s.indent]
		if s.startsWith("self", ".") {
			s.tokens = s.tokens[2:]
			isLocal = !s.startsWith("precedence") && !s.startsWith("tokens")
		}
		switch {
		case s.startsWith("def"), s.startsWith("class"):
			around = append(around, block{s.indent, s.startsWith("def")})
		case !isLocal:
			r.assignment(s)
		}
	}
}

func (r *reader) assignment(s statement) {
	if !s.startsWith("") {
		return
	}
	name := s.tokens[0].text
	old, isKnown := r.constants[name]
	switch {
	case s.startsWith("", "="):
		r.constants[name] = r.evaluate(s.tokens[2:])
	case s.startsWith("", "+", "="):
		r.constants[name] = r.plus(old, r.evaluate(s.tokens[3:]))
	case s.startsWith("", ".", "append"), s.startsWith("", ".", "extend"), s.startsWith("", ".", "insert"):
		r.constants[name] = value{at: s.tokens[0].at}
	default:
		return
	}
	if !isKnown {
		r.assigned = append(r.assigned, name)
	}
}

// readStart takes the argument start of yacc(…), or else the constant.
func (r *reader) readStart() {
	start := r.constants["start"]
	for _, s := range r.statements {
		if !s.has("yacc", "(") {
			continue
		}
		for i := range len(s.tokens) - 2 {
			if s.tokens[i].is("start") && s.tokens[i+1].is("=") {
				if v := r.evaluate(s.tokens[i+2 : i+3]); v.kind == text {
					start = v
				}
			}
			if s.tokens[i].is("method") && s.tokens[i+2].text == "SLR" {
				r.File.NoteAt(s.tokens[i].at, "the program asks PLY for an SLR parser; choose that to see its conflicts")
			}
		}
	}
	if start.kind == text {
		r.Start = draft.Symbol{Name: start.text, At: int32(start.at)}
	}
}

var associativities = map[string]grammar.Associativity{
	"left": grammar.LeftAssoc, "right": grammar.RightAssoc, "nonassoc": grammar.NonAssoc,
}

func (r *reader) readPrecedence() {
	const example = "write it as in precedence = (('left', 'PLUS', 'MINUS'), ('left', 'TIMES'),)"
	table, ok := r.constants["precedence"]
	if !ok {
		return
	}
	isComputed := func(row value) bool { return row.kind != text && !row.isListOfText() }
	if table.kind != list || slices.ContainsFunc(table.items, isComputed) {
		r.File.NoteAt(table.at, "precedence is computed, and llstep runs no code, so it settles no conflict here; %s",
			example)
		return
	}
	for _, row := range table.items {
		if len(row.items) < 2 {
			r.File.Fail(row.at, "a level of precedence is a tuple of an associativity and tokens", example)
			return
		}
		a, ok := associativities[row.items[0].text]
		if !ok {
			r.File.Fail(row.items[0].at, "a level of precedence starts with left, right or nonassoc", example)
		}
		level := draft.Level{Associativity: a}
		for _, item := range row.items[1:] {
			level.Names = append(level.Names, draft.Symbol{Name: visible(item.text), At: int32(item.at)})
		}
		r.Precedence = append(r.Precedence, level)
	}
}

// readTokens declares the tokens. Most programs import or compute them, and then a name
// with no rule is taken for one, with a note unless it is in capitals as PLY's tokens usually are.
func (r *reader) readTokens() {
	tokens := r.constants["tokens"]
	if tokens.isListOfText() {
		for _, item := range tokens.items {
			r.Tokens = append(r.Tokens, draft.Token{Symbol: draft.Symbol{Name: visible(item.text), At: int32(item.at)}})
		}
		r.DropRepeatedTokens()
		r.NoteUndefined("give it a rule, or add it to tokens")
		return
	}
	undefined := r.Undefined()
	heads := r.HeadNames()
	hasSmallLetter := func(name string) bool { return name != strings.ToUpper(name) }
	capitalsTell := slices.ContainsFunc(undefined, func(x draft.Symbol) bool { return !hasSmallLetter(x.Name) }) &&
		slices.ContainsFunc(heads, hasSmallLetter)
	for _, x := range undefined {
		if !capitalsTell || !hasSmallLetter(x.Name) {
			r.Tokens = append(r.Tokens, draft.Token{Symbol: x})
		}
	}
	r.NoteUndefined("that is right if it is one of the tokens, which this file does not spell out")
}
