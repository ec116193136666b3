package report

// Reports on a student's work.

import (
	"context"
	"errors"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/compare"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/mark"
	"github.com/llstep/llstep/tui/internal/walk"
)

// Marked is one file of answers with its marking.
type Marked struct {
	File   string
	Result *mark.Result // it may be nil if there is an error
	Err    error        // why the file is not marked
}

// Marks lists the mistakes in some files of answers about g, and sums up several. Bare, or
// as CSV, it is a gradebook with a row for each file.
func Marks(g *grammar.Grammar, files []Marked) *Report {
	marked := make([]walk.Marked, len(files))
	for i, file := range files {
		marked[i] = walk.Marked{File: file.File, Result: file.Result}
		if file.Result == nil {
			marked[i].Result = &mark.Result{Grammar: g}
		}
		if file.Err != nil {
			marked[i].Failure = file.Err.Error()
		}
	}
	return &Report{document: walk.MarksReport(g, marked)}
}

// Comparison gives the result of [compare.Languages] on two grammars, with its grounds.
// The names are what the reader calls the grammars, such as the names of their files.
func Comparison(grammars [2]*grammar.Grammar, names [2]string, r *compare.Result) *Report {
	first := walk.Compared{Name: names[0], Grammar: grammars[0]}
	second := walk.Compared{Name: names[1], Grammar: grammars[1]}
	return &Report{document: walk.ComparisonReport(first, second, r)}
}

// Exercise is a sheet that asks for the sets, the table and the trace of a run, or with
// solution the same sheet filled in. As Markdown, it is what package mark reads.
// The run must not be one that has recovered from an error.
func Exercise(ctx context.Context, r *engine.Run, solution bool) (*Report, error) {
	if r.Recovery() != nil {
		return nil, errors.New("the trace of a sheet ends at the first error, so its run cannot recover")
	}
	return of(walk.ExerciseReport(ctx, r, solution))
}
