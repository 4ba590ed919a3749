package sweep

import (
	"github.com/graph-genus/genus/internal/search"
)

var FirstBeam, Growth = 32, 3
var Debug func(string, ...any)

// Run is the engine: beams of growing width, in alternating directions, until one
// drops nothing.
func Run(job *search.Job, meter *search.Meter) {
	if s := newSetup(job.Graph, search.Whole, meter); s != nil {
		defer s.close()
		s.narrow(job)
	}
}

// RunPart is [Run] on one part of the embeddings, to which alone the job's lower
// bound then applies. It reports whether it took the graph.
func RunPart(job *search.Job, part search.Part, meter *search.Meter) bool {
	s := newSetup(job.Graph, part, meter)
	if s != nil {
		defer s.close()
		s.narrow(job)
	}
	return s != nil
}

func (s *setup) narrow(job *search.Job) {
	g, meter := s.graph, s.meter
	var p *pass
	next := make([]int32, len(g.Tail))
	p = newPass(meter, findBest, func() int { return g.FacesAt(job.Goal()) }, func(l *level) bool {
		job.Offer(p.bestEmbedding(l, next))
		return !job.Done()
	})
	p.restrict(s)
	for beam, direction := FirstBeam, 0; !job.Done(); beam *= Growth {
		c := s.courses[direction]
		if p.beam = beam; !p.beamFits(c) {
			p.beam = unlimited
		}
		start := meter.Spent()
		if !p.run(c) {
			return
		}
		// An embedding that meets the target was either found, and the target has
		// moved past it, or runs through a dropped state and is bounded by its rank.
		job.RaiseLower(min(job.Goal()+1, g.GenusWith(int(max(p.dropped.rank, 0)/c.one))))
		if Debug != nil {
			Debug("beam %d peak %d work %.1f total %.1f [%d,%d] W %.2f drop %.2f target %d cost %.3g wide %d pr %d\n", beam, p.peak, float64(meter.Spent()-start)/1e6, float64(meter.Spent())/1e6, job.Lower(), job.Upper(), s.weights.Faces(), float64(p.dropped.rank)/float64(c.one), p.target(), s.order.cost, s.order.widest, s.priceRounds)
		}
		if job.Done() {
			return
		}
		// A part is defined by the forward course.
		if s.part == search.Whole {
			direction = 1 - direction
			p.teachLosses(s.courses[direction])
		}
		if !s.improve((meter.Spent() - start) * int64(Growth*SetupPct) / 100) {
			return
		}
	}
}

// beamFits reports whether the levels have room for the beam, which may hold twice
// its width before it is cut.
func (p *pass) beamFits(c *course) bool {
	shape := newLayout(0, p.payloadWords(c.steps[len(c.steps)-1].codeEnd))
	widest := 0
	for i := range c.steps {
		widest = max(widest, c.steps[i].slotsOut)
	}
	shape.words += (widest + 7) / 8
	return 2*int64(p.beam)*shape.stateBytes() <= p.levelBytes() && p.beam < unlimited/Growth
}

// bestEmbedding reads the history of the one state in the last level.
func (p *pass) bestEmbedding(l *level, next []int32) []int32 {
	history := (&queue{level: l}).take()[l.payloadAt:]
	p.apply(next, func(i int) uint64 {
		s := &p.steps[i]
		return history[min(s.codeAt/64, len(history)-1)] >> (s.codeAt % 64)
	})
	return next
}

// teachLosses tells the opposite course what the finished beam has proved.
//
// In an embedding that meets the target, the closed faces and shares up to a cut,
// with the weight beyond it, come to at most top. The shares from both sides make up
// every face across the cut, so the other side's bound exceeds the number of faces by
// at least total − top.
func (p *pass) teachLosses(opposite *course) {
	for i, top := range p.top[:len(p.top)-1] {
		if top == noBound { // the pass ran out of states before
			top = p.dropped.bound
		}
		facing := len(p.top) - 2 - i
		opposite.loss[facing] = max(opposite.loss[facing], p.total-top)
	}
}
