package tui

// Stepping and playing. The same keys drive a run, two runs side by side, or the
// construction of what a view shows.

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/llstep/llstep/engine"
)

// A timeline is something to step through.
type timeline interface {
	// move takes one step forward (+1) or back (-1), and reports whether there was one.
	move(by int) bool
	// seek goes to a step, or as near as it can.
	seek(step int)
	// label is for the header, as in "step 4/11".
	label() string
}

// A course is a timeline of a parser's steps.
type course interface {
	timeline
	at() int
	// forked reports whether a parser has several actions to choose from here.
	forked() bool
}

const lastStep = math.MaxInt

// A counter is a timeline that is only a number.
type counter struct {
	noun       string
	step, last int
}

func (c *counter) seek(step int) { c.step = max(0, min(step, c.last)) }
func (c *counter) at() int       { return c.step }
func (c *counter) label() string { return fmt.Sprintf("%s %d/%d", c.noun, c.step, c.last) }

func (c *counter) move(by int) bool {
	before := c.step
	c.seek(before + by)
	return c.step != before
}

// A solo is the course of one run.
type solo struct{ *engine.Run }

func (s solo) seek(step int) { s.Seek(step) }
func (s solo) at() int       { return s.Step() }
func (s solo) label() string { return fmt.Sprintf("step %d/%d", s.Step(), s.Steps()) }

func (s solo) forked() bool {
	return !s.Parser().Deterministic() && len(s.Options()) > 1 && (s.Next() != nil || !s.Accepted())
}

func (s solo) move(by int) bool {
	if by < 0 {
		return s.Back()
	}
	return s.Forward()
}

func (s *lesson) course() course {
	if s.race != nil {
		return s.race
	}
	return solo{s.run}
}

func (m *model) timeline() timeline {
	if m.building != nil {
		return m.building
	}
	return m.course()
}

// paces are the times between steps, the slowest first.
var paces = []time.Duration{2400 * time.Millisecond, 1600 * time.Millisecond, time.Second, 600 * time.Millisecond, 300 * time.Millisecond, 100 * time.Millisecond, 25 * time.Millisecond}

// A step is animated in a few frames: what it pops stays for two, and then what it
// pushes arrives one entry at a time.
const (
	frameTime    = 90 * time.Millisecond
	poppedFrames = 2
	mostFrames   = 8
)

type player struct {
	playing   bool
	direction int
	pace      int
	frame     int // of the last step's animation, from 1; 0 when it is over
	epoch     int // tells the ticks of an earlier play or step from those that count
}

type (
	playTick      struct{ epoch int }
	animationTick struct{ epoch int }
)

func newPlayer() player { return player{direction: 1, pace: 2} }

func (p *player) stop() { p.playing, p.frame, p.epoch = false, 0, p.epoch+1 }

// navigate handles the commands that move in time, and reports whether c is one.
func (m *model) navigate(c command) bool {
	p := &m.player
	switch c {
	case stepForward, stepBack:
		p.stop()
		m.move(c.delta(stepBack, stepForward))
	case toStart:
		m.seek(0)
	case toEnd:
		m.seek(lastStep)
	case play, turn:
		m.togglePlay(c == turn)
	case faster, slower:
		p.pace = max(0, min(p.pace+c.delta(slower, faster), len(paces)-1))
		m.tell(fmt.Sprintf("Speed %d of %d.", p.pace+1, len(paces)))
	case cancel:
		m.building = nil
		m.seek(m.course().at())
	default:
		return false
	}
	return true
}

func (m *model) move(by int) bool {
	if !m.timeline().move(by) {
		return false
	}
	if m.player.epoch++; by > 0 && m.building == nil && m.tab == runTab && (!m.player.playing || paces[m.player.pace] >= poppedFrames*frameTime) {
		m.player.frame = 1
		m.send(m.after(frameTime, animationTick{m.player.epoch}))
	} else {
		m.player.frame = 0
	}
	m.view().follow(m)
	return true
}

func (m *model) seek(step int) {
	const farJump = 100_000 // steps, whose trees take long enough to be felt
	m.player.stop()
	if s, c := m.lesson, m.course(); m.building == nil && s.run.Steps() > farJump && max(step-c.at(), c.at()-step) > farJump {
		start(m, "Jumping", func(ctx context.Context) (int, error) {
			for from := -1; c.at() != from && ctx.Err() == nil; {
				from = c.at()
				c.seek(max(from-farJump, min(step, from+farJump)))
				s.run.Forest()
			}
			return c.at(), nil
		}, func(int, error) { m.view().follow(m) })
		return
	}
	m.timeline().seek(step)
	m.view().follow(m)
}

func (m *model) togglePlay(turn bool) {
	p := &m.player
	switch {
	case turn:
		p.direction = -p.direction
	case p.playing:
		p.stop()
		return
	}
	if p.playing = true; !m.move(p.direction) { // at the end already, so start over
		m.seek(0)
		p.playing, p.direction = true, 1
	}
	m.send(m.after(paces[p.pace], playTick{p.epoch}))
}

func (m *model) tickPlayer(t playTick) {
	p := &m.player
	if t.epoch != p.epoch || !p.playing {
		return
	}
	switch {
	case m.building == nil && p.direction > 0 && m.course().forked():
		p.stop()
		m.tell("Paused at a fork. Space plays on.")
	case m.move(p.direction):
		m.send(m.after(paces[p.pace], playTick{p.epoch}))
	default:
		p.stop()
		p.direction = 1
	}
}

func (m *model) tickAnimation(t animationTick) {
	if p := &m.player; t.epoch == p.epoch && p.frame > 0 {
		if p.frame = (p.frame + 1) % mostFrames; p.frame > 0 {
			m.send(m.after(frameTime, t))
		}
	}
}

// askNumber asks for a number from 0 to last.
func (m *model) askNumber(what string, last int, use func(int)) {
	m.overlay = newPrompt("Go to "+what, "", fmt.Sprintf("A number from 0 to %d.", last), func(text string) {
		if n, err := strconv.Atoi(strings.TrimSpace(text)); err != nil || n < 0 || n > last {
			m.tell(fmt.Sprintf("There is no %s %q: they go from 0 to %d.", what, text, last))
		} else {
			use(n)
		}
	})
}

// startBuilding hands the stepping keys to a timeline of the view, or takes them back.
func (m *model) startBuilding(t timeline) {
	if m.player.stop(); m.building != nil {
		t = nil
	}
	m.building = t
	m.view().follow(m)
}
