package packing

import (
	"math/rand/v2"
	"slices"

	"github.com/graph-genus/genus/internal/partial"
	"github.com/graph-genus/genus/internal/search"
)

const nobody = -1

// packer holds a set of compatible faces and changes it one face at a time.
type packer struct {
	rotation  *partial.Rotation
	quotient  *partial.Quotient
	rng       *rand.Rand
	distances *partial.Distances

	faces  []partial.Face // by number; those in unused are spare buffers
	unused []int32
	owner  []int32 // by Rep: the number of its face, or nobody
	open   []int32 // the Reps that have no owner
	place  []int32 // by Rep: where it is in open

	prize    float32 // of a face, in darts
	shortest int     // the least length of a face, as far as is known
	move     move
}

// newPacker returns a packer with no faces, or nil if the meter says stop.
func newPacker(q *partial.Quotient, rng *rand.Rand, meter *search.Meter) *packer {
	r := partial.NewRotation(q, meter)
	if r == nil {
		return nil
	}
	p := &packer{
		rotation: r, quotient: q, rng: rng, distances: partial.NewDistances(r.Graph, r.Quotient.Order, &r.Work),
		owner: make([]int32, len(q.Graph.Tail)), place: make([]int32, len(q.Graph.Tail)), open: make([]int32, 0, len(q.Reps)),
	}
	p.move.onPath = make([]bool, len(q.Graph.Tail))
	for _, d := range q.Reps {
		p.release(d)
		if !meter.Spend(8) {
			return nil
		}
	}
	return p
}

func (p *packer) release(rep int32) {
	p.owner[rep], p.place[rep] = nobody, int32(len(p.open))
	p.open = append(p.open, rep)
}

// remember books a face that has been added to the rotation.
func (p *packer) remember(f partial.Face) {
	number := int32(len(p.faces))
	if last := len(p.unused) - 1; last >= 0 {
		number, p.unused = p.unused[last], p.unused[:last]
		p.faces[number] = append(p.faces[number][:0], f...)
	} else {
		p.faces = append(p.faces, slices.Clone(f))
	}
	for _, d := range f.Darts() {
		rep, last := p.quotient.Rep[d], p.open[len(p.open)-1]
		p.open[p.place[rep]], p.place[last] = last, p.place[rep]
		p.open = p.open[:len(p.open)-1]
		p.owner[rep] = number
	}
	p.rotation.Work += 8 * len(f)
}

// forget books that a face has been removed from the rotation.
func (p *packer) forget(number int32) {
	for _, d := range p.faces[number].Darts() {
		p.release(p.quotient.Rep[d])
	}
	p.unused = append(p.unused, number)
}

// replace puts f in the place of the evicted faces, if the rotations allow it.
func (p *packer) replace(evicted []int32, f partial.Face) bool {
	for _, number := range evicted {
		p.rotation.Remove(p.faces[number])
	}
	if !p.rotation.Add(f) {
		for _, number := range evicted {
			p.rotation.Add(p.faces[number])
		}
		return false
	}
	for _, number := range evicted {
		p.forget(number)
	}
	p.remember(f)
	return true
}

// drop removes the face that covers a Rep, if there is one.
func (p *packer) drop(rep int32) {
	if number := p.owner[rep]; number != nobody {
		p.rotation.Remove(p.faces[number])
		p.forget(number)
	}
}
