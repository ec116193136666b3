package grammars_test

import (
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/grammars"
)

func TestEveryExampleReadsCleanlyAndAcceptsItsSample(t *testing.T) {
	for _, example := range grammars.All() {
		g, notes, err := engine.Read([]byte(example.Text), engine.ReadOptions{Name: example.Name})
		if err != nil || len(notes) > 0 || example.About == "" {
			t.Errorf("%s: error %v, notes %q, about %q", example.Name, err, notes, example.About)
			continue
		}
		p, err := engine.Choose(t.Context(), g)
		if err != nil {
			t.Fatal(err)
		}
		input, _ := engine.Tokenize(g, g.Definition().Sample)
		if run, err := p.Run(t.Context(), input); err != nil || !run.Accepted() || len(input.Tokens) == 0 {
			t.Errorf("%s does not accept its sample %q: %v", example.Name, g.Definition().Sample, err)
		}
	}
}
