//go:build unix

package main

// The real binary on a real terminal. The terminal answers no query, as some do not.

import (
	"bytes"
	"cmp"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
)

// patience is how long a test waits before it takes the program to hang.
const patience = time.Minute

type terminal struct {
	t           testing.TB
	cmd         *exec.Cmd
	master, tty *os.File
	before      *term.State

	mu     sync.Mutex
	screen *vt.Emulator
	raw    bytes.Buffer
}

// open runs a shell command on a new terminal of 80×24.
func open(t testing.TB, dir, command string) *terminal {
	t.Helper()
	return openSized(t, dir, command, pty.Winsize{Cols: 80, Rows: 24})
}

func openSized(t testing.TB, dir, command string, size pty.Winsize) *terminal {
	t.Helper()
	master, tty, err := pty.Open()
	if err != nil {
		t.Skip("there is no pseudo-terminal:", err)
	}
	s := &terminal{t: t, cmd: exec.Command("sh", "-c", command), master: master, tty: tty}
	s.screen = vt.NewEmulator(int(size.Cols), int(size.Rows))
	s.before, _ = term.GetState(tty.Fd())
	s.cmd.Dir, s.cmd.Env = dir, []string{"TERM=xterm-256color", "PATH=" + pathWithLlstep()}
	s.cmd.Stdin, s.cmd.Stdout, s.cmd.Stderr = tty, tty, tty
	s.cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := cmp.Or(pty.Setsize(master, &size), s.cmd.Start()); err != nil {
		t.Fatal(err)
	}
	go func() { _, _ = io.Copy(io.Discard, s.screen) }()
	go func() { _, _ = io.Copy(s, master) }()
	t.Cleanup(func() {
		_ = s.cmd.Process.Kill()
		_ = cmp.Or(tty.Close(), master.Close())
	})
	return s
}

func (s *terminal) Write(data []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.raw.Write(data)
	return s.screen.Write(data)
}

func (s *terminal) send(keys string) *terminal {
	if _, err := s.master.WriteString(keys); err != nil {
		s.t.Fatal(err)
	}
	return s
}

func (s *terminal) until(what string, holds func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(time.Millisecond) {
		s.mu.Lock()
		ok, screen := holds(), s.screen.String()
		s.mu.Unlock()
		if ok {
			return
		}
		if time.Now().After(deadline) {
			s.t.Fatalf("waited in vain for %s:\n%s", what, screen)
		}
	}
}

func (s *terminal) shows(texts ...string) *terminal {
	s.t.Helper()
	for _, text := range texts {
		s.until(text, func() bool { return strings.Contains(s.screen.String(), text) })
	}
	return s
}

// exits waits for the end, and checks that the terminal is as it was.
func (s *terminal) exits(status int) {
	s.t.Helper()
	hung := time.AfterFunc(patience, func() { _ = s.cmd.Process.Kill() })
	defer hung.Stop()
	if got := exitStatus(s.cmd.Wait()); got != status {
		s.t.Errorf("the exit status is %d, want %d", got, status)
	}
	s.until("the normal screen", func() bool { return !s.screen.IsAltScreen() })
	if after, err := term.GetState(s.master.Fd()); err != nil || !reflect.DeepEqual(after, s.before) {
		s.t.Errorf("the terminal's modes were not restored (%v)", err)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if strings.Contains(s.raw.String(), "\x1b]11;?") {
		s.t.Error("the program asked the terminal for its background")
	}
}

func TestFromFirstFrameToQuit(t *testing.T) {
	s := open(t, "../..", "exec llstep grammars/abl.g accab").shows("canonical LL(2)", "step 0/11", "not SLL(2)")
	s.send("\x1b[C").shows("step 1/11").send("lll").shows("step 4/11").send("\x1b[5~").shows("step 3/11")
	s.send("\x1b[F").shows("step 11/11", "accepted", "1 3 3 4 6 6").send("\t").shows("FOLLOW₂")
	s.send("q").exits(0)
}

func TestKeysTypedAheadAreKept(t *testing.T) {
	open(t, "", "exec llstep abl").send("lll").shows("step 3/11").send("\x03").exits(0)
}

func TestAPlainCommandAsksTheTerminalNothing(t *testing.T) {
	open(t, "", "exec llstep parse abl accab").shows("accepted").exits(0)
}

func TestAPipedGrammarStillOpensTheScreen(t *testing.T) {
	open(t, "", "llstep transform expr ll1 | llstep - a+a").shows("standard input", "step 0/").send("G").shows("accepted").send("q").exits(0)
}

func TestRedirectedOutputGetsTheTrace(t *testing.T) {
	open(t, "", "llstep abl accab | tail -n 1").shows("left parse: 1 3 3 4 6 6").exits(0)
}

func TestAParserThatCannotRunLeavesTheTerminalWhole(t *testing.T) {
	open(t, "", "exec llstep abl -p llp").shows("not LL(1)").exits(2)
}

func TestALessonWithAMistakeNamesItsLine(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "l.md", "# T\n\n```llstep\nanbn ab -p ll2 -k 1\n```\n")
	open(t, dir, "llstep lesson l.md").shows("l.md:4: -p ll2 and -k 1 disagree").exits(2)
}

func TestSavingByRenameReloads(t *testing.T) {
	dir := t.TempDir()
	save := func(text string) {
		if err := cmp.Or(os.WriteFile(filepath.Join(dir, "new"), []byte(text), 0o600), os.Rename(filepath.Join(dir, "new"), filepath.Join(dir, "g.g"))); err != nil {
			t.Fatal(err)
		}
	}
	save("S -> a S b | c\n")
	s := open(t, dir, "EDITOR='cp other' exec llstep g.g aacbb").shows("step 0/").send("ll").shows("step 2/")
	save("S -> a S b | c | d\n")
	s.shows("S → d", "step 2/")
	if err := os.WriteFile(filepath.Join(dir, "other"), []byte("S -> a S b | c | z\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	s.send("e").shows("S → z").send("q").exits(0)
}

func TestSignalsRestoreTheTerminalAndLoseNothing(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGHUP, syscall.SIGINT} {
		dir := t.TempDir()
		s := open(t, "", "TMPDIR="+dir+" exec llstep").shows("Filter").send("\x1b[200~S -> mine\x1b[201~").shows("S -> mine", "run it")
		if err := s.cmd.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		s.exits(128 + int(signal))
		if signal != syscall.SIGHUP {
			s.shows("This grammar was not saved", "S -> mine")
			continue
		}
		kept, _ := filepath.Glob(filepath.Join(dir, "llstep-unsaved-*.g"))
		if len(kept) != 1 {
			t.Errorf("after a hangup the grammar is in %q", kept)
		}
	}
}

func TestSuspendingGivesTheShellItsTerminal(t *testing.T) {
	s := open(t, "", "PS1='ready ' exec sh -i").shows("ready").send("llstep abl\r").shows("step 0/11")
	s.send("l").shows("step 1/11").send("\x1a").shows("Stopped")
	s.send("fg; exit\r").shows("step 1/11").send("l").shows("step 2/11").send("q").exits(0)
}

func TestAnEditorWithQuotesAndSpaces(t *testing.T) {
	dir := t.TempDir()
	script := []byte("#!/bin/sh\necho \"S -> $1\" > \"$2\"\n")
	if err := os.WriteFile(filepath.Join(dir, "my editor"), script, 0o700); err != nil {
		t.Fatal(err)
	}
	s := open(t, dir, `EDITOR="'./my editor' 'one two'" exec llstep abl`).shows("step 0/").send("e").shows("S → one two")
	s.send("q").exits(0)
	s.shows("not saved", "S -> one two")
}

func TestAPasteWithoutBracketsArrivesWhole(t *testing.T) {
	s := open(t, "", "exec llstep").shows("Filter").send("\rq ->\ts q\r\t| x\r").shows("run it")
	s.send("\t").shows("q → s q", "q → x").send("q").exits(0)
}

func TestLongWorkShowsProgressAndEndsOnInterrupt(t *testing.T) {
	const endless = "json -p lr -k 16 --budget 1000"
	open(t, "", "exec llstep check "+endless).shows("of the budget").send("\x03").exits(130)
	open(t, "", "exec llstep "+endless).shows("of the budget").send("\x1b").shows("Choose a parser").send("q").exits(0)
}

// BenchmarkFirstFrame is the time from starting the process to a whole first frame.
func BenchmarkFirstFrame(b *testing.B) {
	for b.Loop() {
		s := open(b, "", "exec llstep abl accab").shows("q quit")
		b.StopTimer()
		s.send("q").exits(0)
		b.StartTimer()
	}
}
