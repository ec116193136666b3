package walk

// The wording of a student's mistakes, which the marking and the practice share.

import (
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/mark"
	"github.com/llstep/llstep/tui/internal/scene"
)

// QuestionName names what an answer is about, such as FOLLOW(A), M[A, b] or ACTION[3, $].
func QuestionName(g *grammar.Grammar, q mark.Question) scene.Text {
	s, row := Spell(g), scene.Quoted.Text(q.Row)
	switch q.Topic {
	case mark.Nullable:
		if len(q.Symbols) == 0 {
			return scene.Words("nullable")
		}
		return scene.Format("nullable(%s)", s.String(q.Symbols))
	case mark.First:
		return setOf("FIRST", q.K, s.String(q.Symbols))
	case mark.Follow:
		return setOf("FOLLOW", q.K, s.String(q.Symbols))
	case mark.Lookahead:
		return setOf("LOOKAHEAD", q.K, s.Rule(q.Rule))
	case mark.LLCell, mark.LRCell:
		return scene.Format(tableName(g, q)+"[%s, %s]", row, s.Member(q.Symbols))
	case mark.Row, mark.ItemSet:
		if q.Row == "" {
			return scene.Words(map[mark.Topic]string{mark.Row: "a missing row", mark.ItemSet: "a missing item set"}[q.Topic])
		}
		return scene.Words(map[mark.Topic]string{mark.Row: "row ", mark.ItemSet: "item set "}[q.Topic]).Then(row)
	case mark.Transition:
		return scene.Format("goto(%s, %s)", row, s.Member(q.Symbols))
	case mark.Step:
		return scene.Format("step %s", row)
	}
	return scene.Words(map[mark.Topic]string{mark.Table: "table", mark.Language: "language", mark.Class: "class"}[q.Topic])
}

// QuestionWords is QuestionName for a reader, who need not know that an LL table is called M.
func QuestionWords(g *grammar.Grammar, q mark.Question) scene.Text {
	if q.Topic == mark.LLCell {
		return scene.Format("row %s, column %s", scene.Quoted.Text(q.Row), Spell(g).Member(q.Symbols))
	}
	return QuestionName(g, q)
}

func tableName(g *grammar.Grammar, q mark.Question) string {
	switch {
	case q.Topic == mark.LLCell:
		return "M"
	case len(q.Symbols) > 0 && !g.IsTerminal(q.Symbols[0]):
		return "GOTO"
	}
	return "ACTION"
}

// A critic words one mistake.
type critic struct {
	Speller
	mark.Mistake
}

// Critique says in some sentences what is wrong with an answer about g, and why.
func Critique(g *grammar.Grammar, m mark.Mistake) []scene.Text {
	c := critic{Spell(g), m}
	var clauses []scene.Text
	switch {
	case m.Fault != "":
		return []scene.Text{scene.Words("It cannot be marked: " + m.Fault + ".")}
	case m.Follows != nil:
		clauses = c.consequence()
	case m.Of.Topic <= mark.Lookahead:
		clauses = c.ofSet()
	case m.Of.Topic <= mark.Table:
		clauses = c.ofTable()
	case m.Of.Topic == mark.ItemSet:
		clauses = c.ofItems()
	case m.Of.Topic == mark.Transition:
		clauses = c.ofGoto(m.Of.Symbols[0])
	case m.Of.Topic == mark.Step:
		clauses = c.ofStep()
	case m.Of.Topic == mark.Language:
		clauses = c.ofLanguage()
	default:
		clauses = c.ofClass()
	}
	if m.Input != nil && m.Follows == nil {
		clauses = append(clauses, scene.Format("Your table fails on the sentence %s", c.String(m.Input)))
	}
	if m.Slip != mark.NoSlip {
		clauses = append(clauses, scene.Note.Text("Likely slip:").Add(" "+c.slip()))
	}
	for i, clause := range clauses {
		clauses[i] = clause.Add(".")
	}
	return clauses
}

var slipWords = map[mark.Slip]string{
	mark.StopsAtNullable:   "stopping at a symbol that can vanish. What comes after it counts too",
	mark.PassesNonNullable: "looking past a symbol that cannot vanish",
	mark.EpsilonTooSoon:    "adding ε because one symbol can vanish. The whole body must",
	mark.EpsilonLeftOut:    "leaving ε out. It is in FIRST of whatever can vanish",
	mark.OnlyEpsilonRules:  "counting only the rules A → ε. A body of nullable symbols vanishes too",
	mark.EpsilonInFollow:   "ε in FOLLOW. Where the rest of a rule can vanish, FOLLOW of its left side takes the place of ε",
	mark.NoEndMarker:       "forgetting that the end of the input follows the start symbol",
	mark.NeverInherits:     "not using FOLLOW of a rule's left side where the rest of the rule can vanish",
	mark.AlwaysInherits:    "using FOLLOW of a rule's left side though the rest of the rule cannot vanish",
	mark.EpsilonColumn:     "a column for ε. A rule that can vanish goes under FOLLOW of its left side",
	mark.EpsilonEverywhere: "putting the rule that can vanish in every free cell, not just under FOLLOW of its left side",
	mark.ReducesOnFollow:   "reducing on all of FOLLOW, as SLR does. Here only the item's own lookaheads count",
	mark.ReducesEverywhere: "reducing under every token, as LR(0) does",
	mark.ClosureStopsEarly: "stopping the closure early. Each item that it adds can bring in more",
}

func (c critic) slip() string {
	if c.Slip == mark.OtherParser {
		return "this is the " + c.Taken.Title() + " table, and the " + c.Parser.Spec().Title() + " table is asked for"
	}
	return slipWords[c.Slip]
}

// consequence words a mistake that only follows from earlier ones, and so needs no derivation.
func (c critic) consequence() []scene.Text {
	var causes []scene.Text
	for _, q := range c.Follows {
		causes = append(causes, QuestionWords(c.g, q))
	}
	if c.Missing == nil && c.Extra == nil {
		return []scene.Text{scene.Format("From here on the trace has left the right one, because of %s", series(causes, "and"))}
	}
	var faults []scene.Text
	if c.Missing != nil {
		faults = append(faults, scene.Format("lacks %s", c.entries(c.Missing)))
	}
	if c.Extra != nil {
		faults = append(faults, scene.Format("should not have %s", c.entries(c.Extra)))
	}
	return []scene.Text{
		scene.Format("It %s", scene.Join(faults, ", and ")),
		scene.Format("That only follows from the mistake in %s", series(causes, "and")),
	}
}

// mostEntries is how many members, actions or items a sentence lists.
const mostEntries = 6

func (c critic) entries(entries []mark.Entry) scene.Text {
	var words []scene.Text
	for _, e := range entries[:min(len(entries), mostEntries)] {
		words = append(words, c.Entry(e))
	}
	if len(entries) > mostEntries {
		words = append(words, scene.Format("%s more", scene.Number(len(entries)-mostEntries)))
	}
	return series(words, "and")
}

// Entry writes one thing that an answer holds: a member, s3, r2, rule 4, or an item.
func (s Speller) Entry(e mark.Entry) scene.Text {
	state := scene.State.Text(e.State)
	switch e.Kind {
	case mark.Produce:
		return scene.Format("rule %s", scene.Number(e.Rule))
	case mark.Reduce:
		return scene.Format("r%s", scene.Number(e.Rule))
	case mark.Shift, mark.Goto:
		if e.State == "" {
			return scene.Words(map[mark.EntryKind]string{mark.Shift: "a shift", mark.Goto: "a goto"}[e.Kind])
		}
		return scene.Words(map[mark.EntryKind]string{mark.Shift: "s", mark.Goto: "goto "}[e.Kind]).Then(state)
	case mark.Accept:
		return scene.Words("acc")
	case mark.Reject:
		return scene.Words("error")
	case mark.Item:
		item := s.Item(grammar.Item{Rule: e.Rule, Dot: e.Dot})
		if e.Lookaheads != nil {
			return scene.Format("[%s, %s]", item, s.Set(e.Lookaheads, boxMembers))
		}
		return scene.Format("[%s]", item)
	}
	return s.Member(e.Symbols)
}

func (c critic) ofSet() []scene.Text {
	var clauses []scene.Text
	if c.Blank {
		clauses = append(clauses, scene.Words("It is left blank"))
	}
	for _, e := range c.Missing[:min(len(c.Missing), mostEntries)] {
		clause := scene.Format("%s is missing: %s", c.Member(e.Symbols), c.membership(e.Symbols, true))
		if c.Of.Topic == mark.Nullable {
			clause = c.membership(e.Symbols, true)
		}
		if len(e.Chain.Links) > 0 {
			clause = scene.Format("%s, as in %s", clause, c.ChainLine(e.Chain, nil))
		}
		clauses = append(clauses, clause)
	}
	if rest := c.Missing[min(len(c.Missing), mostEntries):]; len(rest) > 0 {
		clauses = append(clauses, scene.Format("Also missing: %s", c.entries(rest)))
	}
	for _, e := range c.Extra[:min(len(c.Extra), mostEntries)] {
		clause := scene.Format("%s does not belong: %s", c.Member(e.Symbols), c.membership(e.Symbols, false))
		if c.Of.Topic == mark.Nullable {
			clause = c.membership(e.Symbols, false)
		}
		clauses = append(clauses, clause)
	}
	if rest := c.Extra[min(len(c.Extra), mostEntries):]; len(rest) > 0 {
		clauses = append(clauses, scene.Format("Also extra: %s", c.entries(rest)))
	}
	return clauses
}

// membership says what it means that y is in the set, or is not.
func (c critic) membership(y []grammar.Symbol, isMember bool) scene.Text {
	q := c.Of
	isNonterminal := func(x grammar.Symbol) bool { return !c.g.IsTerminal(x) }
	switch {
	case q.Topic == mark.Nullable && isMember:
		return scene.Format("%s is nullable: it can derive ε", c.String(y))
	case q.Topic == mark.Nullable && len(y) == 1 && isNonterminal(y[0]):
		return scene.Format("%s is not nullable: each of its rules has a symbol that cannot vanish", c.String(y))
	case q.Topic == mark.Nullable:
		return scene.Format("%s is no nonterminal", c.String(y))
	case slices.ContainsFunc(y, isNonterminal):
		return scene.Words("the set holds only strings of terminals")
	case len(y) > q.K:
		return scene.Words("a member has at most " + Count(q.K, "symbol"))
	case q.Topic != mark.First && len(y) == 0:
		return scene.Words("something always comes next, if only the end of the input")
	case q.Topic == mark.First && len(q.Symbols) != 1:
		can := map[bool]string{true: "can", false: "can never"}[isMember]
		verb := map[bool]string{true: "derive exactly", false: "derive a string that begins with"}[len(y) < q.K]
		return scene.Format("%s "+can+" "+verb+" %s", c.String(q.Symbols), c.String(y))
	}
	set := Set{Kind: RuleSet, Rule: q.Rule, Symbol: c.g.Rule(q.Rule).Head}
	if q.Topic != mark.Lookahead {
		set = Set{Kind: map[mark.Topic]SetKind{mark.First: FirstSet, mark.Follow: FollowSet}[q.Topic], Symbol: q.Symbols[0]}
	}
	meaning := (&Sets{Sets: &engine.Sets{Grammar: c.g, K: q.K}}).Meaning(set, y, isMember)
	if q.Topic == mark.Follow && !isMember {
		return meaning.Then(c.uses(set.Symbol))
	}
	return meaning
}

// uses names the rules in whose bodies a stands, if they are few.
func (c critic) uses(a grammar.Symbol) scene.Text {
	const most = 3
	var rules []scene.Text
	for r := grammar.RuleNumber(1); int(r) < len(c.g.Rules()) && len(rules) <= most; r++ {
		if c.g.Useful(r) && slices.Contains(c.g.Rule(r).Body, a) {
			rules = append(rules, c.Rule(r))
		}
	}
	if len(rules) == 0 || len(rules) > most {
		return nil
	}
	return scene.Format(". It is used only in %s", series(rules, "and"))
}

func (c critic) ofLanguage() []scene.Text {
	x := c.Comparison
	var names []scene.Text
	for _, name := range x.Sentence {
		names = append(names, scene.Terminal.Text(name))
	}
	sentence, stop := scene.Join(names, " "), scene.Words("It would need more tokens")
	if len(names) == 0 {
		sentence = scene.Words("ε")
	}
	if x.Stop.Token < len(names) {
		stop = scene.Format(`It gives up at token %s, "%s"`, scene.Number(x.Stop.Token+1), names[x.Stop.Token])
	}
	if x.In == 1 {
		return []scene.Text{scene.Format("Your grammar has lost the sentence %s", sentence), stop}
	}
	return []scene.Text{scene.Format("Your grammar derives %s, which the given one does not", sentence)}
}

func (c critic) ofClass() []scene.Text {
	p := c.Parser
	s, cell := spellStack(p), p.Conflicts()[0]
	var actions []scene.Text
	for _, a := range cell.Actions[:min(len(cell.Actions), mostEntries)] {
		if p.Produces() {
			actions = append(actions, s.Rule(a.Rule))
		} else {
			actions = append(actions, StackAction(p, a, cell.Token()))
		}
	}
	clauses := []scene.Text{
		scene.Words("Your grammar is not " + p.Spec().Title() + ": its table has " + Count(len(p.Conflicts()), "conflict")),
		scene.Format("At %s, it holds %s", Place(p, cell), series(actions, "and")),
	}
	if at := slices.IndexFunc(c.g.Nonterminals(), c.g.LeftRecursive); at >= 0 && p.ParseKind() == grammar.LeftParse {
		clauses = append(clauses, scene.Format("%s is still left-recursive", c.Symbol(c.g.Nonterminals()[at])))
	}
	return clauses
}
