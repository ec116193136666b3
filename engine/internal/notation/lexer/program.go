package lexer

// Thompson's construction, with two additions. The two ways out of a fork have an order,
// which a lazy loop needs. And a fragment is called, not copied, so it may call itself.

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/notation/chars"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
	"github.com/llstep/llstep/engine/limit"
)

type operation uint8

const (
	finish    operation = iota // the end of a rule or a fragment
	read                       // a character of the set
	fork                       // to next, and then to other
	lazyFork                   // the same, in a lazy loop
	call                       // the fragment numbered other
	lineStart                  // ^
)

// The anchors at the end are read like characters, which no text has.
const (
	lineEnd rune = -1 - iota
	textEnd
)

// An address is the index of an instruction. The one at 0 is finish.
type address int32

type instruction struct {
	operation   operation
	next, other address
	set         chars.Set
}

type program struct {
	instructions []instruction
	rules        []address
	fragments    []address
	numbers      map[string]int  // of the fragments
	contexts     map[int]context // by rule
}

// A context has the two parts of a rule with trailing context, each on its own.
type context struct{ head, tail address }

const mostInstructions = 1 << 20

func compile(l *origin.Lexer) (*program, error) {
	p := &program{instructions: []instruction{{operation: finish}}, numbers: map[string]int{}, contexts: map[int]context{}}
	for i, fragment := range l.Fragments {
		p.numbers[fragment.Name] = i
	}
	for _, fragment := range l.Fragments {
		start, err := p.addPattern(fragment.Pattern)
		if err != nil {
			return nil, err
		}
		p.fragments = append(p.fragments, start)
	}
	for _, rule := range l.Rules {
		start, err := p.addRule(rule)
		if err != nil {
			return nil, err
		}
		p.rules = append(p.rules, start)
	}
	return p, nil
}

func (p *program) addRule(rule origin.LexerRule) (address, error) {
	head, err := p.addPattern(rule.Pattern)
	if err != nil || rule.Before == "" {
		return head, err
	}
	tail, err := p.addPattern(rule.Before)
	if err != nil {
		return 0, err
	}
	p.contexts[len(p.rules)] = context{head, tail}
	return p.addPattern("(?:" + rule.Pattern + ")(?:" + rule.Before + ")")
}

// pieces matches the use of a fragment, and the parts of a pattern in which braces are no such use.
var pieces = lazy.MustCompile(`(?s)\\Q.*?(?:\\E|$)|\\[pPx]\{[^}]*\}|\\.|` +
	`\[\^?\]?(?:\[:\^?[a-z]+:\]|\\.|[^\]])*\]|\{[\pL_][\pL\p{Nd}_]*\}`)

// Uses lists the names that a pattern has in braces.
func Uses(pattern string) []string {
	var names []string
	for _, piece := range pieces.FindAllString(pattern, -1) {
		if piece[0] == '{' {
			names = append(names, strings.Trim(piece, "{}"))
		}
	}
	return names
}

// callPrefix starts the name of an empty group, which carries a call through Go's parser.
const callPrefix = "fragment_number_"

func (p *program) addPattern(pattern string) (address, error) {
	withGroups := pieces.ReplaceAllStringFunc(pattern, func(piece string) string {
		if n, ok := p.numbers[strings.Trim(piece, "{}")]; ok && piece[0] == '{' {
			return "(?P<" + callPrefix + strconv.Itoa(n) + ">)"
		}
		return piece
	})
	re, err := syntax.Parse(withGroups, syntax.Perl&^syntax.OneLine)
	if err != nil {
		return 0, fmt.Errorf("the pattern /%s/ is no regular expression", source.Clip(pattern))
	}
	start := p.add(re.Simplify(), 0)
	if len(p.instructions) > mostInstructions {
		return 0, &limit.Error{What: "the size of the patterns", Advice: "use fewer patterns, or smaller counts in { }"}
	}
	return start, nil
}

func (p *program) emit(in instruction) address {
	p.instructions = append(p.instructions, in)
	return address(len(p.instructions) - 1)
}

func (p *program) emitRead(set chars.Set, next address) address {
	return p.emit(instruction{operation: read, set: set, next: next})
}

// add makes the instructions that match re and go on to next, and returns the first.
func (p *program) add(re *syntax.Regexp, next address) address {
	if len(p.instructions) > mostInstructions {
		return next
	}
	switch re.Op {
	case syntax.OpLiteral:
		for _, c := range slices.Backward(re.Rune) {
			next = p.emitRead(casesOf(c, re.Flags), next)
		}
	case syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL, syntax.OpNoMatch,
		syntax.OpEndLine, syntax.OpEndText:
		return p.emitRead(setOf(re), next)
	case syntax.OpBeginLine, syntax.OpBeginText:
		return p.emit(instruction{operation: lineStart, next: next})
	case syntax.OpConcat:
		for _, part := range slices.Backward(re.Sub) {
			next = p.add(part, next)
		}
	case syntax.OpAlternate:
		last := len(re.Sub) - 1
		start := p.add(re.Sub[last], next)
		for _, alternative := range slices.Backward(re.Sub[:last]) {
			start = p.emit(instruction{operation: fork, next: p.add(alternative, next), other: start})
		}
		return start
	case syntax.OpQuest:
		return p.emit(decision(re, p.add(re.Sub[0], next), next))
	case syntax.OpStar, syntax.OpPlus:
		loop := p.emit(instruction{})
		body := p.add(re.Sub[0], loop)
		p.instructions[loop] = decision(re, body, next)
		if re.Op == syntax.OpPlus {
			return body
		}
		return loop
	case syntax.OpCapture:
		digits, isCall := strings.CutPrefix(re.Name, callPrefix)
		if n, err := strconv.Atoi(digits); isCall && err == nil && n < len(p.numbers) {
			return p.emit(instruction{operation: call, next: next, other: address(n)})
		}
		return p.add(re.Sub[0], next)
	}
	return next
}

// decision is the fork of a loop or an option. A lazy one tries to leave first.
func decision(re *syntax.Regexp, enter, leave address) instruction {
	if re.Flags&syntax.NonGreedy != 0 {
		return instruction{operation: lazyFork, next: leave, other: enter}
	}
	return instruction{operation: fork, next: enter, other: leave}
}

func casesOf(c rune, flags syntax.Flags) chars.Set {
	set := chars.One(c)
	if flags&syntax.FoldCase != 0 {
		for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
			set = set.Union(chars.One(other))
		}
	}
	return set
}

func setOf(re *syntax.Regexp) chars.Set {
	switch re.Op {
	case syntax.OpAnyChar:
		return chars.Any()
	case syntax.OpAnyCharNotNL:
		return chars.One('\n').Not()
	case syntax.OpEndLine:
		return chars.Set{{Lo: textEnd, Hi: lineEnd}}
	case syntax.OpEndText:
		return chars.One(textEnd)
	}
	var set chars.Set
	for pair := range slices.Chunk(re.Rune, 2) {
		set = append(set, chars.Range{Lo: pair[0], Hi: pair[1]})
	}
	return set
}
