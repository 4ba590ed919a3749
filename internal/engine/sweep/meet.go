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
// gives up once the meter is past lastWork, and reports whether it got to its end.
func (p *pass) probe(along *plan, bar int32, lastWork int64) bool {
	p.beam, p.bar, p.lastWork = unlimited, bar, lastWork
	defer func() { p.bar, p.lastWork = 0, math.MaxInt64 }()
	return p.run(along)
}

// isWorthMeeting reports whether the beam that has just finished leaves hope for a meeting.
func (p *pass) isWorthMeeting() bool {
	return p.setup.part == search.Whole && p.meter.Spent() > meetFromWork && p.gap() < meetGap
}

// meeting is a series of probes with one order, folds and weights.
type meeting struct {
	passes   [2]*pass // by worker
	forecast forecast
	reached  bars
}

// meet lowers the bars by pairs of probes, for as long as goOn says so after each. It must say stop
// once they leave nothing out. Unless that comes in sight, meet gives up after a part of the work
// so far.
//
// It may change the setup's order, folds and weights. It then begins again with new bars.
func (p *pass) meet(partner *pass, goOn func(bars) bool) {
	s := p.setup
	if !s.price(toMiddle, s.priceRounds[toEnd]) {
		return
	}
	p.makeRoomForPartner()
	total, before := s.plans[0].total, s.meter.Spent()
	m := meeting{passes: [2]*pass{p, partner}, forecast: newForecast(s.plans), reached: bars{total + 1, total + 1}}
	for {
		losses, finalWork := m.forecast.next(float64(total)/float64(s.plans[0].one) - float64(p.target()))
		allowed := (before + before/probeDivisor - s.meter.Spent()) / 2
		if finalWork < patience*float64(s.meter.Spent()) {
			if work := int64(finalWork / setupDivisor); m.isWorthRestarting(work) {
				if s.improve(work) && s.learnLosses(p.target) {
					p.meet(partner, goOn)
				}
				return
			}
			allowed = max(allowed, int64(surprise*finalWork))
			s.reportEndInSight()
		}
		if !m.probeBothWays(losses, allowed) || !goOn(m.reached) {
			return
		}
	}
}

// isWorthRestarting reports whether so much work on the setup is far more than it has had, and
// than the probes that would be lost.
func (m *meeting) isWorthRestarting(work int64) bool {
	f := &m.forecast
	return f.isTelling() && work > 2*max(m.passes[0].setup.longestImprovement, int64(f[0].work+f[1].work))
}

// probeBothWays reports whether each probe got to its end within the allowed work. A second worker
// runs one of them, as two passes side by side are faster than two workers on each.
func (m *meeting) probeBothWays(losses [2]float64, allowed int64) bool {
	s := m.passes[0].setup
	var gaveUp atomic.Bool
	s.meter.Each(2, s.meter.Workers(), func(direction, worker int, meter *search.Meter) {
		if losses[direction] == m.forecast[direction].loss || gaveUp.Load() {
			return
		}
		p, along, start := m.passes[worker], s.plans[direction], meter.Spent()
		bar := along.total - int32(math.Ceil(losses[direction]*float64(along.one)))
		p.meter = meter
		defer p.makeRoomForPartner()
		if !p.probe(along, bar, start+allowed) {
			gaveUp.Store(true)
			return
		}
		m.reached[direction] = min(m.reached[direction], bar)
		m.forecast.note(direction, losses[direction], float64(meter.Spent()-start))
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
