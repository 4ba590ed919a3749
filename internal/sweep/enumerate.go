package sweep

import (
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/graph-genus/genus/internal/search"
)

const (
	// looseBeamWork limits the beams before an exact pass that looks beyond the minimum
	// genus. It is quartered for each genus beyond.
	looseBeamWork = 800_000_000
	// firstSliceBytes keeps the first embeddings from waiting for huge levels.
	firstSliceBytes = 32 << 20
	// leavesPerTicket is how many embeddings a worker takes on at a time.
	leavesPerTicket = 64
)

// Count returns the number of embeddings of each genus from minGenus to maxGenus in
// one part, counting one of each mirror pair.
func Count(g *search.Graph, minGenus, maxGenus int, part search.Part, meter *search.Meter) ([]*big.Int, search.Outcome) {
	counts := make([]*big.Int, maxGenus-minGenus+1)
	for i := range counts {
		counts[i] = new(big.Int)
	}
	target := g.FacesAt(maxGenus)
	outcome := runExactly(g, target, part, meter, func(s *setup) *pass {
		p := newPass(s, countAll, func() int { return target }, func(l *level) bool {
			for i := range l.shards {
				for r := range slices.Chunk(l.shards[i].records, l.words) {
					if at := g.GenusWith(int(record(r).faces())) - minGenus; at < len(counts) {
						counts[at].Add(counts[at], bigCount(r[l.payloadAt:]))
					}
				}
			}
			return true
		})
		p.maxFaces, p.countWords = int32(g.FacesAt(minGenus)), g.RotationBits()/64+1
		return p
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
	return runExactly(g, faces, part, meter, func(s *setup) *pass {
		var p *pass
		p = newPass(s, listAll, func() int { return faces }, func(l *level) bool {
			p.sliceBytes = min(2*p.sliceBytes, math.MaxInt64/2)
			return p.walkBack(l.first()[l.payloadAt], visit)
		})
		p.maxFaces, p.sliceBytes = int32(faces), max(firstSliceBytes, meter.Spent()/4)
		return p
	})
}

// runExactly prepares a course for the pass that start returns, and runs it.
//
// Beams come first. They improve the setup and teach each other losses, until one
// drops nothing: then the exact pass in its direction is about as small. Where the
// target is so low that bounds prune little, they are not worth going on with.
func runExactly(g *search.Graph, target int, part search.Part, meter *search.Meter, start func(*setup) *pass) search.Outcome {
	s := newSetup(g, part, meter)
	if s == nil && !meter.Stopped() {
		return search.Declined
	}
	if s == nil {
		return search.Stopped
	}
	defer s.close()
	mostFaces := 0
	beams := newPass(s, findBest, func() int { return target }, func(l *level) bool {
		mostFaces = max(mostFaces, int(l.first().faces()))
		return true
	})
	isWhole := false
	s.widen(beams, func() bool {
		isWhole = beams.dropped == noBound && s.isConclusive(beams.course)
		isLoose := mostFaces > target && meter.Spent() > looseBeamWork>>min(mostFaces-target, 6)
		beams.beam *= beamGrowth
		return !isWhole && !isLoose && beams.beamFits(beams.course)
	})
	c := s.courses[0]
	if isWhole {
		c = beams.course
	}
	if meter.Stopped() || !start(s).run(c) {
		return search.Stopped
	}
	return search.Exhausted
}

// walkBack visits the embeddings that lead to the state with the given link. Every
// link leads back to the start, so there are no dead ends. All workers follow all
// links, which is cheap, and each builds the embeddings that it has drawn.
func (p *pass) walkBack(last uint64, visit func(next []int32) bool) bool {
	var tickets atomic.Int64
	var ended atomic.Bool
	p.meter.Parallel(p.meter.Workers(), func(_ int, meter *search.Meter) {
		next, codes := make([]int32, len(p.graph.Tail)), make([]uint64, len(p.steps))
		isMirrored := make([]bool, len(p.steps))
		leaf, ticket := int64(-1), int64(-1)
		var back func(at int, name uint64, mirrored bool) bool
		back = func(at int, name uint64, mirrored bool) bool {
			if at < 0 {
				if leaf++; leaf/leavesPerTicket > ticket {
					ticket = tickets.Add(1) - 1
				}
				if leaf/leavesPerTicket < ticket {
					return true
				}
				p.apply(next, func(i int) (uint64, bool) { return codes[i], isMirrored[i] })
				return !ended.Load() && visit(next) && meter.Spend(10*len(next))
			}
			for name != 0 {
				way := &p.links[at][name>>32][uint32(name)-1]
				codes[at], isMirrored[at] = uint64(way.code), mirrored != way.mirrored
				if !back(at-1, way.parent, isMirrored[at]) {
					return false
				}
				name = way.sibling
			}
			return true
		}
		if !back(len(p.steps)-1, last, false) {
			ended.Store(true)
		}
	})
	return !ended.Load()
}
