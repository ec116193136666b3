package engine

import (
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation"
)

// FormatNumbered is [Format] with one rule a line, each after its number. It reads
// back as the same rules, but leaves a cover out.
func FormatNumbered(g *grammar.Grammar) string { return notation.Listing(g) }
