package tui

import (
	"path/filepath"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/fsnotify/fsnotify"
)

// quietTime is how long a file must rest before it is read: one save is several events.
const quietTime = 80 * time.Millisecond

// A fileSaved message says that the grammar's file has changed.
type fileSaved struct{}

// A watcher tells of saves to one file. The nil watcher watches nothing.
type watcher struct {
	send   func(tea.Msg)
	path   string
	events *fsnotify.Watcher
}

func newWatcher(send func(tea.Msg)) *watcher { return &watcher{send: send} }

// watch moves on to a file, or to none. It watches the folder, because editors save
// by renaming a new file over the old one. Where the system cannot watch, the e key
// still reads the file again.
func (w *watcher) watch(path string) {
	if w == nil || path == w.path {
		return
	}
	w.close()
	w.path = path
	target, err := filepath.EvalSymlinks(path)
	if path == "" || err != nil {
		return
	}
	if w.events, err = fsnotify.NewWatcher(); err == nil && w.events.Add(filepath.Dir(target)) == nil {
		go w.listen(w.events, filepath.Base(target))
	}
}

func (w *watcher) listen(events *fsnotify.Watcher, name string) {
	var rested <-chan time.Time
	for {
		select {
		case event, open := <-events.Events:
			if !open {
				return
			}
			if filepath.Base(event.Name) == name && event.Has(fsnotify.Write|fsnotify.Create) {
				rested = time.After(quietTime)
			}
		case _, open := <-events.Errors: // a lost event only delays the reload until the next save
			if !open {
				return
			}
		case <-rested:
			w.send(fileSaved{})
		}
	}
}

func (w *watcher) close() {
	if w != nil && w.events != nil {
		_ = w.events.Close()
		w.events = nil
	}
}
