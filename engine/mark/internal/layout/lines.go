// Package layout finds the lines and the cells of an answer file, be it text, Markdown or
// a spreadsheet's CSV. It knows nothing of grammars.
package layout

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

// A Line is one line of a file, or one record of a spreadsheet.
type Line struct {
	Number  int
	Raw     string // as written
	Text    string // without markup or borders; empty if the line holds nothing else
	Heading bool
}

var (
	// border matches a line that only parts rows, a fence of code, and a spreadsheet's sep= line.
	border = lazy.MustCompile(
		"^(?:[-=_+|:*\\s─-╿]*[-=_─═━]{2}[-=_+|:*\\s─-╿]*|(?:\\|\\s*:?-:?\\s*)+\\|?|```.*|~~~.*|sep=.)$")
	structure = lazy.MustCompile(`^(?:\\(?:begin|end)\{.*|\\(?:hline|toprule|midrule|bottomrule|\[|\])|\$\$|<!--.*-->)$`)
	heading   = lazy.MustCompile(`^#{1,6}\s+`)
	bullet    = lazy.MustCompile(`^(?:>\s*)*(?:[-*+•]\s+)?`)
)

// mostLines keeps the reading of any file within about a second.
const mostLines = 20_000

// Lines decodes a file. If nothing marks its encoding, guess names the one that was taken.
func Lines(name string, data []byte) (lines []Line, guess string, err error) {
	text, guess := source.Decode(string(data))
	if kind := source.Binary(data, text); kind != "" {
		return nil, "", errors.New("it is " + kind + "; save it as text, Markdown or CSV")
	}
	raws := strings.Split(source.Clean(text), "\n")
	if len(raws) > mostLines {
		return nil, "", fmt.Errorf("it has more than the %d lines that an answer may have", mostLines)
	}
	var delimiter rune
	if slices.Contains([]string{".csv", ".tsv"}, strings.ToLower(filepath.Ext(name))) {
		delimiter = likeliestDelimiter(raws)
	}
	for i := 0; i < len(raws); {
		length := 1
		if delimiter != 0 {
			length = recordLength(raws[i:], delimiter)
		}
		lines = append(lines, newLine(i+1, strings.Join(raws[i:i+length], "\n"), delimiter))
		i += length
	}
	return lines, guess, nil
}

func newLine(number int, raw string, delimiter rune) Line {
	line := Line{Number: number, Raw: raw}
	text := strings.TrimSpace(raw)
	switch {
	case border.MatchString(text) || structure.MatchString(text):
	case isBordered(text):
		line.Text = joinFilled(cutAtBars(text), "  ")
	case delimiter != 0:
		line.Text = joinRecord(cutRecord(raw, delimiter))
	default:
		line.Heading = heading.MatchString(text)
		line.Text = Plain(bullet.ReplaceAllString(heading.ReplaceAllString(text, ""), ""))
	}
	return line
}

// joinRecord makes a line of a record that is no row of a table, such as FIRST(A),a,b.
func joinRecord(cells []string) string {
	cells = slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })
	if len(cells) < 2 || strings.Contains(cells[0], "{") {
		return strings.Join(cells, ", ")
	}
	return cells[0] + "  " + strings.Join(cells[1:], ", ")
}

func joinFilled(cells []string, separator string) string {
	return strings.Join(slices.DeleteFunc(cells, func(cell string) bool { return cell == "" }), separator)
}

var quotedField = lazy.MustCompile(`"[^"]*"`)

// likeliestDelimiter returns the one that most lines have outside quotes. A comma loses a
// tie, since it also parts the members of a set.
func likeliestDelimiter(raws []string) rune {
	best, most := ',', 0
	for _, delimiter := range "\t;|," {
		count := 0
		for _, raw := range raws {
			if strings.ContainsRune(quotedField.ReplaceAllString(raw, ""), delimiter) {
				count++
			}
		}
		if count > most {
			best, most = delimiter, count
		}
	}
	return best
}

// recordLength returns the number of lines of the first record, which is more than one
// if a quoted cell holds a line break.
func recordLength(raws []string, delimiter rune) int {
	const longest = 200
	if !strings.HasPrefix(raws[0], `"`) && !strings.Contains(raws[0], string(delimiter)+`"`) {
		return 1
	}
	quotes := 0
	for i, raw := range raws[:min(len(raws), longest)] {
		quotes += strings.Count(raw, `"`)
		if quotes%2 == 0 {
			return i + 1
		}
	}
	return 1
}
