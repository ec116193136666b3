package draft

// What the front ends of the parser generators share.

import (
	"slices"

	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
)

// For returns an empty draft of a file that is written for a generator.
func For(generator origin.Generator, f *source.File) *Draft {
	return &Draft{File: f, Yacc: true, Generator: generator, StartIsFixed: true}
}

// AddEntry takes one of the symbols from which a tool can start. The first is the start symbol.
func (d *Draft) AddEntry(x Symbol) {
	if d.Start.Name == "" {
		d.Start = x
	} else if x.Name != d.Start.Name {
		d.File.NoteOnce(int(x.At), "a grammar has one start symbol, so the first is taken, which is %s and not %s",
			source.Clip(d.Start.Name), source.Clip(x.Name))
	}
}

// DropRepeatedTokens keeps the first declaration of each token.
func (d *Draft) DropRepeatedTokens() {
	seen := map[string]bool{}
	d.Tokens = slices.DeleteFunc(d.Tokens, func(t Token) bool {
		isRepeat := seen[t.Name]
		seen[t.Name] = true
		return isRepeat
	})
}

// KeepFirstRanks leaves a name that is ranked twice in the first of its levels.
func (d *Draft) KeepFirstRanks() { d.keepOneRank("first") }

// KeepLastRanks leaves a name that is ranked twice in the last of its levels.
func (d *Draft) KeepLastRanks() {
	slices.Reverse(d.Precedence)
	d.keepOneRank("last")
	slices.Reverse(d.Precedence)
}

func (d *Draft) keepOneRank(which string) {
	levelOf := map[string]int{}
	for i := range d.Precedence {
		d.Precedence[i].Names = slices.DeleteFunc(d.Precedence[i].Names, func(x Symbol) bool {
			level, isRepeat := levelOf[x.Name]
			if !isRepeat {
				levelOf[x.Name] = i
			} else if level != i {
				d.File.NoteAt(int(x.At), "%s is given a precedence twice, and to %s only the %s counts",
					source.Clip(x.Name), d.Generator, which)
			}
			return isRepeat
		})
	}
	d.Precedence = slices.DeleteFunc(d.Precedence, func(l Level) bool { return len(l.Names) == 0 })
}

// MarkTerminals marks every use of some names as a terminal, unless it has a rule. Such are
// the terminals that a tool declares itself, as it does error.
func (d *Draft) MarkTerminals(names ...string) {
	heads := d.Heads()
	d.eachSymbol(func(x *Symbol) {
		if slices.Contains(names, x.Name) && !hasRule(*x, heads) {
			x.Terminal = true
		}
	})
}

// Respell gives every mention of a symbol the spelling that a function returns.
func (d *Draft) Respell(spell func(Symbol) Symbol) {
	d.eachSymbol(func(x *Symbol) {
		if x.Name != "" {
			*x = spell(*x)
		}
	})
}
