package paths

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/engine/insertion"
	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/testgraph"
	"github.com/graph-genus/genus/rotation"
)

// narrow checks the embedding behind the upper bound.
func narrow(t *testing.T, g testgraph.Graph, q search.Question) (lower, upper int, ok bool) {
	var next [MaxDarts]int32
	lower, upper, ok = Narrow(g.N, g.Tail, q, &next)
	if ok {
		embedding, err := rotation.New(g.N, g.Tail, next[:len(g.Tail)])
		require.NoError(t, err, g)
		require.Equal(t, upper, embedding.Genus(), g)
	}
	return lower, upper, ok
}

func byInsertion(t *testing.T, g testgraph.Graph) int {
	job, solver := search.NewJob(search.NewGraph(g.N, g.Tail), search.Minimum), insertion.Solver{Options: insertion.Defaults}
	meter := search.NewMeter(t.Context(), search.NewResources(1, 1<<30))
	defer meter.Close()
	solver.Run(job, meter)
	return job.Findings().Lower()
}

// requireExact returns whether the engine took the graph.
func requireExact(t *testing.T, g testgraph.Graph, genus int) bool {
	lower, upper, ok := narrow(t, g, search.Minimum)
	if ok {
		require.Equal(t, [2]int{genus, genus}, [2]int{lower, upper}, g)
	}
	return ok
}

func TestMultigraphsAsBruteForce(t *testing.T) {
	rng, taken, cases := testgraph.Rand(1), 0, testgraph.Cases(600, 6000)
	for range cases {
		n := 1 + rng.IntN(10)
		g := testgraph.Multigraph(rng, n, rng.IntN(n+5))
		if rng.IntN(3) == 0 {
			g.N, g.Tail = max(n, 6), append(testgraph.Bipartite(3, 3).Tail, g.Tail[:min(len(g.Tail), 6)]...)
		}
		if g.NumRotationSystems() < 3000 {
			taken += toInt(requireExact(t, g.Shuffled(rng), g.Genus()))
		}
	}
	require.Greater(t, taken, cases/5)
}

// The numbers of 2-connected graphs are the sequence A002218 of the OEIS.
func TestAllSmallGraphsAsInsertion(t *testing.T) {
	rng, n, taken := testgraph.Rand(2), testgraph.Cases(7, 8), 0
	for g := range testgraph.AllConnected(n) {
		taken += toInt(requireExact(t, g.Shuffled(rng), byInsertion(t, g)))
	}
	require.Greater(t, taken, map[int]int{7: 468, 8: 7123}[n])
}

// nearLimit has up to the most edges that the engine takes. Sparse ones have large fragments.
func nearLimit(rng *rand.Rand) testgraph.Graph {
	if rng.IntN(3) == 0 {
		return testgraph.Regular(rng, 14+2*rng.IntN(4), 3)
	}
	return testgraph.Connected(rng, 9+rng.IntN(12), maxEdges-rng.IntN(8))
}

func TestLargestGraphsAsInsertion(t *testing.T) {
	rng, byGenus := testgraph.Rand(3), map[int]int{}
	for range testgraph.Cases(1500, 30_000) {
		g := nearLimit(rng)
		genus := byInsertion(t, g)
		byGenus[genus] += toInt(requireExact(t, g, genus))
	}
	for genus := range 3 {
		require.Greater(t, byGenus[genus], 10)
	}
}

// facesOf traces the faces of the placed darts.
func (s *solver) facesOf(placed darts) (faces []face) {
	for placed != 0 {
		var f face
		for d := placed.first(); f.corners&only(d) == 0; d = *s.nextOf(d) ^ 1 {
			f = face{f.corners | only(d), f.reach | s.reachOf(d)}
		}
		faces, placed = append(faces, f), placed&^f.corners
	}
	return faces
}

// mostFaces tries every corner for each of the other darts.
func (s *solver) mostFaces(placed, others darts) (most int) {
	if others == 0 {
		return len(s.facesOf(placed))
	}
	d := others.first()
	for after := placed & s.reachOf(d); after != 0; after = after.withoutFirst() {
		s.insertAfter(after.first(), d)
		most = max(most, s.mostFaces(placed|only(d), others.withoutFirst()))
		s.removeAfter(after.first())
	}
	return most
}

// A whole search has many ways to the genus, and hardly ever two chords that each need a handle
// of their own. So a rule that cuts off too much shows only from a given start.
func TestAnyEmbeddingIsExtendedWithTheFewestHandles(t *testing.T) {
	const chords = 3
	rng, byHandles := testgraph.Rand(6), map[int]int{}
	for range testgraph.Cases(200, 2000) {
		g, s := testgraph.Regular(rng, 12+2*rng.IntN(4), 3), solver{steps: maxSteps}
		if _, _, ok := s.narrow(g.Tail, search.Minimum, new([MaxDarts]int32)); !ok {
			continue
		}
		placed := darts(1)<<len(g.Tail) - 1
		for range chords {
			ends := rng.Perm(g.N)
			g.Add(ends[0], ends[1])
		}
		require.True(t, s.load(g.Tail))
		all := darts(1)<<len(g.Tail) - 1
		start := node{rest: all &^ placed, reach: all, faces: copy(s.faces[:], s.facesOf(placed))}
		fewest := (start.faces + chords - s.mostFaces(placed, start.rest)) / 2
		for s.maxGenus = maxEdges; start.handles <= fewest; start.handles++ {
			s.steps = math.MaxInt
			require.Equal(t, start.handles == fewest, s.extend(start), g)
		}
		byHandles[fewest]++
	}
	require.Positive(t, byHandles[2])
}

func TestQuestionsAreAnswered(t *testing.T) {
	rng := testgraph.Rand(4)
	for range testgraph.Cases(300, 3000) {
		g, limit := nearLimit(rng), rng.IntN(4)
		q, genus := search.Question{Enough: limit * rng.IntN(2), Limit: limit}, byInsertion(t, g)
		if lower, upper, ok := narrow(t, g, q); ok {
			require.LessOrEqual(t, lower, genus, g)
			require.True(t, lower == upper || lower > q.Limit || upper <= q.Enough, g)
		}
	}
}

func TestSearchOutOfStepsProvesNothing(t *testing.T) {
	rng, stops := testgraph.Rand(5), 0
	for range testgraph.Cases(300, 3000) {
		g, s := nearLimit(rng), solver{steps: rng.IntN(100)}
		lower, _, ok := s.narrow(g.Tail, search.Minimum, new([MaxDarts]int32))
		require.True(t, !ok || lower == byInsertion(t, g), g)
		stops += toInt(!ok)
	}
	require.Positive(t, stops)
}

func TestLimits(t *testing.T) {
	bundle := testgraph.Graph{N: 2}
	for range maxEdges {
		bundle.Add(0, 1)
	}
	require.True(t, requireExact(t, bundle, 0))
	bundle.Add(0, 1)
	require.False(t, requireExact(t, bundle, 0))

	cycle := testgraph.Where(maxEdges, func(u, v int) bool { return v-u == 1 || v-u == maxEdges-1 })
	require.True(t, requireExact(t, cycle, 0))
	require.False(t, requireExact(t, testgraph.Union(testgraph.Complete(5), testgraph.Complete(5)), 2))
	require.False(t, requireExact(t, testgraph.Bipartite(5, 6), 3), "its steps run out")

	_, _, ok := narrow(t, testgraph.Complete(5), search.Question{Limit: 1, Kind: search.AnyKind})
	require.False(t, ok)
}
