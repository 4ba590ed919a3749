package genus_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/internal/testgraph"
)

func TestKnownGraphs(t *testing.T) {
	k33 := testgraph.Bipartite(3, 3)
	cases := map[string]struct {
		graph testgraph.Graph
		genus int
	}{
		"no vertices":  {testgraph.Graph{}, 0},
		"no edges":     {testgraph.Graph{N: 3}, 0},
		"loop":         {testgraph.Cycle(1), 0},
		"path":         {testgraph.Path(9), 0},
		"K4":           {testgraph.Complete(4), 0},
		"K5":           {testgraph.Complete(5), 1},
		"K7":           {testgraph.Complete(7), 1},
		"K8":           {testgraph.Graph6("G~~~~{"), 2},
		"H??FFz{":      {testgraph.Graph6("H??FFz{"), 1},
		"E|lW":         {testgraph.Graph6("E|lW"), 1},
		"two K3,3":     {testgraph.Union(k33, k33), 2},
		"K4,5":         {testgraph.Bipartite(4, 5), 2},
		"Petersen":     {testgraph.Petersen(), 1},
		"Folkman":      {testgraph.Folkman(), 3},
		"Tutte 8-cage": {testgraph.Tutte8Cage(), 4},
	}
	forEngines(t, engines, func(t *testing.T, engine genus.Option) {
		for name, c := range cases {
			assert.Equal(t, c.genus, minimum(t, c.graph, engine), name)
		}
	})
}

func TestAgreesWithBruteForce(t *testing.T) {
	rng := testgraph.Rand(1)
	for range scaled(1500) {
		g := smallGraph(rng, 20000)
		want := g.Genus()
		for _, engine := range engines {
			require.Equal(t, want, minimum(t, g, genus.WithEngine(engine)), "%v %v", engine, g)
		}
	}
}

func TestSameGenusUnderAnyLabelsAndOptions(t *testing.T) {
	// The seeds are fixed; rapid turns each into options.
	// With less memory than a list of faces takes, cover alone can run for minutes.
	anyOptions := rapid.Custom(func(t *rapid.T) []genus.Option {
		options := []genus.Option{
			genus.WithEngine(rapid.SampledFrom(engines).Draw(t, "engine")),
			genus.WithSwitchPoint(rapid.Float64Range(0, 1).Draw(t, "switch")),
			genus.WithWorkers(rapid.IntRange(1, 3).Draw(t, "workers")),
			genus.WithMemoryLimit(1 << rapid.IntRange(20, 30).Draw(t, "memory")),
		}
		for _, option := range []genus.Option{genus.WithoutBounds(), genus.WithoutRelabeling()} {
			if rapid.Bool().Draw(t, "switched off") {
				options = append(options, option)
			}
		}
		return options
	})
	rng := testgraph.Rand(2)
	for seed := range scaled(1200) {
		g := mixedGraph(rng)
		require.Equal(t, minimum(t, g), minimum(t, g.Shuffled(rng), anyOptions.Example(seed)...), "seed %d: %v", seed, g)
	}
}

// toroidal returns a 3-connected graph of genus 1 with so many vertices and chords: a
// Möbius ladder with one vertex in a face if the size is odd, and diagonals in others.
func toroidal(vertices, chords int) testgraph.Graph {
	rungs := vertices / 2
	g := testgraph.LCF(2*rungs, rungs)
	if vertices%2 == 1 {
		g.N++
		for _, v := range []int{0, 1, rungs} {
			g.Add(v, g.N-1)
		}
	}
	for v := 1; g.NumEdges()-g.N+1 < chords; v++ {
		g.Add(v, v+rungs+1)
	}
	return g
}

func TestEveryWidth(t *testing.T) {
	for _, size := range []int{63, 64, 65, 127, 128, 129} {
		for _, g := range []testgraph.Graph{toroidal(size, 0), toroidal(size+size/4, size)} {
			for _, engine := range engines[:3] {
				assert.Equal(t, 1, minimum(t, g, genus.WithEngine(engine)), "%v on %d vertices, %d edges", engine, g.N, g.NumEdges())
			}
		}
	}
}

func TestLowerBounds(t *testing.T) {
	bounds := func(from testgraph.Graph) (all [3]int) {
		for i, bound := range []func(*genus.Graph) (int, error){genus.EulerBound, genus.DartBound, genus.AngleBound} {
			var err error
			all[i], err = bound(build(t, from))
			require.NoError(t, err)
		}
		return all
	}
	// In these the sums of reciprocals are whole numbers, with nothing to spare.
	assert.Equal(t, [3]int{1, 1, 1}, bounds(testgraph.Complete(7)))
	assert.Equal(t, [3]int{63, 63, 63}, bounds(testgraph.Complete(31)))
	assert.Equal(t, [3]int{0, 1, 1}, bounds(testgraph.Heawood()))
	assert.Equal(t, [3]int{1, 4, 4}, bounds(testgraph.Bipartite(6, 6)))

	rng := testgraph.Rand(3)
	for range scaled(2000) {
		g := mixedGraph(rng)
		want := minimum(t, g, genus.WithEngine(genus.Insertion), genus.WithoutBounds())
		for _, lower := range bounds(g) {
			require.LessOrEqual(t, lower, want, g)
		}
	}
}

func TestLimitsOnTheGenus(t *testing.T) {
	forEngines(t, engines, func(t *testing.T, engine genus.Option) {
		rng := testgraph.Rand(4)
		for range scaled(150) {
			from := testgraph.Union(mixedGraph(rng), mixedGraph(rng))
			g, want := build(t, from), minimum(t, from)
			for x := range want + 2 {
				fits, result, err := genus.NewEmbedder(engine).AtMost(t.Context(), g, x)
				require.NoError(t, err)
				require.Equal(t, want <= x, fits, from)
				require.True(t, result.Lower <= want && want <= result.Upper && result.Embedding.Genus() == result.Upper)

				result, err = genus.NewEmbedder(engine, genus.WithMaxGenus(x)).Minimum(t.Context(), g)
				if want <= x {
					require.NoError(t, err)
					require.Equal(t, want, result.Genus)
				} else {
					require.ErrorIs(t, err, genus.ErrAboveLimit)
					require.Greater(t, result.Lower, x)
				}
			}
		}
	})
}

func TestLargeSparseGraphs(t *testing.T) {
	assert.Equal(t, 0, minimum(t, testgraph.Product(testgraph.Path(150), testgraph.Path(150))))
	assert.Equal(t, 1, minimum(t, testgraph.Product(testgraph.Cycle(20), testgraph.Cycle(20))))
	chain := testgraph.Graph{N: 4*2000 + 1}
	for block := range 2000 {
		for _, v := range testgraph.Complete(5).Tail {
			chain.Tail = append(chain.Tail, int32(4*block)+v)
		}
	}
	assert.Equal(t, 2000, minimum(t, chain))
}

func TestOneWorkerRepeatsItself(t *testing.T) {
	g := build(t, testgraph.Regular(testgraph.Rand(5), 64, 3))
	first, err := genus.Compute(g)
	require.NoError(t, err)
	for range 3 {
		again, err := genus.Compute(g)
		require.NoError(t, err)
		require.Equal(t, first, again)
	}
}

func TestBadInput(t *testing.T) {
	g := genus.NewGraph(2)
	require.ErrorIs(t, g.AddEdge(0, 2), genus.ErrInvalidGraph)
	require.ErrorIs(t, g.AddEdge(-1, 0), genus.ErrInvalidGraph)
	require.Zero(t, g.NumEdges())
	for _, bad := range []*genus.Graph{nil, genus.NewGraph(-1), genus.NewGraph(math.MaxInt32)} {
		result, err := genus.Compute(bad)
		require.ErrorIs(t, err, genus.ErrInvalidGraph)
		require.Equal(t, genus.Undecided, result.Genus)
		_, err = genus.NewEmbedder().Count(t.Context(), bad, genus.MinimumGenus())
		require.ErrorIs(t, err, genus.ErrInvalidGraph)
	}
	for _, option := range []genus.Option{
		genus.WithEngine("fast"), genus.WithMaxGenus(-1), genus.WithSwitchPoint(math.NaN()), genus.WithWorkers(0), genus.WithMemoryLimit(0),
	} {
		_, err := genus.NewEmbedder(option).Minimum(t.Context(), g)
		require.ErrorIs(t, err, genus.ErrInvalidArgument)
	}
	for _, s := range []genus.Selection{
		genus.OfGenus(-1), genus.MinimumGenus().In(genus.Part{Index: 2, Count: 2}), genus.MinimumGenus().Distinct().In(genus.Part{Count: 2}),
	} {
		_, err := genus.NewEmbedder().Count(t.Context(), g, s)
		require.ErrorIs(t, err, genus.ErrInvalidArgument)
	}
}

func TestExtremeArguments(t *testing.T) {
	g, e := build(t, testgraph.Heawood()), new(genus.Embedder)
	fits, _, err := e.AtMost(t.Context(), g, math.MaxInt)
	require.NoError(t, err)
	require.True(t, fits)
	_, err = e.Embed(t.Context(), g, math.MaxInt)
	require.ErrorIs(t, err, genus.ErrNoEmbedding)
	count, err := e.Count(t.Context(), g, genus.OfGenus(math.MaxInt))
	require.NoError(t, err)
	require.Zero(t, count.Sign())
}
