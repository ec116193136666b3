package look

import (
	"encoding/binary"
	"iter"
	"math/bits"
	"slices"
)

// A bitSet is a set of strings: string s is bit s%64 of word s/64.
type bitSet []uint64

func (b bitSet) has(s String) bool {
	return s >= 0 && int(s>>6) < len(b) && b[s>>6]&(1<<(s&63)) != 0
}

func (b *bitSet) add(s String) {
	for int(s>>6) >= len(*b) {
		*b = append(*b, 0)
	}
	(*b)[s>>6] |= 1 << (s & 63)
}

func (b bitSet) all() iter.Seq[String] {
	return func(yield func(String) bool) {
		for i, word := range b {
			for ; word != 0; word &= word - 1 {
				if !yield(String(i<<6 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

func (b bitSet) or(c bitSet) bitSet {
	if len(b) < len(c) {
		b, c = c, b
	}
	b = slices.Clone(b)
	for i, word := range c {
		b[i] |= word
	}
	return b
}

func (b bitSet) and(c bitSet) bitSet {
	b = slices.Clone(b[:min(len(b), len(c))])
	for i := range b {
		b[i] &= c[i]
	}
	return b
}

func (b bitSet) andNot(c bitSet) bitSet {
	b = slices.Clone(b)
	for i := range min(len(b), len(c)) {
		b[i] &^= c[i]
	}
	return b
}

func (b bitSet) meets(c bitSet) bool {
	for i := range min(len(b), len(c)) {
		if b[i]&c[i] != 0 {
			return true
		}
	}
	return false
}

// trimmed drops the zero words at the end, so that equal sets have equal keys.
func (b bitSet) trimmed() bitSet {
	for len(b) > 0 && b[len(b)-1] == 0 {
		b = b[:len(b)-1]
	}
	return b
}

func (b bitSet) key() []byte {
	key := make([]byte, 0, 8*len(b))
	for _, word := range b {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return key
}
