package look

import (
	"encoding/binary"
	"slices"
)

// A Variable is an unknown set of a [System].
type Variable int32

// A System is a list of inclusions between unknown sets, each of the form
// to ⊇ prefix ⊕ from. FOLLOW_k, the closure of an LR(k) state and the
// lookaheads of LALR(k) and LALL(k) are each the least solution of one.
//
// It is solved by propagation. Every variable that is the `from` of an inclusion must be
// nonempty in the solution, as it is in a reduced grammar. Then the closed strings of a
// prefix, which have k symbols or end in $, belong to `to` whatever `from` is: they are
// generated spontaneously. Only the others, the open strings, make
// an edge, along which the set of `from` propagates. At k = 1 the one open string
// is ε, so an edge copies a set.
type System struct {
	u           *Universe
	spontaneous []Set
	lastEdge    []edgeNumber // by variable: the newest of the edges that leave it
	edges       []edge       // edges[noEdge] is not used

	hubs map[string]Variable // by the list of variables that each passes its set to
	key  []byte              // a buffer for such a list
}

type edgeNumber int32

const noEdge edgeNumber = 0

type edge struct {
	to       Variable
	prefix   Set
	previous edgeNumber // the one before it that leaves the same variable
}

// NewSystem returns a system of n variables and no inclusions.
func (u *Universe) NewSystem(n int) *System {
	u.Meter.PayFor(newSystem, n)
	return &System{u: u, spontaneous: make([]Set, n), lastEdge: make([]edgeNumber, n), edges: make([]edge, 1)}
}

// Reserve makes room for n inclusions, which saves a large system from being copied as it grows.
// Unlike slices.Grow, make leaves fresh memory untouched, so room that is not needed costs nothing.
func (s *System) Reserve(n int) { s.edges = append(make([]edge, 0, len(s.edges)+n), s.edges...) }

// Include states that to ⊇ prefix ⊕ from.
func (s *System) Include(to Variable, prefix Set, from Variable) {
	if prefix != Unit {
		closed, open := s.u.Split(prefix)
		s.spontaneous[to] = s.u.Union(s.spontaneous[to], closed)
		prefix = open
	}
	if prefix != Empty {
		s.u.Meter.Pay(newInclusion)
		s.edges = append(s.edges, edge{to: to, prefix: prefix, previous: s.lastEdge[from]})
		s.lastEdge[from] = edgeNumber(len(s.edges) - 1)
	}
}

// IncludeInEach states that to ⊇ from, for each of some variables.
//
// The same long list often comes again, as when a thousand states can each read any of four
// hundred keywords. So it gets a new variable, its hub, and then each from needs just one edge.
func (s *System) IncludeInEach(each []Variable, from Variable) {
	const longList = 16
	if len(each) >= longList {
		s.Include(s.hubOf(each), Unit, from)
		return
	}
	for _, to := range each {
		s.Include(to, Unit, from)
	}
}

// hubOf returns a variable that each of some others includes.
func (s *System) hubOf(each []Variable) Variable {
	s.u.Meter.PayFor(findHub, len(each))
	key := s.key[:0]
	for _, to := range each {
		key = binary.LittleEndian.AppendUint32(key, uint32(to))
	}
	s.key = key
	if hub, known := s.hubs[string(key)]; known {
		return hub
	}
	s.u.Meter.PayFor(newHub, len(each))
	hub := Variable(len(s.spontaneous))
	s.spontaneous = append(s.spontaneous, Empty)
	s.lastEdge = append(s.lastEdge, noEdge)
	for _, to := range each {
		s.Include(to, Unit, hub)
	}
	if s.hubs == nil {
		s.hubs = map[string]Variable{}
	}
	s.hubs[string(key)] = hub
	return hub
}

// Solve returns the least solution in which variable i includes given[i]. The hubs come last in it.
func (s *System) Solve(given []Set) []Set {
	u := s.u
	u.Meter.PayFor(startSolving, len(s.spontaneous))
	value := slices.Clone(s.spontaneous)
	for v, set := range given {
		value[v] = u.Union(value[v], set)
	}
	pending := make([]bool, len(value)) // whether a variable has strings that it has not passed on
	for v := range pending {
		pending[v] = value[v] != Empty
	}
	for again := true; again; {
		again = s.propagate(value, pending)
	}
	return value
}

// A gain is what an edge does to the set at its end. It is kept for the next edge, which often
// does the same: in a list of keywords, hundreds of edges in a row lead to equal sets.
type gain struct{ prefix, before, after Set }

// propagate passes on the set of each pending variable, and reports whether some are
// pending again. Variables are numbered roughly along the flow, so taking them in
// order carries a change far in one sweep.
func (s *System) propagate(value []Set, pending []bool) (again bool) {
	u := s.u
	u.Meter.PayFor(sweepSystem, len(value))
	for from := range Variable(len(value)) {
		if !pending[from] {
			continue
		}
		pending[from] = false
		var last gain
		for n := s.lastEdge[from]; n != noEdge; n = s.edges[n].previous {
			e := s.edges[n]
			if e.prefix != last.prefix || value[e.to] != last.before {
				last = gain{e.prefix, value[e.to], u.Union(value[e.to], u.Concat(e.prefix, value[from]))}
			}
			if last.after != last.before {
				value[e.to] = last.after
				pending[e.to] = true
				again = again || e.to <= from
			}
		}
	}
	return again
}
