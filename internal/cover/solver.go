package cover

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/graph-genus/genus/internal/partial"
	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/symmetry"
)

// solver searches for a completion of a rotation with a target number of faces. It
// takes a face of the catalogue and tries first to place it, then to do without it.
// When no listed face is left it traces the longer ones.
type solver struct {
	tracer
	*catalogue

	levels  []level // one more than the faces placed
	floor   int     // the levels below it belong to other solvers
	tracing bool

	rng     *rand.Rand
	shuffle bool
	nodes   int64
}

// level is the state after so many faces have been placed.
type level struct {
	live    []uint64 // the faces that may still be placed
	tallies []tally
	group   symmetry.Group // acts on the faces and keeps all of this state
	face    int32          // that was placed to reach the next level
}

func newSolver(w *partial.Walker, c *catalogue, target int, rng *rand.Rand) *solver {
	s := &solver{tracer: tracer{Walker: w, target: target, spectrum: spectrum{c.longer, c.stride}}, catalogue: c, rng: rng}
	s.levels = []level{{live: make([]uint64, c.words)}}
	s.reset()
	return s
}

func (s *solver) reset() {
	root := &s.levels[0]
	root.tallies = append(root.tallies[:0], s.catalogue.tallies...)
	for i := range root.live {
		root.live[i] = math.MaxUint64 >> max(0, 64*(i+1)-s.numFaces())
	}
}

// restart takes back every decision, and changes the order of the faces generated on
// demand. The target must not fall, or the catalogue would lack faces.
func (s *solver) restart(target int) {
	s.unwind(0)
	s.target, s.Seed = target, s.rng.Uint32()
	s.reset()
}

// unwind takes back the faces from the given level on.
func (s *solver) unwind(depth int) {
	s.abandon(0)
	s.tracing = false
	for len(s.levels) > depth+1 {
		s.levels = s.levels[:len(s.levels)-1]
		s.Remove(s.face(s.top().face))
	}
}

func (s *solver) top() *level { return &s.levels[len(s.levels)-1] }

// run searches until the meter has spent so much or says stop.
func (s *solver) run(deadline int64, meter *search.Meter) partial.Outcome {
	for s.Pay(meter) && meter.Spent() < deadline {
		var outcome partial.Outcome
		if s.tracing {
			outcome = s.trace()
		} else {
			outcome = s.branch(meter)
		}
		if outcome == partial.Found {
			return outcome
		}
		if outcome == partial.Exhausted {
			if len(s.levels)-1 == s.floor {
				return outcome
			}
			s.unwind(len(s.levels) - 2)
			s.ban()
		}
	}
	return partial.Paused
}

// branch takes one step from the top level.
func (s *solver) branch(meter *search.Meter) partial.Outcome {
	if s.reached() {
		return partial.Found
	}
	s.nodes++
	here := s.top()
	s.Work += 30 + len(here.tallies)
	if s.numFaces() > 0 {
		last := s.lastClass(affordable(s.Rotation, s.lengths[0], s.target).Most)
		if s.bound(here.tallies, last) < int64(s.target-s.Faces)*wholeFace {
			return partial.Exhausted
		}
	}
	slot := s.tightestSlot(here.tallies)
	if slot < 0 {
		s.tracing = true
		return s.beginTracing()
	}
	here.face = s.shortestFace(here, slot)
	if s.Add(s.face(here.face)) {
		s.descend(meter)
	} else {
		s.ban()
	}
	return partial.Paused
}

var W = [4]int{64, 16, 4, 1}
var B = [4]int{0, 32, 64, 100}

// tightestSlot returns the open dart with the fewest and shortest live faces, or −1
// if none has any.
func (s *solver) tightestSlot(tallies []tally) int {
	best, least := -1, math.MaxInt
	slot := 0
	if s.shuffle && len(tallies) > 0 {
		slot = s.rng.IntN(len(tallies))
	}
	s.Work += len(tallies)
	for range tallies {
		if slot++; slot == len(tallies) {
			slot = 0
		}
		t := tallies[slot]
		if t&covered != 0 || t == 0 {
			continue
		}
		score := t.count(0)*W[0] + t.count(1)*W[1] + t.count(2)*W[2] + t.count(3)*W[3] + B[classOf(t.rank())&3]
		if score < least {
			best, least = slot, score
		}
	}
	return best
}

// shortestFace returns one of the shortest live faces through a slot. A probe takes,
// with some noise, the one that has the fewest rivals for its darts.
func (s *solver) shortestFace(here *level, slot int) int32 {
	end := s.ends[classOf(here.tallies[slot].rank())]
	best, fewest := int32(-1), math.MaxInt
	for i, word := range s.facesThrough(slot)[:(end+63)/64] {
		for word &= here.live[i]; word != 0; word &= word - 1 {
			f := int32(64*i + bits.TrailingZeros64(word))
			if !s.shuffle {
				return f
			}
			if int(f) >= end {
				break
			}
			rivals := 0
			for _, slot := range s.slotsOf(f) {
				t := here.tallies[slot]
				rivals += t.count(0)*W[0] + t.count(1)*W[1] + t.count(2)*W[2] + t.count(3)*W[3]
			}
			s.Work += 20 + 3*len(s.slotsOf(f))
			rivals *= 64 + s.rng.IntN(7)
			if rivals < fewest {
				best, fewest = f, rivals
			}
		}
	}
	return best
}

// descend opens the level after the face that has just been added.
func (s *solver) descend(meter *search.Meter) {
	s.levels = slices.Grow(s.levels, 1)[:len(s.levels)+1]
	parent, here := &s.levels[len(s.levels)-2], s.top()
	here.live = append(here.live[:0], parent.live...)
	here.tallies = append(here.tallies[:0], parent.tallies...)
	here.group = parent.group.Stabiliser(parent.face, s.rng, meter)
	live, slots := here.live, s.slotsOf(parent.face)
	for _, slot := range slots {
		for i, word := range s.facesThrough(int(slot))[:len(live)] {
			live[i] &^= word
		}
	}
	for _, d := range s.face(parent.face).Darts() {
		if in, out, found := s.Barred(d); found {
			s.bar(live, uint16(s.slotOf[in]), uint16(s.slotOf[out]))
		}
	}
	for i, word := range parent.live {
		for dead := word &^ live[i]; dead != 0; dead &= dead - 1 {
			s.discount(here.tallies, int32(64*i+bits.TrailingZeros64(dead)))
		}
	}
	for _, slot := range slots {
		here.tallies[slot] = covered
	}
	s.Work += 30 + (len(slots)+1)*len(live) + len(here.tallies)/4
}

// bar removes the faces that pass from one slot straight to another.
func (s *solver) bar(live []uint64, in, out uint16) {
	entering, leaving := s.facesThrough(int(in))[:len(live)], s.facesThrough(int(out))[:len(live)]
	for i := range live {
		for both := live[i] & entering[i] & leaving[i]; both != 0; both &= both - 1 {
			bit := bits.TrailingZeros64(both)
			slots := s.slotsOf(int32(64*i + bit))
			if at := slices.Index(slots, in) + 1; at < len(slots) && slots[at] == out || at == len(slots) && slots[0] == out {
				live[i] &^= 1 << bit
			}
			s.Work += 15
		}
	}
}

func (s *solver) discount(tallies []tally, f int32) {
	slots, unit := s.slotsOf(f), s.unit[f]
	for _, slot := range slots {
		tallies[slot] -= unit
	}
	s.Work += 4 + len(slots)
}

// ban gives up the top level's face, all of whose completions have been tried, and
// with it its orbit: a symmetry of the state takes a completion with any face of the
// orbit to one with this face.
func (s *solver) ban() {
	here := s.top()
	faces := []int32{here.face}
	if len(here.group) > 0 {
		faces = here.group.Orbit(here.face, s.numFaces()+1).Points
		s.Work += s.numFaces() + 3*len(faces)*len(here.group)
	}
	for _, f := range faces {
		here.live[f>>6] &^= 1 << (f & 63)
		s.discount(here.tallies, f)
	}
}

// split hands the alternatives nearest the root to a new solver, or returns nil if
// there are none to give.
func (s *solver) split() *solver {
	if s.floor == len(s.levels)-1 && !(s.tracing && s.canSplit()) {
		return nil
	}
	other := *s
	other.tracer = s.clone()
	other.rng = rand.New(rand.NewPCG(s.rng.Uint64(), 0))
	other.levels = slices.Clone(s.levels)
	for i := range other.levels {
		copied := &other.levels[i]
		copied.live, copied.tallies = slices.Clone(copied.live), slices.Clone(copied.tallies)
	}
	if s.floor == len(s.levels)-1 {
		s.handOver(&other.tracer)
		return &other
	}
	other.unwind(s.floor)
	other.ban()
	s.floor++
	return &other
}
