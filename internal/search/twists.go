package search

import "slices"

// IsTwisted reports whether the edge is twisted.
func (e Embedding) IsTwisted(edge int32) bool { return e.Twisted != nil && e.Twisted[edge] }

// IsOrientable reports whether every cycle of g has an even number of twisted edges.
func (e Embedding) IsOrientable(g *Graph) bool {
	if !slices.Contains(e.Twisted, true) {
		return true
	}
	_, isOrientable := e.doubleCover(g, make([]int32, stackRoom))
	return isOrientable
}

// doubleCover returns the components of the graph with the copies 2v and 2v+1 of each vertex, in which
// a twisted edge changes the copy. An odd cycle leads from one copy of a vertex to the other, and
// the first one ends the work.
func (e Embedding) doubleCover(g *Graph, buffer []int32) (copies Partition, isOrientable bool) {
	copies = Partition(Resized(buffer, 2*g.NumVertices())).separated()
	for edge, isTwisted := range e.Twisted {
		u, v := 2*g.Tail[2*edge], 2*g.Tail[2*edge+1]
		if isTwisted {
			v++
		}
		// The two copies of a component have their least elements at one vertex.
		if u, v = copies.Root(u), copies.Root(v); u == v^1 {
			return nil, false
		}
		copies[max(u, v)], copies[max(u, v)^1] = min(u, v), min(u, v)^1
	}
	return copies, true
}

// Untwisted returns an orientable embedding with vertices flipped so that no edge is twisted.
func (e Embedding) Untwisted(g *Graph) Embedding {
	copies, _ := e.doubleCover(g, nil)
	next := e.Previous()
	for d, v := range g.Tail {
		if copies.Root(2*v)%2 == 0 {
			next[d] = e.Next[d]
		}
	}
	return Embedding{Next: next}
}

// WithCrosscap returns an orientable embedding with one edge on a cycle twisted the other way,
// which makes it non-orientable. That costs a face, unless some such edge has the same face on
// both sides. The graph must have a cycle.
func (e Embedding) WithCrosscap(g *Graph) Embedding {
	face, _ := e.FacesBeside()
	forest, chosen := NewPartition(g.NumVertices()), 0
	// The edges within one face come last, so that one of them closes a cycle if any can.
	for _, isWithinFace := range [...]bool{false, true} {
		for edge := range g.NumEdges() {
			if isWithinFace == (face[2*edge] == face[2*edge+1]) && !forest.Unite(g.Tail[2*edge], g.Tail[2*edge+1]) {
				chosen = edge
			}
		}
	}
	twisted := make([]bool, g.NumEdges())
	copy(twisted, e.Twisted)
	twisted[chosen] = !twisted[chosen]
	return Embedding{Next: e.Next, Twisted: twisted}
}

// AddCrosscaps raises the Euler genus by so many, or until each component has a single face, and
// returns by how many it did. Twisted must not be nil.
//
// To twist an edge between two faces makes one of them. The outcome is not orientable: there, to
// twist the edge back would leave a single face.
func (e Embedding) AddCrosscaps(most int) (added int) {
	face, faces := e.FacesBeside()
	merged := NewPartition(faces)
	for edge := 0; edge < len(e.Twisted) && added < most; edge++ {
		if merged.Unite(face[2*edge], face[2*edge+1]) {
			e.Twisted[edge] = !e.Twisted[edge]
			added++
		}
	}
	return added
}
