package transform

// Reduction removes the rules that no derivation of a sentence uses: first those
// with a symbol that derives no string of terminals, then those that the start
// symbol no longer reaches. The other order can leave some behind. The time is linear.

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
)

func (d *draft) reduce() {
	s, rewritten := d.snapshot(), d.rewritten
	productive := productive(s.Grammar)
	var barren, unreachable roll
	var rest []*rule
	for r := grammar.RuleNumber(1); int(r) < len(s.rules); r++ {
		switch rule := s.Rule(r); {
		case s.Useful(r):
		case slices.ContainsFunc(rule.Body, func(x grammar.Symbol) bool { return !productive[x] }):
			if d.remove(s.rules[r]); !productive[rule.Head] {
				barren.add(s.Name(rule.Head))
			}
		default:
			rest = append(rest, s.rules[r])
			unreachable.add(s.Name(rule.Head))
		}
	}
	d.step("%s %s no string of terminals, so every rule that mentions %s goes.",
		barren, barren.agree("derives", "derive"), barren.agree("it", "one of them"))
	d.remove(rest...)
	d.step("%s cannot be reached from %s, so %s rules go.", unreachable, d.declared.Start, unreachable.agree("its", "their"))
	d.rewritten = rewritten
}

// productive marks the symbols that derive a string of terminals. Each rule
// counts the symbols that it still waits for, and marks its head at zero.
func productive(g *grammar.Grammar) []bool {
	marked := make([]bool, g.NumSymbols())
	waiting, uses := make([]int, len(g.Rules())), make([][]int, g.NumSymbols())
	queue := slices.Clone(g.Terminals())
	for r, rule := range g.Rules() {
		if waiting[r] = len(rule.Body); waiting[r] == 0 {
			queue = append(queue, rule.Head)
		}
		for _, x := range rule.Body {
			uses[x] = append(uses[x], r)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if x := queue[0]; !marked[x] {
			marked[x] = true
			for _, r := range uses[x] {
				if waiting[r]--; waiting[r] == 0 {
					queue = append(queue, g.Rules()[r].Head)
				}
			}
		}
	}
	return marked
}
