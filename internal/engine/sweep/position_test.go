package sweep

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/testgraph"
)

// forSoLong lets a pass work until the budget is spent. Its pages are small, so it can stop at any state.
func forSoLong(t *testing.T, p *pass, budget int64, work func()) {
	lasting, scheduler, resources := p.meter, search.Scheduler{Budget: budget}, search.NewResources(1, plenty)
	resources.Fineness = 10
	scheduler.Run(t.Context(), resources, nil, []search.Engine{{Run: func(_ *search.Job, meter *search.Meter) {
		p.meter = meter
		work()
	}}})
	p.meter = lasting
}

// What a beam has dropped before a stop limits the bound that it proves.
func TestAStoppedBeamRemembersTheBestThatItHasDropped(t *testing.T) {
	rng, stops := testgraph.Rand(40), 0
	for range cases(30) {
		from := testgraph.Regular(rng, 30, 3)
		g := search.NewGraph(from.N, from.Tail)
		s, target := newSetup(g, search.Handles, search.Whole, nil, newMeter(t, 1, plenty)), func() int { return search.Orientable(g).Faces(5) }
		beam, exact := newPass(s, findBest, target, nil), newPass(s, findBest, target, nil)
		beam.beam = 4 << rng.IntN(5)
		var parents *level
		forSoLong(t, beam, 0, func() { parents = firstLevel(beam, s.plans[0]) })
		firstLevel(exact, s.plans[0])
		for at := range s.plans[0].steps {
			all, before := sortedBounds(exact.expand(at, copyOf(parents))), beam.dropped
			var kept *level
			for beam.waiting = []waitingLevel{{at: at, parents: parents}}; kept == nil; stops++ {
				beam.restore(beam.position())
				forSoLong(t, beam, 1+rng.Int64N(2000), func() { kept = beam.expand(at, parents) })
			}
			keptBounds, same := sortedBounds(kept), 0
			for same < len(keptBounds) && keptBounds[same] == all[same] {
				same++
			}
			require.GreaterOrEqual(t, beam.dropped, append(all, before)[same], from)
			require.GreaterOrEqual(t, beam.dropped, before, from)
			parents = kept
		}
		s.close()
	}
	require.Greater(t, stops, 40*cases(30))
}

// The states of a probe with a high bar are too few for one with a lower.
func TestAStoppedProbeServesOnlyItsOwnBar(t *testing.T) {
	from := testgraph.Regular(testgraph.Rand(41), 40, 3)
	g := search.NewGraph(from.N, from.Tail)
	s, faces := newSetup(g, search.Handles, search.Whole, nil, newMeter(t, 1, plenty)), search.Orientable(g).Faces(4)
	defer s.close()
	along := s.plans[0]
	probe := func(loss int32, budget int64) int64 {
		p := newPass(s, findBest, func() int { return faces }, ignore)
		forSoLong(t, p, budget, func() { p.probe(along, along.total-loss*along.one/2, math.MaxInt64) })
		return p.work
	}
	low, high := probe(5, 0), probe(2, 0)
	require.Greater(t, low, high)
	probe(2, high/2)
	require.NotNil(t, s.stopped[0])
	require.Equal(t, low, probe(5, 0))
}

func TestAStoppedImprovementStaysOwedButNotForEver(t *testing.T) {
	from := testgraph.Regular(testgraph.Rand(42), 40, 3)
	s := newSetup(search.NewGraph(from.N, from.Tail), search.Handles, search.Whole, nil, newMeter(t, 1, plenty))
	defer s.close()
	p, stops := &pass{meter: s.meter}, 0
	s.knowsGroup = true // or the search for it would take each budget
	for s.owed = 1 << 24; s.owed > 0; stops++ {
		before := s.owed
		forSoLong(t, p, 1000, func() { s.meter = p.meter; s.improveAsOwed(&s.owed) })
		require.Less(t, s.owed, before)
	}
	s.meter = p.meter
	require.Greater(t, stops, 10)
	require.Zero(t, s.annealer.fruitlessRuns, "no run had its full length")
}
