package walk

// Reports on a grammar alone: its rules, its sentences and its rewritings. And the gallery.

import (
	"fmt"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/transform"
	"github.com/llstep/llstep/grammars"
	"github.com/llstep/llstep/tui/internal/scene"
)

// RulesReport lists the numbered rules.
func RulesReport(g *grammar.Grammar) Document {
	return Document{scene.Words("The grammar"), g, func(s *sheet) { s.show(withBisonRules(RuleTable(g), g)) }}
}

// SentencesReport lists sentences as they would be typed.
func SentencesReport(g *grammar.Grammar, sentences [][]grammar.Symbol) Document {
	table := scene.Table{Columns: []scene.Column{{}}, Rows: len(sentences), Cell: func(at scene.Place) scene.Text {
		if len(sentences[at.Row]) == 0 {
			return scene.Words("ε")
		}
		return scene.Terminal.Text(engine.InputText(g, sentences[at.Row]))
	}}
	return Document{scene.Words("The shortest sentences"), g, func(s *sheet) { s.show(table) }}
}

// GalleryReport lists the examples.
func GalleryReport() Document {
	var rows [][]scene.Text
	for _, example := range grammars.All() {
		rows = append(rows, []scene.Text{scene.Words(example.Name), scene.Words(example.About)})
	}
	table := scene.TableOf(rows, scene.Column{}, scene.Column{Wraps: true})
	return Document{scene.Words("The examples"), nil, func(s *sheet) { s.show(table) }}
}

// LessonsReport lists the lessons that are built in.
func LessonsReport() Document {
	var rows [][]scene.Text
	for i, l := range grammars.Lessons() {
		rows = append(rows, []scene.Text{scene.Number(i + 1), scene.Words(l.Name), scene.Words(l.About)})
	}
	table := scene.TableOf(rows, scene.Column{Right: true}, scene.Column{}, scene.Column{Wraps: true})
	return Document{scene.Words("The lessons"), nil, func(s *sheet) {
		s.show(table)
		s.offer("To begin:", "llstep lesson "+grammars.Lessons()[0].Name)
	}}
}

// StepsReport says which rules went and came in each step of some rewritings, and why.
func StepsReport(results []*transform.Result) Document {
	return Document{scene.Words("The steps"), nil, func(s *sheet) { s.rewritingSteps(results) }}
}

// GrammarReport gives the steps of some rewritings, which may be none, and then the grammar that
// they end with. It does not name the class, which may be the question that is set on it.
func GrammarReport(g *grammar.Grammar, results []*transform.Result) Document {
	return Document{scene.Words("The grammar"), g, func(s *sheet) {
		s.rewritingSteps(results)
		if len(s.blocks) > 0 {
			s.head(scene.Words("The result"))
		}
		s.show(RuleTable(g))
		if cover := g.Definition().Cover; cover != nil {
			s.head(scene.Words("The covered grammar"))
			s.aside(RuleTable(cover.Of))
		}
		if sample := g.Definition().Sample; sample != "" {
			s.aside(labelled("A sample input", scene.Terminal.Text(sample)))
		}
	}}
}

func (s *sheet) rewritingSteps(results []*transform.Result) {
	number := 0
	for _, result := range results {
		heads := Heads(result)
		for _, step := range result.Steps {
			number++
			var rows [][]scene.Text
			for _, p := range step.Removed {
				rows = append(rows, []scene.Text{scene.Wrong.Text("out"), Production(p, heads)})
			}
			for _, p := range step.Added {
				rows = append(rows, []scene.Text{scene.New.Text("in"), Production(p, heads)})
			}
			s.head(scene.Words(fmt.Sprintf("Step %d. %s", number, step.Why)))
			s.aside(scene.TableOf(rows, scene.Column{Right: true}, scene.Column{Wraps: true}))
		}
	}
}
