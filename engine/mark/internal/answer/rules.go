package answer

// Rules and actions: 3, A → aA, aA, "2: aA", s5, r3, acc, and several of them in one cell.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/mark/internal/layout"
)

var (
	ruleNumber = lazy.MustCompile(`(?i)^(?:rule|r|p|#)? ?\(?(\d{1,6})(?:\.0)?\)?$`)
	numbered   = lazy.MustCompile(`(?s)^(?:[rRpP]?(\d{1,6})[.):]|\((\d{1,6})\)|(\d{1,6})\s)\s*(\S.*)$`)
	ruleLine   = lazy.MustCompile(`^(?:\(?[rRpP]?\d+[.):]?\s*)?(?:<[^<>]+>|[^\s=:{}()]+)\s*(?:→|-+>|::=|=>|⟶)`)
	noEntry    = lazy.MustCompile(`(?i)^(?:|[-–—·._∅/]|--+|err(?:or)?|synch?|n/a|blank|none)$`)
)

// rule reads one rule. If head is a nonterminal, its body alone will do.
func (r *reader) rule(tokens []token, head grammar.Symbol) (Action, error) {
	text := spell(tokens)
	written, err := r.writtenRule(tokens, head)
	isWritten := err == nil
	if found := ruleNumber.FindStringSubmatch(text); found != nil && (!isWritten || !r.digitsAreBodies) {
		return r.byNumber(found[1]), nil
	}
	if found := numbered.FindStringSubmatch(text); found != nil && !isWritten {
		written, err = r.writtenRule(r.tokens(found[4]), head)
		if err == nil {
			r.checkNumber(found[1]+found[2]+found[3], written)
		}
	}
	return Action{Rule: written}, err
}

// checkNumber notes a number that stands beside another rule than its own. The rule as
// written out is what counts, since the student's book may number the rules otherwise.
func (r *reader) checkNumber(digits string, rule grammar.RuleNumber) {
	if digits != "" && r.byNumber(digits).Rule != rule && !r.hasNotedNumber {
		r.hasNotedNumber = true
		r.note(fmt.Sprintf("the number %s stands beside rule %d; where a rule is written out, its number is not marked",
			digits, rule))
	}
}

func (r *reader) byNumber(digits string) Action {
	number, _ := strconv.Atoi(digits)
	if rule, listed := r.numbering[number]; listed {
		return Action{Rule: rule}
	}
	return Action{Rule: grammar.RuleNumber(number), ByNumber: true}
}

func (r *reader) writtenRule(tokens []token, head grammar.Symbol) (grammar.RuleNumber, error) {
	body := tokens
	if r.hasHead(tokens, head) {
		head, body = tokens[0].symbol, tokens[2:]
	} else if head == grammar.NoSymbol {
		return 0, fmt.Errorf("%q is no rule; give its number, or write it as in A → b C", source.Clip(spell(tokens)))
	}
	symbols, err := r.body(body)
	if err != nil {
		return 0, err
	}
	rule, found := r.find(head, symbols)
	if !found {
		return 0, fmt.Errorf("%q is no rule of the grammar", source.Clip(spell(tokens)))
	}
	return rule, nil
}

// hasHead reports whether tokens begin as a rule does. If the arrow is a terminal too, they
// do so only after the head that is expected.
func (r *reader) hasHead(tokens []token, expected grammar.Symbol) bool {
	if len(tokens) < 2 || !tokens[1].is(arrows...) || r.isTerminal(tokens[0]) {
		return false
	}
	return !tokens[1].isSymbol() || expected == tokens[0].symbol || expected == grammar.NoSymbol
}

func (r *reader) isTerminal(t token) bool { return t.isSymbol() && r.g.IsTerminal(t.symbol) }

// body reads the right side of a rule, without the end marker that some write after it.
func (r *reader) body(tokens []token) (String, error) {
	if len(tokens) == 1 && (r.isStandIn(tokens[0]) || tokens[0].is("#") && tokens[0].symbol == grammar.End) {
		r.noteStandIn(tokens[0])
		return String{}, nil
	}
	symbols, err := r.symbols(tokens)
	if n := len(symbols); n > 1 && symbols[n-1] == grammar.End {
		symbols = symbols[:n-1]
	}
	return symbols, err
}

// find looks a rule up. A head that the grammar lacks is the added start symbol, whatever its name.
func (r *reader) find(head grammar.Symbol, body String) (grammar.RuleNumber, bool) {
	at := slices.IndexFunc(r.g.Rules(), func(rule grammar.Rule) bool {
		return rule.Head == head && slices.Equal(rule.Body, body)
	})
	if head == grammar.NoSymbol && slices.Equal(body, r.g.Rule(0).Body) {
		at = 0
	}
	return grammar.RuleNumber(at), at >= 0
}

// listedRules reads a line of a listing of the grammar. It keeps the student's own number
// for a rule, and notices a rule that the grammar lacks.
func (r *reader) listedRules(line layout.Line) {
	r.Rules = append(r.Rules, line)
	text, number := line.Text, ""
	if found := numbered.FindStringSubmatch(text); found != nil {
		text, number = found[4], found[1]+found[2]+found[3]
	}
	tokens := r.tokens(text)
	if n := len(tokens); n > 1 && tokens[n-1].is(";", ".", ",") && !tokens[n-1].isSymbol() {
		tokens = tokens[:n-1]
	}
	if rule, err := r.writtenRule(tokens, grammar.NoSymbol); err == nil {
		if n, err := strconv.Atoi(number); err == nil {
			r.numbering[n] = rule
		}
		return
	}
	if len(tokens) > 1 && tokens[1].is(arrows...) {
		r.listedHead = tokens[0].symbol
	}
	for _, alternative := range split(tokens, "|") {
		if _, err := r.writtenRule(alternative, r.listedHead); err != nil {
			r.Strange = append(r.Strange, line)
			return
		}
	}
}

var (
	conflictSigns = []string{"\n", "/", ",", ";", "|", "or"}
	numbers       = lazy.MustCompile(`^\d+(?: \d+)+$`)
)

// productions reads a cell of an LL table.
func (r *reader) productions(text string, head grammar.Symbol) ([]Action, error) {
	tokens := r.tokens(text)
	one, err := r.rule(tokens, head)
	switch {
	case text != "" && err == nil && (!numbers.MatchString(text) || r.digitsAreBodies):
		return []Action{one}, nil
	case noEntry.MatchString(text):
		return nil, nil
	}
	text = strings.TrimSuffix(text, "!") // as llstep marks a conflict
	tokens = r.tokens(text)
	ways := [][][]token{r.splitBeforeHeads(tokens), split(tokens, conflictSigns...)}
	for _, sign := range conflictSigns {
		ways = append(ways, split(tokens, sign))
	}
	if numbers.MatchString(text) {
		ways = [][][]token{splitAtSpaces(tokens)}
	}
	for _, pieces := range ways {
		if actions, ok := r.rules(pieces, head); ok {
			return actions, nil
		}
	}
	return nil, err
}

func (r *reader) rules(pieces [][]token, head grammar.Symbol) (actions []Action, ok bool) {
	for _, piece := range pieces {
		action, err := r.rule(piece, head)
		if err != nil {
			return nil, false
		}
		actions = append(actions, action)
	}
	return actions, len(actions) > 0
}

// splitBeforeHeads cuts a list of rules or items before each name that an arrow follows.
func (r *reader) splitBeforeHeads(tokens []token) [][]token {
	var pieces [][]token
	from := 0
	for i := 1; i+1 < len(tokens); i++ {
		if tokens[i+1].is(arrows...) && !tokens[i+1].isSymbol() && i > from+1 {
			pieces = append(pieces, tokens[from:i])
			from = i
		}
	}
	return append(pieces, tokens[from:])
}

const stateName = `(?:state ?|[IiSsQq]_?)?\{?([0-9₀-₉０-９]+(?:[-_][0-9]+)*[a-z]?)(?:\.0)?\}?`

var (
	stateLabel = lazy.MustCompile(`^(?i:state ?)?` + stateName + `:?$`)
	moveWord   = lazy.MustCompile(`(?i)^(?:(acc(?:ept(?:ed)?)?|a\b)|(shift|sh|s|d)|(reduce|red|re|r)|(goto|go to|go|g))?` +
		`[ _:]*(?:by |to )?\(?(?:I_?)?([0-9₀-₉０-９]+(?:[-_][0-9]+)*)?(?:\.0)?\)?`)
)

// state reads the name of a state, such as 3 or I₃.
func state(text string) (string, bool) {
	found := stateLabel.FindStringSubmatch(text)
	if found == nil {
		return "", false
	}
	return stateNumber(found[1]), true
}

func stateNumber(digits string) string {
	digits = plainDigits(digits)
	if n, err := strconv.Atoi(digits); err == nil {
		return strconv.Itoa(n)
	}
	return digits
}

// moves reads a cell of an LR table. A number alone is a goto.
func (r *reader) moves(text string) ([]Action, error) {
	if noEntry.MatchString(text) {
		return nil, nil
	}
	var actions []Action
	for rest := text; rest != ""; rest = strings.TrimLeft(rest, " \n/,;|!†") {
		action, after, err := r.move(rest)
		if err != nil {
			return nil, err
		}
		actions = append(actions, action)
		rest = after
	}
	return actions, nil
}

func (r *reader) move(text string) (action Action, rest string, err error) {
	if ruleLine.MatchString(text) && !strings.ContainsAny(strings.Fields(text)[0], "/,;") {
		if action, rest, err := r.reductionBy(text); err == nil {
			return action, rest, nil
		}
	}
	found := moveWord.FindStringSubmatch(text)
	accept, shift, reduce, number := found[1] != "", found[2] != "", found[3] != "", stateNumber(found[5])
	rest = text[len(found[0]):]
	switch {
	case accept && number == "":
		return Action{Verb: Accept}, rest, nil
	case reduce && ruleLine.MatchString(strings.TrimLeft(rest, " :(")) && !strings.HasPrefix(rest, "/"):
		action, rest, err = r.reductionBy(strings.TrimLeft(rest, " :("))
		if err == nil {
			r.checkNumber(number, action.Rule)
		}
		return action, rest, err
	case accept || number == "":
		return action, "", fmt.Errorf("%q is no action; write s3, r2, acc or the number of a state", source.Clip(text))
	case reduce:
		action = r.byNumber(number)
		action.Verb = Reduce
		return action, rest, nil
	case shift:
		return Action{Verb: Shift, To: number}, rest, nil
	}
	return Action{Verb: Goto, To: number}, rest, nil
}

// reductionBy reads the longest rule with which a text begins.
func (r *reader) reductionBy(text string) (action Action, rest string, err error) {
	for end := len(text); end > 0; end = strings.LastIndexAny(text[:end], "\n/,;)") {
		rule, failure := r.writtenRule(r.tokens(text[:end]), grammar.NoSymbol)
		if failure == nil {
			return Action{Verb: Reduce, Rule: rule}, strings.TrimPrefix(text[end:], ")"), nil
		}
		err = failure
	}
	return action, "", err
}
