package lineup

import (
	"github.com/graph-genus/genus/internal/engine/climb"
	"github.com/graph-genus/genus/internal/engine/cover"
	"github.com/graph-genus/genus/internal/engine/diagonal"
	"github.com/graph-genus/genus/internal/engine/packing"
	"github.com/graph-genus/genus/internal/engine/region"
	"github.com/graph-genus/genus/internal/engine/subgraph"
	"github.com/graph-genus/genus/internal/engine/sweep"
	"github.com/graph-genus/genus/internal/engine/weighing"
	"github.com/graph-genus/genus/internal/search"
)

// engine is a row of the table: an engine for the minimum, with its seat in each team.
type engine struct {
	name  string
	run   func(*search.Job, *search.Meter)
	takes func(*search.Job) bool // nil if it looks at every job

	usual, large seat
	dense        seat   // if it is not the usual one
	method       Method // that forces it
	forced       seat
}

// seat is an engine's part in a team. With the zero value it has none.
type seat struct {
	after    int64 // the work that the others do before its first turn, in thousands
	priority search.Priority
}

const prover = "prover"

// engines is the table. docs/dev/architecture.md says what each engine buys.
//
// Insertion is first in the usual team because it has next to no set-up, and the others follow in
// the order of its cost. On a large sparse graph, the engines for those come before the others,
// which may still win if it has narrow cuts or is near Euler's bound.
func (l *Lineup) engines() []engine {
	good, slim := atFirst(search.Good), atFirst(search.Slim)
	// The prover starts again once the genus is known, so until then it gets little of a long search.
	proving := seat{200_000, func(search.Prospects, int64) int64 { return search.FullPriority / 5 }}
	return []engine{
		{name: "regions", run: region.Run, large: seat{0, atFirst(search.BestHope)}},
		{name: "k-graphs", run: l.packKGraphs, large: seat{0, good}},
		{name: "minors", run: l.contract, large: seat{0, good}},
		{name: "insertion", run: l.insertion.Run, usual: seat{0, fading}, method: Insertion, forced: seat{0, good}},
		{name: "sweep", run: sweep.Run, usual: seat{0, good}, large: seat{20_000, good}, method: Sweep, forced: seat{0, good}},
		{name: "subgraphs", run: subgraph.Run, takes: subgraph.Takes, usual: seat{1_000, good}, large: seat{20_000, lowered}},
		{name: "cover", run: cover.Run, usual: seat{1_500, slim}, large: seat{0, l.meshBurst}, method: Cover, forced: seat{0, good}},
		{name: "symmetric", run: cover.RunSymmetric, usual: seat{6_000, slim}, large: seat{26_000, lowered}, method: Cover, forced: seat{2_000, good}},
		{name: "packing", run: packing.Run, usual: seat{8_000, slim}, large: seat{20_000, lowered}, method: Cover, forced: seat{1_000, good}},
		{name: "weighted", run: cover.RunWeighted, takes: cover.TakesWeighted, usual: seat{30_000, good}, method: Cover, forced: seat{30_000, good}},
		{name: "diagonals", run: diagonal.Run, takes: diagonal.Takes, usual: seat{100_000, good}, dense: seat{1_000, good}, large: seat{40_000, l.roundHubs}},
		{name: "climbing", run: climb.Run, takes: climb.Takes, usual: seat{150_000, good}, large: seat{100_000, good}},
		{name: "weights", run: weighing.Run, takes: weighing.Takes, usual: seat{100_000, atFirst(search.BestHope)}, large: seat{100_000, good}},
		{name: "orientable", run: l.runOrientable, takes: takesOrientable, usual: seat{100_000, slim}},
		{name: prover, run: l.prove, takes: l.isProving, usual: proving, large: proving, forced: proving},
	}
}

// pickTeam seats the engines that take the task's job.
func (l *Lineup) pickTeam(method Method) {
	const sparseDegree = 8 // above this mean degree, regions are too wide and diagonals are plenty
	o, g := l.task.Options, l.task.Job.Graph
	isDense := len(g.Tail) > sparseDegree*g.NumVertices()
	isLarge, headStart := o.IsLarge(g) && !isDense, int64(600)
	switch {
	case method != Auto || isLarge:
		headStart = 0
	case isTiny(l.task.Job):
		headStart = 30_000
	case hasFewChords(g):
		headStart = 8_000
	}
	l.team = l.team[:0]
	for i := range l.table {
		e := &l.table[i]
		own := e.usual
		switch {
		case method != Auto && e.method != method && e.name != prover:
			continue
		case method != Auto:
			own = e.forced
		case isLarge:
			own = e.large
		case isDense && e.dense.priority != nil:
			own = e.dense
		}
		if own.priority != nil && o.allows(e.name) && (e.takes == nil || e.takes(l.task.Job)) {
			l.team = append(l.team, search.Engine{Name: e.name, Run: e.run, Priority: own.priority, After: 1000 * (headStart + own.after)})
		}
	}
}

func (l *Lineup) isProving(*search.Job) bool { return l.task.Prover != nil }

func (l *Lineup) prove(_ *search.Job, meter *search.Meter) { l.task.Prover.Run(meter) }

// priorities never reach 0, since an engine may misjudge its prospects.
var priorities = [...]int64{
	search.Remote:   search.FullPriority / 50,
	search.Slim:     search.FullPriority / 10,
	search.Fair:     search.FullPriority / 3,
	search.Even:     search.FullPriority / 2,
	search.Good:     search.FullPriority,
	search.BestHope: 4 * search.FullPriority,
	search.OnlyHope: 16 * search.FullPriority,
}

// atFirst follows an engine's prospects, and assumes the given ones until it reports.
func atFirst(assumed search.Prospects) search.Priority {
	return func(reported search.Prospects, _ int64) int64 {
		if reported == search.Unreported {
			return priorities[assumed]
		}
		return priorities[reported]
	}
}

// fading is insertion's priority. What that has not decided soon, another engine nearly
// always decides sooner.
func fading(_ search.Prospects, work int64) int64 {
	const halvedAfter = 100_000
	return max(priorities[search.Remote], search.FullPriority*halvedAfter/(halvedAfter+work))
}

// lowered is the priority of the engines that build faces on a large graph, where they seldom win.
func lowered(reported search.Prospects, work int64) int64 {
	return max(atFirst(search.Slim)(reported, work)/8, 1)
}

// meshBurst is the priority of the exact cover on a large graph. It embeds a mesh whose faces or degrees are
// alike sooner than regions do, but either at once or not at all.
func (l *Lineup) meshBurst(reported search.Prospects, work int64) int64 {
	const workPerDart = 2000
	if g := l.task.Job.Graph; work < workPerDart*int64(len(g.Tail)) && (reported != search.Remote || isNearlyRegular(g)) {
		return priorities[search.OnlyHope]
	}
	return lowered(reported, work)
}

func isNearlyRegular(g *search.Graph) bool { return 4*g.MaxDegree()*g.NumVertices() <= 5*len(g.Tail) }

// roundHubs is the priority of the diagonals on a large graph. Unless a hub is next to much of it, other engines gain sooner.
func (l *Lineup) roundHubs(reported search.Prospects, work int64) int64 {
	if g := l.task.Job.Graph; 4*g.MaxDegree() > g.NumVertices() {
		return 2 * atFirst(search.Even)(reported, work)
	}
	return priorities[search.Remote]
}
