package sweep

import (
	"math"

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
	return max(p.target()-1, int((b[0]-1+b[1]-1-p.plan.total)/p.plan.one))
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

// meet lowers the bars probe by probe, for as long as goOn says so after each. Unless the end
// comes in sight, it gives up after a part of the work so far. Each probe allows more loss than
// the last in its direction, and goOn must say stop once the bars leave nothing out.
func (p *pass) meet(goOn func(bars) bool) {
	if !p.setup.price(toMiddle, p.setup.priceRounds[toEnd]) {
		return
	}
	plans, before, f := p.setup.plans, p.meter.Spent(), newForecast(p.setup.plans)
	total, one := plans[0].total, float64(plans[0].one)
	for reached := (bars{total + 1, total + 1}); ; {
		start, lastWork := p.meter.Spent(), before+before/probeDivisor
		direction, loss, finalWork := f.next(float64(total)/one - float64(p.target()))
		if finalWork < patience*float64(start) {
			lastWork = max(lastWork, start+int64(surprise*finalWork))
		}
		bar := total - int32(math.Ceil(loss*one))
		if !p.probe(plans[direction], bar, lastWork) {
			return
		}
		reached[direction] = min(reached[direction], bar)
		if !goOn(reached) {
			return
		}
		f.note(direction, loss, float64(p.meter.Spent()-start))
	}
}
