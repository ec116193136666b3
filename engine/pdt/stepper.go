package pdt

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
)

// A Stepper moves forward and back along one computation. It keeps what each
// step popped, so a step in either direction costs only the size of its action.
type Stepper struct {
	log    []*Action
	step   int
	config Config
	popped []Entry
	output []grammar.RuleNumber
}

// NewStepper returns a stepper at the start of a computation of t on an input.
func NewStepper(t Transducer, input []grammar.Symbol, computation []*Action) *Stepper {
	return &Stepper{log: computation, config: Config{Stack: t.Start(), Input: input}}
}

// Step returns the number of steps taken.
func (s *Stepper) Step() int { return s.step }

// Computation returns all the steps, taken or not.
func (s *Stepper) Computation() []*Action { return s.log }

// Config returns the current configuration. Its stack is valid until the next move.
func (s *Stepper) Config() Config { return s.config }

// Output returns the rules emitted so far, without the added rule 0. It is
// valid until the next move.
func (s *Stepper) Output() []grammar.RuleNumber { return s.output }

// Next returns the action of the next step, or nil at the end.
func (s *Stepper) Next() *Action {
	if s.step == len(s.log) {
		return nil
	}
	return s.log[s.step]
}

// Last returns the action of the step just taken and the entries that it
// popped, bottom first. At the start it returns nil.
func (s *Stepper) Last() (*Action, []Entry) {
	if s.step == 0 {
		return nil, nil
	}
	a := s.log[s.step-1]
	return a, s.popped[len(s.popped)-a.Pop:]
}

// Forward takes a step, and reports whether there was one.
func (s *Stepper) Forward() bool {
	a := s.Next()
	if a == nil {
		return false
	}
	s.popped = append(s.popped, s.config.Stack[len(s.config.Stack)-a.Pop:]...)
	s.config.Apply(a)
	s.output = append(s.output, a.Output()...)
	s.step++
	return true
}

// Back undoes a step, and reports whether there was one.
func (s *Stepper) Back() bool {
	a, popped := s.Last()
	if a == nil {
		return false
	}
	s.config.Stack = append(s.config.Stack[:len(s.config.Stack)-len(a.Push)], popped...)
	if a.Consume {
		s.config.Position--
	}
	s.popped = s.popped[:len(s.popped)-a.Pop]
	s.output = s.output[:len(s.output)-len(a.Output())]
	s.step--
	return true
}

// Seek moves to a step, or as near to it as the computation allows.
func (s *Stepper) Seek(step int) {
	step = max(0, min(step, len(s.log)))
	for s.step < step {
		s.Forward()
	}
	for s.step > step {
		s.Back()
	}
}

// Branch replaces the steps not yet taken, as after a choice at a fork.
func (s *Stepper) Branch(rest []*Action) { s.log = slices.Concat(s.log[:s.step], rest) }
