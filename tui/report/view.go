package report

import (
	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/tui/internal/walk"
)

// A View is one way to look at a grammar, a parser and a run. Its value is its name.
type View string

// The views.
const (
	RunView     View = "run"
	SetsView    View = "sets"
	TableView   View = "table"
	MachineView View = "machine"
	ClassesView View = "classes"
	RewriteView View = "rewrite"
)

// NeedsRun reports whether the view of a parser depends on an input.
func (v View) NeedsRun(p *engine.Parser) bool { return walk.View(v).NeedsRun(p) }
