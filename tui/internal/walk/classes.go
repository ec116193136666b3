package walk

// The hierarchy of classes, with one grammar placed in it.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// ClassesMaxK is as far as a picture looks for a least k.
const ClassesMaxK = 3

// Classes is the picture of a grammar's classes. Its entries, of which one is selected, are
// the classes, then the ambiguous sentence if there is one, then the conflicts of one parser.
type Classes struct {
	Parser   *engine.Parser
	Verdicts []engine.Verdict // the outermost class, then the longer chain within it, then the shorter
	Selected int

	ambiguity *engine.Ambiguity
	tall      int // the length of the longer chain
}

// NewClasses selects what there is most to say about: an ambiguity, a conflict, why a
// simpler parser was not chosen, or else the parser's own class.
func NewClasses(p *engine.Parser, classification *engine.Classification) *Classes {
	c := &Classes{Parser: p, ambiguity: classification.Ambiguity}
	outer, chains := hierarchy(classification)
	c.Verdicts = slices.Concat([]engine.Verdict{outer}, chains[0], chains[1])
	c.tall = len(chains[0])
	kind := p.Spec().Kind
	if p.Why() != "" && IsLL1(c.Verdicts) == engine.No { // the user asked for no parser
		kind = engine.LL
	}
	for _, v := range chains[1] {
		isPassedOver := v.Answer == engine.No || v.Spec.K > p.Spec().K
		if p.Why() != "" && isPassedOver && slices.Contains(p.Spec().Kind.Includes(), v.Spec.Kind) {
			kind = v.Spec.Kind
		}
	}
	c.Selected = max(0, slices.IndexFunc(c.Verdicts, func(v engine.Verdict) bool { return v.Spec.Kind == kind }))
	if c.Entries() > len(c.Verdicts) {
		c.Selected = len(c.Verdicts)
	}
	return c
}

// hierarchy returns the class that no other includes, and the chains within it, the longer first.
func hierarchy(c *engine.Classification) (outer engine.Verdict, chains [2][]engine.Verdict) {
	byKind := map[engine.Kind]engine.Verdict{}
	included := map[engine.Kind]bool{}
	for _, v := range c.Verdicts {
		byKind[v.Spec.Kind] = v
		for _, kind := range v.Spec.Kind.Includes() {
			included[kind] = true
		}
	}
	outer = c.Verdicts[slices.IndexFunc(c.Verdicts, func(v engine.Verdict) bool { return !included[v.Spec.Kind] })]
	for i, kind := range outer.Spec.Kind.Includes()[:len(chains)] {
		for within := []engine.Kind{kind}; len(within) > 0; within = within[0].Includes() {
			chains[i] = append(chains[i], byKind[within[0]])
		}
	}
	if len(chains[0]) < len(chains[1]) {
		chains[0], chains[1] = chains[1], chains[0]
	}
	return outer, chains
}

// FirstConflict returns the number of the entry of the parser's first conflict.
func (c *Classes) FirstConflict() int {
	if c.ambiguity != nil {
		return len(c.Verdicts) + 1
	}
	return len(c.Verdicts)
}

// Entries returns the number of entries.
func (c *Classes) Entries() int { return c.FirstConflict() + len(c.Parser.Conflicts()) }

// OnAmbiguity reports whether the ambiguous sentence is selected.
func (c *Classes) OnAmbiguity() bool { return c.ambiguity != nil && c.Selected == len(c.Verdicts) }

// Conflict returns the conflict that is selected, if one is.
func (c *Classes) Conflict() (pdt.Cell, bool) {
	if c.Selected < c.FirstConflict() {
		return pdt.Cell{}, false
	}
	return c.Parser.Conflicts()[c.Selected-c.FirstConflict()], true
}

// AmbiguityPage shows the two trees on a page of their own.
func (c *Classes) AmbiguityPage() Page {
	caption, trees := Ambiguity(c.Parser.Grammar(), c.ambiguity)
	return Page{scene.Words("The grammar is ambiguous"), []scene.Block{scene.Paragraph(caption.Add(":")), trees}}
}

// IsIn reports whether the grammar itself is in a class. It is not if only precedence settles its conflicts.
func IsIn(v engine.Verdict) bool { return v.Answer == engine.Yes && !v.ByPrecedence }

// openClass names a class with its parameters left open, such as "LL(k)".
func openClass(v engine.Verdict) string {
	v.Spec.K, v.Spec.Q = engine.Least, engine.Least
	return v.Class()
}

// Verdict writes a class and how the grammar stands in it: ✓ from which k on, ✗ for no k that
// was tried, † if only precedence settles the conflicts, or ? if it is not known.
func Verdict(v engine.Verdict) scene.Text {
	name := scene.Strong.Text(openClass(v))
	switch {
	case v.ByPrecedence:
		return name.Add(" ").Then(scene.Settled.Text("† by precedence"))
	case v.Answer == engine.Yes && v.Spec.Kind.HasLookback():
		return name.Add(" ").Then(scene.New.Text(fmt.Sprintf("✓ (%d,%d)", v.Spec.Q, v.Spec.K)))
	case v.Answer == engine.Yes:
		return name.Add(" ").Then(scene.New.Text(fmt.Sprintf("✓ k ≥ %d", v.Spec.K)))
	case v.Answer == engine.No:
		return name.Add(" ✗")
	}
	return name.Add(" ?")
}

// IsLL1 answers the question that most people come with.
func IsLL1(verdicts []engine.Verdict) engine.Answer {
	for _, v := range verdicts {
		switch {
		case v.Spec.Kind != engine.LL.Textbook():
		case v.Answer == engine.Yes && v.Spec.K > 1:
			return engine.No
		default:
			return v.Answer
		}
	}
	return engine.Unknown
}

// Summary names the few classes that say most of a grammar, such as "not LL(1), but LL(2) and SLR(1)".
// Its first span stands on its own.
func Summary(c *engine.Classification) scene.Text {
	var parts []string
	outer, chains := hierarchy(c)
	isLL1 := IsLL1(c.Verdicts)
	chains[1] = slices.Insert(chains[1], 0, outer)
	for i, chain := range chains {
		best := engine.Verdict{} // the innermost of those with the least k
		for _, v := range chain {
			if IsIn(v) && !v.Spec.Kind.HasLookback() && (best.Answer == "" || v.Spec.K <= best.Spec.K) {
				best = v
			}
		}
		if best.Answer != "" && (i > 0 || isLL1 != engine.Yes) {
			parts = append(parts, best.Class())
		}
	}
	others := strings.Join(parts, " and ")
	switch {
	case c.Ambiguity != nil:
		return scene.Wrong.Text("ambiguous")
	case isLL1 == engine.Yes && others != "":
		return scene.New.Text("LL(1)").Add(", and " + others)
	case isLL1 == engine.Yes:
		return scene.New.Text("LL(1)")
	case isLL1 == engine.No && others != "":
		return scene.Words("not LL(1)").Add(", but " + others)
	case isLL1 == engine.No:
		return scene.Words("not LL(1)")
	}
	return scene.Words("not known")
}

func (c *Classes) nesting() scene.Nesting {
	regions := make([]scene.Region, len(c.Verdicts))
	for i, v := range c.Verdicts {
		regions[i] = scene.Region{Title: Verdict(v), HasDot: IsIn(v), Of: ChoiceAt(i)}
		if v.ByPrecedence {
			regions[i].Title = scene.Strong.Text(openClass(v) + " ").Then(scene.Settled.Text("†"))
		}
		if IsIn(v) {
			regions[i].Mark = scene.New
		}
		if i == c.Selected {
			regions[i].Mark = scene.Selected
			regions[i].Title[0].Mark = scene.Selected
		}
	}
	return scene.Nesting{Outer: regions[0], Tall: regions[1 : 1+c.tall], Wide: regions[1+c.tall:], Dot: scene.Note.Text("●")}
}

// Hierarchy returns the diagram of the classes with a grammar in it, and nothing selected.
func Hierarchy(classification *engine.Classification) scene.Nesting {
	outer, chains := hierarchy(classification)
	c := Classes{Verdicts: slices.Concat([]engine.Verdict{outer}, chains[0], chains[1]), tall: len(chains[0]), Selected: -1}
	return c.nesting()
}

// findings lists the ambiguous sentence and the conflicts.
func (c *Classes) findings() scene.List {
	first := len(c.Verdicts)
	return scene.List{Len: c.Entries() - first, Focus: c.Selected - first, Line: func(i int) scene.Text {
		entry := first + i
		var text scene.Text
		if entry < c.FirstConflict() {
			text = scene.Format("ambiguous: %s has two trees", Spell(c.Parser.Grammar()).String(c.ambiguity.Sentence))
		} else {
			cell := c.Parser.Conflicts()[entry-c.FirstConflict()]
			text = scene.Format(cell.Conflict()+" conflict of "+c.Parser.Spec().Title()+": %s", Place(c.Parser, cell))
		}
		if entry == c.Selected {
			text = text.Marked(scene.Selected)
		}
		return pointer(entry == c.Selected).Then(text).StandingFor(ChoiceAt(entry))
	}}
}

func (c *Classes) reasons() scene.Table {
	table := scene.Table{Columns: []scene.Column{{}, {Wraps: true}}, Rows: len(c.Verdicts)}
	if c.Selected < len(c.Verdicts) {
		table.Focus.Row = c.Selected
	}
	table.Cell = func(at scene.Place) scene.Text {
		if at.Column == 0 {
			return pointer(at.Row == c.Selected).Then(Verdict(c.Verdicts[at.Row])).StandingFor(ChoiceAt(at.Row))
		}
		return scene.Words(c.Verdicts[at.Row].Reason).StandingFor(ChoiceAt(at.Row))
	}
	return table
}

// Scene shows the diagram, and the two trees of an ambiguous sentence. Where there is
// room for only one of them, the selection decides.
func (c *Classes) Scene(room scene.Room) scene.Scene {
	const leastBeside, leastBelow = 36, 6
	panels, rect := withWords(room, c.words())
	nesting, findings := c.nesting(), c.findings()
	evidence, evidenceHeight := c.evidence(room)
	findingsHeight := min(findings.Len, 1) + findings.Len
	height := nesting.Height() + 1
	if rect.Height >= nesting.FullHeight()+1+evidenceHeight+findingsHeight {
		height = nesting.FullHeight() + 1
	}
	if findings.Len > 0 {
		var foot scene.Rect
		rect, _ = rect.CutTop(height + 1 + max(evidenceHeight, leastBelow) + 1 + findingsHeight)
		spare := rect.Height - height
		foot, rect = rect.CutBottom(min(findingsHeight, max(2, spare/2, min(4, spare))))
		panels = append(panels, panel("What is in the way", foot, findings))
	}
	var places []scene.Rect
	if rect.Height >= height+leastBelow {
		var below scene.Rect
		rect, below = rect.CutTop(max(height, min(height+1, rect.Height-evidenceHeight)))
		places = []scene.Rect{below}
	}
	if rect.Width >= diagramWidth+leastBeside {
		var beside scene.Rect
		rect, beside = rect.CutLeft(diagramWidth)
		places = append(places, beside)
	}
	if len(places) == 0 && c.OnAmbiguity() {
		evidence.Rect = rect
		return append(panels, evidence)
	}
	extras := scene.Scene{evidence, panel("Grammar", scene.Rect{}, Spell(c.Parser.Grammar()).rules(1, 0))}
	for i, place := range places {
		extras[i].Rect = place
		panels = append(panels, extras[i])
	}
	return append(panels, panel(c.title(), rect, nesting))
}

const diagramWidth = 76

// evidence returns a panel with the reason of each verdict, and the height that it needs.
// For an ambiguous grammar all the reasons are one, so the panel has the two trees.
func (c *Classes) evidence(room scene.Room) (scene.Panel, int) {
	if c.ambiguity == nil {
		return panel("Why", scene.Rect{}, c.reasons()), len(c.Verdicts) + 1
	}
	caption, trees := Ambiguity(c.Parser.Grammar(), c.ambiguity)
	if room.Measure(caption) > min(room.Width, diagramWidth) {
		caption = scene.Words("Where the two trees of one sentence differ")
	}
	size, _ := naturalSize(trees, room)
	return scene.Panel{Title: caption.In(scene.Strong), Picture: trees}, size.Height + 1
}

// title places the grammar among the classes of a first course: LL(1), and SLR(1) ⊂ LALR(1) ⊂ LR(1).
func (c *Classes) title() string {
	var is, isNot []string
	switch IsLL1(c.Verdicts) {
	case engine.Yes:
		is = append(is, "LL(1)")
	case engine.No:
		isNot = append(isNot, "LL(1)")
	}
	innermost, widestFailure := "", ""
	for _, v := range slices.Concat(c.Verdicts[:1], c.Verdicts[1+c.tall:]) {
		atOne := v
		atOne.Spec.K = 1
		switch {
		case IsIn(v) && v.Spec.K == 0:
			innermost = "LR(0)"
		case IsIn(v) && v.Spec.K == 1:
			innermost = atOne.Class()
		case widestFailure == "" && (v.Answer == engine.No || v.Answer == engine.Yes && v.Spec.K >= 1):
			widestFailure = atOne.Class()
		}
	}
	if innermost != "" {
		is = append(is, innermost)
	}
	if widestFailure != "" {
		isNot = append(isNot, widestFailure)
	}
	parts := []string{strings.Join(is, " and ")}
	switch len(isNot) {
	case 1:
		parts = append(parts, "not "+isNot[0])
	case 2:
		parts = append(parts, "neither "+isNot[0]+" nor "+isNot[1])
	}
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" })
	if len(parts) == 0 {
		return "This grammar is ●"
	}
	return "This grammar, ●, is " + strings.Join(parts, ", but ")
}

func (c *Classes) words() scene.Prose {
	if cell, ok := c.Conflict(); ok {
		var actions []scene.Text
		for _, a := range cell.Actions[:min(len(cell.Actions), reasonRivals)] {
			actions = append(actions, Action(c.Parser, a, cell.Token()))
		}
		if hidden := len(cell.Actions) - len(actions); hidden > 0 {
			actions = append(actions, scene.Format("%s more", scene.Number(hidden)))
		}
		return scene.Say(scene.Format("The cell holds %s.", series(actions, "and")))
	}
	if c.OnAmbiguity() {
		return scene.Say(scene.Words("A grammar that gives one sentence two trees is ambiguous. " +
			"It is in none of the classes, whatever k is."))
	}
	v := c.Verdicts[c.Selected]
	legend := fmt.Sprintf("At equal k, a class includes those within it. llstep tries k up to %d.", ClassesMaxK)
	return scene.Say(
		scene.Format("%s  %s", Verdict(v), scene.Words(v.Reason).Sentence()),
		scene.Format("%s.", scene.Words(v.Spec.Kind.Summary()).Capitalized()), scene.Faint.Text(legend))
}

// NearestFailure returns the parser whose conflicts say why a grammar is not in a class at a
// smaller k: the one just below the least k, or at k = 1 if there is no least k. For LL(1)
// that is the parser of the textbook's table.
func NearestFailure(v engine.Verdict) engine.Spec {
	spec := v.Spec
	spec.K = max(spec.Kind.MinK(), spec.K-1)
	if !IsIn(v) {
		spec.K = 1
	}
	spec.Q = max(1, spec.Q)
	if spec.K == 1 && spec.Kind.Textbook() != "" {
		spec.Kind = spec.Kind.Textbook()
	}
	return spec
}
