package main

// machine -p llp: the pairs, the glue tree and the brackets of one input.

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/llstep/llstep/cmd/llstep/internal/export"
	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/tui/draw"
)

func (a *app) printGlue(s *source, p *engine.Parser, text string, given bool) (err error) {
	if !given {
		if text, err = engine.Sample(a.command.Context(), s.Grammar); err != nil {
			return err
		}
	}
	r, err := a.runOn(s, p, text)
	if err != nil {
		return err
	}
	glue, err := r.Glue()
	if err != nil {
		return err
	}
	g := p.StackGrammar()
	switch a.format {
	case asDOT:
		return verdict(r, export.GlueDOT(a.out, g, glue))
	case asJSON:
		return verdict(r, printJSON(a.out, describeGlue(r, glue)))
	}
	blocks := append([]draw.Block{introduce(p)}, a.glueReport(g, glue)...)
	if top := len(glue.Levels) - 1; glue.Levels[top][0].Failed {
		blocks = append(blocks, draw.Say(draw.Gluing(g, glue, top, 0)))
	}
	return verdict(r, a.print(append(blocks, outcome(r)...)...))
}

// glueReport is one picture where it fits, and else a list.
func (a *app) glueReport(g *grammar.Grammar, glue *engine.Glue) []draw.Block {
	var rows [][]string
	scene := draw.GlueScene{Grammar: g, Glue: glue, Position: -1, Levels: len(glue.Levels), Brackets: len(glue.Brackets)}
	if picture, whole := a.pen().Glue(scene, outputWidth()); whole && a.format == asText {
		for _, line := range picture {
			rows = append(rows, []string{line.String()})
		}
		return []draw.Block{grid(rows, draw.Column{})}
	}
	brackets := make([][]string, len(glue.Lookbacks))
	for _, b := range glue.Brackets {
		brackets[b.Position] = append(brackets[b.Position], draw.Bracket(g, b))
	}
	for i, t := range glue.Levels[0] {
		rows = append(rows, []string{strconv.Itoa(i), g.Spell(glue.Lookbacks[i]), g.Spell(glue.Lookaheads[i]), draw.Triple(g, t), strings.Join(brackets[i], " ")})
	}
	var glued [][]string
	for n, level := range glue.Levels[1:] {
		for _, t := range level {
			glued = append(glued, []string{strconv.Itoa(n + 1), fmt.Sprintf("%d–%d", t.From, t.To-1), draw.Triple(g, t)})
		}
	}
	return []draw.Block{
		grid(rows, draw.Column{Title: "position", Right: true}, draw.Column{Title: "lookback"}, draw.Column{Title: "lookahead"}, draw.Column{Title: "entry"}, draw.Column{Title: "brackets"}),
		grid(glued, draw.Column{Title: "level", Right: true}, draw.Column{Title: "positions"}, draw.Column{Title: "glued"}),
	}
}

type glueJSON struct {
	runJSON
	Levels   [][]tripleJSON `json:"levels"`
	Brackets []bracketJSON  `json:"brackets"`
}

type tripleJSON struct {
	From    int                  `json:"from"`
	To      int                  `json:"to"`
	Failed  bool                 `json:"failed,omitempty"`
	Initial stringJSON           `json:"initial"`
	Final   stringJSON           `json:"final"`
	Parse   []grammar.RuleNumber `json:"parse"`
}

type bracketJSON struct {
	Symbol   string `json:"symbol"`
	Opens    bool   `json:"opens"`
	Position int    `json:"position"`
	Mate     *int   `json:"mate"`
}

func describeGlue(r *engine.Run, glue *engine.Glue) glueJSON {
	g, j := r.Parser().StackGrammar(), glueJSON{runJSON: describeRun(r), Brackets: []bracketJSON{}}
	for _, level := range glue.Levels {
		var triples []tripleJSON
		for _, t := range level {
			triples = append(triples, tripleJSON{t.From, t.To, t.Failed, g.Names(t.Initial), g.Names(t.Final), append([]grammar.RuleNumber{}, t.Parse...)})
		}
		j.Levels = append(j.Levels, triples)
	}
	for _, b := range glue.Brackets {
		bracket := bracketJSON{Symbol: g.Name(b.Symbol), Opens: b.Opens, Position: b.Position}
		if b.Mate >= 0 {
			bracket.Mate = &b.Mate
		}
		j.Brackets = append(j.Brackets, bracket)
	}
	return j
}
