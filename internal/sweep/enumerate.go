package sweep

import (
	"math"
	"math/big"
	"sync/atomic"

	"github.com/graph-genus/genus/internal/search"
)

const (
	// firstAttemptWork is what an exact pass may take before the setup is improved.
	firstAttemptWork = 300_000
	// firstSliceBytes keeps the first embeddings from waiting for huge levels.
	firstSliceBytes = 32 << 20
	// leavesPerTicket is how many embeddings a worker takes on at a time.
	leavesPerTicket = 64
)

// Count returns the number of embeddings of each genus from minGenus to maxGenus in
// one part, counting one of each mirror pair.
func Count(g *search.Graph, minGenus, maxGenus int, part search.Part, meter *search.Meter) ([]*big.Int, search.Outcome) {
	counts := make([]*big.Int, maxGenus-minGenus+1)
	p := newPass(meter, countAll, func() int { return g.FacesAt(maxGenus) }, func(l *level) bool {
		states := &queue{level: l}
		for chunk := states.take(); chunk != nil; chunk = states.take() {
			for ; len(chunk) > 0; chunk = chunk[l.words:] {
				if i := g.GenusWith(int(record(chunk).faces())) - minGenus; i < len(counts) {
					counts[i].Add(counts[i], bigCount(chunk[l.payloadAt:l.words]))
				}
			}
		}
		return true
	})
	p.maxFaces, p.countWords = int32(g.FacesAt(minGenus)), g.RotationBits()/64+1
	outcome := p.runExactly(g, part, func() {
		for i := range counts {
			counts[i] = new(big.Int)
		}
	})
	return counts, outcome
}

func bigCount(words []uint64) *big.Int {
	count := new(big.Int)
	for i := len(words) - 1; i >= 0; i-- {
		count.Lsh(count, 64).Add(count, new(big.Int).SetUint64(words[i]))
	}
	return count
}

// Enumerate visits the embeddings of one genus in one part, one of each mirror pair.
// Workers call visit concurrently, with a slice that they reuse, until it returns
// false.
func Enumerate(g *search.Graph, genus int, part search.Part, meter *search.Meter, visit func(next []int32) bool) search.Outcome {
	faces := g.FacesAt(genus)
	var p *pass
	p = newPass(meter, listAll, func() int { return faces }, func(l *level) bool {
		// What has been visited must not be visited again by another attempt.
		p.giveUpAt, p.sliceBytes = math.MaxInt64, min(2*p.sliceBytes, math.MaxInt64/2)
		return p.walkBack(record((&queue{level: l}).take())[l.payloadAt], visit)
	})
	p.maxFaces = int32(faces)
	return p.runExactly(g, part, func() { p.sliceBytes = max(firstSliceBytes, meter.Spent()/16) })
}

// runExactly makes attempts at one exact pass, each after a call of begin, with more
// work on the setup before each.
func (p *pass) runExactly(g *search.Graph, part search.Part, begin func()) search.Outcome {
	s := newSetup(g, part, p.meter)
	if s == nil {
		if p.meter.Stopped() {
			return search.Stopped
		}
		return search.Declined
	}
	defer s.close()
	for work := int64(firstAttemptWork); ; work *= 4 {
		begin()
		p.restrict(s)
		// Past the last effort that still pays, the attempt runs to its end.
		if p.giveUpAt = p.meter.Spent() + work; work > 8*partOrderWork {
			p.giveUpAt = math.MaxInt64
		}
		if p.run(s.courses[0]) {
			return search.Exhausted
		}
		if p.meter.Spent() <= p.giveUpAt || !s.improve(2*work) {
			return search.Stopped
		}
	}
}

// restrict confines the pass to the setup's part.
//
// Every embedding has one state after each vertex, so the hashes of the pieces at
// one cut divide the embeddings. The cut is the first with enough states to divide
// evenly, or else the one with the most.
func (p *pass) restrict(s *setup) {
	p.part = s.part
	enough, rotations, most := 1024*float64(s.part.Count), 1.0, 0.0
	for at, step := range s.courses[0].steps {
		if !step.isLast() {
			continue
		}
		rotations = min(rotations*factorial(len(step.darts)-1), enough)
		if states := min(rotations, factorial(step.slotsOut)); states > most {
			p.partStep, most = at, states
		}
	}
}

// factorial is capped where it no longer matters.
func factorial(n int) float64 {
	product := 1.0
	for k := 2; k <= min(n, 20); k++ {
		product *= float64(k)
	}
	return product
}

// walkBack visits the embeddings that lead to the state with the given link. Every
// link leads back to the start, so there are no dead ends. All workers follow all
// links, which is cheap, and each builds the embeddings that it has drawn.
func (p *pass) walkBack(last uint64, visit func(next []int32) bool) bool {
	var tickets atomic.Int64
	var ended atomic.Bool
	p.meter.Parallel(p.meter.Workers(), func(_ int, meter *search.Meter) {
		next, codes := make([]int32, len(p.graph.Tail)), make([]uint64, len(p.steps))
		leaf, ticket := int64(-1), int64(-1)
		var back func(at int, name uint64) bool
		back = func(at int, name uint64) bool {
			if at < 0 {
				if leaf++; leaf/leavesPerTicket > ticket {
					ticket = tickets.Add(1) - 1
				}
				if leaf/leavesPerTicket < ticket {
					return true
				}
				p.apply(next, func(i int) uint64 { return codes[i] })
				return !ended.Load() && visit(next) && meter.Spend(10*len(next))
			}
			for name != 0 {
				way := &p.links[at][name>>32][uint32(name)-1]
				if codes[at] = way.code; !back(at-1, way.parent) {
					return false
				}
				name = way.sibling
			}
			return true
		}
		if !back(len(p.steps)-1, last) {
			ended.Store(true)
		}
	})
	return !ended.Load()
}
