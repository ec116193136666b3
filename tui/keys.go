package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// A command is what a key means. It means the same in every view.
type command uint8

const (
	noCommand command = iota
	stepForward
	stepBack
	toStart
	toEnd
	play
	turn
	faster
	slower
	goTo
	nextFork
	nextView
	previousView
	pickView
	up
	down
	left
	right
	open
	why
	build
	cancel
	pickParser
	moreK
	lessK
	editInput
	compare
	practise
	editGrammar
	openGallery
	save
	undo
	help
	quit
)

// A binding is a row of the key table, which feeds dispatch, footer, help and manual.
type binding struct {
	command command
	key.Binding
}

func bind(c command, shown, meaning string, keys ...string) binding {
	return binding{c, key.NewBinding(key.WithKeys(keys...), key.WithHelp(shown, meaning))}
}

var keyTable = []binding{
	bind(stepForward, "→ l PgDn", "step forward", "right", "l", "pgdown"),
	bind(stepBack, "← h PgUp", "step back", "left", "h", "pgup"),
	bind(toStart, "Home g", "go to the start", "home", "g"),
	bind(toEnd, "End G", "go to the end", "end", "G"),
	bind(play, "space", "play or pause", " "),
	bind(turn, "r", "play the other way", "r"),
	bind(faster, "+", "play faster", "+", "="),
	bind(slower, "-", "play slower", "-"),
	bind(goTo, ":", "go to a step or state", ":"),
	bind(nextFork, "f", "next fork or conflict", "f"),
	bind(nextView, "tab", "next view", "tab"),
	bind(previousView, "shift+tab", "previous view", "shift+tab"),
	bind(pickView, "1–6", "a view by its place", "1", "2", "3", "4", "5", "6"),
	bind(up, "↑ k", "select up", "up", "k"),
	bind(down, "↓ j", "select down", "down", "j"),
	bind(left, ", shift+←", "select left", ",", "shift+left", "<"),
	bind(right, ". shift+→", "select right", ".", "shift+right", ">"),
	bind(open, "enter", "open, follow or apply", "enter"),
	bind(why, "w", "why is this here?", "w"),
	bind(build, "b", "build this view in steps", "b"),
	bind(cancel, "esc", "close, or cancel work", "esc"),
	bind(pickParser, "p", "change the parser", "p"),
	bind(moreK, "]", "raise k", "]"),
	bind(lessK, "[", "lower k", "["),
	bind(editInput, "i", "change the input", "i"),
	bind(compare, "v", "a second parser beside", "v"),
	bind(practise, "x", "practise, with a score", "x"),
	bind(editGrammar, "e", "edit the grammar", "e"),
	bind(openGallery, "o", "open the gallery", "o"),
	bind(save, "s", "save the grammar as", "s"),
	bind(undo, "u", "undo a rewrite or edit", "u"),
	bind(help, "?", "help and notes", "?"),
	bind(quit, "q ctrl+c", "quit", "q", "ctrl+c"),
}

func commandOf(k tea.KeyMsg) command {
	if i := slices.IndexFunc(keyTable, func(b binding) bool { return key.Matches(k, b.Binding) }); i >= 0 && !k.Paste {
		return keyTable[i].command
	}
	return noCommand
}

// A hint is an entry of the footer: commands, and what they do here.
type hint struct {
	meaning  string
	commands []command
}

func hintFor(meaning string, commands ...command) hint { return hint{meaning, commands} }

// keys returns the first key of each command, such as "←/→".
func (h hint) keys() string {
	var keys []string
	for _, c := range h.commands {
		shown := keyTable[slices.IndexFunc(keyTable, func(b binding) bool { return b.command == c })].Help().Key
		keys = append(keys, strings.Fields(shown)[0])
	}
	return strings.Join(keys, "/")
}

// delta returns -1 for one command, +1 for another, and else 0.
func (c command) delta(back, forward command) int {
	switch c {
	case back:
		return -1
	case forward:
		return 1
	}
	return 0
}
