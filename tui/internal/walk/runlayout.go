package walk

// Where the panels of a run stand. The layout depends on the room, the parser and the
// input, and not on the step, so nothing jumps as the run goes on.

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// runSizes is what the panels need in order to show their contents whole. It is judged
// by the first steps and rules.
type runSizes struct {
	known                        bool
	symbol, stack, depth         int
	stackLine, inputLine, action int
	reason, source               int
	rules, tree, table, machine  scene.Size
	tableIsWhole, machineIsWhole bool
}

const (
	inputHeight = 3  // its title, the tokens and the braces
	rowHeight   = 4  // of one row of the table under its title and its headings
	leastForRow = 17 // the height from which the tree can give way to a row that is cited
	leastTrace  = 7
	leastTree   = 24 // the width below which a tree says little
	narrowWidth = 72 // what the narrow layout needs
	wideFrom    = 110
)

func (r runLayout) measure(ruler scene.Ruler) {
	const longestLine = 120
	p, s := r.Parser(), spellRun(r.engineRun())
	sizes := runSizes{known: true, symbol: 1}
	stepper := pdt.NewStepper(p, r.Input().Tokens, r.Computation())
	detail := 0
	for more := true; more && stepper.Step() <= measured; more = stepper.Forward() {
		c := stepper.Config()
		for n := max(1, len(c.Stack)-measured/10); n <= len(c.Stack); n++ {
			sizes.symbol = max(sizes.symbol, ruler.Measure(s.Symbol(max(c.Stack[n-1].Symbol, grammar.End))))
			detail = max(detail, ruler.Measure(stateDetail(p, c.Stack[:n])))
		}
		sizes.depth = max(sizes.depth, len(c.Stack))
		sizes.stackLine = max(sizes.stackLine, ruler.Measure(StackLine(p, c.Stack, longestLine, ruler)))
		if a := stepper.Next(); a != nil {
			_, y := p.Locate(c)
			sizes.action = max(sizes.action, ruler.Measure(Action(p, a, c.Next())))
			sizes.reason = max(sizes.reason, ruler.Measure(Because(p, a, y, c.Stack)))
		}
	}
	sizes.action = min(max(sizes.action, len("accept")), longestLine/2)
	if !p.Deterministic() || p.Settled() > 0 {
		sizes.action += len("  (fork of 2 actions)")
	}
	sizes.stack = max(sizes.symbol+5+detail+min(detail, 1), len("Stack")+2)
	sizes.stackLine = max(sizes.stackLine, len("stack"))
	sizes.inputLine = max(ruler.Measure(s.Rest(pdt.Config{Input: r.Input().Tokens}, longestLine/3, ruler))+2, len("input"))
	sizes.source = sourcePane(r).sourceWidth(ruler)
	rules := rulesOf(p, 0)
	sizes.rules = scene.Size{Width: max(listWidth(rules, ruler), len("Right parse")+2), Height: rules.Len + 1}
	if hasSecondParse(p) {
		sizes.rules.Width = max(sizes.rules.Width, len("Original: right parse"))
	}
	large := largeRoom(ruler)
	sizes.tree = large.Size
	if r.final != nil {
		sizes.tree, _ = naturalSize(r.finalPicture(), large)
	}
	if r.table != nil {
		sizes.table, sizes.tableIsWhole = r.table.size(large, false)
	}
	if r.machine != nil && p.States() <= measured/4 {
		sizes.machine, sizes.machineIsWhole = naturalSize(r.machine.Graph(), large)
	}
	r.sizes = sizes
}

// scene adds the table, the trace and the automaton as the room grows.
func (r runLayout) scene(room scene.Room) scene.Scene {
	const narrowest, lowest = 50, 7
	if !r.sizes.known {
		r.measure(room.Ruler)
	}
	panels, rest := withWords(room, runWords{r.Run}.words())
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
		return append(panels, growing(r.widestLayout(rest, room))...)
	}
	upper, foot := r.wideLayout(rest, room)
	if len(foot) > 0 && len(panels) > 0 && !r.source.isProgram {
		// The words stand next to the step that they explain, and the trace grows below them.
		words := &panels[0]
		words.Rect.Y = foot[0].Rect.Y
		words.Stands = scene.Fixed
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

// traceHeight is what the panel of the trace needs at the last step.
func (r runLayout) traceHeight() int { return max(leastTrace, r.Steps()+4) }

// traceWidth is what the panel of the trace needs without its reasons.
func (r runLayout) traceWidth() int {
	return r.sizes.stackLine + r.sizes.inputLine + r.sizes.action + 14
}

// stageHeight is what the stack, the input over the tree, and the rules need side by side.
func (r runLayout) stageHeight() int {
	return max(r.sizes.tree.Height+inputHeight+2, r.sizes.rules.Height+3, r.sizes.depth+3)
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
	const leastFoot, leastMachine, lowestMachine = 7, 60, 12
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
	traceWidth := min(r.traceWidth(), foot.Width/2)
	if r.machine != nil && foot.Height >= lowestMachine && foot.Width-traceWidth >= leastMachine {
		var machine scene.Rect
		foot, machine = foot.CutLeft(traceWidth)
		below = append(below, r.machinePanel(machine))
	}
	if foot.Height > 0 {
		foot, _ = foot.CutTop(r.traceHeight())
		below = append(below, r.tracePanel(foot, room))
	}
	return above, below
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

// widestLayout is the narrow layout with the whole automaton beside it, and under that the trace.
func (r runLayout) widestLayout(rect scene.Rect, room scene.Room) scene.Scene {
	leftHeight := r.stageHeight() + 2 + r.sizes.table.Height + 2
	if r.sizes.tableIsWhole {
		rect, _ = rect.CutTop(max(leftHeight, r.sizes.machine.Height+2+r.traceHeight()))
	}
	right, left := rect.CutRight(max(r.sizes.machine.Width, rect.Width/2))
	machine, trace := right.CutTop(r.sizes.machine.Height + 2)
	if trace.Height < leastTrace {
		return append(r.narrowLayout(left, room, true), r.machinePanel(right))
	}
	return append(r.narrowLayout(left, room, false), r.machinePanel(machine), r.tracePanel(trace, room))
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
