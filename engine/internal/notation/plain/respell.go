package plain

// Some files spell a sign of the notation in a way of their own, all through. Each is
// respelled in the usual way before the lines are read, so no later stage knows of it.

import (
	"html"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

// A respelling replaces what a pattern matches, in a file that shows the habit.
type respelling struct {
	habit   func(text string) bool
	pattern *lazy.Regexp
	with    func(match []string) string
}

var (
	wideHead   = lazy.MustCompile(`(?m)^[^＜\n]{0,8}＜[^＜＞\n]+＞ *(::=|：：=|∷=|→|->)`)
	yaccLike   = lazy.MustCompile(`(?m)^([\pL\pN_']+) : ((?:.* )?);$`)
	stopped    = lazy.MustCompile(`(?m)^[\pL\pN_']+ -> (.* )?\.$`)
	wideToThin = strings.NewReplacer("｛", "{", "｝", "}", "［", "[", "］", "]")
)

func has(parts ...string) func(text string) bool {
	return func(text string) bool {
		return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(text, part) })
	}
}

func always(with string) func([]string) string { return func([]string) string { return with } }

var respellings = []respelling{
	// The arrow ::==, unless some rule has ::= and so shows that the second = is a terminal.
	{
		habit: func(text string) bool {
			return strings.Contains(text, "::==") && strings.Count(text, "::==") == strings.Count(text, "::=")
		},
		pattern: lazy.MustCompile(`::==`),
		with:    always("::="),
	},
	// The arrow :== beside ::=.
	{
		habit:   func(text string) bool { return strings.Contains(text, " :==") && strings.Contains(text, "::=") },
		pattern: lazy.MustCompile(`(?m)^([ \t]*[^\s|]+[ \t]+):==( |$)`),
		with:    func(match []string) string { return match[1] + "::=" + match[2] },
	},
	// The full-width brackets and dots of East Asian keyboards.
	{
		habit:   func(text string) bool { return strings.Contains(text, "＜") && wideHead.MatchString(text) },
		pattern: lazy.MustCompile(`＜([\pL\pN][^＜＞|\n]*)＞`),
		with:    func(match []string) string { return "<" + match[1] + ">" },
	},
	{
		habit:   has("｛<", "［<"),
		pattern: lazy.MustCompile(`[｛｝［］]`),
		with:    func(match []string) string { return wideToThin.Replace(match[0]) },
	},
	{
		habit:   func(text string) bool { return strings.Contains(text, "（") && strings.Contains(text, "::=") },
		pattern: lazy.MustCompile(`（([^（）|\n]+\|[^（）\n]*[^（）|\s]) *）`),
		with:    func(match []string) string { return "(" + match[1] + ")" },
	},
	{habit: has("．．．"), pattern: lazy.MustCompile(`．．．`), with: always("...")},
	// Dots that touch the ends of their range, as in a|b|c…z.
	{
		habit:   has("…", "..."),
		pattern: lazy.MustCompile(`(?m)(\| ?\w)\|?(?:…+|\.\.\.)\|? ?(\w ?(?:\||$))`),
		with:    func(match []string) string { return match[1] + "|…|" + match[2] },
	},
	// The entities, line breaks and comments of HTML, which Markdown takes too.
	{
		habit:   has("&nbsp;", "&emsp;", "&ensp;", "&rarr;", "&epsilon;", "-&gt;", "&gt; ::="),
		pattern: lazy.MustCompile(`&(nbsp|emsp|ensp|rarr|epsilon|lambda|lt|gt|amp|quot|#124);`),
		with:    func(match []string) string { return source.Clean(html.UnescapeString(match[0])) },
	},
	{habit: has("<br>", "<br/>", "<br />"), pattern: lazy.MustCompile(`(?m)<br ?/?> *$`), with: always("")},
	{habit: has("<!--"), pattern: lazy.MustCompile(`(?ms)^ *<!--.*?--> *$`), with: always("")},
	// The comments of GOLD, whose files name their start symbol so.
	{habit: has(`"Start Symbol"`), pattern: lazy.MustCompile(`(?m)(?:^| )!.*$`), with: always("")},
	// Grammophone lets A : x y ; stand beside A -> x y .
	{
		habit:   func(text string) bool { return strings.Contains(text, " .\n") && stopped.MatchString(text) },
		pattern: yaccLike,
		with:    func(match []string) string { return match[1] + " -> " + match[2] + "." },
	},
}

func (r *reader) respell() {
	if r.Notation == Spaced {
		return
	}
	for _, s := range respellings {
		if s.habit(r.File.Text) {
			r.replaceAll(s.pattern, s.with)
		}
	}
}

func (r *reader) replaceAll(pattern *lazy.Regexp, with func(match []string) string) {
	text := r.File.Text
	found := pattern.FindAllStringIndex(text, draft.MaxLength)
	r.File.Rewrite(func(at int) (int, string) {
		if len(found) == 0 || found[0][0] != at {
			return 0, ""
		}
		match := text[at:found[0][1]]
		found = found[1:]
		return len(match), with(pattern.FindStringSubmatch(match))
	})
}
