package report

// Some of the words of the reports, as plain strings.

import (
	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/mark"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/walk"
)

// StepText names the next action of a run, or says "accept" or "error" at its end, and gives the reason.
func StepText(r *engine.Run) (action, reason string) {
	return walk.Step(r).String(), walk.Reason(r).String()
}

// RejectionText says where a run goes wrong and how its parser noticed. It is empty if the
// run accepts, and otherwise leaves the run at its last step.
func RejectionText(r *engine.Run) string {
	if r.Accepted() {
		return ""
	}
	return walk.Ending(r).String()
}

// QuestionText names what an answer is about, such as "FOLLOW(A)" or "ACTION[3, $]".
// g is the Grammar of the result that holds the question.
func QuestionText(g *grammar.Grammar, q mark.Question) string {
	return walk.QuestionName(g, q).String()
}

// MistakeText says what is wrong with an answer, and why. It also writes each entry that is
// missing or extra, such as "s3" or "rule 2". g is the Grammar of the result that holds the mistake.
func MistakeText(g *grammar.Grammar, m mark.Mistake) (why string, missing, extra []string) {
	return scene.Join(walk.Critique(g, m), " ").String(), entryTexts(g, m.Missing), entryTexts(g, m.Extra)
}

func entryTexts(g *grammar.Grammar, entries []mark.Entry) []string {
	var texts []string
	for _, e := range entries {
		texts = append(texts, walk.Spell(g).Entry(e).String())
	}
	return texts
}
