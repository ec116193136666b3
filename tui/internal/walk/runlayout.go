package walk

// Where the panels of a run stand. The layout depends on the room, the parser and the
// input, and not on the step, so nothing jumps as the run goes on.

import (
	"slices"

	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

const (
	inputHeight = 3  // its title, the tokens and the braces
	rowHeight   = 4  // of one row of the table under its title and its headings
	leastForRow = 17 // the height from which the tree can give way to a row that is cited
	leastTrace  = 7
	leastTree   = 24 // the width below which a tree says little
	narrowWidth = 72 // what the narrow layout needs
	wideFrom    = 110
)

// scene adds the table, the trace and the automaton as the room grows.
func (r runLayout) scene(room scene.Room) scene.Scene {
	const narrowest, lowest = 50, 7
	if !r.sizes.known {
		r.measure(room.Ruler)
	}
	words := runWords{r.Run}.words()
	panels, rest := withWords(room, words)
	if rest.Width < narrowest || rest.Height < lowest {
		return append(panels, scene.Panel{Rect: rest, Picture: r.threeLines(room)})
	}
	if r.source.isProgram {
		var source scene.Rect
		source, rest = r.cutSource(rest)
		panels = append(panels, sourcePane(r).sourcePanel(source, room.Ruler))
	}
	switch {
	case r.ShowTrace:
		return append(panels, growing(r.traceLayout(rest, room))...)
	case rest.Width < wideFrom, r.source.isProgram && (!r.sizes.tableIsWhole || r.sizes.table.Width > rest.Width/3):
		return append(panels, growing(r.narrowLayout(rest, room, true))...)
	case r.sizes.machineIsWhole && r.sizes.machine.FitsIn(scene.Size{Width: rest.Width - narrowWidth, Height: rest.Height - 1}):
		if r.source.isProgram {
			return append(panels, growing(r.widestLayout(rest, room, nil))...)
		}
		return r.widestLayout(room.Rect(), room, words)
	}
	upper, foot := r.wideLayout(rest, room)
	if len(foot) > 0 && len(panels) > 0 && !r.source.isProgram {
		// The words stand next to the step that they explain, and the trace grows below them.
		panels[0].Rect.Y = foot[0].Rect.Y
		panels[0].Stands = scene.Fixed
		foot = foot.Moved(scene.Point{Y: room.Height - rest.Height})
	}
	return slices.Concat(panels, growing(upper), growing(foot))
}

// growing keeps the words of a run below all that its panels will come to hold.
func growing(panels scene.Scene) scene.Scene {
	for i := range panels {
		panels[i].Stands = scene.Growing
	}
	return panels
}

// cutSource finds room for a program: a column, if it is long and the window wide, and else a band on top.
func (r runLayout) cutSource(rect scene.Rect) (source, rest scene.Rect) {
	const leastWidth = 36 // for the title
	band := rect.Height * 2 / 5
	if rect.Width < wideFrom || r.Lines() < band/2 {
		return rect.CutTop(min(r.Lines()+1, band))
	}
	return rect.CutLeft(min(max(r.sizes.source, leastWidth), rect.Width*2/5))
}

// inputPanels puts the tape on top of a rectangle, unless the input is shown as a program.
func (r runLayout) inputPanels(rect scene.Rect) (panels scene.Scene, rest scene.Rect) {
	if r.source.isProgram {
		return nil, rect
	}
	input, rest := rect.CutTop(inputHeight)
	return scene.Scene{panel("Input", input, r.tape())}, rest
}

// threeLines is the stack, the input and the parse, with no panels.
func (r runLayout) threeLines(room scene.Room) scene.Prose {
	width := room.Width - len("Stack ")
	return scene.Prose{
		remark("Stack", StackLine(r.Parser(), r.Config().Stack, width, room.Ruler)),
		remark("Input", spellRun(r.engineRun()).Rest(r.Config(), width, room.Ruler)),
		remark("Parse", parsePicture(r.Output(), 0, room.Sized(width, 1)).Line(0)),
	}
}

func (r runLayout) stackPanel(rect scene.Rect) scene.Panel {
	return panel("Stack", rect, r.stackPicture(rect.Height))
}

// treePanels is the tree and the derivation, which stands on the side that the tree grows toward.
func (r runLayout) treePanels(rect scene.Rect, room scene.Room) scene.Scene {
	const title = "Tree and derivation"
	lines := max(1, min(3, rect.Height-2-r.sizes.tree.Height))
	derivation := scene.ListOf(Derivation(r.engineRun(), room.Sized(rect.Width, lines)), 0)
	forest := r.forestPicture(rect.Width)
	if !forest.Upward {
		below, tree := rect.CutBottom(lines)
		return scene.Scene{panel(title, tree, scene.Centred{Picture: forest}), {Rect: below, Picture: derivation}}
	}
	above, tree := rect.CutTop(1 + lines)
	var picture scene.Picture = forest // if it will outgrow the panel, it grows from the left like its stack
	if r.sizes.tree.Width <= tree.Width {
		picture = scene.Centred{Picture: forest}
	}
	if tree.Height > r.sizes.tree.Height {
		_, tree = tree.CutBottom(1)
	}
	return scene.Scene{panel(title, above, derivation), {Rect: tree, Picture: picture}}
}

// rulesPanels is the rules, with the parse under them.
func (r runLayout) rulesPanels(rect scene.Rect, room scene.Room) scene.Scene {
	parses := 1
	if hasSecondParse(r.Parser()) {
		parses = 2
	}
	height := max(2, min((rect.Height-r.sizes.rules.Height-1)/parses, 6))
	below, rules := rect.CutBottom(height * parses)
	first, second := below.CutTop(height)
	panels := scene.Scene{panel("Rules", rules, r.rulesPicture()), r.parsePanel(first, room)}
	if parses == 2 {
		panels = append(panels, r.secondParsePanel(second, room))
	}
	return panels
}

// narrowLayout is the stack, the input over the tree, and the rules over the parse.
// Rows that those do not need go to the table, and then, if it is wanted, to the trace.
func (r runLayout) narrowLayout(rect scene.Rect, room scene.Room, withTrace bool) scene.Scene {
	var panels scene.Scene
	var band scene.Rect
	spare := rect.Height - min(r.stageHeight(), rect.Height*2/3+4)
	if r.source.isProgram && rect.Height >= 3*leastTrace { // its tree is folded for want of width, and so is low
		spare = max(spare, rect.Height/3)
	}
	switch {
	case r.sizes.tableIsWhole && r.sizes.table.Height+2 <= spare && r.sizes.table.Width <= rect.Width:
		height := r.sizes.table.Height + 2
		if !withTrace {
			height = max(height, spare-2)
		}
		band, rect = rect.CutBottom(height)
		panels = append(panels, r.tablePanel(band, room))
	case r.source.isProgram: // a row of its table would be mostly cut off
	case r.table != nil && (r.CiteRow && rect.Height >= leastForRow || spare >= rowHeight):
		band, rect = rect.CutBottom(max(rowHeight, min(spare, rowHeight+1))) // with a blank row after it, if one is spare
		panels = append(panels, r.rowPanel(band, room))
	}
	spare -= band.Height
	if withTrace && spare >= leastTrace {
		band, rect = rect.CutBottom(spare)
		panels = append(panels, r.tracePanel(band, room))
	}
	stack, rest := rect.CutLeft(min(r.sizes.stack, rect.Width*3/10))
	var side scene.Rect
	width := min(r.sizes.rules.Width, rect.Width*3/5-stack.Width)
	treeNeedsIt := r.source.isProgram && r.sizes.tree.Width > rest.Width-width
	if width >= r.sizes.rules.Width*3/5 && !treeNeedsIt {
		side, rest = rest.CutRight(width)
		panels = append(panels, r.rulesPanels(side, room)...)
	} else { // the words spell out the rule in use
		side, rest = rest.CutBottom(2)
		panels = append(panels, r.parsePanel(side, room))
	}
	input, tree := r.inputPanels(rest)
	return slices.Concat(panels, scene.Scene{r.stackPanel(stack)}, input, r.treePanels(tree, room))
}

// wideLayout has the input on top. Under it stand the stack, the table, the tree and the
// rules, and at the foot the trace and the automaton.
func (r runLayout) wideLayout(rect scene.Rect, room scene.Room) (above, below scene.Scene) {
	const leastFoot = 7
	if r.machine == nil {
		rect.Width = min(rect.Width, r.wideWidth(room))
	}
	input, rect := r.inputPanels(rect)
	needed := max(r.sizes.tree.Height+2, r.sizes.rules.Height+3, r.sizes.depth+3, r.sizes.table.Height+1)
	height := min(needed+1, rect.Height-leastFoot)
	if r.final == nil || !r.sizes.tableIsWhole {
		height = min(height, rect.Height*2/3)
	}
	if rect.Height < 3*leastFoot {
		height = rect.Height
	}
	upper, foot := rect.CutTop(height)
	above = append(r.upperPanels(upper, room), input...)
	return above, r.footPanels(foot, room)
}

// footPanels is the trace and the automaton: side by side, or one above the other if that cuts less.
func (r runLayout) footPanels(rect scene.Rect, room scene.Room) scene.Scene {
	const leastMachine, lowestMachine = 60, 12
	var panels scene.Scene
	var machine scene.Rect
	bothFitBeside := r.traceWidth()+scene.Gutter+r.sizes.machine.Width <= rect.Width
	traceWidth := min(r.traceWidth(), rect.Width/2)
	switch {
	case r.sizes.machine.Height > 0 && !bothFitBeside && rect.Height >= r.sizes.machine.Height+1+leastTrace:
		machine, rect = rect.CutTop(min(r.sizes.machine.Height+2, rect.Height-leastTrace))
		panels = append(panels, r.machinePanel(machine))
	case r.machine != nil && rect.Height >= lowestMachine && rect.Width-traceWidth >= leastMachine:
		rect, machine = rect.CutLeft(traceWidth)
		panels = append(panels, r.machinePanel(machine))
	}
	if rect.Height > 0 {
		rect, _ = rect.CutTop(r.traceHeight())
		panels = append(panels, r.tracePanel(rect, room))
	}
	return panels
}

// wideWidth is the width past which the wide layout would only move its panels apart.
func (r runLayout) wideWidth(room scene.Room) int {
	const derivation = 56 // a width at which a few steps of it stand on a line
	if r.table == nil || !r.sizes.tableIsWhole {
		return room.Width
	}
	table, _ := r.table.sizeWithBodies(room)
	upper := r.sizes.stack + table.Width + max(r.sizes.tree.Width, derivation) + r.sizes.rules.Width + 4*scene.Gutter
	return max(upper, r.traceWidth()+r.sizes.reason+scene.Gutter, wideFrom)
}

// widestLayout has two columns. The left has the narrow layout, then any words, then the table.
// The right has the whole automaton, and under that the trace.
func (r runLayout) widestLayout(rect scene.Rect, room scene.Room, words scene.Prose) scene.Scene {
	right, left := rect.CutRight(max(r.sizes.machine.Width, rect.Width/2))
	machine, trace := right.CutTop(r.sizes.machine.Height + 2)
	panels := scene.Scene{r.machinePanel(machine)}
	hasTrace := trace.Height >= leastTrace
	if hasTrace {
		panels = append(panels, r.tracePanel(trace, room))
	}
	said, rest := withWords(room.Sized(left.Width, left.Height), words)
	said = said.Moved(left.Point)
	rest.Point = left.Point
	tableFits := r.sizes.table.FitsIn(scene.Size{Width: rest.Width, Height: rest.Height - r.stageHeight() - 2})
	if !r.sizes.tableIsWhole || !tableFits || !hasTrace || words == nil {
		return slices.Concat(panels, said, growing(r.narrowLayout(rest, room, !hasTrace)))
	}
	stage, below := left.CutTop(r.stageHeight() + 1)
	said[0].Rect, below = below.CutTop(left.Height - rest.Height)
	said[0].Stands = scene.Fixed
	return slices.Concat(panels, said, r.narrowLayout(stage, room, false), scene.Scene{r.tablePanel(below, room)})
}

// upperPanels sets the stack, the table, the tree and the rules side by side.
func (r runLayout) upperPanels(rect scene.Rect, room scene.Room) scene.Scene {
	const leastTable = 24
	stack, rest := rect.CutLeft(min(r.sizes.stack, rect.Width/4))
	rules, rest := rest.CutRight(min(r.sizes.rules.Width, rect.Width/4))
	treeWidth := max(leastTree, min(r.sizes.tree.Width, rest.Width/2))
	tableWidth := max(leastTable, rest.Width/3)
	if r.table != nil {
		tableWidth = max(leastTable, min(r.sizes.table.Width, rest.Width-treeWidth-scene.Gutter))
		wider := scene.Size{Width: rest.Width - max(leastTree, r.sizes.tree.Width) - scene.Gutter, Height: rest.Height - 1}
		if size, whole := r.table.sizeWithBodies(room); whole && size.FitsIn(wider) {
			tableWidth = max(tableWidth, size.Width)
		}
	}
	table, tree := rest.CutLeft(tableWidth)
	beside := r.tablePanel(table, room)
	if fits := r.sizes.tableIsWhole && r.sizes.table.Height < table.Height; !fits && r.machine != nil && r.Parser().Produces() {
		beside = r.machinePanel(table) // the table of a canonical LL parser says less than its states
	}
	panels := scene.Scene{r.stackPanel(stack), beside}
	panels = append(panels, r.treePanels(tree, room)...)
	return append(panels, r.rulesPanels(rules, room)...)
}

// traceLayout is the whole trace, with the rules beside it if they take nothing from it.
func (r runLayout) traceLayout(rect scene.Rect, room scene.Room) scene.Scene {
	var panels scene.Scene
	rect, _ = rect.CutTop(max(r.traceHeight(), r.sizes.rules.Height+2*leastTrace))
	hasReasons := func(width int) bool { return r.traceStyle(width, room.Ruler).Reasons }
	left := rect.Width - r.sizes.rules.Width - scene.Gutter
	if left >= r.traceWidth()-1 && hasReasons(left) == hasReasons(rect.Width) {
		var rules scene.Rect
		rules, rect = rect.CutRight(r.sizes.rules.Width)
		panels = r.rulesPanels(rules, room)
	}
	return append(panels, panel(r.traceTitle(), rect, r.tracePicture(room.Sized(rect.Width, rect.Height-1), true)))
}

func (r runLayout) tracePanel(rect scene.Rect, room scene.Room) scene.Panel {
	return panel(r.traceTitle(), rect, r.tracePicture(room.Sized(rect.Width, rect.Height-1), false))
}

// traceTitle says where the top is for a top-down parser, since textbooks differ on that.
func (r runLayout) traceTitle() string {
	if r.Parser().Produces() {
		return "Trace. The top of the stack is on the right"
	}
	return "Trace"
}

func (r runLayout) machinePanel(rect scene.Rect) scene.Panel {
	r.machine.Follow(r.Run)
	return panel("Automaton", rect, r.machine.Graph())
}

// tablePanel is the table with the cell in use marked, or if it is too large, that cell's row as a list.
func (r runLayout) tablePanel(rect scene.Rect, room scene.Room) scene.Panel {
	if r.table == nil {
		return r.rowListPanel(rect)
	}
	r.table.Follow(r.Run)
	return panel("Table", rect, r.table.Picture(room.Sized(rect.Width, rect.Height-1)))
}

// rowPanel is the headings of the table and its row in use.
func (r runLayout) rowPanel(rect scene.Rect, room scene.Room) scene.Panel {
	r.table.Follow(r.Run)
	if len(r.table.inUse) == 0 && r.Next() != nil && !r.Concealed {
		return panel("Table row", rect, scene.Say(scene.Faint.Text("This step does not use the table.")))
	}
	if len(r.table.inUse) == 0 {
		return scene.Panel{Rect: rect, Picture: scene.Say()}
	}
	return panel("Table row", rect, r.table.rowInUse(room.Sized(rect.Width, rect.Height-1)))
}

func (r runLayout) rowListPanel(rect scene.Rect) scene.Panel {
	p, s := r.Parser(), spellRun(r.engineRun())
	row, y := p.Locate(r.Config())
	if row == pdt.NoRow || r.Concealed {
		return panel("Table row", rect, scene.Say(scene.Faint.Text("none in use")))
	}
	lookaheads := p.Lookaheads(row)
	at := IndexOf(lookaheads, y)
	table := scene.Table{Rows: len(lookaheads), Columns: make([]scene.Column, 2), Focus: scene.Place{Row: at}}
	table.Cell = func(place scene.Place) scene.Text {
		lookahead := lookaheads[place.Row]
		if place.Column == 0 {
			return pointer(place.Row == at).Then(s.ColumnTitle(lookahead))
		}
		if place.Row == at {
			return s.Cell(p.Cell(row, lookahead), true).Marked(scene.InUse)
		}
		return s.Cell(p.Cell(row, lookahead), true)
	}
	return scene.Panel{Title: scene.Strong.Text("Table row ").Then(RowName(p, row)), Rect: rect, Picture: table}
}
