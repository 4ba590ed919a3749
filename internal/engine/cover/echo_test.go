package cover

import (
	"maps"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/testgraph"
)

// Echoes leave few images of a class, so one ban too many loses it. These graphs have far more
// embeddings than a census may hold, and the search without echoes takes its place.
func TestEchoesMeetFewerImagesAndLoseNoClass(t *testing.T) {
	rng, meter, imagesWithout, imagesWith := testgraph.Rand(1), newMeter(t), 0, 0
	for _, c := range []struct {
		graph testgraph.Graph
		kind  search.Kind
		faces int
	}{
		{circulant(6, 1, 2), search.Handles, 6},
		{circulant(8, 1, 2), search.Handles, 8},
		{testgraph.Complete(6), search.Handles, 9},
		{torus(3), search.Handles, 7},
		{testgraph.Complete(5), search.AnyKind, 5},
		{testgraph.Complete(6), search.AnyKind, 9},
		{torus(3), search.Crosscaps, 9},
	} {
		for range testgraph.Cases(1, 8) {
			g := convert(c.graph.Shuffled(rng))
			classesMet := func(workers, echoes int, images *int) map[string]bool {
				whole, classes := wholeProblem(g, c.kind, rng, meter), map[string]bool{}
				p := newProof(whole, c.faces, capacity{first: 3000, all: 3000}, automorphisms(g, meter), meter)
				require.True(t, meetAll(p, workers, echoes, plenty, rng, meter, func(e search.Embedding) {
					classes[canonicalCode(e)] = true
					*images++
				}))
				return classes
			}
			all := classesMet(1, 0, &imagesWithout)
			require.True(t, maps.Equal(all, classesMet(1, mostEchoes, &imagesWith)), "kind %v: %v", c.kind, g.Tail)
			require.True(t, maps.Equal(all, classesMet(8, mostEchoes, new(int))), "kind %v, 8 workers: %v", c.kind, g.Tail)
		}
	}
	require.Less(t, 4*imagesWith, 3*imagesWithout)
}
