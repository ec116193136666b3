package mark

import (
	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/compare"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
)

// A Result is the marking of one file.
type Result struct {
	// Grammar names the symbols and rules in the mistakes. It is the student's own, if
	// the file rewrites the grammar.
	Grammar *grammar.Grammar
	// Right and Wrong count sets, cells, item sets, transitions and steps. A cell that is
	// rightly blank counts as neither. A rewritten grammar counts once for its language,
	// and once for its class.
	Right, Wrong int
	Parts        []Part // the same score, by the kind of answer
	Mistakes     []Mistake
	// Unanswered holds the sets that are left out, of the kinds of which some are given.
	Unanswered []Question
	Unread     []Unread
	Skipped    []int    // the lines of prose
	Notes      []string // guesses, one line each
	// Unproved says that a rewritten grammar counts as keeping the language only because no difference was found.
	Unproved bool
}

// AllRight reports whether nothing is wrong, and nothing that looks like an answer is unread.
func (r *Result) AllRight() bool { return r.Wrong == 0 && len(r.Unread) == 0 }

// Unread is a line that looks like an answer, and cannot be read.
type Unread struct {
	Line      int
	Text, Why string
}

// A Part is the score for one kind of answer.
type Part struct {
	Kind         PartKind
	Spec         engine.Spec // the parser that it was marked as, if it has one
	Right, Wrong int
}

// A PartKind is a kind of answer.
type PartKind string

// The kinds of answer.
const (
	GrammarPart PartKind = "grammar"
	SetsPart    PartKind = "sets"
	ItemsPart   PartKind = "items"
	TablePart   PartKind = "table"
	TracePart   PartKind = "trace"
)

// A Topic is a kind of question.
type Topic uint8

// The topics, to which more may be added. Each comment names the fields of a [Question] that it uses.
const (
	Nullable   Topic = iota // Symbols, or none for the set of all nullable nonterminals
	First                   // K, Symbols
	Follow                  // K, Symbols
	Lookahead               // K, Rule
	LLCell                  // Row, and the column in Symbols
	LRCell                  // Row, and the column in Symbols
	Row                     // Row: one that is missing or extra as a whole
	Table                   // a table that is left blank, or is LL where LR is asked for or the other way round
	ItemSet                 // Row
	Transition              // Row, and the symbol in Symbols
	Step                    // Row
	Language                // whether a rewritten grammar keeps the language
	Class                   // whether it is in the class that is asked for
)

// A Question is what one answer is about.
type Question struct {
	Topic   Topic
	K       int
	Symbols []grammar.Symbol
	Rule    grammar.RuleNumber
	// Row is a row, a state or a step as the student names it. It is empty for a state
	// that the student does not have.
	Row string
}

// A Mistake is one answer that is wrong.
type Mistake struct {
	Of   Question
	Line int // 0 if the answer is not in the file
	// Count is how many sets, cells or steps it stands for, which is more than one for a whole row.
	Count int
	Blank bool   // nothing is written there
	Fault string // why the answer cannot be read, if it cannot

	Missing, Extra []Entry // what the answer lacks, and what it has too much

	Slip  Slip        // the wrong method that gives this answer, if one does
	Taken engine.Spec // for the slip OtherParser, the parser whose answer it is
	// Follows holds the earlier mistakes given which this answer is worked out rightly.
	Follows []Question
	// Input is a sentence on which the student's table fails at this place, or nil.
	Input []grammar.Symbol

	// Parser has the right answer in row Row, if the question is about a parser.
	// For Class it has the conflicts.
	Parser *engine.Parser
	Row    pdt.RowNumber
	// Comparison is set for Language. Its grammar 1 is the given one.
	Comparison *compare.Result
}

// An EntryKind says what an [Entry] is.
type EntryKind uint8

// The kinds of entry. Each comment names the fields that it uses.
const (
	Produce EntryKind = iota // Rule
	Shift                    // State
	Reduce                   // Rule
	Accept
	Goto // State
	Reject
	Member      // Symbols
	Item        // Rule, Dot, Lookaheads
	Stack       // Symbols, bottom first, and TopFirst
	RestOfInput // Symbols: the input that is left
)

// An Entry is one thing that an answer holds.
type Entry struct {
	Kind    EntryKind
	Symbols []grammar.Symbol
	// Rule may be a number that the grammar does not have, in an entry that is extra.
	Rule grammar.RuleNumber
	Dot  int
	// Lookaheads are the ones that are missing or extra, if the item itself is right.
	Lookaheads [][]grammar.Symbol
	// State is named as the student does, and is empty if the student has no such state.
	State string
	// TopFirst says that the student writes a stack with its top on the left.
	TopFirst bool
	// Chain derives a missing member, or the lookahead of a missing rule. It has no
	// links if none was found.
	Chain engine.Chain
}

// A Slip is a wrong method that gives exactly the student's answer.
type Slip string

// The slips. Their values are those of llstep's JSON. More may be added.
const (
	NoSlip Slip = ""

	StopsAtNullable   Slip = "stops-at-nullable"   // looks no further than a symbol that can vanish
	PassesNonNullable Slip = "passes-non-nullable" // looks past a symbol that cannot vanish
	EpsilonTooSoon    Slip = "epsilon-too-soon"    // puts ε in FIRST because some symbol can vanish
	EpsilonLeftOut    Slip = "epsilon-left-out"    // leaves ε out of FIRST
	OnlyEpsilonRules  Slip = "only-epsilon-rules"  // takes A for nullable only if A → ε is a rule
	EpsilonInFollow   Slip = "epsilon-in-follow"
	NoEndMarker       Slip = "no-end-marker"   // does not begin FOLLOW of the start symbol with $
	NeverInherits     Slip = "never-inherits"  // never adds FOLLOW of the rule's head
	AlwaysInherits    Slip = "always-inherits" // adds FOLLOW of the head though the rest cannot vanish

	EpsilonColumn     Slip = "epsilon-column"      // takes ε for a lookahead
	EpsilonEverywhere Slip = "epsilon-everywhere"  // fills each blank of a row with the rule that vanishes
	ReducesOnFollow   Slip = "reduces-on-follow"   // has SLR's lookaheads in an LALR or LR table
	ReducesEverywhere Slip = "reduces-everywhere"  // has no lookaheads, as in LR(0)
	OtherParser       Slip = "other-parser"        // is right for another parser
	ClosureStopsEarly Slip = "closure-stops-early" // does not close over the items that closure adds
)
