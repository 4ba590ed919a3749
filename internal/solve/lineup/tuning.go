package lineup

import (
	"github.com/graph-genus/genus/internal/engine/insertion"
	"github.com/graph-genus/genus/internal/search"
)

// The choice of engine for an enumeration.
const (
	// Up to smallBits of rotation systems, insertion is done before the sweep is set up.
	smallBits = 14
	// quickSample is the work on a sample before the sweep is even started.
	quickSample = 5_000_000
	// samplePriority lets the sweep prepare for about an eighth of what insertion would take.
	samplePriority = 8 * search.FullPriority / insertion.SampleStride
	// loserPriority starves an engine that has lost the race.
	loserPriority = 1
	// If a sample finds plentyEmbeddings at no more than plentyWork each, to list them
	// costs more than to find them.
	plentyEmbeddings, plentyWork = 32, 4000
)

// sampling is the priority of insertion's sample. It fades, as another engine nearly always wins
// where the sample alone takes seconds.
func sampling(_ search.Prospects, work int64) int64 {
	const halvedAfter = 100_000_000
	return max(priorities[search.Remote], samplePriority*halvedAfter/(halvedAfter+work))
}

// Enumeration by isomorphism classes.
const (
	largeGroup = 100 // an order from which the cover is likely to win by its symmetry
	// After a quick sample of more than trialFromSample, insertion would take a millisecond or
	// more. The cover then first gets trialWork.
	trialFromSample, trialWork = 30_000, 10_000_000
	// For strong embeddings it gets at most so many times the work of the sample, which is a fifth of insertion's.
	shapeTrialFactor  = insertion.SampleStride / 5
	canonicalDartCost = 60
	testDartCost      = 15   // to test an embedding for a shape
	symmetryDartCost  = 200  // if that has a symmetry
	mostShared        = 1000 // embeddings of a shape, after which one by one is quicker than by classes
)
