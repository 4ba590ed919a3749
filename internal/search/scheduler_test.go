package search_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/testgraph"
)

func newJob() *search.Job {
	k5 := testgraph.Complete(5)
	return search.NewJob(search.NewGraph(k5.N, k5.Tail), 0, search.Minimum)
}

// idler spends work for nothing, and counts it.
func idler(work *int) func(*search.Job, *search.Meter) {
	return func(_ *search.Job, meter *search.Meter) {
		for meter.Spend(1000) {
			*work += 1000
		}
	}
}

func TestWorkFollowsTheShares(t *testing.T) {
	var full, quarter, fading, late int
	s := search.Scheduler{Budget: 2e9}
	require.True(t, s.Run(t.Context(), search.NewResources(1, 1), newJob(), []search.Engine{
		{Run: idler(&full), Share: search.FullShare},
		{Run: func(*search.Job, *search.Meter) {}, Share: search.FullShare},
		{Run: idler(&quarter), Share: search.FullShare / 4},
		{Run: idler(&fading), Share: search.FullShare, Patience: 1e5},
		{Run: idler(&late), Share: search.FullShare, After: 3e9},
	}))
	require.InEpsilon(t, full/4, quarter, 0.05)
	require.Less(t, fading, full/30)
	require.Positive(t, fading)
	require.Zero(t, late)
}

func TestEndOfTheJobOrContextStopsAll(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var s search.Scheduler
	for _, end := range []func(*search.Job){func(job *search.Job) { job.RaiseLower(job.Upper()) }, func(*search.Job) { cancel() }} {
		var work int
		require.True(t, s.Run(ctx, search.NewResources(2, 1), newJob(), []search.Engine{
			{Run: idler(&work), Share: 1},
			{Share: 1, After: 1e6, Run: func(job *search.Job, meter *search.Meter) {
				meter.Parallel(2, func(_ int, m *search.Meter) { m.Spend(1e6) })
				end(job)
			}},
		}))
		require.Positive(t, work)
	}
}

func TestRunEndsWhenAllDecline(t *testing.T) {
	asked := 0
	decline := search.Engine{Run: func(*search.Job, *search.Meter) { asked++ }, Share: 1, After: 1e9}
	require.False(t, new(search.Scheduler).Run(t.Context(), search.NewResources(1, 1), newJob(), []search.Engine{decline, decline}))
	require.Equal(t, 2, asked)
}
