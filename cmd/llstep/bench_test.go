package main

import (
	"flag"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

var (
	yaccFile = flag.String("grammar", "", "the absolute path of a .y file, for BenchmarkBison")
	yaccKind = flag.String("parser", "lalr", "lalr or lr, for BenchmarkBison")
)

// BenchmarkBison runs llstep and Bison in turn on one grammar, and reports the
// median time of each whole process. Bison does its analysis and writes no parser.
func BenchmarkBison(b *testing.B) {
	if _, err := exec.LookPath("bison"); err != nil || *yaccFile == "" {
		b.Skip("it needs Bison, and -grammar FILE")
	}
	kind := map[string]string{"lalr": "lalr", "lr": "canonical-lr"}[*yaccKind]
	commands := [2][]string{
		{filepath.Join(binDir, "llstep"), "check", "-p", *yaccKind, "-k", "1", "--budget", "10", *yaccFile},
		{"bison", "-Wnone", "-fsyntax-only", "-Dlr.type=" + kind, *yaccFile},
	}
	var milliseconds [2][]float64
	for b.Loop() {
		for i, words := range commands {
			start := time.Now()
			if status := exitStatus(exec.Command(words[0], words[1:]...).Run()); status != exitDone && (i > 0 || status != exitNo) {
				b.Fatalf("%q exits with %d", words, status)
			}
			milliseconds[i] = append(milliseconds[i], float64(time.Since(start).Microseconds())/1000)
		}
	}
	median := func(times []float64) float64 { return slices.Sorted(slices.Values(times))[len(times)/2] }
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(milliseconds[0]), "llstep-ms")
	b.ReportMetric(median(milliseconds[1]), "bison-ms")
	b.ReportMetric(median(milliseconds[0])/median(milliseconds[1]), "share")
}
