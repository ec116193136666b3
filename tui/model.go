package tui

// The root model: it routes messages, and knows no view's insides.

import (
	"context"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/tui/draw"
)

// A view is one tab. The views of a lesson are made anew with it.
type view interface {
	// prepare starts the work that the view needs before it can be drawn, if any.
	prepare(m *model)
	// follow moves the view's selection to what the current step uses.
	follow(m *model)
	// act handles a command that the root has no use for.
	act(m *model, c command)
	draw(m *model, width, height int) []draw.Line
	hints(m *model) []hint
}

// An overlay takes the keys and most of the screen until it closes.
type overlay interface {
	press(m *model, k tea.KeyMsg)
	draw(m *model, width, height int) []draw.Line
	hints() []hint
}

type model struct {
	ctx           context.Context
	pen           draw.Pen
	theme         theme
	width, height int
	watcher       *watcher
	// after delivers a message later. Tests, which have no clock, replace it.
	after func(time.Duration, tea.Msg) tea.Cmd

	*lesson            // nil until the first one is built
	wanted   request   // the last one asked for
	earlier  []request // what undo goes back to
	views    []view
	tab      int
	overlay  overlay
	building timeline // what the stepping keys drive instead of the run, if anything
	practice *practice
	player   player
	job      *job
	draft    string // what the built-in editor held when it was closed
	message  draw.Line

	opening  func()      // the first thing to do
	commands []tea.Cmd   // for Bubble Tea, gathered during one update
	frame    []draw.Line // the last one, shown again while a job has the engine
	failure  error
}

var tabNames = []string{"Run", "Sets", "Table", "Machine", "Classes", "Rewrite"}

const runTab = 0

func newViews(s *lesson) []view {
	var machine view = &machineView{}
	if s.parser.HasPairs() {
		machine = &glueView{}
	}
	return []view{&runView{}, &setsView{}, &tableView{}, machine, &classesView{}, &rewriteView{}}
}

func newModel(ctx context.Context, o Options, t theme) *model {
	m := &model{ctx: ctx, pen: draw.Pen{ASCII: o.ASCII}, theme: t, player: newPlayer()}
	m.after = func(d time.Duration, msg tea.Msg) tea.Cmd {
		return tea.Tick(d, func(time.Time) tea.Msg { return msg })
	}
	m.opening = func() { m.open(o) }
	return m
}

func (m *model) Init() tea.Cmd {
	m.opening()
	return m.flush()
}

func (m *model) send(c tea.Cmd) { m.commands = append(m.commands, c) }

func (m *model) flush() tea.Cmd {
	commands := m.commands
	m.commands = nil
	return tea.Batch(commands...)
}

func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	m.receive(msg)
	return m, m.flush()
}

func (m *model) receive(msg tea.Msg) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.width, m.height = msg.Width, msg.Height
	case jobDone:
		m.finish(msg)
	case jobTick:
		m.tickJob(msg)
	case tea.KeyMsg:
		for _, k := range separate(msg) {
			m.dispatch(k)
		}
	case tea.MouseMsg:
		if key, ok := wheel[msg.Button]; ok && m.job == nil {
			m.scroll(tea.KeyMsg{Type: key})
		}
	default:
		m.dispatch(msg)
	}
}

// dispatch handles a message that may use the engine, or keeps it until a job is done.
func (m *model) dispatch(msg tea.Msg) {
	if m.job != nil {
		m.interject(msg)
		return
	}
	switch msg := msg.(type) {
	case tea.KeyMsg:
		m.press(msg)
	case playTick:
		m.tickPlayer(msg)
	case animationTick:
		m.tickAnimation(msg)
	case fileSaved:
		m.reload()
	case editorClosed:
		m.edited(msg)
	}
	m.settle()
}

// settle lets the current view start what it needs, after anything has changed.
func (m *model) settle() {
	switch {
	case m.job != nil || m.failure != nil:
	case m.lesson == nil && m.overlay == nil:
		m.overlay = newGallery()
	case m.lesson != nil:
		if m.view().prepare(m); m.practice != nil && m.job == nil {
			m.practice.pose(m)
		}
	}
}

func (m *model) view() view { return m.views[m.tab] }

// separate undoes Bubble Tea's joining of keys that were typed fast.
func separate(k tea.KeyMsg) []tea.KeyMsg {
	if k.Type != tea.KeyRunes || k.Paste {
		return []tea.KeyMsg{k}
	}
	keys := make([]tea.KeyMsg, len(k.Runes))
	for i, r := range k.Runes {
		keys[i] = tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: k.Alt}
	}
	return keys
}

var wheel = map[tea.MouseButton]tea.KeyType{
	tea.MouseButtonWheelUp: tea.KeyUp, tea.MouseButtonWheelDown: tea.KeyDown,
	tea.MouseButtonWheelLeft: tea.KeyShiftLeft, tea.MouseButtonWheelRight: tea.KeyShiftRight,
}

// scroll moves the selection. The Run view has none, so there it scrolls through time.
func (m *model) scroll(k tea.KeyMsg) {
	if m.overlay == nil && m.tab == runTab && m.practice == nil {
		k.Type = map[tea.KeyType]tea.KeyType{tea.KeyUp: tea.KeyLeft, tea.KeyDown: tea.KeyRight}[k.Type]
	}
	m.dispatch(k)
}

func (m *model) press(k tea.KeyMsg) {
	c := commandOf(k)
	m.message = nil
	switch {
	case k.Type == tea.KeyCtrlC:
		m.send(tea.Quit)
	case m.overlay != nil:
		m.overlay.press(m, k)
	case k.Paste:
		m.tell("To paste an input, press i first. To paste a grammar, press o.")
	case m.practice != nil && m.practice.act(m, c):
	case m.navigate(c) || m.change(c):
	case c == pickView:
		m.show(int(k.Runes[0] - '1'))
	default:
		m.view().act(m, c)
	}
}

// change handles the commands that change what is shown, and reports whether c is one.
func (m *model) change(c command) bool {
	switch c {
	case nextView, previousView:
		m.show((m.tab + len(m.views) + c.delta(previousView, nextView)) % len(m.views))
	case pickParser:
		m.overlay = newPicker(m, false)
	case compare:
		m.toggleRival()
	case moreK, lessK:
		m.changeK(c.delta(lessK, moreK))
	case editInput:
		m.askInput()
	case practise:
		m.togglePractice()
	case editGrammar:
		m.edit()
	case openGallery:
		m.overlay = newGallery()
	case save:
		m.askSaveName()
	case undo:
		m.undo()
	case help:
		m.overlay = newHelp(m)
	case quit:
		m.send(tea.Quit)
	default:
		return false
	}
	m.player.stop()
	return true
}

func (m *model) show(tab int) {
	m.tab, m.building = tab, nil
	m.player.stop()
	m.view().follow(m)
}

func (m *model) tell(text string) { m.message = draw.Accent.Line(text) }

// complain shows an error: on the message line if it fits there, and else on a page.
func (m *model) complain(title string, err error) {
	if line := draw.Bad.Line(" "+title+" ").Add(draw.Plain, " "+err.Error()); m.lesson != nil && m.overlay == nil && m.pen.Width(line) < m.width-2 && !hasLines(err) {
		m.message = line
		return
	}
	m.overlay = newErrorPage(title, err, m.overlay)
}
