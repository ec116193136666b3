// Command llstep steps through LL, LLP and LR parsers in a terminal, and prints
// their sets, tables, machines and conflicts. Run llstep --help for its commands.
package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/llstep/llstep/cmd/llstep/internal/early"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/tui/report"
)

// The exit statuses.
const (
	exitDone        = 0
	exitNo          = 1 // a rejected input, a wrong answer, different languages, or conflicts under check -p
	exitTrouble     = 2 // a wrong call, an unreadable grammar or a limit
	exitInterrupted = 130
)

// errNo ends a command whose answer, already printed, is no.
var errNo = errors.New("the answer is no")

// An app is one call of llstep: its flags, and where its output goes.
type app struct {
	options
	out      *bufio.Writer
	progress *progress
	grammar  *grammar.Grammar // once it is read; a message never respells its names
}

func main() {
	early.Restore()
	tuneCollector()
	a := &app{progress: newProgress(os.Stderr)}
	a.out = bufio.NewWriterSize(a.progress.sharing(os.Stdout), 64<<10)
	err := rootCommand(a).ExecuteContext(context.Background())
	if flushErr := a.out.Flush(); flushErr != nil && (err == nil || errors.Is(err, errNo)) {
		err = flushErr
	}
	a.progress.clear()
	os.Exit(a.status(err))
}

func (a *app) status(err error) int {
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errNo):
		return exitNo
	case errors.Is(err, context.Canceled):
		return interruptedStatus(err)
	}
	if e, ok := errors.AsType[*limit.Error](err); ok && e.Budget {
		err = fmt.Errorf("%w; a larger --budget would also help", err)
	}
	if _, placed := errors.AsType[placedError](err); placed {
		a.ascii = false // it quotes the user's own line, with a caret under it
		a.say(err.Error())
	} else {
		a.say("llstep: " + err.Error())
	}
	return exitTrouble
}

// interruptedStatus is 128 and the number of the signal that ended the screen, as shells have it.
func interruptedStatus(err error) int {
	const signalBase = 128
	type signalled interface {
		error
		Signal() os.Signal
	}
	if ended, ok := errors.AsType[signalled](err); ok {
		if number, ok := ended.Signal().(syscall.Signal); ok {
			return signalBase + int(number)
		}
	}
	return exitInterrupted
}

// A placedError begins with the file and line that it is about.
type placedError struct{ error }

// placedIn marks an error, which may be nil, as placed if it begins with one of some files.
func placedIn(err error, files ...string) error {
	for _, file := range files {
		if err != nil && file != "" && strings.HasPrefix(err.Error(), file+":") {
			return placedError{err}
		}
	}
	return err
}

// say writes to standard error.
func (a *app) say(text string) {
	a.progress.clear()
	for line := range strings.SplitSeq(strings.TrimRight(text, "\n"), "\n") {
		fmt.Fprintln(os.Stderr, report.Options{ASCII: a.ascii}.Printable(line, a.grammar))
	}
}

func (a *app) note(notes ...string) {
	for _, note := range notes {
		a.say("note: " + note)
	}
}

// version reports what the Go toolchain recorded about this build.
func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "unknown"
	}
	name := info.Main.Version
	if name == "" || name == "(devel)" {
		name = "devel (built without version control information)"
	}
	return name + ", " + info.GoVersion
}
