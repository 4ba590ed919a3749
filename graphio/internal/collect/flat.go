package collect

import "github.com/graph-genus/genus/rotation"

// SmallScratch lets embeddings of about 100 vertices and 150 edges be written without
// allocating.
const SmallScratch = 800

// A FlatSystem is an embedding as the lists that every format writes.
type FlatSystem struct {
	Ends         []int32 // by vertex: where its list ends
	Heads, Edges []int32 // the lists, one after another
	Simple       bool    // there are no loops and no parallel edges
	Twisted      bool    // some edge is
}

// Flatten uses the zeroed scratch if that is large enough.
func Flatten(s rotation.System, scratch []int32) FlatSystem {
	n, darts := s.NumVertices(), 2*s.NumEdges()
	if len(scratch) < 2*n+2*darts {
		scratch = make([]int32, 2*n+2*darts)
	}
	ends, seenFrom, heads, edges := scratch[:n], scratch[n:2*n], scratch[2*n:][:darts], scratch[2*n+darts:][:darts]
	for d := darts - 1; d >= 0; d-- {
		ends[s.Tail(rotation.Dart(d))] = int32(d + 1) // for now: its lowest dart, plus 1
	}
	length := 0
	for v, lowest := range ends {
		first := rotation.Dart(lowest - 1)
		for d := first; d >= 0; {
			heads[length], edges[length] = int32(s.Head(d)), int32(d.Edge())
			length++
			d = s.Next(d)
			if d == first {
				break
			}
		}
		ends[v] = int32(length)
	}
	simple, start := true, int32(0)
	for _, end := range ends {
		for _, w := range heads[start:end] {
			simple = simple && seenFrom[w] != end
			seenFrom[w] = end
		}
		start = end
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
