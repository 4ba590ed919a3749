package cover

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/partial"
	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/testgraph"
)

// The House of Graphs is rich in graphs with large groups and few minimum embeddings.
func TestSymmetryHidesNoMinimumEmbeddingOfTheHouseOfGraphs(t *testing.T) {
	found := 0
	for i, k := range testgraph.Corpus(t, "house-of-graphs") {
		if i%16 != 0 || k.Genus == testgraph.Unknown || !qualifies(k.Graph) {
			continue
		}
		rng := testgraph.Rand(uint64(i))
		q := partial.Whole(convert(k.Shuffled(rng)), search.Handles, newMeter(t))
		if embedding, decided := modes["orbits"].solve(t, q, k.Genus, rng); decided {
			require.NotNil(t, embedding, k.Name)
			found++
		}
	}
	require.Greater(t, found, 100)
}
