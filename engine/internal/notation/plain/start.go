package plain

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

func namedAsStart(name string) bool {
	return strings.TrimRight(name, "'") == "S" || oneOf(strings.ToLower(name), " start goal program ")
}

func endsInMarker(rule draft.Rule) bool {
	n := len(rule.Body)
	return n > 0 && rule.Body[n-1].Name == "$" && !rule.Body[n-1].Terminal
}

// chooseStart takes the first head, unless that leaves rules out of reach and another does not.
func (r *reader) chooseStart() {
	if r.Options.Start != "" {
		name := r.Options.Start
		if inner, size := angleAt(name); size == len(name) && !r.isHead(name) {
			name = inner
		}
		r.SetStart(name)
	}
	if r.Draft.Start.Name != "" {
		return
	}
	r.Draft.Start = r.Rules[0].Head
	firstHead := r.Draft.Start.Name
	i := r.likelierStart(firstHead)
	if i < 0 {
		return
	}
	r.Draft.Start = r.Rules[i].Head
	r.File.NoteAt(r.Rules[i].At, "%s is read as the start symbol, since %s does not lead to it; %%start names another",
		source.Clip(r.Draft.Start.Name), source.Clip(firstHead))
}

// likelierStart returns the index of a rule whose head is a likelier start symbol than the first, or -1.
func (r *reader) likelierStart(firstHead string) int {
	const mostTrials = 20
	heads := r.Heads()
	uses := r.uses()
	countReached := func(from string) int {
		reached := reachedFrom(from, uses)
		reached[from] = true
		return len(reached)
	}
	fromFirst := countReached(firstHead)
	if fromFirst == len(heads) {
		return -1
	}
	marked := slices.IndexFunc(r.Rules, func(rule draft.Rule) bool {
		return endsInMarker(rule) || namedAsStart(rule.Head.Name) && !namedAsStart(firstHead)
	})
	if marked >= 0 && countReached(r.Rules[marked].Head.Name) == len(heads) {
		return marked
	}
	// A language is often defined from its letters up. An exercise on useless rules has short names.
	isProgram := strings.HasPrefix(strings.ToLower(firstHead), "prog")
	if namedAsStart(firstHead) || isProgram || isShortName(firstHead) || 3*fromFirst > len(heads) {
		return -1
	}
	unused := r.unusedHeads()
	best, most := -1, 2*len(heads)/3
	for _, name := range unused[:min(len(unused), mostTrials)] {
		if reached := countReached(name); reached > most {
			best, most = heads[name], reached
		}
	}
	return best
}

func (r *reader) unusedHeads() []string {
	used := r.usedHeads()
	return slices.DeleteFunc(r.HeadNames(), func(name string) bool { return used[name] })
}

// uses returns the nonterminals in the rules of each.
func (r *reader) uses() map[string][]string {
	heads := r.Heads()
	uses := map[string][]string{}
	for _, rule := range r.Rules {
		for _, x := range rule.Body {
			if _, isHead := heads[x.Name]; isHead && !x.Terminal {
				uses[rule.Head.Name] = append(uses[rule.Head.Name], x.Name)
			}
		}
	}
	return uses
}

// reachedFrom returns the names that one leads to in one step or more.
func reachedFrom(from string, uses map[string][]string) map[string]bool {
	reached := map[string]bool{}
	for queue := []string{from}; len(queue) > 0; queue = queue[1:] {
		for _, name := range uses[queue[0]] {
			if !reached[name] {
				reached[name] = true
				queue = append(queue, name)
			}
		}
	}
	return reached
}

// dropEndMarker drops a $ that ends every rule of an unused start symbol and occurs nowhere else.
func (r *reader) dropEndMarker() {
	start := r.Draft.Start.Name
	if r.declared["$"] || r.isHead("$") || !r.isHead(start) {
		return
	}
	if r.DropEndMarker("$") {
		r.suggestQuotes("$")
		r.File.Note("the $ after %s's rules is read as the end marker, which every parser adds; "+
			"%%token $ makes it a terminal", source.Clip(start))
	}
}
