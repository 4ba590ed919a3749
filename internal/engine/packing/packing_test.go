package packing

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/partial"
	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/testgraph"
)

// pack runs the engine until it reaches a genus or has spent the budget.
func pack(t *testing.T, g testgraph.Graph, enough int, budget int64) (genus int, next []int32) {
	t.Helper()
	job := search.NewJob(search.NewGraph(g.N, g.Tail), search.Question{Enough: enough, Limit: g.NumEdges()})
	resources, scheduler := search.NewResources(1, 1<<30), search.Scheduler{Budget: budget}
	scheduler.Run(context.Background(), resources, job, []search.Engine{{Run: func(job *search.Job, meter *search.Meter) {
		Run(job, meter)
		require.Zero(t, resources.Booked())
	}}})
	require.Zero(t, job.Findings().Lower())
	next = job.Best().Next
	for v := range int32(g.N) {
		darts := job.Graph.Darts(v)
		around := []int32{next[darts[0]]}
		for len(around) < len(darts) {
			around = append(around, next[around[len(around)-1]])
		}
		require.Equal(t, darts, slices.Sorted(slices.Values(around)))
	}
	return search.Orientable(job.Graph).Genus(testgraph.CountFaces(next)), next
}

func TestReachesTheGenusOfSmallGraphs(t *testing.T) {
	for seed := range uint64(30) {
		rng := testgraph.Rand(seed)
		g := testgraph.Regular(rng, 6+2*rng.IntN(5), 3)
		want := g.Genus()
		got, _ := pack(t, g, want, 1e9)
		require.Equal(t, want, got)
	}
}

func TestComesNearTheGenusOfHardGraphs(t *testing.T) {
	for name, c := range map[string]struct {
		graph testgraph.Graph
		near  int
	}{
		"K31, genus 63":    {testgraph.Complete(31), 66},
		"K10,10, genus 16": {testgraph.Bipartite(10, 10), 17},
		"Gray, genus 7":    {testgraph.Gray(), 7},
	} {
		for seed := range uint64(2) {
			got, _ := pack(t, c.graph.Shuffled(testgraph.Rand(seed)), c.near, 2e9)
			require.LessOrEqual(t, got, c.near, name)
		}
	}
}

func TestComesNearTheCrosscapNumber(t *testing.T) {
	for name, c := range map[string]struct {
		graph testgraph.Graph
		near  int
	}{
		"K7, 3":      {testgraph.Complete(7), 3},
		"K20, 46":    {testgraph.Complete(20), 48},
		"K10,10, 32": {testgraph.Bipartite(10, 10), 33},
		"Gray, 13":   {testgraph.Gray(), 13},
	} {
		g := c.graph.Shuffled(testgraph.Rand(1))
		job := search.NewJob(search.NewGraph(g.N, g.Tail), search.Question{Enough: c.near, Limit: g.NumEdges(), Kind: search.Crosscaps})
		scheduler := search.Scheduler{Budget: 2e9}
		scheduler.Run(context.Background(), search.NewResources(1, 1<<30), job, []search.Engine{{Run: Run}})
		best := job.Best()
		require.GreaterOrEqual(t, testgraph.CountSignedFaces(best.Next, best.Twisted), job.Surface.Faces(c.near), name)
		require.False(t, best.IsOrientable(job.Graph), name)
	}
}

func TestStopsAnywhereAndRepeatsItself(t *testing.T) {
	g := testgraph.Regular(testgraph.Rand(1), 700, 4)
	for budget := int64(1); budget < 5e7; budget = 3*budget + 50_000 {
		_, first := pack(t, g, 0, budget)
		_, second := pack(t, g, 0, budget)
		require.Equal(t, first, second)
	}
}

func TestBooksStayTrue(t *testing.T) {
	g := testgraph.Connected(testgraph.Rand(1), 12, 45)
	graph := search.NewGraph(g.N, g.Tail)
	meter := search.NewMeter(context.Background(), search.NewResources(1, 1<<30))
	defer meter.Close()
	for _, kind := range []search.Kind{search.Handles, search.AnyKind} {
		job, q := search.NewJob(graph, search.Question{Limit: g.NumEdges(), Kind: kind}), partial.Whole(graph, kind, meter)
		a := newAnnealer(job, q, testgraph.Rand(1), meter)
		for range 50 {
			a.epoch(100_000)
			require.Len(t, a.packer.open, a.rotation.Open)
			require.Equal(t, a.rotation.Faces, len(a.packer.faces)-len(a.packer.unused))
			embedding, _ := a.rotation.Complete(meter)
			require.GreaterOrEqual(t, testgraph.CountSignedFaces(embedding.Next, embedding.Twisted), a.rotation.LeastFaces())
			for d, number := range a.packer.owner {
				require.Equal(t, number != nobody, a.rotation.Covered[d])
				if number != nobody && kind == search.Handles {
					face := a.packer.faces[number]
					require.Equal(t, face[slices.Index(face, int32(d))+1], embedding.Next[d^1])
				}
			}
		}
	}
}
