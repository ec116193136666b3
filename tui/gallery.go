package tui

import (
	"cmp"
	"slices"
	"sync"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/grammars"
	"github.com/llstep/llstep/tui/internal/dialog"
	"github.com/llstep/llstep/tui/internal/document"
	"github.com/llstep/llstep/tui/internal/lesson"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/session"
	"github.com/llstep/llstep/tui/internal/walk"
)

// openGallery offers the lessons and then the examples, the simplest first.
func (f *files) openGallery() { f.screen.Open(f.newGallery()) }

func (f *files) newGallery() *dialog.Gallery {
	gallery := &dialog.Gallery{Type: f.typeGrammar, CanClose: f.stage.Session != nil}
	for _, l := range grammars.Lessons() {
		gallery.Exhibits = append(gallery.Exhibits, f.lessonExhibit(l))
	}
	for _, topic := range topics {
		for _, name := range topic.examples {
			example, _ := grammars.Find(name)
			gallery.Exhibits = append(gallery.Exhibits, f.exampleExhibit("Examples. "+topic.name, example))
		}
	}
	return gallery.Begin()
}

// afterLesson opens the gallery on the lesson that follows the one with a given text.
func (f *files) afterLesson(text []byte) {
	lessons, gallery := grammars.Lessons(), f.newGallery()
	ended := slices.IndexFunc(lessons, func(l grammars.Lesson) bool { return l.Text == string(text) })
	gallery.Select((ended + 1) % len(lessons))
	f.screen.Open(gallery)
	f.screen.message = scene.New.Text(" That was the last page of the lesson. ").Then(f.screen.message)
}

func (f *files) lessonExhibit(l grammars.Lesson) dialog.Exhibit {
	source := document.Source{Text: []byte(l.Text), Options: engine.ReadOptions{Name: l.Name}}
	return dialog.Exhibit{
		Shelf: "Lessons, of about ten minutes each", Name: l.Name, About: l.About,
		Preview: sync.OnceValue(func() scene.Picture {
			read, err := lesson.Read(source)
			if err != nil {
				return scene.Say(scene.Words(err.Error()))
			}
			return scene.Say(scene.Join(read.Headings(), " · "))
		}),
		Open: func() { beginLesson(f.screen, f.stage, source, f.screen.Report, func() { f.afterLesson(source.Text) }) },
	}
}

func (f *files) exampleExhibit(shelf string, example grammars.Example) dialog.Exhibit {
	source := document.Source{Text: []byte(example.Text), Options: engine.ReadOptions{Name: example.Name}}
	return dialog.Exhibit{
		Shelf: shelf, Name: example.Name, About: example.About,
		Preview: func() scene.Picture {
			doc, err := document.Read(source)
			if err != nil {
				return scene.Say(scene.Words(err.Error()))
			}
			return walk.GrammarSheet(doc.Grammar)
		},
		Open: func() {
			f.read(source, f.cannotRead, func(doc *document.Document) {
				parser := cmp.Or(parserOfExample[example.Name], session.AnyParser)
				f.openNew(doc, parser, func() { leaveAll[*teaching](f.screen) })
			})
		},
	}
}
