// Package plain reads grammars as textbooks, slides and course files write
// them: the native notation, its many dialects, and EBNF.
//
// Each stage settles one convention for the whole file, from evidence in the
// file, and notes a guess that could be wrong. [Read] lists the stages in order.
//
// Glossary:
//
//   - The mask is the text with its comments blanked and its quotations covered,
//     so that a search in it finds only what has a meaning.
//   - A statement is a head, an arrow and all that follows up to the next head.
//   - A word is a stretch of a statement between spaces, bars and quotations.
//     It holds one symbol or several.
package plain

import (
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

// The notations that this package reads.
const (
	Spaced  = "spaced"
	Compact = "compact"
	EBNF    = "ebnf"
)

// Options overrule the directives of a file. Each may be empty.
type Options struct {
	Start, Epsilon, Notation string
	Fallback                 string   // the notation if nothing else names one
	Markdown                 bool     // the name of the file says so
	Notations                []string // all that %notation may name
}

type reader struct {
	*draft.Draft
	Options

	lines          []line
	nameCounts     map[string]int
	known          *vocabulary
	header         []line // above rules that have no arrows
	arrow          family
	statements     []statement
	outerLines     []line // the lines above and below the rules
	isBNF          bool   // the file has the arrow ::=
	angledSigns    bool   // terminals such as <+> stand in angle brackets
	noRules        bool
	listsTerminals bool // a line above or below the rules does
	terminated     bool // every statement ends with ; or .
	loose          bool // the file is EBNF, though it does not quote its terminals
	alternatives   []alternative

	settings  map[string]string // what the first %epsilon and the first %notation say
	bracketed []draft.Symbol    // the first mention of each name in angle brackets that has no rule

	heads    map[string]style // how each nonterminal is written before its arrow
	angled   bool             // some head is in angle brackets
	declared map[string]bool  // the terminals that a directive names
	listed   map[string]bool  // the words that a list of terminals or LaTeX marks as whole
}

func newReader(f *source.File, o Options) *reader {
	return &reader{
		Draft:    &draft.Draft{File: f},
		Options:  o,
		declared: map[string]bool{},
		listed:   map[string]bool{},
		settings: map[string]string{},
	}
}

// Read reads f. The draft has a rule unless f has an error.
func Read(f *source.File, o Options) *draft.Draft {
	r := newReader(f, o)
	for _, stage := range []func(){
		r.undoTypesetting,
		r.respell,
		r.undoLaTeX,
		r.undoCSV,
		r.findLines,
		r.dropTrailingComments,
		r.readDirectives,
		r.joinSpacedNames,
		r.chooseArrow,
		r.findStatements,
		r.splitAtInnerArrows,
		r.dropDecorations,
		r.noteProse,
		r.collectHeads,
		r.readOuterLines,
		r.findWords,
		r.findAlternatives,
		r.noteInnerDirectives,
		r.dropActionNames,
		r.expandRanges,
		r.splitWords,
		r.dropJoiningCommas,
		r.findEpsilon,
		r.makeRules,
		r.chooseStart,
		r.dropEndMarker,
		r.noteUndefined,
		r.noteDescriptions,
		r.noteColumns,
	} {
		stage()
		// Most errors leave the rest readable, so that one run can report several.
		if f.Stopped() || r.noRules {
			break
		}
	}
	return r.Draft
}

// suggestQuotes records a name that quotes would have spared a note.
func (r *reader) suggestQuotes(names ...string) { r.WorthQuoting = append(r.WorthQuoting, names...) }
