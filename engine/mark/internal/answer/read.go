package answer

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/mark/internal/layout"
)

type reader struct {
	*vocabulary
	Sheet
	k int // that of the parser which was asked for, or 0

	// The conventions of the file.
	numbering       map[int]grammar.RuleNumber // the student's own, where the file lists the rules
	hashIsEpsilon   bool
	digitsAreBodies bool

	// What the lines so far have begun.
	named          engine.Spec // the parser that the last title named
	section        *Set        // the kind of set that the last heading named
	state          *State
	listedHead     grammar.Symbol
	afterGap       bool
	traceGrids     []namedGrid
	chains         []chain
	hasNotedNumber bool
}

type namedGrid struct {
	grid
	named engine.Spec
}

func newReader(g *grammar.Grammar, k int) *reader {
	return &reader{vocabulary: newVocabulary(g), k: k, numbering: map[int]grammar.RuleNumber{}}
}

// longestLine bounds a line in bytes, since reading one can take quadratic time.
const longestLine = 20_000

// Read reads the answers about g. k is the lookahead that was asked for, or 0.
func Read(g *grammar.Grammar, k int, lines []layout.Line) *Sheet {
	r := newReader(g, k)
	lines = slices.DeleteFunc(slices.Clone(lines), func(line layout.Line) bool {
		if len(line.Raw) > longestLine {
			r.unread(line, fmt.Errorf("it is longer than %d bytes", longestLine))
		}
		return len(line.Raw) > longestLine
	})
	for len(lines) > 0 {
		taken := 0
		if lines[0].Text != "" {
			taken = r.block(lines)
		}
		if taken == 0 {
			taken = 1 + r.joinOpenSet(lines)
			r.line(lines[0])
		}
		r.afterGap = lines[taken-1].Text == ""
		lines = lines[taken:]
	}
	r.finishSets()
	for _, table := range r.Tables {
		r.finishTable(table)
	}
	for _, g := range r.traceGrids {
		r.finishTrace(g)
	}
	for _, c := range r.chains {
		r.finishChain(c)
	}
	for _, m := range r.Machines {
		m.States = slices.DeleteFunc(m.States, func(s *State) bool { return len(s.Items) == 0 && s.Fault == "" })
	}
	return &r.Sheet
}

// block reads the answer of several lines with which some lines begin, and returns how many it has taken.
func (r *reader) block(lines []layout.Line) int {
	r.indentHeader(lines)
	for _, read := range []func([]layout.Line) int{r.configurationChain, r.headlessTrace, r.table} {
		if taken := read(lines); taken > 0 {
			return taken
		}
	}
	return 0
}

// joinOpenSet makes one line of a set that goes on in the next ones, and returns how many those are.
func (r *reader) joinOpenSet(lines []layout.Line) int {
	const most = 20
	text := lines[0].Text
	if strings.LastIndex(text, "{") <= strings.LastIndex(text, "}") || !setCall.MatchString(text) {
		return 0
	}
	for i, line := range lines[1:min(len(lines), most)] {
		if setCall.MatchString(line.Text) {
			break
		}
		text += " " + line.Text
		if strings.Contains(line.Text, "}") {
			lines[0].Text = text
			return i + 1
		}
	}
	return 0
}

var (
	parserName = lazy.MustCompile(`(?i)\b(?:LA\(\d\)|Lewis.Stearns )?(?:SLR|LALR|CLR|LR|SLL|LALL|LL) ?\(\d\)`)
	isTitle    = lazy.MustCompile(
		`(?i)^(?:canonical |strong )?\w+ ?\(\d\)(?::|, because.*)?$|table|item|automat|trace|states`)
	// task matches the words of an exercise, which a student leaves standing.
	task = lazy.MustCompile(`^(?:\d+[.)]\s*)?(?:Fill in|Compute|Give|Write|Trace|Build|Construct|Number|Name:|Leave|Use) ?`)
	// sentence matches prose: words with single spaces between them, and a full stop.
	sentence = lazy.MustCompile(`^(?:[^\s{=|]+ ){5,}\pL+\.$`)
	// attempt matches a line that is surely meant as an answer.
	attempt = lazy.MustCompile(
		`(?i)\b(?:first|follow|nullable)\b.*[={]|parse\s*[:=]\s*\d|^\S+\s*[=:]\s*\{|\b[sr]\d+\b.*\b[sr]\d+\b`)
)

func (r *reader) line(line layout.Line) {
	if set, isSection := titledSet(line.Text); isSection {
		r.section = &set
		r.state = nil
		return
	}
	switch {
	case line.Text == "" || groupsOnly.MatchString(line.Text):
	case task.MatchString(line.Text) && !ruleLine.MatchString(line.Text):
		r.title(line)
	case r.setLine(line), r.rowLine(line), r.setUnderTitle(line), r.itemLine(line), r.cellLine(line):
	case ruleLine.MatchString(line.Text) || r.continuesRule(line):
		r.state = nil
		r.listedRules(line)
	case r.title(line) || line.Heading:
	case sentence.MatchString(line.Text):
		r.Skipped = append(r.Skipped, line)
	case attempt.MatchString(line.Text) || r.isLikeRow(line) || r.couldBeAnswer(line.Text):
		r.unread(line, errors.New("it looks like an answer; "+r.wayOut(line.Text)))
	default:
		r.Skipped = append(r.Skipped, line)
	}
}

// wayOut says how to write the kind of answer that a line is most like.
func (r *reader) wayOut(text string) string {
	name, _, _ := strings.Cut(text, " ")
	switch {
	case namesSet.MatchString(text):
		return "write a set as in FIRST(A) = {a, b} or nullable = {A, B}"
	case turnstile.MatchString(text) || strings.HasPrefix(text, "(") || strings.HasPrefix(text, "- ("):
		return "write a chain from its start, as in (ab, S, ε) ⊢ (ab, aSb, 1)"
	case r.hasEndMarker(name):
		return "write a trace from its first row, under the header: stack, input, action"
	}
	return "put a row under a header of the grammar's symbols, with - in each blank cell or | between the cells"
}

var (
	rowLike  = lazy.MustCompile(`^(\S+?)(?:\s\s|\s*[\t|:=;,])\s*(\S.*)$`)
	longWord = lazy.MustCompile(`^\pL{4,}$`)
)

// isLikeRow recognizes a row of a table whose header is missing or not understood.
func (r *reader) isLikeRow(line layout.Line) bool {
	found := rowLike.FindStringSubmatch(line.Text)
	if found == nil || !r.isTopDownRow(found[1]) && !stateLabel.MatchString(found[1]) {
		return false
	}
	isProse := func(t token) bool { return !t.isSymbol() && longWord.MatchString(t.text) }
	return !slices.ContainsFunc(r.tokens(found[2]), isProse)
}

// continuesRule recognizes an alternative on a line of its own.
func (r *reader) continuesRule(line layout.Line) bool {
	n := len(r.Rules)
	return n > 0 && r.Rules[n-1].Number == line.Number-1 && strings.HasPrefix(strings.TrimSpace(line.Raw), "|") &&
		!strings.HasSuffix(strings.TrimSpace(line.Raw), "|")
}

var shortNames = strings.NewReplacer("clr", "lr", "stearns ll", "stearns", "–", "-", " ", "")

// title ends a section, and reports whether the line names the parser of what follows.
func (r *reader) title(line layout.Line) bool {
	r.section = nil
	name := strings.ToLower(parserName.FindString(line.Text))
	spec, err := engine.ParseSpec(shortNames.Replace(name))
	if name == "" || err != nil || !isTitle.MatchString(line.Text) {
		return false
	}
	r.named = spec
	return true
}

func (r *reader) unread(line layout.Line, why error) {
	if n := len(r.Unread); n == 0 || r.Unread[n-1] != (Unread{line, why.Error()}) {
		r.Unread = append(r.Unread, Unread{line, why.Error()})
	}
}

func (r *reader) note(text string) {
	if !slices.Contains(r.Notes, text) {
		r.Notes = append(r.Notes, text)
	}
}

// ReadSet reads the members of a set whose place is given.
func ReadSet(g *grammar.Grammar, set Set, text string) *Set {
	r := newReader(g, set.K)
	set.text = strings.TrimSpace(source.Clean(text))
	r.Sets = []*Set{&set}
	r.finishSets()
	return &set
}

// ReadItems reads the items of one state.
func ReadItems(g *grammar.Grammar, k int, text string) *State {
	r := newReader(g, k)
	r.state = &State{}
	r.addItems(source.Clean(text))
	return r.state
}

// ReadRow reads the cells of a row from a list such as "a: s3, b $: r2", in which several
// lookaheads may share an entry. head is grammar.NoSymbol for a row of an LR table.
func ReadRow(g *grammar.Grammar, k int, head grammar.Symbol, text string) (row *Row, fault string) {
	r := newReader(g, k)
	table := &Table{BottomUp: head == grammar.NoSymbol}
	table.add(&Row{Nonterminal: head})
	for rest := strings.TrimSpace(source.Clean(text)); rest != ""; {
		found := rowPart.FindStringSubmatch(rest)
		if found == nil {
			return nil, fmt.Sprintf("%q is no cell; write its column, a colon and its entry", source.Clip(rest))
		}
		columns, err := r.strings(r.tokens(found[1]), max(1, k))
		if err != nil {
			return nil, err.Error()
		}
		for _, y := range columns {
			if !table.add(&Row{Cells: []Cell{{Column: y, text: found[2]}}}) {
				return nil, fmt.Sprintf("the column %s comes twice; join its entries by /", source.Clip(g.Spell(y)))
			}
		}
		rest = rest[len(found[0]):]
	}
	r.finishTable(table)
	return table.Rows[0], ""
}

// rowPart matches some columns, and an entry of one word or several that slashes join.
var rowPart = lazy.MustCompile(`^(.+?)\s*:\s*((?:[^\s,;/]+(?: \d+\b)?)(?:\s*/\s*[^\s,;/]+)*)(?:[,;]\s*|\s+|$)`)
