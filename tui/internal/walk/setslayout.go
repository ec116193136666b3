package walk

// The scene of the sets: the textbook's table, the rules, and the working under them.

import (
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/tui/internal/scene"
)

// shownMembers bounds what a cell spells out, which is more than it can show.
const shownMembers = 40

func (s *Sets) setText(index int) scene.Text {
	spell, members := Spell(s.Grammar), s.All[index].Members
	if s.Concealed != nil && s.Concealed(index) {
		if index == s.Cursor.Set {
			return scene.Selected.Text("?")
		}
		return scene.Faint.Text("?")
	}
	hasCursor, first := index == s.Cursor.Set && s.Concealed == nil, 0
	if text, known := s.texts[index]; known && !hasCursor {
		return text
	}
	if hasCursor {
		first = max(0, min(s.Cursor.Member-shownMembers/2, len(members)-shownMembers))
	}
	text := braces(len(members), first, shownMembers, func(i int) scene.Text {
		member := spell.Member(members[i]).StandingFor(MemberAt{index, i})
		if hasCursor && i == s.Cursor.Member {
			return member.Marked(scene.Selected)
		}
		return member
	})
	if hasCursor && s.Cursor.Member >= len(members) {
		y, _ := s.At()
		text = scene.Format("%s ∌ %s", text, spell.Member(y).Marked(scene.Selected))
	}
	text = text.StandingFor(MemberAt{Set: index})
	if !hasCursor {
		s.texts[index] = text
	}
	return text
}

// symbolTable is the textbook's table: a row for each nonterminal. A function writes its sets.
func (s *Sets) symbolTable(setText func(index int) scene.Text) scene.Table {
	spell := Spell(s.Grammar)
	columns := []scene.Column{
		{}, {Title: scene.Words("nullable")},
		{Title: scene.Words(SetName("FIRST", s.K)), Wraps: true}, {Title: scene.Words(SetName("FOLLOW", s.K)), Wraps: true},
	}
	return scene.Table{Columns: columns, Rows: s.nonterminals, Cell: func(at scene.Place) scene.Text {
		a := s.All[at.Row].Symbol
		switch {
		case at.Column == 0:
			return spell.Symbol(a)
		case at.Column > 1:
			return setText((at.Column-2)*s.nonterminals + at.Row)
		case s.Concealed != nil && s.Concealed(at.Row):
			return scene.Faint.Text("?")
		case s.Grammar.Nullable(a):
			return scene.Words("yes")
		}
		return scene.Faint.Text("no")
	}}
}

func (s *Sets) ruleTable() scene.Table {
	spell, first := Spell(s.Grammar), 2*s.nonterminals
	columns := []scene.Column{{Right: true}, {Title: scene.Words("rule"), Wraps: true},
		{Title: scene.Words("lookahead set"), Wraps: true}}
	table := scene.Table{Columns: columns, Rows: len(s.All) - first, Cell: func(at scene.Place) scene.Text {
		index := first + at.Row
		switch rule := s.All[index].Rule; {
		case at.Column == 0:
			return scene.Number(rule)
		case at.Column == 2:
			return s.setText(index)
		case index == s.inUse:
			return spell.Rule(rule).Marked(scene.InUse)
		default:
			return spell.Rule(rule)
		}
	}}
	table.Focus.Row = s.Cursor.Set - first
	if s.Cursor.Set < first {
		a := s.All[s.Cursor.Set].Symbol
		table.Focus.Row = slices.IndexFunc(s.All[first:], func(set Set) bool { return set.Symbol == a })
	}
	return table
}

// Scene shows the table with the grammar beside it, and under them how the selected set is made.
func (s *Sets) Scene(room scene.Room) scene.Scene {
	const leastWorking = 4
	set := s.All[s.Cursor.Set]
	tablesHeight := max(s.nonterminals, len(s.All)-2*s.nonterminals) + 4
	showsWorking := room.Height-leastWords-tablesHeight >= leastWorking && s.equations != nil && s.Concealed == nil
	var words scene.Prose
	if s.Concealed == nil {
		words = scene.Say(s.statement(), scene.Faint.Text("Select past the last member to ask why a string is not in the set."))
		if s.joins(set) && showsWorking {
			words = append(words, scene.Remark{Text: scene.Faint.Text(joinMeaning(s.K))})
		}
	}
	panels, rect := withWords(room, words)
	symbols, rules := s.symbolTable(s.setText), s.ruleTable()
	symbols.Focus.Row = slices.IndexFunc(s.All, func(other Set) bool { return other.Symbol == set.Symbol })
	if showsWorking {
		var foot scene.Rect
		rect, foot = rect.CutTop(tablesHeight)
		panels = append(panels, s.equationPanels(foot, room, set)...)
	}
	const outsiderRoom = 4 // for "∌ a"
	if _, known := s.widths[room]; !known {
		whole := func(i int) scene.Text { return Spell(s.Grammar).Set(s.All[i].Members, shownMembers) }
		left, _ := naturalSize(s.symbolTable(whole), room)
		right, _ := naturalSize(rules, room)
		s.widths[room] = [2]int{left.Width, right.Width}
	}
	left, right := s.widths[room][0], s.widths[room][1]
	if s.namesWidth(room.Ruler) > rect.Width/6 && left+right > rect.Width { // side by side, both would be cut
		if set.Kind == RuleSet {
			return append(panels, panel("Grammar. The other sets lie above the first rule", rect, rules))
		}
		return append(panels, panel("Sets. The rules lie below the last FOLLOW set", rect, symbols))
	}
	width := max(min(left+2*outsiderRoom, rect.Width-right-scene.Gutter), min(left, rect.Width*11/20))
	first, second := rect.CutLeft(width)
	return append(panels, panel("Sets", first, symbols), panel("Grammar", second, rules))
}

// joins reports whether the working of a set uses ⊕.
func (s *Sets) joins(set Set) bool {
	isJoined := func(look engine.Working) bool { return len(look.Operands) > 1 }
	return set.Kind == RuleSet || slices.ContainsFunc(s.equations[setKey{set.Kind, set.Symbol}], isJoined)
}

func (s *Sets) namesWidth(ruler scene.Ruler) int {
	width := 0
	for _, set := range s.All[:min(s.nonterminals, measured)] {
		width = max(width, ruler.Measure(Spell(s.Grammar).Symbol(set.Symbol)))
	}
	return width
}

// statement says whether the string under the cursor is in its set, and what that means.
func (s *Sets) statement() scene.Text {
	set := s.All[s.Cursor.Set]
	y, isMember := s.At()
	sign := map[bool]string{true: "∈", false: "∉"}[isMember]
	return scene.Format("%s "+sign+" %s: %s.", Spell(s.Grammar).String(y), s.Name(set).In(scene.Strong),
		s.Meaning(set, y, isMember))
}

// equationPanels shows how a set is made or, if there is room, how all of them are, with that one marked.
func (s *Sets) equationPanels(rect scene.Rect, room scene.Room, selected Set) scene.Scene {
	const leastHalf = 52
	if rect.Width < 2*leastHalf || rect.Height <= len(s.Grammar.Rules())+2 {
		title := scene.Format("How %s is made", s.Name(selected)).In(scene.Strong)
		return scene.Scene{{Title: title, Rect: rect, Picture: s.equationTable(selected)}}
	}
	first := s.allEquations(FirstSet, selected)
	size, _ := naturalSize(first, room.Sized(rect.Width/2-scene.Gutter, rect.Height))
	left, right := rect.CutLeft(min(max(size.Width+scene.Gutter, leastHalf), rect.Width/2-scene.Gutter))
	return scene.Scene{
		panel("How the "+SetName("FIRST", s.K)+" sets are made", left, first),
		panel("How the "+SetName("FOLLOW", s.K)+" sets are made", right, s.allEquations(FollowSet, selected)),
	}
}

// allEquations lists what the rules give to each set of a kind. It marks those that the selected set rests on.
func (s *Sets) allEquations(kind SetKind, selected Set) scene.Table {
	var rows [][]scene.Text
	focus := -1
	for _, set := range s.All[int(kind)*s.nonterminals:][:s.nonterminals] {
		name := Spell(s.Grammar).Symbol(set.Symbol)
		for _, look := range s.equations[setKey{kind, set.Symbol}] {
			rule := s.lookedAt(kind, look)
			forRule := selected.Kind == RuleSet && (kind == FollowSet || look.Rule == selected.Rule)
			if set.Symbol == selected.Symbol && (selected.Kind == kind || forRule) {
				rule = rule.Marked(scene.InUse)
				focus = len(rows)
			}
			rows = append(rows, []scene.Text{name, rule, s.working(look, false)})
			name = nil
		}
	}
	table := scene.TableOf(rows, scene.Column{Title: scene.Words("of")},
		scene.Column{Title: scene.Words("the rule"), Wraps: true}, scene.Column{Title: scene.Words("gives it"), Wraps: true})
	table.Focus.Row = focus
	return table
}

// equationTable lists all that the rules give to a set.
func (s *Sets) equationTable(set Set) scene.Table {
	spell := Spell(s.Grammar)
	columns := []scene.Column{{Right: true}, {Wraps: true}, {Wraps: true}}
	if set.Kind == RuleSet {
		rule := s.Grammar.Rule(set.Rule)
		working := scene.Format("%s ⊕ %s = %s", setOf("FIRST", s.K, spell.excerpt(rule.Body, reasonSymbols)),
			setOf("FOLLOW", s.K, spell.Symbol(rule.Head)), spell.Set(set.Members, shownMembers))
		return scene.TableOf([][]scene.Text{{scene.Number(set.Rule), spell.Rule(set.Rule), working}}, columns...)
	}
	looks := s.equations[setKey{set.Kind, set.Symbol}]
	return scene.Table{Columns: columns, Rows: len(looks), Cell: func(at scene.Place) scene.Text {
		return s.lookCell(set.Kind, looks[at.Row], at.Column)
	}}
}
