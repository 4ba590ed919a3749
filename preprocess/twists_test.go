package preprocess_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/testgraph"
	"github.com/graph-genus/genus/preprocess"
	"github.com/graph-genus/genus/rotation"
)

func signed(t *testing.T, g testgraph.Graph, next []int32, twisted []bool) rotation.System {
	t.Helper()
	s, err := rotation.New(g.N, g.Tail, next)
	require.NoError(t, err)
	s, err = s.WithTwists(twisted)
	require.NoError(t, err)
	return s
}

func TestRestoreTwistedKeepsTheSurface(t *testing.T) {
	var d preprocess.Decomposition
	rng := testgraph.Rand(1)
	for range testgraph.Cases(500, 5000) {
		g := randomGraph(rng)
		blocks := split(t, &d, g)
		requireRestores(t, rng, &d, g, blocks)
		ofBlocks, sum, isOrientable := make([][]bool, len(blocks)), 0, true
		for i, b := range blocks {
			// Flips alone keep a block orientable.
			flips, strays := rng.Perm(b.Vertices), rng.IntN(2) == 0
			for e := range graphOf(b).NumEdges() {
				u, v := graphOf(b).Edge(e)
				ofBlocks[i] = append(ofBlocks[i], flips[u]%2 != flips[v]%2 || strays && rng.IntN(3) == 0)
			}
			own := signed(t, graphOf(b), b.Next, ofBlocks[i])
			sum, isOrientable = sum+own.EulerGenus(), isOrientable && own.Orientable()
		}
		next, twisted := make([]int32, len(g.Tail)), make([]bool, g.NumEdges())
		d.RestoreTwisted(next, twisted, ofBlocks)
		whole := signed(t, g, next, twisted)
		require.Equal(t, sum, whole.EulerGenus(), g)
		require.Equal(t, isOrientable, whole.Orientable(), g)
	}
}
