package lesson

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"
	"mvdan.cc/sh/v3/expand"
	"mvdan.cc/sh/v3/syntax"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/transform"
	"github.com/llstep/llstep/tui/flags"
	"github.com/llstep/llstep/tui/internal/session"
	"github.com/llstep/llstep/tui/internal/walk"
)

// A Cue names a walk, and the steps of it to show.
type Cue struct {
	Request  session.Request
	View     walk.View
	From, To int // either may be walk.LastStep
	Op       transform.Op
	Method   engine.Method
	Guess    bool // the run does not say what it does next
	Quiz     bool // practice in the view, in place of a walk
	Explain  bool // the explanation of the parser's first conflict, in place of a walk

	place Mistake // its line, for a mistake that shows only when it is prepared
}

// splitWords splits a line as a shell would, but only by its spaces, quotes and backslashes.
func splitWords(line string) ([]string, error) {
	var words []string
	for word, err := range syntax.NewParser().WordsSeq(strings.NewReader(line)) {
		if err != nil || !isLiteral(word.Parts) {
			return nil, errors.New("the line is not plain words: put an input that has signs in single quotes, as in '(a+b)*$x'")
		}
		// With no home folder and no files to match, only the quotes are taken away.
		fields, err := expand.Fields(&expand.Config{Env: expand.ListEnviron()}, &syntax.Word{Parts: withoutExpansion(word.Parts)})
		if err != nil {
			return nil, err
		}
		words = append(words, strings.Join(fields, " "))
	}
	return words, nil
}

func isLiteral(parts []syntax.WordPart) bool {
	for _, part := range parts {
		switch p := part.(type) {
		case *syntax.Lit, *syntax.SglQuoted:
		case *syntax.DblQuoted:
			if !isLiteral(p.Parts) {
				return false
			}
		default:
			return false
		}
	}
	return true
}

// withoutExpansion quotes bare text that has no backslash, so that its braces and tilde stay as they are.
func withoutExpansion(parts []syntax.WordPart) []syntax.WordPart {
	quoted := slices.Clone(parts)
	for i, part := range parts {
		if bare, ok := part.(*syntax.Lit); ok && !strings.Contains(bare.Value, `\`) {
			quoted[i] = &syntax.SglQuoted{Value: bare.Value}
		}
	}
	return quoted
}

func (r *reader) cue(line string) (*Cue, error) {
	words, err := splitWords(line)
	if err != nil {
		return nil, err
	}
	if len(words) > 0 && words[0] == cueFence {
		words = words[1:]
	}
	cue := &Cue{}
	set := cue.flagSet()
	if err := set.Parse(words); err != nil {
		return nil, fmt.Errorf("%w; a cue takes %s", err, flagNames(set))
	}
	if set.NArg() == 0 || set.NArg() > 2 {
		return nil, errors.New("a cue is GRAMMAR, then perhaps INPUT in quotes, then flags")
	}
	if set.NArg() == 2 {
		cue.Request.Input = new(set.Arg(1))
	}
	cue.Request.Doc, err = r.grammarNamed(set.Arg(0))
	if err != nil {
		return nil, err
	}
	if err := cue.readFlags(set); err != nil {
		return nil, err
	}
	return cue, cue.check()
}

// flagSet defines the flags of llstep that a cue may have, and the cue's own.
func (cue *Cue) flagSet() *pflag.FlagSet {
	set := pflag.NewFlagSet(cueFence, pflag.ContinueOnError)
	set.SetOutput(io.Discard)
	set.SortFlags = false
	flags.Add(set, "parser", "vs", "take", "recover", "view", "op", "method", "from", "to", "step")
	set.BoolVar(&cue.Guess, "guess", false, "")
	set.BoolVar(&cue.Quiz, "quiz", false, "")
	set.BoolVar(&cue.Explain, "explain", false, "")
	return set
}

func flagNames(set *pflag.FlagSet) string {
	var names []string
	set.VisitAll(func(flag *pflag.Flag) {
		name := "--" + flag.Name
		if flag.Shorthand != "" {
			name = "-" + flag.Shorthand
		}
		names = append(names, name)
	})
	return strings.Join(names, ", ")
}

func (cue *Cue) readFlags(set *pflag.FlagSet) error {
	asked, err := flags.Read(set)
	if err != nil {
		return err
	}
	cue.Request.Spec = asked.Parser
	cue.Request.Versus = asked.Versus
	cue.Request.Choices = asked.Choices
	cue.View = walk.View(asked.View)
	cue.Op = asked.Op
	cue.Method = asked.Method
	cue.From, cue.To = asked.From, asked.To
	if set.Changed("step") {
		cue.From, cue.To = asked.Step, asked.Step
	}
	return nil
}

// check fails if the cue asks for two pages at once.
func (cue *Cue) check() error {
	isRace := cue.Request.Versus != nil
	switch {
	case isRace && (cue.View != walk.RunView || cue.Quiz):
		return errors.New("--vs shows two runs, so it goes with no other view and no --quiz")
	case cue.Guess && (cue.View != walk.RunView || isRace || cue.Quiz || cue.Explain):
		return errors.New("--guess hides the next action of one run, so it goes with no other view, --vs, --quiz or --explain")
	case cue.Quiz && cue.Explain:
		return errors.New("--quiz and --explain are two pages: give each a line")
	}
	return nil
}
