// Package kgraph bounds the genus of a large sparse graph from below, by packing it with
// K-graphs: small subgraphs that are not planar once their surroundings are contracted to a
// vertex. The term is Glover and Huneke's for the least such subgraphs. docs/methods/large.md explains
// the method.
//
// The proof rests on sequence.go alone. The other files search for a good layout.
package kgraph

import (
	"math"

	"github.com/graph-genus/genus/internal/search"
)

// Run raises the job's lower bound until the job is done or the meter says stop. It hands
// keep the proof of each bound that it reaches. The bound rises only if keep agrees.
func Run(job *search.Job, meter *search.Meter, solve Solver, keep func(Sequence) bool) {
	g := job.Graph
	// The lemma adds up Euler genera, but not crosscap numbers, which are no smaller.
	e := engine{layout: newLayout(g, busiest(g)), solve: solve, kind: min(job.Surface.Kind, search.AnyKind)}
	proved, lastGain := 0, patienceVertexCost*int64(g.NumVertices())
	if at := search.Recall[position](meter); at != nil {
		e.rounds, e.seeksClusters, proved, lastGain = at.rounds, at.seeksClusters, at.proved, at.lastGain
		for _, q := range at.kGraphs {
			e.layout.add(q)
		}
	}
	defer func() {
		search.Leave(meter, &position{e.layout.kGraphsAmong(e.layout.everyVertex()), e.rounds, proved, lastGain, e.seeksClusters})
	}()
	for !job.Done() && !meter.Stopped() {
		e.round(meter)
		if e.layout.worth > proved {
			sequence := e.layout.sequence()
			meter.Spend(20 * len(g.Tail))
			if keep(sequence) {
				proved, lastGain = e.layout.worth, max(lastGain, meter.Spent())
				job.LimitFaces(job.Surface.Faces(sequence.Genus()), search.KGraphs)
			}
		}
		if spent := meter.Spent(); e.rounds >= clustersFromRound && spent > meter.Grain(clustersFromWork) && droughtDivisor*(spent-lastGain) > spent {
			e.seeksClusters = true
		}
		prospects := search.ByLastGain(lastGain, meter.Spent())
		if prospects < search.Good && proved < job.Findings().Lower()/2 {
			prospects = search.Remote
		}
		meter.Report(prospects)
	}
}

// position is where [Run] has stopped.
type position struct {
	kGraphs        []*kGraph
	rounds, proved int
	lastGain       int64
	seeksClusters  bool
}

// busiest returns a vertex of the highest degree. It makes a good base and a bulky K-graph.
func busiest(g *search.Graph) (best int32) {
	for v := range int32(g.NumVertices()) {
		if g.Degree(v) > g.Degree(best) {
			best = v
		}
	}
	return best
}

type engine struct {
	layout  *layout
	solve   Solver // for clusters, or nil
	kind    search.Kind
	workers []*worker
	rounds  int

	seeksClusters bool
}

// district is a component of what is left outside the base. With the base as one vertex it
// is a small graph of its own, in which moves are cheap and concern no other district.
type district struct {
	vertices []int32
	kGraphs  []*kGraph
	improved *layout
}

// round improves districts round some random vertices, on all cores.
func (e *engine) round(meter *search.Meter) {
	p, workers := e.layout, meter.Workers()
	for len(e.workers) < workers {
		rng := meter.Rand(1, uint64(len(e.workers)))
		e.workers = append(e.workers, &worker{finder: finder{rng: rng}, kind: e.kind, number: make([]int32, len(p.owner))})
	}
	chooser, part := e.workers[0], len(p.owner)/roundFraction+1
	size := min(chooser.sizeBetween(leastDistrict, largestDistrict, districtSkew), max(part/workers, leastDistrict))
	var chosen []int32
	for len(chosen) < part {
		vertices, _ := chooser.around(p, chooser.finder.rng.Int32N(int32(len(p.owner))), size, math.MaxInt)
		chosen = append(chosen, vertices...)
	}
	p.grow(chosen)
	districts := p.districts()
	meter.Spend(20 * len(p.graph.Tail))

	e.rounds++
	movesPerVertex := min(float64(e.rounds)*moreMovesEachRound, mostMoves)
	meter.Each(len(districts), workers, func(i, worker int, meter *search.Meter) {
		if e.seeksClusters {
			e.workers[worker].solve = e.solve
		}
		e.workers[worker].improve(p, &districts[i], size, movesPerVertex, meter)
	})
	for _, d := range districts {
		if d.improved != nil {
			p.replace(d.kGraphs, d.improved.kGraphsAmong(d.improved.everyVertex()), d.vertices)
		}
	}
}

func (p *layout) everyVertex() []int32 { return search.NewPartition(len(p.owner)) }

func (p *layout) kGraphsAmong(vertices []int32) (kGraphs []*kGraph) {
	for _, v := range vertices {
		if q := p.owner[v]; q != nil && q.vertices[0] == v {
			kGraphs = append(kGraphs, q)
		}
	}
	return kGraphs
}

func (p *layout) districts() (districts []district) {
	isListed := make([]bool, len(p.owner))
	var vertices []int32
	list := func(v int32) {
		if !isListed[v] && p.standing[v] != joined {
			isListed[v], vertices = true, append(vertices, v)
		}
	}
	for start := range int32(len(isListed)) {
		list(start)
		for i := 0; i < len(vertices); i++ { //nolint:intrange // the list grows
			for _, d := range p.graph.Darts(vertices[i]) {
				list(p.graph.Head(d))
			}
			if q := p.owner[vertices[i]]; q != nil {
				for _, member := range q.vertices {
					list(member)
				}
			}
		}
		if len(vertices) > 0 {
			districts, vertices = append(districts, district{vertices: vertices, kGraphs: p.kGraphsAmong(vertices)}), nil
		}
	}
	return districts
}

// improve makes moves in the district, with windows of up to the given size.
func (w *worker) improve(p *layout, d *district, size int, movesPerVertex float64, meter *search.Meter) {
	w.finder.meter = meter
	minor := new(search.Graph)
	kGraphs := w.contract(p, d.vertices, minor, d.kGraphs)
	if !meter.Spend(35*len(minor.Tail)) || w.finder.tester.IsPlanar(minor) {
		return
	}
	d.improved = newLayout(minor, 0)
	for _, q := range kGraphs {
		d.improved.add(q)
	}
	// A district that surrounds the root is the whole graph, in which moves are slow.
	for moves := movesPerVertex * float64(min(len(d.vertices), crowdedFactor*size)); moves > 0 && !meter.Stopped(); moves-- {
		if centre := 1 + w.finder.rng.Int32N(int32(len(d.vertices))); w.solve != nil && w.finder.rng.IntN(clusterOneIn) == 0 {
			w.gather(d.improved, centre)
		} else {
			w.move(d.improved, centre, w.sizeBetween(leastWindow, size, windowSkew))
		}
	}
}
