package sweep

import "math"

// forecast tells from the last probe in each direction what work further ones will take.
type forecast [2]struct {
	loss float64 // that the probe allowed, in faces
	work float64 // or 0 before the first probe
	rate float64 // how fast the logarithm of the work rose with the loss
	// isTelling is set once the rate has been measured, on more than the fixed costs.
	isTelling bool
}

// newForecast begins a little below the losses that each side is known to have.
func newForecast(plans [2]*plan) (f forecast) {
	for direction := range f {
		opposite := plans[1-direction]
		known := float64(opposite.loss[opposite.middle]) / float64(opposite.one)
		f[direction].loss, f[direction].rate = max(known-runUp, 0), usualRate
	}
	return f
}

func (f *forecast) isTelling() bool { return f[0].isTelling && f[1].isTelling }

// next chooses the losses for two probes of about the same work, and estimates the work of the
// final ones. Once those are near, they come next.
func (f *forecast) next(slack float64) (losses [2]float64, finalWork float64) {
	rate, done := (f[0].rate+f[1].rate)/2, f[0].loss+f[1].loss
	step, gap := math.Log(probeGrowth)/rate, max(slack-done, 0)
	if f[0].work == 0 {
		return [2]float64{f[0].loss + step, f[1].loss + step}, math.Inf(1)
	}
	// The rate falls with about the root of the loss. This is the one halfway to the end.
	rate *= math.Sqrt(done / (done + gap/2))
	var final [2]float64
	for direction, own := range f {
		catchUp := math.Log(f[1-direction].work/own.work) / rate / 2
		losses[direction] = own.loss
		if catchUp > -step/2 { // A shorter step would say little about the rate.
			losses[direction] += step + min(catchUp, step)
		}
		// The side whose work has risen faster gets less of the gap, but that measure is rough.
		part := (0.5 + f[1-direction].rate/(f[0].rate+f[1].rate)) / 2
		if more := min(part*gap+catchUp, gap); more > 0 {
			final[direction], finalWork = more, max(finalWork, own.work*math.Exp(rate*more))
		}
	}
	if f.isTelling() && finalWork < lastGrowth*math.Sqrt(f[0].work*f[1].work) {
		losses = [2]float64{f[0].loss + final[0], f[1].loss + final[1]}
	}
	return losses, finalWork
}

func (f *forecast) note(direction int, loss, work float64) {
	last := &f[direction]
	if last.work > 0 {
		last.rate = max(math.Log(work/last.work)/(loss-last.loss), leastRate)
		last.isTelling = work > tellingWork
	}
	last.loss, last.work = loss, work
}
