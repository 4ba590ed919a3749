// Package lineup is the one place that decides which engines run and how turns are
// dealt. Every choice in it gives the same answers, at different speeds.
package lineup

import (
	"context"
	"slices"

	"github.com/graph-genus/genus/internal/bound"
	"github.com/graph-genus/genus/internal/engine/insertion"
	"github.com/graph-genus/genus/internal/engine/kgraph"
	"github.com/graph-genus/genus/internal/engine/minor"
	"github.com/graph-genus/genus/internal/planarity"
	"github.com/graph-genus/genus/internal/search"
)

// Method is the name under which users know an engine, or several that work together.
type Method string

// The methods. One that declines a graph or a task leaves it to the others.
const (
	Auto      Method = "auto"
	Insertion Method = "insertion"
	Sweep     Method = "sweep"
	Cover     Method = "cover"
)

// Options are the caller's say in the line-up.
type Options struct {
	Method    Method
	SkipWalks bool // do without Brinkmann's two bounds
	Insertion insertion.Options
	LargeFrom int   // the number of vertices from which a block is large
	GroupWork int64 // the most that an enumeration spends on finding automorphisms
	// Without has the names of engines that are left out, to test or measure the others.
	Without []string
}

// Defaults leave every choice to the line-up. Below 150 vertices the sweep often proves the genus,
// and the engines for large graphs would only hold it up.
var Defaults = Options{Method: Auto, Insertion: insertion.Defaults, LargeFrom: 150, GroupWork: 200_000_000}

func (o *Options) allows(engine string) bool { return !slices.Contains(o.Without, engine) }

// IsLarge reports whether a block is worth the engines for large graphs.
func (o *Options) IsLarge(g *search.Graph) bool {
	return o.Method == Auto && g.NumVertices() >= o.LargeFrom
}

// SeeksCore reports whether a block's search is likely to take far longer than its reduction to the
// non-planar core.
func (o *Options) SeeksCore(g *search.Graph) bool {
	return o.IsLarge(g) || o.Method == Auto && !hasFewChords(g)
}

// hasFewChords reports whether insertion is likely to finish before the sweep could.
func hasFewChords(g *search.Graph) bool { return g.NumEdges()-g.NumVertices() < 22 }

// isTiny reports whether insertion is likely to finish first however many chords there are. The cover
// is quicker to refute a triangulation.
func isTiny(job *search.Job) bool {
	return job.Graph.NumVertices() <= 10 && 3*job.MostFaces() < len(job.Graph.Tail)
}

// Lineup narrows one job after another in the same buffers.
type Lineup struct {
	// OnTurn, if set, is told of each change of turn.
	OnTurn func(engine string, done float64)
	// Walks is a buffer that others may use between jobs.
	Walks bound.Walks

	small     SmallEmbedding
	planarity planarity.Tester
	insertion insertion.Solver
	scheduler search.Scheduler
	table     []engine
	team      []search.Engine
	task      Task
}

// New returns a line-up.
func New() *Lineup {
	l := new(Lineup)
	l.table = l.engines()
	return l
}

// Bound gives a job the bounds that take no search, until it is done.
func (l *Lineup) Bound(ctx context.Context, job *search.Job, o *Options) {
	// Brinkmann's bounds get a limited number of steps, and say nothing with too few for an edge.
	// On a very small block the search is done sooner.
	const walkSteps, leastEdgeSteps, walksFromVertices = 4 << 20, 16, 10
	g := job.Graph
	job.LimitFaces(bound.Euler(g), search.Euler)
	if o.IsLarge(g) && ctx.Err() != nil { // the planarity test cannot be stopped
		return
	}
	planeFaces := job.Surface.Faces(0)
	if o.Method == Auto && job.MostFaces() == planeFaces && !job.Done() {
		if embedding, isPlanar := l.planarity.Embed(g); isPlanar {
			job.Offer(embedding)
		} else {
			job.LimitFaces(planeFaces-1, search.NonPlanar)
		}
	}
	steps := walkSteps / g.NumEdges()
	if !o.SkipWalks && g.NumVertices() >= walksFromVertices && steps >= leastEdgeSteps && !job.Done() {
		l.Walks.Measure(ctx, g, steps)
		job.LimitFaces(min(l.Walks.ByDart(), l.Walks.ByAngle()), search.ShortestWalks)
	}
}

// Task is one stretch of search on a job.
type Task struct {
	Job       *search.Job
	Options   *Options
	Resources *search.Resources
	Bookmarks *search.Bookmarks
	Budget    int64 // the work at which to stop, that in the bookmarks included, or 0

	// Prover, if set, gets some turns, so that a search that is stopped early leaves a proof of the
	// bound that it has reached.
	Prover *Prover
	// Patient is the context for steps that a stop would make start again. It outlasts a pause.
	Patient context.Context
}

// Prover is a writer of proofs. Each of its functions is called from another engine's goroutine.
type Prover struct {
	Run func(*search.Meter) // its own search
	// RunCases is a second one, for a job that is done.
	RunCases func(*search.Meter)
	// Sequence and Minor receive what the engines for large graphs have found.
	Sequence func(kgraph.Sequence, *search.Meter) (isProved bool)
	Minor    func(m *minor.Minor, genus int, meter *search.Meter)
}

// Search lets the engines take turns until the job is done, the context ends, or they
// have spent the budget. It reports false if all of them gave up before.
func (l *Lineup) Search(ctx context.Context, t Task) bool {
	l.task, l.insertion.Options = t, t.Options.Insertion
	defer func() { l.task = Task{} }()
	// A forced engine may decline the graph. Auto's exact cover never does.
	for _, method := range [...]Method{t.Options.Method, Auto} {
		if l.pickTeam(method); len(l.team) > 0 && l.run(ctx, t, t.Job, l.team) {
			return true
		}
	}
	return false
}

// RunProver lets the prover work alone, and reports whether the budget or the context has stopped it.
func (l *Lineup) RunProver(ctx context.Context, t Task) (stopped bool) {
	return l.run(ctx, t, nil, []search.Engine{
		{Name: prover, Run: func(_ *search.Job, m *search.Meter) { t.Prover.Run(m) }},
		{Name: "cases", Run: func(_ *search.Job, m *search.Meter) { t.Prover.RunCases(m) }, Priority: atFirst(search.Remote), After: 20_000_000},
	})
}

func (l *Lineup) run(ctx context.Context, t Task, job *search.Job, team []search.Engine) (stopped bool) {
	l.scheduler.Budget, l.scheduler.Bookmarks, l.scheduler.Patient, l.scheduler.OnTurn = t.Budget, t.Bookmarks, t.Patient, l.OnTurn
	return l.scheduler.Run(ctx, t.Resources, job, team)
}
