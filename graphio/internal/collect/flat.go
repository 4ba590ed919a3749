package collect

import "github.com/graph-genus/genus/rotation"

// SmallScratch lets embeddings of about 100 vertices and 150 edges be written without
// allocating.
const SmallScratch = 1280

// A FlatSystem is an embedding as the lists that every format writes.
type FlatSystem struct {
	Ends         []int32 // by vertex: where its list ends
	Heads, Edges []int32 // the lists, one after another
	Simple       bool    // there are no loops and no parallel edges
	Twisted      bool    // some edge is
}

// Flatten uses the zeroed scratch if that is large enough.
func Flatten(s *rotation.System, scratch []int32) FlatSystem {
	n, darts := s.NumVertices(), 2*s.NumEdges()
	if len(scratch) < 2*n+3*darts {
		scratch = make([]int32, 2*n+3*darts)
	}
	ends, seenFrom, scratch := scratch[:n], scratch[n:2*n], scratch[2*n:]
	tails, heads, edges := scratch[:darts], scratch[darts:2*darts], scratch[2*darts:3*darts]
	for d := darts - 1; d >= 0; d-- {
		v := s.Tail(rotation.Dart(d))
		tails[d], ends[v] = int32(v), int32(d+1) // for now: its lowest dart, plus 1
	}
	simple, length := true, 0
	for v, lowest := range ends {
		first := rotation.Dart(lowest - 1)
		for d := first; d >= 0; {
			w := tails[d.Reverse()]
			if seenFrom[w] == int32(v+1) {
				simple = false
			}
			seenFrom[w], heads[length], edges[length] = int32(v+1), w, int32(d.Edge())
			length++
			d = s.Next(d)
			if d == first {
				break
			}
		}
		ends[v] = int32(length)
	}
	twisted := false
	for e := range darts / 2 {
		twisted = twisted || s.Twisted(e)
	}
	return FlatSystem{ends, heads, edges, simple, twisted}
}

// At returns the part of heads or edges that belongs to v.
func (s *FlatSystem) At(v int, lists []int32) []int32 {
	if v == 0 {
		return lists[:s.Ends[0]]
	}
	return lists[s.Ends[v-1]:s.Ends[v]]
}
