package main

// From an argument to a grammar.

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/grammars"
)

// A source is a grammar and where it came from.
type source struct {
	*grammar.Grammar
	argument     string // as the user wrote it
	namesCommand bool   // the argument is also the name of a command
	path         string // empty for standard input and the examples
	text         []byte
	notes        []string
}

// loadGrammar reads the grammar that args[0] names, and prints its notes.
func (a *app) loadGrammar(args []string) (*source, error) {
	s := &source{argument: args[0], namesCommand: isCommand(a.command, args[0])}
	a.read.Name = s.argument
	if s.argument == "-" {
		a.read.Name = "standard input"
	}
	if s.argument == "-" && a.inputFile == "-" {
		return nil, errors.New("the grammar and the input cannot both come from standard input")
	}
	text, err := readFile(s.argument, limit.GrammarBytes+1)
	example, isExample := grammars.Find(s.argument)
	switch missing := errors.Is(err, errNoFile); {
	case isExample && (missing || errors.Is(err, errFolder)):
		text = []byte(example.Text)
	case missing:
		return nil, noSuchGrammar(a.command, args)
	case err != nil:
		return nil, err
	case s.argument != "-":
		s.path = s.argument
	}
	s.text = text
	if err := a.loadTokens(); err != nil {
		return nil, err
	}
	s.Grammar, s.notes, err = engine.Read(s.text, a.read)
	if err != nil {
		return nil, placedIn(err, a.read.Name, a.read.TokensName)
	}
	a.grammar = s.Grammar
	a.note(s.notes...)
	return s, nil
}

// loadTokens reads the file that --tokens names.
func (a *app) loadTokens() error {
	switch a.read.TokensName {
	case "":
		return nil
	case "-":
		return errors.New("--tokens cannot read standard input: name a file")
	}
	text, err := readFile(a.read.TokensName, limit.GrammarBytes+1)
	if err != nil {
		return fmt.Errorf("--tokens: %w", err)
	}
	a.read.Tokens = string(text)
	return nil
}

var (
	errNoFile = errors.New("there is no such file")
	errFolder = errors.New("is a folder, not a file: name a file in it")
)

// readFile returns at most so many bytes of a file, or of standard input for "-".
func readFile(name string, most int64) ([]byte, error) {
	if name == "-" {
		if isTerminal(os.Stdin) {
			fmt.Fprintln(os.Stderr, "Reading standard input. End it with ctrl+d (on Windows, ctrl+z and enter).")
		}
		return io.ReadAll(io.LimitReader(os.Stdin, most))
	}
	f, err := os.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w: %s", errNoFile, name)
	}
	if err != nil {
		return nil, err
	}
	defer f.Close()
	if info, err := f.Stat(); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s %w", name, errFolder)
	}
	return io.ReadAll(io.LimitReader(f, most))
}

func isFile(name string) bool {
	info, err := os.Stat(name)
	return err == nil && !info.IsDir()
}

func namesGrammar(name string) bool {
	_, isExample := grammars.Find(name)
	return isExample || isFile(name)
}

func isCommand(c *cobra.Command, name string) bool {
	found, _, err := c.Root().Find([]string{name})
	return err == nil && found.HasParent()
}

// noSuchGrammar guesses what was meant by a first argument that names no grammar.
func noSuchGrammar(c *cobra.Command, args []string) error {
	const shortest = 3 // a shorter name resembles too much
	name := args[0]
	if commands := c.SuggestionsFor(name); !c.HasParent() && len(commands) > 0 && len(name) >= shortest {
		return fmt.Errorf("%q is no command and no file: did you mean llstep %s?", name, commands[0])
	}
	if name == "version" && !c.HasParent() {
		return fmt.Errorf("%q is no command and no file: did you mean llstep --version?", name)
	}
	if len(args) > 1 && namesGrammar(args[1]) {
		meant := shellLine(c.CommandPath(), args[1], name)
		return fmt.Errorf("the arguments look swapped: the grammar comes first, as in %s", meant)
	}
	if strings.Contains(name, "->") || strings.Contains(name, "→") {
		meant := fmt.Sprintf("echo %s | %s -", shellWord(name), c.CommandPath())
		return fmt.Errorf("the first argument is a file's name, not the rules: pipe them in, as in %s", meant)
	}
	for _, example := range grammars.All() {
		if len(name) >= shortest && strings.Contains(example.Name, name) {
			return fmt.Errorf("there is no such file or example: %s (did you mean the example %s?)", name, example.Name)
		}
	}
	return fmt.Errorf("there is no such file or example: %s (for a list, run llstep examples)", name)
}
