package cover

import (
	"slices"

	"github.com/graph-genus/genus/internal/partial"
	"github.com/graph-genus/genus/internal/search"
)

const (
	maxSlots = 2048 // open orbits of darts beyond which no faces are stored
	maxFaces = 1 << 17
)

// catalogue lists every face shorter than some length that can be added to a
// rotation, by length and then lexicographically. It never changes once built.
type catalogue struct {
	lengths []int // of the faces of each class
	ends    []int // by class: the number of faces up to its end
	longer  int   // every face that is not listed is at least so long
	stride  int   // the lengths of any two faces differ by a multiple of it

	darts  []int32 // the faces one after the other
	starts []int32 // by face: where it begins in darts

	// The open orbits of darts are numbered so that the two of an edge differ in the
	// last bit. An orbit that is its own reverse, or whose reverse is covered, is
	// paired with a slot that counts as covered.
	slotOf  []int32                // by Rep
	slots   []uint16               // as darts
	words   int                    // of a set of faces
	through []uint64               // by slot: the set of faces that cover it
	unit    []tally                // by face: what it adds to the tally of each of its slots
	twins   bool                   // whether the shortest faces are cycles, numbered as their mirror images
	tallies []tally                // by slot: those of the whole catalogue
	shares  [numClasses + 1]shares // by the number of classes that the slack can pay for, less 1
}

func (c *catalogue) numFaces() int { return len(c.starts) - 1 }

func (c *catalogue) face(f int32) partial.Face { return c.darts[c.starts[f]:c.starts[f+1]] }

func (c *catalogue) slotsOf(f int32) []uint16 { return c.slots[c.starts[f] : c.starts[f+1]-1] }

func (c *catalogue) facesThrough(slot int) []uint64 { return c.through[slot*c.words:][:c.words] }

// room is the most faces that a catalogue may have with one class, and with more.
type room struct{ first, all int }

// bytes bounds the memory of a catalogue for so many orbits of darts, with the levels
// of one solver.
func (r room) bytes(orbits int) int64 {
	if r.first == 0 {
		return 0
	}
	faces, slots := int64(r.first), int64(2*min(orbits, maxSlots))
	return faces*(slots/8+bytesPerFace) + slots*(8*slots+faces/8)/4
}

const bytesPerFace = 200

// within returns r, or as much of it as the memory allows.
func (r room) within(orbits int, memory int64) room {
	for r.first > 0 && r.bytes(orbits) > memory {
		r.first /= 2
	}
	return room{r.first, min(r.all, r.first)}
}

// newCatalogue lists the faces that can be added to w's rotation on the way to the
// target, in whole classes and at most so many. It returns nil if the meter says stop.
func newCatalogue(w *partial.Walker, known spectrum, target int, space room, meter *search.Meter) *catalogue {
	c := &catalogue{longer: known.shortest, stride: known.stride, starts: []int32{0}}
	if w.Open/w.Order > maxSlots || space.first == 0 {
		return c
	}
	open := slices.DeleteFunc(slices.Clone(w.Reps), func(d int32) bool { return w.Covered[d] })
	w.Work += 2 * len(w.Reps)
	for len(c.lengths) < numClasses {
		shortest, most := c.longer, space.first
		if len(c.lengths) > 0 {
			shortest, most = c.lengths[0], space.all
		}
		lengths := affordable(w.Rotation, shortest, target)
		if c.longer > lengths.Most || c.numFaces() >= most {
			break
		}
		lengths = partial.Lengths{Least: c.longer, Most: c.longer, Steps: min(lengths.Steps, c.longer)}
		before := c.numFaces()
		if !c.list(w, open, lengths, most, meter) {
			c.starts = c.starts[:before+1]
			c.darts = c.darts[:c.starts[before]]
			break
		}
		if c.numFaces() > before {
			c.lengths, c.ends = append(c.lengths, c.longer), append(c.ends, c.numFaces())
		}
		c.longer += c.stride
	}
	if !w.Pay(meter) || c.numFaces() > 0 && !c.index(w.Rotation, open, meter) {
		return nil
	}
	return c
}

// affordable returns the lengths that a further face can have if r is to reach the
// target and no further face is shorter than given.
func affordable(r *partial.Rotation, shortest, target int) partial.Lengths {
	slack := int(max(-1, int64(r.Open)-int64(target-r.Faces)*int64(shortest)))
	// An orbit of faces that takes so many steps has Order times as many darts, and
	// at most Order faces.
	return partial.Lengths{Least: shortest, Most: shortest + slack, Steps: shortest + slack/r.Order}
}

// listingWork bounds the work on one class, for each face that there is room for.
const listingWork = 2_000

// list appends the faces of the given lengths and reports whether that was all.
func (c *catalogue) list(w *partial.Walker, open []int32, lengths partial.Lengths, most int, meter *search.Meter) bool {
	deadline := meter.Spent() + listingWork*int64(most)
	counts, complete := make([]int32, len(w.Tail)), true
	before := c.numFaces()
	for i, start := range open {
		w.Begin(start, lengths)
		for outcome := w.Next(); outcome != partial.Exhausted; outcome = w.Next() {
			if outcome == partial.Found {
				face := w.Face()
				c.darts = append(c.darts, face...)
				c.starts = append(c.starts, int32(len(c.darts)))
				w.Work += 20
				for _, d := range face.Darts() {
					counts[w.Rep[d]]++
					complete = complete && counts[w.Rep[d]] <= maxCount
				}
			}
			if complete = complete && w.Pay(meter) && c.numFaces() <= most && meter.Spent() < deadline; !complete {
				w.Abandon()
				break
			}
		}
		// Give up early if the darts so far promise far too many.
		likely := int64(c.numFaces()-before) * int64(len(open)) / int64((i+1)*lengths.Steps)
		if complete = complete && w.Pay(meter) && likely <= 2*int64(most); !complete {
			break
		}
		w.Covered[start] = true // so that each face is found from its least dart alone
	}
	for _, d := range open {
		w.Covered[d] = false
	}
	return complete
}

// index fills in the tables by slot and reports whether the search may go on.
func (c *catalogue) index(r *partial.Rotation, open []int32, meter *search.Meter) bool {
	c.slotOf = make([]int32, len(r.Tail))
	for _, d := range open {
		reverse := r.Rep[d^1]
		switch slot := int32(len(c.tallies)); {
		case reverse == d || r.Covered[reverse]:
			c.slotOf[d], c.tallies = slot, append(c.tallies, 0, covered)
		case reverse > d:
			c.slotOf[d], c.slotOf[reverse], c.tallies = slot, slot+1, append(c.tallies, 0, 0)
		}
	}
	c.words = (c.numFaces() + 63) / 64
	c.through = make([]uint64, len(c.tallies)*c.words)
	c.slots, c.unit = make([]uint16, len(c.darts)), make([]tally, c.numFaces())
	c.setShares(r.Order)
	c.twins = r.Order == 1 && r.Faces == 0 && c.ends[0] <= maxCycles
	class := 0
	var reversed partial.Face
	for f := range int32(c.numFaces()) {
		if int(f) == c.ends[class] {
			class++
		}
		cycle := f
		if class == 0 && c.twins {
			reversed = mirrored(reversed, c.face(f))
			if twin, found := c.find(reversed); found {
				cycle = min(f, twin)
			}
			meter.Spend(150)
		}
		c.unit[f] = unitTally(class, cycle)
		for i, d := range c.face(f).Darts() {
			slot := c.slotOf[r.Rep[d]]
			c.slotsOf(f)[i] = uint16(slot)
			c.facesThrough(int(slot))[f>>6] |= 1 << (f & 63)
			c.tallies[slot] += c.unit[f]
		}
		if !meter.Spend(6 * len(c.face(f))) {
			return false
		}
	}
	return meter.Spend(2 * len(c.through))
}

// mirrored returns the face that runs against f, in the given buffer.
func mirrored(buffer, f partial.Face) partial.Face {
	buffer = buffer[:0]
	for _, d := range slices.Backward(f) {
		buffer = append(buffer, d^1)
	}
	return buffer
}

// find returns the number of a face under the trivial group. It turns f to begin at
// its least dart.
func (c *catalogue) find(f partial.Face) (int32, bool) {
	darts := f.Darts()
	least := slices.Index(darts, slices.Min(darts))
	slices.Reverse(darts[:least])
	slices.Reverse(darts[least:])
	slices.Reverse(darts)
	f[len(darts)] = f[0]
	low, high := int32(0), int32(c.numFaces())
	for low < high {
		middle := (low + high) / 2
		order := len(c.face(middle)) - len(f)
		if order == 0 {
			order = slices.Compare(c.face(middle), f)
		}
		switch {
		case order < 0:
			low = middle + 1
		case order > 0:
			high = middle
		default:
			return middle, true
		}
	}
	return 0, false
}
