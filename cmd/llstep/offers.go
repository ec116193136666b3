package main

// The command lines that reports and errors offer.

import (
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/tui/report"
)

// offers writes commands on the grammar at hand, read in the same way and under the same budget.
type offers struct {
	source *source
	flags  []string
}

func (f *options) offers(s *source) offers {
	o := offers{source: s}
	for _, flag := range []string{"start", "epsilon", "notation", "budget"} {
		if f.given(flag) {
			o.flags = append(o.flags, "--"+flag, f.command.Flag(flag).Value.String())
		}
	}
	return o
}

// inReport returns the commands for a report. One for print has none.
func (o offers) inReport(format report.Format) report.Commands {
	if format == report.LaTeX {
		return report.Commands{}
	}
	return report.Commands{Step: o.step, Explain: o.explain}
}

func (o offers) line(command string, args ...string) string {
	name := o.source.argument
	if o.source.path != "" && strings.HasPrefix(name, "-") || o.source.namesCommand {
		name = "./" + name
	}
	return shellLine(shellLine(shellLine(command, name), o.flags...), args...)
}

// step opens the example of a conflict at its fork.
func (o offers) step(x engine.Explanation) string {
	args := append(flagsOf(x.Parser), takeFlags(x.Choices)...)
	args = append(args, "--step", strconv.Itoa(x.Step))
	input := engine.InputText(o.source.Grammar, x.Sentence)
	if strings.HasPrefix(input, "-") {
		args = append(args, "--")
	}
	return o.line("llstep", append(args, input)...)
}

func (o offers) explain(s engine.Spec) string {
	return o.line("llstep check", append(flagsOf(s), "--explain")...)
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
