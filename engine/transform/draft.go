package transform

// A draft never forgets a rule: it stamps each with the steps in which it came
// and went, and puts a new rule right behind the one that it replaces. So one
// list in one order holds the grammar of every step, and a step costs only as
// much as it changes.

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/limit"
)

// A body is the right-hand side of a rule. It never changes, so rules share it.
type body = []string

// A rule stands in the grammars of the steps from came up to, but without, went.
type rule struct {
	grammar.Production
	came, went int
	next       *rule              // of the same nonterminal, standing or not
	number     grammar.RuleNumber // of the input rule whose place it has
	image      grammar.RuleNumber // h of this rule, in a cover
}

const never = math.MaxInt

func (r *rule) stands() bool { return r.went == never }

// A nonterminal is displayed as its rules, and then the nonterminals made from it.
type nonterminal struct {
	name      string
	came      int
	first     *rule
	offspring []*nonterminal
}

// A draft is a grammar under transformation.
type draft struct {
	ctx     context.Context
	meter   *work.Meter
	options Options
	input   *grammar.Grammar

	declared grammar.Definition // all but the rules
	roots    []*nonterminal     // the start symbol comes first
	byName   map[string]*nonterminal
	size     int // the standing rules that count toward limit.Rules
	names    namer
	latest   *snapshot // nil once the rules have changed

	steps     []Step
	pending   Step // the changes since the last step
	notes     []string
	rewritten bool // more has happened than the removal of useless rules
	keepOrder bool // the rules keep their numbers even though they are rewritten
}

// Weights for the meter. They include what the finished grammar will take.
const (
	ruleBytes    = 500
	symbolBytes  = 64
	nameBytes    = 300
	stepBytes    = 200
	visitUnits   = 30  // following a pointer
	lookupUnits  = 100 // using a map
	analyzeUnits = 300 // one symbol's share in a pass over the whole grammar
)

func newDraft(ctx context.Context, m *work.Meter, g *grammar.Grammar, o Options) *draft {
	d := &draft{
		ctx: ctx, meter: m, options: o, input: g,
		declared: g.Definition(), byName: map[string]*nonterminal{}, names: newNamer(g, m),
	}
	d.declared.Rules, d.declared.Cover = nil, nil
	d.declare(d.declared.Start, nil)
	rules, last := []*rule{nil}, map[string]*rule{}
	for i, p := range g.Definition().Rules {
		if d.byName[p.Head] == nil {
			d.declare(p.Head, nil)
		}
		r := d.link(d.byName[p.Head], last[p.Head], p.Body)
		r.Prec, r.came, r.number = p.Prec, 0, grammar.RuleNumber(i+1)
		rules, last[p.Head] = append(rules, r), r
	}
	for _, a := range d.roots {
		a.came = 0
	}
	d.latest = &snapshot{g, rules}
	return d
}

func (d *draft) spend(units int) { d.meter.Spend(work.Rules, units) }
func (d *draft) hold(bytes int)  { d.meter.Hold(work.Rules, bytes) }

// now is the number of the step under way.
func (d *draft) now() int { return len(d.steps) + 1 }

func (d *draft) start() *nonterminal { return d.byName[d.declared.Start] }

// declare makes a nonterminal without rules. It is displayed after its origin,
// or at the end if that is nil.
func (d *draft) declare(name string, origin *nonterminal) *nonterminal {
	a := &nonterminal{name: name, came: d.now()}
	if d.byName[name] = a; origin == nil {
		d.roots = append(d.roots, a)
	} else {
		origin.offspring = append(origin.offspring, a)
	}
	return a
}

// declareStart makes a new start symbol, which is displayed first.
func (d *draft) declareStart(name string) *nonterminal {
	a := d.declare(name, nil)
	d.roots = slices.Insert(d.roots[:len(d.roots)-1], 0, a)
	d.declared.Start = name
	return a
}

// nonterminals returns every nonterminal in display order, even those whose rules are gone.
func (d *draft) nonterminals() []*nonterminal {
	var all []*nonterminal
	var visit func([]*nonterminal)
	visit = func(siblings []*nonterminal) {
		for _, a := range siblings {
			d.spend(visitUnits)
			all = append(all, a)
			visit(a.offspring)
		}
	}
	visit(d.roots)
	return all
}

// alternatives returns the standing rules of a.
func (d *draft) alternatives(a *nonterminal) []*rule {
	var rules []*rule
	for r := a.first; r != nil; r = r.next {
		if d.spend(visitUnits); r.stands() {
			rules = append(rules, r)
		}
	}
	return rules
}

// link puts a rule for a behind another, or first if that is nil.
func (d *draft) link(a *nonterminal, after *rule, b body) *rule {
	d.hold(ruleBytes + symbolBytes*len(b) + textLength(b))
	d.size++
	checkSize(d.size)
	r := &rule{Production: grammar.Production{Head: a.name, Body: b}, came: d.now(), went: never}
	if after == nil {
		r.next, a.first = a.first, r
	} else {
		r.next, after.next, r.number = after.next, r, after.number
	}
	return r
}

func checkSize(rules int) {
	if rules > limit.Rules {
		work.Fail(&limit.Error{
			What:   fmt.Sprintf("rules made by a transformation (%d)", limit.Rules),
			Advice: "try it on a part of the grammar",
		})
	}
}

// add is link as a part of the step under way. It returns the last rule added, or else after.
func (d *draft) add(a *nonterminal, after *rule, bodies ...body) *rule {
	for _, b := range bodies {
		after = d.link(a, after, b)
		d.pending.Added, d.latest = append(d.pending.Added, after.Production), nil
	}
	return after
}

func (d *draft) remove(rules ...*rule) {
	for _, r := range rules {
		r.went = d.now()
		d.size--
		d.pending.Removed, d.latest = append(d.pending.Removed, r.Production), nil
	}
}

// replace puts a rule with the body b in the place of r.
func (d *draft) replace(r *rule, b body) {
	d.remove(r)
	d.add(d.byName[r.Head], r, b)
}

// rewrite replaces each rule of a by the bodies that f gives for it, which may
// include its own. It adds no body that a has, or had when rewrite began.
func (d *draft) rewrite(a *nonterminal, f func(*rule) []body) {
	rules, seen := d.alternatives(a), map[string]bool{}
	for _, r := range rules {
		seen[d.key(r.Body)] = true
	}
	for _, r := range rules {
		bodies := f(r)
		if !slices.ContainsFunc(bodies, func(b body) bool { return slices.Equal(b, r.Body) }) {
			d.remove(r)
		}
		d.add(a, r, d.unseen(bodies, seen)...)
	}
}

// substitute returns αω₁β, …, αωₙβ for the body αBβ with B at position i, where B → ω₁ | … | ωₙ.
func (d *draft) substitute(b body, i int) []body {
	var bodies []body
	for _, r := range d.alternatives(d.byName[b[i]]) {
		bodies = append(bodies, d.concat(b[:i], r.Body, b[i+1:]))
	}
	return bodies
}

// leader returns the nonterminal that b begins with, or nil.
func (d *draft) leader(b body) *nonterminal {
	if len(b) == 0 {
		return nil
	}
	d.spend(lookupUnits + len(b[0]))
	return d.byName[b[0]]
}

// setAside is for a construction that makes a whole new grammar. The standing
// rules stay on display beside it, until the function returned removes them.
func (d *draft) setAside() (drop func()) {
	old := d.snapshot().rules[1:]
	d.size -= len(old)
	return func() {
		d.size += len(old)
		d.remove(old...)
		d.step("The new rules are complete, so the old ones go.")
	}
}

// step ends the step under way and gives its reason. If nothing changed there is no step.
func (d *draft) step(format string, args ...any) {
	if d.pending.Added == nil && d.pending.Removed == nil {
		return
	}
	d.pending.Why = fmt.Sprintf(format, args...)
	d.hold(stepBytes + len(d.pending.Why))
	d.steps, d.pending, d.rewritten = append(d.steps, d.pending), Step{}, true
}

func (d *draft) note(format string, args ...any) {
	d.notes = append(d.notes, fmt.Sprintf(format, args...))
}

// prepare runs f, which establishes a precondition, and leaves the note if f had work to do.
func (d *draft) prepare(note string, f func()) {
	before := len(d.steps)
	if f(); len(d.steps) > before {
		d.notes = append(d.notes, note)
	}
}

// history returns every rule that ever stood, in display order. The input's
// order survives the removal of useless rules, as it settles yacc's conflicts.
func (d *draft) history() []*rule {
	var rules []*rule
	for _, a := range d.nonterminals() {
		for r := a.first; r != nil; r = r.next {
			d.spend(visitUnits)
			rules = append(rules, r)
		}
	}
	if d.keepOrder || !d.rewritten {
		d.spend(analyzeUnits * len(rules))
		slices.SortStableFunc(rules, func(r, s *rule) int { return cmp.Compare(r.number, s.number) })
	}
	return rules
}

// A snapshot is a draft as it stood, numbered and analyzed.
type snapshot struct {
	*grammar.Grammar
	rules []*rule // by number; nil for rule 0
}

// snapshot takes time linear in the draft's size, unless nothing changed since
// the last one. Every nonterminal in a body must have a rule.
func (d *draft) snapshot() *snapshot {
	if d.latest == nil {
		d.latest = d.build()
	}
	return d.latest
}

// nonterminal returns the draft's nonterminal for a symbol of s, or nil for a terminal.
func (d *draft) nonterminal(s *snapshot, x grammar.Symbol) *nonterminal { return d.byName[s.Name(x)] }

func (d *draft) build() *snapshot {
	definition, rules := d.declared, []*rule{nil}
	images := []grammar.RuleNumber{0}
	for _, r := range d.history() {
		if r.stands() {
			d.spend(analyzeUnits*(4+len(r.Body)) + textLength(r.Body))
			rules, images = append(rules, r), append(images, r.image)
			definition.Rules = append(definition.Rules, r.Production)
		}
	}
	if c := definition.Cover; c != nil {
		definition.Cover = &grammar.Cover{Of: c.Of, Kind: c.Kind, Image: images}
	}
	if d.rewritten {
		definition.Precedence = nil
		for i := range definition.Rules {
			definition.Rules[i].Prec = ""
		}
	}
	g, err := grammar.New(definition)
	if err != nil {
		work.Fail(err)
	}
	return &snapshot{g, rules}
}

// covers declares the draft a cover of g, by the images that its rules have.
func (d *draft) covers(g *grammar.Grammar, kind grammar.ParseKind) {
	d.declared.Cover = &grammar.Cover{Of: g, Kind: kind}
}

func (d *draft) result() *Result {
	history := d.history()
	if d.rewritten {
		for _, r := range history {
			r.Prec = ""
		}
		if len(d.declared.Precedence) > 0 {
			d.note("The precedence declarations are dropped, because they were about the old rules. The choices that they settled are open again.")
		}
	}
	return &Result{
		Grammar: d.build().Grammar, Steps: d.steps, Notes: d.notes,
		input: d.input.Definition().Rules, history: history,
	}
}

// concat joins bodies into a new one.
func (d *draft) concat(parts ...body) body {
	for _, part := range parts {
		d.hold(16 + 16*len(part))
	}
	return slices.Concat(parts...)
}

// key returns a string that is the same for equal bodies only.
func (d *draft) key(b body) string {
	d.spend(2*lookupUnits + visitUnits*len(b) + 2*textLength(b))
	var key []byte
	for _, x := range b {
		key = append(binary.AppendUvarint(key, uint64(len(x))), x...)
	}
	return string(key)
}

// unseen returns the bodies whose keys are not in seen, each once, and enters them.
func (d *draft) unseen(bodies []body, seen map[string]bool) []body {
	var fresh []body
	for _, b := range bodies {
		if key := d.key(b); !seen[key] {
			seen[key], fresh = true, append(fresh, b)
		}
	}
	return fresh
}

func textLength(b body) int {
	n := 0
	for _, x := range b {
		n += len(x)
	}
	return n
}
