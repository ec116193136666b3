// Package grammars is the gallery: the example grammars built into llstep.
//
// Each is a file in llstep's native notation. Its first line is a comment that
// says what it shows, and its %input line is a sample input.
package grammars

import (
	"embed"
	"io/fs"
	"slices"
	"strings"
)

//go:embed *.g
var files embed.FS

// An Example is a grammar of the gallery.
type Example struct {
	Name  string // the file's name without .g
	About string // one line on what it shows
	Text  string // the whole file
}

// All returns the examples in order of their names.
func All() []Example {
	names, _ := fs.Glob(files, "*.g") // fails only on a bad pattern
	var examples []Example
	for _, name := range names {
		example, _ := Find(name)
		examples = append(examples, example)
	}
	slices.SortFunc(examples, func(a, b Example) int { return strings.Compare(a.Name, b.Name) })
	return examples
}

// Find returns the example with a name, which may end in .g.
func Find(name string) (Example, bool) {
	name = strings.TrimSuffix(name, ".g")
	data, err := files.ReadFile(name + ".g")
	if err != nil {
		return Example{}, false
	}
	first, _, _ := strings.Cut(string(data), "\n")
	return Example{Name: name, About: strings.TrimSpace(strings.TrimPrefix(first, "#")), Text: string(data)}, true
}
