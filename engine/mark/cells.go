package mark

// What LL and LR tables share: the right cells, and comparing a student's with them.

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/mark/internal/answer"
	"github.com/llstep/llstep/engine/pdt"
)

// A move is an entry of a cell.
type move struct {
	kind EntryKind
	rule grammar.RuleNumber
	to   string
}

func compareMoves(a, b move) int {
	return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.rule, b.rule), cmp.Compare(a.to, b.to))
}

func (m move) entry() Entry { return Entry{Kind: m.kind, Rule: m.rule, State: m.to} }

var verbKinds = [...]EntryKind{
	answer.Produce: Produce, answer.Shift: Shift, answer.Reduce: Reduce,
	answer.Accept: Accept, answer.Goto: Goto, answer.Reject: Reject,
}

// moveOf applies the student's numbering of the rules. Reducing by rule 0 is accepting.
func moveOf(a answer.Action, ruleShift grammar.RuleNumber) move {
	m := move{verbKinds[a.Verb], a.Rule, a.To}
	if a.ByNumber {
		m.rule += ruleShift
	}
	if m.kind == Reduce && m.rule == 0 {
		return move{kind: Accept}
	}
	return m
}

// A tableRow has its cells by column, each in order and none blank.
type tableRow struct {
	name   string
	line   int
	cells  map[word][]move
	faults map[word]string
	lines  map[word]int
}

func newRow(name string, line int) *tableRow {
	return &tableRow{name, line, map[word][]move{}, map[word]string{}, map[word]int{}}
}

func (row *tableRow) put(column word, m move) {
	if at, found := slices.BinarySearchFunc(row.cells[column], m, compareMoves); !found {
		row.cells[column] = slices.Insert(row.cells[column], at, m)
	}
}

func givenRow(given *answer.Row, ruleShift grammar.RuleNumber) *tableRow {
	row := newRow(given.Name, given.Line)
	for _, cell := range given.Cells {
		column := wordOf(cell.Column)
		row.lines[column] = cell.Line
		for _, a := range cell.Actions {
			row.put(column, moveOf(a, ruleShift))
		}
		if cell.Fault != "" {
			row.faults[column] = cell.Fault
		}
	}
	return row
}

// trueRow returns a row of the table of p, with its states in llstep's numbering.
func trueRow(p *engine.Parser, n pdt.RowNumber) *tableRow {
	row := newRow(p.Heading(n).Text, 0)
	for _, t := range p.Gotos(n) {
		kind := Goto
		if p.Grammar().IsTerminal(t.Symbol) {
			kind = Shift
		}
		row.put(wordOf(answer.String{t.Symbol}), move{kind: kind, to: strconv.Itoa(int(t.To))})
	}
	if p.Spec().K == 0 {
		reduceWithoutLookahead(p, n, row)
		return row
	}
	for _, cell := range p.Row(n) {
		for _, a := range cell.Actions {
			row.put(wordOf(cell.Lookahead), actionMove(p, a))
		}
	}
	return row
}

func actionMove(p *engine.Parser, a *pdt.Action) move {
	switch {
	case a.Kind == pdt.Produce:
		return move{kind: Produce, rule: a.Rule}
	case a.Kind == pdt.Reduce:
		return move{kind: Reduce, rule: a.Rule}
	case a.Kind == pdt.Accept:
		return move{kind: Accept}
	case p.Produces() || len(a.Push) == 0:
		return move{kind: Shift}
	}
	return move{kind: Shift, to: strconv.Itoa(int(a.Push[0].State))}
}

// reduceWithoutLookahead writes an LR(0) state as most books do: it reduces under every token.
func reduceWithoutLookahead(p *engine.Parser, n pdt.RowNumber, row *tableRow) {
	g := p.Grammar()
	for _, item := range p.State(pdt.State(n)).Items {
		switch {
		case item.Next != grammar.NoSymbol:
		case item.Rule == 0:
			row.put(end, move{kind: Accept})
		case g.EndMarked(item.Rule):
			row.put(end, move{kind: Reduce, rule: item.Rule})
		default:
			for column := range tokensOf(g) {
				row.put(column, move{kind: Reduce, rule: item.Rule})
			}
		}
	}
}

// tokensOf returns the terminals of the rules, and the end marker.
func tokensOf(g *grammar.Grammar) wordSet {
	tokens := wordSet{end: true}
	for _, x := range g.Symbols() {
		if g.IsTerminal(x) {
			tokens[wordOf(answer.String{x})] = true
		}
	}
	return tokens
}

// columnsWith returns the columns in which a row has a move.
func (row *tableRow) columnsWith(m move) wordSet {
	columns := wordSet{}
	for column, moves := range row.cells {
		if slices.Contains(moves, m) {
			columns[column] = true
		}
	}
	return columns
}

// compareRows marks each cell in which either row has something.
func compareRows(given, truth *tableRow, p *engine.Parser, n pdt.RowNumber, t *tally) {
	columns := slices.Concat(slices.Collect(maps.Keys(given.cells)), slices.Collect(maps.Keys(truth.cells)))
	columns = slices.AppendSeq(columns, maps.Keys(given.faults))
	slices.SortFunc(columns, func(a, b word) int {
		return cmp.Or(cmp.Compare(gotoRank(p, a), gotoRank(p, b)), compareWords(a, b))
	})
	topic := LRCell
	if p.Produces() {
		topic = LLCell
	}
	for _, column := range slices.Compact(columns) {
		m := Mistake{
			Of:   Question{Topic: topic, Row: given.name, Symbols: column.symbols()},
			Line: cmp.Or(given.lines[column], given.line), Fault: given.faults[column], Parser: p, Row: n,
		}
		if m.Fault == "" {
			m.Missing = entriesOnlyIn(truth.cells[column], given.cells[column])
			m.Extra = entriesOnlyIn(given.cells[column], truth.cells[column])
		}
		if m.Fault == "" && m.Missing == nil && m.Extra == nil {
			t.right++
		} else {
			t.add(m)
		}
	}
}

// gotoRank puts the columns of nonterminals after those of lookaheads.
func gotoRank(p *engine.Parser, column word) int {
	if y := column.symbols(); len(y) > 0 && !p.Grammar().IsTerminal(y[0]) {
		return 1
	}
	return 0
}

func entriesOnlyIn(these, others []move) []Entry {
	var entries []Entry
	for _, m := range these {
		if !slices.Contains(others, m) {
			entries = append(entries, m.entry())
		}
	}
	return entries
}

// blankTable is the one mistake of a table in which nothing is written.
func blankTable(given *answer.Table, p *engine.Parser) tally {
	m := Mistake{Of: Question{Topic: Table}, Line: given.Line, Blank: true, Parser: p, Row: pdt.NoRow}
	for n := range pdt.RowNumber(p.Rows()) {
		m.Count += len(trueRow(p, n).cells)
	}
	return tally{mistakes: []Mistake{m}}
}

// withBestRuleShift marks a table with the rules numbered from 1. If that goes badly, and
// numbering them from 0 or from 2 goes far better, it takes that instead.
func (w *work) withBestRuleShift(given *answer.Table, mark func(ruleShift grammar.RuleNumber) tally) tally {
	best := mark(0)
	numbers := map[grammar.RuleNumber]bool{}
	for _, row := range given.Rows {
		for _, cell := range row.Cells {
			for _, a := range cell.Actions {
				if a.ByNumber {
					numbers[a.Rule] = true
				}
			}
		}
	}
	w.ruleShift = 0
	if len(numbers) < 2 || best.wrong() < 2 {
		return best
	}
	for _, shift := range []grammar.RuleNumber{1, -1} {
		if other := mark(shift); 2*other.wrong() < best.wrong() {
			w.ruleShift = shift
			return other
		}
	}
	return best
}

func (w *work) noteRuleShift() {
	if w.ruleShift != 0 {
		w.note("the rules are taken to be numbered from %d; list them with their numbers to be sure", 1-w.ruleShift)
	}
}
