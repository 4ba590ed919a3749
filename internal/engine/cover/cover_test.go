package cover

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/testgraph"
)

func TestRunAgreesWithInsertionWhateverTheResources(t *testing.T) {
	undecided := 0
	for seed := range rounds(100) {
		g := convert(sample(testgraph.Rand(seed)))
		genus := insertionGenus(t, g)
		for _, r := range []*search.Resources{search.NewResources(1, plenty), search.NewResources(3, plenty), search.NewResources(2, 1)} {
			job := search.NewJob(g, search.Minimum)
			play(t, Run, job, r, 2e7)
			require.LessOrEqual(t, job.Findings().Lower(), genus, "seed %d", seed)
			if bestGenus(t, job) != job.Findings().Lower() {
				undecided++
			}
		}
	}
	require.Less(t, undecided, int(rounds(100))/2)
}

func TestRunAnswersWhetherTheGenusIsAtMostALimit(t *testing.T) {
	for limit := 2; limit <= 6; limit++ {
		job := search.NewJob(convert(testgraph.Tutte8Cage()), search.Question{Enough: limit, Limit: limit})
		play(t, Run, job, search.NewResources(1, plenty), 0)
		require.Equal(t, limit < 4, job.Findings().Lower() > limit)
		require.Equal(t, limit >= 4, bestGenus(t, job) <= limit)
	}
}

func TestWorkersDivideALongProof(t *testing.T) {
	for seed := range rounds(4) {
		job := search.NewJob(convert(testgraph.DoyleHolt().Shuffled(testgraph.Rand(seed))), search.Minimum)
		play(t, Run, job, search.NewResources(4, plenty), 0)
		require.Equal(t, []int{5, 5}, []int{job.Findings().Lower(), bestGenus(t, job)})
	}
}

func TestRunPassesThroughEveryStageOnALongProof(t *testing.T) {
	if testing.Short() {
		t.Skip("takes a second")
	}
	job := search.NewJob(convert(johnson().Shuffled(testgraph.Rand(1))), search.Question{Enough: 4, Limit: 4})
	play(t, Run, job, search.NewResources(2, plenty), 0)
	require.Equal(t, 5, job.Findings().Lower())
}

type known struct {
	graph testgraph.Graph
	genus int
}

func torus(n int) testgraph.Graph { return testgraph.Product(testgraph.Cycle(n), testgraph.Cycle(n)) }

func TestRunDecidesGraphsNearEulersBound(t *testing.T) {
	for name, k := range map[string]known{
		"K14":    {testgraph.Complete(14), 10},
		"K10,10": {testgraph.Bipartite(10, 10), 16},
		"K34,34": {testgraph.Bipartite(34, 34), 256},
		"Q6":     {testgraph.Product(torus(4), testgraph.Cycle(4)), 17},
		"torus":  {torus(40), 1},
	} {
		job := search.NewJob(convert(k.graph.Shuffled(testgraph.Rand(1))), search.Minimum)
		play(t, Run, job, search.NewResources(1, plenty), 5e9)
		require.Equal(t, []int{k.genus, k.genus}, []int{job.Findings().Lower(), bestGenus(t, job)}, name)
	}
}

// The values for complete and bipartite graphs are Franklin's and Ringel's, and the others Conder and Stokes's.
func TestRunFindsCrosscapNumbers(t *testing.T) {
	graphs := map[string]known{
		"K7":           {testgraph.Complete(7), 3},
		"Folkman":      {testgraph.Folkman(), 6},
		"Doyle-Holt":   {testgraph.DoyleHolt(), 8},
		"Tutte 8-cage": {testgraph.Tutte8Cage(), 6},
	}
	for n := 8; n <= testgraph.Cases(12, 20); n++ {
		graphs[fmt.Sprint("K", n)] = known{testgraph.Complete(n), ((n-3)*(n-4) + 5) / 6}
	}
	for n := 3; n <= testgraph.Cases(6, 10); n++ {
		for m := 3; m <= n; m++ {
			graphs[fmt.Sprint("K", m, ",", n)] = known{testgraph.Bipartite(m, n), ((m-2)*(n-2) + 1) / 2}
		}
	}
	for name, k := range graphs {
		job := minimumJob(convert(k.graph.Shuffled(testgraph.Rand(1))), search.Crosscaps)
		play(t, Run, job, search.NewResources(1, plenty), 5e9)
		require.Equal(t, []int{k.genus, k.genus}, []int{job.Findings().Lower(), bestGenus(t, job)}, name)
	}
}

func TestRunSymmetricFindsNonOrientableTriangulations(t *testing.T) {
	for n, crosscaps := range map[int]int{19: 40, 25: 77} {
		job := search.NewJob(convert(testgraph.Complete(n)), search.Question{Enough: crosscaps, Limit: 100, Kind: search.Crosscaps})
		play(t, RunSymmetric, job, search.NewResources(1, plenty), 5e9)
		require.Equal(t, crosscaps, bestGenus(t, job))
	}
}

func TestRunSymmetricFindsMinimumEmbeddings(t *testing.T) {
	for name, k := range map[string]known{
		"K24":     {testgraph.Complete(24), 35},
		"K31":     {testgraph.Complete(31), 63},
		"Gray":    {testgraph.Gray(), 7},
		"Johnson": {johnson(), 5},
	} {
		job := search.NewJob(convert(k.graph.Shuffled(testgraph.Rand(1))), search.Question{Enough: k.genus, Limit: 100})
		play(t, RunSymmetric, job, search.NewResources(1, plenty), 5e9)
		require.Equal(t, []int{0, k.genus}, []int{job.Findings().Lower(), bestGenus(t, job)}, name)
	}
}

func TestRunSymmetricDeclinesAGraphWithoutSymmetry(t *testing.T) {
	job, meter := search.NewJob(convert(testgraph.Regular(testgraph.Rand(1), 60, 3)), search.Minimum), newMeter(t)
	RunSymmetric(job, meter)
	require.Less(t, meter.Spent(), int64(2e6))
}

func TestEnginesStopAnywhereWithTrueBoundsAndRepeatThemselves(t *testing.T) {
	g := convert(johnson())
	for _, run := range []func(*search.Job, *search.Meter){Run, RunSymmetric} {
		for budget := int64(1); budget < 1e7; budget += 50_000 + budget/2 {
			var embeddings [2][]int32
			for i := range embeddings {
				job := search.NewJob(g, search.Minimum)
				play(t, run, job, search.NewResources(1, plenty), budget)
				require.LessOrEqual(t, job.Findings().Lower(), 4) // to exclude 4 takes far longer
				require.GreaterOrEqual(t, bestGenus(t, job), 5)
				embeddings[i] = job.Best().Next
			}
			require.Equal(t, embeddings[0], embeddings[1])
		}
	}
}

func BenchmarkRun(b *testing.B) {
	for _, c := range []struct {
		name  string
		graph testgraph.Graph
	}{{"K19", testgraph.Complete(19)}, {"Johnson", johnson()}, {"torus", torus(40)}} {
		g := convert(c.graph.Shuffled(testgraph.Rand(1)))
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				play(b, Run, search.NewJob(g, search.Minimum), search.NewResources(1, plenty), 0)
			}
		})
	}
}
