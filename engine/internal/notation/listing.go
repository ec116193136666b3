package notation

import "github.com/llstep/llstep/engine/grammar"

// Listing writes g one rule a line, each after its number. The show command prints it.
func Listing(g *grammar.Grammar) string { return settle(g, true).text() }
