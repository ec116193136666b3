// Package keys is the one table of keys, which feeds dispatch, the footer, the help and the manual.
package keys

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// A Command is what a key means. It means the same in every view.
type Command uint8

// The commands.
const (
	None Command = iota
	Forward
	Back
	ToStart
	ToEnd
	Play
	Turn
	Faster
	Slower
	StepOver
	BackOver
	GoTo
	Search
	NextMatch
	PreviousMatch
	NextFork
	Trace
	NextView
	PreviousView
	PickView
	Up
	Down
	Left
	Right
	Open
	Why
	Build
	Method
	Cancel
	PickParser
	MoreK
	LessK
	EditInput
	Compare
	Practise
	EditGrammar
	OpenGallery
	Save
	Undo
	Help
	Suspend
	Quit
)

// A Binding is a row of the table.
type Binding struct {
	Command Command
	key.Binding
}

func bind(c Command, shown, meaning string, keys ...string) Binding {
	return Binding{c, key.NewBinding(key.WithKeys(keys...), key.WithHelp(shown, meaning))}
}

// Table lists every key, in the order of the help. A key with no meaning of its own is the
// opposite of the one before it.
var Table = []Binding{
	bind(Forward, "→ l PgDn", "step forward", "right", "l", "pgdown"),
	bind(Back, "← h PgUp", "step back", "left", "h", "pgup"),
	bind(ToStart, "Home g", "go to the start", "home", "g"),
	bind(ToEnd, "End G", "go to the end", "end", "G"),
	bind(Play, "space", "play or pause", " "),
	bind(Turn, "r", "play the other way", "r"),
	bind(Faster, "+", "play faster, slower", "+", "="),
	bind(Slower, "-", "", "-"),
	bind(StepOver, "}", "over a subtree, and back", "}"),
	bind(BackOver, "{", "", "{"),
	bind(GoTo, ":", "go to a step, line, state", ":"),
	bind(Search, "/", "search", "/"),
	bind(NextMatch, "n", "next match, previous", "n"),
	bind(PreviousMatch, "N", "", "N"),
	bind(NextFork, "f", "next fork or conflict", "f"),
	bind(Trace, "t", "the trace, or all states", "t"),
	bind(NextView, "tab", "next view", "tab"),
	bind(PreviousView, "shift+tab", "previous view", "shift+tab"),
	bind(PickView, "1–6", "a view by its number", "1", "2", "3", "4", "5", "6"),
	bind(Up, "↑ k", "select up", "up", "k"),
	bind(Down, "↓ j", "select down", "down", "j"),
	bind(Left, ", shift+←", "select left", ",", "shift+left", "<"),
	bind(Right, ". shift+→", "select right", ".", "shift+right", ">"),
	bind(Open, "enter", "choose, follow or fold", "enter"),
	bind(Why, "w", "why, or why not?", "w"),
	bind(Build, "b", "build this view in steps", "b"),
	bind(Method, "m", "the other method for sets", "m"),
	bind(Cancel, "esc", "close, or cancel work", "esc"),
	bind(PickParser, "p", "change the parser", "p"),
	bind(MoreK, "]", "raise k, lower k", "]"),
	bind(LessK, "[", "", "["),
	bind(EditInput, "i", "change the input", "i"),
	bind(Compare, "v", "compare with a second parser", "v"),
	bind(Practise, "x", "practise, with a score", "x"),
	bind(EditGrammar, "e", "edit the grammar", "e"),
	bind(OpenGallery, "o", "lessons and examples", "o"),
	bind(Save, "s", "save the grammar as", "s"),
	bind(Undo, "u", "undo a rewrite or edit", "u"),
	bind(Help, "?", "help and notes", "?"),
	bind(Suspend, "ctrl+z", "suspend", "ctrl+z"),
	bind(Quit, "q ctrl+c", "quit", "q", "ctrl+c"),
}

// Of returns the command of a key. Pasted text is no command.
func Of(k tea.KeyMsg) Command {
	i := slices.IndexFunc(Table, func(b Binding) bool { return key.Matches(k, b.Binding) })
	if i < 0 || k.Paste {
		return None
	}
	return Table[i].Command
}

// Delta returns -1 for one command, +1 for another, and else 0.
func (c Command) Delta(back, forward Command) int {
	switch c {
	case back:
		return -1
	case forward:
		return 1
	}
	return 0
}

// Is reports whether c is one of some commands.
func (c Command) Is(commands ...Command) bool { return slices.Contains(commands, c) }

// A Hint is an entry of the footer: keys, and what they do here.
type Hint struct{ Keys, Meaning string }

// Rows returns the rows of the help, in which opposite keys stand together.
func Rows() []Hint {
	var rows []Hint
	for _, b := range Table {
		if help := b.Help(); help.Desc == "" {
			rows[len(rows)-1].Keys += " " + help.Key
		} else {
			rows = append(rows, Hint{help.Key, help.Desc})
		}
	}
	return rows
}

// HintFor shows the first key of each command, as in "←/→".
func HintFor(meaning string, commands ...Command) Hint {
	var shown []string
	for _, c := range commands {
		binding := Table[slices.IndexFunc(Table, func(b Binding) bool { return b.Command == c })]
		shown = append(shown, strings.Fields(binding.Help().Key)[0])
	}
	return Hint{strings.Join(shown, "/"), meaning}
}

// Separate undoes Bubble Tea's joining of keys that were typed fast.
func Separate(k tea.KeyMsg) []tea.KeyMsg {
	if k.Type != tea.KeyRunes || k.Paste {
		return []tea.KeyMsg{k}
	}
	separate := make([]tea.KeyMsg, len(k.Runes))
	for i, r := range k.Runes {
		separate[i] = tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: k.Alt}
	}
	return separate
}
