package insertion

import (
	"math"
	"math/big"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/engine/sweep"
	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/testgraph"
)

func newMeter(t *testing.T, workers int) *search.Meter {
	meter := search.NewMeter(t.Context(), search.NewResources(workers, 1<<30))
	t.Cleanup(meter.Close)
	return meter
}

// anyOptions favours the ends of the switch point's range.
func anyOptions(rng *rand.Rand) Options {
	return Options{KeepLabels: rng.IntN(2) == 0, SwitchPoint: min(max(2*rng.Float64()-0.5, 0), 1)}
}

// mirrorPairs counts how often each mirror pair has been visited.
type mirrorPairs map[string]int

func (m mirrorPairs) visitor() search.Visitor {
	var mu sync.Mutex
	return func(e search.Embedding) bool {
		mu.Lock()
		defer mu.Unlock()
		m[testgraph.MirrorKey(e.Next)]++
		return true
	}
}

func byBruteForce(from testgraph.Graph, minGenus, maxGenus int) mirrorPairs {
	pairs := mirrorPairs{}
	for next, genus := range from.RotationSystems() {
		if minGenus <= genus && genus <= maxGenus {
			pairs[testgraph.MirrorKey(next)] = 1
		}
	}
	return pairs
}

func countBySweep(t *testing.T, g *search.Graph, faces search.FaceRange) (total int) {
	exact := sweep.Prepare(g, faces, search.Whole, newMeter(t, 1))
	defer exact.Close()
	require.Equal(t, search.Exhausted, exact.Count(func(_ int, count *big.Int) { total += int(count.Int64()) }))
	return total
}

func TestEveryWidthListsAsBruteForce(t *testing.T) {
	rng, meter := testgraph.Rand(1), newMeter(t, 1)
	var s Solver
	for range testgraph.Cases(300, 1500) {
		from := testgraph.Unusual(rng, 6+rng.IntN(8), 6000)
		s.Options = anyOptions(rng)
		_, ok := s.prepare(search.NewGraph(from.N, from.Tail), meter)
		require.True(t, ok)
		w := &s.walker
		w.two.reset(w)
		w.wide.reset(w)
		maxGenus := rng.IntN(3)
		minGenus := rng.IntN(maxGenus + 1)
		want := byBruteForce(from, minGenus, maxGenus)
		for _, w.chordSearch = range []chordSearch{&w.one, &w.two, &w.wide} {
			pairs := mirrorPairs{}
			require.True(t, w.walk(newGoal(s.plan.graph, search.Orientable(s.plan.graph).FacesBetween(minGenus, maxGenus), pairs.visitor()), meter))
			require.Equal(t, want, pairs, "%T, genus %d to %d of %v", w.chordSearch, minGenus, maxGenus, from)
		}
	}
}

// On larger graphs nearly all of the tree is pruned.
func TestAnyOptionsFindAndCountAsTheSweep(t *testing.T) {
	rng := testgraph.Rand(2)
	for range testgraph.Cases(150, 800) {
		from := testgraph.Unusual(rng, 12+rng.IntN(18), 1e10)
		g, s := search.NewGraph(from.N, from.Tail), Solver{Options: anyOptions(rng)}
		want, job := search.NewJob(g, search.Minimum), search.NewJob(g, search.Minimum)
		sweep.Run(want, newMeter(t, 1))
		s.Run(job, newMeter(t, 1+rng.IntN(3)))
		require.Equal(t, [2]int{want.BestFaces(), want.BestFaces()}, [2]int{job.BestFaces(), job.MostFaces()}, from)

		faces := search.FaceRange{Least: job.BestFaces(), Most: job.BestFaces()}
		if count := countBySweep(t, g, faces); count < 5000 {
			pairs := mirrorPairs{}
			require.Equal(t, search.Exhausted, s.Enumerate(g, faces, search.Whole, newMeter(t, 1), pairs.visitor()))
			require.Len(t, pairs, count, from)
		}
	}
}

// These circulants are twisted grids on the torus, with one chord more than vertices.
func TestChordsInEveryWord(t *testing.T) {
	for chords, width := range map[int]chordSearch{64: new(chordsOne), 65: new(chordsTwo), 128: new(chordsTwo), 129: new(chordsWide)} {
		n := chords - 1
		from := testgraph.Where(n, func(u, v int) bool { return min(v-u, n-v+u) == 1 || min(v-u, n-v+u) == 10 })
		g, s := search.NewGraph(from.N, from.Tail), Solver{Options: Defaults}
		faces, count := search.Orientable(g).FacesBetween(0, 1), 0
		require.Equal(t, search.Exhausted, s.Enumerate(g, faces, search.Whole, newMeter(t, 1), func(e search.Embedding) bool {
			count++
			return testgraph.CountFaces(e.Next) == n
		}))
		require.Equal(t, countBySweep(t, g, faces), count, "%d chords", chords)
		require.IsType(t, width, s.walker.chordSearch)
	}
}

// The counts are from Brinkmann's paper. These searches last until more workers join in.
func TestWorkersAndPartsVisitEachEmbeddingOnce(t *testing.T) {
	rng := testgraph.Rand(4)
	for _, c := range []struct {
		graph                        testgraph.Graph
		genus, count, parts, workers int
	}{
		{testgraph.Folkman(), 3, 7680, 1, 3},
		{testgraph.Folkman(), 3, 7680, 3, 2},
		{testgraph.Tutte8Cage(), 4, 13440, 2, 4},
	} {
		from := c.graph.Shuffled(rng)
		g, s, pairs := search.NewGraph(from.N, from.Tail), Solver{Options: anyOptions(rng)}, mirrorPairs{}
		for index := range c.parts {
			faces, part := search.Orientable(g).FacesBetween(c.genus, c.genus), search.Part{Index: index, Count: c.parts}
			require.Equal(t, search.Exhausted, s.Enumerate(g, faces, part, newMeter(t, c.workers), pairs.visitor()))
		}
		require.Len(t, pairs, c.count)
		for _, visits := range pairs {
			require.Equal(t, 1, visits)
		}
	}
}

// The frontier of a small graph is its embeddings, so the first parts have one each.
func TestAnyNumberOfParts(t *testing.T) {
	from := testgraph.Complete(4)
	g, s := search.NewGraph(from.N, from.Tail), Solver{Options: Defaults}
	for _, parts := range []int{10, math.MaxInt/2 + 1, math.MaxInt} {
		pairs := mirrorPairs{}
		for _, index := range []int{0, 1, 2, 3, 4, 5, 6, 7, 8, parts - 1} {
			outcome := s.Enumerate(g, search.Orientable(g).FacesBetween(0, 1), search.Part{Index: index, Count: parts}, newMeter(t, 1), pairs.visitor())
			require.Equal(t, search.Exhausted, outcome)
		}
		require.Equal(t, byBruteForce(from, 0, 1), pairs, "%d parts", parts)
	}
}

func TestStoppedSearchProvesNothing(t *testing.T) {
	rng, stops := testgraph.Rand(5), 0
	// K8 is small enough to be searched without a frontier.
	for _, c := range []struct {
		graph testgraph.Graph
		genus int
	}{{testgraph.Complete(8), 2}, {testgraph.Tutte8Cage(), 4}} {
		for headStart := 0; headStart < 100_000; headStart += 1000 {
			from := c.graph.Shuffled(rng)
			job, s := search.NewJob(search.NewGraph(from.N, from.Tail), search.Minimum), Solver{Options: Defaults}
			job.LimitFaces(job.Surface.Faces(c.genus), search.Euler)
			scheduler := search.Scheduler{Budget: 1}
			scheduler.Run(t.Context(), search.NewResources(1, 1<<30), job, []search.Engine{{Run: func(job *search.Job, meter *search.Meter) {
				// This moves the meter's first poll, where it stops, through the search.
				if meter.Spend(headStart) {
					s.Run(job, meter)
					stops += toInt(!job.Done())
				}
			}}})
			require.Equal(t, c.genus, job.Findings().Lower())
		}
	}
	require.Positive(t, stops)
}

// Another engine may raise the bound while this one is still searching a lower genus.
func TestOvertakenSearchProvesOnlyItsOwnGenus(t *testing.T) {
	for _, c := range []struct {
		graph testgraph.Graph
		genus int
	}{{testgraph.Bipartite(5, 5), 3}, {testgraph.Tutte8Cage(), 4}} {
		for delay := int64(0); delay < 1_000_000; delay += 100_000 {
			job, s := search.NewJob(search.NewGraph(c.graph.N, c.graph.Tail), search.Minimum), Solver{Options: Defaults}
			overtake := func(job *search.Job, _ *search.Meter) { job.LimitFaces(job.Surface.Faces(c.genus), search.Sweep) }
			new(search.Scheduler).Run(t.Context(), search.NewResources(1, 1<<30), job, []search.Engine{{Run: s.Run}, {Run: overtake, After: delay}})
			require.Equal(t, [2]int{c.genus, c.genus}, [2]int{job.Findings().Lower(), job.Findings().Upper()})
		}
	}
}

func TestSearchNodesAllocateNothing(t *testing.T) {
	from, meter := testgraph.Tutte8Cage(), newMeter(t, 1)
	g, s := search.NewGraph(from.N, from.Tail), Solver{Options: Defaults}
	require.Zero(t, testing.AllocsPerRun(3, func() {
		if _, ok := s.prepare(g, meter); !ok || !s.walker.walk(goal{maxGenus: 3 * handleGenus}, meter) {
			t.Fail()
		}
	}))
}
