package core

// The 0-machine, by the subset construction on kernels. The cost is the total
// size of the closures.

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/pdt"
)

type zeroBuilder struct {
	*Machine
	meter    *work.Meter
	byKernel map[string]pdt.State
	byItem   []pdt.State // the state whose kernel is this one item; most kernels are such
	closedIn []pdt.State // by nonterminal: 1 + the last state whose closure took it
	passing  [][]Item    // by rank of symbol: the items after passing it
	passed   []uint64    // a bit for each rank that has some, which keeps them in order
	key      []byte
}

// Zero returns the LR(0) or LL(0) machine of S' → S.
func Zero(g *grammar.Grammar, direction Direction, meter *work.Meter) *Machine {
	m := &Machine{Items: newItems(g, direction), rank: slices.Repeat([]int32{math.MaxInt32}, g.NumSymbols())}
	for i, x := range g.Symbols() {
		m.rank[x] = int32(i)
	}
	b := zeroBuilder{
		Machine: m, meter: meter, byKernel: map[string]pdt.State{}, byItem: make([]pdt.State, len(m.rule)),
		closedIn: make([]pdt.State, g.NumSymbols()), passing: make([][]Item, len(g.Symbols())), passed: make([]uint64, len(g.Symbols())/64+1),
	}
	b.add([]Item{m.Initial(0)}, pdt.NoState)
	for q := 0; q < len(m.Cores); q++ {
		b.close(m.Cores[q])
		b.advance(m.Cores[q])
		m.States[q].Next = m.Cores[q].Targets
	}
	return m
}

// close computes the closure: an item before B brings in every rule of B.
func (b *zeroBuilder) close(c *Core) {
	take := func(item Item) {
		if x := b.Next(item); x != grammar.NoSymbol && !b.Grammar.IsTerminal(x) && b.closedIn[x] != c.Number+1 {
			b.closedIn[x], c.Closure = c.Number+1, append(c.Closure, x)
		}
	}
	for _, item := range c.Kernel {
		take(item)
	}
	for i := 0; i < len(c.Closure); i++ {
		b.meter.Spend(work.States, 10*len(b.Grammar.Alternatives(c.Closure[i])))
		for _, r := range b.Grammar.Alternatives(c.Closure[i]) {
			take(b.Initial(r))
		}
	}
}

// advance computes goto: the items that can pass X, passed, are a kernel.
func (b *zeroBuilder) advance(c *Core) {
	count := 0
	for item := range b.All(c) {
		if x := b.Next(item); x != grammar.NoSymbol {
			rank := b.rank[x]
			if len(b.passing[rank]) == 0 {
				b.passed[rank/64], count = b.passed[rank/64]|1<<(rank%64), count+1
			}
			b.passing[rank] = append(b.passing[rank], item+1)
		}
	}
	b.meter.Spend(work.States, len(b.passed))
	b.meter.Hold(work.States, 8*count+8*len(c.Closure))
	c.Symbols, c.Targets = make([]grammar.Symbol, 0, count), make([]pdt.State, 0, count)
	for i, word := range b.passed {
		for b.passed[i] = 0; word != 0; word &= word - 1 {
			rank := 64*i + bits.TrailingZeros64(word)
			b.meter.Spend(work.States, 60*len(b.passing[rank]))
			c.Symbols, c.Targets = append(c.Symbols, b.Grammar.Symbols()[rank]), append(c.Targets, b.find(b.passing[rank], c.Number))
			b.passing[rank] = b.passing[rank][:0]
		}
	}
}

// find returns the state with a kernel, which it adds if it is new.
func (b *zeroBuilder) find(kernel []Item, parent pdt.State) pdt.State {
	if len(kernel) == 1 {
		if b.byItem[kernel[0]] == 0 {
			b.byItem[kernel[0]] = b.add(kernel, parent)
		}
		return b.byItem[kernel[0]]
	}
	slices.Sort(kernel)
	b.key = appendKey(b.key[:0], kernel)
	q, known := b.byKernel[string(b.key)]
	if !known {
		q = b.add(kernel, parent)
		b.byKernel[string(b.key)] = q
	}
	return q
}

func (b *zeroBuilder) add(kernel []Item, parent pdt.State) pdt.State {
	b.meter.Hold(work.States, 300+8*len(kernel))
	c := &Core{Number: pdt.State(len(b.Cores)), Kernel: slices.Clone(kernel)}
	b.Cores, b.States = append(b.Cores, c), append(b.States, State{Core: c, parent: parent})
	return c.Number
}

func appendKey[T ~int32](key []byte, numbers []T) []byte {
	for _, n := range numbers {
		key = binary.LittleEndian.AppendUint32(key, uint32(n))
	}
	return key
}
