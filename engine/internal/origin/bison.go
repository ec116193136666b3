package origin

// Bison holds what a yacc file says of the parser that Bison makes of it.
type Bison struct {
	Type LRType
	// KeepsUnreachable says that the states stay which precedence has cut off.
	KeepsUnreachable bool
	// Order lists the names in the order in which Bison numbers its symbols, on which the
	// numbers of its states depend.
	Order []string
}

// An LRType is a value of Bison's %define lr.type.
type LRType string

// The values.
const (
	TypeLALR      LRType = "lalr"
	TypeIELR      LRType = "ielr"
	TypeCanonical LRType = "canonical-lr"
)
