// Package engine is the face of llstep as a library: it reads a grammar, builds a
// parser for it, runs the parser step by step, and classifies and explains.
//
//   - [Read] makes a grammar from text, and [Tokenize] an input.
//   - [Choose] picks a parser for a grammar, and [Build] makes a given one.
//   - [Parser.Run] finds a computation, which the [Run] then steps through.
//     [Parser.RunTaking] also takes [Choices] at the forks, and can recover from errors.
//   - [Classify] says which classes a grammar is in. [Parser.Explain] says why a
//     table has a conflict, with examples.
//   - [NewSets] computes FIRST_k and FOLLOW_k, and [Sentences] lists the language.
//   - [Sets.Workings], [Parser.Closure] and [Parser.Spread] show how the sets, a state
//     and the LALR lookaheads come about, step by step.
//
// The packages below this one rewrite a grammar (transform), compare two (compare), make a new
// one (generate) and check a student's answers (mark). Package tui/report puts results into words.
//
// A [Spec] names a parser, and its K is 0 unless it is set: Spec{Kind: LALR} is
// LALR(0), and Spec{Kind: LALR, K: 1} is the parser of yacc.
//
// The engine returns data and prints nothing. Whatever can take long takes a
// context: it ends when the context does, reports its progress, and stops at the
// budget of package [github.com/llstep/llstep/engine/limit].
package engine
