package preprocess

import "math/bits"

// Most graphs in long lists are small and 2-connected, and many have nothing to
// reduce. With a word for each neighbourhood that shows at a fraction of the cost
// of finding the blocks.

// wordVertices is the most vertices that inspect looks at.
const wordVertices = 64

// shape is what inspect has proved about a graph.
type shape int

const (
	unknown     shape = iota
	biconnected       // simple and 2-connected
	irreducible       // and of minimum degree at least 3
)

func inspect(vertices int, tail []int32) shape {
	if vertices < 3 || vertices > wordVertices {
		return unknown
	}
	var neighbors [wordVertices]uint64
	for d := 1; d < len(tail); d += 2 {
		u, v := uint(tail[d-1])%wordVertices, uint(tail[d])%wordVertices
		neighbors[u] |= 1 << v
		neighbors[v] |= 1 << u
	}
	darts, minDegree := 0, vertices
	for _, set := range neighbors[:vertices] {
		degree := bits.OnesCount64(set)
		darts, minDegree = darts+degree, min(minDegree, degree)
	}
	// A loop or a repeated edge sets fewer than two new bits.
	if darts != len(tail) || minDegree < 2 || !isBiconnected(&neighbors, vertices) {
		return unknown
	}
	if minDegree == 2 {
		return biconnected
	}
	return irreducible
}

// isBiconnected searches depth first from vertex 0. That vertex must have a single
// subtree that holds all others, and every deeper subtree must have a neighbour
// that was reached before the subtree's parent.
func isBiconnected(neighbors *[wordVertices]uint64, vertices int) bool {
	type level struct{ neighbors, earlier, adjacent uint64 }
	var path [wordVertices]level
	v := uint(bits.TrailingZeros64(neighbors[0])) % wordVertices
	at, reached := level{neighbors[v], 1, neighbors[v]}, uint64(1|1<<v)
	for depth := 0; ; {
		if fresh := at.neighbors &^ reached; fresh != 0 {
			v = uint(bits.TrailingZeros64(fresh)) % wordVertices
			path[depth], at = at, level{neighbors[v], reached, neighbors[v]}
			reached |= 1 << v
			depth++
			continue
		}
		if depth == 0 {
			return bits.OnesCount64(reached) == vertices
		}
		depth--
		subtree := at.adjacent
		at = path[depth]
		if subtree&at.earlier == 0 {
			return false
		}
		at.adjacent |= subtree
	}
}
