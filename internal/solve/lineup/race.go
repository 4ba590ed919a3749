package lineup

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/graph-genus/genus/internal/engine/cover"
	"github.com/graph-genus/genus/internal/engine/insertion"
	"github.com/graph-genus/genus/internal/engine/sweep"
	"github.com/graph-genus/genus/internal/partial"
	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/symmetry"
	"github.com/graph-genus/genus/internal/topology"
)

// race lets the engines take turns on a task. The sweep prepares while insertion searches a
// sample, and the first to be ready goes through the embeddings one by one. Meanwhile the cover
// goes through them class by class. Whichever gets to its end ends the race.
//
// In a list, the classes come with all their images, and so the two ways cannot go on together.
// The engine that goes one by one closes the table of classes, and leaves out those in it. But where it
// has to sift the embeddings for a shape, it too goes by classes, until it has found many.
type race struct {
	*task
	chain   *symmetry.Chain
	classes *classes
	meter   func() *search.Meter // for work outside the turns
	goesOn  func() bool          // until the caller's context ends
	call    func(func())         // runs a function where the task's visitor may be called
	stop    func()
	isTrial bool

	leader     atomic.Int32 // the runner that goes one by one
	shared     atomic.Int64 // the embeddings that it has given to the table of classes
	isCutShort atomic.Bool  // within a class, which the leader may not notice

	mu      sync.Mutex
	held    []func() bool // the visits of a trial
	outcome search.Outcome
	isOver  bool
}

func newRace(t *task) *race {
	return &race{task: t, outcome: search.Stopped, call: func(f func()) { f() }}
}

func (r *race) run(ctx context.Context) search.Outcome {
	r.goesOn, r.meter = func() bool { return ctx.Err() == nil }, func() *search.Meter { return search.NewMeter(ctx, r.Resources) }
	r.classes = newClasses(ctx, r.Resources, r.Graph, &r.account.classes)
	defer r.classes.release()
	turns, stop := context.WithCancel(ctx)
	defer stop()
	r.stop = stop
	if (r.hasCover() || r.aim == listing && r.Example != nil) && !r.prepare(ctx) {
		return search.Stopped
	}
	scheduler := search.Scheduler{Bookmarks: &r.account.bookmarks, Budget: r.budget}
	isStopped := false
	takeTurns := func() { isStopped = scheduler.Run(turns, r.Resources, nil, r.engines()) }
	if r.aim == counting || !r.Resources.IsSerial() {
		takeTurns()
	} else {
		search.Serve(r.stop, func(call func(func())) {
			r.call = call
			takeTurns()
		})
	}
	switch {
	case r.isCutShort.Load():
		return search.Stopped
	case r.isOpen() && !isStopped:
		return search.Declined
	}
	return r.outcome
}

// trial gives the cover a moment alone on a task that insertion would do quickly, if the group
// is large or there is a shape. It holds back its visits and counts, and declines the task unless it gets to the end.
func (r *race) trial(ctx context.Context, sampleWork int64) search.Outcome {
	r.goesOn, r.stop, r.isTrial = func() bool { return ctx.Err() == nil }, func() {}, true
	own := r.task
	r.task = &task{Enumeration: own.Enumeration, aim: own.aim, visit: own.visit, account: new(Account), keep: own.keep}
	r.classes = newClasses(ctx, r.Resources, r.Graph, &r.account.classes)
	defer r.classes.release()
	scheduler := search.Scheduler{Budget: trialWork}
	if r.isOnlyStrong() {
		scheduler.Budget = min(trialWork, shapeTrialFactor*sampleWork)
	}
	scheduler.Run(ctx, r.Resources, nil, []search.Engine{{Run: func(job *search.Job, meter *search.Meter) {
		r.chain = symmetry.NewChain(r.Graph, r.Options.GroupWork, meter)
		if r.chain.IsWhole && (r.hasLargeGroup() || r.keep != nil) {
			r.classes.reserve()
			r.runCover(job, meter)
		}
	}}})
	if r.outcome != search.Exhausted {
		return search.Declined
	}
	own.account.counts[coverer] = r.account.counts[coverer]
	return own.conclude(coverer, search.OutcomeOf(!slices.ContainsFunc(r.held, func(visits func() bool) bool { return !visits() })))
}

// hasCover reports whether the cover takes part. A stop could leave it within the images of a class.
func (r *race) hasCover() bool { return r.suitsCover() && (r.Account == nil || r.aim != listing) }

// isOnlyStrong reports a shape that prunes less than the others.
func (r *race) isOnlyStrong() bool { return r.Shape == topology.Shape{Cycles: topology.Strong} }

func (r *race) hasLargeGroup() bool { return r.chain.Order.Cmp(big.NewInt(largeGroup)) >= 0 }

func (r *race) engines() []search.Engine {
	engines := []search.Engine{
		{Name: "sweep", Run: r.runSweep, Priority: r.priority(sweeper, atFirst(search.Good))},
		{Name: "insertion", Run: r.runInsertion, Priority: r.priority(inserter, sampling)},
	}
	if !r.hasCover() {
		return engines
	}
	if r.Options.Method == Cover { // The others begin only if it gives up.
		engines[0].After, engines[1].After = math.MaxInt64, math.MaxInt64
	}
	return slices.Insert(engines, 0, search.Engine{Name: "cover", Run: r.runCover, Priority: r.priority(coverer, atFirst(search.Slim))})
}

// prepare finds the automorphisms and begins a list with the class of an example. It reports
// whether the search may go on.
func (r *race) prepare(ctx context.Context) bool {
	meter := search.NewMeter(ctx, r.Resources)
	r.chain = symmetry.NewChain(r.Graph, r.Options.GroupWork, meter)
	meter.Close()
	r.classes.reserve()
	isSymmetric := len(r.chain.Generators) > 0
	if r.aim == classifying && !isSymmetric && r.Account == nil {
		r.aim = listing
	}
	if r.aim == counting || r.Example == nil || !isSymmetric || !r.goesByClasses() {
		return r.goesOn() // or else the group may be cut short
	}
	example, found := r.Example(ctx)
	meter = search.NewMeter(ctx, r.Resources)
	defer meter.Close()
	if found {
		r.takeClass(example, meter)
	}
	return r.isOpen() && r.goesOn()
}

// goesByClasses reports whether classes can stand for their embeddings. Under a mere subgroup,
// some images of a class would be missing.
func (r *race) goesByClasses() bool { return r.aim == classifying || r.chain.IsWhole }

func (r *race) priority(runner int32, atFirst search.Priority) search.Priority {
	return func(reported search.Prospects, work int64) int64 {
		switch leader := r.leader.Load(); {
		case leader == runner:
			// Its meter does not count the tests of the shape.
			tests := r.tests.Load() * int64(r.testWork())
			return max(loserPriority, search.FullPriority*(work+1)/(work+1+tests))
		case leader == nobody || runner == coverer && (r.aim != listing || r.sharesClasses() && r.shared.Load() < mostShared):
			return atFirst(reported, work)
		}
		return loserPriority
	}
}

// lead reports whether the runner is the first to be ready.
func (r *race) lead(runner int32) bool {
	return r.isOpen() && (r.leader.CompareAndSwap(nobody, runner) || r.leader.Load() == runner)
}

func (r *race) isOpen() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return !r.isOver
}

// finish ends the race, unless it is over.
func (r *race) finish(outcome search.Outcome) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !r.isOver {
		r.isOver, r.outcome = true, outcome
		r.stop()
	}
}

func (r *race) runSweep(_ *search.Job, meter *search.Meter) {
	exact := sweep.Prepare(r.Graph, r.Faces, r.Part, meter)
	if exact == nil {
		// Without the sweep there is no need to wait for the sample.
		if _, fits := insertion.Bytes(r.Graph); fits && !meter.Stopped() {
			r.oneByOne(sweeper, func(visit search.Visitor) search.Outcome { return r.byInsertion(meter, visit) })
		}
		return
	}
	defer exact.Close()
	r.oneByOne(sweeper, func(visit search.Visitor) search.Outcome { return r.byExact(exact, visit) })
}

func (r *race) runInsertion(_ *search.Job, meter *search.Meter) {
	type sampled struct{ isGood bool }
	if at := search.Keep[sampled](meter); at.isGood || r.sample(meter, r.aim != counting) {
		at.isGood = true
		r.oneByOne(inserter, func(visit search.Visitor) search.Outcome { return r.byInsertion(meter, visit) })
	}
}

// oneByOne has the runner do the whole task, unless another leads.
func (r *race) oneByOne(runner int32, enumerate func(search.Visitor) search.Outcome) {
	if !r.lead(runner) {
		return
	}
	outcome := search.Stopped
	switch {
	case r.sharesClasses():
		outcome = enumerate(r.share)
	case r.aim == listing:
		r.call(func() { outcome = enumerate(r.classes.skipping(r.visit)) })
	case r.aim == classifying:
		outcome = enumerate(r.visitClass)
	default:
		outcome = enumerate(r.visit)
	}
	if outcome == search.Declined {
		r.leader.Store(nobody)
		return
	}
	r.finish(outcome)
}

// sharesClasses reports whether the leader of a list leaves the cover in the race.
func (r *race) sharesClasses() bool {
	return r.aim == listing && r.keep != nil && r.hasCover() && r.chain.IsWhole
}

// share deals with the class of an embedding that the leader has found, or with the embedding alone once the
// table is closed.
func (r *race) share(e search.Embedding) bool {
	if r.shared.Add(1) < mostShared {
		meter := r.meter()
		defer meter.Close()
		if r.takeClass(e, meter) {
			return true
		}
		if !r.classes.isClosed() || meter.Stopped() {
			return false
		}
	}
	return r.isOpen() && r.classes.skipping(func(e search.Embedding) bool { return r.deliver(func() bool { return r.visit(e) }) })(e)
}

func (r *race) runCover(_ *search.Job, meter *search.Meter) {
	lister := cover.NewLister(r.Graph, r.Faces, r.Shape, meter)
	if lister == nil {
		return
	}
	switch {
	case r.Shape.Symmetry > 0:
		meter.Report(search.BestHope)
	case r.hasLargeGroup() || lister.IsTight() && partial.Large(r.Graph) || r.keep != nil && !r.isOnlyStrong():
		meter.Report(search.Good)
	case r.isOnlyStrong():
		meter.Report(search.Fair)
	case len(r.chain.Generators) == 0 && !lister.IsTight():
		meter.Report(search.Remote)
	}
	outcome := search.Stopped
	if r.goesByClasses() {
		outcome = search.Declined
		if r.Shape.Symmetry > 0 {
			outcome = lister.Symmetric(r.chain, r.takeClass)
		}
		if outcome == search.Declined {
			outcome = lister.Classes(r.chain.Generators, r.takeClass)
		}
	}
	// Without the whole group, or once the table is full, the rest must come one by one.
	if outcome == search.Stopped && !meter.Stopped() && r.needsCover() && !r.isTrial {
		outcome = lister.All(r.ifKept(r.classes.skipping(r.takeOne)))
	}
	// A count that is whole has left no position, so it must stand even if the race has just been stopped.
	if outcome != search.Declined && r.needsCover() || outcome == search.Exhausted && (r.aim == counting || r.sharesClasses()) {
		r.finish(r.conclude(coverer, outcome))
	}
}

// needsCover reports whether the race is open, and is not for a list that another has taken over.
func (r *race) needsCover() bool {
	leader := r.leader.Load()
	return r.isOpen() && (r.aim != listing || leader == nobody || leader == coverer)
}

// takeClass deals with the class of e, unless that has been done, and reports whether the
// search for classes may go on.
func (r *race) takeClass(e search.Embedding, meter *search.Meter) bool {
	if !r.keeps(e) {
		return true
	}
	meter.Spend(canonicalDartCost * len(e.Next))
	if r.aim == classifying {
		return r.visitClass(e)
	}
	form := r.classes.formOf(e)
	if r.classes.has(form) {
		return true
	}
	// The table must have no class that a stop has left undone, so the images come first.
	images := r.chain.Images(e, meter)
	if images == nil {
		return false
	}
	if entry := r.classes.add(form, e); entry != added {
		return entry == present
	}
	if r.aim == counting {
		r.count(images.Count())
		return true
	}
	// No work is counted, as no engine could list faster.
	return r.deliver(func() bool { return images.Each(r.visit, r.goesOn) })
}

// visitClass visits e, unless the table has its class.
func (r *race) visitClass(e search.Embedding) bool {
	return r.classes.add(r.classes.formOf(e), e) == present || r.deliver(func() bool { return r.visit(e) })
}

// takeOne deals with an embedding that the cover has found without symmetry.
func (r *race) takeOne(e search.Embedding) bool {
	if r.aim == counting {
		r.count(big.NewInt(1))
		return true
	}
	return r.lead(coverer) && r.deliver(func() bool { return r.visit(e) })
}

func (r *race) count(embeddings *big.Int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.add(coverer, r.Faces.Least, embeddings)
}

// deliver runs visits where they may run, and ends the race if they say stop.
func (r *race) deliver(visits func() bool) (goOn bool) {
	if r.isTrial {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.held = append(r.held, visits)
		return true
	}
	r.call(func() { goOn = visits() })
	if !goOn {
		r.isCutShort.Store(true)
		r.finish(search.Stopped)
	}
	return goOn
}
