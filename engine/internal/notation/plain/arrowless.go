package plain

// A file that is meant for a program often has no arrows: each line is a head and its
// right side, perhaps as a row of CSV, and perhaps under a header that counts and lists the symbols.

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/internal/lazy"
)

var (
	csvRow       = lazy.MustCompile(`^(?:\d+[,;])?("[^"]+"|<[^<>]+>|[\pL_][\pL\pN_' -]*)([,;])`)
	csvCell      = lazy.MustCompile(`"(?:[^"\n]|"")*"|[,;]`)
	csvSeparator = lazy.MustCompile(`\Asep=[,;]\n`) // a spreadsheet's first line
)

// undoCSV puts spaces for the separators of a file in which every line starts with a name, perhaps
// after a number, and then has a comma, or every line a semicolon. A title may stand alone in the first row.
func (r *reader) undoCSV() {
	separator := ""
	for line := range strings.Lines(r.File.Text) {
		isEmpty := strings.Trim(line, ",; \t\n") == "" || hasAnyPrefix(line, "#", "```")
		if isEmpty || separator == "" && csvSeparator.MatchString(line) {
			continue
		}
		row := csvRow.FindStringSubmatch(line)
		if row == nil || separator != "" && row[2] != separator {
			return
		}
		isTitle := inName(first(row[1])) && !isName(strings.TrimSpace(row[1]))
		if isTitle && (separator != "" || strings.Trim(line[len(row[0]):], ",; \n") != "") {
			return
		}
		arrowIsCell := arrowSize(line[len(row[0]):], rightward) > 0
		if !arrowIsCell && arrowOf(span{0, line}) == rightward {
			return
		}
		separator = row[2]
	}
	if separator == "" {
		return
	}
	r.replaceAll(csvSeparator, always("\n"))
	r.replaceAll(csvCell, func(match []string) string {
		if match[0] == separator {
			return " "
		}
		return match[0]
	})
}

// readsWithoutArrows reports whether the lines are rules with no arrows, and if so sets their header aside.
func (r *reader) readsWithoutArrows() bool {
	const mostLines, longestHeader = 1000, 6
	if len(r.lines) > mostLines {
		return false
	}
	for size := min(longestHeader, len(r.lines)); size >= 0; size-- {
		header, rules := r.lines[:size], r.lines[size:]
		if heads, ok := headsOfRows(rules); ok && isHeader(header, rules, heads) {
			r.header = header
			r.lines = rules
			for _, l := range header {
				r.listTerminals(l.text)
			}
			return true
		}
	}
	return false
}

// headsOfRows returns the first words of the lines, if they come back on the
// right, as nonterminals do and the words of prose do not.
func headsOfRows(lines []line) (heads map[string]bool, ok bool) {
	const longest = 1000
	heads = map[string]bool{}
	var rights strings.Builder
	for _, l := range lines {
		o, ok := readOpening(l.span, noArrow)
		if !ok || len(l.text) > longest || !startsName(o.head.text) {
			return nil, false
		}
		heads[o.head.text] = true
		rights.WriteString(" " + o.body.text)
	}
	used := 0
	for head := range heads {
		if strings.Contains(rights.String(), head) {
			used++
		}
	}
	return heads, len(lines) > 1 && used > 0 && used >= len(heads)-1
}

// isHeader reports whether each line is a count, a title, a list with a caption, or a list of all the
// nonterminals or of some terminals. Since a list could as well be a rule, it needs another kind of line beside it.
func isHeader(header, rules []line, heads map[string]bool) bool {
	occurs := map[string]bool{}
	for _, l := range rules {
		for w := range strings.FieldsSeq(l.text) {
			occurs[w] = true
		}
	}
	isTerminal := func(w string) bool {
		isCompactLetter := isOneRune(w) && !isShortHead(w) && isNumber(header[0].text)
		return !heads[w] && (occurs[w] || isCompactLetter)
	}
	terminalLists := 0
	for _, l := range header {
		words := strings.Fields(l.text)
		every := func(test func(string) bool) bool {
			return !slices.ContainsFunc(words, func(w string) bool { return !test(w) })
		}
		name := caption(words[0])
		hasCaption := oneOf(name, " terminals nonterminals nonterminal variables ") ||
			name == "start" && len(words) == 2 && len(header) > 1
		isTitle := len(words[0]) > 2 && every(func(w string) bool { return !occurs[w] && all(w, inName) })
		switch {
		case len(words) == 1, isTitle, every(isNumber), hasCaption && !occurs[words[0]]:
		case every(isTerminal):
			terminalLists++
		case len(header) == 1, len(words) != len(heads), !every(func(w string) bool { return heads[w] }):
			return false
		}
	}
	return len(header) == 0 || terminalLists < len(header)
}

func isNumber(s string) bool { return all(s, isDigit) }
