package main

// Plain words for a flag that cannot be read.

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func explainFlagError(c *cobra.Command, err error) error {
	if e, ok := errors.AsType[*pflag.NotExistError](err); ok {
		return noSuchFlag(c, e)
	}
	if e, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		_, purpose := pflag.UnquoteUsage(e.GetFlag())
		return fmt.Errorf("%s needs a value: %s", spellFlag(e.GetFlag()), purpose)
	}
	if e, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return fmt.Errorf("%s cannot be %q: %s", spellFlag(e.GetFlag()), e.GetValue(), whatFits(e))
	}
	return fmt.Errorf("%w; see %s --help", err, c.CommandPath())
}

// spellFlag writes a flag as the manual does: by its letter, if it has one.
func spellFlag(f *pflag.Flag) string {
	if f.Shorthand != "" {
		return "-" + f.Shorthand
	}
	return "--" + f.Name
}

func whatFits(e *pflag.InvalidValueError) string {
	switch e.GetFlag().Value.Type() {
	case "int":
		return "write a whole number"
	case "float64":
		return "write a number"
	case "bool":
		return "it takes no value"
	}
	return e.Unwrap().Error()
}

// noSuchFlag says which commands do have a flag, if any does.
func noSuchFlag(c *cobra.Command, e *pflag.NotExistError) error {
	name, isLetter := e.GetSpecifiedName(), e.GetSpecifiedShortnames() != ""
	written := "--" + name
	if isLetter {
		letter, _ := utf8.DecodeRuneInString(e.GetSpecifiedShortnames()) // pflag's name is one byte
		name = string(letter)
		written = "-" + name
	}
	var owners []string
	for _, other := range append(c.Root().Commands(), c.Root()) {
		has := other.Flags().Lookup(name) != nil
		if isLetter {
			has = len(name) == 1 && other.Flags().ShorthandLookup(name) != nil
		}
		switch {
		case has && other.HasParent():
			owners = append(owners, other.Name())
		case has:
			owners = append(owners, "the screen")
		}
	}
	var advice []string
	if owners != nil {
		advice = append(advice, "it is for "+strings.Join(owners, ", "))
	}
	if isLetter && strings.Contains(c.Use, "INPUT") {
		advice = append(advice, "an input that begins with - needs -- before it")
	}
	if advice == nil {
		advice = append(advice, "see "+c.CommandPath()+" --help")
	}
	return fmt.Errorf("%s has no flag %s: %s", commandName(c), written, strings.Join(advice, "; "))
}

// commandName is what a message calls a command.
func commandName(c *cobra.Command) string {
	if c.HasParent() {
		return c.Name()
	}
	return "llstep without a command"
}
