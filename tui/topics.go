package tui

import "github.com/llstep/llstep/engine"

// parserOfExample holds the parser that an example is about, where a simpler one would be chosen for it.
var parserOfExample = map[string]engine.Spec{
	"lr0":           {Kind: engine.LR, K: 0},
	"not-lr0":       {Kind: engine.SLR, K: 1},
	"lalr-not-slr":  {Kind: engine.LALR, K: 1},
	"dangling-else": {Kind: engine.LALR, K: 1},
	"lr2":           {Kind: engine.LR, K: 2},
	"never-lr":      {Kind: engine.LR, K: 1},
	"assign":        {Kind: engine.PLR, K: 1},
	"llp11":         {Kind: engine.LLP, K: 1, Q: 1},
	"llp22":         {Kind: engine.LLP, K: 2, Q: 2},
}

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
