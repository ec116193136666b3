package walk

// The stack and the input of a run: as pictures, and each on one line.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// A step is animated in frames, from 1. What it pops stays for the first few, and then
// what it pushes arrives one entry at a time. Frame 0 is the step at rest.
const (
	PoppedFrames = 2
	MostFrames   = 8
)

// stackPicture marks what the next step pops with ▶, and what the last one pushed with +.
// During an animation the popped entries are still there, marked -.
func (r runPictures) stackPicture(height int) scene.Stack {
	const labelContext = 20 // the entries below that a label may spell
	p, s := r.Parser(), spellRun(r.engineRun())
	stack := r.Config().Stack
	hidden := max(0, len(stack)-height-labelContext)
	stack = slices.Clone(stack[hidden:])
	changed, doomed := len(stack), len(stack)
	mark, sign := scene.New, "+"
	if next := r.Upcoming(); next != nil {
		doomed -= next.Pop
	}
	if last, popped := r.Last(); last != nil {
		changed = max(0, changed-len(last.Push))
		frame := r.Frame
		if len(popped) == 0 && frame > 0 {
			frame += PoppedFrames
		}
		switch arrived := changed + frame - PoppedFrames; {
		case frame > 0 && frame <= PoppedFrames:
			stack = slices.Concat(stack[:changed], popped)
			mark, sign = scene.Wrong, "-"
			doomed = len(stack)
		case frame > 0 && arrived < len(stack):
			stack = stack[:arrived]
			doomed = len(stack)
		}
	}
	return scene.Stack{Len: hidden + len(stack), SymbolWidth: r.sizes.symbol, Entry: func(i int) scene.Entry {
		i = max(0, i-hidden)
		entry := scene.Entry{Detail: stateDetail(p, stack[:i+1])}
		if stack[i].Symbol != grammar.NoSymbol {
			entry.Symbol = s.Symbol(stack[i].Symbol)
		}
		switch {
		case i >= doomed:
			entry.Sign = scene.Note.Text("▶")
			entry.Symbol = entry.Symbol.Marked(scene.InUse)
		case i >= changed:
			entry.Sign = scene.Faint.Text(sign)
			entry.Symbol = entry.Symbol.Marked(mark)
		}
		if node := r.nodeOf(hidden+i, stack[i]); node != nil {
			entry.Symbol = entry.Symbol.StandingFor(NodeAt{node})
			if node == r.Selected {
				entry.Symbol = entry.Symbol.Marked(scene.Selected)
			}
		}
		return entry
	}}
}

// nodeOf returns the node of the forest that an entry of the stack stands for, or nil.
// The two stacks agree at their tops, unless the parser runs on a cover.
func (r runPictures) nodeOf(index int, e pdt.Entry) *grammar.Tree {
	nodes := r.Forest().Stack()
	if n := len(nodes); n > 0 && nodes[n-1].Symbol == grammar.NoSymbol { // what recovery is throwing away
		nodes = nodes[:n-1]
	}
	at := len(nodes) - (len(r.Config().Stack) - index)
	if at < 0 || at >= len(nodes) || nodes[at].Symbol != e.Symbol || hasSecondParse(r.Parser()) {
		return nil
	}
	return nodes[at]
}

// stateDetail writes what the top entry of a stack holds besides its symbol.
func stateDetail(p *engine.Parser, stack []pdt.Entry) scene.Text {
	detail := p.Label(stack).Detail
	if detail == "" {
		return nil
	}
	text := scene.State.Text(detail)
	if p.HasMachine() {
		text[0].Of = StateAt(stack[len(stack)-1].State)
	}
	return text
}

// A labeller writes stack entries as a trace does.
type labeller struct {
	p           *engine.Parser
	showsStates bool // an entry is its symbol and then its state
}

func labellerOf(p *engine.Parser) labeller {
	return labeller{p, p.HasMachine() && p.ParseKind() == grammar.RightParse}
}

// appendTo appends the top entry of a stack to a text, and then a gap, which may be empty.
// Spaces go into the span of a state, since that halves the spans of a long trace.
func (l labeller) appendTo(text scene.Text, stack []pdt.Entry, gap string) scene.Text {
	top := stack[len(stack)-1]
	if top.Symbol != grammar.NoSymbol && l.showsStates {
		state := scene.Span{Text: " " + strconv.Itoa(int(top.State)) + gap, Role: scene.State}
		return append(text, spellStack(l.p).span(top.Symbol), state)
	}
	label := l.p.Label(stack)
	if top.Symbol != grammar.NoSymbol && label.Detail == "" {
		text = append(text, spellStack(l.p).span(top.Symbol))
	} else {
		text = append(text, scene.Span{Text: label.Text, Role: scene.State})
	}
	if gap != "" {
		text = append(text, scene.Span{Text: gap})
	}
	return text
}

// entryLabel writes the top entry of a stack as a trace does.
func entryLabel(p *engine.Parser, stack []pdt.Entry) scene.Text {
	return labellerOf(p).appendTo(nil, stack, "")
}

// StackLine writes a stack bottom first, keeping as much of its top as fits.
func StackLine(p *engine.Parser, stack []pdt.Entry, width int, ruler scene.Ruler) scene.Text {
	if len(stack) == 0 {
		return scene.Words("ε")
	}
	ellipsis := scene.Span{Text: "…", Role: scene.Faint}
	ellipsisWidth := ruler.MeasureSpan(ellipsis)
	labels := labellerOf(p)
	var buffer [64]scene.Span
	line := buffer[:0] // from right to left
	free := width
	gap := "" // after the top
	for n := len(stack); n > 0; n-- {
		start := len(line)
		line = labels.appendTo(line, stack[:n], gap)
		free -= ruler.Measure(line[start:])
		if n < len(stack) && (free < 0 || n > 1 && free <= ellipsisWidth) {
			line = append(line[:start], scene.Span{Text: gap}, ellipsis)
			break
		}
		slices.Reverse(line[start:])
		gap = " "
	}
	text := make(scene.Text, len(line))
	for i, span := range line {
		text[len(line)-1-i] = span
	}
	return text
}

// Rest writes the remaining input and the end marker, keeping as much of its beginning as fits.
// Each token stands for its position.
func (s Speller) Rest(c pdt.Config, width int, ruler scene.Ruler) scene.Text {
	tokens, end := s.restWithin(c, width, ruler)
	names := make([]scene.Text, 0, len(tokens)+1)
	for i, a := range tokens {
		names = append(names, s.Symbol(a).StandingFor(TokenAt(c.Position+i)))
	}
	if end.Role == scene.Marker {
		end.Of = TokenAt(len(c.Input))
	}
	return scene.Join(append(names, scene.Text{end}), s.separator())
}

// restInOnePiece is Rest with the tokens in one span, which makes a long trace several times faster.
func (s Speller) restInOnePiece(c pdt.Config, width int, ruler scene.Ruler) scene.Text {
	tokens, end := s.restWithin(c, width, ruler)
	var names strings.Builder
	names.Grow(width)
	separator := s.separator()
	for _, a := range tokens {
		names.WriteString(s.span(a).Text)
		names.WriteString(separator)
	}
	return scene.Text{{Text: names.String(), Role: scene.Terminal}, end}
}

// restWithin returns the remaining tokens that fit in a width, and what stands after them: the end marker, or ….
func (s Speller) restWithin(c pdt.Config, width int, ruler scene.Ruler) (tokens []grammar.Symbol, end scene.Span) {
	ellipsis := scene.Span{Text: "…", Role: scene.Faint}
	rest := c.Rest()
	free := width - ruler.MeasureSpan(ellipsis)
	gap := len(s.separator())
	for i, a := range rest {
		free -= ruler.MeasureSpan(s.span(a)) + gap
		if i > 0 && (free < 0 || i > width) {
			return rest[:i], ellipsis
		}
	}
	if len(rest) > 0 && rest[len(rest)-1] == grammar.NoSymbol {
		return rest, ellipsis // the text after a stray token was not read
	}
	return rest, s.span(grammar.End)
}

// token writes the token at a position, marked by what the parser makes of it now.
// The position after the last token has the end marker.
func (r runPictures) token(position int) scene.Span {
	c, s := r.Config(), spellRun(r.engineRun())
	span := s.span(grammar.End)
	if position < len(c.Input) {
		span = s.span(c.Input[position])
	} else if r.Input().Stray != nil {
		span = scene.Span{Text: "…", Role: scene.Faint}
	}
	span.Of = TokenAt(position)
	lookback, lookahead := r.sight()
	switch {
	case r.Input().Stray != nil && position == r.Input().Stray.Position,
		r.Next() == nil && !r.Accepted() && r.Recovery() == nil && position == r.Rejection().Token,
		r.isReported(position):
		span.Mark = scene.Wrong
	case position >= c.Position && position < c.Position+lookahead:
		span.Mark = scene.Lookahead
	case position < c.Position && position >= c.Position-lookback:
		span.Mark = scene.InUse
	case position < c.Position || r.Next() == nil && r.Accepted() && r.Parser().HasPairs():
		span.Mark = scene.Dimmed
	}
	return span
}

// beforeBegin reports whether an LLP parser has yet to read the marker ⊢.
func (r runPictures) beforeBegin() bool { return r.Parser().HasPairs() && r.Step() == 0 }

// sight returns how many tokens the parser sees before and from its position.
// For an LLP parser, the lookback counts ⊢ and the lookahead does not.
func (r runPictures) sight() (lookback, lookahead int) {
	p := r.Parser()
	if r.Next() == nil && r.Accepted() {
		return 0, 0
	}
	if r.beforeBegin() {
		return 0, p.Spec().K - 1
	}
	return min(p.Spec().Q, r.Config().Position+1), p.Spec().K
}

// tape shows the input with its end marker, and for an LLP parser with ⊢ before it.
func (r runPictures) tape() scene.Tape {
	c := r.Config()
	tape := scene.Tape{Len: len(c.Input) + 1, Token: r.token, Head: c.Position, Margin: r.Parser().Spec().Q > 0}
	tape.Lookback, tape.Lookahead = r.sight()
	if r.Selected != nil {
		lit, mark := r.lit()
		tape.Token = func(position int) scene.Span {
			span := r.token(position)
			if lit.has(position) {
				span.Mark = mark
			}
			return span
		}
	}
	if !r.Parser().HasPairs() {
		return tape
	}
	begin := spellRun(r.engineRun()).span(grammar.Begin)
	begin.Mark = scene.Dimmed
	tape.Len++
	switch {
	case r.beforeBegin():
		begin.Mark = scene.Lookahead
		tape.Lookahead++
	case r.Next() == nil && r.Accepted():
		tape.Head = tape.Len
	default:
		tape.Head++
		if tape.Lookback > c.Position {
			begin.Mark = scene.InUse
		}
	}
	token := tape.Token
	tape.Token = func(i int) scene.Span {
		if i == 0 {
			return begin
		}
		return token(i - 1)
	}
	return tape
}

// Strip is the stack, the input and the next action on one line, for the views that
// show something else.
func (r *Run) Strip(width int, ruler scene.Ruler) scene.Text {
	const labels = len("Stack ") + len("   Input ") + len("   Next ")
	p, c := r.Parser(), r.Config()
	next := scene.Words("?")
	if !r.Concealed {
		next = Step(r.Run)
	}
	if r.Upcoming() != nil && ruler.Measure(next) > width/3 {
		next = ruler.Clip(StackAction(p, r.Next(), c.Next()), width/3)
	}
	free := width - labels - ruler.Measure(next)
	input := spellRun(r.Run).Rest(c, free*2/5, ruler)
	if p.HasPairs() && r.Next() == nil && r.Accepted() { // it has read the end marker too
		input = scene.Words("ε")
	}
	stack := StackLine(p, c.Stack, free-ruler.Measure(input), ruler)
	label := scene.Strong.Text
	return scene.Format("%s %s   %s %s   %s %s", label("Stack"), stack, label("Input"), input, label("Next"), next)
}
