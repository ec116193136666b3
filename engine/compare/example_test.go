package compare_test

import (
	"context"
	"fmt"
	"log"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/compare"
)

func ExampleLanguages() {
	list, _, _ := engine.Read([]byte("E -> E + n | n"), engine.ReadOptions{})
	mine, _, _ := engine.Read([]byte("E -> n X\nX -> + n | ε"), engine.ReadOptions{})
	result, err := compare.Languages(context.Background(), list, mine)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict, result.Sentence, "is only in grammar", result.In)
	// Output: different [n + n + n] is only in grammar 1
}
