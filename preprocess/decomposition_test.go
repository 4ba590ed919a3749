package preprocess_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/testgraph"
	"github.com/graph-genus/genus/preprocess"
	"github.com/graph-genus/genus/rotation"
)

func split(t *testing.T, d *preprocess.Decomposition, g testgraph.Graph) []preprocess.Block {
	t.Helper()
	tail := slices.Clone(g.Tail)
	blocks, err := d.Split(g.N, tail)
	require.NoError(t, err)
	require.True(t, slices.Equal(g.Tail, tail), "the input was changed")
	clear(tail) // it must not have been kept either
	return blocks
}

func graphOf(b preprocess.Block) testgraph.Graph { return testgraph.Graph{N: b.Vertices, Tail: b.Tail} }

func genusOf(t *testing.T, g testgraph.Graph, next []int32) int {
	t.Helper()
	s, err := rotation.New(g.N, g.Tail, next)
	require.NoError(t, err)
	return s.Genus()
}

// requireRestores embeds the blocks at random and compares the genera.
func requireRestores(t *testing.T, rng *rand.Rand, d *preprocess.Decomposition, g testgraph.Graph, blocks []preprocess.Block) {
	t.Helper()
	sum := 0
	for _, b := range blocks {
		last := make([]int, b.Vertices) // a dart + 1
		for _, dart := range rng.Perm(len(b.Tail)) {
			b.Next[dart] = int32(dart)
			if before := last[b.Tail[dart]] - 1; before >= 0 {
				b.Next[dart], b.Next[before] = b.Next[before], b.Next[dart]
			}
			last[b.Tail[dart]] = dart + 1
		}
		sum += genusOf(t, graphOf(b), b.Next)
	}
	next := make([]int32, len(g.Tail))
	d.Restore(next)
	require.Equal(t, sum, genusOf(t, g, next))
}

func requireIrreducible(t *testing.T, g testgraph.Graph) {
	t.Helper()
	require.Equal(t, g.NumEdges(), g.Simple().NumEdges(), "%v is not simple", g)
	for v := range g.N {
		rest := testgraph.Graph{N: g.N}
		for e := range g.NumEdges() {
			if a, b := g.Edge(e); a != v && b != v {
				rest.Add(a, b)
			}
		}
		if g.NumEdges()-rest.NumEdges() < 3 || rest.Components() != 2 {
			t.Fatalf("vertex %d of %v has a low degree or is a cut vertex", v, g)
		}
	}
}

// decorated returns g with additions that do not change its genus.
func decorated(rng *rand.Rand, g testgraph.Graph, steps int) testgraph.Graph {
	g.Tail = slices.Clone(g.Tail)
	for range steps {
		d := rng.IntN(len(g.Tail))
		u, v := int(g.Tail[d]), int(g.Tail[d^1])
		switch rng.IntN(7) {
		case 0:
			g.Add(u, u)
		case 1:
			g.Add(u, g.N)
			g.N++
		case 2, 3:
			g.Add(u, v)
		default:
			g.Tail[d] = int32(g.N)
			g.Add(g.N, u)
			g.N++
		}
	}
	return g
}

// glued returns the parts with a vertex of each moved onto an earlier vertex.
func glued(rng *rand.Rand, parts ...testgraph.Graph) testgraph.Graph {
	g := parts[0]
	for _, part := range parts[1:] {
		from, to := int32(g.N+rng.IntN(part.N)), int32(rng.IntN(g.N))
		g = testgraph.Union(g, part)
		for d, v := range g.Tail {
			if v == from {
				g.Tail[d] = to
			}
		}
	}
	return g
}

func randomGraph(rng *rand.Rand) testgraph.Graph {
	n := 2 + rng.IntN([]int{8, 20, 70}[rng.IntN(3)])
	switch rng.IntN(4) {
	case 0:
		return testgraph.Multigraph(rng, n, rng.IntN(3*n))
	case 1:
		return testgraph.Connected(rng, n, n+rng.IntN(3*n))
	case 2:
		return decorated(rng, testgraph.Connected(rng, n, 2*n), rng.IntN(30)).Shuffled(rng)
	}
	return glued(rng, randomGraph(rng), randomGraph(rng)).Shuffled(rng)
}

func TestBlocksAreIrreducibleAndRestore(t *testing.T) {
	var d preprocess.Decomposition
	rng := testgraph.Rand(1)
	for range 5000 {
		g := randomGraph(rng)
		blocks := split(t, &d, g)
		for _, b := range blocks {
			requireIrreducible(t, graphOf(b))
		}
		requireRestores(t, rng, &d, g, blocks)
		requireRestores(t, rng, &d, g, blocks)
	}
}

func TestGenusAgreesWithBruteForce(t *testing.T) {
	var d preprocess.Decomposition
	rng, nonplanar := testgraph.Rand(2), 0
	for i := range 2000 {
		g := testgraph.Multigraph(rng, 1+rng.IntN(9), rng.IntN(14))
		if i%2 == 0 {
			g = decorated(rng, testgraph.Regular(rng, 6+2*rng.IntN(2), 3), rng.IntN(5)).Shuffled(rng)
		}
		if g.NumRotationSystems() > 3000 {
			continue
		}
		sum := 0
		for _, b := range split(t, &d, g) {
			sum += graphOf(b).Genus()
		}
		require.Equal(t, g.Genus(), sum, "%v", g)
		nonplanar += min(sum, 1)
	}
	require.Greater(t, nonplanar, 50)
}

func edgeSet(g testgraph.Graph) string {
	var edges []string
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		edges = append(edges, fmt.Sprint(min(u, v), max(u, v)))
	}
	slices.Sort(edges)
	return fmt.Sprint(edges)
}

// compacted numbers the vertices that have edges from 0, in their order.
func compacted(g testgraph.Graph) testgraph.Graph {
	used := slices.Compact(slices.Sorted(slices.Values(g.Tail)))
	compact := testgraph.Graph{N: len(used)}
	for _, v := range g.Tail {
		compact.Tail = append(compact.Tail, int32(slices.Index(used, v)))
	}
	return compact
}

func TestHiddenBlocksComeBackInVertexOrder(t *testing.T) {
	var d preprocess.Decomposition
	rng := testgraph.Rand(3)
	parts := []testgraph.Graph{testgraph.Petersen(), testgraph.Bipartite(3, 4), testgraph.Heawood()}
	for range 300 {
		g := glued(rng, parts...)
		label := rng.Perm(g.N)
		for dart, v := range g.Tail {
			g.Tail[dart] = int32(label[v])
		}
		var want, got []string
		rest := g.Tail
		for _, part := range parts {
			want = append(want, edgeSet(compacted(testgraph.Graph{Tail: rest[:len(part.Tail)]})))
			rest = rest[len(part.Tail):]
		}
		for _, b := range split(t, &d, decorated(rng, g, rng.IntN(100))) {
			got = append(got, edgeSet(graphOf(b)))
		}
		require.ElementsMatch(t, want, got)
	}
}

func TestBothSidesOfTheWordSize(t *testing.T) {
	var d preprocess.Decomposition
	rng := testgraph.Rand(4)
	for n := 62; n <= 66; n++ {
		wheel := fan(n)
		wheel.Add(1, n-1)
		blocks := split(t, &d, wheel)
		require.Len(t, blocks, 1)
		require.Equal(t, edgeSet(wheel), edgeSet(graphOf(blocks[0])))
		require.Empty(t, split(t, &d, testgraph.Cycle(n)))
		apart := testgraph.Union(testgraph.Complete(n-4), testgraph.Complete(4))
		require.Len(t, split(t, &d, apart), 2)
		require.Len(t, split(t, &d, compacted(glued(rng, testgraph.Complete(n-3), testgraph.Complete(4)))), 2)
	}
}

// fan returns a path on the vertices from 1, all of which are adjacent to 0.
func fan(n int) testgraph.Graph {
	g := testgraph.Path(n)
	for v := 2; v < n; v++ {
		g.Add(0, v)
	}
	return g
}

type family struct {
	graph  testgraph.Graph
	blocks int
}

// families returns graphs of about n vertices with long cascades, hubs or deep trees.
func families(n int) map[string]family {
	k2n, chain, k5 := testgraph.Graph{N: n}, testgraph.Graph{N: n/4*4 + 1}, testgraph.Complete(5)
	for v := 2; v < n; v++ {
		k2n.Add(0, v)
		k2n.Add(1, v)
	}
	for link := range n / 4 {
		for _, v := range k5.Tail {
			chain.Tail = append(chain.Tail, v+int32(4*link))
		}
	}
	side := testgraph.Path(int(math.Sqrt(float64(n))))
	return map[string]family{
		"empty":  {testgraph.Graph{N: n}, 0},
		"path":   {testgraph.Path(n), 0},
		"fan":    {fan(n), 0},
		"ladder": {testgraph.Product(testgraph.Path(n/2), testgraph.Path(2)), 0},
		"K2,n":   {k2n, 0},
		"grid":   {testgraph.Product(side, side), 1},
		"K5s":    {chain, n / 4},
	}
}

func TestLargeGraphs(t *testing.T) {
	rng := testgraph.Rand(5)
	for name, f := range families(40_000) {
		var d preprocess.Decomposition
		for _, g := range []testgraph.Graph{f.graph, f.graph.Shuffled(testgraph.Rand(6))} {
			blocks := split(t, &d, g)
			require.Equal(t, f.blocks, len(blocks), name)
			requireRestores(t, rng, &d, g, blocks)
		}
	}
}

func TestNoVertices(t *testing.T) {
	var d preprocess.Decomposition
	require.Empty(t, split(t, &d, testgraph.Graph{}))
	d.Restore(nil)
}

func TestMalformedInput(t *testing.T) {
	var d preprocess.Decomposition
	for message, g := range map[string]testgraph.Graph{
		"-1 vertices":             {N: -1},
		"2147483647 vertices":     {N: math.MaxInt32, Tail: []int32{0, 1}},
		"no reverse":              {N: 2, Tail: []int32{0, 1, 1}},
		"dart 1 leaves vertex 2":  {N: 2, Tail: []int32{0, 2}},
		"dart 0 leaves vertex -1": {N: 2, Tail: []int32{-1, 0}},
	} {
		_, err := d.Split(g.N, g.Tail)
		require.ErrorContains(t, err, message)
		require.Len(t, split(t, &d, testgraph.Complete(4)), 1)
	}
}

func TestWarmDecompositionDoesNotAllocate(t *testing.T) {
	var d preprocess.Decomposition
	rng, graphs, next := testgraph.Rand(7), make([]testgraph.Graph, 51), make([]int32, 10_000)
	for i := range graphs {
		graphs[i] = randomGraph(rng)
	}
	require.Zero(t, testing.AllocsPerRun(1, func() {
		for _, g := range graphs {
			blocks, err := d.Split(g.N, g.Tail)
			if err != nil {
				t.Fatal(err)
			}
			for _, b := range blocks {
				clear(b.Next) // not an embedding, but in range
			}
			d.Restore(next[:len(g.Tail)])
		}
	}))
}

func BenchmarkSplit(b *testing.B) {
	rng := testgraph.Rand(8)
	sets := map[string][]testgraph.Graph{}
	for range 4096 {
		sets["random-9"] = append(sets["random-9"], testgraph.Where(9, func(_, _ int) bool { return rng.IntN(2) == 0 }))
		sets["cubic-50"] = append(sets["cubic-50"], testgraph.Regular(rng, 50, 3))
	}
	for name, f := range families(1_000_000) {
		sets[name] = []testgraph.Graph{f.graph}
	}
	for _, name := range slices.Sorted(maps.Keys(sets)) {
		b.Run(name, func(b *testing.B) {
			var d preprocess.Decomposition
			graphs := sets[name]
			for i := 0; b.Loop(); i++ {
				g := graphs[i%len(graphs)]
				if _, err := d.Split(g.N, g.Tail); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
