package rotation

import (
	"encoding/binary"
	"math"
	"slices"
)

// An isomorphism of connected maps is fixed by the image of one dart. So a walk that
// numbers the darts from a start gives a code, two starts have equal codes exactly
// when an isomorphism takes one to the other, and the least code is canonical.
//
// Only some starts compete: those whose face has the rarest length, of these those
// whose reverse's face has the rarest length, and of these those whose tail has the
// rarest degree. Rarity is counted in darts, and a tie goes to the lower value. The
// choice does not depend on the numbering, so isomorphic maps make the same one.
//
// That choice is part of the stored form and must never change.
//
// A non-orientable component is its lift to the double cover together with the
// exchange of the sheets. That exchange is fixed by the image of one dart, so the code
// gains the number of the start's other lift, which also breaks ties between starts.

// nonOrientableMark opens the code of a non-orientable component. Other codes start
// with 0, 1 or 2.
const nonOrientableMark = 3

// coder finds the codes of the components of a system. Its slices are by dart unless
// they say otherwise.
type coder struct {
	next       []int32
	connected  bool
	isCover    bool
	faceLength []int32 // 0 until its component is reached
	degree     []int32 // of its tail, or 0 until needed
	orbit      []int32 // a lower start that an automorphism takes it to, or itself
	tally      []int32 // by length or degree; all 0 between uses
	starts     []int32
	walks      [2]walk
}

func newCoder(darts int) *coder {
	size := darts + 2 // a walk writes two darts ahead
	const ownSlices, slicesPerWalk = 5, 3
	store := make([]int32, (ownSlices+2*slicesPerWalk)*size)
	take := func() []int32 {
		part := store[:size:size]
		store = store[size:]
		return part
	}
	c := &coder{faceLength: take(), degree: take(), orbit: take(), tally: take(), starts: take()}
	for i := range c.walks {
		c.walks[i] = walk{number: take(), darts: take()[:0], code: take()[:0]}
	}
	return c
}

func (c *coder) reset(s System) {
	c.next = s.next
	c.connected = s.NumVertices()-s.NumEdges()+s.NumFaces() == 2-2*s.Genus()
	clear(c.faceLength)
	clear(c.degree)
}

func (c *coder) reached(d int32) bool { return c.faceLength[d] != 0 }

// describe returns the least code of d's component. The starts that have that code
// are the images of one of them, one for each automorphism.
func (c *coder) describe(d int32) component {
	starts := c.chooseStarts(d)
	for _, start := range starts {
		c.orbit[start] = start
	}
	best, rival := &c.walks[0], &c.walks[1]
	best.begin(starts[0])
	for _, start := range starts[1:] {
		// The image of an earlier start would only repeat its code. Each automorphism
		// found therefore at least doubles the group that is known.
		if c.orbit[start] != start {
			continue
		}
		rival.begin(start)
		order := compareWalks(c.next, rival, best)
		if order == 0 {
			order = c.otherLift(rival) - c.otherLift(best)
		}
		switch {
		case order < 0:
			best, rival = rival, best
		case order == 0:
			c.mergeOrbits(starts, best, rival)
		}
	}
	automorphisms := 0
	for _, start := range starts {
		if findRoot(c.orbit, start) == best.darts[0] {
			automorphisms++
		}
	}
	best.advance(c.next, len(c.next))
	code := make([]byte, 0, len(best.code))
	if other := c.otherLift(best); other != 0 {
		code = binary.AppendUvarint(append(code, nonOrientableMark), uint64(other))
	}
	for _, value := range best.code {
		code = binary.AppendUvarint(code, uint64(value))
	}
	return component{string(code), automorphisms}
}

// otherLift returns 1 plus the number that a finished walk gave to the other lift of its
// start, or 0 if the component is orientable.
func (c *coder) otherLift(w *walk) int {
	if !c.isCover {
		return 0
	}
	return int(w.number[w.darts[0]^otherSheet])
}

// mergeOrbits joins each start to its image under the automorphism that takes one
// finished walk to the other.
func (c *coder) mergeOrbits(starts []int32, from, to *walk) {
	for _, start := range starts {
		a, b := findRoot(c.orbit, start), findRoot(c.orbit, to.darts[from.number[start]-1])
		c.orbit[max(a, b)] = min(a, b)
	}
}

// componentOf returns the darts of d's component.
func (c *coder) componentOf(d int32) []int32 {
	if c.connected {
		darts := c.starts[:len(c.next)]
		for i := range darts {
			darts[i] = int32(i)
		}
		return darts
	}
	w := &c.walks[0]
	w.begin(d)
	w.advance(c.next, len(c.next))
	return append(c.starts[:0], w.darts...)
}

// chooseStarts returns the competing darts of d's component, in ascending order.
func (c *coder) chooseStarts(d int32) []int32 {
	starts := c.componentOf(d)
	c.measureCycles(starts, c.faceLength, reversed)
	starts = c.keepRarest(starts, c.faceLength, same)
	starts = c.keepRarest(starts, c.faceLength, reversed)
	c.measureCycles(starts, c.degree, same)
	starts = c.keepRarest(starts, c.degree, same)
	slices.Sort(starts)
	return starts
}

// A turn t picks a dart d or its reverse, as d^t.
type turn = int32

const (
	same     turn = 0
	reversed turn = 1
)

// measureCycles finds the lengths of the darts' cycles under d → next[d^t].
func (c *coder) measureCycles(darts, lengths []int32, t turn) {
	for _, start := range darts {
		if lengths[start] != 0 {
			continue
		}
		length := int32(1)
		for d := c.next[start^t]; d != start; d = c.next[d^t] {
			length++
		}
		for d := start; lengths[d] == 0; d = c.next[d^t] {
			lengths[d] = length
		}
	}
}

// keepRarest keeps the darts d that have the rarest values[d^t].
func (c *coder) keepRarest(darts, values []int32, t turn) []int32 {
	tally := c.tally
	for _, d := range darts {
		tally[values[d^t]]++
	}
	least := int64(math.MaxInt64) // the count in the high half and the value in the low one
	for _, d := range darts {
		value := values[d^t]
		least = min(least, int64(tally[value])<<32|int64(value))
	}
	rarest := int32(least)
	kept := darts[:0]
	for _, d := range darts {
		tally[values[d^t]] = 0
		if values[d^t] == rarest {
			kept = append(kept, d)
		}
	}
	return kept
}
