package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var consoleBlock = regexp.MustCompile("(?s)```console\n.*?```")

// Every "$ " line of a console block is run, and must print what stands under it.
// "$ cat FILE" for a file that is not there yet creates it.
func TestCommandsInTheDocs(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no sh")
	}
	pages, _ := filepath.Glob("../../docs/*.md")
	commands := 0
	for _, page := range append(pages, "../../README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		dir := t.TempDir()
		replayed := consoleBlock.ReplaceAllStringFunc(string(text), func(block string) string {
			got := "```console\n"
			for _, entry := range strings.Split(strings.TrimSuffix(block, "\n```"), "\n$ ")[1:] {
				command, want, _ := strings.Cut(entry, "\n")
				output := replay(t, dir, command, want)
				if got, commands = got+"$ "+command+"\n"+output, commands+1; strings.TrimSuffix(output, "\n") != want && !*update {
					t.Errorf("%s: %s prints\n%s\nIf that is right, run go test ./cmd/llstep -update", page, command, output)
				}
			}
			return got + "```"
		})
		if *update {
			if err := os.WriteFile(page, []byte(replayed), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
	if commands == 0 {
		t.Error("the docs show no command")
	}
}

func replay(t *testing.T, dir, command, want string) string {
	if name, ok := strings.CutPrefix(command, "cat "); ok {
		if _, err := os.Stat(filepath.Join(dir, name)); err != nil {
			if err := os.WriteFile(filepath.Join(dir, name), []byte(want+"\n"), 0o600); err != nil {
				t.Fatal(err)
			}
		}
	}
	sh := exec.Command("sh", "-c", command)
	sh.Dir, sh.Env = dir, append(os.Environ(), "PATH="+pathWithLlstep())
	output, _ := sh.CombinedOutput() // the docs show failures too
	return string(output)
}
