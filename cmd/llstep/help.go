package main

// The help puts the common case first: commands in groups, and the rare flags apart.

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// rareFlags are those that a first course does not need.
var rareFlags = []string{
	"lookback", "split", "psls", "take", "method", "op", "max-k",
	"standalone", "bare", "start", "epsilon", "notation", "ascii", "budget",
}

// alsoRare is the annotation of a flag that is rare for its own command.
const alsoRare = "rare"

func markRare(c *cobra.Command, flags ...string) {
	for _, name := range flags {
		_ = c.Flags().SetAnnotation(name, alsoRare, []string{}) // it fails only for a flag that is not there
	}
}

// hideStandalone is for a command whose LaTeX is a whole document anyway.
func hideStandalone(c *cobra.Command) {
	_ = c.Flags().MarkHidden("standalone") // it fails only for a flag that is not there
}

func isRare(f *pflag.Flag) bool {
	return f.Annotations[alsoRare] != nil || slices.Contains(rareFlags, f.Name)
}

const helpWidth = 100

// addGroup adds commands to the root, under a heading of the help.
func addGroup(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title + ":"})
	for _, c := range commands {
		c.GroupID = title
	}
	root.AddCommand(commands...)
}

// usage writes what follows the description in a command's help.
func usage(c *cobra.Command) error {
	var text strings.Builder
	section := func(title, body string) {
		if body = strings.TrimRight(body, "\n"); body != "" {
			text.WriteString("\n" + title + "\n" + body + "\n")
		}
	}
	section("Usage:", "  "+c.UseLine())
	section("Examples:", c.Example)
	for _, group := range c.Groups() {
		section(group.Title, commandList(c, group.ID))
	}
	section("Other commands:", commandList(c, ""))
	section("Flags:", flagList(c, false))
	section("Rarer flags:", flagList(c, true))
	if !c.HasParent() {
		text.WriteString("\n" + rootFooter + "\n")
	}
	_, err := c.OutOrStderr().Write([]byte(text.String()[1:]))
	return err
}

func commandList(parent *cobra.Command, group string) string {
	const nameWidth = 12
	var list strings.Builder
	for _, c := range parent.Commands() {
		if c.GroupID == group && c.IsAvailableCommand() {
			list.WriteString("  " + c.Name() + strings.Repeat(" ", max(1, nameWidth-len(c.Name()))) + c.Short + "\n")
		}
	}
	return list.String()
}

func flagList(c *cobra.Command, rare bool) string {
	chosen := pflag.NewFlagSet("", pflag.ContinueOnError)
	chosen.SortFlags = false
	choose := func(f *pflag.Flag) {
		if isRare(f) == rare {
			chosen.AddFlag(f)
		}
	}
	c.LocalFlags().VisitAll(choose)
	c.InheritedFlags().VisitAll(choose)
	return chosen.FlagUsagesWrapped(helpWidth)
}
