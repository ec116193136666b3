package walk

// A rewriting of a grammar: before and after, as a whole or one step at a time.

import (
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/transform"
	"github.com/llstep/llstep/tui/internal/scene"
)

// A Rewriting steps through a transformation. Step 0 is the grammar as it was.
type Rewriting struct {
	counter
	Op     transform.Op
	Result *transform.Result
	Scroll int // rows, from the first that changes

	shown  [2]int // the steps that tables is for
	tables [2]*ruleSheet
	query  string // of the last search
}

// NewRewriting starts before the first step.
func NewRewriting(op transform.Op, result *transform.Result) *Rewriting {
	return &Rewriting{counter: counter{last: len(result.Steps)}, Op: op, Result: result}
}

// Production writes a rule by name. The heads tell which names are nonterminals.
func Production(p grammar.Production, heads map[string]bool) scene.Text {
	return scene.Format("%s → %s", scene.Nonterminal.Text(p.Head), bodyByName(p, heads))
}

func bodyByName(p grammar.Production, heads map[string]bool) scene.Text {
	if len(p.Body) == 0 {
		return scene.Words("ε")
	}
	names := make([]scene.Text, len(p.Body))
	for i, name := range p.Body {
		names[i] = scene.Terminal.Text(name)
		if heads[name] {
			names[i] = scene.Nonterminal.Text(name)
		}
	}
	return scene.Join(names, " ")
}

// Heads returns every name that has a rule at some time during a transformation.
func Heads(result *transform.Result) map[string]bool {
	heads := map[string]bool{}
	for _, p := range result.Rules(0) {
		heads[p.Head] = true
	}
	for _, step := range result.Steps {
		for _, p := range step.Added {
			heads[p.Head] = true
		}
	}
	return heads
}

// A ruleSheet is a grammar with one row for each nonterminal, as textbooks write it.
type ruleSheet struct {
	rows         [][]scene.Text
	firstChanged int
	headWidth    int
	width        int // of its longest row
}

func productionKey(p grammar.Production) string { return p.Head + "\n" + strings.Join(p.Body, "\n") }

// newRuleSheet marks the rules that another list of rules lacks, and signs their rows.
func newRuleSheet(rules, other []grammar.Production, heads map[string]bool, mark scene.Mark, sign string) *ruleSheet {
	inOther := map[string]bool{}
	for _, p := range other {
		inOther[productionKey(p)] = true
	}
	sheet := &ruleSheet{firstChanged: -1}
	rowOf := map[string]int{}
	for _, p := range rules {
		row, known := rowOf[p.Head]
		separator := scene.Faint.Text(" | ")
		if !known {
			row = len(sheet.rows)
			rowOf[p.Head] = row
			sheet.headWidth = max(sheet.headWidth, scene.Ruler{}.Measure(scene.Words(p.Head)))
			sheet.rows = append(sheet.rows, []scene.Text{scene.Words("  ").Then(scene.Nonterminal.Text(p.Head)), nil})
			separator = scene.Words("→ ")
		}
		body := bodyByName(p, heads)
		if !inOther[productionKey(p)] {
			body = body.Marked(mark)
			sheet.rows[row][0][0].Text = sign + " "
			if sheet.firstChanged < 0 {
				sheet.firstChanged = row
			}
		}
		sheet.rows[row][1] = append(append(sheet.rows[row][1], separator...), body...)
	}
	for _, row := range sheet.rows {
		sheet.width = max(sheet.width, len("+ ")+sheet.headWidth+scene.Gutter+scene.Ruler{}.Measure(row[1]))
	}
	return sheet
}

// GrammarSheet shows a grammar with one row for each nonterminal.
func GrammarSheet(g *grammar.Grammar) scene.Table {
	rules, heads := g.Definition().Rules, map[string]bool{}
	for _, p := range rules {
		heads[p.Head] = true
	}
	return newRuleSheet(rules, rules, heads, scene.Unmarked, "").table(0, "")
}

// table scrolls to a row, and marks its nonterminal if the row mentions the query.
func (s *ruleSheet) table(scroll int, query string) scene.Table {
	table := scene.TableOf(s.rows, scene.Column{}, scene.Column{Wraps: true})
	table.Focus.Row = max(0, min(max(0, s.firstChanged)+scroll, len(s.rows)-1))
	if len(s.rows) > 0 && s.mentions(table.Focus.Row, query) {
		table.Cell = func(at scene.Place) scene.Text {
			if at == table.Focus {
				return s.rows[at.Row][at.Column].Marked(scene.Selected)
			}
			return s.rows[at.Row][at.Column]
		}
	}
	return table
}

// ScrollBy moves both sides by some rows, as far as the longer goes.
func (r *Rewriting) ScrollBy(rows int) {
	least, most := 0, 0
	for _, sheet := range r.tables {
		if sheet != nil {
			least = min(least, -max(0, sheet.firstChanged))
			most = max(most, len(sheet.rows)-max(0, sheet.firstChanged))
		}
	}
	r.Scroll = max(least, min(r.Scroll+rows, most))
}

// sideBySide shows the rules after two numbers of steps, with what goes and what comes marked.
func (r *Rewriting) sideBySide(rect scene.Rect, before, after int, titles [2]scene.Text) scene.Scene {
	const leastSide = 48 // for a title that names three classes
	if r.tables[0] == nil || r.shown != [2]int{before, after} {
		old, changed, heads := r.Result.Rules(before), r.Result.Rules(after), Heads(r.Result)
		r.shown = [2]int{before, after}
		r.tables = [2]*ruleSheet{newRuleSheet(old, changed, heads, scene.Wrong, "-"),
			newRuleSheet(changed, old, heads, scene.New, "+")}
		r.Scroll = 0
	}
	first, second := rect.CutLeft(min((rect.Width-scene.Gutter)/2, max(leastSide, r.tables[0].width+scene.Gutter)))
	if r.tables[1].headWidth > rect.Width/6 { // long names need the whole width
		first, second = rect.CutTop(rect.Height / 2)
	}
	return scene.Scene{
		{Title: titles[0], Rect: first, Picture: r.tables[0].table(r.Scroll, r.query)},
		{Title: titles[1], Rect: second, Picture: r.tables[1].table(r.Scroll, r.query)},
	}
}

// whole shows the grammar before the first step and after the last, in a part of a room.
// What is known of the classes of each, if anything, stands in its title.
func (r *Rewriting) whole(rect scene.Rect, classes [2]scene.Text) scene.Scene {
	titles := [2]scene.Text{scene.Strong.Text("Before"), scene.Strong.Text("After")}
	for i, summary := range classes {
		if (scene.Ruler{}).Measure(summary) > (rect.Width-scene.Gutter)/2-len("Before: ") {
			summary = summary[:1]
		}
		if summary != nil {
			titles[i] = titles[i].Add(": ").Then(summary)
		}
	}
	return r.sideBySide(rect, 0, r.last, titles)
}

// Notes lists all that the transformation has to say.
func (r *Rewriting) Notes() Page {
	page := Page{Title: scene.Words(string(r.Op) + ": " + r.Op.Summary())}
	for _, note := range r.Result.Notes {
		page.Blocks = append(page.Blocks, scene.Paragraph(scene.Words(note)))
	}
	if r.last > 0 {
		page.Blocks = append(page.Blocks, scene.Heading(scene.Words("The steps")), r.stepTable())
	}
	return page
}

// notesWithin joins as many whole notes as fit in some cells, and at least one.
func (r *Rewriting) notesWithin(cells int) scene.Text {
	notes := r.Result.Notes
	count := len(notes)
	for count > 1 && len([]rune(strings.Join(notes[:count], " "))) > cells {
		count--
	}
	text := scene.Words(strings.Join(notes[:count], " "))
	if count < len(notes) {
		return text.Then(scene.Note.Text(" w has more."))
	}
	return text
}

// Scene shows what the last step changed, and why.
func (r *Rewriting) Scene(room scene.Room) scene.Scene {
	words := scene.Say(scene.Words(r.Op.Summary()).Sentence())
	if r.step > 0 {
		words = scene.Say(scene.Words(r.Result.Steps[r.step-1].Why))
	}
	if r.step == r.last && len(r.Result.Notes) > 0 {
		words = append(words, scene.Remark{Text: scene.Words(strings.Join(r.Result.Notes, " "))})
	}
	panels, rect := withWords(room, words)
	titles := [2]scene.Text{scene.Strong.Text("Before this step"), scene.Strong.Text("After it")}
	sides := r.sideBySide(rect, max(0, r.step-1), r.step, titles)
	if r.step == 0 {
		sides = sides[:1]
		sides[0].Title = scene.Strong.Text("The grammar before " + string(r.Op))
	}
	return append(panels, sides...)
}
