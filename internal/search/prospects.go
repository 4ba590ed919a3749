package search

// Prospects is an engine's own estimate of its chance to be the one that ends the job.
type Prospects uint8

// The prospects, from worst to best after the first.
const (
	Unreported Prospects = iota
	Remote               // another engine will almost surely win
	Slim                 // it can only improve the bounds
	Fair
	Even
	Good     // it expects to win
	BestHope // all engines have stalled, and it has the best means to go on
	OnlyHope // that has been so for long, or a proof whose end is in sight
)

// ByLastGain returns the prospects of a local search that has done so much work in all, and
// so much when it last moved a bound.
func ByLastGain(lastGain, spent int64) Prospects {
	switch {
	case spent <= stalledFactor*lastGain:
		return Good
	case spent <= stalledFactor*stalledFactor*lastGain:
		return Fair
	}
	return Slim
}
