package engine_test

import (
	"fmt"

	"github.com/llstep/llstep/engine"
)

func ExampleRead() {
	g, notes, err := engine.Read([]byte("E → TE′\nE′ → +TE′ | #\nT → (E) | id"), engine.ReadOptions{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Print(engine.Format(g), notes[0])
	// Output:
	// E  -> T E'
	// E' -> + T E' | ε
	// T  -> ( E ) | id
	// # is read as ε; %token # makes it a terminal
}

func ExampleTokenize() {
	g, _, err := engine.Read([]byte("%token num /[0-9]+/\nS -> print num | S + num"), engine.ReadOptions{})
	if err != nil {
		fmt.Println(err)
		return
	}
	in, _ := engine.Tokenize(g, "print 12+3")
	fmt.Println(g.Spell(in.Tokens))
	in, _ = engine.Tokenize(g, "pirnt 12")
	fmt.Printf("%+v\n", *in.Stray)
	// Output:
	// print num + num
	// {Position:0 Line:1 Column:1 Text:pirnt Nearest:[print]}
}

func ExampleReadWithNotes() {
	_, notes, _ := engine.ReadWithNotes([]byte("expr -> expr + term | term\ntrem -> id\nexpr -> #"), engine.ReadOptions{})
	for _, note := range notes {
		if note.Typo {
			fmt.Println(note.Text)
		}
	}
	// Output:
	// line 1: term has no rule, so it is read as a terminal; spell it and the head trem alike if they are one symbol, or quote term
}

func ExampleFormatWith() {
	g, _, _ := engine.Read([]byte("S → α S | alpha S | ε"), engine.ReadOptions{})
	fmt.Print(engine.FormatWith(g, engine.FormatOptions{ASCII: true}))
	// Output:
	// S -> α S | alpha S | eps
}
