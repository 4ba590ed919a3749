package genus_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/internal/testgraph"
	"github.com/graph-genus/genus/rotation"
)

var engines = []genus.Engine{genus.Auto, genus.Insertion, genus.Sweep, genus.Cover}

// enumerators are the engines that list and count in ways of their own.
var enumerators = engines[:3]

func build(t testing.TB, from testgraph.Graph) *genus.Graph {
	t.Helper()
	g := genus.NewGraph(from.N)
	for e := range from.NumEdges() {
		if err := g.AddEdge(from.Edge(e)); err != nil {
			t.Fatal(err)
		}
	}
	return g
}

// minimum returns the genus, once it has seen an embedding of g's own edges for it.
func minimum(t testing.TB, g testgraph.Graph, options ...genus.Option) int {
	t.Helper()
	result, err := genus.NewEmbedder(options...).Minimum(t.Context(), build(t, g))
	require.NoError(t, err, g)
	require.Equal(t, [3]int{result.Genus, result.Genus, result.Genus}, [3]int{result.Lower, result.Upper, result.Embedding.Genus()}, g)
	requireEmbeds(t, g, result.Embedding)
	return result.Genus
}

func requireEmbeds(t testing.TB, g testgraph.Graph, embedding genus.RotationSystem) {
	t.Helper()
	require.Equal(t, [2]int{g.N, g.NumEdges()}, [2]int{embedding.NumVertices(), embedding.NumEdges()})
	for d, v := range g.Tail {
		if embedding.Tail(rotation.Dart(d)) != int(v) {
			t.Fatalf("dart %d does not leave %d in an embedding of %v", d, v, g)
		}
	}
}

func successors(embedding genus.RotationSystem) []int32 {
	next := make([]int32, 2*embedding.NumEdges())
	for d := range next {
		next[d] = int32(embedding.Next(rotation.Dart(d)))
	}
	return next
}

// scaled returns the number of cases for a property test, from that for a long run.
func scaled(cases int) int {
	if testing.Short() {
		return cases/8 + 1
	}
	return testgraph.Cases(cases/4+1, cases)
}

// smallGraph returns a simple graph or a multigraph with at most so many rotation systems.
func smallGraph(rng *rand.Rand, systems float64) testgraph.Graph {
	for {
		n := 1 + rng.IntN(12)
		g := testgraph.Connected(rng, n, n+rng.IntN(n+1)-1)
		switch rng.IntN(5) {
		case 0:
			g = testgraph.Multigraph(rng, n, rng.IntN(2*n+1))
		case 1:
			g = testgraph.Union(testgraph.Multigraph(rng, 1+n/4, 1+n/3), testgraph.Connected(rng, 1+n/2, n)).Shuffled(rng)
		case 2:
			g = testgraph.Regular(rng, 4+n&^1, 3)
		}
		if g.NumRotationSystems() <= systems {
			return g
		}
	}
}

// mixedGraph returns a graph of mixed degrees that every engine decides quickly.
func mixedGraph(rng *rand.Rand) testgraph.Graph {
	n := 6 + rng.IntN(15)
	if rng.IntN(3) == 0 {
		return testgraph.Unusual(rng, n, 1e9)
	}
	return testgraph.Connected(rng, n, n+4+rng.IntN(13))
}

func forEngines(t *testing.T, some []genus.Engine, test func(t *testing.T, engine genus.Option)) {
	t.Helper()
	for _, engine := range some {
		t.Run(fmt.Sprint(engine), func(t *testing.T) {
			t.Parallel()
			test(t, genus.WithEngine(engine))
		})
	}
}
