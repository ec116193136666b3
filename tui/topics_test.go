package tui

import (
	"testing"

	"github.com/llstep/llstep/grammars"
)

func TestTheTopicsHoldEveryExampleOnce(t *testing.T) {
	times := map[string]int{}
	for _, topic := range topics {
		for _, name := range topic.examples {
			times[name]++
		}
	}
	for _, example := range grammars.All() {
		if times[example.Name] != 1 {
			t.Errorf("%s is in %d topics", example.Name, times[example.Name])
		}
	}
	if len(times) != len(grammars.All()) {
		t.Errorf("a topic names an example that is not there: %v", times)
	}
}
