package cover

import (
	"math/rand/v2"

	"github.com/graph-genus/genus/internal/partial"
	"github.com/graph-genus/genus/internal/search"
)

// problem is what all searches on one quotient have in common.
type problem struct {
	job      *search.Job
	quotient *partial.Quotient
	lengths  possibleLengths
	rng      *rand.Rand
}

// offer hands the job a completion of the rotation.
func (p problem) offer(r *partial.Rotation, meter *search.Meter) {
	if embedding, ok := r.Complete(meter); ok {
		p.job.Offer(embedding)
		meter.Spend(offerDartCost * len(embedding.Next))
	}
}

// newSolver returns a solver for an empty rotation with the memory that it has booked,
// or nil if the meter says stop. It cuts the room down to the memory that is free. What
// a search on demand needs is linear in the graph, and is taken regardless.
func (p problem) newSolver(target int, room *capacity, meter *search.Meter) (*solver, int64) {
	r := partial.NewRotation(p.quotient, meter)
	if r == nil {
		return nil, 0
	}
	orbits := len(p.quotient.Reps)
	*room = room.within(orbits, meter.Available()/memoryDivisor)
	reserved := room.bytes(orbits)
	if !meter.Reserve(reserved) {
		*room, reserved = capacity{}, 0
	}
	meter.Claim(p.linearBytes())
	reserved += p.linearBytes()
	w := partial.NewWalker(r)
	c := newCatalogue(w, p.lengths, target, *room, meter)
	if c == nil {
		meter.Release(reserved)
		return nil, 0
	}
	return newSolver(w, c, target, p.rng), reserved
}

func (p problem) linearBytes() int64 { return partial.Bytes(p.quotient.Graph, p.quotient.Kind) }

// capacity is the most faces that a catalogue may have.
type capacity struct {
	first int // in its first class
	all   int // in all, if it is to have further classes
}

// bytes bounds the memory of a catalogue for so many orbits of darts, with the levels
// of one solver. A level has a word for each slot and a bit for each face.
func (c capacity) bytes(orbits int) int64 {
	if c.first == 0 {
		return 0
	}
	faces, slots := int64(c.first), int64(2*min(orbits, maxSlots))
	return faces*(slots/8+bytesPerFace) + slots*(8*slots+faces/8)/4
}

// within returns c, or as much of it as the memory allows.
func (c capacity) within(orbits int, memory int64) capacity {
	for c.first > 0 && c.bytes(orbits) > memory {
		c.first /= 2
	}
	return capacity{first: c.first, all: min(c.all, c.first)}
}

// levelBytes bounds the memory of a solver's levels. A face takes at least three slots.
func (c *catalogue) levelBytes() int64 {
	slots := int64(len(c.tallies))
	return slots / 3 * 8 * (slots + int64(c.words))
}
