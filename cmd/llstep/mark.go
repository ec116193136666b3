package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/mark"
	"github.com/llstep/llstep/tui/report"
)

const markHelp = `Check your own work, and say why each mistake is one.

An ANSWER is a file of text, Markdown or CSV, or - for standard input. It may
hold any of these, with states in your own numbering:

  a set           FIRST(A) = {a, ε}
  nullable        nullable = {A, B}
  an LL table     | S | 1 | 2 |        under a header such as |   | a | $ |
    by rows       S: a -> 1, $ -> 2
    by cells      M[S, a] = 1
  an LR table     | 0 | s2 | r1 | 1 |  under |   | a | $ | S |
    by rows       0: a -> s2, $ -> r1, S -> 1
    by cells      ACTION[0, a] = s2
  item sets       I2: S -> a . S b
  a transition    goto(I0, a) = I2
  a trace         $S  ab$  1           the stack, the input and the action
    as a chain    (ab, S, ε) ⊢ (ab, aSb, 1)
  a new grammar   S -> a S b | ε

You may type eps for ε, and |- for ⊢. llstep exercise writes a sheet to fill
in. -p names the parser whose table is asked for, and the class that a
rewritten grammar must reach.

The exit status is 0 if all is right, 1 if something is wrong or a line cannot
be read, and 2 if a file holds no answer.`

func markCommand(a *app) *cobra.Command {
	c := &cobra.Command{
		Use:        "mark GRAMMAR ANSWER...",
		Short:      "check your own sets, table, item sets, trace or rewritten grammar",
		Long:       markHelp,
		Args:       takes(2, math.MaxInt),
		SuggestFor: []string{"grade", "verify", "correct"},
		Example: `  llstep mark my.g homework.md
  llstep mark my.g table.csv -p lalr1
  llstep mark my.g rewritten.g -p ll1
  llstep mark my.g class/*.md --format csv > marks.csv`,
		ValidArgsFunction: func(c *cobra.Command, args []string, word string) ([]string, cobra.ShellCompDirective) {
			if len(args) == 0 {
				return completeGrammar(c, args, word)
			}
			return nil, cobra.ShellCompDirectiveDefault
		},
	}
	addSharedFlags(c, "parser")
	a.addFormatFlags(c, documentFormats(report.CSV)...)
	c.RunE = func(_ *cobra.Command, args []string) error { return markFiles(a, args) }
	return c
}

func markFiles(a *app, args []string) error {
	if first := slices.Index(args, "-"); first >= 0 && slices.Contains(args[first+1:], "-") {
		return errors.New("only one file can come from standard input")
	}
	if len(args) == 2 && isFile(args[0]) && !isFile(args[1]) && namesGrammar(args[1]) {
		meant := shellLine(a.command.CommandPath(), args[1], args[0])
		return fmt.Errorf("the arguments look swapped: the grammar comes first, as in %s", meant)
	}
	spec := a.loadSpec()
	s, err := a.loadGrammar(args)
	if err != nil {
		return err
	}
	marker := mark.New(s.Grammar, spec)
	var files []report.Marked
	for _, name := range args[1:] {
		file := markFile(a, marker, name)
		if errors.Is(file.Err, context.Canceled) {
			return file.Err
		}
		files = append(files, file)
	}
	if a.format == asJSON {
		err = printJSON(a.out, describeMarks(files))
	} else {
		err = a.print(report.Marks(s.Grammar, files))
	}
	if err != nil {
		return err
	}
	return verdictOn(files)
}

func markFile(a *app, marker *mark.Marker, name string) report.Marked {
	data, err := readFile(name, limit.GrammarBytes+1)
	if name == "-" {
		name = "standard input"
	}
	if errors.Is(err, errNoFile) {
		err = errNoFile // the report names the file
	}
	if err != nil {
		return report.Marked{File: name, Err: err}
	}
	result, err := marker.Mark(a.command.Context(), name, data)
	if result != nil {
		for _, note := range result.Notes {
			a.note(name + ": " + note)
		}
	}
	return report.Marked{File: name, Result: result, Err: err}
}

func verdictOn(files []report.Marked) error {
	var failures []error
	allRight := true
	for _, file := range files {
		if file.Err != nil {
			failures = append(failures, fmt.Errorf("%s is not marked: %w", file.File, file.Err))
		} else if !file.Result.AllRight() {
			allRight = false
		}
	}
	switch failure := errors.Join(failures...); {
	case errors.Is(failure, mark.ErrNoAnswer):
		return fmt.Errorf("%w\nllstep mark --help says what an answer can be", failure)
	case failure != nil:
		return failure
	case !allRight:
		return errNo
	}
	return nil
}

type marksJSON struct {
	Answers []answerJSON `json:"answers"`
}

type answerJSON struct {
	File       string        `json:"file"`
	Right      int           `json:"right"`
	Wrong      int           `json:"wrong"`
	Mistakes   []mistakeJSON `json:"mistakes"`
	Unanswered []string      `json:"unanswered"`
	Unread     []unreadJSON  `json:"unread"`
	Skipped    []int         `json:"skipped"`
	Notes      []string      `json:"notes"`
	Unproved   bool          `json:"unproved,omitempty"`
	Error      string        `json:"error,omitempty"`
}

type unreadJSON struct {
	Line int    `json:"line"`
	Text string `json:"text"`
	Why  string `json:"why"`
}

// In a mistakeJSON, a member of a set is its symbols, and any other entry is a list of its one name.
type mistakeJSON struct {
	Of      string       `json:"of"`
	Missing []stringJSON `json:"missing"`
	Extra   []stringJSON `json:"extra"`
	Why     string       `json:"why"`
	Count   int          `json:"count"`
	Line    int          `json:"line,omitempty"`
	Slip    mark.Slip    `json:"slip,omitempty"`
	Follows []string     `json:"follows,omitempty"`
	Input   stringJSON   `json:"input,omitzero"`
}

func describeMarks(files []report.Marked) marksJSON {
	var j marksJSON
	for _, file := range files {
		r := file.Result
		if r == nil {
			r = &mark.Result{}
		}
		answer := answerJSON{
			File: file.File, Right: r.Right, Wrong: r.Wrong, Skipped: orEmpty(r.Skipped), Notes: orEmpty(r.Notes),
			Mistakes: []mistakeJSON{}, Unanswered: []string{}, Unread: []unreadJSON{}, Unproved: r.Unproved,
		}
		if file.Err != nil {
			answer.Error = file.Err.Error()
		}
		for _, m := range r.Mistakes {
			answer.Mistakes = append(answer.Mistakes, describeMistake(r.Grammar, m))
		}
		for _, q := range r.Unanswered {
			answer.Unanswered = append(answer.Unanswered, report.QuestionText(r.Grammar, q))
		}
		for _, u := range r.Unread {
			answer.Unread = append(answer.Unread, unreadJSON(u))
		}
		j.Answers = append(j.Answers, answer)
	}
	return j
}

func describeMistake(g *grammar.Grammar, m mark.Mistake) mistakeJSON {
	why, missing, extra := report.MistakeText(g, m)
	j := mistakeJSON{
		Of: report.QuestionText(g, m.Of), Why: why, Count: m.Count, Line: m.Line, Slip: m.Slip,
		Missing: describeEntries(g, m.Missing, missing), Extra: describeEntries(g, m.Extra, extra),
	}
	for _, q := range m.Follows {
		j.Follows = append(j.Follows, report.QuestionText(g, q))
	}
	if m.Input != nil {
		j.Input = g.Names(m.Input)
	}
	if x := m.Comparison; x != nil && x.In == 1 {
		j.Missing = []stringJSON{x.Sentence}
	} else if x != nil {
		j.Extra = []stringJSON{x.Sentence}
	}
	return j
}

func describeEntries(g *grammar.Grammar, entries []mark.Entry, texts []string) []stringJSON {
	list := []stringJSON{}
	for i, e := range entries {
		if e.Kind == mark.Member || e.Kind == mark.Stack || e.Kind == mark.RestOfInput {
			list = append(list, g.Names(e.Symbols))
		} else {
			list = append(list, stringJSON{texts[i]})
		}
	}
	return list
}
