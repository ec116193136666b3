// Package origin holds what a reader learns of the tool that a grammar was written for:
// which tool it is, its lexer, and the settings of Bison. A grammar carries these from the
// reader to the parsers. They grow with every notation, so they are not exported.
package origin

// A Generator names a parser generator of yacc's family, other than yacc and Bison. For a file
// of any other tool it is the name of the notation.
type Generator string

// The generators whose files are read. More may be added.
const (
	CUP       Generator = "CUP"
	Menhir    Generator = "Menhir"
	OCamlyacc Generator = "ocamlyacc"
	Happy     Generator = "Happy"
	PLY       Generator = "PLY"
	BNFC      Generator = "BNFC"
)
