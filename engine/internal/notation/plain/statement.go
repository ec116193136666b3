package plain

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

// A statement is a head and its right side, which has a part on each line.
type statement struct {
	opening
	parts    []part
	afterGap bool   // a blank line or a stray stands above it
	name     word   // the head
	words    []word // of all parts
}

type part struct {
	span
	opens bool // begins an alternative, though not with a bar
}

func (s *statement) tail() *span { return &s.parts[len(s.parts)-1].span }

// A block is a line that opens a statement and the lines up to the next such line.
type block struct {
	opening
	line
	rest []line
}

func (r *reader) findStatements() {
	above, blocks := r.findBlocks()
	if blocks == nil {
		r.noRules = true
		r.failNoRule()
		return
	}
	r.terminated = r.allEndWith(blocks, ";") || r.allEndWith(blocks, ".")
	strays := make([][]line, len(blocks))
	r.statements = make([]statement, len(blocks))
	for i, b := range blocks {
		r.statements[i], strays[i] = r.joinLines(b, blocks[0].head.text)
	}
	for i := 1; i < len(blocks); i++ {
		r.statements[i].afterGap = r.statements[i].afterGap || strays[i-1] != nil
	}
	r.dropTerminators()
	r.skipStrays(slices.Concat(r.header, above), strays)
}

// findBlocks also returns the lines above the first block.
func (r *reader) findBlocks() (above []line, blocks []block) {
	for i := 0; i < len(r.lines) && draft.RulesFit(r.File, len(blocks), r.lines[i].at); i++ {
		o, size := r.openingAt(i)
		if size == 0 {
			o, size = r.openingWithSlip(i)
		}
		final := len(blocks) - 1
		switch {
		case blocks == nil && (size == 0 || r.isHeading(o)):
			above = append(above, r.lines[i])
		case size == 0 || blocks != nil && blocks[final].absorbs(r.lines[i], o):
			blocks[final].rest = append(blocks[final].rest, r.lines[i])
		default:
			blocks = append(blocks, block{opening: o, line: r.lines[i]})
			i += size - 1
		}
	}
	return above, blocks
}

// absorbs recognizes a line that only seems to open a statement: a number and the arrow again, or
// an alternative such as label : statement, indented under a lone head.
func (b block) absorbs(l line, o opening) bool {
	repeatsArrow := b.number >= 0 && o.number < 0 && all(strings.Trim(o.head.text, "()."), isDigit)
	underLoneHead := b.arrow.text == ":" && b.body.text == "" && l.indent > b.indent && !l.afterGap
	return repeatsArrow || underLoneHead && o.body.text != ""
}

// openingAt reads the opening that starts on line i, and says how many lines it has.
func (r *reader) openingAt(i int) (o opening, lines int) {
	l := r.lines[i]
	o, ok := readOpening(l.span, r.arrow)
	if ok && isName(o.head.text) {
		return o, 1
	}
	if !ok && i+1 < len(r.lines) && isName(l.text) && startsName(l.text) && r.arrow != noArrow {
		o, ok = readUnnumbered(r.lines[i+1].span, r.arrow)
		if ok && o.head.text == "" {
			o.head = l.span
			return o, 2
		}
	}
	return o, 0
}

// openingWithSlip reads line i if it is plainly a rule, though its arrow is not the file's:
// T := x among rules with ::=, or <t> = x.
func (r *reader) openingWithSlip(i int) (o opening, lines int) {
	l := r.lines[i]
	if r.arrow != rightward || l.indent > 0 || i > 0 && expectsSymbol(r.lines[i-1].text) {
		return o, 0
	}
	f := arrowOf(l.span)
	lacksSign := r.isBNF && (f == "::" || f == ":=")
	_, brackets := angleAt(l.text)
	if !lacksSign && (brackets == 0 || f != "=" && f != ":") || strings.HasSuffix(l.text, string(f)) {
		return o, 0
	}
	r.File.NoteOnce(l.at, "%s is read as the arrow; indent the line if it goes on from the one before", f)
	o, _ = readOpening(l.span, f)
	return o, 1
}

// continuation reads a line that starts with a bar or an arrow, perhaps after a number.
func (r *reader) continuation(l span, numbered bool) (part, bool) {
	if _, size := numberLabel(l.text); numbered && size > 0 {
		l = l.from(size).trim()
	}
	if size := arrowSize(l.text, r.arrow); size > 0 {
		return part{l.from(size).trim(), true}, true
	}
	return part{span: l}, startsWithBar(l.text)
}

func startsWithBar(s string) bool { return strings.HasPrefix(s, "|") && !strings.HasPrefix(s, "|| ") }

// joinLines joins to an opening the lines that go on with it, and returns the others.
func (r *reader) joinLines(b block, firstHead string) (s statement, left []line) {
	s = statement{opening: b.opening, parts: []part{{span: b.body}}, afterGap: b.afterGap}
	// Under a lone head, and with no bars, each line is an alternative.
	stacked := b.body.text == "" && !r.terminated && len(b.rest) > 1 && !slices.ContainsFunc(b.rest, hasOuterBar)
	for i, l := range b.rest {
		p, ok := r.continuation(l.span, b.number >= 0)
		namesStart := l.text == firstHead && l.indent <= b.indent && !r.terminated
		if !ok && (namesStart || !r.continues(&s, l, l.indent > b.indent)) {
			return s, b.rest[i:]
		}
		if !ok {
			p = part{l.span, stacked && i > 0}
			r.noteContinuation(&s, l, stacked, l.indent > b.indent)
		}
		if tail := s.tail(); strings.HasSuffix(tail.text, ` \`) && r.Notation != Spaced {
			r.suggestQuotes(`\`)
			r.File.NoteOnce(tail.at, `the final \ is read as joining two lines; quote it if it is a terminal`)
			*tail = tail.to(len(tail.text) - 1).trim()
		}
		s.parts = append(s.parts, p)
	}
	return s, nil
}

func hasOuterBar(l line) bool { return l.text[0] == '|' || l.text[len(l.text)-1] == '|' }

var bracketedName = lazy.MustCompile(`<\pL[^<>]*>`)

// continues reports whether a line with no bar and no arrow belongs to the statement before it.
func (r *reader) continues(s *statement, l line, indented bool) bool {
	tail := s.tail().text
	if _, size := findArrow(l.text, r.arrow); size > 0 && !indented || l.afterFence {
		return false
	}
	if r.terminated {
		return !endsWith(tail, ";") && !endsWith(tail, ".")
	}
	if l.text == "}" {
		return indented
	}
	// BNF pays no heed to lines, and prose has no quoted terminals or names in brackets.
	hasSymbols := strings.IndexByte(l.text, quoteStart) >= 0 || bracketedName.MatchString(l.text)
	freeForm := hasSymbols && arrowOf(l.span) == ""
	return !l.afterGap && (indented || last(tail) == '|' || freeForm || l.text == ";")
}

func (r *reader) noteContinuation(s *statement, l line, stacked, indented bool) {
	tail := s.tail().text
	clearlyGoesOn := r.terminated || indented && (tail == "" || last(tail) == '|') || l.text == ";"
	if stacked && strings.Contains(l.text, "|") {
		r.File.NoteOnce(l.at, "this | is read as parting alternatives; quote it if it is a terminal")
	}
	if stacked {
		r.File.NoteOnce(l.at, "each line under a head is read as one alternative; join the lines that are one")
	} else if !clearlyGoesOn {
		r.File.NoteOnce(l.at, "%s is read as going on from the line before; "+
			"start it with | if it is an alternative, or with # to skip it", source.Clip(r.written(l.span)))
	}
}

func (r *reader) failNoRule() {
	for _, l := range r.lines {
		r.failLeftSide(l)
	}
	if r.File.Failed() {
		return
	}
	const advice = "write a rule such as S -> a S b | ε"
	switch {
	case strings.TrimSpace(r.File.Text) == "":
		r.File.Fail(0, "the file is empty, so it has no rule", advice)
	case len(r.lines) == 0:
		r.File.Fail(0, "the file has no rule, only comments and directives", advice)
	default:
		r.File.Fail(r.lines[0].at, "the file has no rule: no line has a name and then an arrow", advice)
	}
}
