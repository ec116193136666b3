package transform_test

import (
	"context"
	"fmt"
	"log"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/transform"
)

func ExampleApply() {
	g, err := grammar.New(grammar.Definition{Rules: []grammar.Production{
		{Head: "E", Body: []string{"E", "+", "a"}},
		{Head: "E", Body: []string{"a"}},
	}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := transform.Apply(context.Background(), g, transform.LeftRecursion, transform.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Steps[0].Why)
	for r := 1; r < len(result.Grammar.Rules()); r++ {
		fmt.Println(result.Grammar.SpellRule(grammar.RuleNumber(r)))
	}
	// Output:
	// E is left-recursive, so E → E α | β becomes E → β E' and E' → α E' | ε.
	// E → a E'
	// E' → + a E'
	// E' → ε
}
