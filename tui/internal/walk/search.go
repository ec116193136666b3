package walk

// What a search finds in each picture. Each function returns the places in the order of reading.

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// Mentions reports whether a text holds the query, in any letter case. The query may spell
// the arrow and the dot of an item as a keyboard does.
func Mentions(text scene.Text, query string) bool {
	return strings.Contains(searchable(text.String()), searchable(query))
}

var keyboardSpelling = strings.NewReplacer("→", "->", "•", ".", " ", "")

func searchable(text string) string { return strings.ToLower(keyboardSpelling.Replace(text)) }

// Find returns the sets of the nonterminal that the query names, or else the members that mention it.
func (s *Sets) Find(query string) []MemberAt {
	var found []MemberAt
	g := s.Grammar
	x, isSymbol := symbolNamed(g, query)
	rule, isRule := Numbered(query, "rule")
	for index, set := range s.All {
		switch {
		case isRule:
			if int(set.Rule) == rule && set.Kind == RuleSet {
				found = append(found, MemberAt{Set: index})
			}
		case isSymbol && g.IsTerminal(x):
			for member, y := range set.Members {
				if slices.Contains(y, x) {
					found = append(found, MemberAt{index, member})
				}
			}
		case isSymbol && set.Symbol == x, !isSymbol && Mentions(s.Name(set), query):
			found = append(found, MemberAt{Set: index})
		}
	}
	return found
}

// Find returns the cells that use "rule 5", the row of "state 7" or of a nonterminal, or the
// filled cells in the column of a symbol.
func (t *Table) Find(query string) []Address {
	var found []Address
	x, isSymbol := symbolNamed(t.Parser.StackGrammar(), query)
	rule, isRule := Numbered(query, "rule")
	state, isState := stateNamed(t.Parser, query)
	var columns []int
	for column := range t.Columns() {
		if isRule || isSymbol && t.isColumnOf(column, x) {
			columns = append(columns, column)
		}
	}
	for row := range t.Rows() {
		p, number := t.Row(row)
		if p == nil {
			continue
		}
		heading := p.Heading(number)
		switch {
		case isState && p == t.Parser && p.HasMachine() && int(heading.State) == state,
			isSymbol && heading.Nonterminal == x,
			!isSymbol && !isRule && !isState && Mentions(t.rowName(row), query):
			found = append(found, Address{Row: row, Column: t.Cursor.Column})
			continue
		}
		for _, column := range columns {
			if at := (Address{row, column}); t.holds(at, grammar.RuleNumber(rule), isRule) {
				found = append(found, at)
			}
		}
	}
	return found
}

func (t *Table) isColumnOf(column int, x grammar.Symbol) bool {
	if column < t.ActionColumns() {
		return slices.Contains(t.lookaheads[column], x)
	}
	return t.gotos[column-t.ActionColumns()] == x
}

// holds reports whether a cell has an entry, or if byRule is set, one for a rule.
func (t *Table) holds(at Address, rule grammar.RuleNumber, byRule bool) bool {
	if at.Column >= t.ActionColumns() {
		return !byRule && t.Goto(at) != pdt.NoState
	}
	_, cell := t.Cell(at)
	for _, a := range cell.Actions {
		if !byRule || a.Rule == rule {
			return true
		}
	}
	return false
}

// Find returns "state 7", or the states with a kernel item of "rule 5", of a symbol, or that mentions the query.
// Only if there is none does it look in the closures, since most states of a large machine would match there.
func (m *Machine) Find(query string) []pdt.State {
	p := m.Parser
	if n, ok := stateNamed(p, query); ok {
		if n >= p.States() {
			return nil
		}
		return []pdt.State{pdt.State(n)}
	}
	var inKernel, inClosure []pdt.State
	matches := itemTest(p.StackGrammar(), query)
	for q := range pdt.State(p.States()) {
		items := p.State(q).Items
		switch first := slices.IndexFunc(items, func(item pdt.LookaheadItem) bool { return matches(item.Item) }); {
		case first < 0:
		case items[first].From < 0:
			inKernel = append(inKernel, q)
		default:
			inClosure = append(inClosure, q)
		}
	}
	if inKernel == nil {
		return inClosure
	}
	return inKernel
}

// itemTest tells the items that a query asks for. It judges each item once, however many states have it.
func itemTest(g *grammar.Grammar, query string) func(grammar.Item) bool {
	x, isSymbol := symbolNamed(g, query)
	number, isRule := Numbered(query, "rule")
	judged := map[grammar.Item]bool{}
	return func(item grammar.Item) bool {
		rule := g.Rule(item.Rule)
		switch {
		case isRule:
			return int(item.Rule) == number
		case isSymbol:
			return rule.Head == x || slices.Contains(rule.Body, x)
		}
		if _, known := judged[item]; !known {
			judged[item] = Mentions(Spell(g).Item(item), query) || Mentions(Spell(g).Rule(item.Rule), query)
		}
		return judged[item]
	}
}

// Find returns the classes, and the conflicts, that mention the query.
func (c *Classes) Find(query string) []int {
	var found []int
	for i, verdict := range c.Verdicts {
		if Mentions(scene.Words(verdict.Spec.Title()), query) {
			found = append(found, i)
		}
	}
	for i, cell := range c.Parser.Conflicts() {
		if Mentions(Place(c.Parser, cell), query) {
			found = append(found, c.FirstConflict()+i)
		}
	}
	return found
}

// Find returns the positions whose lookahead begins with a terminal.
func (g *Glue) Find(query string) []int {
	var found []int
	x, isSymbol := symbolNamed(g.g, query)
	for position, y := range g.Lookaheads {
		if isSymbol && len(y) > 0 && y[0] == x {
			found = append(found, position)
		}
	}
	return found
}

// Find returns the values of Scroll at which either side shows a rule that mentions the query.
func (r *Rewriting) Find(query string) []int {
	var found []int
	r.query = query
	for _, sheet := range r.tables {
		for row := 0; sheet != nil && row < len(sheet.rows); row++ {
			if sheet.mentions(row, query) {
				found = append(found, row-max(0, sheet.firstChanged))
			}
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func (s *ruleSheet) mentions(row int, query string) bool {
	return query != "" && Mentions(scene.Join(s.rows[row], " "), query)
}
