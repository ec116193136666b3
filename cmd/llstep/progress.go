package main

import (
	"fmt"
	"io"
	"os"
	"os/signal"
	"sync"
	"time"

	"github.com/charmbracelet/x/term"

	"github.com/llstep/llstep/engine/limit"
)

// Work shows its progress once it has taken a while, and not too often.
const (
	progressDelay    = time.Second
	progressInterval = 100 * time.Millisecond
)

// progress is one line on a terminal that says what long work is doing.
type progress struct {
	mu         sync.Mutex
	terminal   *os.File // nil if standard error is not one
	start, due time.Time
	shown      bool
}

func newProgress(f *os.File) *progress {
	p := &progress{start: time.Now(), due: time.Now().Add(progressDelay)}
	if isTerminal(f) {
		p.terminal = f
	}
	return p
}

func isTerminal(f *os.File) bool { return term.IsTerminal(f.Fd()) && os.Getenv("TERM") != "dumb" }

func (p *progress) report(r limit.Progress) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if now := time.Now(); p.terminal != nil && now.After(p.due) {
		line := fmt.Sprintf("%s: %.0f s, %.0f%% of the budget", r.Task, now.Sub(p.start).Seconds(), 100*r.Spent)
		fmt.Fprint(p.terminal, "\r\x1b[K\x1b[?7l", line, "\x1b[?7h") // without wrapping, so that \r finds its start
		p.due, p.shown = now.Add(progressInterval), true
	}
}

func (p *progress) clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.shown {
		fmt.Fprint(p.terminal, "\r\x1b[K")
		p.shown = false
	}
}

// sharing returns a writer that clears the line before it writes to w.
func (p *progress) sharing(w io.Writer) io.Writer { return sharedWriter{p, w} }

type sharedWriter struct {
	progress *progress
	w        io.Writer
}

func (s sharedWriter) Write(data []byte) (int, error) {
	s.progress.clear()
	return s.w.Write(data)
}

// exitOnInterrupt makes ctrl+c end the program at once, until stop is called. A
// plain command has nothing to put back, whatever it is doing.
func (p *progress) exitOnInterrupt() (stop func()) {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	go func() {
		<-interrupts
		p.clear()
		os.Exit(exitInterrupted)
	}()
	return func() { signal.Stop(interrupts) }
}
