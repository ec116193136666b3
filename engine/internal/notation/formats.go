package notation

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/internal/notation/abnf"
	"github.com/llstep/llstep/engine/internal/notation/antlr"
	"github.com/llstep/llstep/engine/internal/notation/bnfc"
	"github.com/llstep/llstep/engine/internal/notation/cup"
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/happy"
	"github.com/llstep/llstep/engine/internal/notation/jflap"
	"github.com/llstep/llstep/engine/internal/notation/lark"
	"github.com/llstep/llstep/engine/internal/notation/menhir"
	"github.com/llstep/llstep/engine/internal/notation/plain"
	"github.com/llstep/llstep/engine/internal/notation/ply"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/notation/standard"
	"github.com/llstep/llstep/engine/internal/notation/yacc"
	"github.com/llstep/llstep/engine/internal/origin"
)

// A frontEnd reads a file. Its draft has a rule unless the file has an error.
type frontEnd func(*source.File, Options) *draft.Draft

// A format is one way to write a grammar down. Only read is required.
type format struct {
	name       string                 // for Options.Notation and %notation; empty if the format is refused
	extensions []string               // in lower case, with the dot
	fits       func(text string) bool // if set, an extension counts only for a text that passes
	sign       func(text string) bool // recognizes the format under any name, so it must be unmistakable
	isDialect  bool                   // its files have the sign of its parent, so its extension counts as a sign
	read       frontEnd
}

// formats lists them in order of priority: the first sign decides, and failing that the first
// extension. So a dialect, such as one that has yacc's %%, stands before its parent.
func formats() []format {
	return []format{
		{name: plain.Spaced, read: readPlain},
		{name: plain.Compact, read: readPlain},
		{name: plain.EBNF, read: readPlain},

		{name: "ply", extensions: []string{".py"}, sign: ply.Matches, read: withoutOptions(ply.Read)},
		{name: "ply-out", sign: ply.MatchesReport, read: withoutOptions(ply.ReadReport)},

		{name: "happy", extensions: []string{".ly"}, fits: happy.Fits, sign: happy.Matches,
			read: withoutOptions(happy.Read)},

		{name: "menhir", extensions: []string{".mly"}, isDialect: true, fits: menhir.Fits, sign: menhir.Matches,
			read: func(f *source.File, _ Options) *draft.Draft { return menhir.Read(f, origin.Menhir) }},
		{name: "ocamlyacc",
			read: func(f *source.File, _ Options) *draft.Draft { return menhir.Read(f, origin.OCamlyacc) }},

		{name: "cup", extensions: []string{".cup"}, fits: cup.Fits, sign: cup.Matches, read: withoutOptions(cup.Read)},
		{name: "antlr", extensions: []string{".g4"}, sign: antlr.Matches,
			read: func(f *source.File, o Options) *draft.Draft { return antlr.Read(f, o.Start) }},

		{name: "lark", extensions: []string{".lark"}, sign: lark.Matches,
			read: func(f *source.File, o Options) *draft.Draft { return lark.Read(f, o.Start) }},

		{name: "yacc", extensions: []string{".y", ".yy", ".ypp", ".yacc"}, fits: yacc.HasDivider, sign: yacc.Matches,
			read: func(f *source.File, o Options) *draft.Draft { return yacc.Read(f, o.Epsilon) }},

		{name: "bnfc", extensions: []string{".cf", ".lbnf", ".bnfc"}, fits: bnfc.Fits, sign: bnfc.Matches,
			read: withoutOptions(bnfc.Read)},

		{name: "jflap", sign: jflap.Matches,
			read: func(f *source.File, o Options) *draft.Draft { return jflap.Read(f, o.Epsilon) }},

		{name: "abnf", extensions: []string{".abnf"}, sign: abnf.Matches, read: withoutOptions(abnf.Read)},

		standardEBNF("w3c", standard.W3C),
		standardEBNF("iso", standard.ISO),
		standardEBNF("go", standard.Go),

		{extensions: []string{".jj", ".jjt"}, sign: matches("PARSER_BEGIN", `(?m)^\s*PARSER_BEGIN\s*\(`),
			read: refuse("a JavaCC grammar", "jjdoc -TEXT writes its rules as BNF, which llstep reads")},

		{sign: matches("export", `(?m)^\s*(module\.exports\s*=|export\s+default)\s*grammar\s*\(`),
			read: refuse("a tree-sitter grammar", writeTheRules)},

		{sign: matches("{", `^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:\s*[\[{"\d]`), read: refuse("a JSON object", writeTheRules)},
	}
}

const writeTheRules = "write its rules one to a line, such as S -> a S b | c"

// Names lists the notations that can be asked for.
func Names() []string {
	var names []string
	for _, f := range formats() {
		if f.name != "" {
			names = append(names, f.name)
		}
	}
	return names
}

func standardEBNF(name string, d standard.Dialect) format {
	return format{name: name, extensions: []string{".ebnf"}, fits: d.Fits, sign: d.Matches, read: withoutOptions(d.Read)}
}

func withoutOptions(read func(*source.File) *draft.Draft) frontEnd {
	return func(f *source.File, _ Options) *draft.Draft { return read(f) }
}

// matches makes a sign of a pattern, which is tried only on a text that has a clue.
func matches(clue, pattern string) func(text string) bool {
	return func(text string) bool {
		return strings.Contains(text, clue) && regexp.MustCompile(pattern).MatchString(text)
	}
}

// refuse is the front end of a format that is known and not read.
func refuse(what, advice string) frontEnd {
	return func(f *source.File, _ Options) *draft.Draft {
		start := len(f.Text) - len(strings.TrimLeft(f.Text, " \t\n"))
		f.Fail(start, "this is "+what+", which llstep does not read", advice)
		return &draft.Draft{File: f}
	}
}

func extensionOf(o Options) string { return strings.ToLower(filepath.Ext(o.Name)) }

func readPlain(f *source.File, o Options) *draft.Draft {
	options := plain.Options{Start: o.Start, Epsilon: o.Epsilon, Notation: o.Notation, Notations: Names()}
	options.Markdown = extensionOf(o) == ".md"
	if extensionOf(o) == ".ebnf" {
		options.Fallback = plain.EBNF
	}
	return plain.Read(f, options)
}

// formatOf trusts the text before the extension, so that a grammar that llstep wrote
// reads back under any name.
func formatOf(text string, o Options) format {
	if o.Notation == "" && plain.StartsNatively(text) {
		return format{read: readPlain}
	}
	all := formats()
	byExtension := func(f format) bool {
		return slices.Contains(f.extensions, extensionOf(o)) && (f.fits == nil || f.fits(text))
	}
	for _, chosen := range []func(format) bool{
		func(f format) bool { return f.name != "" && f.name == o.Notation },
		func(f format) bool { return f.sign != nil && f.sign(text) || f.isDialect && byExtension(f) },
		byExtension,
	} {
		if i := slices.IndexFunc(all, chosen); i >= 0 {
			return all[i]
		}
	}
	return format{read: readPlain}
}

// declaredNotation finds %notation, which says how to read all else, and the place of its line.
func declaredNotation(text string) (name string, from, to int) {
	if !strings.Contains(text, "%notation") {
		return "", 0, 0
	}
	for line := range strings.Lines(text) {
		if rest, ok := strings.CutPrefix(strings.TrimSpace(line), "%notation"); ok {
			words := strings.Fields(strings.ToLower(rest))
			if len(words) > 0 && slices.Contains(Names(), words[0]) {
				return words[0], from, from + len(strings.TrimRight(line, "\n"))
			}
		}
		from += len(line)
	}
	return "", 0, 0
}
