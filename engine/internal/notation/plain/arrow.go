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
	space     family = " "  // no arrow: the first word of a line is its head
)

var signs = [...]family{"::", ":=", ":", "=", "：", ">", "®", "à"} // the last two are → in lost fonts

func dash(c rune) bool {
	return c == '-' || c > utf8.RuneSelf && strings.ContainsRune("−–—‐‑－─", c)
}

// arrowSize measures an arrow of the family at the start of s, or returns 0.
func arrowSize(s string, f family) int {
	shaft, tips := 0, "⇒⟹"
	switch short := s[:min(len(s), 12)]; f {
	case rightward:
		for _, arrow := range [...]string{"::=", "∷=", "⩴", "：：=", ": :=", ":: =", "- >"} {
			if strings.HasPrefix(s, arrow) {
				return len(arrow)
			}
		}
		shaft, tips = runSize(short, dash), "→⟶➔➝➞➜⭢↦🡪￫"
	case double:
		shaft = runSize(short[:min(len(short), 2)], func(c rune) bool { return c == '=' })
	default:
		if strings.HasPrefix(s, string(f)) {
			return len(f)
		}
		return 0
	}
	tip, size := utf8.DecodeRuneInString(s[shaft:])
	if tip > utf8.RuneSelf && tip != utf8.RuneError && strings.ContainsRune(tips, tip) || shaft > 0 && (tip == '>' || tip == '＞') {
		return shaft + size
	}
	return 0
}

// findArrow returns the place and size of the first arrow of the family in s.
func findArrow(s string, f family) (at, size int) {
	if f == space {
		return fieldSize(s), min(1, len(s)-fieldSize(s))
	}
	_, skip := angleAt(s)
	for at, c := range s[skip:] {
		if c < utf8.RuneSelf && c != '-' && c != ':' && c != '=' && c != '>' {
			continue
		}
		if size := arrowSize(s[skip+at:], f); size > 0 {
			return skip + at, size
		}
	}
	return len(s), 0
}

// An opening is the line on which a statement begins.
type opening struct {
	label, head, arrow, body span
	number                   int // the author's, or -1
}

// open reads a line as a rule. The head of the result may be empty or several words.
func open(l span, f family) (o opening, ok bool) {
	if number, size := numberLabel(l.s); size > 0 {
		if o, ok := openUnnumbered(l.from(size).trim(), f); ok && isName(o.head.s) {
			o.number = number
			return o, true
		}
	}
	return openUnnumbered(l, f)
}

func openUnnumbered(l span, f family) (o opening, ok bool) {
	at, size := findArrow(l.s, f)
	if size == 0 || l.s[0] == '|' {
		return o, false
	}
	o = opening{head: l.to(at).trim(), arrow: l.from(at).to(size), body: l.from(at + size).trim(), number: -1}
	if f != rightward && f != double || o.head.s == "" {
		return o, f == space || o.head.s == "" || isName(o.head.s) && startsName(o.head.s)
	}
	// What ends in : or { before the head names the grammar, as in G: S -> a.
	if i := strings.LastIndexAny(o.head.s, ":{："); i >= 0 && !strings.ContainsAny(o.head.s[:1], "[<") {
		i += utf8.RuneLen(first(o.head.s[i:]))
		if head := o.head.from(i).trim(); isName(head.s) && startsName(head.s) {
			o.label, o.head = o.head.to(i), head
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
	return s != "" && (size == len(s) || coveredSize(s) == len(s) || fieldSize(s) == len(s) && strings.IndexByte(s, quoteStart) < 0)
}

// numberLabel measures a number such as 1), (2) or r3. or a bullet at the start
// of s. A bullet has the number -1.
func numberLabel(s string) (number, size int) {
	switch c := first(s); {
	case c >= '①' && c <= '⑳':
		return int(c-'①') + 1, utf8.RuneLen(c)
	case strings.ContainsRune("•◦▪■●‣·–▶►\uF0B7\uF0A7", c), hasAnyPrefix(s, "- ", "* ", "+ ", "> "):
		return -1, utf8.RuneLen(c)
	case hasAnyPrefix(s, "(", "[", "（"):
		size = utf8.RuneLen(c)
	}
	letters := runSize(s[size:min(len(s), size+4)], asciiLetter)
	digits := runSize(s[size+letters:], digit)
	number, err := strconv.Atoi(s[size+letters : size+letters+digits])
	if err != nil {
		number = -1
	}
	size += letters + digits
	closer := runSize(s[size:], func(c rune) bool { return strings.ContainsRune(").]:、）．", c) })
	switch spaced := size+closer < len(s) && blank(s[size+closer]); {
	case digits > 0 && letters == 0 && (closer > 0 || spaced):
	case closer > 0 && spaced && s[size] != ':' && (digits > 0 || letters == 1):
	default:
		return -1, 0
	}
	return number, size + closer
}

// vote returns the family of the arrow that follows the first name of a line, or "".
func vote(l span) family {
	best, bestAt := family(""), l.end()
	for _, f := range append([]family{rightward, double}, signs[:]...) {
		o, ok := open(l, f)
		if !ok || !isName(o.head.s) || o.label.s != "" || o.arrow.at >= bestAt || f == "à" && o.head.end() == o.arrow.at {
			continue
		}
		if best, bestAt = f, o.arrow.at; f == rightward && all(o.head.s, inName) {
			break
		}
	}
	return best
}

// chooseArrow counts the votes. Titles and lists of symbols vote for : and =
// too, so a true arrow weighs more.
func (r *reader) chooseArrow() {
	const weight, enough = 4, 2000
	lines, votes := r.lines[:min(len(r.lines), enough)], map[family]int{}
	labeled, lone := 0, 0
	for i, l := range lines {
		if o, ok := open(l.span, rightward); ok && isName(o.head.s) && o.label.s == "" && !startsWithSign(o.head.s) {
			votes[rightward] += weight
		} else if ok && o.label.s != "" && o.label.to(len(o.label.s)-1).trim().s != o.head.s {
			labeled++
		} else if f := vote(l.span); f != "" {
			votes[f]++
		} else if f := leadingArrow(l.s); f != "" && i > 0 && isName(lines[i-1].s) {
			votes[f]++
		} else if l.s[0] != '|' && l.s[0] != ';' {
			lone++
		}
	}
	r.arrow, votes[rightward] = rightward, votes[rightward]+labeled*2
	for _, f := range append([]family{double}, signs[:]...) {
		if votes[f] > votes[r.arrow] {
			r.arrow = f
		}
	}
	if votes[rightward] == 0 && 4*votes[r.arrow] < lone && r.headsLeadLines() {
		r.arrow = space
		r.File.Note("there is no arrow, so the first word of each line is read as its head; write -> to be sure")
	}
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

// headsLeadLines reports whether the first words of the lines come back on the
// right, as nonterminals do and the words of prose do not.
func (r *reader) headsLeadLines() bool {
	const most = 1000
	if len(r.lines) < 2 || len(r.lines) > most {
		return false
	}
	heads, used := map[string]bool{}, 0
	var rights strings.Builder
	for _, l := range r.lines {
		size := fieldSize(l.s)
		if size == len(l.s) || len(l.s) > most || !startsName(l.s) {
			return false
		}
		heads[l.s[:size]] = true
		rights.WriteString(l.s[size:])
	}
	for head := range heads {
		if strings.Contains(rights.String(), head) {
			used++
		}
	}
	return used > 0 && used >= len(heads)-1
}
