package flex_test

import (
	"strings"
	"testing"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation"
	"github.com/llstep/llstep/engine/internal/notation/input"
)

const yacc = `%define api.token.prefix {TOK_}
%token IF ID NUM STR LAST LE "<=" END 0
%%
s: %empty | s IF | s ID | s NUM | s STR | s LAST | s "<=" | s '+' | s '-' | s '\n';
`

func read(lexer string) (*grammar.Grammar, string, error) {
	g, notes, err := notation.Read([]byte(yacc), notation.Options{Name: "g.y", Tokens: lexer, TokensName: "g.l"})
	var lines []string
	for _, note := range notes {
		if !strings.Contains(note.Text, "never returns") {
			lines = append(lines, note.Text)
		}
	}
	return g, strings.Join(lines, "\n"), err
}

// split writes each token as NAME:text, and a stray as ?text.
func split(t *testing.T, g *grammar.Grammar, text string) string {
	t.Helper()
	result, err := input.Split(g, text)
	if err != nil {
		t.Fatal(err)
	}
	_, spans := input.Spans(g, text, len(result.Tokens), result.Stray != nil)
	var words []string
	for i, span := range spans {
		words = append(words, g.Name(result.Tokens[i])+":"+text[span.Start:span.End])
	}
	if result.Stray != nil {
		words = append(words, "?"+result.Stray.Text)
	}
	return strings.Join(words, " ")
}

const (
	strict = "%option nodefault\n"
	words  = "\n[a-z]+ return ID;\n[ ]+ ;\n"
	jflex  = "import java_cup.runtime.*;\n%%\n%cup\n"
)

var lexers = []struct{ name, lexer, input, want, note string }{
	{"the longest match, then the earlier rule", strict + "%%\nif return IF;" + words, "if iff", "IF:if ID:iff", ""},
	{"definitions and classes", strict + "D [[:digit:]]\nN {D}+|0x{D}{2}\n%%\n{N}! return(NUM);", "12!0x34!",
		"NUM:12! NUM:0x34!", ""},
	{"shared and long actions", strict + "%%\n\"<=\" |\n\"=<\" {\n /* } return IF; */ puts(\"}\");\n return LE;\n}",
		"<==<", "LE:<= LE:=<", ""},
	{"characters", strict + "%%\nplus return '+';\n\\n return '\\n';\n[-+]x* return *yytext;", "plus\n-xx+",
		"+:plus \\n:\n -:-xx +:+", ""},
	{"any character", strict + "%%\n. return yytext[0];", "+-@", "+:+ -:- ?@", ""},
	{"C++", strict + "%%\nif return yy::parser::make_IF(loc);\n1 return token::TOK_NUM;\n; return token::TOK_END;",
		"if1;1", "IF:if NUM:1", "line 5: this rule ends the input"},
	{"macros", strict +
		"%{\n#define RET(t) do { count(); \\\n return TOK_##t; } while (0)\n#define T(t) (yylval.n = t)\n%}\n" +
		"%%\nif RET(IF);\n1 return T(NUM);", "if1", "IF:if NUM:1", ""},
	{"a macro of a header", strict + "%%\nif { TOKEN(IF); }", "if", "IF:if",
		"line 3: a macro that this file does not define"},
	{"a helper", strict + "%%\nx { count(); return kind(); }\n%%\nvoid count() { return; }\nint kind() { return ID; }",
		"x", "ID:x", ""},
	{"a table of names", strict + "%%\nx { if (!isKeyword(yytext)) return ID; return IF; }", "x", "ID:x",
		"line 3: what this rule does depends on its code, which is not run; llstep always takes it for ID"},
	{"a check", strict + "%%\n1 { if (big) { yyerror(\"big\"); return BAD; } else return NUM; }", "1", "NUM:1", ""},
	{"a table of characters", strict + "%%\nx return table[yytext[0]];", "x", "?x", "line 3: llstep cannot tell which token"},
	{"no token to be seen", strict + "%%\nx return table[n];", "x", "?x", "line 3: llstep cannot tell which token"},
	{"a foreign token", strict + "%%\nx return WHILE;", "x", "?x", "the grammar does not have: WHILE"},
	{"any case", "%option nodefault case-insensitive\n%%\nif return IF;\n(?-i:x)[^a] return ID;",
		"iFxbxA", "IF:iF ID:xb ?xA", ""},
	{"an error rule", "%%" + words + `. { printf("Illegal character"); }`, "a @ b", "ID:a ?@",
		"line 4: where a rule such as this reports an error and goes on, llstep rejects the input"},
	{"the default rule", "%%" + words, "a@b", "ID:a ID:b", `text that no rule matches, such as "!", is skipped`},
	{"anchors and context", strict + "%%\n^if return IF;\n[a-z]+/\"(\" return STR;\n1$ return NUM;\n[(\\n1] ;" + words,
		"if if f(11\nif", "IF:if ID:if STR:f NUM:1 IF:if", ""},
	{"a last token", strict + "%%\n<<EOF>> return LAST;" + words, "a", "ID:a LAST:", ""},
	{"a comment", strict + "%x C\n%%\n\"/*\" BEGIN(C);\n<C>{\n \"*/\" BEGIN 0;\n .|\\n ;\n <<EOF>> yyerror(\"open\");\n}" + words,
		"a /* b */ c /* d", "ID:a ID:c ?/* d", ""},
	{"comments that nest", strict + "%x C\n%%\n\"(*\" { depth = 1; BEGIN(C); }\n<C>\"(*\" depth++;\n" +
		"<C>\"*)\" { if (--depth == 0) BEGIN(INITIAL); }\n<C>. ;" + words, "a (* (* *) b *) c", "ID:a ID:c", ""},
	{"one rule for two conditions", strict + "%x C\n%%\n<*>\"(*\" { n += 1; BEGIN C; }\n" +
		"<*>\"*)\" { n--; if (n == 0) BEGIN 0; else if (n < 0) return YYerror; }\n<C>. ;" + words,
		"(* (* *) *) a *)", "ID:a ?*)", ""},
	{"a stack", strict + "%s C\n%%\n\"{\" yy_push_state(C);\n<C>\"}\" yy_pop_state();\n<C>a return IF;" + words,
		"a{{a}a b}a", "ID:a IF:a IF:a ID:b ID:a", ""},
	{"a string", strict + "%x S\n%%\n\\\" BEGIN(S);\n<S>\\\" { BEGIN(INITIAL); return STR; }\n<S>\\\\.|. add();" + words,
		`a "b\"" c`, `ID:a STR:"b\"" ID:c`, ""},
	{"a comment read by code", strict + "%%\n\"/*\" comment();" + words +
		"%%\ncomment() { while ((c = input()) != '/') ; }",
		"a /* b */ c /**/", "ID:a ID:c", "line 3: this rule reads on with input(); llstep takes it to skip all up to */"},
	{"text put back", strict + "%%\nab { yyless(1); return ID; }", "ab", "ID:ab", "line 3: yyless is not followed"},
	{"JFlex", jflex + "%ignorecase\nGap = {Space}\n  | \"/*\" ~\"*/\" // a comment\nSpace = [ \\t]\n%%\n<YYINITIAL> {\n" +
		"\"if\" { return symbol(sym.IF); }\n[:jletter:] [\\w--x]* { return new Symbol(sym.ID, yytext()); }\n" +
		"\"<=\" |\n\"=<\" { Symbol s = new Symbol(sym.LE); return s; }\n{Gap} { }\n}\n[^] { throw new Error(); }",
		"IF é1x /* */ =< /**/#", "IF:IF ID:é1 ID:x LE:=< ?#", ""},
	{"JFlex's states", jflex + "%state S\n%eofval{\nreturn symbol(sym.LAST);\n%eofval}\n%%\n<YYINITIAL> \\\" { yybegin(S); }\n" +
		"<S> \\\" { yybegin(YYINITIAL); return symbol(sym.STR, text); }\n<S> [^\\\"]+ { text.append(yytext()); }",
		`"a"`, `STR:"a" LAST:`, ""},
	{"JFlex's negation", jflex + "%%\n!a { }\nb { return symbol(sym.ID); }", "b", "ID:b", "line 5: the operator ! is not followed"},
}

func TestLexersSplitAsTheirCodeWould(t *testing.T) {
	for _, c := range lexers {
		g, notes, err := read(c.lexer)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}
		if got := split(t, g, c.input); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
		if !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%s: the notes are %q, want %q", c.name, notes, c.note)
		}
		written := notation.Format(g, notation.Layout{})
		back, _, err := notation.Read([]byte(written), notation.Options{})
		if err != nil || split(t, back, c.input) != c.want {
			t.Errorf("%s does not read back (%v) from\n%s", c.name, err, written)
		}
	}
}

func TestErrorsHaveTheirPlace(t *testing.T) {
	for lexer, want := range map[string]string{
		"":                          "g.l:1:1: this lexer has no %%",
		"%%\n":                      "this lexer has no rule",
		"%%\na{D} ;":                "g.l:2:2: there is no definition of D\n    a{D} ;\n     ^",
		"D a{D}\n%%\n{D} ;":         "g.l:1:4: the definition of D uses itself",
		"D a | b\n%%\n{D} ;":        "g.l:1:5: the pattern of this definition ends before here",
		"%%\n[a-z return ID;\n":     "g.l:2:1: this [ is never closed",
		"%%\n[z-a] ;":               "g.l:2:2: this range runs backward",
		"%%\n\"a ;\n":               "g.l:2:1: this quotation is never closed",
		"%%\na { return ID;\n":      "g.l:2:3: this { is never closed",
		"%%\n<C>a ;":                "g.l:2:1: there is no start condition C",
		"%%\n<= return LE;":         "g.l:2:1: this < starts no list of start conditions",
		"%%\n+ return '+';":         "g.l:2:1: a pattern cannot have + here",
		"%%\na |\n":                 "g.l:2:1: this rule shares the action of the next, and there is none",
		"%{\n%%\na ;":               "g.l:1:1: this %{ is never closed",
		jflex + "%%\n\"a\"\n":       "g.l:5:1: this rule has no action",
		jflex + "%%\n\\p{Nope} { }": "g.l:5:1: llstep does not know the class",
	} {
		if _, _, err := read(lexer); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", lexer, err, want)
		}
	}
}

func TestTokensThatAreNeverReturnedGetANote(t *testing.T) {
	o := notation.Options{Tokens: strict + "%%\na return A;", TokensName: "g.l"}
	_, notes, err := notation.Read([]byte("%token A B UNUSED\n%%\ns: A B | error;"), o)
	if err != nil || len(notes) != 1 || notes[0].Text != "g.l: the grammar uses tokens that the lexer never returns: B" {
		t.Errorf("got %v, %v", notes, err)
	}
}

func TestACharacterIsNotTheStringThatLooksLikeIt(t *testing.T) {
	o := notation.Options{Tokens: strict + "%%\n[-+] return *yytext;", TokensName: "g.l"}
	g, notes, err := notation.Read([]byte("%%\ns: '-' \"+\";"), o)
	if err != nil {
		t.Fatal(err)
	}
	if got := split(t, g, "-+"); got != "-:- ?+" || !strings.HasSuffix(notes[0].Text, "does not have: '+'") {
		t.Errorf("got %q, with %v", got, notes)
	}
}

func TestAFileOfTokenLines(t *testing.T) {
	o := notation.Options{Tokens: "%token IF \"if\"\n%token ID /[a-z]+/\n%skip /#.*/\n", TokensName: "tokens.txt"}
	g, _, err := notation.Read([]byte(yacc), o)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := split(t, g, "if iff<=+ # a"), "IF:if ID:iff LE:<= +:+"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	o.Tokens += "S -> a\n"
	if _, _, err := notation.Read([]byte(yacc), o); err == nil || !strings.HasPrefix(err.Error(), "tokens.txt:4:1:") {
		t.Errorf("got %v for a rule among the tokens", err)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range lexers {
		f.Add(c.lexer, c.input)
	}
	f.Fuzz(func(t *testing.T, lexer, text string) {
		g, _, err := read(lexer)
		if err != nil {
			return
		}
		if _, err := input.Split(g, text); err != nil && strings.Contains(err.Error(), "no regular expression") {
			t.Error(err)
		}
	})
}
