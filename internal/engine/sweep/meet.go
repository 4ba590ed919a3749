package sweep

import (
	"math"
	"sync/atomic"

	"github.com/graph-genus/genus/internal/search"
)

// A meeting divides the slack between the two sides of the middle cut. The bounds of both sides
// exceed the faces by the total weight or more, so an embedding that meets the target cannot have
// a low bound on both. One pass in each direction then finds them all. That pays, as the number of
// states grows exponentially with the loss that is allowed.

// bars has a bound at the middle cut for each direction. Every embedding that meets the target
// and reaches one of them has been found by a probe.
//
// The folds of a forward probe put images in the place of embeddings. Then an image of each one
// that was not found is below the forward bar, and like all others it is below the backward one.
type bars [2]int32

// mostFaces returns a limit on the faces of the embeddings that the probes have not found, and so
// on those of all if the target has moved past what they found.
func (b bars) mostFaces(p *pass) int {
	forward := p.setup.plans[0]
	return max(p.target()-1, int((b[0]-1+b[1]-1-forward.total)/forward.one))
}

// probe is an exact pass over the embeddings whose bound at the middle cut is at least bar. It
// gives up after so much work, and reports whether it got to its end.
func (p *pass) probe(along *plan, bar int32, mostWork int64) bool {
	p.beam, p.bar, p.mostWork = unlimited, bar, mostWork
	defer func() { p.bar, p.mostWork = 0, math.MaxInt64 }()
	return p.run(along)
}

// isWorthMeeting reports whether the beam that has just finished leaves hope for a meeting.
func (p *pass) isWorthMeeting() bool {
	return p.setup.part == search.Whole && p.meter.Spent() > p.meter.Grain(meetFromWork) && p.gap() < meetGap
}

// meeting is a series of probes with one order, folds and weights.
type meeting struct {
	owed        int64 // the work for an improvement before them
	lacksLosses bool  // the setup has just changed
	before      int64 // the meter's work when the first probes began, or 0
	forecast    forecast
	reached     bars

	// The pair of probes under way, if allowed is not 0.
	losses  [2]float64
	allowed int64
	perWork float64 // the part of the whole meeting that a unit of work does, if its end is in sight
}

// meet lowers the bars by pairs of probes, for as long as goOn says so after each. It must say stop
// once they leave nothing out. Unless that comes in sight, meet gives up after a part of the work
// so far. If the meter stops it, the next call goes on.
//
// It may change the setup's order, folds and weights. It then begins again with new bars.
func (p *pass) meet(partner *pass, goOn func(bars) bool) {
	s := p.setup
	if s.meeting == nil {
		s.meeting = new(meeting)
	}
	isOver := false
	for !isOver && p.chooseProbes() && s.meeting.probeBothWays([2]*pass{p, partner}) {
		s.meeting.allowed, isOver = 0, !goOn(s.meeting.reached)
	}
	if isOver || !s.meter.Stopped() {
		s.meeting, s.stopped = nil, [2]*passPosition{}
		s.meter.Estimate(0, 0)
	}
}

// chooseProbes sees to it that a pair of probes is under way, and reports whether the meter allowed that.
func (p *pass) chooseProbes() bool {
	s, m := p.setup, p.setup.meeting
	if m.before == 0 {
		if !s.improveAsOwed(&m.owed) || m.lacksLosses && !s.learnLosses(p.target) || !s.price(toMiddle, s.priceRounds[toEnd]) {
			return false
		}
		p.makeRoomForPartner()
		above := s.plans[0].total + 1
		*m = meeting{before: s.meter.Spent(), forecast: newForecast(s.plans), reached: bars{above, above}}
	}
	forward, spent := s.plans[0], s.meter.Spent()
	defer func() { s.meter.Estimate(float64(spent-m.before)*m.perWork, m.perWork) }()
	if m.allowed != 0 {
		return true
	}
	losses, finalWork := m.forecast.next(float64(forward.total)/float64(forward.one) - float64(p.target()))
	m.losses, m.allowed, m.perWork = losses, max((m.before+m.before/probeDivisor-spent)/2, 1), 0
	if finalWork < patience*float64(spent) {
		// Far more work on the setup than it has had, and than the probes that would be lost, is worth a restart.
		f := &m.forecast
		if work := int64(finalWork / setupDivisor); f.isTelling() && work > 2*max(s.longestImprovement, int64(f[0].work+f[1].work)) {
			*m = meeting{owed: work, lacksLosses: true}
			return p.chooseProbes()
		}
		m.allowed = max(m.allowed, int64(surprise*finalWork))
		s.reportEndInSight()
		if f.isTelling() {
			m.perWork = 1 / (float64(spent-m.before) + 2*finalWork)
		}
	}
	return true
}

// probeBothWays reports whether each probe got to its end within the allowed work. A second worker
// runs one of them, as two passes side by side are faster than two workers on each.
func (m *meeting) probeBothWays(byWorker [2]*pass) bool {
	s := byWorker[0].setup
	var gaveUp atomic.Bool
	s.meter.Each(2, s.meter.Workers(), func(direction, worker int, meter *search.Meter) {
		loss := m.losses[direction]
		if loss == m.forecast[direction].loss || gaveUp.Load() {
			return
		}
		p, along := byWorker[worker], s.plans[direction]
		bar := along.total - int32(math.Ceil(loss*float64(along.one)))
		p.meter = meter
		defer p.makeRoomForPartner()
		if !p.probe(along, bar, m.allowed) {
			gaveUp.Store(true)
			return
		}
		m.reached[direction] = min(m.reached[direction], bar)
		m.forecast.note(direction, loss, float64(p.work))
	})
	return !gaveUp.Load() && !s.meter.Stopped()
}

// makeRoomForPartner gives up most of an idle pass's pages, which the meter does not know of.
func (p *pass) makeRoomForPartner() {
	if p.meter.Workers() > 1 {
		p.table.pool.shrink(p.meter.Available() / idlePagesDivisor)
	}
}

// learnLosses runs a narrow beam in each direction, as probes need losses beyond the middle cut.
// It reports whether the meter allowed that.
func (s *setup) learnLosses(target func() int) bool {
	p := newPass(s, findBest, target, ignore)
	p.beam = lossBeam
	for direction, along := range s.plans {
		if !p.run(along) {
			return false
		}
		p.teachLosses(s.plans[1-direction])
	}
	return true
}
