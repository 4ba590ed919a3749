package region

import (
	"math/rand/v2"

	"github.com/graph-genus/genus/internal/search"
)

// worker solves one region after another in the same buffers.
type worker struct {
	shortest []int32 // by edge: the length of the shortest closed walk through it
	rng      *rand.Rand
	cutter   cutter
	layout   layout
	plan     plan
	beam     beam
	reserved int64 // bytes
}

// improve returns rotations for the vertices with which e loses no face, or nil.
func (w *worker) improve(e *draft, vertices []int32, quota int, meter *search.Meter) []link {
	l := &w.layout
	if !meter.Spend(30 * w.cutter.cutOut(l, e, vertices)) {
		return nil
	}
	faces := l.faces()
	if faces >= l.planeFaces() {
		return nil
	}
	l.favourPresentFaces()
	if !w.solve(quota, meter) || l.faces() < faces {
		return nil
	}
	return l.links(e)
}

// embedAlone returns rotations for the vertices that suit the subgraph which they induce.
func (w *worker) embedAlone(e *draft, vertices []int32, meter *search.Meter) []link {
	meter.Spend(30 * w.cutter.isolate(&w.layout, e, vertices))
	w.solve(patchQuota, meter)
	return w.layout.links(e)
}

// solve gives the layout the best rotations that a beam finds. It reports false, and leaves
// them alone, if the region is too wide or the meter says stop.
func (w *worker) solve(quota int, meter *search.Meter) bool {
	l, p := &w.layout, &w.plan
	if l.numPorts() == 0 || !p.reset(l) {
		return false
	}
	table := p.width * p.stride
	if bytes := int64(table*l.numVertices() + bytesPerTurn*quota*l.numPorts()); bytes > max(w.reserved, search.SmallBytes) {
		if !meter.Reserve(bytes - w.reserved) {
			return false
		}
		w.reserved = bytes
	}
	for t := range l.terminals {
		if own := &l.terminals[t]; t%2 == 0 || own.wire%2 == 1 {
			own.weight = uint8(faceGap / w.shortest[own.dart/2])
			l.terminals[own.wire].weight = own.weight
		}
	}
	if !meter.Spend(l.numPorts() * (200 + table/8)) {
		return false
	}
	p.measureGaps(w.rng)
	return w.beam.run(p, quota, meter)
}
