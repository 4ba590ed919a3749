package lineup

import (
	"context"

	"github.com/graph-genus/genus/internal/engine/cover"
	"github.com/graph-genus/genus/internal/engine/kgraph"
	"github.com/graph-genus/genus/internal/engine/minor"
	"github.com/graph-genus/genus/internal/engine/packing"
	"github.com/graph-genus/genus/internal/engine/region"
	"github.com/graph-genus/genus/internal/engine/sweep"
	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/preprocess"
)

// IsLarge reports whether a block is worth the engines for large graphs.
func (o *Options) IsLarge(g *search.Graph) bool {
	return o.Method == Auto && g.NumVertices() >= o.LargeFrom
}

// SeeksCore reports whether a block's search is likely to take far longer than its reduction to the
// non-planar core.
func (o *Options) SeeksCore(g *search.Graph) bool {
	return o.IsLarge(g) || o.Method == Auto && g.NumEdges()-g.NumVertices() >= fewChords
}

// largeTeam puts the engines for large sparse graphs before the others, which may still win
// if the graph has narrow cuts or is near Euler's bound.
func largeTeam(ctx context.Context, g *search.Graph, prover *Prover) []search.Engine {
	packKGraphs := func(job *search.Job, meter *search.Meter) {
		kgraph.Run(job, meter, prover.Sequence)
	}
	solve := func(m *minor.Minor, q search.Question, budget int64, meter *search.Meter) int {
		return boundMinor(ctx, m, q, budget, meter)
	}
	contract := func(job *search.Job, meter *search.Meter) {
		minor.Run(job, meter, solve, prover.Minor)
	}
	return []search.Engine{
		{Name: string(regions), Run: region.Run, Priority: atFirst(search.BestHope)},
		{Name: string(minors), Run: packKGraphs, Priority: atFirst(search.Good)},
		{Name: string(minors), Run: contract, Priority: atFirst(search.Good)},
		{Name: string(Cover), Run: cover.Run, Priority: meshBurst(g)},
		{Name: string(Sweep), Run: sweep.Run, Priority: atFirst(search.Good), After: largeHeadStart},
		{Name: string(Cover), Run: packing.Run, Priority: lowered, After: largeHeadStart},
		{Name: string(Cover), Run: cover.RunSymmetric, Priority: lowered, After: largeHeadStart + symmetricDelay},
	}
}

// boundMinor is a [minor.Solver]. It has the engines for small graphs search each block, with
// the cores and the memory that the meter may use, and charges the meter afterwards.
func boundMinor(ctx context.Context, m *minor.Minor, q search.Question, budget int64, meter *search.Meter) (genus int) {
	memory := max(meter.Available()/minorMemoryDivisor, search.SmallBytes)
	meter.Claim(memory)
	resources, options := search.NewResources(meter.Workers(), memory), Defaults
	options.LargeFrom = len(m.Origin) + 1
	l, work := New(), int64(0)
	blocks, _ := new(preprocess.Decomposition).Split(len(m.Origin), m.Tail) // a minor is a valid graph
	if q.Kind == search.Crosscaps && len(blocks) > 1 {
		q.Kind = search.AnyKind // it adds up over blocks, and is no larger
	}
	for i, block := range blocks {
		left := search.Question{Limit: q.Limit - genus, Kind: q.Kind}
		if i == len(blocks)-1 {
			left.Enough = q.Enough - genus
		}
		job := search.NewJob(search.NewGraph(block.Vertices, block.Tail), left)
		l.Bound(ctx, job, &options)
		if !job.Done() && work < budget {
			l.Search(ctx, resources, job, &options, budget-work)
			work += l.scheduler.Work()
		}
		genus += job.Findings().Lower()
	}
	meter.Release(memory)
	meter.SpendLong(work)
	return genus
}
