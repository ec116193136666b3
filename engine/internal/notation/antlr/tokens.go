package antlr

// The tokens: what each is called, and the lexer that finds them.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/ebnf"
	"github.com/llstep/llstep/engine/internal/notation/lexer"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
)

// A vocabulary knows the terminal for each way in which the parser rules write a token. After
// PLUS : '+' ; that is PLUS, unless they only ever write '+'.
type vocabulary struct {
	*specification
	draft     *draft.Draft
	names     lexer.Names
	terminals map[string]string // by a token's name or a marked literal, where it differs from that
	all       []string          // the terminals that the parser may see
}

func newVocabulary(d *draft.Draft, s *specification) *vocabulary {
	v := &vocabulary{specification: s, draft: d, names: lexer.Names{eof: true}, terminals: map[string]string{}}
	for name := range s.definedBy {
		v.names[name] = true
	}
	written := v.writtenTokens()
	isWritten := map[string]bool{}
	for _, x := range written {
		v.names[x.Name] = true
		isWritten[x.Name] = true
	}
	for _, name := range s.declared {
		v.names[name] = true
	}
	ruleFor := map[string]string{} // by a marked literal
	for _, rule := range slices.Backward(s.lexerRules) {
		if !rule.isFragment {
			ruleFor[literalMark+rule.literal] = rule.head.Name
		}
	}
	for _, x := range written {
		if text, isLiteral := strings.CutPrefix(x.Name, literalMark); isLiteral {
			v.nameLiteral(text, ruleFor[x.Name], isWritten, int(x.At))
		}
	}
	v.addLexerRules()
	v.checkTokens(written)
	return v
}

// writtenTokens returns the first mention of each token and literal in the parser rules.
func (v *vocabulary) writtenTokens() (written []ebnf.Name) {
	seen := map[string]bool{eof: true}
	add := func(x ebnf.Name, _ bool) {
		if x.Terminal && !seen[x.Name] {
			seen[x.Name] = true
			written = append(written, x)
		}
	}
	for _, rule := range v.trees() {
		eachName(rule.Body, true, add)
	}
	for _, x := range slices.Concat(v.complements...) {
		add(x, false)
	}
	return written
}

// nameLiteral gives a literal that no lexer rule stands for a rule of its own, before all others.
func (v *vocabulary) nameLiteral(text, rule string, isWritten map[string]bool, at int) {
	if isWritten[rule] {
		v.terminals[literalMark+text] = rule
		return
	}
	name := v.names.For(text)
	v.terminals[literalMark+text] = name
	if rule != "" {
		v.terminals[rule] = name
	} else if !v.parserOnly || len(v.lexerRules) > 0 {
		pattern := lexer.Printable(literalPattern([]rune(text), v.anyCaseLiterals))
		draft.PatternFits(v.main, pattern, at)
		v.draft.AddLexerRule(origin.LexerRule{Pattern: pattern, Terminal: name}, at)
	}
}

func (v *vocabulary) terminal(written string) string {
	if name, ok := v.terminals[written]; ok {
		return name
	}
	return written
}

// addLexerRules makes a fragment of each rule that another uses.
func (v *vocabulary) addLexerRules() {
	makesToken := func(rule lexerRule) bool { return !rule.isFragment && !rule.laterMode }
	if !slices.ContainsFunc(v.lexerRules, makesToken) {
		return
	}
	isUsed := map[string]bool{}
	for _, rule := range v.lexerRules {
		for _, name := range lexer.Uses(rule.pattern) {
			isUsed[name] = true
			switch {
			case v.definedBy[name] != nil:
			case v.incomplete: // the note on the missing file tells why it matches nothing
				v.draft.AddFragment(origin.Fragment{Name: name, Pattern: set{}.pattern("")}, int(rule.head.At))
			default:
				v.main.Fail(int(rule.head.At), source.Clip(rule.head.Name)+" uses "+source.Clip(name)+", which has no rule",
					"define it, or correct the name")
			}
		}
	}
	for _, rule := range v.lexerRules {
		if !makesToken(rule) {
			continue
		}
		if isUsed[rule.head.Name] {
			rule.pattern = "{" + rule.head.Name + "}"
		}
		v.draft.AddLexerRule(origin.LexerRule{Pattern: rule.pattern, Terminal: v.terminal(rule.gives)}, int(rule.head.At))
	}
	for _, rule := range v.lexerRules {
		if isUsed[rule.head.Name] {
			v.draft.AddFragment(origin.Fragment{Name: rule.head.Name, Pattern: rule.pattern}, int(rule.head.At))
		}
	}
}

// checkTokens lists the terminals, and tells of those that look like a slip.
func (v *vocabulary) checkTokens(written []ebnf.Name) {
	seen := map[string]bool{"": true}
	add := func(name string) {
		if !seen[name] {
			seen[name] = true
			v.all = append(v.all, name)
		}
	}
	for _, rule := range v.lexerRules {
		if !rule.isFragment {
			add(v.terminal(rule.gives))
		}
	}
	for _, name := range v.declared {
		add(v.terminal(name))
	}
	var missing []string
	for _, x := range written {
		if !seen[v.terminal(x.Name)] && !strings.HasPrefix(x.Name, literalMark) {
			missing = append(missing, x.Name)
		}
		add(v.terminal(x.Name))
	}
	if missing != nil && v.draft.Lexer() != nil && !v.incomplete {
		v.main.Note("the lexer never hands the parser %s: each has no rule, or is a fragment, or is skipped",
			source.List(missing))
	}
}

// resolve puts terminals in the place of tokens and literals, and adds a rule for each complement.
func (v *vocabulary) resolve(rules []ebnf.Rule) []ebnf.Rule {
	var added []ebnf.Rule
	heads := map[string]draft.Symbol{} // by what they exclude
	resolveName := func(x ebnf.Name, _ bool) ebnf.Expr {
		number, isComplement := strings.CutPrefix(x.Name, complementMark)
		if !isComplement {
			x.Name = v.terminal(x.Name)
			return x
		}
		i, _ := strconv.Atoi(number)
		excluded := v.terminalsOf(v.complements[i])
		key := strings.Join(excluded, "\n")
		if _, ok := heads[key]; !ok && draft.RulesFit(v.main, len(added)*len(v.all), int(x.At)) {
			added = append(added, v.complementRule(excluded, x.At))
			heads[key] = added[len(added)-1].Head
		}
		return ebnf.Name(heads[key])
	}
	for i := range rules {
		rules[i].Body = replaceNames(rules[i].Body, true, resolveName)
	}
	return append(rules, added...)
}

func (v *vocabulary) terminalsOf(c complement) (names []string) {
	for _, x := range c {
		names = append(names, v.terminal(x.Name))
	}
	return names
}

func (v *vocabulary) complementRule(excluded []string, at int32) ebnf.Rule {
	name := "other_token"
	if len(excluded) == 0 {
		name = "any_token"
	}
	var choice ebnf.Choice
	for _, a := range v.all {
		if !slices.Contains(excluded, a) {
			choice = append(choice, ebnf.Name{Name: a, At: at, Terminal: true})
		}
	}
	if choice == nil {
		v.main.Fail(int(at), "there is no token that this could match", "add a lexer rule for the other tokens")
	}
	return ebnf.Rule{Head: draft.Symbol{Name: v.names.Fresh(name), At: at}, Body: choice}
}
