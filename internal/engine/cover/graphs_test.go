package cover

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/engine/insertion"
	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/testgraph"
)

const plenty = 1 << 30

func convert(g testgraph.Graph) *search.Graph { return search.NewGraph(g.N, g.Tail) }

func newMeter(t testing.TB) *search.Meter {
	meter := search.NewMeter(context.Background(), search.NewResources(1, plenty))
	t.Cleanup(meter.Close)
	return meter
}

// play runs one engine on a job and checks that it gives its memory back.
func play(t testing.TB, run func(*search.Job, *search.Meter), job *search.Job, r *search.Resources, budget int64) {
	t.Helper()
	scheduler := search.Scheduler{Budget: budget}
	scheduler.Run(context.Background(), r, job, []search.Engine{{Run: func(job *search.Job, meter *search.Meter) {
		run(job, meter)
		require.Zero(t, r.Booked())
	}}})
}

var kinds = []search.Kind{search.Handles, search.AnyKind, search.Crosscaps}

func minimumJob(g *search.Graph, kind search.Kind) *search.Job {
	question := search.Minimum
	question.Kind = kind
	return search.NewJob(g, question)
}

func countFaces(e search.Embedding) int { return testgraph.CountSignedFaces(e.Next, e.Twisted) }

// genusOf checks that e is an embedding of g and returns its genus. Among crosscaps an orientable
// one needs one more.
func genusOf(t testing.TB, g *search.Graph, kind search.Kind, e search.Embedding) int {
	t.Helper()
	next := e.Next
	for v := range int32(g.NumVertices()) {
		var around []int32
		for d := g.Darts(v)[0]; len(around) < g.Degree(v); d = next[d] {
			around = append(around, next[d])
		}
		slices.Sort(around)
		require.Equal(t, g.Darts(v), around)
	}
	require.Equal(t, kind == search.Handles, e.Twisted == nil)
	if kind == search.Crosscaps && e.IsOrientable(g) {
		return kind.On(g).Genus(countFaces(e)) + 1
	}
	return kind.On(g).Genus(countFaces(e))
}

func bestGenus(t testing.TB, job *search.Job) int {
	t.Helper()
	return genusOf(t, job.Graph, job.Surface.Kind, job.Best())
}

func insertionGenus(t testing.TB, g *search.Graph) int {
	t.Helper()
	job, solver := search.NewJob(g, search.Minimum), insertion.Solver{Options: insertion.Defaults}
	play(t, solver.Run, job, search.NewResources(1, plenty), 0)
	require.True(t, job.Done())
	return job.Findings().Upper()
}

func circulant(n int, jumps ...int) testgraph.Graph {
	return testgraph.Where(n, func(u, v int) bool { return slices.Contains(jumps, v-u) || slices.Contains(jumps, n-v+u) })
}

// johnson returns the graph of the pairs among six points that share a point.
func johnson() testgraph.Graph { return lineGraph(testgraph.Complete(6)) }

func lineGraph(g testgraph.Graph) testgraph.Graph {
	return testgraph.Where(g.NumEdges(), func(e, f int) bool {
		a, b := g.Edge(e)
		c, d := g.Edge(f)
		return a == c || a == d || b == c || b == d
	})
}

// symmetricGraph returns a union of orbits of edges under a random permutation with
// cycles of one length.
func symmetricGraph(rng *rand.Rand, order, cycles, edges int) testgraph.Graph {
	g := testgraph.Graph{N: order * cycles}
	for g.NumEdges() < edges {
		a, b, shift := rng.IntN(cycles), rng.IntN(cycles), rng.IntN(order)
		for i := range order {
			g.Add(a*order+i, b*order+(i+shift)%order)
		}
	}
	return g.Simple()
}

// linked joins two graphs by one or two edges, which forces long faces that repeat
// vertices and, on a bridge, an edge.
func linked(a, b testgraph.Graph, links int) testgraph.Graph {
	g := testgraph.Union(a, b)
	for i := range links {
		g.Add(i, a.N+i)
	}
	return g
}

// sample returns a connected graph of minimum degree 3, of one of several kinds, on
// at most 14 vertices.
func sample(rng *rand.Rand) testgraph.Graph {
	for {
		var g testgraph.Graph
		switch n := 4 + rng.IntN(9); rng.IntN(7) {
		case 0:
			g = testgraph.Regular(rng, n&^1, 3)
		case 1:
			g = circulant(n, 1+rng.IntN(n/2), 1+rng.IntN(n/2), rng.IntN(n/2+1))
		case 2, 3:
			order := 2 + rng.IntN(4)
			g = symmetricGraph(rng, order, max(1, n/order), 2*n+rng.IntN(n))
		case 4:
			g = linked(testgraph.Connected(rng, n/2+1, n+2), testgraph.Connected(rng, n/2+1, n+2), 1+rng.IntN(3))
		default:
			g = testgraph.Connected(rng, n, 3*n/2+rng.IntN(n+2))
		}
		if qualifies(g) {
			return g.Shuffled(rng)
		}
	}
}

// transitive returns a sparse graph with a large group on few vertices.
func transitive(rng *rand.Rand) testgraph.Graph {
	for {
		n := 6 + rng.IntN(9)
		g := circulant(n, 1+rng.IntN(n/2), 1+rng.IntN(n/2))
		switch rng.IntN(4) {
		case 0:
			g = symmetricGraph(rng, n/2, 2, 3*n/2+rng.IntN(n))
		case 1:
			g = testgraph.Product(circulant(n/2, 1, rng.IntN(n/4+1)), testgraph.Path(2))
		case 2:
			g = lineGraph(circulant(n/3, 1+rng.IntN(n/6), n/6))
		}
		if qualifies(g) {
			return g.Shuffled(rng)
		}
	}
}

// bipartite returns a sparse bipartite graph, in which the search skips odd lengths.
func bipartite(rng *rand.Rand) testgraph.Graph {
	for {
		side := 4 + rng.IntN(8)
		g := testgraph.Graph{N: 2 * side}
		for range 3 {
			for u, v := range rng.Perm(side) {
				g.Add(u, side+v)
			}
		}
		for range rng.IntN(3) {
			g.Add(rng.IntN(side), side+rng.IntN(side))
		}
		if simple := g.Simple(); qualifies(simple) {
			return simple.Shuffled(rng)
		}
	}
}

// withLongFaces returns the graph of an embedding whose faces are all squares or all
// hexagons, but for one or two.
func withLongFaces(rng *rand.Rand) testgraph.Graph {
	for {
		size := [][2]int{{3, 2}, {4, 2}, {5, 2}, {3, 3}, {4, 3}}[rng.IntN(5)]
		width, height := size[0], size[1]
		tiling, squares := testgraph.TiledTorus(width, height, rng.IntN(width)), width*height
		tiling.Slit(0, 1+rng.IntN(2)*rng.IntN(squares-1))
		g := tiling.Hexagons()
		if rng.IntN(2) == 0 {
			g = tiling.Squares()
		}
		if simple := g.Simple(); qualifies(simple) {
			return simple.Shuffled(rng)
		}
	}
}

// withHub returns a sparse graph with one more vertex, which is joined to all others.
func withHub(rng *rand.Rand) testgraph.Graph {
	for {
		n := 6 + rng.IntN(3)
		g := testgraph.Connected(rng, n, n+2+rng.IntN(2))
		for v := range n {
			g.Add(n, v)
		}
		g.N++
		if qualifies(g) {
			return g.Shuffled(rng)
		}
	}
}

// qualifies reports whether g is connected and has no degree below 3.
func qualifies(g testgraph.Graph) bool {
	degree := make([]int, g.N)
	for _, v := range g.Tail {
		degree[v]++
	}
	return g.N > 0 && slices.Min(degree) >= 3 && g.Components() == 1
}

// rounds returns the number of seeds for a property test.
func rounds(quick int) uint64 { return uint64(testgraph.Cases(quick, 3*quick)) }
