package mark_test

import (
	"context"
	"fmt"
	"log"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/mark"
)

func ExampleMarker_Mark() {
	g, _, err := engine.Read([]byte("S -> a S b | ε"), engine.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	homework := "FIRST(S) = {a, ε}\nFOLLOW(S) = {b}"
	result, err := mark.New(g, engine.Spec{}).Mark(context.Background(), "homework.md", []byte(homework))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Right, "right and", result.Wrong, "wrong")
	for _, m := range result.Mistakes {
		fmt.Println("line", m.Line, "lacks", g.Spell(m.Missing[0].Symbols), "by the slip", m.Slip)
	}
	// Output:
	// 1 right and 1 wrong
	// line 2 lacks $ by the slip no-end-marker
}
