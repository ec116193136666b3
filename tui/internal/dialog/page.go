package dialog

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/tui/internal/keys"
	"github.com/llstep/llstep/tui/internal/medium/cells"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/walk"
)

// mostPageRows bounds what a page lays out.
const mostPageRows = 5000

// A Page is only read: an explanation, an error, the help.
type Page struct {
	offers []offer
	title  scene.Text
	blocks func(width int) []scene.Block
	rows   []scene.Text
	size   scene.Size // that rows was made for
	top    int
}

// An offer is something that a key does besides closing the page.
type offer struct {
	command keys.Command
	meaning string
	then    func()
}

// Offer gives a key a meaning on this page.
func (p *Page) Offer(c keys.Command, meaning string, then func()) {
	p.offers = append(p.offers, offer{c, meaning, then})
}

// NewPage shows a report.
func NewPage(page walk.Page) *Page {
	return &Page{title: page.Title, blocks: func(int) []scene.Block { return page.Blocks }}
}

// NewErrorPage keeps the lines and spaces of a message, since a caret may point at a column.
func NewErrorPage(title string, err error) *Page {
	return NewPage(walk.Page{Title: scene.Words(title), Blocks: walk.Lines(err.Error())})
}

// NewHelp shows some notes, the keys, and what the signs mean.
func NewHelp(notes []string) *Page {
	return &Page{title: scene.Words("Help"), blocks: func(width int) []scene.Block {
		var blocks []scene.Block
		for _, note := range notes {
			blocks = append(blocks, scene.Paragraph(scene.Note.Text(note)))
		}
		return append(append(blocks, keyTable(width)), legend()...)
	}}
}

func keyTable(width int) scene.Table {
	const columnWidth = 38
	across := max(1, width/columnWidth)
	listed := keys.Rows()
	rows := (len(listed) + across - 1) / across
	columns := slices.Repeat([]scene.Column{{Right: true}, {}}, across)
	return scene.Table{Columns: columns, Rows: rows, Cell: func(at scene.Place) scene.Text {
		switch i := at.Column/2*rows + at.Row; {
		case i >= len(listed):
			return nil
		case at.Column%2 == 0:
			return scene.Strong.Text(listed[i].Keys)
		default:
			return scene.Words(listed[i].Meaning)
		}
	}}
}

func legend() []scene.Block {
	return []scene.Block{
		scene.Paragraph(scene.Format("Colours tell %s, %s and %s apart. The backgrounds mark %s, %s, %s and %s.",
			scene.Terminal.Text("terminals"), scene.Nonterminal.Text("nonterminals"), scene.State.Text("states"),
			scene.InUse.Text("what the next step uses"), scene.Lookahead.Text("the lookahead"),
			scene.New.Text("what is new"), scene.Wrong.Text("what is wrong or gone"))),
		scene.Paragraph(scene.Words("On the stack, ▶ marks what the next step pops, and + what the last one pushed. " +
			"Beside a symbol stands its state, or the set of what can follow it. In a tree, … is a part that is folded away.")),
		scene.Paragraph(scene.Words("Top-down, some books say predict for produce, and match for shift. " +
			"In a table, s5 shifts and goes to state 5, r2 reduces by rule 2, and acc accepts. " +
			"! is a conflict, and † a conflict that precedence has settled.")),
		scene.Paragraph(scene.Words("You can click on tabs, cells, states, members of sets, nodes, " +
			"tokens and lines of the trace.")),
	}
}

// Press scrolls or closes the page.
func (p *Page) Press(k tea.KeyMsg) Outcome {
	c := keys.Of(k)
	p.top += c.Delta(keys.Up, keys.Down)
	p.top += c.Delta(keys.Back, keys.Forward) * max(1, p.size.Height-2)
	p.top += c.Delta(keys.ToStart, keys.ToEnd) * mostPageRows
	p.top = clamp(p.top, len(p.rows)-p.size.Height+1)
	for _, o := range p.offers {
		if o.command == c {
			return closeThen(o.then)
		}
	}
	switch c {
	case keys.Quit:
		return Outcome{Quit: true}
	case keys.Open, keys.Trace, keys.Cancel, keys.Help, keys.Why, keys.Play:
		return Outcome{Close: true}
	case keys.Up, keys.Down, keys.Back, keys.Forward, keys.ToStart, keys.ToEnd:
		return Outcome{}
	}
	return Outcome{Unused: !k.Paste, ChangesView: !k.Paste && c.Is(keys.PickView, keys.NextView, keys.PreviousView)}
}

// Scene shows the rows that fit, and says if there are more.
func (p *Page) Scene(room scene.Room) scene.Scene {
	if room.Width != p.size.Width || p.rows == nil {
		p.rows = nil
		if room.Measure(p.title) > room.Width { // the heading cannot hold it all
			p.rows = room.Wrap(p.title.In(scene.Strong), room.Width, 0)
		}
		for row := range cells.Page(slices.Values(p.blocks(room.Width)), room.Width, room.Ruler) {
			p.rows = append(p.rows, row)
			if len(p.rows) == mostPageRows {
				p.rows = append(p.rows, scene.Faint.Text("… and more, which the commands print in full"))
				break
			}
		}
	}
	p.size = scene.Size{Width: room.Width, Height: max(0, room.Height-1)}
	p.top = clamp(p.top, len(p.rows)-p.size.Height+1)
	shown := slices.Clone(p.rows[p.top:min(len(p.rows), p.top+p.size.Height)])
	if p.top+len(shown) < len(p.rows) && len(shown) > 1 {
		shown[len(shown)-1] = scene.Note.Text("⋮ ↓ shows more")
	}
	return scene.Scene{{Title: p.title.In(scene.Strong), Rect: room.Rect(), Picture: scene.ListOf(shown, 0)}}
}

// Hints names the keys.
func (p *Page) Hints() []keys.Hint {
	var hints []keys.Hint
	for _, o := range p.offers {
		hints = append(hints, keys.HintFor(o.meaning, o.command))
	}
	return append(hints, keys.HintFor("scroll", keys.Up, keys.Down), keys.HintFor("close", keys.Cancel),
		keys.HintFor("quit", keys.Quit))
}
