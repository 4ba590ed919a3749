package rotation

import (
	"fmt"
	"slices"
	"strings"
)

// String lists the neighbours of each vertex clockwise, as in "{0: 1 2; 1: 0 2; 2: 0 1}".
// If there are loops or parallel edges, each neighbour is followed by the number of the
// edge to it, as in "{0: 1/0 1/1; 1: 0/0 0/1}". Both ends of a twisted edge add "/-",
// as in "{0: 1 2/-; 1: 0 2; 2: 0/- 1}".
func (s System) String() string {
	var text strings.Builder
	simple := s.isSimple()
	for v := range s.NumVertices() {
		if v > 0 {
			text.WriteString("; ")
		}
		fmt.Fprintf(&text, "%d:", v)
		for _, d := range s.Darts(v) {
			fmt.Fprintf(&text, " %d", s.Head(d))
			if !simple {
				fmt.Fprintf(&text, "/%d", d.Edge())
			}
			if s.Twisted(d.Edge()) {
				text.WriteString("/-")
			}
		}
	}
	return "{" + text.String() + "}"
}

func (s System) isSimple() bool {
	for v := range s.NumVertices() {
		neighbors := s.Neighbors(v)
		slices.Sort(neighbors)
		if len(slices.Compact(neighbors)) < len(neighbors) {
			return false
		}
	}
	return true
}
