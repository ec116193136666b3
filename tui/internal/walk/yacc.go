package walk

// What the parser that yacc generates does, and the numbers in Bison's report.

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// YaccFailure says where yacc's parser would fail on an input that r accepts, or is nil if it would
// not. It parses the input once more if the parser has conflicts, and leaves r at its step.
func YaccFailure(ctx context.Context, r *engine.Run) scene.Text {
	p := r.Parser()
	if !r.Accepted() || p.Deterministic() || !p.MatchesGenerator() {
		return nil
	}
	first, err := p.RunTaking(ctx, r.Input(), engine.Choices{First: true})
	if err != nil || first.Accepted() {
		return nil
	}
	first.Seek(first.Steps())
	position, tokens := first.Config().Position, r.Input().Tokens
	where := scene.Words("the end of the input")
	if position < len(tokens) {
		where = scene.Format("token %s, %s", scene.Number(position+1), spellRun(r).Member(tokens[position:][:1]))
	}
	if line, column := r.Input().Place(position); line > 0 {
		where = scene.Format("%s, in line %s, column %s", where, scene.Number(line), scene.Number(column))
	}
	outcome := "fail"
	if first.Rejection().Loops {
		outcome = "loop for ever"
	}
	tool := string(cmp.Or(p.Grammar().Definition().Generator, "yacc"))
	return scene.Format(tool+"'s parser never searches, and would "+outcome+" at %s; to see that, use --take first", where)
}

func (s *sheet) yaccFailure(r *engine.Run) {
	if text := YaccFailure(context.Background(), r); text != nil {
		s.say(text)
	}
}

// NeverMet says why no run stands in a conflict, or is nil if one may.
func NeverMet(p *engine.Parser, conflict pdt.Cell) scene.Text {
	switch {
	case p.Unreachable(conflict.Row):
		return scene.Words("unreachable: precedence has cut this state off")
	case p.Settled() > 0 && len(p.Cell(conflict.Row, conflict.Lookahead).Actions) == 0:
		return scene.Words("never met: %nonassoc makes this cell an error")
	}
	return nil
}

// withNeverMet adds to the words on a conflict that no run stands in it, if that is so.
func withNeverMet(text scene.Text, p *engine.Parser, conflict pdt.Cell) scene.Text {
	if why := NeverMet(p, conflict); why != nil {
		return scene.Format("%s (%s)", text, why)
	}
	return text
}

// cutOffFacts counts the conflicts that Bison does not report, since it drops their states.
func cutOffFacts(p *engine.Parser) []string {
	count := 0
	for _, cell := range p.Conflicts() {
		if p.Unreachable(cell.Row) {
			count++
		}
	}
	if count == 0 {
		return nil
	}
	return []string{strconv.Itoa(count) + " unreachable"}
}

// bisonState words the number that a state has in Bison's report.
func bisonState(number int) scene.Text {
	if number < 0 {
		return scene.Faint.Text("dropped by Bison")
	}
	return scene.Faint.Text("Bison's " + strconv.Itoa(number))
}

// withBisonRules adds a column of Bison's numbers to the table of the rules, if any differs.
func withBisonRules(table scene.Table, g *grammar.Grammar) scene.Table {
	if slices.IsSorted(g.BisonRules()) {
		return table
	}
	numbers, column, cell := g.BisonRules(), len(table.Columns), table.Cell
	table.Columns = append(table.Columns, numbered("in Bison"))
	table.Cell = func(at scene.Place) scene.Text {
		if at.Column == column {
			return scene.Number(numbers[at.Row+1])
		}
		return cell(at)
	}
	return table
}
