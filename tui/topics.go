package tui

// topics holds every example once, in an order for teaching: the simplest first.
var topics = []struct {
	name     string
	examples []string
}{
	{"Top-down: LL(1)", []string{"anbn", "expr-ll1", "if-fi", "if-fi-factored", "json", "statements"}},
	{"Bottom-up: LR(0), SLR, LALR and LR(1)", []string{
		"lr0", "not-lr0", "expr", "expr-lr0", "lalr-not-slr", "lr-not-lalr", "ll1-not-lalr",
	}},
	{"Ambiguity", []string{"dangling-else", "precedence", "parens"}},
	{"More lookahead", []string{"ll2-slr1", "first2", "ll2-not-strong", "abl", "lr2", "lr3", "never-lr"}},
	{"Covers and parallel parsing", []string{"assign", "llp11", "llp22"}},
}
