package figure

// Regular expressions over the symbols of a grammar, which are kept tidy as they are built.

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
)

// An Expression is a regular expression over the symbols of a grammar. Its parts are
// shared, and must not be changed.
type Expression struct {
	Operator Operator
	Symbol   grammar.Symbol // if the operator is OneSymbol
	Parts    []*Expression
}

// An Operator says how an [Expression] is made of its parts.
type Operator uint8

// The operators. The last three have one part.
const (
	OneSymbol     Operator = iota
	Concatenation          // XY, or ε if there are no parts
	Union                  // X | Y
	Star                   // X*
	Plus                   // X⁺, which is XX*
	Optional               // X?, which is X | ε
)

var epsilon = &Expression{Operator: Concatenation}

func apply(op Operator, parts ...*Expression) *Expression {
	return &Expression{Operator: op, Parts: parts}
}

func (e *Expression) equal(f *Expression) bool {
	return e == f || e.Operator == f.Operator && e.Symbol == f.Symbol && equalParts(e.Parts, f.Parts)
}

func equalParts(v, w []*Expression) bool { return slices.EqualFunc(v, w, (*Expression).equal) }

// size counts the symbols of e.
func (e *Expression) size() int {
	if e.Operator == OneSymbol {
		return 1
	}
	n := 0
	for _, part := range e.Parts {
		n += part.size()
	}
	return n
}

// factors returns X, Y and Z of XYZ.
func (e *Expression) factors() []*Expression {
	if e.Operator == Concatenation {
		return e.Parts
	}
	return []*Expression{e}
}

// alternatives returns X, Y and ε of (X | Y)?.
func (e *Expression) alternatives() []*Expression {
	switch e.Operator {
	case Union:
		return e.Parts
	case Optional:
		return append(slices.Clip(e.Parts[0].alternatives()), epsilon)
	}
	return []*Expression{e}
}

// concatenate writes XX* and X*X as X⁺.
func concatenate(parts ...*Expression) *Expression {
	var factors []*Expression
	for _, part := range parts {
		factors = append(factors, part.factors()...)
	}
	for i := 0; i < len(factors); i++ {
		if factors[i].Operator != Star {
			continue
		}
		x := factors[i].Parts[0]
		n := len(x.factors())
		switch {
		case i >= n && equalParts(factors[i-n:i], x.factors()):
			factors = slices.Replace(factors, i-n, i+1, apply(Plus, x))
			i -= n
		case i+n < len(factors) && equalParts(factors[i+1:i+1+n], x.factors()):
			factors = slices.Replace(factors, i, i+1+n, apply(Plus, x))
		}
	}
	if len(factors) == 1 {
		return factors[0]
	}
	return apply(Concatenation, factors...)
}

// unite writes XY | XZ as X(Y | Z), and likewise for a common end. The first may be nil, for ∅.
func unite(e, f *Expression) *Expression {
	if e == nil {
		return f
	}
	var kept []*Expression
	hasEpsilon := false
	for _, x := range slices.Concat(e.alternatives(), f.alternatives()) {
		if x.equal(epsilon) {
			hasEpsilon = true
			continue
		}
		i := slices.IndexFunc(kept, func(y *Expression) bool { return shareAnEnd(x.factors(), y.factors()) })
		if i < 0 {
			kept = append(kept, x)
		} else {
			kept[i] = factorOut(kept[i].factors(), x.factors())
		}
	}
	if len(kept) == 0 {
		return epsilon
	}
	union := kept[0]
	if len(kept) > 1 {
		union = apply(Union, kept...)
	}
	if hasEpsilon {
		return optional(union)
	}
	return union
}

func shareAnEnd(v, w []*Expression) bool { return v[0].equal(w[0]) || v[len(v)-1].equal(w[len(w)-1]) }

// factorOut unites two lists of factors that begin alike or end alike.
func factorOut(v, w []*Expression) *Expression {
	shorter := min(len(v), len(w))
	before := 0
	for before < shorter && v[before].equal(w[before]) {
		before++
	}
	after := 0
	for before+after < shorter && v[len(v)-1-after].equal(w[len(w)-1-after]) {
		after++
	}
	middle := unite(concatenate(v[before:len(v)-after]...), concatenate(w[before:len(w)-after]...))
	return concatenate(concatenate(v[:before]...), middle, concatenate(v[len(v)-after:]...))
}

// optional writes (X⁺)? and (X*)? as X*.
func optional(e *Expression) *Expression {
	if e.Operator == Star || e.Operator == Plus {
		return star(e)
	}
	return apply(Optional, e)
}

// star writes ε* as ε, and (X*)*, (X⁺)* and (X?)* as X*. It takes nil for ∅, whose star is ε.
func star(e *Expression) *Expression {
	switch {
	case e == nil || e.equal(epsilon):
		return epsilon
	case e.Operator == Star || e.Operator == Plus || e.Operator == Optional:
		return star(e.Parts[0])
	}
	return apply(Star, e)
}
