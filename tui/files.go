package tui

// The grammar's text: typing it, editing it and saving it.
// Whatever the user writes goes on the desk first, so no failure here can lose it.

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/tui/internal/dialog"
	"github.com/llstep/llstep/tui/internal/document"
	"github.com/llstep/llstep/tui/internal/session"
	"github.com/llstep/llstep/tui/internal/walk"
)

type files struct {
	screen *screen
	stage  *stage
	desk   document.Desk
	// brokenSave is the page that tells of an error in the file, while it may be open.
	brokenSave mode
	// inEditor is set while the user's editor has the terminal. The goroutine of signals reads it.
	inEditor atomic.Bool
}

// An editorClosed message comes when the user's editor has ended.
type editorClosed struct {
	draft *document.Draft // nil if it edited the grammar's own file
	err   error
}

func (f *files) unsaved() []document.Source {
	if f.stage.Session == nil {
		return f.desk.Unsaved(nil)
	}
	return f.desk.Unsaved(f.stage.Doc)
}

// read reads a grammar in the background.
func (f *files) read(s document.Source, failed func(error), done func(*document.Document)) {
	f.screen.Start("Reading the grammar", func(context.Context) func() {
		doc, err := document.Read(s)
		if err != nil {
			return func() { failed(err) }
		}
		return func() { done(doc) }
	})
}

func (f *files) cannotRead(err error) {
	f.screen.Open(dialog.NewErrorPage("The grammar cannot be read", err))
}

// openNew shows another grammar from its start, and closes the dialogs that led to it.
// The first grammar gets the parser and the input that the command line asked for. Where none
// is asked for, the parser is the fitting one.
func (f *files) openNew(doc *document.Document, fitting engine.Spec, then func()) {
	s := f.stage
	r, shown := s.Current(), s.shown
	if s.Session != nil {
		r = session.Request{Spec: session.AnyParser}
		shown = walk.RunView
	}
	if r.Spec == session.AnyParser {
		r.Spec = fitting
	}
	r.Doc = doc
	s.Load(r, func() {
		leaveAll[*asking](f.screen)
		s.Show(shown)
		then()
	})
}

// openChanged shows a new version of the grammar, and keeps the parser, the input and the step.
func (f *files) openChanged(doc *document.Document, then func()) {
	s := f.stage
	r := s.Current()
	r.Doc = doc
	r.Step = s.Course().Step()
	r.SamePlace = doc.Options.Tokens != s.Doc.Options.Tokens
	changed := doc.Name()
	if r.SamePlace {
		changed = filepath.Base(doc.Options.TokensName)
	}
	s.Load(r, func() {
		s.Tell("Read " + changed + " again. " + outcome(s) + " The parser is " + walk.Choice(s.Parser) + ".")
		if doc.Path == "" && !r.SamePlace {
			s.Tell("Your edit is in use, and in no file. s saves it.")
		}
		then()
	})
}

// openDraft reads a draft, and shows it if it can be read.
func (f *files) openDraft(draft *document.Draft) {
	if draft.Edits() != nil && draft.IsUnchanged() {
		leaveAll[*asking](f.screen)
		f.screen.Tell("The grammar is unchanged.")
		return
	}
	f.read(draft.Source, f.cannotRead, func(doc *document.Document) {
		adopt := func() {
			leaveAll[*asking](f.screen)
			f.desk.Adopt(doc, draft)
		}
		if draft.Edits() == nil {
			f.openNew(doc, session.AnyParser, adopt)
		} else {
			f.openChanged(doc, adopt)
		}
	})
}

// typeGrammar opens the built-in editor on a new grammar, or without a text on the unfinished one.
func (f *files) typeGrammar(text string) {
	if text == "" {
		f.editHere(f.desk.Blank(), "Type or paste a grammar")
		return
	}
	f.editHere(f.desk.Pasted(dialog.WithLineFeeds(text)), "Type or paste a grammar")
}

func (f *files) editHere(draft *document.Draft, title string) {
	if !dialog.FitsEditor(string(draft.Text)) && draft.IsUnchanged() {
		f.screen.Tell("The grammar is too long for the built-in editor. Set $EDITOR to use your own.")
		return
	}
	if !dialog.FitsEditor(string(draft.Text)) {
		f.openDraft(draft)
		return
	}
	editor := &dialog.Editor{
		Title:   title,
		Example: []string{"For example:", "S -> a S b | ε", "Write eps for ε if you like. Most textbook notations work."},
		Changed: draft.Set,
		Done:    func() { f.openDraft(draft) },
		TooLong: func(text string) {
			draft.Set(text)
			leaveAll[*asking](f.screen)
			f.openDraft(draft)
		},
	}
	f.screen.Open(editor.Begin(string(draft.Text)))
}

// edit opens the user's editor on the grammar's file, or on a copy if it has none.
// Without $VISUAL or $EDITOR, the built-in one opens.
func (f *files) edit() {
	doc := f.stage.Doc
	words, err := document.Editor()
	if errors.Is(err, document.ErrNoEditor) {
		f.editHere(f.desk.Edit(doc), "Edit the grammar. No file changes until you save with s")
		return
	}
	path, closed := doc.Path, editorClosed{}
	if path == "" && err == nil {
		closed.draft = f.desk.Edit(doc)
		path, err = closed.draft.OpenScratch()
	}
	if err != nil {
		f.screen.complain("The editor cannot be opened", err)
		return
	}
	f.inEditor.Store(true)
	f.screen.send(tea.ExecProcess(exec.Command(words[0], append(words[1:], path)...), func(err error) tea.Msg {
		closed.err = err
		return closed
	}))
}

func (f *files) onEditorClosed(msg editorClosed) {
	f.inEditor.Store(false)
	f.screen.send(tea.EnableMouseCellMotion) // Bubble Tea does not turn it on again by itself
	err := msg.err
	if msg.draft != nil {
		err = cmp.Or(err, msg.draft.CloseScratch())
	}
	switch {
	case err != nil:
		f.screen.complain("The editor failed", err)
	case msg.draft != nil:
		f.openDraft(msg.draft)
	default:
		f.reload()
	}
}

func (f *files) undo() {
	wasAway := f.stage.Doc.Path == ""
	f.stage.undo(func() {
		if wasAway && f.stage.Doc.Path != "" {
			f.reload() // it may have been saved meanwhile
		}
	})
}

func (f *files) askSaveName() {
	doc := f.stage.Doc
	name := strings.ReplaceAll(doc.Stem(), " ", "-")
	if doc.Path != "" {
		name += "-copy"
	}
	f.screen.Open(dialog.NewPrompt("Save the grammar as", name+".g", "ctrl+u clears the line.", func(path string) {
		if strings.TrimSpace(path) != "" {
			f.save(strings.TrimSpace(path), false)
		}
	}))
}

func (f *files) save(path string, overwrite bool) {
	doc := f.stage.Doc
	switch err := doc.Save(path, overwrite); {
	case errors.Is(err, fs.ErrExist) && !overwrite:
		question := path + " exists. Overwrite it? (yes/no)"
		f.screen.Open(dialog.NewPrompt(question, "", "Anything but yes keeps the file.", func(answer string) {
			if word := strings.ToLower(strings.TrimSpace(answer)); word != "y" && word != "yes" {
				f.screen.Tell("Nothing was saved.")
				return
			}
			f.save(path, true)
		}))
	case err != nil:
		f.screen.complain("Not saved", err)
	default:
		f.stage.watch()
		f.screen.Tell("Saved as " + path + ".")
	}
}
