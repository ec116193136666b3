package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestALongTraceStreamsInShortLinesAndEndsSilently(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no sh")
	}
	dir := t.TempDir()
	write(t, dir, "input", strings.Repeat("(a+", 50_000)+"a"+strings.Repeat(")", 50_000))
	sh := exec.Command("sh", "-c", "llstep trace expr-ll1 -p ll --input input | head -n 5000")
	sh.Dir, sh.Env = dir, append(os.Environ(), "PATH="+pathWithLlstep())
	output, err := sh.CombinedOutput()
	lines := strings.Split(strings.TrimSpace(string(output)), "\n")
	if err != nil || len(lines) != 5000 {
		t.Fatalf("got %d lines, the last being %q: %v", len(lines), lines[len(lines)-1], err)
	}
	for _, line := range lines {
		if len([]rune(line)) > 140 {
			t.Fatalf("a line has grown: %s", line)
		}
	}
}
