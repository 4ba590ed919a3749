package bound

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/testgraph"
)

// plainShortestWalk follows all walks from a dart until one comes back to it.
func plainShortestWalk(g *search.Graph, start int32) int32 {
	reached := map[int32]bool{start: true}
	for length := int32(1); ; length++ {
		next := map[int32]bool{}
		for d := range reached {
			for _, e := range g.Darts(g.Head(d)) {
				if e != d^1 || g.Degree(g.Head(d)) == 1 {
					next[e] = true
				}
			}
		}
		if reached = next; reached[start] {
			return length
		}
	}
}

func TestWalkLengths(t *testing.T) {
	rng := testgraph.Rand(1)
	var exact, hurried Walks
	for i := range 150 {
		n := 2 + rng.IntN(80)
		from := testgraph.Connected(rng, n, n-1+rng.IntN(n))
		if i%2 == 0 {
			from = testgraph.Regular(rng, 4+n&^1, 3)
		}
		g := search.NewGraph(from.N, from.Tail)
		exact.Measure(t.Context(), g, Exact)
		hurried.Measure(t.Context(), g, rng.IntN(40))
		for e, length := range exact.Length {
			require.Equal(t, plainShortestWalk(g, int32(2*e)), length, "edge %d of %v", e, from)
			require.LessOrEqual(t, hurried.Length[e], length)
		}
	}
}

func TestSumOfReciprocalsIsExact(t *testing.T) {
	// 1/3 + 1/6 + 1/2, 49/49 and 48/49, on both sides of the common multiple's range.
	require.Equal(t, 1, sumOfReciprocals([]int64{2: 1, 3: 1, 6: 1}))
	require.Equal(t, 2, sumOfReciprocals([]int64{2: 1, 3: 1, 6: 1, 49: 49}))
	require.Equal(t, 1, sumOfReciprocals([]int64{2: 1, 3: 1, 6: 1, 49: 48}))
}
