package plain

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A family is the arrows that one file may mix. The others are terminals there.
// Each sign that is often a terminal, such as a colon, is a family of its own.
type family string

const (
	rightward family = "->" // and → and ::=, which seldom mean anything else
	double    family = "=>" // and ⇒, which also write derivations
	dash      family = "-"  // only in a file of short heads, since a long one may have a hyphen
	noArrow   family = " "  // no arrow: the first word of a line is its head
)

var signArrows = [...]family{"::", ":=", ":", "=", "：", ">", "~", "®", "à"} // the last two are → in lost fonts

func isDash(c rune) bool {
	return c == '-' || c > utf8.RuneSelf && strings.ContainsRune("−–—‐‑－─", c)
}

// arrowSize measures an arrow of the family at the start of s, or returns 0.
func arrowSize(s string, f family) int {
	const longestShaft = 12
	switch f {
	case rightward:
		for _, arrow := range [...]string{"::=", "∷=", "⩴", "：：=", ": :=", ":: =", "- >"} {
			if strings.HasPrefix(s, arrow) {
				return len(arrow)
			}
		}
		shaft := runSize(s[:min(len(s), longestShaft)], isDash)
		return withTip(s, shaft, "→⟶➔➝➞➜⭢↦🡪￫")
	case double:
		shaft := runSize(s[:min(len(s), longestShaft)], func(c rune) bool { return c == '=' })
		return withTip(s, shaft, "⇒⟹")
	}
	if strings.HasPrefix(s, string(f)) {
		return len(f)
	}
	return 0
}

// withTip measures an arrow whose shaft is measured, or returns 0 if no tip follows.
// One of the arrows is a tip even with no shaft, and > is one only after a shaft.
func withTip(s string, shaft int, arrows string) int {
	tip, size := utf8.DecodeRuneInString(s[shaft:])
	isArrow := tip > utf8.RuneSelf && tip != utf8.RuneError && strings.ContainsRune(arrows, tip)
	if isArrow || shaft > 0 && (tip == '>' || tip == '＞') {
		return shaft + size
	}
	return 0
}

// findArrow returns the place and size of the first arrow of the family in s.
func findArrow(s string, f family) (at, size int) {
	if f == noArrow {
		return fieldSize(s), min(1, len(s)-fieldSize(s))
	}
	_, skip := angleAt(s)
	for at, c := range s[skip:] {
		if c < utf8.RuneSelf && c != '-' && c != ':' && c != '=' && c != '>' && c != '~' {
			continue
		}
		if size := arrowSize(s[skip+at:], f); size > 0 {
			return skip + at, size
		}
	}
	return len(s), 0
}

// hasInnerArrow reports whether s has a true arrow with something before it.
func hasInnerArrow(s string) bool {
	at, size := findArrow(s, rightward)
	return at > 0 && size > 0
}

// An opening is the line on which a statement begins.
type opening struct {
	label, head, arrow, body span
	number                   int // the author's, or -1
}

// readOpening reads a line as a rule. The head of the result may be empty or several words.
func readOpening(l span, f family) (o opening, ok bool) {
	if number, size := numberLabel(l.text); size > 0 {
		if o, ok := readUnnumbered(l.from(size).trim(), f); ok && isName(o.head.text) {
			o.number = number
			return o, true
		}
	}
	return readUnnumbered(l, f)
}

func readUnnumbered(l span, f family) (o opening, ok bool) {
	at, size := findArrow(l.text, f)
	if size == 0 || l.text[0] == '|' {
		return o, false
	}
	o = opening{head: l.to(at).trim(), arrow: l.from(at).to(size), body: l.from(at + size).trim(), number: -1}
	if f != rightward && f != double || o.head.text == "" {
		return o, f == noArrow || o.head.text == "" || isName(o.head.text) && startsName(o.head.text)
	}
	// What ends in : or { before the head names the grammar, as in G: S -> a.
	if i := strings.LastIndexAny(o.head.text, ":{："); i >= 0 && !strings.ContainsAny(o.head.text[:1], "[<") {
		i += utf8.RuneLen(first(o.head.text[i:]))
		if head := o.head.from(i).trim(); isName(head.text) && startsName(head.text) {
			o.label = o.head.to(i)
			o.head = head
		}
	}
	return o, true
}

func startsName(s string) bool {
	return unicode.IsLetter(first(s)) || hasAnyPrefix(s, "_", "<", "⟨") || s[0] == quoteStart
}

// isName reports whether s is written as one symbol.
func isName(s string) bool {
	_, size := angleAt(s)
	oneBareWord := fieldSize(s) == len(s) && strings.IndexByte(s, quoteStart) < 0
	return s != "" && (size == len(s) || coveredSize(s) == len(s) || oneBareWord)
}

// numberLabel measures a number such as 1), (2) or r3. or a bullet at the start
// of s. A bullet has the number -1.
func numberLabel(s string) (number, size int) {
	switch c := first(s); {
	case c >= '①' && c <= '⑳':
		return int(c-'①') + 1, utf8.RuneLen(c)
	case strings.ContainsRune("•◦▪■●‣·–▶►\uF0B7\uF0A7", c), hasAnyPrefix(s, "- ", "* ", "+ ", "> "),
		c == '-' && unicode.IsUpper(first(s[1:])):
		return -1, utf8.RuneLen(c)
	case hasAnyPrefix(s, "(", "[", "（"):
		size = utf8.RuneLen(c)
	}
	letters := runSize(s[size:min(len(s), size+4)], asciiLetter)
	digits := runSize(s[size+letters:], isDigit)
	number, err := strconv.Atoi(s[size+letters : size+letters+digits])
	if err != nil {
		number = -1
	}
	size += letters + digits
	closer := runSize(s[size:], func(c rune) bool { return strings.ContainsRune(").]:、）．", c) })
	spaced := size+closer < len(s) && isBlank(s[size+closer])
	plainNumber := digits > 0 && letters == 0 && (closer > 0 || spaced)                // 1) or 1
	lettered := closer > 0 && spaced && s[size] != ':' && (digits > 0 || letters == 1) // r3. or a)
	if !plainNumber && !lettered {
		return -1, 0
	}
	return number, size + closer
}

// arrowOf returns the family of the arrow that follows the first name of a line, or "".
func arrowOf(l span) family {
	var best family
	bestAt := l.end()
	for _, f := range append([]family{rightward, double}, signArrows[:]...) {
		o, ok := readOpening(l, f)
		if !ok || !isName(o.head.text) || o.label.text != "" || o.arrow.at >= bestAt {
			continue
		}
		if f == "à" && o.head.end() == o.arrow.at {
			continue // a letter of the name
		}
		if f == "~" && o.body.text == "" {
			continue // ε in a file without arrows
		}
		best, bestAt = f, o.arrow.at
		if f == rightward && all(o.head.text, inName) {
			break
		}
	}
	return best
}

// chooseArrow takes the family that the most lines have.
func (r *reader) chooseArrow() {
	votes, arrowless := r.countArrows()
	r.arrow = rightward
	r.isBNF = strings.Contains(r.File.Text, "::=")
	for _, f := range append([]family{double}, signArrows[:]...) {
		if votes[f] > votes[r.arrow] {
			r.arrow = f
		}
	}
	if votes[dash] > votes[r.arrow] && votes[rightward] == 0 && votes[dash] > 2*arrowless {
		r.arrow = dash
		r.File.Note("- is read as the arrow; write -> to be sure")
	} else if votes[rightward] == 0 && 4*votes[r.arrow] < arrowless+votes[dash] && r.readsWithoutArrows() {
		r.arrow = noArrow
		r.File.Note("there is no arrow, so the first word of each line is read as its head; write -> to be sure")
	}
}

// countArrows lets each line vote for a family. Titles and lists of symbols vote
// for : and = too, so a true arrow weighs more.
func (r *reader) countArrows() (votes map[family]int, arrowless int) {
	const (
		arrowWeight   = 4
		labeledWeight = 2 // as in G: S -> a, which may also be a rule for G
		enoughLines   = 2000
	)
	votes = map[family]int{}
	lines := r.lines[:min(len(r.lines), enoughLines)]
	for i, l := range lines {
		o, ok := readOpening(l.span, rightward)
		if ok && isName(o.head.text) && o.label.text == "" && !startsWithSign(o.head.text) {
			votes[rightward] += arrowWeight
		} else if ok && o.label.text != "" && o.label.to(len(o.label.text)-1).trim().text != o.head.text {
			votes[rightward] += labeledWeight
		} else if head, _, ok := strings.Cut(l.text, "-"); ok && isShortHead(strings.TrimSpace(head)) {
			votes[dash]++
		} else if f := arrowOf(l.span); f != "" {
			votes[f]++
		} else if f := leadingArrow(l.text); f != "" && i > 0 && isName(lines[i-1].text) {
			votes[f]++
		} else if l.text[0] != '|' && l.text[0] != ';' {
			arrowless++
		}
	}
	return votes, arrowless
}

// isShortHead recognizes S, E' and A1.
func isShortHead(s string) bool {
	return unicode.IsUpper(first(s)) && all(s[len(string(first(s))):], func(c rune) bool { return isDigit(c) || c == '\'' })
}

// startsWithSign reports whether a head has an arrow of its own in it, as in T:T->T.
func startsWithSign(head string) bool {
	size := runSize(head, func(c rune) bool { return inName(c) || c == '\'' })
	return size > 0 && hasAnyPrefix(head[size:], ":", "=")
}

func leadingArrow(s string) family {
	for _, f := range [...]family{rightward, double, "::", ":=", ":", "="} {
		if arrowSize(s, f) > 0 {
			return f
		}
	}
	return ""
}
