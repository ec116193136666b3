package engine_test

// Advice is a claim. These tests follow it on random grammars, and compare each cause
// with a search over the parser's own configurations.

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/slow"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/engine/transform"
)

// forExplanations tries a property on the first few conflicts of some parsers.
func forExplanations(t *testing.T, g *grammar.Grammar, names string, property func(*engine.Parser, engine.Explanation) error) {
	t.Helper()
	for name := range strings.FieldsSeq(names) {
		s, err := engine.ParseSpec(name)
		if err != nil {
			t.Fatal(err)
		}
		p := build(t, g, s)
		explanations, err := p.Explain(t.Context(), p.Conflicts()[:min(3, len(p.Conflicts()))]...)
		if err != nil {
			t.Fatal(err)
		}
		for _, x := range explanations {
			if err := property(p, x); err != nil {
				t.Fatalf("%s, row %d on %s, %s (%s): %v", s, x.Cell.Row, g.Spell(x.Cell.Lookahead), x.Cause, x.Remedy, err)
			}
		}
	}
}

func inCell(p *engine.Parser, c pdt.Config, cell pdt.Cell) bool {
	row, y := p.Locate(c)
	return row == cell.Row && slices.Equal(y, cell.Lookahead)
}

// configurations returns those that a run can reach on w, breadth first, up to some number.
func configurations(p *engine.Parser, w []grammar.Symbol, most int) []pdt.Config {
	all := []pdt.Config{{Stack: p.Start(), Input: w}}
	for i := 0; i < len(all) && len(all) < most; i++ {
		if p.Final(all[i]) {
			continue
		}
		for _, a := range p.Actions(nil, all[i]) {
			next := all[i].Clone()
			next.Apply(a)
			all = append(all, next)
		}
	}
	return all
}

func TestEveryConflictThatAnInputReachesCanBeSteppedTo(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	forGrammars(t, 0.2, func(t *testing.T, g *grammar.Grammar) {
		if rng.IntN(2) == 0 {
			g = withPrecedence(t, g, rng)
		}
		const names = "top-down sll2 lall1 ll-simple2 plr1 bottom-up lr0 slr1 slr2 llp(1,1)"
		forExplanations(t, g, names, func(p *engine.Parser, x engine.Explanation) error {
			if x.Step < 0 {
				for _, w := range slow.Words(g, 4) {
					if slices.ContainsFunc(configurations(p, w, 100), func(c pdt.Config) bool { return inCell(p, c, x.Cell) }) {
						return fmt.Errorf("there is no step, but %s reaches the cell", g.Spell(w))
					}
				}
				return nil
			}
			r := runTaking(t, build(t, g, x.Parser), x.Sentence, x.Choices)
			r.Seek(x.Step)
			c := r.Config()
			if p.HasPairs() {
				stack := append(pdt.TopFirst(c.Stack), grammar.End)
				if !slices.ContainsFunc(x.Cell.Actions, func(a *pdt.Action) bool {
					return slices.Equal(a.Reason.Store, stack[:min(len(stack), len(a.Reason.Store))])
				}) {
					return fmt.Errorf("no store is on top at step %d of %s", x.Step, g.Spell(x.Sentence))
				}
			}
			if r.Step() != x.Step || !inCell(p, c, x.Cell) {
				return fmt.Errorf("step %d of %s with %v is elsewhere", x.Step, g.Spell(x.Sentence), x.Choices)
			}
			return nil
		})
	})
}

// The shortest way to some of these cells leads on from where the parser accepts.
func TestEveryConflictOfACyclicGrammarCanBeSteppedTo(t *testing.T) {
	t.Parallel()
	for _, text := range []string{"S -> S S | ( S ) | ε", "S -> S A | a; A -> B | ε; B -> ε | b"} {
		g, _, err := engine.Read([]byte(text), engine.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range []engine.Spec{{Kind: engine.LR}, {Kind: engine.SLR, K: 1}, {Kind: engine.LR, K: 2}} {
			p := build(t, g, s)
			explanations, _ := p.Explain(t.Context(), p.Conflicts()...)
			for _, x := range explanations {
				r := runTaking(t, p, x.Sentence, x.Choices)
				r.Seek(max(0, x.Step))
				if x.Step < 0 || !inCell(p, r.Config(), x.Cell) {
					t.Errorf("%s, %s: no run stands in row %d on %s", text, s, x.Cell.Row, g.Spell(x.Cell.Lookahead))
				}
			}
		}
	}
}

// partInCell reports whether the moves of two trees first differ in a cell.
func partInCell(p *engine.Parser, a *engine.Ambiguity, cell pdt.Cell) bool {
	first, second := moves(a.Trees[0], p.ParseKind()), moves(a.Trees[1], p.ParseKind())
	c := pdt.Config{Stack: p.Start(), Input: a.Sentence}
	for i := 0; i < min(len(first), len(second)) && first[i] == second[i]; i++ {
		options := p.Actions(nil, c)
		c.Apply(options[slices.IndexFunc(options, func(a *pdt.Action) bool { return a.Rule == first[i] })])
	}
	return inCell(p, c, cell)
}

func TestACellIsAmbiguousExactlyIfTwoTreesPartThere(t *testing.T) {
	forGrammars(t, 0.4, func(t *testing.T, g *grammar.Grammar) {
		var ambiguities []*engine.Ambiguity
		sentences, _ := engine.Sentences(t.Context(), g, 10)
		for _, w := range sentences {
			quota := 2000
			trees := allTrees(g, g.Start(), w, nil, &quota)
			for i := 1; i < min(len(trees), 8); i++ {
				ambiguities = append(ambiguities, &engine.Ambiguity{Sentence: w, Trees: [2]*grammar.Tree{trees[i-1], trees[i]}})
			}
		}
		forExplanations(t, g, "sll1 ll2 lr0 lalr1", func(p *engine.Parser, x engine.Explanation) error {
			if x.Cause == engine.Ambiguous {
				checkAmbiguity(t, g, x.Ambiguity)
				if !partInCell(p, x.Ambiguity, x.Cell) {
					return fmt.Errorf("the trees of %s part elsewhere", g.Spell(x.Ambiguity.Sentence))
				}
				return nil
			}
			for _, a := range ambiguities {
				if partInCell(p, a, x.Cell) {
					return fmt.Errorf("the trees of %s part here", g.Spell(a.Sentence))
				}
			}
			return nil
		})
	})
}

// competes reports whether two of the actions of a cell still compete in another parser.
func competes(other *engine.Parser, cell pdt.Cell) bool {
	return slices.ContainsFunc(other.Conflicts(), func(c pdt.Cell) bool {
		common := slices.DeleteFunc(slices.Clone(c.Actions), func(a *pdt.Action) bool {
			return !slices.ContainsFunc(cell.Actions, func(b *pdt.Action) bool { return a.Rule == b.Rule })
		})
		n := len(cell.Lookahead)
		return len(common) > 1 && len(c.Lookahead) >= n && slices.Equal(c.Lookahead[:n], cell.Lookahead)
	})
}

var (
	pumpWords = regexp.MustCompile(`for every n, (?:at the start of the input|after reading (.*)), two .* goes on with ([^;]*)`)
	pumpPower = regexp.MustCompile(`\(([^)]*)\)ⁿ|(\w)ⁿ`)
)

// goesOn reports whether some sentence begins with the input of a run, after the choices made.
func goesOn(r *engine.Run) bool { return r.Accepted() || r.Rejection().Token == len(r.Input().Tokens) }

// bothGoOn looks, among the forks of the computations on w, for one at a position and in
// a row at which two actions can go on with the rest of w.
func bothGoOn(t *testing.T, p *engine.Parser, w []grammar.Symbol, position int, row pdt.RowNumber) bool {
	for queue := [][]int{nil}; len(queue) > 0 && len(queue[0]) < 60; queue = queue[1:] {
		r := runTaking(t, p, w, engine.Choices{Actions: queue[0], First: true})
		for forks := 0; ; r.Forward() {
			if len(r.Options()) > 1 {
				forks++
			}
			if forks > len(queue[0]) || r.Next() == nil {
				break
			}
		}
		if len(r.Options()) < 2 || r.Config().Position > position {
			continue
		}
		alive := 0
		for i := range r.Options() {
			numbers := append(slices.Clone(queue[0]), i+1)
			if goesOn(runTaking(t, p, w, engine.Choices{Actions: numbers})) {
				alive++
				queue = append(queue, numbers)
			}
		}
		if at, _ := p.Locate(r.Config()); at == row && r.Config().Position == position && alive > 1 {
			return true
		}
	}
	return false
}

func TestTheWordsOfAProofCanBePumped(t *testing.T) {
	forGrammars(t, 2, func(t *testing.T, g *grammar.Grammar) {
		if c, _ := engine.Classify(t.Context(), g, 0); c.Ambiguity != nil { // most conflicts would be that
			return
		}
		forExplanations(t, g, "sll1 lalr1", func(p *engine.Parser, x engine.Explanation) error {
			if x.Cause != engine.UnboundedLookahead {
				return nil
			}
			canonical := engine.Spec{Kind: engine.LR, K: 5}
			if p.Produces() {
				canonical.Kind = engine.LL
			}
			if !competes(build(t, g, canonical), x.Cell) {
				return fmt.Errorf("%s settles it", canonical)
			}
			words := pumpWords.FindStringSubmatch(x.Remedy)
			for _, n := range []int{3, 7} {
				pumped := func(text string) []grammar.Symbol {
					return tokens(t, g, pumpPower.ReplaceAllString(text, strings.Repeat("${1}${2} ", n)))
				}
				read, ahead := pumped(words[1]), pumped(words[2])
				if !bothGoOn(t, p, slices.Concat(read, ahead), len(read), x.Cell.Row) {
					return fmt.Errorf("it fails for n = %d", n)
				}
			}
			return nil
		})
	})
}

func TestFewConflictsOfSmallGrammarsStayUnknown(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"sll1", "lalr1"} {
		all, unknown := 0, 0
		for seed := range *seeds {
			if g := slow.Random(seed); len(g.Definition().Rules) <= 6 {
				forExplanations(t, g, name, func(_ *engine.Parser, x engine.Explanation) error {
					all++
					if x.Cause == engine.UnknownCause {
						unknown++
					}
					return nil
				})
			}
		}
		t.Logf("%s: %d of %d conflicts are unknown", name, unknown, all)
		if 100*unknown > 4*all {
			t.Fail()
		}
	}
}

var (
	transformationAdvice = regexp.MustCompile(`the transformation (\S+) makes the grammar ([^;]*)`)
	neverSaid            = regexp.MustCompile(`--|SLL\(1\)|\[`)
	followAdvice         = regexp.MustCompile(`FOLLOW\((\w)\)`)
)

func followParserAdvice(t *testing.T, p *engine.Parser, x engine.Explanation) error {
	if x.Instead == nil {
		return nil
	}
	other := build(t, p.Grammar(), *x.Instead)
	switch {
	case !strings.Contains(x.Remedy, x.Instead.Title()):
		return fmt.Errorf("%s is not named", x.Instead)
	case other.Deterministic() == strings.Contains(x.Remedy, x.Instead.Title()+" has no such conflict, though"):
		return fmt.Errorf("%s has %d conflicts", x.Instead, len(other.Conflicts()))
	case x.Instead.Kind == engine.SLL && p.Spec().Kind == engine.SLL && competes(other, x.Cell):
		return fmt.Errorf("%s has the conflict too", x.Instead)
	}
	return nil
}

// followLookaheadAdvice raises k as a student would. That must end at a parser without a conflict,
// unless the remedy warns that it does not.
func followLookaheadAdvice(t *testing.T, p *engine.Parser, x engine.Explanation) error {
	if x.Cause != engine.NeedsLookahead || p.HasPairs() {
		return nil
	}
	if !strings.Contains(x.Remedy, "removes them all") && !strings.Contains(x.Remedy, "no k removes every conflict") {
		if x.Instead == nil || !build(t, p.Grammar(), *x.Instead).Deterministic() {
			return errors.New("the advice is a dead end, and does not say so")
		}
		return nil
	}
	larger := engine.Spec{Kind: p.Spec().Kind, K: 3}
	if build(t, p.Grammar(), larger).Deterministic() {
		return fmt.Errorf("%s has no conflict", larger)
	}
	return nil
}

func followTransformationAdvice(t *testing.T, g *grammar.Grammar, remedy string) error {
	advice := transformationAdvice.FindStringSubmatch(remedy)
	if advice == nil {
		return nil
	}
	result, err := transform.Apply(t.Context(), g, transform.Op(advice[1]), transform.Options{})
	if err != nil {
		return err
	}
	s, err := engine.ParseSpec(advice[2])
	if err != nil {
		return err
	}
	if !build(t, result.Grammar, s).Deterministic() {
		return fmt.Errorf("the result is not %s", s)
	}
	return nil
}

// checkBlame sees that each FOLLOW set that an SLR remedy blames gives the cell an action
// that no sentence takes there.
func checkBlame(t *testing.T, p *engine.Parser, x engine.Explanation) error {
	g := p.Grammar()
	sentences, _ := engine.Sentences(t.Context(), g, 12)
	for _, blamed := range followAdvice.FindAllStringSubmatch(x.Remedy, -1) {
		isSpurious := func(a *pdt.Action) bool {
			return g.Name(g.Rule(a.Reason.Item.Rule).Head) == blamed[1] &&
				!slices.ContainsFunc(sentences, func(w []grammar.Symbol) bool { return takes(t, p, w, x.Cell, a) })
		}
		if p.Spec().Kind == engine.SLR && !slices.ContainsFunc(x.Cell.Actions, isSpurious) {
			return fmt.Errorf("%s is not to blame", blamed[0])
		}
	}
	return nil
}

func TestARemedyDoesWhatItSays(t *testing.T) {
	forGrammars(t, 0.3, func(t *testing.T, g *grammar.Grammar) {
		forExplanations(t, g, "sll1 lall2 plr1 slr1 llp(1,1)", func(p *engine.Parser, x engine.Explanation) error {
			if neverSaid.MatchString(x.Remedy) {
				return errors.New("it names a flag, SLL(1) or a symbol of the cover")
			}
			return errors.Join(
				followParserAdvice(t, p, x), followTransformationAdvice(t, g, x.Remedy), checkBlame(t, p, x),
				followLookaheadAdvice(t, p, x),
			)
		})
	})
}

func TestARefusalRecommendsAParserThatRuns(t *testing.T) {
	forGrammars(t, 0.5, func(t *testing.T, g *grammar.Grammar) {
		for _, cut := range []engine.Cut{engine.FullCut, engine.OriginalCut} {
			p := build(t, g, engine.Spec{Kind: engine.LLP, K: 2, Q: 1, PSLS: cut})
			if (p.Refusal() == nil) != (p.Instead() == nil) {
				t.Fatalf("the refusal is %v, and the recommendation %v", p.Refusal(), p.Instead())
			}
			if p.Instead() == nil {
				continue
			}
			text := p.Refusal().Error()
			if build(t, g, *p.Instead()).Refusal() != nil || !strings.Contains(text, p.Instead().Title()) {
				t.Fatalf("%s: the recommendation is %s", text, p.Instead())
			}
		}
	})
}

// randomOperators returns the text of an expression grammar, of which some operators
// may be declared already.
func randomOperators(rng *rand.Rand) (declared, rules string) {
	rules = "E -> n"
	for _, i := range rng.Perm(6)[:1+rng.IntN(3)] {
		op := []string{"+", "*", "^", "@", "<", "-"}[i]
		shape := []string{"E o E", "E o E", "o E", "E o", "o E : E | o E", "E E | o"}[rng.IntN(6)]
		rules += " | " + strings.ReplaceAll(shape, "o", op)
		if rng.IntN(4) == 0 {
			declared += "%left " + op + "\n"
		}
	}
	return declared, rules
}

func TestPastedDeclarationsSettleTheCell(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(9, 10))
	offered := 0
	for range *seeds / 5 {
		declared, rules := randomOperators(rng)
		g, _, err := engine.Read([]byte(declared+rules), engine.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		forExplanations(t, g, "lalr1", func(p *engine.Parser, x engine.Explanation) error {
			if x.Declarations == nil {
				return nil
			}
			offered++
			text := declared + strings.Join(x.Declarations, "\n") + "\n" + rules
			if strings.Contains(x.Remedy, "before the grammar's") {
				text = strings.Join(x.Declarations, "\n") + "\n" + declared + rules
			}
			if _, after, found := strings.Cut(x.Remedy, "just before the line that declares "); found {
				line := "%left " + after[:1] + "\n"
				text = strings.Replace(declared, line, strings.Join(x.Declarations, "\n")+"\n"+line, 1) + rules
			}
			pasted, _, err := engine.Read([]byte(text), engine.ReadOptions{})
			if err != nil {
				return err
			}
			q := build(t, pasted, p.Spec())
			left := q.Cell(x.Cell.Row, x.Cell.Lookahead).Actions
			if len(left) != 1 || !strings.Contains(x.Remedy, "will "+left[0].Kind.String()) {
				return fmt.Errorf("%s leaves %d actions", text, len(left))
			}
			if q.Deterministic() != strings.Contains(x.Remedy, "no conflict left") {
				return fmt.Errorf("%s leaves %d conflicts", text, len(q.Conflicts()))
			}
			for _, w := range slow.Words(g, 4) {
				if run(t, p, w).Accepted() && !run(t, q, w).Accepted() {
					return fmt.Errorf("%s loses %s", text, g.Spell(w))
				}
			}
			return nil
		})
	}
	if offered == 0 {
		t.Error("no declarations were offered")
	}
}

var preferenceAdvice = regexp.MustCompile(`or prefer the (\w) rule, ([^,]*),`)

// acceptsPreferring searches for an accepting computation that takes a rule wherever it can on a token.
func acceptsPreferring(p *engine.Parser, w []grammar.Symbol, token, rule string) (accepts, decided bool) {
	g := p.Grammar()
	all := []pdt.Config{{Stack: p.Start(), Input: w}}
	for i := 0; i < len(all); i++ {
		if p.Final(all[i]) || i == 2000 {
			return i < 2000, i < 2000
		}
		options := p.Actions(nil, all[i])
		preferred := slices.IndexFunc(options, func(a *pdt.Action) bool { return g.SpellRule(a.Rule) == rule })
		if preferred >= 0 && g.Name(all[i].Next()) == token {
			options = options[preferred:][:1]
		}
		for _, a := range options {
			next := all[i].Clone()
			next.Apply(a)
			all = append(all, next)
		}
	}
	return false, true
}

func TestAPreferredRuleLosesNoShortSentence(t *testing.T) {
	forGrammars(t, 1, func(t *testing.T, g *grammar.Grammar) {
		forExplanations(t, g, "sll1", func(p *engine.Parser, x engine.Explanation) error {
			advice := preferenceAdvice.FindStringSubmatch(x.Remedy)
			if advice == nil {
				return nil
			}
			for sentence := range slow.Language(g, 4) {
				if accepts, decided := acceptsPreferring(p, tokens(t, g, sentence), advice[1], advice[2]); decided && !accepts {
					return fmt.Errorf("it loses %q", sentence)
				}
			}
			return nil
		})
	})
}

func TestNewOperatorsTakeTheirUsualPlaceAmongTheDeclared(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ text, want string }{
		{"%left +\nE -> E + E | E * E | E < E | n", `declare "%left <" before the grammar's other precedence lines ` +
			`and declare "%left *" after the grammar's other precedence lines,`},
		{"%left <\n%left *\nE -> E + E | E * E | E < E | n", `declare "%left +" just before the line that declares *,`},
		{"%left +\n%left *\nE -> E + E | E - E | E * E | n", "add - to the line that declares +,"},
		{"%left +\n%precedence NEG\nE -> E + E | E * E | - E %prec NEG | n", "just before the line that declares NEG,"},
	} {
		g, _, err := engine.Read([]byte(c.text), engine.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		forExplanations(t, g, "lalr1", func(_ *engine.Parser, x engine.Explanation) error {
			if !strings.Contains(x.Remedy, c.want) || !strings.Contains(x.Remedy, "no conflict left") {
				return fmt.Errorf("the remedy lacks %q", c.want)
			}
			return nil
		})
	}
}

func TestNoDeclarationIsOfferedForAFormatThatHasNone(t *testing.T) {
	t.Parallel()
	g, _, err := engine.Read([]byte("start: e\ne: e \"+\" e | \"n\"\n"), engine.ReadOptions{Name: "sums.lark"})
	if err != nil {
		t.Fatal(err)
	}
	remedies := 0
	forExplanations(t, g, "lalr1", func(_ *engine.Parser, x engine.Explanation) error {
		remedies++
		if strings.Contains(x.Remedy, "%") {
			return errors.New("the format has no such line")
		}
		return nil
	})
	if remedies == 0 {
		t.Error("the grammar has no conflict")
	}
}

func TestAdviceForTheMistakesOfAProject(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ name, text, want, never string }{
		{"ops.y", "%token N\n%left '+'\n%left '*'\n%%\ne: e op e | N;\nop: '+' | '*';",
			"write rule 1 out for each operator of op", "%prec"},
		{"half.cup", "terminal N, PLUS, TIMES;\nnon terminal e;\nprecedence left PLUS;\ne ::= e PLUS e | e TIMES e | N;",
			`declare "precedence left TIMES;" after`, "%"},
		{"half.py", "tokens = ('N',)\nliterals = '+*'\nt_N = r'n'\nprecedence = (('left', '+'),)\n" +
			"def p_e(p):\n    \"\"\"e : e '+' e\n         | e '*' e\n         | N\"\"\"\n", `declare "('left', '*'),"`, "%"},
		{"else.y", "%token IF ELSE ID\n%%\ns: IF s | IF s ELSE s | ID '=' ID ';' | error ';';", "%right", "error"},
	} {
		g, _, err := engine.Read([]byte(c.text), engine.ReadOptions{Name: c.name})
		if err != nil {
			t.Fatal(err)
		}
		conflicts := 0
		forExplanations(t, g, "lalr1", func(_ *engine.Parser, x engine.Explanation) error {
			conflicts++
			said := x.Remedy + g.Spell(x.Sentence) + g.Spell(x.Ambiguity.Sentence)
			if !strings.Contains(said, c.want) || strings.Contains(said, c.never) {
				return fmt.Errorf("%s lacks %q or has %q", said, c.want, c.never)
			}
			return nil
		})
		if conflicts == 0 {
			t.Errorf("%s has no conflict", c.name)
		}
	}
}
