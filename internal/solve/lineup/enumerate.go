package lineup

import (
	"context"
	"math/big"
	"sync/atomic"

	"github.com/graph-genus/genus/internal/engine/insertion"
	"github.com/graph-genus/genus/internal/engine/sweep"
	"github.com/graph-genus/genus/internal/search"
)

// Enumeration goes through one part of the embeddings of a connected simple graph whose
// number of faces lies in a range. It takes one of each mirror pair.
type Enumeration struct {
	Graph     *search.Graph
	Faces     search.FaceRange
	Part      search.Part
	Options   Options
	Resources *search.Resources
}

// List visits the embeddings, if the range is a single number of faces. Workers call
// visit concurrently. If there is only one worker, it is the calling goroutine.
func (e Enumeration) List(ctx context.Context, visit search.Visitor) search.Outcome {
	t := task{Enumeration: e, isListing: true, visit: visit}
	t.withExact = func(exact *sweep.Exact) search.Outcome { return exact.Enumerate(visit) }
	return t.perform(ctx)
}

// Count calls add, on the calling goroutine, with numbers of embeddings that have so many
// faces. It may give the same number of faces several times.
func (e Enumeration) Count(ctx context.Context, add func(faces int, count *big.Int)) search.Outcome {
	visited := make([]atomic.Int64, e.Faces.Most-e.Faces.Least+1)
	t := task{Enumeration: e, withExact: func(exact *sweep.Exact) search.Outcome { return exact.Count(add) }}
	t.visit = func(embedding search.Embedding) bool {
		faces := e.Faces.Least
		if faces < e.Faces.Most {
			faces = embedding.CountFaces(make([]bool, len(embedding.Next)))
		}
		visited[faces-e.Faces.Least].Add(1)
		return true
	}
	outcome := t.perform(ctx)
	for i := range visited {
		if count := visited[i].Load(); count > 0 {
			add(e.Faces.Least+i, big.NewInt(count))
		}
	}
	return outcome
}

// task is an enumeration as each of the two engines would carry it out.
type task struct {
	Enumeration
	isListing bool
	visit     search.Visitor // for insertion
	withExact func(*sweep.Exact) search.Outcome
	insertion insertion.Solver
}

// perform has the better engine do the task, or the other if that declines.
func (t *task) perform(ctx context.Context) search.Outcome {
	if ctx.Err() != nil {
		return search.Stopped
	}
	if t.Part != search.Whole {
		t.insertion.Options = insertion.Defaults
		return inPart(ctx, t.Resources, t.Graph, t.byInsertion, t.bySweep)
	}
	t.insertion.Options = t.Options.Insertion
	first, second := t.byInsertion, t.bySweep
	switch {
	case t.Options.Method == Sweep:
		first, second = second, first
	case t.Options.Method != Insertion && t.Graph.RotationBits() > smallBits && !t.isQuick(ctx):
		if outcome := t.race(ctx); outcome != search.Declined {
			return outcome
		}
	}
	if outcome := alone(ctx, t.Resources, first); outcome != search.Declined {
		return outcome
	}
	return alone(ctx, t.Resources, second)
}

// run is a search that has the meter to itself.
type run func(*search.Meter) search.Outcome

func alone(ctx context.Context, r *search.Resources, engine run) search.Outcome {
	meter := search.NewMeter(ctx, r)
	defer meter.Close()
	return engine(meter)
}

func (t *task) byInsertion(meter *search.Meter) search.Outcome {
	return t.insertion.Enumerate(t.Graph, t.Faces, t.Part, meter, t.visit)
}

func (t *task) bySweep(meter *search.Meter) search.Outcome {
	return t.bySweepIf(meter, func() bool { return true })
}

// bySweepIf prepares the sweep, and does the task if it is still wanted then.
func (t *task) bySweepIf(meter *search.Meter, isWanted func() bool) search.Outcome {
	exact := sweep.Prepare(t.Graph, t.Faces, t.Part, meter)
	if exact == nil {
		return declinedUnlessStopped(meter)
	}
	defer exact.Close()
	if !isWanted() {
		return search.Declined
	}
	return t.withExact(exact)
}

func declinedUnlessStopped(meter *search.Meter) search.Outcome {
	if meter.Stopped() {
		return search.Stopped
	}
	return search.Declined
}

// sample reports whether insertion should do the task: it got through a sample of its
// search before the meter stopped it, or found embeddings in plenty.
func (t *task) sample(meter *search.Meter) bool {
	var found int64
	outcome := t.insertion.Sample(t.Graph, t.Faces, meter, func(search.Embedding) bool {
		found++
		return !t.isListing || found < plentyEmbeddings || meter.Spent() > found*plentyWork
	})
	return outcome != search.Declined && !meter.Stopped()
}

// isQuick reports whether insertion would be done about when the sweep is set up.
func (t *task) isQuick(ctx context.Context) (quick bool) {
	scheduler := search.Scheduler{Budget: quickSample}
	scheduler.Run(ctx, t.Resources, nil, []search.Engine{
		{Run: func(_ *search.Job, meter *search.Meter) { quick = t.sample(meter) }},
	})
	return quick
}

// race lets the sweep prepare while insertion searches a sample. If the sweep is ready
// first it does the task; otherwise the outcome is Declined.
func (t *task) race(ctx context.Context) (outcome search.Outcome) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var isDecided, sweepHasWon atomic.Bool
	sweeper := search.Engine{
		Run: func(_ *search.Job, meter *search.Meter) {
			defer stop()
			outcome = t.bySweepIf(meter, func() bool {
				sweepHasWon.Store(!isDecided.Swap(true))
				return sweepHasWon.Load()
			})
		},
		Priority: func(reported search.Prospects, work int64) int64 {
			if sweepHasWon.Load() {
				return winnerPriority
			}
			return atFirst(search.Good)(reported, work)
		},
	}
	sampler := search.Engine{
		Run: func(_ *search.Job, meter *search.Meter) {
			if t.sample(meter) && !isDecided.Swap(true) {
				stop()
			}
		},
		Priority: func(search.Prospects, int64) int64 { return samplePriority },
	}
	// The first engine runs on this goroutine, as the visitor must.
	new(search.Scheduler).Run(ctx, t.Resources, nil, []search.Engine{sweeper, sampler})
	if !sweepHasWon.Load() {
		return search.Declined
	}
	return outcome
}

// inPart chooses by the graph alone, as all parts must divide the search alike.
func inPart(ctx context.Context, r *search.Resources, g *search.Graph, byInsertion, bySweep run) search.Outcome {
	return alone(ctx, r, func(meter *search.Meter) search.Outcome {
		suitsSweep := g.NumVertices() > smallVertices && sweep.Suits(g, meter)
		switch {
		case meter.Stopped():
			return search.Stopped
		case suitsSweep:
			return bySweep(meter)
		}
		return byInsertion(meter)
	})
}

// SearchPart looks in one part of the embeddings for one that meets the job's easiest
// target, and offers it. The job's limit on the faces then holds for that part alone.
func SearchPart(ctx context.Context, r *search.Resources, job *search.Job, part search.Part) search.Outcome {
	byInsertion := func(meter *search.Meter) search.Outcome {
		solver := insertion.Solver{Options: insertion.Defaults}
		faces := search.FaceRange{Least: job.EasiestTarget(), Most: job.Surface.Faces(0), Kind: job.Surface.Kind}
		return solver.Enumerate(job.Graph, faces, part, meter, func(embedding search.Embedding) bool {
			job.Offer(embedding)
			return false
		})
	}
	bySweep := func(meter *search.Meter) search.Outcome {
		sweep.RunPart(job, part, meter)
		if job.Done() {
			return search.Exhausted
		}
		return declinedUnlessStopped(meter)
	}
	return inPart(ctx, r, job.Graph, byInsertion, bySweep)
}
