// Package yacc reads yacc and Bison files. The rules are numbered in the order of the file,
// and as in Bison an action within a rule becomes an empty rule just before it.
package yacc

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
)

// HasDivider reports whether a line of text starts with %%.
func HasDivider(text string) bool { return dividerEnd(text) >= 0 }

func dividerEnd(text string) int {
	at := 0
	for line := range strings.Lines(text) {
		if rest, ok := strings.CutPrefix(strings.TrimLeft(line, " \t"), "%%"); ok {
			return at + len(line) - len(rest)
		}
		at += len(line)
	}
	return -1
}

// Matches reports whether text has a %% and then a rule as yacc writes it.
func Matches(text string) bool {
	s := scanner{file: &source.File{Text: text}, next: dividerEnd(text)}
	if s.next < 0 || hasOwnHeader(text[:s.next]) {
		return false
	}
	s.advance()
	return s.kind == head && !strings.HasPrefix(text[s.next:], ":=") || s.kind == directive
}

// hasOwnHeader recognizes a course's own format, which has words and no directive above its %%.
func hasOwnHeader(upToDivider string) bool {
	c, _ := utf8.DecodeRuneInString(strings.TrimSpace(upToDivider))
	return unicode.IsLetter(c) && strings.Count(upToDivider, "%") == len("%%")
}

// While a file is read, a literal has its quotes in its name.
type reader struct {
	scanner
	*draft.Draft
	epsilon       string
	declared      map[string]int // the index in Tokens
	eof           string         // the token numbered 0
	firstHead     draft.Symbol
	amongRules    bool // so a bar ends a declaration
	actions       int  // made into rules so far
	noDefaultPrec bool
	places        map[string]place
}

// Read reads f, in which the caller may know a spelling of ε.
func Read(f *source.File, epsilon string) *draft.Draft {
	r := &reader{
		scanner:  scanner{file: f},
		Draft:    &draft.Draft{File: f, Yacc: true, Bison: &origin.Bison{Type: origin.TypeLALR}},
		epsilon:  epsilon,
		declared: map[string]int{},
		places:   map[string]place{},
	}
	r.advance()
	if HasDivider(f.Text) {
		r.declarations()
	}
	r.rules()
	if len(r.Rules) == 0 && !f.Failed() {
		f.Fail(min(r.at, len(f.Text)), "this yacc file has no rule",
			"write rules such as list: list item | item; after %%")
	}
	if r.Start.Name == "" {
		r.Start = r.firstHead // and not the rule of an action, which may come before
	}
	r.BisonOrder = r.order()
	r.nameLiterals()
	r.noteUndeclared()
	r.TokenNames.End = r.eof
	if r.noDefaultPrec {
		r.dropDefaultPrecedence()
	}
	return r.Draft
}

// symbol returns the token at hand as a symbol, and records the mention.
func (r *reader) symbol() draft.Symbol {
	x := draft.Symbol{Name: r.text, At: int32(r.at), Terminal: r.kind == character || r.kind == text}
	r.mention(x)
	return x
}

func (r *reader) atSymbol() bool { return r.kind == name || r.kind == character || r.kind == text }

// failMisplaced reports the token and steps over it.
func (r *reader) failMisplaced(where, advice string) {
	r.File.Fail(r.at, "yacc does not allow "+source.Clip(r.text)+" "+where, advice)
	r.advance()
}

// failUnquoted reports a sign or a number that stands for a terminal, and steps over it.
func (r *reader) failUnquoted(where string) {
	literal := "'" + strings.ReplaceAll(r.text, `\`, `\\`) + "'"
	if r.kind == number && len(r.text) > 1 {
		literal = `"` + source.Clip(r.text) + `"`
	}
	r.failMisplaced(where+" without quotes", "write "+literal)
}

func (r *reader) noteUndeclared() {
	typos := r.NewTypoFinder(func(name string) string { return name })
	heads := r.HeadNames()
	var names []string
	for _, x := range r.Undefined() {
		if x.Name == "error" {
			continue
		}
		if advice := typos.Advice(x.Name, heads); advice != "" {
			r.File.NoteTypoAt(int(x.At), "%s has no rule and no %%token, so it is read as a terminal; %s",
				source.Clip(x.Name), advice)
		} else {
			names = append(names, x.Name)
		}
	}
	if names != nil {
		r.File.NoteTypo("read as terminals, with no rule and no %%token: %s", source.List(names))
	}
}
