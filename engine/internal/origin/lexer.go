package origin

// A Lexer splits an input as the lexers of ANTLR and flex do. It takes the longest match
// each time, and of the rules that match so far the earliest. Nothing is skipped unless a
// rule says so, not even white space.
//
// A pattern is a regular expression in Go's syntax, in which {name} stands for a fragment.
// The anchor ^ holds at the start of a line, $ at the end of one, and \z at the end of the
// text. A lazy loop goes no further once its rule has matched by leaving it. An empty match
// does not count, but a rule whose pattern is just \z gives a last token to every input.
type Lexer struct {
	Rules     []LexerRule
	Fragments []Fragment
}

// A LexerRule says what a piece of text is.
type LexerRule struct {
	Pattern  string
	Terminal string // empty if the text is skipped; if the grammar has no such terminal, the text is rejected

	// Before is the trailing context: a pattern for what must follow. That text counts toward
	// the longest match, and is then read again.
	Before string
	// In lists the start conditions in which the rule applies. None means [InitialCondition].
	In     []string
	Change ConditionChange
	To     string // the start condition that Change enters
	// More, in a rule without a terminal, makes the text the beginning of the next match.
	More bool
}

// InitialCondition is the start condition in which a lexer begins.
const InitialCondition = "INITIAL"

// A ConditionChange is what a match does to the start condition.
type ConditionChange uint8

// The changes.
const (
	KeepCondition  ConditionChange = iota
	BeginCondition                 // enter another
	PushCondition                  // enter another, and remember this one
	PopCondition                   // go back to the last one remembered, or else to the initial one
)

// A Fragment is a pattern with a name. It may use other fragments, and itself after a character.
type Fragment struct {
	Name    string // letters, digits and underscores, and no digit first
	Pattern string
}
