package plain

// A stray is a line that neither opens a statement nor goes on with one: a title, prose, code,
// a list of symbols or a broken rule. One that could be a rule is an error. The others are skipped.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/llstep/llstep/engine/internal/notation/source"
)

// A vocabulary is what the lines that are plainly rules have in them.
type vocabulary struct {
	heads, names map[string]bool
}

// vocabulary is gathered only for a file that has a doubtful line.
func (r *reader) vocabulary() *vocabulary {
	if r.known != nil {
		return r.known
	}
	r.known = &vocabulary{heads: map[string]bool{}, names: map[string]bool{}}
	for _, l := range r.lines {
		o, ok := readOpening(l.span, r.arrow)
		isRule := ok && isName(o.head.text) || l.text[0] == '|' && !isTableRow(l)
		if !isRule {
			continue
		}
		r.known.heads[o.head.text] = true
		for name := range names(l.text) {
			r.known.names[name] = true
		}
	}
	return r.known
}

// skipStrays takes the strays above the first statement, and those that follow each.
func (r *reader) skipStrays(above []line, following [][]line) {
	var among []line
	for _, lines := range following[:len(following)-1] {
		inRemark, pastFence := false, false
		for _, l := range lines {
			pastFence = pastFence || l.afterFence
			inRemark = pastFence || (inRemark || mayStartRemark(l)) && r.isRemark(l)
			if inRemark {
				among = append(among, l)
			} else if !r.File.Stopped() {
				r.failStray(l)
			}
		}
	}
	below := following[len(following)-1]
	r.skip(above, "above")
	r.skip(among, "among")
	r.skip(below, "below")
	r.outerLines = slices.Concat(above, below)
}

// mayStartRemark reports whether something sets a line apart, so that it is not the wrapped end of a rule.
func mayStartRemark(l line) bool {
	_, label := numberLabel(l.text)
	isCaption := strings.ContainsRune(":：", last(l.text)) || arrowOf(l.span) != ""
	return l.afterGap || label > 0 || isCaption || hasAnyPrefix(l.text, "--", "==", "**", "!")
}

// isRemark recognizes a line that cannot be a rule or a part of one: most of its words are no
// symbols of the rules, and unless it is a whole sentence, neither is the first.
func (r *reader) isRemark(l line) bool {
	const sentence = 5 // words
	if name, isCaption := strings.CutSuffix(l.text, ":"); isCaption && isName(name) && !r.vocabulary().heads[name] {
		return true // the lines under it are judged on their own
	}
	if f := arrowOf(l.span); f != "" {
		if o, _ := readOpening(l.span, f); r.statements[0].head.text[0] == '<' && o.head.text[0] != '<' {
			return true // it defines a token, since a nonterminal has brackets
		}
	}
	if strings.Contains(l.text, "|") && !isTableRow(l) {
		return false
	}
	known := r.vocabulary().names
	words, foreign, prose := countWords(l.text, known)
	if !hasLetter(l.text) {
		return strings.IndexByte(l.text, quoteStart) < 0 && !isEllipsis(l.text)
	}
	opening := strings.TrimLeftFunc(l.text, func(c rune) bool { return !unicode.IsLetter(c) })
	firstIsForeign := !known[opening[:runSize(opening, inName)]]
	return 2*foreign > words && (prose > 0 && firstIsForeign || prose >= sentence || !startsName(l.text))
}

func isTableRow(l line) bool { return len(l.text) > 1 && l.text[0] == '|' && last(l.text) == '|' }

// skip notes lines that are no rules. A line with an arrow or a leading bar is an error wherever it stands.
func (r *reader) skip(lines []line, where string) {
	for i, l := range lines {
		isAlternative := l.text[0] == '|' && !isTableRow(l)
		switch {
		case !isAlternative:
			r.failLeftSide(l)
		case i > 0 && lines[i-1].text[0] == '|': // which has had its error
		case i > 0 && arrowOf(lines[i-1].span) != "":
			r.failStray(lines[i-1])
		default:
			r.File.Fail(l.at, "this alternative follows no rule", "put it straight under the rule that it belongs to")
		}
	}
	if len(lines) == 0 {
		return
	}
	text := inQuotes(r.written(lines[0].span))
	if len(lines) == 1 {
		r.File.NoteAt(lines[0].at, "%s %s the rules is skipped; start a remark with #", text, where)
		return
	}
	r.File.Note("lines %d to %d: the text %s the rules is skipped, from %s on; start a remark with #",
		r.File.Line(lines[0].at), r.File.Line(lines[len(lines)-1].at), where, text)
}

func inQuotes(text string) string { return `"` + source.Clip(text) + `"` }

func (r *reader) failStray(l line) {
	arrow := r.statements[0].arrow.text
	at, size := findArrow(l.text, r.arrow)
	other := arrowOf(l.span)
	switch {
	case r.failLeftSide(l):
	case l.text[0] == '|' && r.File.Failed(): // it follows a line that has its own error
	case size > 0 && at > 0 && l.text[0] != '|':
		r.failSeveralHeads(l.at, r.written(l.to(at).trim()))
	case other != "" && !strings.HasSuffix(l.text, ":"):
		o, _ := readOpening(l.span, other)
		r.File.Fail(o.arrow.at, "this line has "+o.arrow.text+" where the other rules have "+arrow,
			"use one kind of arrow, or start a remark with #")
	default:
		r.File.Fail(l.at, "this line stands among the rules but is no rule",
			"put "+arrow+" after its head, or start it with | if it is an alternative, or with # if it is a remark")
	}
}

// failLeftSide reports a line that has the file's arrow but not one name before it. A left side
// of many words, or with the punctuation of a sentence, that does not start with a nonterminal is prose, or a list of terminals.
func (r *reader) failLeftSide(l line) bool {
	const mostSymbols = 3
	o, ok := readOpening(l.span, r.arrow)
	left := strings.Fields(o.head.text)
	isProse := len(left) > mostSymbols || len(left) > 1 && strings.Contains(o.head.text, "., ")
	switch {
	case !ok || isName(o.head.text), isProse && !r.vocabulary().heads[left[0]]:
		return false
	case o.head.text == "":
		r.File.Fail(l.at, "this arrow has no head before it", "write the nonterminal that the rule is for")
	default:
		r.failSeveralHeads(o.head.at, r.written(o.head))
	}
	return true
}

func (r *reader) failSeveralHeads(at int, left string) {
	r.File.Fail(at, "the left side "+source.Clip(left)+" is several symbols, so this is no context-free rule",
		"keep one nonterminal on the left; write a name with spaces as <stmt list>, and start a remark with #")
}
