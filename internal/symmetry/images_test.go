package symmetry

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/testgraph"
	"github.com/graph-genus/genus/rotation"
)

// The classes come from brute force and the canonical forms of package rotation.
func TestImagesAreTheIsomorphicEmbeddings(t *testing.T) {
	rng, meter := testgraph.Rand(1), search.NewMeter(t.Context(), search.NewResources(1, 1<<30))
	defer meter.Close()
	graphs := []testgraph.Graph{
		testgraph.Complete(4), testgraph.Bipartite(3, 3), testgraph.Bipartite(2, 4), testgraph.Bipartite(1, 7), testgraph.LCF(8, 4), testgraph.Petersen(),
	}
	for _, plain := range graphs[:testgraph.Cases(4, 6)] {
		plain = plain.Shuffled(rng)
		chain := NewChain(search.NewGraph(plain.N, plain.Tail), 1<<30, meter)
		require.True(t, chain.IsWhole)
		members, examples := map[string]map[string]int{}, map[string]search.Embedding{}
		for s := range plain.SignedSystems() {
			system, err := rotation.New(plain.N, plain.Tail, s.Next)
			require.NoError(t, err)
			system, err = system.WithTwists(s.Twisted)
			require.NoError(t, err)
			class := system.Canonical()
			if members[class] == nil {
				members[class], examples[class] = map[string]int{}, search.Embedding{Next: slices.Clone(s.Next), Twisted: slices.Clone(s.Twisted)}
			}
			members[class][plain.FlipKey(s.Next, s.Twisted)] = 1
		}
		for class, e := range examples {
			images, visits := chain.Images(e, meter), map[string]int{}
			require.True(t, images.Each(func(image search.Embedding) bool {
				visits[plain.FlipKey(image.Next, image.Twisted)]++
				return true
			}, func() bool { return true }))
			require.True(t, maps.Equal(members[class], visits), plain)
			require.EqualValues(t, len(visits), images.Count().Int64())
		}
	}
}

func TestAChainIsWholeOnlyWithTheWholeGroup(t *testing.T) {
	plain, partial := testgraph.Heawood(), 0
	for work := int64(1); ; work += 500 {
		meter := search.NewMeter(t.Context(), search.NewResources(1, 1<<30))
		chain := NewChain(search.NewGraph(plain.N, plain.Tail), work, meter)
		meter.Close()
		if chain.IsWhole {
			require.EqualValues(t, 336, chain.Order.Int64())
			break
		}
		if len(chain.Generators) > 0 {
			partial++
		}
	}
	require.Positive(t, partial)
}
