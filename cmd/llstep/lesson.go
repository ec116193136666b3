package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/grammars"
	"github.com/llstep/llstep/tui"
	"github.com/llstep/llstep/tui/report"
)

func lessonCommand(a *app) *cobra.Command {
	c := &cobra.Command{
		Use:   "lesson [NAME|FILE]",
		Short: "list the lessons, or walk through one",
		Long: `List the lessons, or walk through one: PageDown goes on, and PageUp goes back.
A FILE is a lesson of your own, in Markdown. --format exports a lesson.`,
		Args:       takes(0, 1),
		SuggestFor: []string{"lessons", "tutorial", "learn"},
		Example: `  llstep lesson
  llstep lesson top-down
  llstep lesson my-lecture.md --format html > lecture.html`,
		ValidArgsFunction:     completeLesson,
		DisableFlagsInUseLine: true,
	}
	a.addFormatFlags(c, report.Text, asJSON, report.LaTeX, report.HTML)
	hideStandalone(c)
	c.RunE = func(_ *cobra.Command, args []string) error {
		if len(args) == 0 {
			return printLessons(a)
		}
		if a.format == asJSON {
			return errors.New("a lesson has no JSON: choose text, latex or html, or leave NAME out for the list")
		}
		return playLesson(a, args[0])
	}
	return c
}

type lessonsJSON struct {
	Lessons []lessonJSON `json:"lessons"`
}

type lessonJSON struct {
	Name  string `json:"name"`
	About string `json:"about"`
}

func printLessons(a *app) error {
	if a.format != asJSON {
		return a.print(report.Lessons())
	}
	var list lessonsJSON
	for _, l := range grammars.Lessons() {
		list.Lessons = append(list.Lessons, lessonJSON{l.Name, l.About})
	}
	return printJSON(a.out, list)
}

func playLesson(a *app, name string) error {
	source, err := loadLesson(name)
	if err != nil {
		return err
	}
	if isTerminal(os.Stdout) && !a.given("format") {
		a.stop()
		return placedIn(tui.Run(a.command.Context(), tui.Options{Lesson: source, ASCII: a.ascii}), name)
	}
	deck, err := report.Lesson(a.command.Context(), name, source.Path, source.Text)
	return a.printMade(deck, placedIn(err, name))
}

// loadLesson reads a file or, if there is no such file, a lesson that is built in.
func loadLesson(name string) (*tui.Source, error) {
	source := &tui.Source{Options: engine.ReadOptions{Name: name}}
	text, err := readFile(name, limit.GrammarBytes)
	if err == nil {
		source.Text = text
		if name != "-" {
			source.Path = name
		}
		return source, nil
	}
	var known []string
	for i, l := range grammars.Lessons() {
		if l.Name == name || fmt.Sprint(i+1) == name {
			source.Text = []byte(l.Text)
			return source, nil
		}
		known = append(known, l.Name)
	}
	if errors.Is(err, errNoFile) {
		return nil, fmt.Errorf("there is no such file or lesson: %s (the lessons are %s)", name, strings.Join(known, ", "))
	}
	return nil, err
}

func completeLesson(_ *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
	var offers []string
	for _, l := range grammars.Lessons() {
		if len(args) == 0 && strings.HasPrefix(l.Name, prefix) {
			offers = append(offers, cobra.CompletionWithDesc(l.Name, l.About))
		}
	}
	return offers, cobra.ShellCompDirectiveDefault
}
