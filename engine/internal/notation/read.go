package notation

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/plain"
	"github.com/llstep/llstep/engine/internal/notation/ranks"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
	"github.com/llstep/llstep/engine/limit"
)

// Options are the name of a file, what overrules its directives, and the text and name of its lexer.
type Options struct{ Name, Start, Epsilon, Notation, Tokens, TokensName string }

// Read returns the grammar in data and the notes on its reading.
func Read(data []byte, o Options) (*grammar.Grammar, []source.Note, error) {
	o.Notation = strings.ToLower(o.Notation)
	if o.Notation != "" && !slices.Contains(Names(), o.Notation) {
		return nil, nil, fmt.Errorf("there is no notation %s: choose one of %s",
			source.Clip(o.Notation), strings.Join(Names(), ", "))
	}
	f := decode(data, o.Name)
	if f.Failed() {
		return nil, nil, f.Err()
	}
	text := f.Text
	d := readDraft(f, o)
	if f.Failed() {
		return nil, nil, f.Err()
	}
	if d.Lexer() != nil {
		written, _ := source.Decode(string(data))
		f.NoteCleanedLiterals(written)
	}
	def := d.Definition()
	if f.Failed() {
		return nil, nil, f.Err()
	}
	def.Cover = readCover(f, text, def)
	g, err := d.Build(def)
	if err != nil {
		return nil, nil, err
	}
	g, err = ranks.Follow(g, f)
	if err != nil || o.Tokens == "" && o.TokensName == "" {
		return g, f.Notes(), err
	}
	g, notes, err := withTokens(g, d.TokenNames, o)
	return g, slices.Concat(f.Notes(), notes), err
}

func decode(data []byte, name string) *source.File {
	f := &source.File{Name: name}
	if len(data) > limit.GrammarBytes {
		f.Exceed(0, &limit.Error{
			What:   fmt.Sprintf("the size of a grammar file (%d MiB)", limit.GrammarBytes>>20),
			Advice: "check that this file is the grammar",
		})
		return f
	}
	text, guess := source.Decode(string(data))
	if kind := source.Binary(data, text); kind != "" {
		f.Fail(0, "the file holds "+kind+", not text", "copy the rules into a plain text file")
		return f
	}
	f.Text = source.Clean(text)
	if guess != "" {
		f.Note("the file is not UTF-8 and is read as %s; save it as UTF-8 if a name looks wrong", guess)
	}
	if at := strings.Index(f.Text, "\uFFFD"); at >= 0 {
		f.NoteAt(at, "a character was lost in a change of encoding and shows as \uFFFD; type it again")
	}
	return f
}

func readDraft(f *source.File, o Options) *draft.Draft {
	declared, from, to := declaredNotation(f.Text)
	o.Notation = cmp.Or(o.Notation, declared)
	if !isPlain(o.Notation) {
		// The directive is llstep's own, so another tool's format has no place for it.
		f.Text = f.Text[:from] + strings.Repeat(" ", to-from) + f.Text[to:]
	}
	format := formatOf(f.Text, o)
	d := format.read(f, o)
	if !d.Yacc && !isPlain(format.name) {
		d.Generator = origin.Generator(format.name)
	}
	if !d.StartIsChosen {
		d.SetStart(o.Start)
	}
	return d
}

// isPlain reports whether a notation is one in which llstep's own directives may stand.
func isPlain(notation string) bool {
	return slices.Contains([]string{"", plain.Spaced, plain.Compact, plain.EBNF}, notation)
}
