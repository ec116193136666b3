package flags_test

import (
	"io"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/transform"
	"github.com/llstep/llstep/tui/flags"
)

func read(line string, names ...string) (flags.Values, error) {
	set := pflag.NewFlagSet("test", pflag.ContinueOnError)
	set.SetOutput(io.Discard)
	flags.Add(set, names...)
	if err := set.Parse(strings.Fields(line)); err != nil {
		return flags.Values{}, err
	}
	return flags.Read(set)
}

var all = []string{"parser", "vs", "take", "recover", "view", "op", "method", "step", "from", "to"}

func defaults() flags.Values {
	return flags.Values{Parser: engine.Spec{K: engine.Least, Q: engine.Least}, View: "run", Op: transform.LL1, To: math.MaxInt}
}

func TestEachFlagChangesItsOwnValueAlone(t *testing.T) {
	for line, change := range map[string]func(*flags.Values){
		"":               func(*flags.Values) {},
		"-k 2":           func(v *flags.Values) { v.Parser.K = 2 },
		"-p LALR1 -k 1":  func(v *flags.Values) { v.Parser = engine.Spec{Kind: engine.LALR, K: 1, Q: engine.Least} },
		"-p lall2 -l 1":  func(v *flags.Values) { v.Parser = engine.Spec{Kind: engine.LALL, K: 2, Q: engine.Least, L: 1} },
		"--vs lr0":       func(v *flags.Values) { v.Versus = &engine.Spec{Kind: engine.LR, Q: engine.Least} },
		"--take 2,First": func(v *flags.Values) { v.Choices = engine.Choices{Actions: []int{2}, First: true} },
		"--step end":     func(v *flags.Values) { v.Step = math.MaxInt },
		"--from 2":       func(v *flags.Values) { v.From = 2 },
		"--to 0":         func(v *flags.Values) { v.To = 0 },
		"--view Table":   func(v *flags.Values) { v.View = "table" },
		"--recover --take 1": func(v *flags.Values) {
			v.Choices = engine.Choices{Actions: []int{1}, Recover: true}
		},
		"-p llp -q 0 --psls Minimal": func(v *flags.Values) {
			v.Parser = engine.Spec{Kind: engine.LLP, K: engine.Least, PSLS: engine.MinimalCut}
		},
		"--view sets --method Rounds": func(v *flags.Values) {
			v.View = "sets"
			v.Method = engine.InRounds
		},
		"--view rewrite --op chomsky": func(v *flags.Values) {
			v.View = "rewrite"
			v.Op = transform.Chomsky
		},
	} {
		want := defaults()
		change(&want)
		if got, err := read(line, all...); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q gives %+v and %v, want %+v", line, got, err, want)
		}
	}
}

func TestAFlagThatIsNotDefinedLeavesItsDefault(t *testing.T) {
	want := defaults()
	want.Method = engine.ByHand
	if got, err := read("--method hand", "method"); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v and %v, want %+v", got, err, want)
	}
}

func TestAWrongFlagGetsAWayOut(t *testing.T) {
	for line, want := range map[string]string{
		"-p ll2 -k 3":           "disagree",
		"-k -1":                 "cannot be -1",
		"-p ll -q 1":            "add -p llp",
		"-p lr -l 1":            "add -p lall",
		"--psls full":           "add -p llp",
		"-p llp --psls short":   "full, minimal, original",
		"--vs cyk":              `--vs: there is no parser "cyk"`,
		"--take 0":              "numbers from 1",
		"--take first,1":        "nothing can follow",
		"--view tree":           "choose from run,",
		"--op ll1":              "add --view rewrite",
		"--view rewrite --op x": "choose from reduce,",
		"--method hand":         "add --view sets",
		"--method guess":        "hand, rounds",
		"--step -1":             "from 0, or end",
		"--step 1 --to 2":       "one or the other",
		"--from end --to 3":     "--from comes after --to",
	} {
		if _, err := read(line, all...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", line, err, want)
		}
	}
}
