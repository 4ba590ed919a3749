package draw

import "github.com/graph-genus/genus/rotation"

// A component is a connected part of an embedding, with its own numbers for vertices and edges.
type component struct {
	embedding       rotation.System
	vertices, edges []int   // the numbers that they have in the whole embedding
	labels          []label // by vertex
	faces           [][]step
	faceOf          map[step]int    // in either direction
	previous        []rotation.Dart // by dart: the one before it round its tail
}

// A step is a dart with a face on its left, for a viewer who sees the order round its tail
// as clockwise, or else as flipped. A viewer who walks along a twisted edge changes over.
type step struct {
	dart    rotation.Dart
	flipped bool
}

// otherSide returns the step along the same dart in the face across its edge.
func (s step) otherSide() step { return step{s.dart, !s.flipped} }

// reverse returns the step back along the edge, for the same viewer.
func (c *component) reverse(s step) step {
	return step{s.dart.Reverse(), s.flipped != c.embedding.Twisted(s.dart.Edge())}
}

// after returns the next step in the face.
func (c *component) after(s step) step {
	s = c.reverse(s)
	if s.flipped {
		return step{c.previous[s.dart], true}
	}
	return step{c.embedding.Next(s.dart), false}
}

// facesBeside returns the faces to the left and right of an edge's even dart, at its tail.
func (c *component) facesBeside(edge int) (left, right int) {
	s := step{dart: rotation.Dart(2 * edge)}
	return c.faceOf[s], c.faceOf[s.otherSide()]
}

func components(embedding rotation.System, labels []label) ([]*component, error) {
	var parts []*component
	reached := make([]bool, embedding.NumVertices())
	renumbered := make(map[int]int, embedding.NumEdges())
	for start := range reached {
		if reached[start] {
			continue
		}
		reached[start] = true
		c := &component{vertices: []int{start}}
		var around [][]int
		var twisted []bool
		for i := 0; i < len(c.vertices); i++ {
			around, c.labels = append(around, nil), append(c.labels, labels[c.vertices[i]])
			for _, d := range embedding.Darts(c.vertices[i]) {
				if _, known := renumbered[d.Edge()]; !known {
					renumbered[d.Edge()] = len(c.edges)
					c.edges, twisted = append(c.edges, d.Edge()), append(twisted, embedding.Twisted(d.Edge()))
				}
				around[i] = append(around[i], renumbered[d.Edge()])
				if head := embedding.Head(d); !reached[head] {
					reached[head] = true
					c.vertices = append(c.vertices, head)
				}
			}
		}
		var err error
		c.embedding, err = rotation.FromEdges(around)
		if err == nil {
			c.embedding, err = c.embedding.WithTwists(twisted)
		}
		if err != nil {
			return nil, err
		}
		c.traceFaces()
		parts = append(parts, c)
	}
	return parts, nil
}

func (c *component) traceFaces() {
	c.previous, c.faceOf = make([]rotation.Dart, 2*len(c.edges)), map[step]int{}
	for d := range rotation.Dart(len(c.previous)) {
		c.previous[c.embedding.Next(d)] = d
	}
	c.faces = make([][]step, c.embedding.NumFaces())
	for f, darts := range c.embedding.Faces() {
		flipped := false
		for _, d := range darts {
			s := step{d, flipped}
			c.faces[f] = append(c.faces[f], s)
			c.faceOf[s], c.faceOf[c.reverse(s).otherSide()] = f, f
			flipped = c.reverse(s).flipped
		}
	}
}

// flips says which vertices are seen flipped in the disc that a cut leaves.
func (c *component) flips(k cut) []bool {
	flipped, reached := make([]bool, len(c.vertices)), make([]bool, len(c.vertices))
	var reach func(v int, isFlipped bool)
	reach = func(v int, isFlipped bool) {
		flipped[v], reached[v] = isFlipped, true
		for _, d := range c.embedding.Darts(v) {
			if w := c.embedding.Head(d); !reached[w] && k.crossings[d.Edge()] == 0 {
				reach(w, c.reverse(step{d, isFlipped}).flipped)
			}
		}
	}
	if len(k.strands) == 0 {
		reach(0, false)
	} else {
		reach(c.embedding.Tail(k.strands[0].path[0].dart), k.startsFlipped)
	}
	return flipped
}
