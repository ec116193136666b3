package plain

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/limit"
)

// In the mask these cover the first and the other bytes of a quotation or a
// pattern. Neither occurs in UTF-8.
const (
	quoteStart = 0xFF
	quoteFill  = 0xFE
)

// coveredSize measures the quotation at the start of a piece of the mask.
func coveredSize(s string) int {
	if s == "" || s[0] != quoteStart {
		return 0
	}
	size := 1
	for size < len(s) && s[size] == quoteFill {
		size++
	}
	return size
}

// A line is a line of the mask that is not blank, trimmed.
type line struct {
	span
	indent     int32
	afterGap   bool // a blank line stands between it and the line before
	afterFence bool // so does a fence of Markdown
}

type masker struct {
	*reader
	mask       []byte
	commentEnd int            // of a comment that began on an earlier line
	lastCloser map[string]int // spares the search for an end that never comes
	hashRules  bool           // every rule starts with #
}

func (r *reader) findLines() {
	text := r.File.Text
	m := &masker{reader: r, mask: []byte(text), hashRules: hashStartsRules(text)}
	m.lastCloser = map[string]int{"*/": strings.LastIndex(text, "*/"), "*)": strings.LastIndex(text, "*)")}
	at := 0
	for written := range strings.SplitSeq(text, "\n") {
		m.maskLine(span{at, written})
		at += len(written) + 1
	}
	r.collectLines(string(m.mask))
}

// collectLines keeps the lines of the mask that are not blank.
func (r *reader) collectLines(mask string) {
	at := 0
	var next line
	for masked := range strings.SplitSeq(mask, "\n") {
		untrimmed := span{at, masked}
		at += len(masked) + 1
		p := untrimmed.trim()
		if p.text == "" {
			// A line that only holds a comment is no gap.
			written := strings.TrimSpace(r.written(untrimmed))
			next.afterGap = next.afterGap || written == ""
			next.afterFence = next.afterFence || strings.HasPrefix(written, "```")
			continue
		}
		if len(r.lines) == draft.MaxLength {
			r.File.Exceed(p.at, &limit.Error{
				What:   fmt.Sprintf("lines in a grammar (%d)", draft.MaxLength),
				Advice: "check that this file is the grammar",
			})
			return
		}
		next.span = p
		next.indent = indentOf(masked)
		r.lines = append(r.lines, next)
		next = line{}
	}
}

func indentOf(line string) (cells int32) {
	const tabCells = 4
	indent := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
	return int32(len(indent) + (tabCells-1)*strings.Count(indent, "\t"))
}

// hashStartsRules reports whether every rule follows a # and nothing else does, Markdown's titles apart.
// Then the sign cannot be meant to start a comment.
func hashStartsRules(text string) bool {
	const enough = 1 << 16
	rules, others := 0, 0
	for line := range strings.Lines(text[:min(len(text), enough)]) {
		line = strings.TrimSpace(line)
		switch {
		case hashBeforeRule(line):
			rules++
		case line == "", hasAnyPrefix(line, "##", "|"):
		case strings.HasPrefix(line, "#"), arrowOf(span{0, line}) != "":
			return false
		default:
			others++
		}
	}
	// Beside as many other lines, which may be rules without arrows, # starts a comment.
	return rules > 1 && others < rules
}

// hashBeforeRule recognizes # and then a rule. After several, as in a heading of Markdown, it needs a true arrow.
func hashBeforeRule(line string) bool {
	rest := strings.TrimLeft(line, "#")
	if rest == line {
		return false
	}
	arrow := arrowOf(span{0, rest}.trim())
	return arrow == rightward || arrow != "" && len(line)-len(rest) == 1
}

func (m *masker) fill(from, to int, c byte) {
	for i := from; i < to; i++ {
		if m.mask[i] != '\n' {
			m.mask[i] = c
		}
	}
}

func (m *masker) maskLine(p span) {
	p = p.from(min(max(m.commentEnd-p.at, 0), len(p.text))).trim()
	word := p.text[:fieldSize(p.text)]
	switch {
	case m.hashRules && hashBeforeRule(p.text):
		m.File.NoteOnce(p.at, "every rule starts with #, so # is not read as a comment")
		rule := p.from(runSize(p.text, func(c rune) bool { return c == '#' }))
		m.fill(p.at, rule.at, ' ')
		m.maskWithin(rule, false)
	case hasAnyPrefix(p.text, "#", "//", "```", "%%", ";;") || word == "%" || word == "--" || isOrnament(p.text):
		m.fill(p.at, p.end(), ' ')
	case word == "%input":
		m.fill(p.at+len(word), p.end(), quoteFill)
	default:
		m.maskWithin(p, oneOf(word, " %token %skip %lex %fragment "))
	}
}

// isOrnament recognizes a ruled line such as -----.
func isOrnament(line string) bool {
	isStroke := func(c rune) bool { return strings.ContainsRune("-=_*~─━═—", c) }
	return line == "---" || len(line) > 3 && all(line, isStroke)
}

// maskWithin masks the comments and quotations in a line, and its patterns if it may have some.
func (m *masker) maskWithin(p span, patterns bool) {
	quotationEnd := -1
	quotesInPairs := hasOnlyPairs(p.text)
	for i := 0; i < len(p.text); i++ {
		size := 0 // of a quotation or a pattern at i
		startsWord := i == 0 || isBlank(p.text[i-1])
		switch c := p.text[i]; {
		case c == '/' && patterns && startsWord:
			size = patternSize(p.text[i:])
			patterns = size > 0 || hasAnyPrefix(p.text[i:], "/ ", "// ") // else no slash further on ends one
			if size == 0 {
				i += m.comment(p, i)
			}
		case (c == '/' || c == '(') && (startsWord || i == quotationEnd || p.text[i-1] == ';'):
			i += m.comment(p, i)
		case c == '\'' || c == '"' || c == '`':
			size = quotationSize(p.text, i, i == quotationEnd)
			if size == 0 && c == '"' && startsWord && quotesInPairs {
				size = spacedQuotationSize(p.text[i:])
			}
		}
		if size == 0 {
			continue
		}
		quotation := p.from(i).to(size)
		inner := quotation.to(size - 1).from(1)
		if size > len("`S:a`") && p.text[i] == '`' && (arrowOf(inner) != "" || hasInnerArrow(inner.text)) {
			// Markdown's backticks stand round a whole rule.
			m.mask[quotation.at] = ' '
			m.mask[quotation.end()-1] = ' '
			m.maskWithin(inner, false)
		} else {
			m.fill(quotation.at, quotation.end(), quoteFill)
			m.mask[quotation.at] = quoteStart
			quotationEnd = i + size
		}
		i += size - 1
	}
}

// comment blanks a /* */ or (* *) at p.text[i], and returns how many more bytes it has.
func (m *masker) comment(p span, i int) int {
	at := p.at + i
	closer := "*/"
	standsApart := i == 0 || i+2 >= len(p.text) || isBlank(p.text[i+2])
	if strings.HasPrefix(p.text[i:], "(*") && (standsApart || m.Fallback == EBNF) {
		closer = "*)"
	} else if !strings.HasPrefix(p.text[i:], "/*") {
		return 0
	}
	if m.lastCloser[closer] < at+2 {
		if i == 0 {
			m.File.Fail(at, "this comment never ends", "close it with "+closer)
		}
		return 0
	}
	content, _, _ := strings.Cut(m.File.Text[at+2:], closer)
	m.commentEnd = at + len(content) + len("/**/")
	m.fill(at, m.commentEnd, ' ')
	before := strings.TrimRight(p.text[:i], " \t")
	startsAlternative := i > 0 && strings.ContainsRune("|>→=", last(before))
	if startsAlternative && !saysEmpty(content) {
		m.File.NoteOnce(at, "%s is read as a comment; quote its two ends if they are terminals",
			source.Clip(m.File.Text[at:m.commentEnd]))
	}
	return len(content) + len("/**/") - 1
}

func saysEmpty(comment string) bool {
	words := strings.FieldsFunc(comment, func(c rune) bool { return !unicode.IsLetter(c) })
	return slices.ContainsFunc(words, func(word string) bool {
		return alwaysEpsilon(word) || oneOf(strings.ToLower(word), " empty nothing null none ")
	})
}
