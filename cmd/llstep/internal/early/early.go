// Package early keeps Bubble Tea v1 from talking to the terminal at start-up.
//
// Its package init asks the terminal for its background colour. That swallows
// keys typed ahead, and stalls every command for five seconds on a terminal that
// does not answer. It does not ask a dumb terminal. This package imports only os,
// so Go initialises it first, and it makes the terminal look dumb until main runs.
package early

import "os"

var term, termIsSet = os.LookupEnv("TERM")

func init() { _ = os.Setenv("TERM", "dumb") } // the name is valid, so this cannot fail

// Restore gives TERM its real value again.
func Restore() {
	if termIsSet {
		_ = os.Setenv("TERM", term)
	} else {
		_ = os.Unsetenv("TERM")
	}
}
