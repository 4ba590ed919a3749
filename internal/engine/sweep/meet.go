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

// meet lowers the bars by pairs of probes, for as long as goOn says so after each. It must say stop
// once they leave nothing out. Unless that comes in sight, meet gives up after a part of the work
// so far. A second worker runs one probe of each pair with the partner, as two passes side by side
// are faster than two workers on each.
//
// It may change the setup's order, folds and weights. It then begins again with new bars.
func (p *pass) meet(partner *pass, goOn func(bars) bool) {
	s := p.setup
	if !s.price(toMiddle, s.priceRounds[toEnd]) {
		return
	}
	passes, f, before := [2]*pass{p, partner}, newForecast(s.plans), s.meter.Spent()
	p.makeRoomForPartner()
	total, one := s.plans[0].total, float64(s.plans[0].one)
	for reached := (bars{total + 1, total + 1}); ; {
		losses, finalWork := f.next(float64(total)/one - float64(p.target()))
		allowed := (before + before/probeDivisor - s.meter.Spent()) / 2
		if finalWork < patience*float64(s.meter.Spent()) {
			// The setup deserves its part of so much work, while it costs little to begin again.
			work := int64(finalWork / setupDivisor)
			if f.isTelling() && work > 2*max(s.longestImprovement, int64(f[0].work+f[1].work)) {
				if s.improve(work) && s.learnLosses(p.target) {
					p.meet(partner, goOn)
				}
				return
			}
			allowed = max(allowed, int64(surprise*finalWork))
			if len(s.annealer.automorphisms) == 0 { // Others gain more from symmetry.
				s.meter.Report(search.OnlyHope)
			}
		}
		var gaveUp atomic.Bool
		s.meter.Each(2, s.meter.Workers(), func(direction, worker int, meter *search.Meter) {
			bar, start := total-int32(math.Ceil(losses[direction]*one)), meter.Spent()
			if losses[direction] == f[direction].loss || gaveUp.Load() {
				return
			}
			passes[worker].meter = meter
			defer passes[worker].makeRoomForPartner()
			if !passes[worker].probe(s.plans[direction], bar, start+allowed) {
				gaveUp.Store(true)
				return
			}
			reached[direction] = min(reached[direction], bar)
			f.note(direction, losses[direction], float64(meter.Spent()-start))
		})
		if gaveUp.Load() || s.meter.Stopped() || !goOn(reached) {
			return
		}
	}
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
