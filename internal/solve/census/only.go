package census

import (
	"slices"

	"github.com/graph-genus/genus/internal/search"
)

// Property is a demand on the faces of an embedding. Each includes those before it.
type Property uint8

// The properties.
const (
	Cellular   Property = iota // no demand
	Strong                     // every face is a cycle
	Polyhedral                 // and the graph is simple, and two faces share at most a vertex or an edge
)

// IsRuledOut reports whether the graph forbids the property in every genus.
//
// No cycle passes through a vertex of degree below 2. The faces at one of degree 2 share two
// edges, and in a component such a vertex also stands for a loop or a parallel edge. At a cut
// vertex some face turns from one block into another, and can only get back through that vertex.
func (c *Census) IsRuledOut() bool {
	least := [...]int{Cellular: 0, Strong: 2, Polyhedral: 3}[c.Only]
	return least > 0 && c.Whole.NumVertices() > 0 && (c.Whole.MinDegree() == 0 ||
		slices.ContainsFunc(c.Components, func(k Component) bool { return k.Graph.MinDegree() < least || hasCutVertex(k.Graph) }))
}

// hasCutVertex searches a connected graph depth first.
func hasCutVertex(g *search.Graph) bool {
	type visit struct {
		darts []int32 // those still to follow
		low   int32   // the least depth next to its subtree so far
	}
	depth := make([]int32, g.NumVertices()) // from 1
	depth[0] = 1
	path, reached := []visit{{g.Darts(0), 1}}, 1
	for {
		here := int32(len(path))
		top := &path[here-1]
		switch {
		case len(top.darts) > 0:
			w := g.Head(top.darts[0])
			top.darts = top.darts[1:]
			if depth[w] != 0 {
				top.low = min(top.low, depth[w])
				continue
			}
			depth[w], path = here+1, append(path, visit{g.Darts(w), here})
			reached++
		case here <= 2: // The root cuts off whatever its first child has not reached.
			return reached < len(depth)
		case top.low >= here-1:
			return true
		default:
			path = path[:here-1]
			path[here-2].low = min(path[here-2].low, top.low)
		}
	}
}

// test returns the test of the property for a component that is not ruled out, or nil if there
// is nothing to test. To subdivide an edge turns cycles into cycles, and nothing else.
func (p Property) test(g *search.Graph) func(search.Embedding) bool {
	if p == Cellular {
		return nil
	}
	return func(e search.Embedding) bool {
		corners, ends := e.Corners()
		faceOf, lastAt := make([]int32, len(corners)), make([]int32, g.NumVertices())
		face := int32(1)
		for i, corner := range corners {
			if i == ends[face-1] {
				face++
			}
			if lastAt[g.Tail[corner]] == face {
				return false
			}
			lastAt[g.Tail[corner]], faceOf[corner] = face, face
		}
		return p == Strong || meetProperly(g, e, faceOf)
	}
}

// meetProperly reports whether any two faces, which are cycles, share at most a vertex or an
// edge.
func meetProperly(g *search.Graph, e search.Embedding, faceOf []int32) bool {
	type pair struct{ low, high int32 }
	pairAt := func(a, b int32) pair { return pair{min(faceOf[a], faceOf[b]), max(faceOf[a], faceOf[b])} }
	// Two faces are neighbours round a vertex exactly when it is the end of a common edge. So
	// they may meet twice as neighbours, or once in another way.
	const allowed = 2
	meetings := map[pair]int{}
	for v := range int32(g.NumVertices()) {
		darts := g.Darts(v)
		for i, a := range darts {
			for _, b := range darts[:i] {
				weight := allowed
				if e.Next[a] == b || e.Next[b] == a {
					weight = 1
				}
				meetings[pairAt(a, b)] += weight
				if meetings[pairAt(a, b)] > allowed {
					return false
				}
			}
		}
	}
	return true
}
