package flex

// What an action does. No condition is evaluated: every way through the code is followed, and
// each ends in an effect.

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/origin"
)

// An effect is what one way through an action has done so far.
type effect struct {
	result
	isOver   bool // it has returned, thrown or exited
	reports  bool // it has reported an error
	change   origin.ConditionChange
	to       string // a start condition, or a variable that holds one
	keeps    bool   // yymore
	readsOn  bool   // it takes more text by input()
	givesUp  string // the name of what it uses to put text back
	variable string // the last one to be given a token,
	held     result // and that token
	guessed  bool   // the result is the argument of a macro that the file does not define
}

// An action is the effects of some code, and the variables with which it counts.
type action struct {
	effects        []effect
	raises, lowers []string
}

type follower struct {
	*vocabulary
	library
	action
	depth int
	steps int // left to the whole file
}

const (
	mostEffects = 32
	deepest     = 40
	mostSteps   = 20_000_000
)

// follow finds what the code of an action does.
func (f *follower) follow(text string) action {
	f.action = action{}
	f.effects = f.block(f.expanded(statements(text)), []effect{{}})
	if f.steps < 0 {
		f.effects = []effect{{result: result{kind: unknown}}}
	}
	return f.action
}

func (f *follower) expanded(c code) code {
	if f.steps < 0 {
		return nil
	}
	c = f.expand(c, func(name string) bool {
		_, isToken := f.named(name)
		return isToken || name == "yyterminate"
	})
	f.steps -= len(c)
	return c
}

// union joins lists of effects. Of two that are equal it keeps the later.
func union(lists ...[]effect) (all []effect) {
	for _, e := range slices.Concat(lists...) {
		all = append(slices.DeleteFunc(all, func(other effect) bool { return other == e }), e)
	}
	return all[max(0, len(all)-mostEffects):]
}

func (f *follower) block(c code, effects []effect) []effect {
	for len(c) > 0 {
		effects, c = f.statement(c, effects)
	}
	return effects
}

// statement follows the first statement of c, and returns the rest.
func (f *follower) statement(c code, before []effect) (after []effect, rest code) {
	f.depth++
	defer func() { f.depth-- }()
	if f.depth > deepest || f.steps < 0 {
		return []effect{{result: result{kind: unknown}}}, nil
	}
	switch c.at(0) {
	case "{":
		inner, rest := c.bracket()
		f.steps -= len(inner)
		return f.block(inner, before), rest
	case "do", "try", "finally":
		return f.statement(c[1:], before)
	case "if":
		return f.choice(c, before)
	case "while", "for", "catch":
		header, body := c[1:].bracket()
		before = f.simple(header, before)
		after, rest = f.statement(body, before)
		return union(after, before), rest
	case "switch":
		return f.cases(c, before)
	}
	first, rest := c.cut(";")
	return f.simple(first, before), rest
}

// choice follows if, else if and else.
func (f *follower) choice(c code, before []effect) (after []effect, rest code) {
	for c.at(0) == "if" {
		test, body := c[1:].bracket()
		before = f.simple(test, before)
		taken, rest := f.statement(body, before)
		after = union(after, taken)
		if rest.at(0) != "else" {
			return union(after, before), rest
		}
		c = rest[1:]
	}
	taken, rest := f.statement(c, before)
	return union(after, taken), rest
}

// cases follows a switch, in which every case starts a way of its own.
func (f *follower) cases(c code, before []effect) (after []effect, rest code) {
	_, c = c[1:].bracket()
	body, rest := c.bracket()
	if !body.has("default") {
		after = before
	}
	var current []effect
	for len(body) > 0 {
		switch body[0] {
		case "case", "default":
			_, body = body.cut(":")
			current = union(current, before)
		case "break":
			body = body[1:]
			after = union(after, current)
			current = nil
		default:
			current, body = f.statement(body, current)
		}
	}
	return union(after, current), rest
}

// simple follows a statement that holds no other.
func (f *follower) simple(c code, before []effect) (after []effect) {
	f.count(c)
	for _, e := range before {
		f.steps -= len(c) + mostEffects
		switch {
		case e.isOver:
			after = append(after, e)
		case c.at(0) == "return":
			after = append(after, f.returning(c[1:], f.calling(c, e))...)
		default:
			after = append(after, f.doing(c, f.calling(c, e))...)
		}
	}
	return union(after)
}

// count records the variables that c raises or lowers.
func (f *follower) count(c code) {
	for i, word := range c {
		if !isName(word) {
			continue
		}
		signs := []string{c.at(i - 1), c.at(i + 1)}
		if c.at(i+1) == "=" && c.at(i+2) == word {
			signs = []string{c.at(i+3) + "="}
		}
		if slices.Contains(signs, "++") || slices.Contains(signs, "+=") {
			f.raises = append(f.raises, word)
		}
		if slices.Contains(signs, "--") || slices.Contains(signs, "-=") {
			f.lowers = append(f.lowers, word)
		}
	}
}

var (
	errorCall = lazy.MustCompile(`(?i)err(or|o|eur)?(_?(msg|message|at))?$|^error|fatal|abort|panic`)
	errorText = lazy.MustCompile(`(?i)^".*(\berr(o|eur)|fehler|illegal|invalid|unrecogni|not recogni|unknown|` +
		`unexpected|unterminated|unclosed|mysterious|bad char)`)
)

// calling adds what the tool's own functions in c do, and the signs of an error.
func (f *follower) calling(c code, e effect) effect {
	for i, word := range c {
		isCall := c.at(i+1) == "("
		argument := c.at(i + 1)
		if isCall {
			argument = c.at(i + 2)
		}
		switch {
		case word == "BEGIN" || word == "yybegin":
			e.change, e.to = origin.BeginCondition, conditionName(argument)
		case word == "yy_push_state":
			e.change, e.to = origin.PushCondition, conditionName(argument)
		case word == "yy_pop_state":
			e.change, e.to = origin.PopCondition, ""
		case word == "yymore":
			e.keeps = true
		case isCall && (word == "input" || word == "yyinput"):
			e.readsOn = true
		case word == "REJECT", isCall && slices.Contains([]string{"yyless", "unput", "yypushback"}, word):
			e.givesUp = word
		case isCall && errorCall.MatchString(word), errorText.MatchString(word), word == "throw":
			e.reports = true
		}
		if word == "yyterminate" || isCall && word == "exit" {
			e.isOver = true
			e.result = result{kind: endOfInput}
			e.reports = e.reports || word == "exit" && argument != "0" && argument != "EXIT_SUCCESS"
		}
	}
	e.isOver = e.isOver || c.at(0) == "throw"
	return e
}

// doing follows an assignment or a call.
func (f *follower) doing(c code, e effect) []effect {
	if target, value := c.cut("="); value != nil {
		if results := f.resultsOf(value); len(results) == 1 && f.inRules[results[0].name] {
			e.variable, e.held = target.at(len(target)-1), results[0]
		}
		return []effect{e}
	}
	if effects, ok := f.call(c, e); ok {
		for i := range effects { // the function has returned, and the action has not
			if !effects[i].reports {
				effects[i].isOver = false
				effects[i].result = e.result
			}
		}
		return effects
	}
	isMacro := c.at(1) == "(" && c[0] == strings.ToUpper(c[0]) && c[0] != "BEGIN"
	if r, isToken := f.named(c.at(2)); isMacro && isToken && !e.isOver {
		e.result = r
		e.guessed = true
	}
	return []effect{e}
}

// call follows c into a function, if c is just a call of one that the file defines.
func (f *follower) call(c code, e effect) (effects []effect, ok bool) {
	function, isDefined := f.functions[c.at(0)]
	if !isDefined || c.at(1) != "(" || e.isOver || f.depth > deepest/2 {
		return nil, false
	}
	arguments, _ := c[1:].bracket()
	delete(f.functions, c[0]) // so that a call of itself is not followed
	effects = f.block(f.expanded(function.apply(arguments.arguments())), []effect{e})
	f.functions[c[0]] = function
	return effects, true
}

func (f *follower) returning(expression code, e effect) (effects []effect) {
	if inner, after := expression.bracket(); inner != nil && len(after) == 0 {
		expression = inner
	}
	e.guessed = false
	results := f.resultsOf(expression)
	if len(results) == 0 || results[0].kind == firstCharacter {
		if effects, ok := f.call(expression, e); ok {
			return effects
		}
	}
	switch {
	case len(expression) == 1 && expression[0] == e.variable:
		results = []result{e.held}
	case len(results) == 0 && len(expression) > 0 && expression[0] == "yylex":
		results = []result{{kind: nothing}}
	case len(results) == 0:
		results = []result{{kind: unknown}}
	}
	e.isOver = true
	for _, r := range results {
		e.result = r
		effects = append(effects, e)
	}
	return effects
}
