package look

import (
	"slices"

	"github.com/llstep/llstep/engine/internal/work"
)

// A Variable is an unknown set of a [System].
type Variable int32

// A System is a relation between unknown sets: inclusions of the form
// to ⊇ prefix ⊕ from. FOLLOW_k, the closure of an LR(k) state and the
// lookaheads of LALR(k) and LALL(k) are each the least solution of one.
//
// Every variable must be nonempty in the solution, as it is in a reduced
// grammar. Then the closed strings of a prefix belong to `to` whatever `from`
// is (they are spontaneous), and only its open strings make an edge. At k = 1
// the one open string is ε, and the edges are DeRemer and Pennello's "includes".
type System struct {
	u           *Universe
	spontaneous []Set
	firstEdge   []int32 // by variable: 1 + the index of its last edge, or 0
	edges       []edge
}

type edge struct {
	to     Variable
	prefix Set
	next   int32
}

// NewSystem returns a system of n variables and no inclusions.
func (u *Universe) NewSystem(n int) *System {
	u.Meter.Hold(work.Strings, 8*n)
	return &System{u: u, spontaneous: make([]Set, n), firstEdge: make([]int32, n)}
}

// Reserve makes room for n inclusions, which saves a large system from being copied as it grows.
func (s *System) Reserve(n int) { s.edges = slices.Grow(s.edges, n) }

// Include states that to ⊇ prefix ⊕ from.
func (s *System) Include(to Variable, prefix Set, from Variable) {
	if prefix != Unit {
		var closed Set
		closed, prefix = s.u.Split(prefix)
		s.spontaneous[to] = s.u.Union(s.spontaneous[to], closed)
	}
	if prefix != Empty {
		s.u.Meter.Hold(work.Strings, 24)
		s.edges = append(s.edges, edge{to, prefix, s.firstEdge[from]})
		s.firstEdge[from] = int32(len(s.edges))
	}
}

// Solve returns the least solution in which variable i includes given[i].
func (s *System) Solve(given []Set) []Set {
	n := len(s.spontaneous)
	s.u.Meter.Spend(work.Strings, 50+8*n)
	value, stale := make([]Set, n), make([]bool, n)
	copy(value, s.spontaneous)
	for v, set := range given {
		value[v] = s.u.Union(value[v], set)
	}
	for v := range stale {
		stale[v] = value[v] != Empty
	}
	// Variables are numbered roughly along the flow, so sweeping them in order
	// carries a change far in one pass.
	for again := true; again; {
		again = false
		s.u.Meter.Spend(work.Strings, n)
		for from := range Variable(n) {
			if !stale[from] {
				continue
			}
			stale[from] = false
			for i := s.firstEdge[from]; i > 0; i = s.edges[i-1].next {
				e := s.edges[i-1]
				if grown := s.u.Union(value[e.to], s.u.Concat(e.prefix, value[from])); grown != value[e.to] {
					value[e.to], stale[e.to] = grown, true
					again = again || e.to <= from
				}
			}
		}
	}
	return value
}
