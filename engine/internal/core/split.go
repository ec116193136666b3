package core

// The canonical machines. A state is a core with lookahead sets, and goto on
// cores is known from the 0-machine, so only the sets are computed here.

import (
	"slices"

	"github.com/llstep/llstep/engine/internal/look"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/pdt"
)

// Successors appends the sets of the state after the i-th symbol of some state.
type Successors func(sets []look.Set, i int) []look.Set

// Split returns the machine whose states are the pairs of a core of m and sets
// that can be reached from the start state with the given sets.
func (m *Machine) Split(start []look.Set, successors func(State) Successors, meter *work.Meter) *Machine {
	split := &Machine{Items: m.Items, Cores: m.Cores, rank: m.rank}
	split.States = []State{{Core: m.Cores[0], Sets: start, parent: pdt.NoState}}
	known := make([]variants, len(m.Cores))
	var sets []look.Set
	var key []byte
	for q := pdt.State(0); int(q) < len(split.States); q++ {
		s := split.States[q]
		meter.Hold(work.States, 4*len(s.Targets))
		meter.Spend(work.States, 100+15*len(s.Targets))
		after, next := successors(s), make([]pdt.State, len(s.Targets))
		for i, core := range s.Targets {
			v := &known[core]
			if sets = after(sets[:0], i); !slices.Equal(sets, v.lastSets) {
				meter.Spend(work.States, 60+min(len(split.States)>>11, 200)) // a large map is out of the cache
				key = appendKey(key[:0], sets)
				if v.last = v.byKey[string(key)]; v.last == 0 {
					meter.Hold(work.States, 200+8*len(sets))
					v.add(key, pdt.State(len(split.States)))
					split.States = append(split.States, State{Core: m.Cores[core], Sets: slices.Clone(sets), parent: q})
				}
				v.lastSets = append(v.lastSets[:0], sets...)
			}
			next[i] = v.last
		}
		split.States[q].Next = next
	}
	return split
}

// variants are the states that have one core. Neighbours in breadth-first order
// often lead to the same one, so the last is tried before the map.
type variants struct {
	byKey    map[string]pdt.State
	last     pdt.State
	lastSets []look.Set
}

func (v *variants) add(key []byte, q pdt.State) {
	if v.byKey == nil {
		v.byKey = map[string]pdt.State{}
	}
	v.byKey[string(key)], v.last = q, q
}
