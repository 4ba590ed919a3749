package kgraph

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/engine/insertion"
	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/testgraph"
	"github.com/graph-genus/genus/preprocess"
)

func run(t *testing.T, g *search.Graph, q search.Question, budget int64, engine func(*search.Job, *search.Meter)) int {
	t.Helper()
	job, scheduler := search.NewJob(g, q), search.Scheduler{Budget: budget}
	resources := search.NewResources(1, 1<<30)
	resources.Fineness = 30 // so that clusters come early
	scheduler.Run(t.Context(), resources, job, []search.Engine{{Run: engine}})
	return job.Findings().Lower()
}

func genusOf(t *testing.T, g *search.Graph) int {
	t.Helper()
	return run(t, g, search.Minimum, 0, (&insertion.Solver{Options: insertion.Defaults}).Run)
}

// smallGraph has a genus from 0 to 3, and is often sparse enough for several K-graphs.
func smallGraph(rng *rand.Rand) *search.Graph {
	n := 6 + rng.IntN(11)
	g := testgraph.Connected(rng, n, n+4+rng.IntN(n+4))
	return search.NewGraph(g.N, g.Tail)
}

func TestTheBoundAloneNeverExceedsTheGenus(t *testing.T) {
	rng, attained := testgraph.Rand(1), map[int]int{}
	for range testgraph.Cases(150, 2000) {
		g := smallGraph(rng)
		lower := run(t, g, search.Minimum, 1_000_000, func(job *search.Job, meter *search.Meter) {
			Run(job, meter, exactly(t), func(Sequence) bool { return true })
		})
		genus := genusOf(t, g)
		require.LessOrEqual(t, lower, genus, g.Tail)
		if lower > 1 { // the same number bounds the Euler genus
			require.LessOrEqual(t, lower, run(t, g, anySurface, 0, (&insertion.Solver{Options: insertion.Defaults}).Run), g.Tail)
		}
		if lower == genus {
			attained[genus]++
		}
	}
	require.Positive(t, attained[2])
}

// The proof must hold whatever the search has done.
func TestArbitraryKGraphsGiveATrueBound(t *testing.T) {
	rng, most := testgraph.Rand(2), 0
	for range testgraph.Cases(150, 2000) {
		g := smallGraph(rng)
		genus, w := genusOf(t, g), worker{number: make([]int32, g.NumVertices())}
		for range 40 {
			p := newLayout(g, rng.Int32N(int32(g.NumVertices())))
			for range 4 {
				if vertices, _ := w.around(p, rng.Int32N(int32(g.NumVertices())), 3+rng.IntN(5), 0); len(vertices) > 0 {
					if rng.IntN(4) == 0 {
						rng.Shuffle(len(vertices), func(i, j int) { vertices[i], vertices[j] = vertices[j], vertices[i] })
					}
					p.add(&kGraph{vertices: vertices, feet: 1 + rng.IntN(min(len(vertices), 3))})
				}
			}
			s := p.sequence()
			require.LessOrEqual(t, len(s.Steps), genus, g.Tail)
			for at := 1; at < len(s.Order); at++ {
				leadsBack := func(d int32) bool { return slices.Contains(s.Order[:at], g.Head(d)) }
				require.True(t, slices.ContainsFunc(g.Darts(s.Order[at]), leadsBack))
			}
			most = max(most, len(s.Steps))
		}
	}
	require.Positive(t, most)
}

func TestAllKGraphsStillJoinAfterEachRound(t *testing.T) {
	for _, workers := range []int{1, 3} {
		planted := testgraph.Grid(24).PlusEdges(testgraph.Rand(3), 60)
		g := search.NewGraph(planted.N, planted.Tail)
		e := engine{layout: newLayout(g, busiest(g))}
		meter := search.NewMeter(t.Context(), search.NewResources(workers, 1<<30))
		for range 25 {
			e.round(meter)
			s := e.layout.sequence()
			require.Len(t, s.Order, planted.N)
			require.Len(t, s.Steps, e.layout.worth)
		}
		meter.Close()
		require.Greater(t, e.layout.worth, 20)
	}
}

func TestEachFarEdgeOfAGridIsFound(t *testing.T) {
	planted := testgraph.Grid(40).PlusEdges(testgraph.Rand(4), 6)
	g := search.NewGraph(planted.N, planted.Tail)
	var kept Sequence
	require.Equal(t, 6, run(t, g, search.Question{Limit: 5}, 1e10, func(job *search.Job, meter *search.Meter) {
		Run(job, meter, exactly(t), func(s Sequence) bool { kept = s; return true })
	}))
	require.Len(t, kept.Steps, 6)
}

var anySurface = search.Question{Limit: search.Minimum.Limit, Kind: search.AnyKind}

// exactly is a [Solver].
func exactly(t *testing.T) Solver {
	t.Helper()
	return func(g *search.Graph, q search.Question, _ int64, _ *search.Meter) (sum int) {
		blocks, err := new(preprocess.Decomposition).Split(g.NumVertices(), g.Tail)
		require.NoError(t, err)
		for _, block := range blocks {
			sum += run(t, search.NewGraph(block.Vertices, block.Tail), search.Question{Limit: anySurface.Limit, Kind: q.Kind}, 0, (&insertion.Solver{Options: insertion.Defaults}).Run)
		}
		return sum
	}
}

// The proof must hold for clusters that were solved with another base, or with feet that they do not wait for.
func TestArbitraryClustersGiveATrueBound(t *testing.T) {
	rng, solve, clusters := testgraph.Rand(5), exactly(t), 0
	for range testgraph.Cases(60, 300) {
		random := testgraph.Connected(rng, 14, 36+rng.IntN(4))
		g := search.NewGraph(random.N, random.Tail)
		w := worker{number: make([]int32, random.N), finder: finder{meter: search.NewMeter(t.Context(), search.NewResources(1, 1<<30))}}
		for range 10 {
			p := newLayout(g, rng.Int32N(int32(random.N)))
			vertices, _ := w.around(p, rng.Int32N(int32(random.N)), 10, 0)
			p.grow(vertices)
			q := w.clusterOf(p, vertices)
			q.surplus, q.feet = max(solve(&w.window, anySurface, 0, nil)-1, 0), min(q.feet, 1+rng.IntN(2*random.N))
			if len(q.vertices) == 0 {
				continue
			}
			p.add(q)
			s := p.sequence()
			for _, step := range s.Steps {
				position := make([]int32, random.N)
				for at, v := range s.Order {
					position[v] = int32(at + 1)
				}
				require.LessOrEqual(t, step.Genus, solve(p.minorOf(s.Order[step.At:][:len(q.vertices)], position), anySurface, 0, nil), g.Tail)
				clusters += min(step.Genus-1, 1)
			}
		}
	}
	require.Greater(t, clusters, 20)
}

// A cluster must be solved in the job's kind of surface: its Euler genus may exceed its genus.
func TestTheBoundWithClustersNeverExceedsTheGenus(t *testing.T) {
	rng, solve, clusters := testgraph.Rand(6), exactly(t), map[search.Kind]int{}
	for i := range testgraph.Cases(40, 200) {
		random := testgraph.Connected(rng, 12, 28+rng.IntN(5))
		g, q := search.NewGraph(random.N, random.Tail), search.Question{Limit: anySurface.Limit, Kind: search.Kind(i % 2)}
		lower := run(t, g, q, 1_000_000, func(job *search.Job, meter *search.Meter) {
			Run(job, meter, solve, func(s Sequence) bool {
				clusters[q.Kind] += s.Genus() - len(s.Steps)
				return true
			})
		})
		require.LessOrEqual(t, lower, solve(g, q, 0, nil), g.Tail)
	}
	require.Positive(t, clusters[search.Handles])
	require.Positive(t, clusters[search.AnyKind])
}
