package tui

// The frame round a view: header, tabs and footer. Whatever the children return, the
// frame is exactly as large as the window, since Bubble Tea would drop the top of a
// taller one and cut a wider one without a mark.

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/tui/draw"
)

// Below this size there is room for the essentials only.
const minWidth, minHeight = 40, 12

func (m *model) View() string {
	if m.width <= 0 || m.height <= 0 {
		return ""
	}
	if m.job == nil {
		m.frame = m.compose()
	}
	lines := m.fill(m.frame, m.width, m.height)
	if m.job != nil && m.job.ticks > 0 {
		lines[m.height-1] = m.pen.Fit(m.job.line(), m.width)
	}
	return m.theme.render(m.pen, lines)
}

func (m *model) compose() []draw.Line {
	if m.lesson == nil && m.overlay == nil {
		return nil
	}
	_, isPrompt := m.overlay.(*prompt)
	if m.overlay != nil && !isPrompt {
		return append(m.fill(m.overlay.draw(m, m.width, m.height-1), m.width, m.height-1), m.footer(m.overlay.hints()))
	}
	var bottom []draw.Line
	switch {
	case isPrompt:
		bottom = append(m.overlay.draw(m, m.width, 2), m.footer(m.overlay.hints()))
	case m.practice != nil && m.practice.question != nil:
		bottom = append(m.practice.draw(m, m.width), m.footer(m.practice.hints()))
	default:
		bottom = []draw.Line{draw.Plain.Line(" ").Join(m.notice()), m.footer(m.hints())}
	}
	if m.width < minWidth || m.height < minHeight {
		return m.compact(bottom)
	}
	height := max(0, m.height-2-len(bottom))
	return slices.Concat([]draw.Line{m.header(), m.tabs()}, m.fill(m.view().draw(m, m.width, height), m.width, height), bottom)
}

// compact is the whole screen in a tiny window.
func (m *model) compact(bottom []draw.Line) []draw.Line {
	lines := slices.Insert(m.configuration(m.width), 0, draw.Strong.Line(" "+m.course().label()).Add(draw.Plain, " "+m.parser.Spec().String()))
	if m.practice == nil {
		lines = append(lines, headline(m.run))
	}
	return append(lines, bottom...)
}

func (m *model) header() draw.Line {
	status := draw.Strong.Line(m.timeline().label() + " ")
	if m.player.playing {
		status = draw.Accent.Line(map[int]string{1: "▶ playing  ", -1: "◀ playing  "}[m.player.direction]).Join(status)
	}
	title := draw.Plain.Line(" "+m.doc.name()+" · ").Add(draw.Strong, m.parser.Spec().String())
	if m.race != nil {
		title = title.Add(draw.Plain, " and ").Add(draw.Strong, m.race.runs[1].Parser().Spec().String())
	} else {
		title = title.Add(draw.Plain, " · "+draw.Standing(m.parser))
	}
	return m.pen.Fit(title, m.width-m.pen.Width(status)-1).Add(draw.Plain, " ").Join(status)
}

func (m *model) tabs() draw.Line {
	var line draw.Line
	for i, name := range tabNames {
		role := draw.Plain
		if i == m.tab {
			role = draw.Selected
		}
		line = line.Add(role, " "+name+" ")
	}
	if m.pen.Width(line) > m.width {
		return draw.Selected.Line(" " + tabNames[m.tab] + " ")
	}
	aside := ""
	if n := len(m.notes()); n > 0 {
		aside = draw.Count(n, "note") + ": press ? "
	}
	if m.practice != nil {
		aside = "practice: " + m.practice.score() + " "
	}
	return m.pen.Fit(line, max(m.pen.Width(line), m.width-len(aside))).Add(draw.Accent, aside)
}

func (m *model) notes() []string { return slices.Concat(m.doc.notes, m.run.Input().Notes) }

// notice is the line above the footer: a message, or at the start what was decided for the user.
func (m *model) notice() draw.Line {
	switch notes := m.notes(); {
	case m.message != nil:
		return m.message
	case m.tab != runTab:
	case m.course().at() == 0 && m.parser.Why() != "" && m.race == nil:
		return draw.Accent.Line("Parser: " + draw.Choice(m.parser) + ".")
	case m.course().at() <= 1 && m.parser.HasPairs():
		return draw.Accent.Line("This takes the positions in turn. The Machine view (4) glues them in parallel.")
	case m.course().at() <= 1 && len(notes) > 0:
		return draw.Accent.Line("Note: " + notes[0])
	}
	return nil
}

func (m *model) hints() []hint {
	hints := []hint{hintFor("step", stepBack, stepForward)}
	if m.building != nil {
		if _, glues := m.view().(*glueView); glues {
			hints = append(hints, hintFor("position", left, right))
		}
		return append(hints, hintFor("play", play), hintFor("back to the run", cancel), hintFor("help", help), hintFor("quit", quit))
	}
	return append(append(hints, m.view().hints(m)...), hintFor("help", help), hintFor("quit", quit))
}

// footer lists the hints that fit. The last two stay, since they are the way out.
func (m *model) footer(hints []hint) draw.Line {
	for {
		var line draw.Line
		for _, h := range hints {
			line = line.Add(draw.Strong, " "+h.keys()).Add(draw.Faint, " "+h.meaning+" ")
		}
		if len(hints) <= 2 || m.pen.Width(line) <= m.width {
			return line
		}
		hints = slices.Delete(slices.Clone(hints), len(hints)-3, len(hints)-2)
	}
}

func capital(s string) string {
	if s == "" || s[0] >= 0x80 {
		return s
	}
	return strings.ToUpper(s[:1]) + s[1:]
}
