// Package rotation describes embeddings of graphs in surfaces.
//
// Edge e consists of the darts 2e and 2e+1, one leaving each end, so loops and
// parallel edges need no special care. A [System] gives the clockwise order of
// the darts round every vertex. The face of dart d continues with the dart that
// follows d's reverse in that order.
//
// An edge may be twisted, which is also called having the sign −1. A face that
// passes along a twisted edge changes between following the orders and following
// them backwards. To flip a vertex is to reverse its order and to change the sign
// of every edge to another vertex. That leaves the faces and the surface as they
// are. See Mohar and Thomassen, "Graphs on Surfaces" (2001).
//
// The package shares no code with the search engines: it is the independent
// check on every embedding that they find.
package rotation

import "slices"

// Dart is an edge with a direction.
type Dart int

// Reverse returns the other dart of the same edge.
func (d Dart) Reverse() Dart { return d ^ 1 }

// Edge returns the number of the dart's edge.
func (d Dart) Edge() int { return int(d >> 1) }

const noDart = -1

// System is a valid rotation system. It is immutable, so it may be copied, kept
// and shared between goroutines. The zero value embeds the graph with no
// vertices. Like a slice index, a vertex, edge or dart given to a method must be in
// range.
type System struct {
	// At four words a system stays in registers. A larger one is copied for each call of a method.
	*frame         // nil in the zero value
	next   []int32 // by dart
}

// frame is all of a system but its orders. Systems share it, so it is copied before a change.
type frame struct {
	tail  []int32 // by dart
	first []int32 // by vertex: where its order starts, or noDart
	faces int32
	genus int32

	twists *twists // nil unless some edge is twisted
}

var emptyFrame frame

// framed gives the zero value a frame.
func (s System) framed() System {
	if s.frame == nil {
		s.frame = &emptyFrame
	}
	return s
}

// NumVertices returns the number of vertices.
func (s System) NumVertices() int { return len(s.framed().first) }

// NumEdges returns the number of edges.
func (s System) NumEdges() int { return len(s.next) / 2 }

// Tail returns the vertex that d leaves.
func (s System) Tail(d Dart) int { return int(s.tail[d]) }

// Head returns the vertex that d enters.
func (s System) Head(d Dart) int { return int(s.tail[d^1]) }

// Next returns the dart that follows d clockwise round its tail.
func (s System) Next(d Dart) Dart { return Dart(s.next[d]) }

// Darts returns the darts that leave v, clockwise from the lowest.
func (s System) Darts(v int) []Dart {
	darts := make([]Dart, s.degree(v))
	d := s.first[v]
	for i := range darts {
		darts[i] = Dart(d)
		d = s.next[d]
	}
	return darts
}

// Neighbors returns the heads of [System.Darts]: a loop names v twice.
func (s System) Neighbors(v int) []int {
	neighbors := make([]int, s.degree(v))
	d := s.first[v]
	for i := range neighbors {
		neighbors[i] = int(s.tail[d^1])
		d = s.next[d]
	}
	return neighbors
}

func (s System) degree(v int) int {
	first := s.first[v]
	if first == noDart {
		return 0
	}
	degree := 1
	for d := s.next[first]; d != first; d = s.next[d] {
		degree++
	}
	return degree
}

// Mirror returns the system with the order at every vertex reversed. The same
// edges are twisted.
func (s System) Mirror() System {
	previous := slices.Clone(s.next)
	for d, next := range s.next {
		previous[next] = int32(d)
	}
	s.next = previous
	return s
}
