// Package flags defines and reads the flags that say what llstep shows: a parser, the choices
// of its run, a view and its steps. The commands and the cues of a lesson both take them from
// here, so a flag has one meaning, and a mistake in it has one message.
package flags

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/transform"
	"github.com/llstep/llstep/tui/internal/walk"
)

// Values are what the flags say. A flag that is not given, or not defined, leaves its default.
type Values struct {
	Parser  engine.Spec    // -p, -k, -q, -l and --psls; what they leave open, [engine.Build] chooses
	Versus  *engine.Spec   // --vs, or nil
	Choices engine.Choices // --take and --recover
	View    string         // --view, in lower case; "run" by default
	Op      transform.Op   // --op; ll1 by default
	Method  engine.Method  // --method, or empty
	// The steps count from 0, and "end" is math.MaxInt. To is the end by default.
	Step, From, To int
}

// Add defines flags by their long names: parser, vs, take, recover, view, op, method, step, from
// and to. With parser come -k, -q, -l and --psls. Add panics on any other name.
func Add(set *pflag.FlagSet, names ...string) {
	for _, name := range names {
		switch name {
		case "parser":
			set.StringP(name, "p", "", "the `parser`, such as sll1 for LL(1), slr1 or lalr1; see llstep help parsers")
			set.IntP("lookahead", "k", 0, "look `k` tokens ahead (default: the least up to 3 without a conflict)")
			set.IntP("lookback", "q", 0, "for llp, look `q` tokens back (default: as for k)")
			set.IntP("split", "l", 0, "for lall, the `l` of LA(k)LL(l)")
			set.String("psls", "", "for llp, the `cut` of the stack: full (default), minimal or original")
		case "vs":
			set.String(name, "", "run this `parser` beside the first")
		case "take":
			set.String(name, "", "take these `actions` where a conflict forks the run: first, or as in 2,1")
		case "recover":
			set.Bool(name, false, "go on after an error, and report every one")
		case "view":
			set.String(name, "", "show this `view`: run (default), sets, table, machine, classes or rewrite")
		case "op":
			set.String(name, "", "for --view rewrite, the `operation` of llstep transform (default: ll1)")
		case "method":
			set.String(name, "", "the `method` of the rounds for the sets: hand (default at k = 1) or rounds")
		case "step":
			set.Var(new(step), name, "start at step `N`, counted from 0, or at the end")
		case "from":
			set.Var(new(step), name, "the first `step`, counted from 0")
		case "to":
			set.Var(new(step), name, "the last `step` (default: end)")
		default:
			panic("flags: there is no flag " + name)
		}
	}
}

// Read returns what the flags of a set say, once it has been parsed. The error tells of the
// first flag that is wrong, or that does not go with the others.
func Read(set *pflag.FlagSet) (Values, error) {
	r := reader{set: set}
	r.Parser = engine.Spec{K: engine.Least, Q: engine.Least}
	for _, read := range []func() error{r.parser, r.versus, r.choices, r.view, r.op, r.method, r.steps} {
		if err := read(); err != nil {
			return Values{}, err
		}
	}
	return r.Values, nil
}

type reader struct {
	set *pflag.FlagSet
	Values
}

// text returns a flag's value, which is empty if the flag is not defined.
func (r *reader) text(name string) string {
	if flag := r.set.Lookup(name); flag != nil {
		return flag.Value.String()
	}
	return ""
}

// A parameter is a number of a parser that has a flag of its own.
type parameter struct {
	flag, short string
	field       *int
	unset       int                    // what the field holds if the parser's name leaves it open
	belongsTo   func(engine.Kind) bool // nil for all kinds
}

func (r *reader) parser() error {
	if r.set.Lookup("parser") == nil {
		return nil // any -k is then the command's own
	}
	s, err := engine.ParseSpec(r.text("parser"))
	if err != nil {
		return err
	}
	for _, p := range []parameter{
		{"lookahead", "k", &s.K, engine.Least, nil},
		{"lookback", "q", &s.Q, engine.Least, engine.Kind.HasLookback},
		{"split", "l", &s.L, 0, engine.Kind.HasSplit},
	} {
		value, _ := r.set.GetInt(p.flag) // Add has made it a number
		switch {
		case !r.set.Changed(p.flag):
		case value < 0:
			return fmt.Errorf("-%s is a length, and cannot be %d", p.short, value)
		case p.belongsTo != nil && !p.belongsTo(s.Kind):
			return belongsToOneParser("-"+p.short, p.belongsTo)
		case *p.field != p.unset && *p.field != value:
			return fmt.Errorf("-p %s and -%s %d disagree: give one of them", r.text("parser"), p.short, value)
		default:
			*p.field = value
		}
	}
	if cut := r.text("psls"); cut != "" {
		if !s.Kind.HasLookback() {
			return belongsToOneParser("--psls", engine.Kind.HasLookback)
		}
		s.PSLS, err = parseCut(cut)
	}
	r.Parser = s
	return err
}

func belongsToOneParser(flag string, has func(engine.Kind) bool) error {
	kinds := engine.Kinds()
	return fmt.Errorf("%s belongs to one parser: add -p %s", flag, kinds[slices.IndexFunc(kinds, has)])
}

func (r *reader) versus() error {
	if r.text("vs") == "" {
		return nil
	}
	s, err := engine.ParseSpec(r.text("vs"))
	if err != nil {
		return fmt.Errorf("--vs: %w", err)
	}
	r.Versus = &s
	return nil
}

func (r *reader) choices() error {
	if r.set.Changed("take") {
		taken, err := parseChoices(r.text("take"))
		if err != nil {
			return fmt.Errorf("--take: %w", err)
		}
		r.Choices = taken
	}
	r.Choices.Recover = r.text("recover") == "true"
	return nil
}

func (r *reader) view() error {
	r.View = string(walk.RunView)
	if !r.set.Changed("view") {
		return nil
	}
	view, err := walk.ParseView(r.text("view"))
	r.View = string(view)
	return err
}

// needsView fails if a flag that belongs to one view is given where another view is chosen.
func (r *reader) needsView(flag string, view walk.View) error {
	if r.set.Lookup("view") != nil && r.View != string(view) {
		return fmt.Errorf("--%s belongs to one view: add --view %s", flag, view)
	}
	return nil
}

func (r *reader) op() error {
	r.Op = transform.LL1
	if !r.set.Changed("op") {
		return nil
	}
	r.Op = transform.Op(strings.ToLower(r.text("op")))
	if !slices.Contains(transform.Ops(), r.Op) {
		return noSuch("operation", r.text("op"), transform.Ops())
	}
	return r.needsView("op", walk.RewriteView)
}

func (r *reader) method() error {
	if !r.set.Changed("method") {
		return nil
	}
	methods := []engine.Method{engine.ByHand, engine.InRounds}
	r.Method = engine.Method(strings.ToLower(r.text("method")))
	if !slices.Contains(methods, r.Method) {
		return noSuch("method", r.text("method"), methods)
	}
	return r.needsView("method", walk.SetsView)
}

func (r *reader) steps() error {
	r.Step = r.step("step", 0)
	r.From = r.step("from", 0)
	r.To = r.step("to", walk.LastStep)
	switch {
	case r.set.Changed("step") && (r.set.Changed("from") || r.set.Changed("to")):
		return errors.New("--step shows one step, and --from and --to several: give one or the other")
	case r.From > r.To:
		return errors.New("--from comes after --to: the steps count upward from 0")
	}
	return nil
}

func (r *reader) step(name string, otherwise int) int {
	if flag := r.set.Lookup(name); flag != nil && flag.Changed {
		if value, isStep := flag.Value.(*step); isStep {
			return int(*value)
		}
	}
	return otherwise
}
