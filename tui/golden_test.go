package tui

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the golden screens and the manual's key table")

func TestGoldenScreens(t *testing.T) {
	for _, c := range []struct{ name, example, parser, keys string }{
		{"run-start", "abl", "", ""},
		{"run-ll", "abl", "", "llll"},
		{"run-sll", "expr-ll1", "", "lllllll"},
		{"run-lewis-stearns", "abl", "lewis-stearns", "lllll"},
		{"run-llp", "llp22", "llp(2,2)", "ll"},
		{"run-lr", "expr", "lr", "lllllllllll"},
		{"run-plr", "expr", "plr", "llllllllllllll"},
		{"run-history", "expr", "", "llllll enter"},
		{"run-fork", "dangling-else", "lalr", "f"},
		{"run-precedence", "precedence", "", "lllll"},
		{"run-rejected", "abl", "", "i ctrl+u accb enter end"},
		{"compare", "abl", "sll2", "i ctrl+u aab enter v up up up up up up enter ll"},
		{"sets", "abl", "sll2", "ll 2"},
		{"sets-rounds", "first2", "", "2 b lll"},
		{"sets-why", "expr-ll1", "", "2 up . w"},
		{"table-ll", "expr-ll1", "", "ll 3"},
		{"table-conflict", "dangling-else", "lalr", "3 f"},
		{"table-llp", "llp11", "llp", "ll 3"},
		{"conflict", "lr-not-lalr", "lalr", "3 f w"},
		{"machine-ll", "abl", "", "llll 4"},
		{"machine-merged", "lr-not-lalr", "lalr", "4 f"},
		{"machine-build", "expr", "lr0", "4 b llllll"},
		{"machine-glue", "llp11", "llp", "4"},
		{"classes", "abl", "sll2", "5"},
		{"classes-trees", "dangling-else", "lalr", "5 up enter"},
		{"rewrite", "expr", "", "6 jj enter"},
		{"rewrite-steps", "expr", "", "6 jj enter b l"},
		{"practice", "expr-ll1", "", "x right enter right enter right enter enter"},
		{"parsers", "llp11", "llp", "p"},
		{"gallery", "abl", "", "o ll"},
		{"help", "abl", "", "?"},
	} {
		var got strings.Builder
		for _, size := range [][2]int{{80, 24}, {160, 45}} {
			if size[0] == 80 || !strings.Contains(c.name, "-") || c.name == "run-lr" {
				d := drive(t, options(t, c.example, c.parser), size[0], size[1]).keys(c.keys)
				for range mostFrames {
					d.tick()
				}
				got.WriteString(d.screen())
			}
		}
		golden(t, filepath.Join("..", "testdata", "screens", c.name+".txt"), got.String())
	}
}

func golden(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if want, err := os.ReadFile(path); err != nil || got != string(want) {
		t.Errorf("%s is not as expected (%v); if this is right, run go test ./tui -update:\n%s", path, err, got)
	}
}

func TestTheManualListsTheKeyTable(t *testing.T) {
	const path, header = "../docs/screen.md", "| Key | Meaning |\n|---|---|\n"
	manual, err := os.ReadFile(path)
	before, rest, found := strings.Cut(string(manual), header)
	if err != nil || !found {
		t.Fatalf("%s has no key table: %v", path, err)
	}
	_, after, _ := strings.Cut(rest, "\n\n")
	table := header
	for _, b := range keyTable {
		table += fmt.Sprintf("| `%s` | %s |\n", strings.ReplaceAll(b.Help().Key, " ", "` `"), b.Help().Desc)
	}
	golden(t, path, before+table+"\n"+after)
}
