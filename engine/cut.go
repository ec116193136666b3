package engine

import (
	"fmt"

	"github.com/llstep/llstep/engine/internal/llp"
)

// A Cut says how much of the stack an LLP entry takes as its initial store α: the
// shortest prefix that meets a condition. The three agree at k = 1.
type Cut uint8

// The cuts, for a lookahead y.
const (
	FullCut     Cut = iota // y ∈ FIRST_k(α)
	MinimalCut             // parsing y's first token from α succeeds
	OriginalCut            // α derives a string that starts with y's first token
)

var cuts = [...]struct {
	name      string
	condition llp.Condition
}{
	FullCut:     {"full", llp.DerivesLookahead},
	MinimalCut:  {"minimal", llp.StepSucceeds},
	OriginalCut: {"original", llp.DerivesToken},
}

// String returns "full", "minimal" or "original".
func (c Cut) String() string {
	if !c.exists() {
		return fmt.Sprintf("Cut(%d)", uint8(c))
	}
	return cuts[c].name
}

func (c Cut) exists() bool { return int(c) < len(cuts) }
