package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/llstep/llstep/cmd/llstep/internal/early"
)

var update = flag.Bool("update", false, "rewrite the expected output in scripts and docs, and the README's picture")

// binDir holds the real program, built once for all tests.
var binDir string

func TestMain(m *testing.M) {
	early.Restore()
	var err error
	if binDir, err = os.MkdirTemp("", "llstep"); err == nil {
		var out []byte
		if out, err = exec.Command("go", "build", "-o", binDir, ".").CombinedOutput(); err != nil {
			err = fmt.Errorf("%w: %s", err, out)
		}
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "building llstep:", err)
		os.Exit(1)
	}
	code := m.Run()
	_ = os.RemoveAll(binDir)
	os.Exit(code)
}

func pathWithLlstep() string { return binDir + string(os.PathListSeparator) + os.Getenv("PATH") }

func exitStatus(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

// In a script, "exits N ARG..." runs llstep and wants the exit status N.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join("..", "..", "testdata", "scripts"), UpdateScripts: *update,
		Setup: func(e *testscript.Env) error {
			e.Setenv("PATH", pathWithLlstep())
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				if got := strconv.Itoa(exitStatus(ts.Exec("llstep", args[1:]...))); got != args[0] {
					ts.Fatalf("the exit status is %s, want %s", got, args[0])
				}
			},
		},
	})
}
