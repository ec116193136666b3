package report_test

import (
	"context"
	"log"
	"os"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/tui/report"
)

func Example() {
	ctx := context.Background()
	g, _, err := engine.Read([]byte("S -> a S b | ε"), engine.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	sets, err := engine.NewSets(ctx, g, 1)
	if err != nil {
		log.Fatal(err)
	}
	if _, err := report.Sets(sets).Write(os.Stdout, report.Options{Bare: true}); err != nil {
		log.Fatal(err)
	}
	// Output:
	//    nullable  FIRST   FOLLOW
	// S  yes       {ε, a}  {b, $}
}
