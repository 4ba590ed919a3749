package lineup

import (
	"context"
	"math/big"
	"sync/atomic"

	"github.com/graph-genus/genus/internal/engine/insertion"
	"github.com/graph-genus/genus/internal/engine/sweep"
	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/topology"
)

// Enumeration goes through one part of the embeddings of a connected simple graph, not a path,
// whose number of faces lies in a range. It takes one of each mirror pair, or where edges may
// be twisted, one of each class under flips of vertices.
type Enumeration struct {
	Graph     *search.Graph
	Faces     search.FaceRange
	Part      search.Part
	Options   Options
	Resources *search.Resources

	// Shape narrows a single number of faces. The cover prunes by it, and all engines test what they find.
	// No degree may be below the least for its cycles.
	Shape topology.Shape
	// Distinct lets a list leave out embeddings that are isomorphic to one in it.
	Distinct bool
	// Example, if set, looks for one embedding in the range with all engines. It is called only
	// for a list that may take long.
	Example func(context.Context) (e search.Embedding, found bool)
	// Account, if set, lets the task go on where it was stopped. The visitor of a list must then never
	// say stop, and may get an embedding again.
	Account *Account
	budget  int64 // as in a [Task]; tests stop the engines by it
}

// Account is how far an enumeration has come, as plain data. In the zero value it has not begun.
type Account struct {
	bookmarks search.Bookmarks
	classes   classTable
	// Each runner counts for itself, by the number of faces, just what lies before its position.
	counts [runners][]big.Int
	winner atomic.Int32 // the runner that has got to its end
}

// List visits the embeddings, if the range is a single number of faces. Workers call
// visit concurrently. If there is only one worker, it is the calling goroutine.
func (e Enumeration) List(ctx context.Context, visit search.Visitor) search.Outcome {
	t := newTask(e, listing, visit)
	if e.Distinct && t.suitsCover() {
		t.aim = classifying
	}
	return t.perform(ctx)
}

// Count calls add, on the calling goroutine, with the number of embeddings for each number of faces.
func (e Enumeration) Count(ctx context.Context, add func(faces int, count *big.Int)) search.Outcome {
	t := newTask(e, counting, nil)
	outcome := t.perform(ctx)
	if outcome == search.Exhausted {
		counts := t.account.counts[t.account.winner.Load()]
		for i := range counts {
			add(e.Faces.Least+i, &counts[i])
		}
	}
	return outcome
}

// aim is what an enumeration is for.
type aim uint8

const (
	listing     aim = iota // every embedding
	classifying            // at least one of each isomorphism class
	counting
)

// task is an enumeration as each engine would carry it out.
type task struct {
	Enumeration
	aim       aim
	visit     search.Visitor // unless it is counting
	insertion insertion.Solver
	account   *Account
	keep      func(search.Embedding) bool // tests the shape; nil if there is none
	tests     atomic.Int64                // how often it has been called for the embeddings of a runner
}

func newTask(e Enumeration, aim aim, visit search.Visitor) *task {
	t := &task{Enumeration: e, aim: aim, visit: visit, account: e.Account, keep: e.Shape.Test(e.Graph)}
	if t.account == nil {
		t.account = new(Account)
	}
	return t
}

// The runners.
const (
	nobody int32 = iota
	sweeper
	inserter
	coverer
	runners
)

// add counts embeddings for a runner.
func (t *task) add(runner int32, faces int, count *big.Int) {
	counts := &t.account.counts[runner]
	if *counts == nil {
		*counts = make([]big.Int, t.Faces.Most-t.Faces.Least+1)
	}
	sum := &(*counts)[faces-t.Faces.Least]
	sum.Add(sum, count)
}

// visiting has a runner visit the embeddings that are kept, or count them.
func (t *task) visiting(runner int32, visit search.Visitor, enumerate func(search.Visitor) search.Outcome) search.Outcome {
	var visited []atomic.Int64
	if t.aim == counting {
		visited = make([]atomic.Int64, t.Faces.Most-t.Faces.Least+1)
		visit = func(e search.Embedding) bool {
			faces := t.Faces.Least
			if faces < t.Faces.Most {
				faces = e.CountFaces(make([]bool, len(e.Next)))
			}
			visited[faces-t.Faces.Least].Add(1)
			return true
		}
	}
	outcome := enumerate(t.ifKept(visit))
	for i := range visited {
		t.add(runner, t.Faces.Least+i, big.NewInt(visited[i].Load()))
	}
	return t.conclude(runner, outcome)
}

func (t *task) conclude(runner int32, outcome search.Outcome) search.Outcome {
	if outcome == search.Exhausted {
		t.account.winner.CompareAndSwap(nobody, runner)
	}
	return outcome
}

// perform does the task, unless that has been done.
func (t *task) perform(ctx context.Context) (outcome search.Outcome) {
	a, hasReturned := t.account, false
	defer func() {
		if a.winner.Load() != nobody {
			a.bookmarks, a.classes = search.Bookmarks{}, classTable{}
		} else if !hasReturned { // After a panic the counts need not fit the positions.
			*a = Account{}
		}
	}()
	switch {
	case a.winner.Load() != nobody:
		return search.Exhausted
	case ctx.Err() != nil:
		outcome = search.Stopped
	default:
		outcome = t.assign(ctx)
	}
	hasReturned = true
	return outcome
}

// assign has the best engine do the task, or another if that declines.
func (t *task) assign(ctx context.Context) search.Outcome {
	if t.keep != nil && !t.Shape.Affords(t.Graph, t.Faces.Least) {
		return t.conclude(inserter, search.Exhausted)
	}
	if t.Graph.MaxDegree() < 3 {
		return t.visiting(inserter, t.visit, t.ofCycle)
	}
	byInsertion := func(meter *search.Meter) search.Outcome { return t.byInsertion(meter, t.visit) }
	if t.Part != search.Whole {
		t.insertion.Options = insertion.Defaults
		return t.alone(ctx, inPart(t.Graph, byInsertion, t.bySweep))
	}
	t.insertion.Options = t.Options.Insertion
	first, second := byInsertion, t.bySweep
	switch method := t.Options.Method; {
	case method == Sweep:
		first, second = second, first
	case method == Cover && t.suitsCover():
		return newRace(t).run(ctx)
	case method != Insertion && t.choiceBits() > smallBits:
		quick, work := t.isQuick(ctx)
		if !quick {
			return newRace(t).run(ctx)
		}
		if work > trialFromSample && t.suitsCover() {
			if outcome := newRace(t).trial(ctx, work); outcome != search.Declined {
				return outcome
			}
		}
	}
	if outcome := t.alone(ctx, first); outcome != search.Declined {
		return outcome
	}
	return t.alone(ctx, second)
}

// choiceBits returns a number of bits that holds the number of rotation systems. Where each embedding is
// to be tested, the signs count too.
func (t *task) choiceBits() int {
	if t.Faces.Kind == search.Handles || t.keep == nil {
		return t.Graph.RotationBits()
	}
	return t.Graph.RotationBits() + t.Graph.NumEdges() - t.Graph.NumVertices() + 1
}

// ofCycle does the task for a cycle, which has two faces, or one if it is twisted.
func (t *task) ofCycle(visit search.Visitor) search.Outcome {
	kind := t.Faces.Kind
	for faces := max(t.Faces.Least, 1); faces <= min(t.Faces.Most, 2) && t.Part.Index == 0; faces++ {
		e := kind.NewEmbedding(t.Graph)
		if faces == 1 {
			e.Twisted[0] = true
		}
		if (faces == 1 || kind != search.Crosscaps) && !visit(e) {
			return search.Stopped
		}
	}
	return search.Exhausted
}

func (t *task) suitsCover() bool {
	return t.Faces.Least == t.Faces.Most && (t.Graph.MinDegree() >= 3 || t.keep != nil)
}

func (t *task) keeps(e search.Embedding) bool { return t.keep == nil || t.keep(e) }

// testWork returns the cost of testing one embedding for the shape.
func (t *task) testWork() int {
	if t.Shape.Symmetry > 0 {
		return symmetryDartCost * len(t.Graph.Tail)
	}
	return testDartCost * len(t.Graph.Tail)
}

// ifKept returns a visitor that passes on only the embeddings that are kept.
func (t *task) ifKept(visit search.Visitor) search.Visitor {
	if t.keep == nil {
		return visit
	}
	return func(e search.Embedding) bool {
		t.tests.Add(1)
		return !t.keep(e) || visit(e)
	}
}

// run is a search that has the meter to itself.
type run func(*search.Meter) search.Outcome

func (t *task) alone(ctx context.Context, engine run) search.Outcome {
	return alone(ctx, Task{Resources: t.Resources, Bookmarks: &t.account.bookmarks, Budget: t.budget}, engine)
}

func alone(ctx context.Context, t Task, engine run) (outcome search.Outcome) {
	scheduler := search.Scheduler{Bookmarks: t.Bookmarks, Budget: t.Budget}
	scheduler.Run(ctx, t.Resources, t.Job, []search.Engine{{Run: func(_ *search.Job, meter *search.Meter) { outcome = engine(meter) }}})
	return outcome
}

func (t *task) byInsertion(meter *search.Meter, visit search.Visitor) search.Outcome {
	solver := insertion.Solver{Options: t.insertion.Options} // The task's own may be on a sample.
	return t.visiting(inserter, visit, func(visit search.Visitor) search.Outcome {
		return solver.Enumerate(t.Graph, t.Faces, t.Part, meter, visit)
	})
}

func (t *task) bySweep(meter *search.Meter) search.Outcome {
	exact := sweep.Prepare(t.Graph, t.Faces, t.Part, meter)
	if exact == nil {
		return meter.Unfinished()
	}
	defer exact.Close()
	return t.byExact(exact, t.visit)
}

func (t *task) byExact(exact *sweep.Exact, visit search.Visitor) search.Outcome {
	if t.aim != counting || t.keep != nil {
		return t.visiting(sweeper, visit, exact.Enumerate)
	}
	return t.conclude(sweeper, exact.Count(func(faces int, count *big.Int) { t.add(sweeper, faces, count) }))
}

// sample reports whether insertion should do the task: it got through a sample of its
// search before the meter stopped it, or, where that is enough, found embeddings in plenty.
func (t *task) sample(meter *search.Meter, plentyIsEnough bool) bool {
	var found int64
	outcome := t.insertion.Sample(t.Graph, t.Faces, meter, func(e search.Embedding) bool {
		if t.keep != nil && meter.Spend(t.testWork()) && !t.keep(e) {
			return true
		}
		found++
		return !plentyIsEnough || found < plentyEmbeddings || meter.Spent() > found*plentyWork
	})
	return outcome != search.Declined && !meter.Stopped()
}

// isQuick reports whether insertion would be done about when the sweep is set up, and the
// work of its sample.
func (t *task) isQuick(ctx context.Context) (quick bool, work int64) {
	scheduler := search.Scheduler{Budget: quickSample}
	scheduler.Run(ctx, t.Resources, nil, []search.Engine{
		{Run: func(_ *search.Job, meter *search.Meter) {
			quick, work = t.sample(meter, t.aim == listing), meter.Spent()
		}},
	})
	return quick, work
}

// inPart chooses by the graph alone, as all parts must divide the search alike.
func inPart(g *search.Graph, byInsertion, bySweep run) run {
	return func(meter *search.Meter) search.Outcome {
		const smallVertices = 12
		suitsSweep := false
		if g.NumVertices() > smallVertices {
			meter.Rebuild(func() { suitsSweep = sweep.Suits(g, meter) })
		}
		switch {
		case meter.Stopped():
			return search.Stopped
		case suitsSweep:
			return bySweep(meter)
		}
		return byInsertion(meter)
	}
}

// SearchPart looks in one part of the embeddings for one that meets the job's easiest
// target, and offers it. The job's limit on the faces then holds for that part alone.
func SearchPart(ctx context.Context, t Task, part search.Part) search.Outcome {
	job := t.Job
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
		return meter.Unfinished()
	}
	if outcome := alone(ctx, t, inPart(job.Graph, byInsertion, bySweep)); !job.Done() {
		return outcome
	}
	return search.Exhausted
}
