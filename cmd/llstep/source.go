package main

// From arguments to a grammar, a parser, an input and a run.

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

// inputBytes bounds the file of an input: limit.Tokens tokens of 25 bytes each.
const inputBytes = 25 * limit.Tokens

// A source is a grammar and where it came from.
type source struct {
	*grammar.Grammar
	argument string // as the user wrote it
	path     string // empty for standard input and the gallery
	text     []byte
	notes    []string
}

// takes checks the number of arguments against the words of a command's usage.
func takes(least, most int) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return fmt.Errorf("%s is missing: write %s", strings.TrimSuffix(strings.Fields(c.Use)[1+len(args)], "..."), c.UseLine())
		case len(args) > most && strings.Contains(c.Use, "INPUT"):
			return fmt.Errorf("too many arguments: put the input in quotes, as in %s", shellLine(c.CommandPath(), args[0], strings.Join(args[1:], " ")))
		case len(args) > most:
			return fmt.Errorf("too many arguments: write %s", c.UseLine())
		}
		return nil
	}
}

// loadGrammar reads the grammar that args[0] names, and prints its notes.
func (a *app) loadGrammar(args []string) (*source, error) {
	s := &source{argument: args[0], path: args[0]}
	if s.argument == "-" && a.inputFile == "-" {
		return nil, errors.New("the grammar and the input cannot both come from standard input")
	}
	var err error
	if s.text, err = readFile(s.argument, limit.GrammarBytes+1); errors.Is(err, fs.ErrNotExist) {
		example, ok := grammars.Find(s.argument)
		if !ok {
			return nil, a.noSuchGrammar(args)
		}
		s.text, s.path = []byte(example.Text), ""
	} else if example, ok := grammars.Find(s.argument); errors.Is(err, errFolder) && ok {
		s.text, s.path = []byte(example.Text), ""
	} else if err != nil {
		return nil, err
	}
	if a.read.Name = s.argument; s.argument == "-" {
		a.read.Name, s.path = "standard input", ""
	}
	if s.Grammar, s.notes, err = engine.Read(s.text, a.read); err != nil {
		return nil, placedError{err}
	}
	a.note(s.notes...)
	return s, nil
}

var errFolder = errors.New("is a folder, not a file: name a file in it")

// readFile returns at most so many bytes of a file, or of standard input for "-".
func readFile(name string, most int64) ([]byte, error) {
	f := os.Stdin
	if name != "-" {
		var err error
		if f, err = os.Open(name); err != nil {
			return nil, err
		}
		defer f.Close()
		if info, err := f.Stat(); err == nil && info.IsDir() {
			return nil, fmt.Errorf("%s %w", name, errFolder)
		}
	} else if isTerminal(f) {
		fmt.Fprintln(os.Stderr, "Reading standard input. End it with ctrl+d (on Windows, ctrl+z and enter).")
	}
	return io.ReadAll(io.LimitReader(f, most))
}

func namesGrammar(name string) bool {
	info, err := os.Stat(name)
	_, inGallery := grammars.Find(name)
	return err == nil && !info.IsDir() || inGallery
}

// noSuchGrammar guesses what was meant by a first argument that names no grammar.
func (a *app) noSuchGrammar(args []string) error {
	name, root := args[0], a.command.Root()
	if commands := root.SuggestionsFor(name); a.command == root && len(commands) > 0 && len(name) > 2 {
		return fmt.Errorf("%q is no command and no file: did you mean llstep %s?", name, commands[0])
	}
	if len(args) > 1 && namesGrammar(args[1]) {
		return fmt.Errorf("the arguments look swapped: the grammar comes first, as in %s", shellLine(a.command.CommandPath(), args[1], name))
	}
	if strings.Contains(name, "->") || strings.Contains(name, "→") {
		return fmt.Errorf("the first argument is a file's name, not the rules: pipe them in, as in echo %s | %s -", shellWord(name), a.command.CommandPath())
	}
	for _, example := range grammars.All() {
		if len(name) > 2 && strings.Contains(example.Name, name) {
			return fmt.Errorf("there is no such file or example: %s (did you mean the example %s?)", name, example.Name)
		}
	}
	return fmt.Errorf("there is no such file or example: %s (llstep examples lists the gallery)", name)
}

// inputText returns the input from the arguments or --input, and whether there is one.
func (a *app) inputText(args []string) (text string, given bool, err error) {
	switch {
	case len(args) > 1 && a.inputFile != "":
		return "", false, errors.New("there are two inputs: give INPUT or --input, not both")
	case len(args) > 1:
		return args[1], true, nil
	case a.inputFile == "":
		return "", false, nil
	}
	data, err := readFile(a.inputFile, inputBytes+1)
	if len(data) > inputBytes {
		err = &limit.Error{What: fmt.Sprintf("the size of an input (%d MB)", inputBytes/1_000_000), Advice: "split the input"}
	}
	return string(data), true, err
}

// loadParser builds the parser that the flags ask for.
func (a *app) loadParser(args []string) (*source, *engine.Parser, error) {
	spec, err := a.spec()
	if err != nil {
		return nil, nil, err
	}
	s, err := a.loadGrammar(args)
	if err != nil {
		return nil, nil, err
	}
	p, err := engine.Build(a.command.Context(), s.Grammar, spec)
	return s, p, err
}

// loadRun runs the parser on the input.
func (a *app) loadRun(args []string) (*engine.Run, error) {
	text, given, err := a.inputText(args)
	if err != nil {
		return nil, err
	}
	s, p, err := a.loadParser(args)
	if err != nil {
		return nil, err
	}
	if !given && a.command.HasParent() {
		return nil, fmt.Errorf(`INPUT is missing: write %s, where "" is the empty input`, a.command.UseLine())
	}
	if !given {
		if text, err = engine.Sample(a.command.Context(), s.Grammar); err != nil {
			return nil, err
		}
	}
	return a.runOn(s, p, text)
}

func (a *app) runOn(s *source, p *engine.Parser, text string) (*engine.Run, error) {
	input, err := engine.Tokenize(s.Grammar, text)
	if err != nil {
		return nil, err
	}
	if err := a.misplaced(s, text, input); err != nil {
		return nil, err
	}
	a.note(input.Notes...)
	return p.Run(a.command.Context(), input)
}

// misplaced looks at an input that is no string of terminals, in case it was meant
// as a command or as a file.
func (a *app) misplaced(s *source, text string, input engine.Input) error {
	if input.Stray == nil || a.inputFile != "" {
		return nil
	}
	if c, _, err := a.command.Root().Find([]string{text}); err == nil && c.HasParent() && !a.command.HasParent() {
		return fmt.Errorf("the arguments look swapped: the command comes first, as in %s", shellLine("llstep "+text, s.argument))
	}
	if info, err := os.Stat(text); err == nil && !info.IsDir() {
		a.note("the input is the text " + text + "; to read that file, write --input " + shellWord(text))
	}
	return nil
}

// shellLine writes a command that a POSIX shell would read back.
func shellLine(command string, args ...string) string {
	for _, arg := range args {
		command += " " + shellWord(arg)
	}
	return command
}

func shellWord(s string) string {
	plain := func(r rune) bool {
		return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || strings.ContainsRune("-_./+,:", r)
	}
	if s != "" && strings.TrimFunc(s, plain) == "" {
		return s
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}
