package sweep

import (
	"github.com/graph-genus/genus/internal/search"
)

const (
	firstBeam  = 32
	beamGrowth = 3
)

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
	for beam, direction := firstBeam, 0; !job.Done(); beam = min(beam, unlimited/beamGrowth) * beamGrowth {
		meter.SetShare(s.prospects())
		c := s.courses[direction]
		if p.beam = beam; !p.beamFits(c) {
			p.beam = unlimited
		}
		start := meter.Spent()
		if !p.run(c) {
			return
		}
		// An embedding that meets the target was either found, and the target has
		// moved past it, or runs through a dropped state and is held to its bound.
		job.RaiseLower(min(job.Goal()+1, g.GenusWith(int(p.unexplored/c.one))))
		if job.Done() {
			return
		}
		// A part is defined by the forward course.
		if s.part == search.Whole {
			direction = 1 - direction
			p.teachLosses(s.courses[direction])
		}
		// The setup gets as much as the last pass, a third of what the next will take.
		if !s.improve(meter.Spent() - start) {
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
	return 2*int64(p.beam)*shape.stateBytes() <= p.levelBytes() && p.beam < maxShards<<positionBits>>3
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
			top = p.dropped
		}
		facing := len(p.top) - 2 - i
		opposite.loss[facing] = max(opposite.loss[facing], p.total-top)
	}
}

// prospects returns the sweep's share of the turns. Across wide cuts a proof is out of
// reach, and the beams only add to the bounds.
func (s *setup) prospects() int {
	switch {
	case s.order.widest <= 26:
		return search.FullShare
	case s.order.widest <= 40:
		return search.FullShare / 3
	}
	return search.FullShare / 10
}
