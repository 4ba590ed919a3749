package testgraph

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// Tables of total embedding distributions count a class and its mirror image apart, so they
// have twice these numbers.
func TestSignedDistribution(t *testing.T) {
	orientable, nonOrientable := Complete(4).SignedDistribution()
	require.Equal(t, map[int]int{4: 1, 2: 7}, orientable)
	require.Equal(t, map[int]int{3: 7, 2: 21, 1: 28}, nonOrientable)

	eulerGenus, crosscaps := Bipartite(3, 3).SignedGenus()
	require.Equal(t, [2]int{1, 1}, [2]int{eulerGenus, crosscaps})
}

func TestFlipKeysTellTheClasses(t *testing.T) {
	rng := Rand(1)
	loopsAndLinks := Graph{N: 3, Tail: []int32{0, 0, 0, 1, 0, 1, 1, 2}}
	for _, g := range []Graph{Complete(3), Complete(4), Union(loopsAndLinks, Graph{N: 1}, Bipartite(2, 3))} {
		seen := map[string]bool{}
		for s := range g.SignedSystems() {
			key := g.FlipKey(s.Next, s.Twisted)
			require.False(t, seen[key])
			seen[key] = true

			next, twisted, flipped := slices.Clone(s.Next), slices.Clone(s.Twisted), rng.Uint64()
			for d, v := range g.Tail {
				if flipped>>v&1 == 1 {
					next[s.Next[d]], twisted[d/2] = int32(d), !twisted[d/2]
				}
			}
			require.Equal(t, key, g.FlipKey(next, twisted))
			require.Equal(t, s.Faces, CountSignedFaces(next, twisted))
		}
	}
}
