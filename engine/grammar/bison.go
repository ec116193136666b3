package grammar

// BisonRules returns the number that Bison gives each rule, or nil if g is not from a yacc
// file. Bison numbers the useful rules first, and then the others.
func (g *Grammar) BisonRules() []int {
	if g.definition.Bison == nil {
		return nil
	}
	numbers := make([]int, len(g.rules))
	next := 0
	for _, isUseful := range []bool{true, false} {
		for r := range g.rules {
			if g.useful[r] == isUseful {
				numbers[r] = next
				next++
			}
		}
	}
	return numbers
}
