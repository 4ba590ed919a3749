package census

import "github.com/graph-genus/genus/internal/search"

const noOrigin = -1

// Component is a connected component with at least one edge, made simple.
//
// Loops and parallel edges are subdivided. A new vertex has degree 2 and so one
// rotation, which makes the embeddings of the two graphs correspond one to one. Flips
// of it move a twist along the subdivided edge.
type Component struct {
	Graph *search.Graph
	// MinGenus is a lower bound on the genus; 0 unless the caller knows better.
	MinGenus int

	origin []int32 // by dart: the input's dart, or noOrigin at a new vertex
}

// Split returns the components of the multigraph in which dart d leaves tail[d].
func Split(vertices int, tail []int32) []Component {
	// search.Graph serves here only to list the darts at each vertex.
	whole := search.NewGraph(vertices, tail)
	label := make([]int32, vertices)    // within the component, from 1
	joinedTo := make([]int32, vertices) // the last vertex, from 1, with an edge to it
	var components []Component
	for root := range int32(vertices) {
		if label[root] != 0 || whole.Degree(root) == 0 {
			continue
		}
		members := []int32{root}
		label[root] = 1
		for i := 0; i < len(members); i++ {
			for _, d := range whole.Darts(members[i]) {
				if w := whole.Head(d); label[w] == 0 {
					members = append(members, w)
					label[w] = int32(len(members))
				}
			}
		}
		var tails, origin []int32
		count := int32(len(members))
		for _, v := range members {
			for _, d := range whole.Darts(v) {
				w := whole.Head(d)
				if label[w] < label[v] || v == w && d&1 == 1 {
					continue
				}
				newVertices := 0
				if v == w {
					newVertices = 2
				} else if joinedTo[w] == v+1 {
					newVertices = 1
				}
				joinedTo[w] = v + 1
				tails, origin = append(tails, label[v]-1), append(origin, d)
				for range newVertices {
					tails, origin = append(tails, count, count), append(origin, noOrigin, noOrigin)
					count++
				}
				tails, origin = append(tails, label[w]-1), append(origin, d^1)
			}
		}
		components = append(components, Component{Graph: search.NewGraph(int(count), tails), origin: origin})
	}
	return components
}

// MaxGenus returns a genus that no embedding of the component exceeds.
func (c *Component) MaxGenus(kind search.Kind) int { return kind.On(c.Graph).MaxGenus() }

// isChiral reports whether the embeddings differ from their mirror images. If not,
// the component is a path or a cycle, and has just one without twists.
func (c *Component) isChiral() bool { return c.Graph.MaxDegree() >= 3 }

// lift writes the component's embedding into one of the whole input.
func (c *Component) lift(whole, own search.Embedding) {
	for d, origin := range c.origin {
		if origin != noOrigin {
			whole.Next[origin] = c.origin[own.Next[d]]
		}
	}
	if whole.Twisted == nil {
		return
	}
	// The pieces of an edge are numbered in a row, and two twists on it cancel.
	isTwisted := false
	for d := int32(1); int(d) < len(c.origin); d += 2 {
		isTwisted = isTwisted != own.IsTwisted(d/2)
		if origin := c.origin[d]; origin != noOrigin {
			whole.Twisted[origin/2], isTwisted = isTwisted, false
		}
	}
}

// mirror reverses the component's rotations within an embedding of the whole input.
func (c *Component) mirror(mirrored, whole search.Embedding) {
	for _, origin := range c.origin {
		if origin != noOrigin {
			mirrored.Next[whole.Next[origin]] = origin
		}
	}
}
