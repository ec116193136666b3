package main

import (
	"encoding/json"
	"io"
	"iter"
	"os"
	"slices"
	"strings"

	"github.com/charmbracelet/x/term"

	"github.com/llstep/llstep/cmd/llstep/internal/export"
	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/tui/draw"
)

// pageWidth is the width of text that does not go to a terminal.
const pageWidth = 80

func outputWidth() int {
	if width, _, err := term.GetSize(os.Stdout.Fd()); err == nil && width >= pageWidth/2 {
		return width
	}
	return pageWidth
}

// print writes a report as text, Markdown or LaTeX.
func (a *app) print(blocks ...draw.Block) error {
	switch a.format {
	case asMarkdown:
		return export.Markdown(a.out, blocks, a.pen())
	case asLaTeX:
		notes, err := export.LaTeX(a.out, blocks, a.standalone)
		a.note(notes...)
		return err
	}
	for line := range a.pen().Page(blocks, outputWidth()) {
		if err := a.printLine(line.String()); err != nil {
			return err
		}
	}
	return nil
}

func (a *app) printLine(line string) error {
	_, _ = a.out.WriteString(a.pen().Text(line)) // the writer remembers a failure
	return a.out.WriteByte('\n')
}

// printLines writes text that is laid out already.
func (a *app) printLines(text string) (err error) {
	for line := range strings.SplitSeq(strings.TrimSuffix(text, "\n"), "\n") {
		err = a.printLine(line)
	}
	return err
}

// printJSON writes a value on one line.
func printJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// printOpenJSON writes an object up to the value of one more key, for a value that
// is too large to hold. The caller writes the value and the closing brace.
func printOpenJSON[T any](w io.Writer, object T, key string) error {
	var text strings.Builder
	if err := printJSON(&text, object); err != nil {
		return err
	}
	_, err := io.WriteString(w, strings.TrimSuffix(text.String(), "}\n")+`,"`+key+`":`)
	return err
}

// printJSONList writes an object whose last key is a list that is made as it is written.
func printJSONList[T, E any](w io.Writer, object T, key string, elements iter.Seq[E]) error {
	err, separator := printOpenJSON(w, object, key), "[\n"
	for element := range elements {
		if err != nil {
			return err
		}
		_, _ = io.WriteString(w, separator)
		err, separator = printJSON(w, element), ","
	}
	if separator != "," {
		_, _ = io.WriteString(w, "[")
	}
	_, err = io.WriteString(w, "]}\n")
	return err
}

// A stringJSON is a string of symbols, as an array of names.
type stringJSON = []string

func stringsJSON(g *grammar.Grammar, set [][]grammar.Symbol) []stringJSON {
	list := make([]stringJSON, len(set))
	for i, y := range set {
		list[i] = g.Names(y)
	}
	return list
}

// parserJSON is the keys that every command on a parser begins with.
type parserJSON struct {
	Parser        engine.Kind `json:"parser"`
	K             int         `json:"k"`
	Q             *int        `json:"q,omitempty"`
	L             int         `json:"l,omitempty"`
	PSLS          string      `json:"psls,omitempty"`
	Name          string      `json:"name"`
	Why           string      `json:"why,omitempty"`
	Deterministic bool        `json:"deterministic"`
}

func describeParser(p *engine.Parser) parserJSON {
	s := p.Spec()
	j := parserJSON{Parser: s.Kind, K: s.K, L: s.L, Name: s.String(), Why: p.Why(), Deterministic: p.Deterministic()}
	if s.Kind == engine.LLP {
		j.Q, j.PSLS = &s.Q, s.PSLS.String()
	}
	return j
}

// introduce says which parser a report is about, and how it stands.
func introduce(p *engine.Parser) draw.Block {
	text := draw.Choice(p)
	if !p.Deterministic() || p.Settled() > 0 {
		text += "; " + draw.Standing(p)
	}
	if p.Caveat() != "" {
		text += "; deterministic " + p.Caveat()
	}
	return draw.Say(text)
}

// grid makes a table of some rows.
func grid(rows [][]string, columns ...draw.Column) draw.Grid {
	return draw.Grid{Columns: columns, Rows: slices.Values(rows)}
}
