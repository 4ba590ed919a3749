package cover

import (
	"math/bits"

	"github.com/graph-genus/genus/internal/partial"
	"github.com/graph-genus/genus/internal/search"
)

// newSolver returns a solver for an empty rotation with the memory that it has
// reserved, or nil if the meter says stop. What a search on demand needs is linear in
// the graph, and is taken without asking.
func (s setting) newSolver(target int, space room, meter *search.Meter) (*solver, int64) {
	r := partial.NewRotation(s.quotient, meter)
	if r == nil {
		return nil, 0
	}
	space = space.within(len(r.Reps), meter.Available()/4)
	reserved := space.bytes(len(r.Reps))
	if !meter.Reserve(reserved) {
		space, reserved = room{}, 0
	}
	w := partial.NewWalker(r)
	c := newCatalogue(w, s.known, target, space, meter)
	if c == nil {
		meter.Release(reserved)
		return nil, 0
	}
	return newSolver(w, c, target, s.rng), reserved
}

func (s *solver) bytes() int64 {
	slots := int64(len(s.catalogue.tallies))
	return partial.BytesPerDart*int64(len(s.Tail)) + slots/3*8*(slots+int64(s.words))
}

// probe looks for an embedding in random order, and starts again and again: the time
// that such a search takes varies so much that many short tries beat one long one.
type probe struct {
	setting
	*solver
	reserved int64
	born     int64 // the work spent when it was ready

	tries uint
	left  int64 // of the work for this try
}

// newProbe returns nil if the meter says stop.
func newProbe(s setting, target int, space room, meter *search.Meter) *probe {
	space.all = space.all * s.rng.IntN(3) * s.rng.IntN(3)
	space.all = min(space.all, space.first)
	root, reserved := s.newSolver(target, space, meter)
	if root == nil {
		return nil
	}
	root.shuffle = true
	return &probe{setting: s, solver: root, reserved: reserved, born: meter.Spent()}
}

func (p *probe) close(meter *search.Meter) {
	if p != nil {
		meter.Release(p.reserved)
		p.reserved = 0
	}
}

// stale reports whether enough work has been done to pay for another set-up.
func (p *probe) stale(meter *search.Meter) bool { return meter.Spent() > 2*p.born+shortestSlice }

var Unit = 2000.0

// advance searches for so much work, unless it finds and offers an embedding or
// shows that there is none.
func (p *probe) advance(work int64, meter *search.Meter) partial.Outcome {
	for deadline := meter.Spent() + work; meter.Spent() < deadline && meter.Spend(50); {
		if p.left <= 0 {
			p.restart()
			p.tries++
			p.left = int64(Unit) * int64(len(p.Reps)) * luby(p.tries)
		}
		began := meter.Spent()
		outcome := p.run(min(began+p.left, deadline), meter)
		p.left -= meter.Spent() - began
		if outcome == partial.Found {
			p.offer(p.Rotation, meter)
		}
		if outcome != partial.Paused {
			p.left = 0
			return outcome
		}
	}
	return partial.Paused
}

// luby returns term i of 1, 1, 2, 1, 1, 2, 4, 1, …, the restart schedule that is within
// a logarithmic factor of the best for any search (Luby, Sinclair and Zuckerman, 1993).
func luby(i uint) int64 {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(i)-1) - 1
	}
	return int64(i+1) / 2
}
