package insertion

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/testgraph"
)

var twistedKinds = []search.Kind{search.AnyKind, search.Crosscaps}

// flipClasses counts how often each class under flips has been visited.
type flipClasses map[string]int

func (c flipClasses) visitor(g testgraph.Graph) search.Visitor {
	var mu sync.Mutex
	return func(e search.Embedding) bool {
		mu.Lock()
		defer mu.Unlock()
		c[g.FlipKey(e.Next, e.Twisted)]++
		return true
	}
}

// smallGraph has a cycle, and is within easy reach of the brute force.
func smallGraph(rng *rand.Rand) testgraph.Graph {
	for {
		n := 5 + rng.IntN(7)
		g := testgraph.Connected(rng, n, n+2+rng.IntN(4))
		if rng.IntN(2) == 0 {
			// Few of those are non-planar.
			g = testgraph.Regular(rng, 6+2*rng.IntN(2), 3)
			g.Add(rng.IntN(g.N), rng.IntN(g.N))
			g = g.Simple()
		}
		if g.NumSignedSystems() < 20_000 {
			return g.Shuffled(rng)
		}
	}
}

func signedByBruteForce(from testgraph.Graph, faces search.FaceRange) flipClasses {
	classes := flipClasses{}
	for s := range from.SignedSystems() {
		if faces.Least <= s.Faces && s.Faces <= faces.Most && (faces.Kind == search.AnyKind || !s.Orientable) {
			classes[from.FlipKey(s.Next, s.Twisted)] = 1
		}
	}
	return classes
}

func TestEveryWidthListsTwistedAsBruteForce(t *testing.T) {
	rng, meter := testgraph.Rand(6), newMeter(t, 1)
	graphs := []testgraph.Graph{testgraph.Complete(2), testgraph.Complete(3), testgraph.Bipartite(1, 4), testgraph.Bipartite(3, 3)}
	for len(graphs) < testgraph.Cases(25, 200) {
		graphs = append(graphs, smallGraph(rng))
	}
	var s Solver
	for _, from := range graphs {
		g := search.NewGraph(from.N, from.Tail)
		s.Options = anyOptions(rng)
		_, ok := s.prepare(g, meter)
		require.True(t, ok)
		w := &s.walker
		w.two.reset(w)
		w.wide.reset(w)
		maxGenus := rng.IntN(5)
		faces := twistedKinds[rng.IntN(2)].On(g).FacesBetween(rng.IntN(maxGenus+1), maxGenus)
		want := signedByBruteForce(from, faces)
		for _, w.chordSearch = range []chordSearch{&w.one, &w.two, &w.wide} {
			classes := flipClasses{}
			require.True(t, w.walk(newGoal(g, faces, classes.visitor(from)), meter))
			require.Equal(t, want, classes, "%T, %+v of %v", w.chordSearch, faces, from)
		}
	}
}

// With room for two handles, several chords may be critical at once.
func TestTwistedCountsAsTheSweep(t *testing.T) {
	rng := testgraph.Rand(11)
	for range testgraph.Cases(6, 40) {
		from, s := testgraph.Regular(rng, 14, 3), Solver{Options: anyOptions(rng)}
		g, count := search.NewGraph(from.N, from.Tail), 0
		faces := search.AnyKind.On(g).FacesBetween(0, 4)
		require.Equal(t, search.Exhausted, s.Enumerate(g, faces, search.Whole, newMeter(t, 1), func(search.Embedding) bool {
			count++
			return true
		}))
		require.Equal(t, countBySweep(t, g, faces), count, from)
	}
}

func leastGenus(t *testing.T, from testgraph.Graph, kind search.Kind, o Options, workers int) int {
	question, g := search.Minimum, search.NewGraph(from.N, from.Tail)
	question.Kind = kind
	job, s := search.NewJob(g, question), Solver{Options: o}
	s.Run(job, newMeter(t, workers))
	best := job.Best()
	require.Equal(t, job.MostFaces(), testgraph.CountSignedFaces(best.Next, best.Twisted), from)
	require.False(t, kind == search.Crosscaps && best.IsOrientable(g), from)
	return job.Findings().Lower()
}

func TestTwistedMinimumAsBruteForce(t *testing.T) {
	rng := testgraph.Rand(7)
	for range testgraph.Cases(25, 300) {
		from := smallGraph(rng)
		eulerGenus, crosscaps := from.SignedGenus()
		require.Equal(t, eulerGenus, leastGenus(t, from, search.AnyKind, anyOptions(rng), 1), from)
		require.Equal(t, crosscaps, leastGenus(t, from, search.Crosscaps, anyOptions(rng), 1), from)
	}
}

// The values are from the formulas of Ringel and Youngs, and of Ringel. K7 is Franklin's exception.
func TestTwistedMinimumByFormulas(t *testing.T) {
	rng := testgraph.Rand(8)
	for _, c := range []struct {
		graph                 testgraph.Graph
		eulerGenus, crosscaps int
	}{
		{testgraph.Complete(6), 1, 1},
		{testgraph.Complete(7), 2, 3},
		{testgraph.Bipartite(4, 4), 2, 2},
		{testgraph.Bipartite(4, 5), 3, 3},
		{testgraph.Bipartite(3, 7), 3, 3},
	} {
		from := c.graph.Shuffled(rng)
		require.Equal(t, c.eulerGenus, leastGenus(t, from, search.AnyKind, anyOptions(rng), 2), from)
		require.Equal(t, c.crosscaps, leastGenus(t, from, search.Crosscaps, anyOptions(rng), 2), from)
	}
}

// The search lasts until more workers join in.
func TestWorkersAndPartsVisitEachFlipClassOnce(t *testing.T) {
	from := testgraph.Bipartite(3, 4).Shuffled(testgraph.Rand(9))
	g, s, classes := search.NewGraph(from.N, from.Tail), Solver{Options: Defaults}, flipClasses{}
	faces := search.Crosscaps.On(g).FacesBetween(2, 4)
	for index := range 2 {
		require.Equal(t, search.Exhausted, s.Enumerate(g, faces, search.Part{Index: index, Count: 2}, newMeter(t, 3), classes.visitor(from)))
	}
	require.Equal(t, signedByBruteForce(from, faces), classes)
}

// The table counts a class and its mirror image apart.
func TestTotalEmbeddingDistributions(t *testing.T) {
	for _, row := range testgraph.CorpusTable(t, "surfaces/total-embedding-distributions.tsv") {
		from, s := testgraph.Graph6(row[1]), Solver{Options: Defaults}
		g := search.NewGraph(from.N, from.Tail)
		doubled := func(kind search.Kind, genus int) (count int) {
			s.Enumerate(g, kind.On(g).FacesBetween(genus, genus), search.Whole, newMeter(t, 1), func(search.Embedding) bool {
				count += 2
				return true
			})
			return count
		}
		for i, want := range strings.Fields(row[3]) {
			require.Equal(t, want, strconv.Itoa(doubled(search.Crosscaps, i+1)), "%s, %d crosscaps", row[0], i+1)
		}
		for genus, want := range strings.Fields(row[2]) {
			orientable := doubled(search.AnyKind, 2*genus) - doubled(search.Crosscaps, 2*genus)
			require.Equal(t, want, strconv.Itoa(orientable), "%s, genus %d", row[0], genus)
		}
	}
}

func TestCrosscapsOfCubicGraphs(t *testing.T) {
	rng := testgraph.Rand(10)
	for _, row := range testgraph.CorpusTable(t, "surfaces/cubic-crosscaps.tsv") {
		require.Equal(t, row[2], strconv.Itoa(leastGenus(t, testgraph.Graph6(row[0]), search.Crosscaps, anyOptions(rng), 1)), row[0])
	}
}
