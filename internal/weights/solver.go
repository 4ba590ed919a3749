package weights

import (
	"context"
	"math"

	"github.com/graph-genus/genus/internal/bound"
	"github.com/graph-genus/genus/internal/search"
)

const (
	scale        = 14000 // the integer weight of a face; leaves room below MaxWeight
	startSoft    = 0.08
	leastSoft    = 0.002
	softDecay    = 0.72
	lightestEdge = 0.002
	fallPerPass  = 0.002 // faster falls make a flood of walks light
	walkSteps    = 1 << 20
)

// Solver improves weights round by round, starting from Brinkmann's: the
// reciprocal of the shortest walk through each edge.
//
// It keeps a pool of light closed walks and gives each the load
// exp((1 − weight)/soft). A pass moves every weight to where the walks through it
// load it to capacity: 2 for an edge, 1 for an angle. As soft shrinks, this tends to
// the optimum of the linear program.
type Solver struct {
	*angles
	weight []float64 // by element: the edges, then the angles
	soft   float64
	finder finder
	pool   pool

	load    []float64 // by walk
	through [][]int32 // by element: the walks that use it
}

// NewSolver returns a solver for a [Feasible] graph with at least one edge.
func NewSolver(g *search.Graph) *Solver {
	s := &Solver{angles: newAngles(g), soft: startSoft}
	s.weight = make([]float64, g.NumEdges()+s.count)
	var walks bound.Walks
	walks.Measure(context.Background(), g, walkSteps/g.NumEdges())
	for e, length := range walks.Length {
		s.weight[e] = 1 / float64(length)
	}
	return s
}

// Improve runs so many rounds, each a search for light walks and some passes. Five
// give good weights and twelve nearly the best. It reports whether the meter let
// it finish.
func (s *Solver) Improve(rounds int, meter *search.Meter) bool {
	for range rounds {
		if !s.collectWalks(meter) {
			return false
		}
		work := s.loadWalks()
		for range 14 + int(0.25/s.soft) {
			s.balance()
			if !meter.Spend(work) {
				return false
			}
		}
		s.soft = max(s.soft*softDecay, leastSoft)
	}
	return true
}

// Weights returns the weights reached, or nil if the meter stops it.
func (s *Solver) Weights(meter *search.Meter) *Weights {
	return New(s.graph,
		func(e int32) int32 { return int32(math.Round(min(s.weight[e], 2) * scale / 2)) },
		func(a, b int32) int32 { return int32(math.Round(min(s.weight[s.angleElement(a, b)], 2) * scale)) },
		meter)
}

func (s *Solver) angleElement(a, b int32) int32 { return int32(s.graph.NumEdges()) + s.between(a, b) }

// loadWalks gives a load to the walks that are light enough to matter, and returns
// the work of a pass over them.
func (s *Solver) loadWalks() (work int) {
	s.through = search.Resized(s.through, len(s.weight))
	for i := range s.through {
		s.through[i] = s.through[i][:0]
	}
	s.load, work = s.load[:0], 3*len(s.weight)
	for _, walk := range s.pool.walks {
		weight := 0.0
		for _, element := range walk {
			weight += s.weight[element]
		}
		if weight > 1.15+3*s.soft {
			continue
		}
		for _, element := range walk {
			s.through[element] = append(s.through[element], int32(len(s.load)))
		}
		s.load = append(s.load, math.Exp(min((1-weight)/s.soft, 200)))
		work += 2 * len(walk)
	}
	return work + 40*s.graph.NumEdges()
}

// balance is one pass.
func (s *Solver) balance() {
	edges, load := s.graph.NumEdges(), s.load
	fall := min(fallPerPass, s.soft/2)
	fallFactor := math.Exp(fall / s.soft)
	for element, walks := range s.through {
		capacity, least := 1.0, 0.0
		if element < edges {
			capacity, least = 2, lightestEdge
		}
		total := 0.0
		for _, walk := range walks {
			total += load[walk]
		}
		old := s.weight[element]
		if total <= capacity && old <= least {
			continue
		}
		weight, factor := old-fall, fallFactor
		if total*fallFactor > capacity {
			factor = capacity / total
			weight = old - s.soft*math.Log(factor)
		}
		if weight < least {
			weight, factor = least, math.Exp((old-least)/s.soft)
		}
		s.weight[element] = weight
		for _, walk := range walks {
			load[walk] *= factor
		}
	}
}
