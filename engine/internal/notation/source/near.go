package source

import "strings"

// ComparedRunes is how much of a word [Distance] reads.
const ComparedRunes = 32

// Distance counts the characters to add, drop, change or swap with a neighbor
// to make a into b, whatever their case. It reads only the start of a long word.
func Distance(a, b string) int {
	s := []rune(strings.ToLower(firstRunes(a, ComparedRunes)))
	t := []rune(strings.ToLower(firstRunes(b, ComparedRunes)))
	// row[j] is the distance from s[:i+1] to t[:j]. The other two are the rows before it.
	var older, old, row [ComparedRunes + 1]int
	for j := range row {
		row[j] = j
	}
	for i := range s {
		older, old = old, row
		row[0] = i + 1
		for j := range t {
			row[j+1] = 1 + min(old[j], old[j+1], row[j])
			if s[i] == t[j] {
				row[j+1] = old[j]
			} else if i > 0 && j > 0 && s[i] == t[j-1] && s[i-1] == t[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(t)]
}

// Nearest returns the names at the least distance from word, in their order.
func Nearest(word string, names []string) (nearest []string, distance int) {
	for _, name := range names {
		if d := Distance(word, name); nearest == nil || d < distance {
			nearest, distance = []string{name}, d
		} else if d == distance {
			nearest = append(nearest, name)
		}
	}
	return nearest, distance
}

// MeantDirective returns the directive of which word is likely a misspelling, a
// shortening or a longer form, or "" if it is like none.
func MeantDirective(word string, directives []string) string {
	const shortest, long = len("%lef"), len("%define")
	if len(word) < shortest {
		return ""
	}
	nearest, distance := Nearest(word, directives)
	if distance <= 1 || distance == 2 && len(word) >= long {
		return nearest[0]
	}
	word = strings.ToLower(word)
	for _, directive := range directives {
		if strings.HasPrefix(word, directive) || strings.HasPrefix(directive, word) {
			return directive
		}
	}
	return ""
}
