package latex

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/tui/internal/medium/internal/sample"
	"github.com/llstep/llstep/tui/internal/scene"
)

func written(t *testing.T, r scene.Report, o Options) (text string, notes []string) {
	t.Helper()
	var out strings.Builder
	notes, err := Write(&out, r, o)
	if err != nil {
		t.Fatal(err)
	}
	return out.String(), notes
}

func writtenDeck(t *testing.T, deck scene.Deck) string {
	t.Helper()
	var out strings.Builder
	if _, err := WriteDeck(&out, deck); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestGoldenFiles(t *testing.T) {
	report, _ := written(t, sample.Report(), Options{Standalone: true})
	bare, _ := written(t, sample.ReportOf(sample.Table(2)), Options{Bare: true})
	sample.Golden(t, "report.tex", report)
	sample.Golden(t, "bare.tex", bare)
	sample.Golden(t, "deck.tex", writtenDeck(t, sample.Deck(2, "%")))
}

func TestALongTableIsNotHeldInMemory(t *testing.T) {
	var short, long sample.Gauge
	for rows, gauge := range map[int]*sample.Gauge{1: &short, 60_000: &long} {
		if _, err := Write(gauge, sample.ReportOf(sample.Table(rows)), Options{}); err != nil {
			t.Fatal(err)
		}
	}
	if held := long.MostHeld - short.MostHeld; held > long.Written/10 {
		t.Errorf("writing %d bytes held %d", long.Written, held)
	}
}

func TestThePreambleProvidesForALateRow(t *testing.T) {
	for need, last := range map[string]scene.Text{"amssymb": scene.Words("✓"), "xcolor": scene.Wrong.Text("a")} {
		rows := append(slices.Repeat([][]scene.Text{{scene.Words("a")}}, 3*measuredRows), []scene.Text{last})
		text, _ := written(t, sample.ReportOf(scene.TableOf(rows, scene.Column{})), Options{})
		if first, _, _ := strings.Cut(text, "\n"); !strings.Contains(first, need) {
			t.Errorf("%s is not in %q", need, first)
		}
	}
}

func TestALongCellGoesOnInItsOwnColumn(t *testing.T) {
	row := []scene.Text{scene.Words("left"), scene.Words(strings.Repeat("word ", longestCell/2) + "end"), scene.Words("right")}
	text, _ := written(t, sample.ReportOf(scene.TableOf([][]scene.Text{row}, make([]scene.Column, len(row))...)), Options{})
	rows := regexp.MustCompile(`(?m)^left & [word ]+ & right \\\\\n & [word ]+ &  \\\\\n & [word ]+end &  \\\\$`)
	if !rows.MatchString(text) || strings.Count(text, "word") != longestCell/2 {
		t.Errorf("the table is\n%s", text)
	}
}

func TestAVeryLongTextKeepsItsWordsInShortLines(t *testing.T) {
	const words = 50_000
	long := scene.Words(strings.Repeat("word ", words))
	text, _ := written(t, sample.ReportOf(scene.Paragraph(long), scene.Verbatim{long}), Options{})
	if got := strings.Count(text, "word"); got != 2*words {
		t.Errorf("%d words, want %d", got, 2*words)
	}
	for line := range strings.Lines(text) {
		if len(line) > 2*longestParagraph {
			t.Fatalf("a line has %d bytes", len(line))
		}
	}
}

func TestWhatIsTooLargeForAPageIsSaid(t *testing.T) {
	chain := sample.Chain(slices.Repeat([]string{"name"}, 300)...)
	for _, c := range []struct {
		picture    scene.Picture
		options    Options
		note, text string
	}{
		{sample.Graph(), Options{}, "", "tikzpicture"},
		{sample.Forest(18), Options{Bare: true}, "cm to be readable", "tikzpicture"},
		{sample.Fan(slices.Repeat([]string{"name"}, 24)...), Options{}, "", "angle=90"},
		{chain, Options{}, "its states are listed", `on \texttt{name} go to 29`},
		{chain, Options{Bare: true}, "runs over the edge", "tikzpicture"},
		{chain, Options{Bare: true, Standalone: true}, "", "{standalone}"},
		{sample.Forest(60), Options{Standalone: true}, "the paper is larger", "paperwidth="},
	} {
		text, notes := written(t, sample.ReportOf(c.picture), c.options)
		if all := strings.Join(notes, ""); !strings.Contains(all, c.note) || c.note == "" && all != "" {
			t.Errorf("%T %+v: the notes are %q, want %q", c.picture, c.options, notes, c.note)
		}
		if !strings.Contains(text, c.text) {
			t.Errorf("%T %+v: the text lacks %q", c.picture, c.options, c.text)
		}
	}
}

func TestWhatIsTooLargeForTeXWritesNothing(t *testing.T) {
	var out strings.Builder
	_, tree := Write(&out, sample.ReportOf(sample.Table(500), sample.Forest(450)), Options{})
	_, table := Write(&out, sample.ReportOf(sample.Table(500)), Options{Bare: true})
	for _, err := range []error{tree, table} {
		if _, isLimit := errors.AsType[*limit.Error](err); !isLimit || out.Len() > 0 {
			t.Errorf("the error is %v, after %d bytes", err, out.Len())
		}
	}
}

var fault = regexp.MustCompile(`Overfull .*|Missing character.*|Column widths have changed`)

// compiled runs an engine once, and returns its log and the folder with doc.pdf.
func compiled(t *testing.T, engine, text string) (log, dir string) {
	t.Helper()
	sample.Need(t, engine, "pdftotext")
	dir = sample.Folder(t, "doc.tex", `\tracinglostchars=2 `+text)
	log = sample.Run(t, dir, engine, "-interaction=nonstopmode", "-halt-on-error", "doc.tex")
	for _, line := range fault.FindAllString(log, -1) {
		t.Errorf("%s: %s", engine, line)
	}
	return log, dir
}

func textOfPDF(t *testing.T, dir string) string {
	t.Helper()
	return sample.Run(t, dir, "pdftotext", "-layout", "doc.pdf", "-")
}

// around puts fragments in a document, with the packages that their first lines name.
func around(class string, fragments ...string) string {
	packages := ""
	for _, fragment := range fragments {
		packages += regexp.MustCompile(`\\usepackage\{.*\}`).FindString(fragment)
	}
	return `\documentclass` + class + packages + "\\begin{document}\n" + strings.Join(fragments, "") + `\end{document}`
}

func TestAFragmentCompilesWithEveryNameAsItIs(t *testing.T) {
	t.Parallel()
	var signs []string
	for _, table := range []map[rune]string{mathSigns, textSigns} {
		for r := range table {
			signs = append(signs, string(r)+" ")
		}
	}
	long := sample.Symbols(strings.Repeat("Name + ", 40))
	prose := scene.TableOf([][]scene.Text{{scene.Number(1), long, long.Marked(scene.New)}}, make([]scene.Column, 3)...)
	huge := sample.Symbols(strings.Repeat("name ", 1500) + "final")
	tallerThanAPage := scene.TableOf([][]scene.Text{{huge}}, scene.Column{Wraps: true})
	wide := sample.Table(3)
	wide.Columns = append(wide.Columns, slices.Repeat(wide.Columns[4:], 40)...)
	wide.Cell = func(at scene.Place) scene.Text { return scene.Words(fmt.Sprint("c", at.Column)) }
	all, _ := written(t, sample.Report(), Options{})
	hard := sample.ReportOf(sample.Names(sample.Hostile...), sample.Names(signs...), prose, wide, tallerThanAPage)
	more, _ := written(t, hard, Options{})
	_, dir := compiled(t, "pdflatex", around("{article}", all, more))
	words := strings.Fields(strings.NewReplacer("’", "'", "ˆ", "^", "˜", "~").Replace(textOfPDF(t, dir)))
	for _, name := range append(slices.Clone(sample.Hostile), sample.Tamed, "c44", "final") {
		if !slices.Contains(words, name) {
			t.Errorf("the PDF lacks %q", name)
		}
	}
}

func TestHeadingsStandOverTheirColumnsAfterOneRun(t *testing.T) {
	t.Parallel()
	text, _ := written(t, sample.ReportOf(sample.Table(120)), Options{Standalone: true})
	_, dir := compiled(t, "pdflatex", text)
	places := map[string]bool{}
	word := regexp.MustCompile(`xMin="(\d+)[^>]*>(\$|accept)<`)
	for _, m := range word.FindAllStringSubmatch(sample.Run(t, dir, "pdftotext", "-bbox", "doc.pdf", "-"), -1) {
		places[m[1]] = true
	}
	if len(places) != 1 {
		t.Errorf("the column of $ begins at %v", places)
	}
}

func TestBareBlocksFitFramesAndColumns(t *testing.T) {
	t.Parallel()
	var frames, columns []string
	for _, block := range []scene.Block{sample.Table(14), sample.Graph(), sample.Forest(3), sample.GlueTree()} {
		text, _ := written(t, sample.ReportOf(block), Options{Bare: true})
		frames = append(frames, "\\begin{frame}{Title}\n"+text+"\\end{frame}\n")
		columns = append(columns, `\noindent`+text+"\n")
	}
	if log, _ := compiled(t, "pdflatex", around("{beamer}", frames...)); !strings.Contains(log, "(4 pages") {
		t.Errorf("four blocks did not make four frames:\n%s", log)
	}
	compiled(t, "pdflatex", around("[twocolumn]{article}", columns...))
}

func TestADeckHasAPageForEachSlide(t *testing.T) {
	t.Parallel()
	_, dir := compiled(t, "pdflatex", writtenDeck(t, sample.Deck(3, `#\%中`)))
	pages := strings.Split(strings.TrimSuffix(textOfPDF(t, dir), "\f"), "\f")
	if len(pages) != 3 || !strings.Contains(pages[0], "A lesson says") || !strings.Contains(pages[2], `shift #\%`) {
		t.Errorf("the pages are %q", pages)
	}
}

func TestNoScriptIsLostInSilence(t *testing.T) {
	const unassigned = "\u0378"
	names := []string{"Выражение", "ά", "表达式"}
	text, notes := written(t, sample.ReportOf(sample.Names(append(names, unassigned)...)), Options{Standalone: true})
	if len(notes) != 1 || !strings.Contains(notes[0], "Cyrillic and Greek and Han") {
		t.Errorf("the notes are %q", notes)
	}
	for _, engine := range []string{"pdflatex", "xelatex", "lualatex"} {
		t.Run(engine, func(t *testing.T) {
			t.Parallel()
			sample.Need(t, "fc-list")
			installed := sample.Run(t, ".", "fc-list")
			if !strings.Contains(installed, "WenQuanYi Micro Hei") || !strings.Contains(installed, "DejaVu Serif") {
				t.Skip("the fonts are not installed")
			}
			log, dir := compiled(t, engine, text)
			if !strings.Contains(log, "no font has U+0378") {
				t.Error("there is no warning of a character that no font has")
			}
			for _, name := range names {
				set := strings.Contains(strings.ReplaceAll(textOfPDF(t, dir), " ", ""), name)
				warned := strings.Contains(log, fmt.Sprintf("no font has %U", []rune(name)[0]))
				if set == warned || set == (engine == "pdflatex") {
					t.Errorf("%s: set is %t, and warned is %t", name, set, warned)
				}
			}
		})
	}
}
