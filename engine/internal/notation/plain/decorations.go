package plain

// Braces, numbers and actions that stand round the rules are not part of them.

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

func (r *reader) dropDecorations() {
	r.dropArrowTips()
	r.dropSetBrace()
	r.dropActions()
	r.dropEpsilonRemarks()
	r.dropProbabilities()
	r.dropFinalNumbers()
	r.dropBodyBrackets()
	r.dropLeadingBars()
	for _, s := range r.statements {
		if s.label.text != "" {
			r.File.NoteOnce(s.label.at, "%s before the rule is skipped", inQuotes(r.written(s.label)))
		}
	}
}

// dropArrowTips lengthens the arrow by the signs that touch it in every rule, as in ->>, =:: and :-.
func (r *reader) dropArrowTips() {
	isTip := func(c rune) bool { return strings.ContainsRune("=>:", c) || c == '-' && r.arrow != rightward }
	tip := r.statements[0].body.text
	tip = tip[:runSize(tip, isTip)]
	for _, s := range r.statements {
		for tip != "" && (s.body.at != s.arrow.end() || !strings.HasPrefix(s.parts[0].text, tip)) {
			tip = tip[:len(tip)-1]
		}
	}
	if tip == "" || len(r.statements) < 2 || r.Notation != "" {
		return
	}
	r.File.Note("%s follows every arrow and is read as a part of it; put a space before a terminal", source.Clip(tip))
	for _, s := range r.statements {
		s.parts[0].span = s.parts[0].from(len(tip)).trim()
	}
}

// dropSetBrace cuts the last rule at the brace that closes P = { … }.
func (r *reader) dropSetBrace() {
	opens := func(l line) bool { return l.at < r.statements[0].head.at && strings.HasSuffix(l.text, "{") }
	if !strings.HasSuffix(r.statements[0].label.text, "{") && !slices.ContainsFunc(r.outerLines, opens) {
		return
	}
	tail := r.statements[len(r.statements)-1].tail()
	depth := 0
	for i := range len(tail.text) {
		switch tail.text[i] {
		case '{':
			depth++
		case '}':
			depth--
		}
		if depth < 0 {
			r.File.NoteAt(tail.at, "the last } is read as closing the set of rules; quote it if it is a terminal")
			*tail = tail.to(i).trim()
			return
		}
	}
}

var braces = lazy.MustCompile(`\{:.*?:\}|\{%.*?%\}|\{[^{}]*\}`)

// dropActions blanks the braces that hold code.
func (r *reader) dropActions() {
	const longestLine = 2000
	for _, s := range r.statements {
		for i, p := range s.parts {
			if r.Notation == Spaced || len(p.text) > longestLine || !strings.Contains(p.text, "{") {
				continue
			}
			s.parts[i].span = p.blank(braces, func(text string) bool {
				if !r.isAction(text[1:len(text)-1], s.head.text, p.text) {
					return false
				}
				r.File.NoteOnce(p.at, "%s is read as an action and skipped; quote braces that are terminals",
					inQuotes(r.written(p.from(strings.Index(p.text, text)).to(len(text)))))
				return true
			})
		}
	}
}

// isAction recognizes code in the marks of a generator, or that assigns a value, uses an attribute,
// prints a string or, in rules laid out for yacc, makes a call.
func (r *reader) isAction(code, head, body string) bool {
	isMarked := len(code) > 3 && oneOf(code[:1], " : % ") && code[0] == code[len(code)-1] && hasLetter(code)
	code = strings.TrimSpace(code)
	prints := hasAnyPrefix(code, "print(\xFF", "emit(\xFF")
	callInYacc := r.arrow == ":" && r.terminated && strings.HasSuffix(code, ");")
	return isMarked || prints || callInYacc || assignsValue(code) || usesAttribute(code, head, body)
}

// assignsValue recognizes $$ = … and E.val := ….
func assignsValue(code string) bool {
	target, _, assigns := strings.Cut(code, "=")
	target = strings.Trim(target, " :")
	owner, field, _ := strings.Cut(target, ".")
	return assigns && (target == "$$" || isName(owner) && field != "" && all(field, inName))
}

var attribute = lazy.MustCompile(`([\pL_-]+)\d*'?\.\pL`)

// usesAttribute recognizes code such as put(id.name), where id is a symbol of the rule.
func usesAttribute(code, head, body string) bool {
	match := attribute.FindStringSubmatch(code)
	if match == nil || !strings.ContainsAny(code, "(=") {
		return false
	}
	return strings.Contains(head, match[1]) || strings.Count(body, match[1]) > strings.Count(code, match[1])
}

var probability = lazy.MustCompile(` \[[01]?\.\d+\]| \[1\]$`)

// dropProbabilities blanks the numbers such as [0.25], if every rule has one.
func (r *reader) dropProbabilities() {
	if slices.ContainsFunc(r.statements, func(s statement) bool { return !probability.MatchString(s.tail().text) }) {
		return
	}
	r.File.Note("the probabilities in brackets are skipped; put spaces in brackets that are terminals")
	for _, s := range r.statements {
		for i, p := range s.parts {
			s.parts[i].span = p.blank(probability, func(string) bool { return true })
		}
	}
}

var epsilonRemark = lazy.MustCompile(`(?:^|\| *)([^ |]+) +\((?i:(?:\pL+ or )?(?:epsilon|empty|empty string|lambda|ε))\)$`)

// dropEpsilonRemarks reads e (epsilon), which says how the file spells ε.
func (r *reader) dropEpsilonRemarks() {
	for _, s := range r.statements {
		for i, p := range s.parts {
			if last(p.text) != ')' || r.Notation == Spaced {
				continue
			}
			match := epsilonRemark.FindStringSubmatchIndex(p.text)
			if match == nil || !MayMeanEpsilon(p.text[match[2]:match[3]]) {
				continue
			}
			r.Epsilon = cmp.Or(r.Epsilon, p.text[match[2]:match[3]])
			s.parts[i].span = p.to(match[3])
			r.File.NoteOnce(p.at, "%s is read as a remark that %s is ε; quote it if it is terminals",
				p.from(match[3]).trim().text, p.text[match[2]:match[3]])
		}
	}
}

// finalNumber finds a label such as (2) or (7, 8, 9) at the end of s.
func finalNumber(s string) (number, at int) {
	at = strings.LastIndexAny(s, "([")
	if at < 1 || !isBlank(s[at-1]) || last(s) != ')' && last(s) != ']' {
		return 0, -1
	}
	inside := s[at+1 : len(s)-1]
	number, err := strconv.Atoi(inside[:runSize(inside, isDigit)])
	inLabel := func(c rune) bool { return isDigit(c) || isDash(c) || strings.ContainsRune(", .|", c) }
	if err != nil || !all(inside, inLabel) {
		return 0, -1
	}
	return number, at
}

// dropFinalNumbers drops the labels on the right if most statements have one and they rise.
func (r *reader) dropFinalNumbers() {
	var labeled []*part
	previous := -1
	for _, s := range r.statements {
		for i := range s.parts {
			number, at := finalNumber(s.parts[i].text)
			if at < 0 {
				continue
			}
			if number < previous {
				return
			}
			previous = number
			labeled = append(labeled, &s.parts[i])
		}
	}
	if len(labeled) < 2 || 2*len(labeled) <= len(r.statements) {
		return
	}
	r.File.Note("the numbers in brackets after the rules are skipped; put spaces in brackets that are terminals")
	for _, p := range labeled {
		_, at := finalNumber(p.text)
		p.span = p.to(at).trim()
	}
}

// dropBodyBrackets drops [ ] that stand round every right side, with a bar in some.
func (r *reader) dropBodyBrackets() {
	bars := false
	for _, s := range r.statements {
		body := s.parts[0].text
		if len(s.parts) > 1 || !strings.HasPrefix(body, "[") || strings.IndexByte(body, ']') != len(body)-1 {
			return
		}
		bars = bars || strings.Contains(body, "|")
	}
	if !bars || len(r.statements) < 2 || r.Notation != "" {
		return
	}
	r.File.Note("[ ] stand round every right side, so they are dropped; " +
		"to keep them, put spaces round them and write %%notation spaced")
	for i := range r.statements {
		tail := r.statements[i].tail()
		*tail = tail.to(len(tail.text) - 1).from(1).trim()
	}
}

// dropLeadingBars settles a bar straight after the arrow, in a column of bars. To yacc it follows an
// empty alternative, but where most rules start so it is only layout.
func (r *reader) dropLeadingBars() {
	var bars []*part
	for _, s := range r.statements {
		i := slices.IndexFunc(s.parts, func(p part) bool { return p.text != "" })
		if len(s.parts) > 1 && (i == 0 || i == 1) && !s.parts[i].opens && startsWithBar(s.parts[i].text) {
			bars = append(bars, &s.parts[i])
		}
	}
	inMost := len(bars) > 4 && 4*len(bars) > 3*len(r.statements) && !r.terminated
	if inMost || len(bars) > 1 && len(bars) == len(r.statements) {
		r.File.Note("the rules start with |, so that bar is not read as following ε; write ε where it is meant")
		for _, p := range bars {
			p.span = p.from(1)
		}
	} else if len(bars) > 0 && !r.terminated {
		r.File.NoteAt(bars[0].at, "nothing stands before the first |, which is read as ε; write ε there, or remove the bar")
	}
}
