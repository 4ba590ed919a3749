package sweep

import "math"

// forecast tells from the last probe in each direction what work further ones will take.
type forecast [2]struct {
	loss float64 // that the probe allowed, in faces
	work float64 // or 0 before the first probe
	rate float64 // how fast the logarithm of the work rose with the loss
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

// next chooses a probe in the direction that has been cheaper, and estimates the work that
// either side will take in the end. Once that is near, the probe goes all the way.
func (f *forecast) next(slack float64) (direction int, loss, finalWork float64) {
	if f[1].work < f[0].work {
		direction = 1
	}
	own, other := f[direction], f[1-direction]
	rate := max((own.rate+other.rate)/2, leastRate)
	loss = own.loss + math.Log(probeGrowth)/rate
	if own.work == 0 {
		return direction, loss, math.Inf(1)
	}
	gap := max(slack-own.loss-other.loss, 0)
	// The rate falls with about the root of the loss. This is the one halfway to the end.
	rate *= math.Sqrt((own.loss + other.loss) / (own.loss + other.loss + gap/2))
	even := (gap + math.Log(other.work/own.work)/rate) / 2 // gives both sides the same work
	// To run the other side again costs all of its work, so this one may as well take that on.
	if math.Exp(rate*gap) < 2*math.Exp(rate*min(even, gap)) {
		even = gap
	}
	if rate*even < math.Log(lastGrowth) {
		loss = own.loss + even
	}
	return direction, loss, own.work * math.Exp(rate*even)
}

func (f *forecast) note(direction int, loss, work float64) {
	last := &f[direction]
	if last.work > 0 && loss > last.loss {
		last.rate = math.Log(work/last.work) / (loss - last.loss)
	}
	last.loss, last.work = loss, work
}
