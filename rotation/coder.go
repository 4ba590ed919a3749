package rotation

import (
	"encoding/binary"
	"slices"
)

// An isomorphism of connected maps is fixed by the image of one dart. So a walk that
// numbers the darts from a start gives a code, two starts have equal codes exactly
// when an isomorphism takes one to the other, and the least code is canonical.
//
// The walk numbers its start 0 and the reverse 1, and visits darts in the order of
// their numbers. For each it writes 0 if the successor has no number yet, and gives
// the next two to the successor and its reverse. Otherwise it writes the count of
// numbered darts less the successor's number. Each value is stored as a varint.
//
// Only some starts compete: those whose face has the rarest length, of these those
// whose reverse's face has the rarest length, and of these those whose tail has the
// rarest degree. Rarity is counted in darts, and a tie goes to the lower value. The
// choice does not depend on the numbering, so isomorphic maps make the same one.
//
// All of this defines the stored form and must never change.

// coder finds the codes of the components of a system. Its slices are by dart unless
// they say otherwise.
type coder struct {
	next       []int32
	faceLength []int32 // 0 until its component is reached
	degree     []int32 // of its tail, or 0 until needed
	number     []int32 // in the current walk, plus 1; otherwise 0
	orbit      []int32 // a lower start that an automorphism takes it to, or itself
	tally      []int32 // by length or degree; all 0 between uses
	starts     []int32

	current, best walk
}

// walk is by number.
type walk struct{ darts, code []int32 }

func newCoder(darts int) *coder {
	store := make([]int32, 10*(darts+1))
	take := func() []int32 {
		part := store[: darts+1 : darts+1]
		store = store[darts+1:]
		return part
	}
	return &coder{
		faceLength: take(), degree: take(), number: take(), orbit: take(), tally: take(), starts: take(),
		current: walk{take(), take()}, best: walk{take(), take()},
	}
}

func (c *coder) reset(next []int32) {
	c.next = next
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
	c.best.code = c.best.code[:0]
	for _, start := range starts {
		// The image of an earlier start would only repeat its code. Each automorphism
		// found therefore at least doubles the group that is known.
		if c.orbit[start] != start {
			continue
		}
		switch order := c.walkFrom(start, c.best.code); {
		case order < 0:
			c.best, c.current = c.current, c.best
		case order == 0:
			c.mergeOrbits(starts)
		}
	}
	automorphisms, best := 0, c.lowestInOrbit(c.best.darts[0])
	for _, start := range starts {
		if c.lowestInOrbit(start) == best {
			automorphisms++
		}
	}
	code := make([]byte, 0, len(c.best.code))
	for _, value := range c.best.code {
		code = binary.AppendUvarint(code, uint64(value))
	}
	return component{string(code), automorphisms}
}

// walkFrom fills c.current and compares its code with rival, which loses if it is
// empty. It gives up as soon as the code proves greater.
func (c *coder) walkFrom(start int32, rival []int32) (order int) {
	if len(rival) == 0 {
		order = -1
	}
	number, darts, code := c.number, append(c.current.darts[:0], start, start^1), c.current.code[:0]
	number[start], number[start^1] = 1, 2
	for i := 0; i < len(darts) && order <= 0; i++ {
		value, count := int32(0), int32(len(darts))
		if after := c.next[darts[i]]; number[after] == 0 {
			number[after], number[after^1] = count+1, count+2
			darts = append(darts, after, after^1)
		} else {
			value = count + 1 - number[after]
		}
		code = append(code, value)
		if order == 0 {
			order = int(value - rival[i])
		}
	}
	for _, d := range darts {
		number[d] = 0
	}
	c.current = walk{darts, code}
	return order
}

// mergeOrbits joins each start to its image under the automorphism that takes the
// best walk to the current one.
func (c *coder) mergeOrbits(starts []int32) {
	image := c.number
	for i, d := range c.best.darts {
		image[d] = c.current.darts[i]
	}
	for _, start := range starts {
		a, b := c.lowestInOrbit(start), c.lowestInOrbit(image[start])
		c.orbit[max(a, b)] = min(a, b)
	}
	for _, d := range c.best.darts {
		image[d] = 0
	}
}

func (c *coder) lowestInOrbit(d int32) int32 { return findRoot(c.orbit, d) }

// chooseStarts returns the competing darts of d's component, in ascending order.
func (c *coder) chooseStarts(d int32) []int32 {
	c.walkFrom(d, nil)
	starts := append(c.starts[:0], c.current.darts...)
	c.measureCycles(starts, c.faceLength, reversed)
	starts = c.keepRarest(starts, c.faceLength, same)
	starts = c.keepRarest(starts, c.faceLength, reversed)
	c.measureCycles(starts, c.degree, same)
	starts = c.keepRarest(starts, c.degree, same)
	slices.Sort(starts)
	return starts
}

// turn picks a dart or its reverse, by exclusive or.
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
	rarest := values[darts[0]^t]
	for _, d := range darts {
		if value := values[d^t]; tally[value] < tally[rarest] || tally[value] == tally[rarest] && value < rarest {
			rarest = value
		}
	}
	kept := darts[:0]
	for _, d := range darts {
		tally[values[d^t]] = 0
		if values[d^t] == rarest {
			kept = append(kept, d)
		}
	}
	return kept
}
