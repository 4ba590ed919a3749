package sweep

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/graph-genus/genus/internal/search"
)

// Exact is a plan that is ready for an exact pass over the embeddings in one part
// whose number of faces lies in a range, one of each mirror pair or, where edges may be
// twisted, of each class under flips.
type Exact struct {
	setup  *setup
	plan   *plan
	faces  search.FaceRange
	halves *bars // if a meeting has found them
}

// Prepare returns nil if it declines g or the meter stops it. Close what it returns.
//
// It runs beams, which improve the setup and teach each other losses, until one drops
// nothing, or the next in its direction is likely to: the exact pass will be about as
// small as that. Far above the minimum genus the bounds prune little, and it stops sooner.
func Prepare(g *search.Graph, faces search.FaceRange, part search.Part, meter *search.Meter) *Exact {
	start := meter.Spent()
	s := newSetup(g, faces.Kind, part, meter)
	if s == nil {
		return nil
	}
	e, mostFaces := &Exact{setup: s, faces: faces}, 0
	beams := newPass(s, findBest, e.target, func(l *level) bool {
		mostFaces = max(mostFaces, int(l.first().faces()))
		return true
	})
	var gaps [2]float64 // of the last two beams: by how many faces what they dropped exceeds the target
	s.widen(beams, func() bool {
		spent, gap := meter.Spent()-start, beams.gap()
		isNear := gap > leastGap && gap < nearGapRatio*gaps[0] && spent > nearFromWork
		gaps = [2]float64{gaps[1], gap}
		if (beams.dropped == noBound || isNear) && s.isConclusive(beams.plan) {
			e.plan = beams.plan
			return false
		}
		excess := mostFaces - e.target()
		beams.beam *= beamGrowth
		hasRoom := beams.beamFits(beams.plan)
		if excess <= 0 && e.mayHalve() && beams.isWorthMeeting() && e.tryHalves(beams) {
			return false
		}
		return (excess <= 0 || spent < looseBeamWork>>min(excess, largestExcess)) && hasRoom
	})
	if meter.Stopped() {
		s.close()
		return nil
	}
	e.plan = cmp.Or(e.plan, s.plans[0])
	return e
}

// Close releases the memory.
func (e *Exact) Close() { e.setup.close() }

func (e *Exact) target() int { return e.faces.Least }

// Count calls add with numbers of embeddings that have so many faces. It may give the
// same number of faces several times.
func (e *Exact) Count(add func(faces int, count *big.Int)) search.Outcome {
	if e.halves != nil {
		if outcome := e.countHalves(add); outcome != search.Declined {
			return outcome
		}
	}
	return search.OutcomeOf(e.counter(add).run(e.plan))
}

func (e *Exact) counter(add func(faces int, count *big.Int)) *pass {
	p := newPass(e.setup, countAll, e.target, func(l *level) bool {
		for r := range l.records(l.pages) {
			add(int(r.faces()), bigCount(r[l.payloadAt:]))
		}
		return true
	})
	g := e.setup.graph
	countBits := g.RotationBits()
	if e.plan.isSigned() {
		countBits += g.NumEdges() // for the signs
	}
	p.maxFaces, p.countWords = int32(e.faces.Most), countBits/64+1
	return p
}

func bigCount(words []uint64) *big.Int {
	count := new(big.Int)
	for _, word := range slices.Backward(words) {
		count.Lsh(count, 64).Add(count, new(big.Int).SetUint64(word))
	}
	return count
}

// Enumerate visits the embeddings, if the range is a single number of faces. Workers
// call visit concurrently, until it returns false.
func (e *Exact) Enumerate(visit search.Visitor) search.Outcome {
	if e.halves != nil {
		return search.OutcomeOf(e.half(e.lister(visit), 1) && e.listRest(visit))
	}
	return search.OutcomeOf(e.lister(visit).run(e.plan))
}

func (e *Exact) lister(visit search.Visitor) *pass {
	var p *pass
	p = newPass(e.setup, listAll, e.target, func(l *level) bool {
		p.sliceBytes = min(2*p.sliceBytes, math.MaxInt64/2)
		return p.walkBack(l.first()[l.payloadAt], visit)
	})
	p.maxFaces, p.sliceBytes = int32(e.faces.Most), max(firstSliceBytes, p.meter.Spent()/workPerSliceByte)
	return p
}

// walkBack visits the embeddings that lead to the state with the given link. Every
// link leads back to the start, so there are no dead ends. All workers follow all
// links, which is cheap, and each builds the embeddings that it has drawn.
func (p *pass) walkBack(last uint64, visit search.Visitor) bool {
	var draws atomic.Int64
	var ended atomic.Bool
	p.meter.Parallel(p.meter.Workers(), func(_ int, meter *search.Meter) {
		b := newBuilder(p.plan)
		number, drawn := int64(-1), int64(-1) // of the embedding, and of this worker's group
		var back func(at int, name uint64, mirrored bool) bool
		back = func(at int, name uint64, mirrored bool) bool {
			if at < 0 {
				number++
				if number/embeddingsPerDraw > drawn {
					drawn = draws.Add(1) - 1
				}
				if number/embeddingsPerDraw < drawn {
					return true
				}
				return !ended.Load() && visit(b.embedding()) && meter.Spend(buildDartWork*len(b.next))
			}
			for name != 0 {
				way := &p.links[at][name%maxShards][name/maxShards-1]
				b.choices[at] = choice{uint64(way.code), mirrored != way.mirrored}
				if !back(at-1, way.parent, b.choices[at].mirrored) {
					return false
				}
				name = way.sibling
			}
			return true
		}
		if !back(len(p.plan.steps)-1, last, false) {
			ended.Store(true)
		}
	})
	return !ended.Load()
}
