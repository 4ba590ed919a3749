// Package symmetry finds the automorphisms of a graph, and the orbits, stabilisers
// and small subgroups that searches for embeddings can use.
//
// Every permutation that it returns has been checked edge by edge, or is a product
// of such. A cap on the work can make a group too small, but never wrong.
package symmetry

import (
	"math/big"
	"slices"

	"github.com/graph-genus/genus/internal/search"
)

// maxDarts is the size beyond which no automorphisms are sought. It keeps one pass
// over the graph well under a millisecond.
const maxDarts = 60_000

// maxPathEntries bounds the colourings that are kept, times their vertices.
const maxPathEntries = 1 << 19

// Automorphisms returns generators of the group of g, acting on the vertices, and
// its order. If the work or the meter runs out, they are those of a subgroup and the
// order is a lower bound on that subgroup's.
//
// The method is individualisation and refinement, as in McKay's nauty: fix vertices
// until refinement tells all apart, then, from the last fixed vertex to the first,
// look for the other places that each can go to.
func Automorphisms(g *search.Graph, work int64, meter *search.Meter) (Group, *big.Int) {
	order := big.NewInt(1)
	if len(g.Tail) > maxDarts {
		return nil, order
	}
	f := finder{refiner: newRefiner(g, meter, meter.Spent()+work)}
	if !f.descend() {
		return nil, order
	}
	var group Group
	for level := len(f.path) - 2; level >= 0; level-- {
		here := f.path[level]
		cell := here.cell(here.target)
		orbit := group.Orbit(cell[0], g.NumVertices())
		for _, v := range cell {
			if orbit.Has(v) || f.stopped {
				continue
			}
			if automorphism := f.match(level, here, v); automorphism != nil {
				group = append(group, automorphism)
				orbit = group.Orbit(cell[0], g.NumVertices())
				f.spend(2 * len(group) * len(orbit.Points))
			}
		}
		order.Mul(order, big.NewInt(int64(len(orbit.Points))))
	}
	return group, order
}

type finder struct {
	*refiner
	path []colouring // each fixes the first vertex of the target cell of the one before
}

// descend fills the path and reports whether it got to the end.
func (f *finder) descend() bool {
	n := f.graph.NumVertices()
	c := f.refine(slices.Repeat([]uint64{mix(0)}, n))
	for f.path = append(f.path, c); c.cells < n; f.path = append(f.path, c) {
		if f.stopped || len(f.path)*n > maxPathEntries {
			return false
		}
		c = f.fix(c, c.cell(c.target)[0])
	}
	return !f.stopped
}

// match returns an automorphism that takes the path's colouring on this level to c
// and the vertex that it fixes next to v, or nil.
func (f *finder) match(level int, c colouring, v int32) Permutation {
	c, model := f.fix(c, v), f.path[level+1]
	if f.stopped || c.cells != model.cells || c.digest != model.digest {
		return nil
	}
	if level+2 == len(f.path) {
		return f.checked(model, c)
	}
	for _, w := range c.cell(model.target) {
		if automorphism := f.match(level+1, c, w); automorphism != nil || f.stopped {
			return automorphism
		}
	}
	return nil
}

// checked returns the map between two colourings without repeats, if it is an
// automorphism.
func (f *finder) checked(from, to colouring) Permutation {
	g := f.graph
	f.spend(60*g.NumVertices() + 3*len(g.Tail))
	vertexOf := make(map[uint64]int32, len(to.colour))
	for v, colour := range to.colour {
		vertexOf[colour] = int32(v)
	}
	p := make(Permutation, g.NumVertices())
	for v, colour := range from.colour {
		image, found := vertexOf[colour]
		if !found {
			return nil
		}
		p[v] = image
	}
	if p.OnDarts(g) == nil {
		return nil
	}
	return p
}

// OnDarts returns the action on the darts of a permutation of the vertices, or nil
// if it is not an automorphism.
func (p Permutation) OnDarts(g *search.Graph) Permutation {
	onDarts, dartTo := make(Permutation, len(g.Tail)), slices.Repeat([]int32{-1}, len(p))
	for v, image := range p {
		for _, d := range g.Darts(image) {
			dartTo[g.Head(d)] = d
		}
		for _, d := range g.Darts(int32(v)) {
			onDarts[d] = dartTo[p[g.Head(d)]]
			if onDarts[d] < 0 || g.Tail[onDarts[d]] != image {
				return nil
			}
		}
	}
	return onDarts
}
