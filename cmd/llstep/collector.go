package main

// Keeping the garbage collector from work that frees nothing.

import (
	"runtime"
	"runtime/debug"
)

// A ballast is never touched, so it takes no memory. But the collector counts it, and so
// does not run again and again while the heap is still small.
var ballast struct{ least, forInput []byte }

// tuneCollector puts off the first collection, which most commands then end without.
// The ballast must wait for that one, since to allocate it would start a collection.
func tuneCollector() {
	const (
		firstPercent = 800 // of the 4 MiB at which the collector would begin
		laterPercent = 150 // most of what is allocated stays until the end
	)
	debug.SetGCPercent(firstPercent)
	garbage := new([64]byte) // large enough to be freed by itself
	runtime.AddCleanup(garbage, func(ballastBytes int) {
		ballast.least = make([]byte, ballastBytes)
		debug.SetGCPercent(laterPercent)
	}, 8<<20)
}

// expectInput puts the collector off for the run on an input of some bytes, which keeps all its steps.
func expectInput(size int) {
	const bytesPerByte, most = 64, 64 << 20
	ballast.forInput = make([]byte, min(size, most/bytesPerByte)*bytesPerByte)
}
