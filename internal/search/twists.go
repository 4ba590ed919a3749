package search

import "slices"

// countTwistedFaces is [Embedding.CountFaces] where edges may be twisted. Each face is an
// orbit on the darts with a sense of turning, and so is its reverse.
func (e Embedding) countTwistedFaces() int {
	previous := make([]int32, len(e.Next))
	for d, next := range e.Next {
		previous[next] = int32(d)
	}
	turn := [2][]int32{e.Next, previous}
	seen, orbits := make([][2]bool, len(e.Next)), 0
	for start := range 2 * len(e.Next) {
		d, sense := int32(start/2), start%2
		if !seen[d][sense] {
			orbits++
		}
		for !seen[d][sense] {
			seen[d][sense] = true
			if e.Twisted[d/2] {
				sense ^= 1
			}
			d = turn[sense][d^1]
		}
	}
	return orbits / 2
}

// IsOrientable reports whether every cycle of g has an even number of twisted edges.
func (e Embedding) IsOrientable(g *Graph) bool {
	if !slices.Contains(e.Twisted, true) {
		return true
	}
	// In the double cover, an odd cycle leads from one copy of a vertex to the other.
	copies := NewPartition(2 * g.NumVertices())
	for edge, isTwisted := range e.Twisted {
		u, v := 2*g.Tail[2*edge], 2*g.Tail[2*edge+1]
		if isTwisted {
			v++
		}
		copies.Unite(u, v)
		copies.Unite(u^1, v^1)
	}
	return copies.Root(0) != copies.Root(1)
}

// withCrosscap returns an orientable embedding with one edge on a cycle twisted the other way.
// That makes it non-orientable, and costs at most one face. The graph must have a cycle.
func (e Embedding) withCrosscap(g *Graph) Embedding {
	twisted := make([]bool, g.NumEdges())
	copy(twisted, e.Twisted)
	forest, edge := NewPartition(g.NumVertices()), 0
	for forest.Unite(g.Tail[2*edge], g.Tail[2*edge+1]) {
		edge++
	}
	twisted[edge] = !twisted[edge]
	return Embedding{Next: e.Next, Twisted: twisted}
}
