package flags

// The values that are more than a name or a number.

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/tui/internal/walk"
)

// parseChoices reads the numbers of actions, as in "2,1", with "first" alone or after them.
func parseChoices(text string) (engine.Choices, error) {
	var choices engine.Choices
	for word := range strings.SplitSeq(text, ",") {
		word = strings.TrimSpace(word)
		number, err := strconv.Atoi(word)
		switch {
		case choices.First:
			return choices, errors.New("first holds for all later forks, so nothing can follow it")
		case strings.EqualFold(word, "first"):
			choices.First = true
		case err != nil || number < 1:
			return choices, fmt.Errorf("there is no action %q: write first, or numbers from 1 as in 2,1", word)
		default:
			choices.Actions = append(choices.Actions, number)
		}
	}
	return choices, nil
}

// parseCut reads the name of a cut in any letter case.
func parseCut(name string) (engine.Cut, error) {
	var names []string
	for _, cut := range []engine.Cut{engine.FullCut, engine.MinimalCut, engine.OriginalCut} {
		if strings.EqualFold(name, cut.String()) {
			return cut, nil
		}
		names = append(names, cut.String())
	}
	return engine.FullCut, noSuch("PSLS cut", name, names)
}

func noSuch[Name ~string](what, given string, known []Name) error {
	var names []string
	for _, name := range known {
		names = append(names, string(name))
	}
	return fmt.Errorf("there is no %s %q: choose from %s", what, given, strings.Join(names, ", "))
}

// A step is the value of a flag that names a step: by its number, or as "end".
type step int

func (s *step) Type() string   { return "step" }
func (s *step) String() string { return strconv.Itoa(int(*s)) }

func (s *step) Set(text string) error {
	if strings.EqualFold(text, "end") {
		*s = walk.LastStep
		return nil
	}
	number, err := strconv.ParseInt(text, 0, 0) // as pflag reads any other number
	if err != nil || number < 0 {
		return errors.New("a step is a number from 0, or end")
	}
	*s = step(number)
	return nil
}
