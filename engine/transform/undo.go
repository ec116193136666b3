package transform

// Taking steps back, for an attempt that has failed. The stamps on the rules say
// what to undo, so it takes one pass over the draft.

import "slices"

// A checkpoint is a draft between two steps. The start symbol must not change after it.
type checkpoint struct {
	steps, size int
	rewritten   bool
	latest      *snapshot
}

func (d *draft) checkpoint() checkpoint {
	return checkpoint{len(d.steps), d.size, d.rewritten, d.latest}
}

func (d *draft) undo(c checkpoint) {
	if len(d.steps) == c.steps {
		return
	}
	isNew := func(a *nonterminal) bool { return a.came > c.steps }
	for _, a := range d.nonterminals() {
		if isNew(a) {
			delete(d.byName, a.name)
			delete(d.names.taken, a.name)
		}
		a.offspring = slices.DeleteFunc(a.offspring, isNew)
		for link := &a.first; *link != nil; {
			r := *link
			if r.went > c.steps {
				r.went = never
			}
			if d.spend(visitUnits); r.came > c.steps {
				*link = r.next
			} else {
				link = &r.next
			}
		}
	}
	clear(d.names.count)
	d.steps, d.size, d.rewritten, d.latest = d.steps[:c.steps], c.size, c.rewritten, c.latest
}
