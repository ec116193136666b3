package lark

// The lexer. It has only the terminals that a rule uses or %ignore names: by their
// priority, then strings before patterns, and then as the file has them.

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/ebnf"
	"github.com/llstep/llstep/engine/internal/notation/lexer"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
)

type terminal struct {
	*definition
	pattern   string
	isPattern bool // it is more than one string
	isIgnored bool
}

func (r *reader) addLexer(d *draft.Draft, e *expansion) {
	terminals := r.terminals(e, reached(d))
	order := func(t terminal) int {
		if t.isPattern {
			return -2*t.priority + 1
		}
		return -2 * t.priority
	}
	slices.SortStableFunc(terminals, func(a, b terminal) int { return cmp.Compare(order(a), order(b)) })
	for _, t := range terminals {
		rule := origin.LexerRule{Pattern: t.pattern}
		if !t.isIgnored {
			rule.Terminal = t.head.Name
		}
		d.AddLexerRule(rule, int(t.head.At))
	}
	if !r.File.Failed() {
		r.noteRivals(slices.DeleteFunc(terminals, func(t terminal) bool { return !t.isPattern }))
	}
}

// reached returns the names that the start symbol leads to.
func reached(d *draft.Draft) map[string]bool {
	uses := map[string][]draft.Symbol{}
	for _, rule := range d.Rules {
		uses[rule.Head.Name] = append(uses[rule.Head.Name], rule.Body...)
	}
	isReached := map[string]bool{}
	for queue := []draft.Symbol{d.Start}; len(queue) > 0; queue = queue[1:] {
		if name := queue[0].Name; !isReached[name] {
			isReached[name] = true
			queue = append(queue, uses[name]...)
		}
	}
	return isReached
}

func (r *reader) terminals(e *expansion, isUsed map[string]bool) (terminals []terminal) {
	definitions := slices.Concat(r.definitions, e.anonymous)
	isIgnored := map[string]bool{}
	for _, x := range r.ignored {
		name, isName := sole(x.body).(ebnf.Name)
		pattern := e.patterns.Of(x.body, x.at) // which also finds a name that is no terminal
		if !isName {
			name.Name = e.named[pattern]
		}
		if name.Name == "" {
			name.Name = r.names.Fresh("%ignore")
			definitions = append(definitions, &definition{head: draft.Symbol{Name: name.Name, At: int32(x.at)}, body: x.body})
		}
		isIgnored[name.Name] = true
		if isUsed[name.Name] {
			r.File.NoteAt(x.at, "%s is ignored, so the rules that use it never see it", source.Clip(name.Name))
		}
	}
	for i, def := range definitions {
		isRule := i < len(r.definitions) && !isTerminal(def.head.Name)
		if isRule || def.body == nil || !isUsed[def.head.Name] && !isIgnored[def.head.Name] {
			continue
		}
		_, isString := sole(def.body).(ebnf.Literal)
		pattern := lexer.Printable(cmp.Or(e.patterns.Of(def.body, int(def.head.At)), "(?:)"))
		draft.PatternFits(r.File, pattern, int(def.head.At))
		terminals = append(terminals, terminal{def, pattern, !isString, isIgnored[def.head.Name]})
	}
	return terminals
}

// noteRivals tells of two patterns for one text. Lark would ask the parser which it can use.
func (r *reader) noteRivals(terminals []terminal) {
	var patterns origin.Lexer
	for _, t := range terminals {
		patterns.Rules = append(patterns.Rules, origin.LexerRule{Pattern: t.pattern})
	}
	machine, err := lexer.New(&patterns)
	if err != nil {
		return // splitting an input will tell
	}
	for _, tie := range machine.Ties() {
		winner, loser := terminals[tie.Winner], terminals[tie.Loser]
		bothIgnored := winner.isIgnored && loser.isIgnored
		if winner.priority == loser.priority && !bothIgnored {
			r.File.NoteAt(int(loser.head.At), "%s matches both %s and %s, and is always taken for %[2]s, "+
				"though Lark may decide by the context; a priority such as NAME.2 changes the order",
				strconv.Quote(tie.Text), source.Clip(winner.head.Name), source.Clip(loser.head.Name))
		}
	}
}
