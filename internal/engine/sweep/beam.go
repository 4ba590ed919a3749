package sweep

import (
	"math/bits"
	"slices"

	"github.com/graph-genus/genus/internal/search"
)

// reducedQuota is the room in a shard for states that can add nothing to the proof, as one
// with a bound as high has been dropped. They may still lead to a better embedding.
func (l *level) reducedQuota() int {
	if l.droppedBefore == noBound {
		return l.quota
	}
	return min(l.quota, max(l.quota/quotaReduction, leastReducedQuota))
}

// trim cuts a shard down to the states with the highest bounds, and notes the highest
// bound that it drops. The index is then out of date.
func (l *level) trim(s *shard) {
	s.bounds = s.bounds[:0]
	useful := 0
	for at := 0; at < len(s.records); at += l.words {
		bound := record(s.records[at:]).bound()
		s.bounds = append(s.bounds, bound)
		if bound > l.droppedBefore {
			useful++
		}
	}
	s.kept = min(max(useful, l.reducedQuota()), l.quota)
	if s.count <= s.kept {
		return
	}
	floor, ties := lowestKept(s.bounds, s.kept)
	end := 0
	for r := range slices.Chunk(s.records, l.words) {
		bound := record(r).bound()
		if bound == floor {
			ties--
		}
		if bound > floor || bound == floor && ties >= 0 {
			end += copy(s.records[end:], r)
		} else {
			s.dropped = max(s.dropped, bound)
		}
	}
	s.records, s.count = s.records[:end], s.kept
	if floor > l.floor.Load() {
		l.floor.Store(floor)
	}
}

// lowestKept returns the least of the keep largest bounds, and how many of those equal
// it. It narrows the range by a histogram at a time, and overwrites bounds.
func lowestKept(bounds []int32, keep int) (floor int32, ties int) {
	for {
		low, high := slices.Min(bounds), slices.Max(bounds)
		if low == high {
			return low, keep
		}
		const binBits = 7
		var histogram [1 << binBits]int32
		shift := max(0, bits.Len32(uint32(high-low))-binBits)
		for _, bound := range bounds {
			histogram[(bound-low)>>shift]++
		}
		bin := (high - low) >> shift
		for ; int(histogram[bin]) < keep; bin-- {
			keep -= int(histogram[bin])
		}
		bounds = slices.DeleteFunc(bounds, func(bound int32) bool { return (bound-low)>>shift != bin })
	}
}

// cutBeam closes a level of a beam, and notes what the pass has proved so far.
func (p *pass) cutBeam(s *step, l *level, expanders []*expander) {
	dropped, highest := int32(noBound), int32(noBound)
	for _, x := range expanders {
		dropped, highest = max(dropped, x.dropped), max(highest, x.highest)
	}
	// A level that has lost nothing is kept whole, in the hope of a proof.
	if l.floor.Load() != noBound {
		p.meter.Each(len(l.shards), len(expanders), func(i, _ int, meter *search.Meter) {
			meter.Spend(trimWork * l.shards[i].count)
			l.trim(&l.shards[i])
		})
		for i := range l.shards {
			dropped = max(dropped, l.shards[i].dropped)
		}
	}
	if dropped != noBound {
		p.dropped, p.unexplored = max(p.dropped, dropped), max(p.unexplored, dropped-p.plan.loss[s.position])
	}
	if s.images == nil {
		p.top[s.position] = max(p.dropped, highest)
	}
}

// teachLosses tells the opposite plan what the finished beam has proved.
//
// In an embedding that meets the target, the closed faces and shares up to a cut,
// with the weight beyond it, come to at most top. The shares from both sides make up
// every face across the cut, so the other side's bound exceeds the number of faces by
// at least total − top. This is an argument about the faces of one embedding as walks, so it
// holds with signs too. Among crosscaps, a beam gives up orientable states only after the last cut.
func (p *pass) teachLosses(opposite *plan) {
	for i := range len(p.top) - 1 {
		// After a fold the states stand for other embeddings than their own. As bounds
		// never rise, what held before it still does.
		top := p.top[min(i, p.plan.firstFold)]
		if top == noBound { // the pass ran out of states before
			top = max(p.dropped, 0)
		}
		facing := len(p.top) - 2 - i
		opposite.loss[facing] = max(opposite.loss[facing], p.plan.total-top)
	}
}
