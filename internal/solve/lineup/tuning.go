package lineup

import (
	"github.com/graph-genus/genus/internal/engine/insertion"
	"github.com/graph-genus/genus/internal/search"
)

// Brinkmann's bounds.
const (
	// walkSteps caps their time on a large block. If that leaves an edge fewer than
	// leastEdgeSteps, they would say nothing and are skipped.
	walkSteps      = 4 << 20
	leastEdgeSteps = 16
	// On smaller blocks the search is done sooner than the bounds.
	walksFromVertices = 10
)

// When the engines join in, in work done by the others.
const (
	// With fewer edges beyond a spanning tree, insertion is likely to finish before the
	// sweep could, and gets the long head start.
	fewChords      = 22
	longHeadStart  = 8_000_000
	shortHeadStart = 600_000
	// The others follow the sweep in the order of their set-up's cost.
	coverDelay     = 1_500_000
	symmetricDelay = 6_000_000
	packingDelay   = 8_000_000
	weightedDelay  = 30_000_000
	flipsDelay     = 50_000_000 // the others decide most dense graphs by then
	// When cover is forced, its exact search needs the heuristics sooner.
	forcedPackingDelay   = 1_000_000
	forcedSymmetricDelay = 2_000_000
)

// Large graphs.
const (
	// Below largeVertices the sweep often proves the genus, and the engines for large graphs
	// would only hold it up. Above an average degree of sparseDegree their regions are too wide.
	largeVertices = 150
	sparseDegree  = 8
	// largeHeadStart spares a graph that they decide at once the set-up of the other engines.
	largeHeadStart = 20_000_000
	// largeDivisor lowers the priority of cover, which seldom wins there.
	largeDivisor = 8
	// meshDartWork is about what the exact cover needs for each dart of a regular mesh.
	meshDartWork = 2000
	// The search of a small minor gets this fraction of the memory.
	minorMemoryDivisor = 4
)

func lowered(reported search.Prospects, work int64) int64 {
	return max(atFirst(search.Slim)(reported, work)/largeDivisor, 1)
}

// meshBurst is the priority of the exact cover on a large graph. It embeds a regular mesh sooner
// than regions do, but either at once or not at all.
func meshBurst(g *search.Graph) func(search.Prospects, int64) int64 {
	return func(reported search.Prospects, work int64) int64 {
		if work < meshDartWork*int64(len(g.Tail)) {
			return priorities[search.OnlyHope]
		}
		return lowered(reported, work)
	}
}

// The writer of proofs starts again once the genus is known, so until then it gets only
// a little of a long search.
const (
	proverDelay    = 200_000_000
	proverPriority = search.FullPriority / 5
)

// priorities never reach 0, since an engine may misjudge its prospects.
var priorities = [...]int64{
	search.Remote:   search.FullPriority / 50,
	search.Slim:     search.FullPriority / 10,
	search.Fair:     search.FullPriority / 3,
	search.Even:     search.FullPriority / 2,
	search.Good:     search.FullPriority,
	search.BestHope: 4 * search.FullPriority,
	search.OnlyHope: 12 * search.FullPriority,
}

// atFirst follows an engine's prospects, and assumes the given ones until it reports.
func atFirst(assumed search.Prospects) func(search.Prospects, int64) int64 {
	return func(reported search.Prospects, _ int64) int64 {
		if reported == search.Unreported {
			return priorities[assumed]
		}
		return priorities[reported]
	}
}

// fading is insertion's priority. What that has not decided soon, another engine nearly
// always decides sooner.
func fading(_ search.Prospects, work int64) int64 {
	const halvedAfter = 100_000
	return max(priorities[search.Remote], search.FullPriority*halvedAfter/(halvedAfter+work))
}

// The choice of engine for an enumeration.
const (
	// Up to smallBits of rotation systems, insertion is done before the sweep is set up.
	smallBits = 14
	// Up to smallVertices, a search in parts is for insertion.
	smallVertices = 12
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
	chainWork  = 200_000_000 // for finding the automorphisms
	largeGroup = 100         // an order from which the cover is likely to win by its symmetry
	// After a quick sample of more than trialFromSample, insertion would take a millisecond or
	// more. The cover then first gets trialWork.
	trialFromSample, trialWork = 30_000, 10_000_000
	// The table of classes gets this fraction of the free memory.
	classMemoryDivisor = 8
	classBytes         = 100 // for an entry, beside its canonical form
	canonicalDartCost  = 60
)
