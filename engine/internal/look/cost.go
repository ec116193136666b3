package look

import "github.com/llstep/llstep/engine/internal/work"

// What the operations on strings and sets cost. A comment names what "each" counts.
var (
	newString     = &work.Cost{Of: work.Strings, Bytes: 80}
	newChildren   = &work.Cost{Of: work.Strings, BytesEach: 4}           // terminal
	joinStrings   = &work.Cost{Of: work.Strings, Units: 8, UnitsEach: 8} // symbol appended
	shortenString = &work.Cost{Of: work.Strings, Units: 10}
	spellString   = &work.Cost{Of: work.Strings, Bytes: 200}

	findSet     = &work.Cost{Of: work.Strings, Units: 100, UnitsEach: 16} // word of the bit set
	newSet      = &work.Cost{Of: work.Strings, Bytes: 100, BytesEach: 16} // word
	scanSet     = &work.Cost{Of: work.Strings, UnitsEach: 1}              // word
	compareSets = &work.Cost{Of: work.Strings, Units: 10, UnitsEach: 1}   // word
	findResult  = &work.Cost{Of: work.Strings, Units: 25}
	keepResult  = &work.Cost{Of: work.Strings, Bytes: 40}

	visitRule = &work.Cost{Of: work.Strings, Units: 20, UnitsEach: 4} // symbol of the body
	keepRound = &work.Cost{Of: work.Strings, BytesEach: 64}           // symbol of the grammar

	newSystem    = &work.Cost{Of: work.Strings, BytesEach: 8} // variable
	newInclusion = &work.Cost{Of: work.Strings, Bytes: 24}
	findHub      = &work.Cost{Of: work.Strings, Units: 30, UnitsEach: 8} // variable of the list
	newHub       = &work.Cost{Of: work.Strings, Bytes: 60, BytesEach: 4} // variable of the list
	startSolving = &work.Cost{Of: work.Strings, Units: 50, UnitsEach: 8} // variable
	sweepSystem  = &work.Cost{Of: work.Strings, UnitsEach: 1}            // variable
)
