// Package lineup is the one place that decides which engines run and how turns are
// dealt. Every choice in it gives the same answers, at different speeds.
package lineup

import (
	"context"
	"slices"

	"github.com/graph-genus/genus/internal/bound"
	"github.com/graph-genus/genus/internal/engine/cover"
	"github.com/graph-genus/genus/internal/engine/flip"
	"github.com/graph-genus/genus/internal/engine/insertion"
	"github.com/graph-genus/genus/internal/engine/packing"
	"github.com/graph-genus/genus/internal/engine/planarity"
	"github.com/graph-genus/genus/internal/engine/sweep"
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

// The names under which the other engines report. They cannot be forced.
const (
	flips   Method = "flips"
	regions Method = "regions"
	minors  Method = "minors"
)

// Options are the caller's say in the line-up.
type Options struct {
	Method    Method
	SkipWalks bool // do without Brinkmann's two bounds
	Insertion insertion.Options
	LargeFrom int   // the number of vertices from which a block is large
	GroupWork int64 // the most that an enumeration spends on finding automorphisms
}

// Defaults leave every choice to the line-up.
var Defaults = Options{Method: Auto, Insertion: insertion.Defaults, LargeFrom: largeVertices, GroupWork: chainWork}

// Lineup narrows one job after another in the same buffers.
type Lineup struct {
	// OnTurn, if set, is told of each change of turn.
	OnTurn func(engine string)
	// Walks is a buffer that others may use between jobs.
	Walks bound.Walks

	planarity planarity.Tester
	insertion insertion.Solver
	scheduler search.Scheduler

	fewChords, manyChords []search.Engine // the teams for Auto
	forced                map[Method][]search.Engine
}

// New returns a line-up with its teams.
func New() *Lineup {
	l := new(Lineup)
	// Insertion goes first because it has next to no set-up.
	auto := func(headStart int64) []search.Engine {
		return []search.Engine{
			{Name: string(Insertion), Run: l.insertion.Run, Priority: fading},
			{Name: string(Sweep), Run: sweep.Run, Priority: atFirst(search.Good), After: headStart},
			{Name: string(Cover), Run: cover.Run, Priority: atFirst(search.Slim), After: headStart + coverDelay},
			{Name: string(Cover), Run: cover.RunSymmetric, Priority: atFirst(search.Slim), After: headStart + symmetricDelay},
			{Name: string(Cover), Run: packing.Run, Priority: atFirst(search.Slim), After: headStart + packingDelay},
			{Name: string(Cover), Run: cover.RunWeighted, Priority: atFirst(search.Good), After: headStart + weightedDelay},
			{Name: string(flips), Run: flip.Run, Priority: atFirst(search.Even), After: headStart + flipsDelay},
		}
	}
	l.fewChords, l.manyChords = auto(longHeadStart), auto(shortHeadStart)
	l.forced = map[Method][]search.Engine{
		Insertion: {{Name: string(Insertion), Run: l.insertion.Run}},
		Sweep:     {{Name: string(Sweep), Run: sweep.Run}},
		Cover: {
			{Name: string(Cover), Run: cover.Run, Priority: atFirst(search.Good)},
			{Name: string(Cover), Run: packing.Run, Priority: atFirst(search.Good), After: forcedPackingDelay},
			{Name: string(Cover), Run: cover.RunSymmetric, Priority: atFirst(search.Good), After: forcedSymmetricDelay},
			{Name: string(Cover), Run: cover.RunWeighted, Priority: atFirst(search.Good), After: weightedDelay},
		},
	}
	return l
}

func (l *Lineup) team(ctx context.Context, method Method, g *search.Graph, o *Options, prover *Prover) []search.Engine {
	switch {
	case method != Auto:
		return l.forced[method]
	case o.IsLarge(g) && len(g.Tail) <= sparseDegree*g.NumVertices():
		return largeTeam(ctx, g, prover)
	case g.NumEdges()-g.NumVertices() < fewChords:
		return l.fewChords
	}
	return l.manyChords
}

// Bound gives a new job the bounds that take no search, until it is done.
func (l *Lineup) Bound(ctx context.Context, job *search.Job, o *Options) {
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

// Search lets the engines take turns until the job is done, the context ends, or they
// have spent the budget, unless that is 0. It reports false if all of them gave up before.
func (l *Lineup) Search(ctx context.Context, r *search.Resources, job *search.Job, o *Options, budget int64) bool {
	return l.SearchWithProver(ctx, r, job, o, budget, &noProver)
}

// SearchWithProver is [Lineup.Search] with some turns for a writer of proofs, so that a
// search that is stopped early leaves a proof of the bound that it has reached.
func (l *Lineup) SearchWithProver(ctx context.Context, r *search.Resources, job *search.Job, o *Options, budget int64, prover *Prover) bool {
	l.insertion.Options, l.scheduler.Budget, l.scheduler.OnTurn = o.Insertion, budget, l.OnTurn
	// A forced engine may decline the graph. Auto's exact cover never does.
	for _, method := range [...]Method{o.Method, Auto} {
		team := l.team(ctx, method, job.Graph, o, prover)
		if prover.Run != nil {
			team = append(slices.Clip(team), prover.engine())
		}
		if l.scheduler.Run(ctx, r, job, team) {
			return true
		}
	}
	return false
}
