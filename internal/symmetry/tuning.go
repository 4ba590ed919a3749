package symmetry

// maxDarts is the size beyond which no automorphisms are sought. It keeps one pass over
// the graph well under a millisecond.
const maxDarts = 60_000

// maxPathEntries bounds the colourings that are kept, times their vertices, to 4 MiB.
const maxPathEntries = 1 << 19

// maxSubgroupEntries bounds the order of a subgroup times the darts that it moves, so that
// its action on the darts takes about 2 MiB at most.
const maxSubgroupEntries = 1 << 19

// maxTailEntries bounds the elements of a chain that are multiplied out in advance, times
// their darts, so that they stay in the cache.
const maxTailEntries = 1 << 13

// A few random elements generate most groups, and each further one slows every orbit.
const (
	stabiliserSamples = 6 // the random elements that stand for a stabiliser
	passesPerSample   = 2 // through the generators, to get from one to the next
)

// Product replacement mixes well only with a pool of some size, and after a warm-up.
const (
	leastPoolSize = 8
	warmUpSteps   = 20 // for each element of the pool
)

// One random power in so many keeps the full length of a cycle as its order. The others
// take a divisor, because small orders are more often of use.
const fullOrderOneIn = 3

// The costs of the steps, in units of work. Each estimates the step's nanoseconds. To
// multiply two permutations costs one unit for each point.
const (
	refineCost       = 100 // for a round of refinement, beside a unit for each dart
	refineVertexCost = 14
	checkVertexCost  = 60 // to match two colourings and check the result
	checkDartCost    = 3
	orbitCost        = 2 // for each point and generator
	invertCost       = 2 // for each point

	setImagePointCost  = 30 // to map and sort a set, for each of its points
	setImageLookUpCost = 4  // for each known image that it is compared with

	replaceCost      = 20 // for a step of product replacement, beside its two products
	powerCost        = 300
	powerPointCost   = 25
	elementCost      = 150 // to list an element of a subgroup
	elementPointCost = 4
	shapeDartCost    = 4
	onDartsCost      = 5 // for each dart

	extendDartCost = 8 // to extend a symmetry of an embedding by a dart
)
