package collect

import "github.com/graph-genus/genus/rotation"

// SmallScratch lets embeddings of about 100 vertices and 150 edges be written without
// allocating.
const SmallScratch = 900

// A FlatSystem is an embedding as the lists that every format writes.
type FlatSystem struct {
	Vertices     int
	Heads, Edges []int32 // the vertices' lists, in no set order
	Simple       bool    // there are no loops and no parallel edges
	Twisted      bool    // some edge is

	starts, ends []int32 // by vertex: where its list is
}

// Flatten uses the zeroed scratch if that is large enough.
func Flatten(s rotation.System, scratch []int32) FlatSystem {
	n, darts := s.NumVertices(), 2*s.NumEdges()
	if len(scratch) < 3*n+2*darts {
		scratch = make([]int32, 3*n+2*darts)
	}
	f := FlatSystem{
		Vertices: n, Simple: true, starts: scratch[:n], ends: scratch[n : 2*n],
		Heads: scratch[3*n:][:darts], Edges: scratch[3*n+darts:][:darts],
	}
	seenFrom := scratch[2*n : 3*n] // by vertex: the last one, from 1, to list it
	// Each list starts with the lowest dart at its vertex.
	for first, length := rotation.Dart(0), 0; length < darts; first++ {
		v := s.Tail(first)
		if f.ends[v] != 0 {
			continue
		}
		f.starts[v] = int32(length)
		for d := first; ; {
			w := s.Head(d)
			if seenFrom[w] == int32(v+1) {
				f.Simple = false
			}
			if s.Twisted(d.Edge()) {
				f.Twisted = true
			}
			f.Heads[length], f.Edges[length], seenFrom[w] = int32(w), int32(d.Edge()), int32(v+1)
			length++
			d = s.Next(d)
			if d == first {
				break
			}
		}
		f.ends[v] = int32(length)
	}
	return f
}

// At returns the part of heads or edges that belongs to v.
func (s *FlatSystem) At(v int, lists []int32) []int32 { return lists[s.starts[v]:s.ends[v]] }
