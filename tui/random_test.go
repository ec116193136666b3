package tui

import (
	"flag"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/grammars"
)

var seeds = flag.Int("seeds", 30, "how many random sittings to try")

func TestRandomKeysAndSizes(t *testing.T) {
	t.Chdir(t.TempDir()) // the s key saves
	t.Setenv("VISUAL", "")
	t.Setenv("EDITOR", "")
	keys := strings.Fields(`l l l l l l l h h g G space r + - : f f tab tab shift+tab 1 1 2 3 4 5 6 up down down j j , . . enter enter enter
		w w b b esc esc esc p p ] [ i v x x e o s u ? backspace a 中 ( 0`)
	examples := append(grammars.All(), grammars.Example{Name: "wide\x1b[2J", Text: "表达式 -> 项 + 表达式 | 项\n项 -> 一个很长很长很长很长很长很长很长的名字 | ( 表达式 ) | ε"})
	for seed := range *seeds {
		rng := rand.New(rand.NewPCG(uint64(seed), 1))
		example, kinds := examples[(len(examples)-1+seed)%len(examples)], engine.Kinds()
		o := Options{
			Source: &Source{Text: []byte(example.Text), Options: engine.ReadOptions{Name: example.Name}},
			Parser: &engine.Spec{Kind: kinds[rng.IntN(len(kinds))], K: engine.Least, Q: engine.Least}, ASCII: seed%4 == 3,
		}
		d := drive(t, o, 80, 24)
		if d.failure != nil { // an LLP parser without a table
			o.Parser = nil
			d = drive(t, o, 80, 24)
		}
		d.ctx, d.theme = limit.Share(d.ctx, 0.01), newTheme()
		for range 300 {
			switch n := rng.IntN(40); {
			case n == 0:
				d.deliver(tea.WindowSizeMsg{Width: 1 + rng.IntN(60), Height: 1 + rng.IntN(20)})
			case n < 3:
				d.deliver(tea.WindowSizeMsg{Width: 40 + rng.IntN(160), Height: 12 + rng.IntN(50)})
			case n == 3:
				d.deliver(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("S -> a\x1b]0;x\a S\r| ε\u202e"), Paste: true})
			case n == 4:
				d.deliver(tea.MouseMsg{Button: tea.MouseButtonWheelUp + tea.MouseButton(rng.IntN(4))})
			case n < 8:
				d.tick()
			default:
				d.keys(keys[rng.IntN(len(keys))])
			}
			checkFrame(t, seed, d)
		}
	}
}

func checkFrame(t *testing.T, seed int, d *driver) {
	t.Helper()
	lines := strings.Split(d.View(), "\n")
	if len(lines) != d.height {
		t.Fatalf("seed %d: %d lines in a window of %d", seed, len(lines), d.height)
	}
	styles := []string{}
	for _, pair := range d.theme {
		styles = append(styles, pair[0], "", pair[1], "")
	}
	unstyle := strings.NewReplacer(styles...)
	for _, line := range lines {
		line = unstyle.Replace(line)
		if ansi.StringWidth(line) != d.width || strings.ContainsFunc(line, unicode.IsControl) {
			t.Fatalf("seed %d: in a window of %d cells: %q", seed, d.width, line)
		}
		if d.pen.ASCII && strings.ContainsFunc(line, func(r rune) bool { return r > unicode.MaxASCII && !unicode.Is(unicode.Han, r) }) {
			t.Fatalf("seed %d: not ASCII: %q", seed, line)
		}
	}
}
