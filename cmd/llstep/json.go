package main

// What the commands' JSON has in common.

import (
	"encoding/json"
	"io"
	"iter"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
)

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
	if err := printOpenJSON(w, object, key); err != nil {
		return err
	}
	separator, ending := "[\n", "[]}\n"
	for element := range elements {
		_, _ = io.WriteString(w, separator) // the next write reports a failure
		if err := printJSON(w, element); err != nil {
			return err
		}
		separator, ending = ",", "]}\n"
	}
	_, err := io.WriteString(w, ending)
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

// orEmpty makes a list that is nil print as [], and not as null.
func orEmpty[T any](list []T) []T { return append([]T{}, list...) }

// symbolsWhere names the symbols of which something holds.
func symbolsWhere(g *grammar.Grammar, holds func(grammar.Symbol) bool) []string {
	list := []string{}
	for _, x := range g.Symbols() {
		if holds(x) {
			list = append(list, g.Name(x))
		}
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
	if s.Kind.HasLookback() {
		j.Q = &s.Q
	}
	if s.Kind.HasLookback() {
		j.PSLS = s.PSLS.String()
	}
	return j
}
