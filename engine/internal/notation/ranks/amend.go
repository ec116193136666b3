package ranks

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

// Amend returns the grammar that would be read if the declarations in the file of g were changed.
// It takes back what [Follow] has added, lets change do its work, and follows the generator anew.
func Amend(g *grammar.Grammar, change func(*grammar.Definition)) (*grammar.Grammar, error) {
	declared := g.Definition().Precedence
	usesShift := hasOwnLevels(g.Definition()) && slices.Contains(declared[0].Names, Shift)
	d := Written(g.Definition())
	change(&d)
	if usesShift {
		level := grammar.Level{Associativity: grammar.RightAssoc, Names: []string{Shift}}
		d.Precedence = slices.Concat([]grammar.Level{level}, d.Precedence)
	}
	amended, err := grammar.New(d)
	if err != nil {
		return nil, err
	}
	return Follow(amended, &source.File{})
}

// hasOwnLevels reports whether [Follow] may have added to the precedence of a definition.
func hasOwnLevels(d grammar.Definition) bool {
	return d.Yacc && d.Generator != "" && len(d.Precedence) > 0
}

// Written returns a copy of a definition with only the precedence that its author wrote.
func Written(d grammar.Definition) grammar.Definition {
	d.Rules = slices.Clone(d.Rules)
	if !hasOwnLevels(d) {
		return d
	}
	// None of the generators can declare a level without associativity.
	if first := d.Precedence[0]; slices.Contains(first.Names, Shift) || first.Associativity == grammar.NoAssoc {
		d.Precedence = d.Precedence[1:]
	}
	for i, rule := range d.Rules {
		if rule.Prec == lowest || rule.Prec == unranked {
			d.Rules[i].Prec = ""
		}
	}
	return d
}
