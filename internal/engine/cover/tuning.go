package cover

import "github.com/graph-genus/genus/internal/engine/cover/relax"

// The proof and the seekers alternate in slices of work. A slice grows with the work so
// far: short ones end easy graphs early, and long ones keep the tables in the cache.
const (
	shortestSlice = 100_000
	longestSlice  = 10_000_000
	sliceDivisor  = 8                 // the work so far over a slice
	parallelSlice = longestSlice / 10 // before it the graph may yet be easy, so one worker does all
)

// A stage begins when the work so far has paid for its set-up.
const (
	thoroughAfter     = 1_000_000
	listThoroughAfter = 10_000_000 // a list has the symmetry from the start
	completeAfter     = 50_000_000
	thoroughPairCost  = 50 // by pair of darts: roughly, to find how the group acts on the faces
	doomedDivisor     = 8  // a slice over what a proof gets that the next stage will replace
)

// capacities gives the size of the catalogue by stage. The shortest tier is worth much
// room, because the bound rests on it. Further tiers slow every step.
var capacities = [...]capacity{
	quick:    {first: 1000, all: 300},
	thorough: {first: 30_000, all: 2000},
	complete: {first: 30_000, all: 30_000},
}

// The limits on a catalogue.
const (
	maxFaces         = 1 << 17 // modulo a group, where the slots are few
	bytesPerFace     = 200     // for its darts, slots, tally and images under the group
	listingWork      = 2_000   // on one tier, for each face that there is room for
	overflowFactor   = 2       // a tier is given up when it promises so many times the room
	twinFacesPerDart = 8       // with more shortest faces, hardly an edge is down to one cycle
)

// The work for finding automorphisms. The symmetric search has no other means, so it may
// take more than the proof.
const (
	groupWork          = 50_000_000
	symmetricGroupWork = 500_000_000
)

// The prospects of [Run].
const (
	largeGroup  = 100         // an order at which the symmetry promises a quick proof
	stalled     = 500_000_000 // the work without progress after which a focus is the best hope
	longStalled = 3 * stalled // and with a large group the only one

	wideGap, wideGapPatience = 2, 300_000_000 // in handles or crosscaps, and in work
)

// The seekers get less work the longer the interval stays as it is, since it is then
// likely that only a proof is missing.
const (
	seekerGrace       = 200_000_000
	slowProofFactor   = 10 // on that, without a large group
	mostSeekerDivisor = 12
	easiestOneIn      = 4 // one slice in so many seeks any improvement, and not the best
)

// An embedding that small catalogues have missed for so long has longer faces, so the seekers get more room.
const widerSeekersAfter, widerSeekers = 100_000_000, 4

// The tries of a seeker.
const (
	tryWorkPerDart       = 1000 // the shortest try allows a few descents
	tryWorkPerListedDart = 12
	triesOverSetUp       = 4      // the tries with one solver take so many times the work of its set-up
	setUpsPerSlice       = 2      // a slice grows by so many long set-ups, or the solver would lie unused
	maxUnwound           = 30_000 // darts; to take back more would be too long a pause
	capacitySpread       = 3      // two factors below it scale the catalogue, as no size suits all graphs

	// Where the faces are too many to list, a seeker first places some on demand. Each
	// attempt to list the rest is costly, so it waits until the open darts have fallen.
	placingTries         = 4 // the work for that, in tries
	firstListingThirds   = 2
	laterListingQuarters = 3
)

// The tracer tries the shortest lengths one by one, since most embeddings near the target
// have only those. It tries longer ones in batches, so as not to walk each prefix anew.
const (
	singleLengths = 4
	batchDivisor  = 4 // the first length of a batch over its width
)

// The tracer's choice of a dart.
const (
	borderWindow = 24               // the darts beside the oldest faces that are compared
	scanWindow   = 4 * borderWindow // and those that are, where no face has a border
	tighterEnd   = 3                // how much more the end that lacks fewer angles counts
	denseDegree  = 8                // the mean degree from which vertices are finished one by one
	maxScanned   = 4096             // unless there are more of them, and the scan would dominate
)

// The solver's choice of a dart and a face.
const (
	tierRatio       = 4   // a face counts so many of the next tier, as it leaves more slack below it
	tierPenalty     = 200 // by a dart's best tier: the longer, the less the bound gains from a ban
	seekerPenalty   = 32  // the same for a seeker, which gains more from having few options
	emphasisPenalty = 60  // by missing emphasis, which steers the search into the focus
	rivalsScale     = 64  // a seeker multiplies a face's rivals by this
	rivalsNoise     = 7   // plus a random number below this, so that its tries differ
)

// The shape of the focus. A smaller centre would leave less slack, but the search would
// leave it before its tree is widest.
const (
	centreDivisor = 3    // the vertices over those of a dense centre
	fullUpTo      = 0.3  // so many of the edges, nearest first, have the full emphasis
	noneFrom      = 0.45 // and those after so many have none
	mostQuarters  = 3    // a focus that leaves more of the slack is not worth the lost symmetry
)

// The echoes of a proof.
const (
	echoesAfter    = 20_000_000 // its work, which then has paid for their set-up
	mostEchoes     = 1024       // each slows the steps near the root
	mostEchoPoints = 1 << 20    // the symmetries times the faces
	patchWork      = 2_000_000  // for the symmetries of the first few faces
	hashedPoints   = 32
	hashFactor     = 0x9e3779b97f4a7c15
)

// The hints for a certificate.
const (
	hintedFacesPerDart = 25
	mostHintedPoints   = 1 << 17 // the automorphisms times the vertices
)

// The search for symmetric embeddings of a shape.
const (
	turnsWork         = 2_000_000_000 // for finding the turns
	shortestTurnSpell = 3_000_000     // each later spell on a turn doubles its work
)

// Which graphs [RunWeighted] takes.
const (
	weightedExcess     = 1 // the most by which the mean face may be longer than the girth
	symmetricOrbit     = 3 // the mean size of an orbit of vertices from which it declines
	leastWeightedTiers = 2 // with fewer, the floor would leave the weights no freedom
)

// weightedRooms limit its catalogue, by tier. Without the third its tree is three times as large.
// Further ones matter only on sparse graphs, where they are small.
var weightedRooms = []int{relax.MaxFaces, relax.MaxFaces, relax.MaxFaces, 10_000, 10_000, 10_000}

// Its search and prospects.
const (
	rootSolves = 10
	// A fork gets one more cooling for each factor 4 by which its size exceeds this.
	coolingSize, mostCoolings = 8, 3
	rootSize                  = coolingSize << (2 * mostCoolings)
	attemptSlices             = 25 // before a restart, times a term of Luby's sequence
	weightedPatience          = 2_000_000_000
	// A proof that has come back to a fork with so few waiting beneath ends within a few seconds,
	// or within a minute.
	nearWaiting, farWaiting = 9, 14
	stalledWeighing         = 5 // the factor by which its work may grow until it comes back further
)

// How the symmetric search finds subgroups.
const (
	samplesPerRound = 200 // if so many fail at first, the engine gives up
	maxCandidates   = 128 // more kinds would each get too little work
	samplingDivisor = 10  // all work over that for sampling
	extendOneIn     = 2   // the other samples start from the trivial group
)

// How it deals out work among them.
const (
	firstWork        = 20_000 // a first try pays for a catalogue and a few descents
	firstWorkPerDart = 2000
	firstWorkPerPair = 20
	tryGrowthDivisor = 6           // the work that a kind has had over what its next try adds
	longestTry       = 100_000_000 // so that the other kinds are not kept waiting
	workPerFace      = 1000        // a try lists one face beyond the shortest for so much work

	forgivenFaces      = 2   // a kind that only equals the best embedding is not behind
	nearOrbits         = 2   // one that lacks at most so many orbits of faces gets a seeker
	failurePenalty     = 16  // a failure makes a kind's work count so many times more
	hopelessFailures   = 20  // after so many, no other subgroup of the kind is likely to do better
	impossibleFailures = 100 // what it counts as if no embedding keeps the subgroup
)

// Its prospects fall with the periods that have passed. A period is the patience, plus a
// multiple of the work up to the last success.
const (
	symmetricPatience = 500_000_000
	loosePatience     = 100_000_000 // for a target that is not tight
	patiencePerWork   = 4
	goodPeriods       = 2
	evenPeriods       = 6
	fairPeriods       = 30
)
