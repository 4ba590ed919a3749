package cover

import "math/bits"

// tally counts the live faces through a dart in one word, so that one subtraction
// brings it up to date. From the lowest bit: a count for each class, the longest
// first; a flag for a covered dart; and the sum of the cycle numbers of the faces of
// the shortest class, which names the cycle when there is only one.
type tally uint64

const (
	numClasses = 4
	countBits  = 12
	maxCount   = 1<<countBits - 1

	covered    tally = 1 << (numClasses * countBits)
	cycleShift       = numClasses*countBits + 1
	maxCycles        = 1 << (64 - cycleShift)
	firstShift       = (numClasses - 1) * countBits // of the shortest class's count
)

// unitTally returns the tally of one face. A face and its mirror image lie on the
// same cycle.
func unitTally(class int, cycle int32) tally {
	if class == 0 {
		return 1<<firstShift | tally(cycle)<<cycleShift
	}
	return 1 << (firstShift - class*countBits)
}

func (t tally) count(class int) int { return int(t >> (firstShift - class*countBits) & maxCount) }

// rank indexes the shares: it tells a covered dart, and the shortest class with a
// live face.
func (t tally) rank() int { return bits.Len64(uint64(t & (2*covered - 1))) }

// wholeFace is one face in the units of the shares.
const wholeFace = 1 << 30

// shares gives by rank the most that an orbit of darts adds to the number of faces.
type shares [64]int64

// hopeless is the share of a dart that no face can cover. It outweighs all others.
const hopeless = -1 << 50

// setShares gives a dart in a face of length l the share 1/l, rounded up, and an
// orbit of darts the shares of all its members. The unlisted faces count as one more
// class after the listed ones.
func (c *catalogue) setShares(order int) {
	for rank := range numClasses*countBits + 1 {
		class, length := len(c.lengths), c.longer
		if listed := classOf(rank); listed < class {
			class, length = listed, c.lengths[listed]
		}
		for last := range c.shares {
			c.shares[last][rank] = hopeless
			if class <= last {
				c.shares[last][rank] = (wholeFace*int64(order) + int64(length) - 1) / int64(length)
			}
		}
	}
}

func classOf(rank int) int { return numClasses - (rank+countBits-1)/countBits }

// lastClass returns the last class whose faces can have at most the given length.
func (c *catalogue) lastClass(most int) int {
	if most >= c.longer {
		return len(c.lengths)
	}
	last := len(c.lengths) - 1
	for last > 0 && c.lengths[last] > most {
		last--
	}
	return last
}

// bound returns at least the number of faces that the open darts can still make.
//
// The number of faces is the sum over the darts of 1/length, and no dart does better
// than its shortest live face. If both darts of an edge rely on the two directions of
// one cycle, one of them must do with its next best: a face and its mirror image
// together would close every rotation on the cycle after two darts.
func (c *catalogue) bound(tallies []tally, lastClass int) int64 {
	s := &c.shares[lastClass]
	var sum int64
	for slot := 1; slot < len(tallies); slot += 2 {
		a, b := tallies[slot-1], tallies[slot]
		shareA, shareB := s[a.rank()], s[b.rank()]
		if (a^b)>>firstShift == 0 && a.count(0) == 1 && c.twins {
			const longerClasses = 1<<firstShift - 1
			shareB = s[((a | b) & longerClasses).rank()]
		}
		sum += shareA + shareB
	}
	return sum
}
