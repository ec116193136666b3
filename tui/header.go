package tui

// What stands above and below a view: the header, the tabs, the strip of the stack and
// the input, and the notices.

import (
	"fmt"

	"github.com/llstep/llstep/tui/internal/keys"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/walk"
)

// In a window lower than this, the tabs give way.
const leastHeightForTabs = 12

// A tab is what a click on the name of a view is about.
type tab walk.View

func (tab) IsSubject() {}

func title(v walk.View) string { return scene.Words(string(v)).Capitalized().String() }

// stageFrame returns the frame of the view that is shown, with the hints that always stay.
func stageFrame(s *stage, room scene.Room, progress string) frame {
	f := frame{
		top:     []scene.Text{header(s, room, progress)},
		body:    s.view().Scene,
		message: s.screen.message,
		hints:   []keys.Hint{keys.HintFor("help", keys.Help), keys.HintFor("quit", keys.Quit)},
	}
	if lesson, ok := find[*teaching](s.screen); ok && lesson.isPractice() {
		f.hints[0] = keys.Hint{Keys: "PgDn", Meaning: "go on"}
	} else if ok {
		f.hints[0] = keys.Hint{Keys: "PgDn", Meaning: "back to the lesson"}
	}
	if room.Height >= leastHeightForTabs {
		f.top = append(f.top, tabs(s, room))
	}
	if s.shown != walk.RunView {
		f.top = append(f.top, s.Run.Strip(inner(room), room.Ruler))
	}
	s.Run.Frame = s.player.frame
	if s.Race != nil {
		s.Race.Frame = s.player.frame
	}
	return f
}

func header(s *stage, room scene.Room, progress string) scene.Text {
	status := scene.Strong.Text(progress)
	if s.player.playing {
		status = scene.Note.Text(map[int]string{1: "▶ playing  ", -1: "◀ playing  "}[s.player.direction]).Then(status)
	}
	name, parser := scene.Quoted.Text(s.Doc.Name()), scene.Strong.Text(s.Parser.Spec().Title())
	if s.Doc.IsUnsaved() {
		name = name.Then(scene.Faint.Text(" (not saved)"))
	}
	if s.Race != nil {
		rival := scene.Strong.Text(s.rival().Spec().Title())
		return spread(scene.Format("%s · %s and %s", name, parser, rival), status, room)
	}
	line := func(standing string) scene.Text {
		text := scene.Words(standing)
		if !s.Parser.Deterministic() {
			text = text.Marked(scene.Wrong)
		}
		return scene.Format("%s · %s · %s", name, parser, text)
	}
	if whole := line(walk.Standing(s.Parser)); room.Measure(whole)+room.Measure(status) < inner(room) {
		return spread(whole, status, room)
	}
	return spread(line(walk.BriefStanding(s.Parser)), status, room)
}

func tabs(s *stage, room scene.Room) scene.Text {
	var line, shown scene.Text
	for i, v := range walk.Views() {
		text := scene.Format(" %s %s ", scene.Faint.Text(fmt.Sprint(i+1)), scene.Words(title(v))).StandingFor(tab(v))
		if v == s.shown {
			text = text.Marked(scene.Selected)
			shown = text
		}
		line = line.Then(text)
	}
	if room.Measure(line) > inner(room) {
		return shown
	}
	aside := tabsAside(s)
	if room.Measure(line)+room.Measure(aside) >= inner(room) {
		return line
	}
	return spread(line, aside, room)
}

func tabsAside(s *stage) scene.Text {
	if p, ok := find[*practising](s.screen); ok {
		if score := p.practice.Score(); score != "" {
			return scene.Note.Text(score + " right")
		}
		return scene.Note.Text("practice")
	}
	switch notes := notesOn(s); {
	case len(typos(s)) > 0:
		return scene.Wrong.Text("a typo? press ?")
	case len(notes) > 0:
		return scene.Note.Text(walk.Count(len(notes), "note") + ": press ?")
	}
	return nil
}

// notesOn returns the notes on the grammar and on the input.
func notesOn(s *stage) []string {
	var notes []string
	for _, note := range s.Doc.Notes {
		notes = append(notes, note.Text)
	}
	return append(notes, s.Run.Input().Notes...)
}

func typos(s *stage) []string {
	var notes []string
	for _, note := range s.Doc.Notes {
		if note.Typo {
			notes = append(notes, note.Text)
		}
	}
	return notes
}

// allNotes returns the notes, and why the parser was chosen.
func allNotes(s *stage) []string {
	if s.Parser.Why() == "" {
		return notesOn(s)
	}
	return append(notesOn(s), "The parser is "+walk.Choice(s.Parser)+".")
}

// notice says, one at each of the first steps, what may be wrong with the grammar or the
// input and what was decided for the user.
func notice(s *stage) scene.Text {
	if s.Race != nil && s.shown != walk.RunView {
		return scene.Note.Text(fmt.Sprintf("This is %s, and v shows %s. The Run view (1) has both.",
			s.Parser.Spec().Title(), s.rival().Spec().Title()))
	}
	var notices []scene.Text
	if s.Run.YaccFailure != nil && s.shown == walk.RunView {
		notices = append(notices, scene.Format("This run accepts, but %s.", s.Run.YaccFailure).In(scene.Note))
	}
	if likely := typos(s); len(likely) > 0 {
		notices = append(notices, scene.Wrong.Text(" A typo? ").Add(" "+likely[0]))
	} else if notes := notesOn(s); len(notes) > 0 && s.shown == walk.RunView {
		notices = append(notices, scene.Note.Text("Note: "+notes[0]))
	}
	if stray := s.Run.Input().Stray; stray != nil && s.Run.Next() != nil {
		notices = append(notices, scene.Format("%s is no terminal of the grammar, so the input is read only up to there.",
			walk.StrayText(stray)).In(scene.Note))
	}
	if s.Race == nil {
		for _, words := range introduction(s) {
			notices = append(notices, scene.Note.Text(words))
		}
	}
	if s.Parser.HasPairs() && s.shown == walk.RunView {
		notices = append(notices, scene.Note.Text("This takes the positions in turn. "+
			"The Machine view (4) glues them in parallel."))
	}
	if step := s.Course().Step(); step < len(notices) {
		return notices[step]
	}
	return nil
}

// introduction says what was chosen for the user, and what is not plain to see in this parser.
func introduction(s *stage) []string {
	p, inRunView := s.Parser, s.shown == walk.RunView
	var sentences []string
	switch {
	case p.Why() == "":
	case s.Spec.Kind == "" && inRunView:
		sentences = append(sentences, "Parser: "+walk.Choice(p)+".")
	case s.Spec.Kind != "" && (p.Spec().K > 1 || p.Spec().Q > 1): // whoever names no k expects 1
		sentences = append(sentences, fmt.Sprintf("llstep took %s, because %s.", p.Spec().Title(), p.Why()))
	}
	if inRunView && walk.SplitsTextbookTable(p) {
		sentences = append(sentences, fmt.Sprintf("The textbook's LL(1) parser is simpler: press p, and take %s.",
			p.Spec().Kind.Textbook()))
	}
	if inRunView && p.Produces() && p.HasMachine() && !walk.OnCover(p) {
		sentences = append(sentences, "Beside a symbol stands its state: its number, and [the stack up to there].")
	}
	if inRunView && p.Produces() && !p.HasPairs() && !p.HasMachine() {
		sentences = append(sentences, "Some books say expand or predict for produce, and match for shift.")
	}
	return sentences
}
