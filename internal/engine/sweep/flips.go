package sweep

import (
	"slices"

	"github.com/graph-genus/genus/internal/search"
)

// To flip a vertex is to reverse its rotation and twist its edges, which keeps the faces. A
// signed pass makes one embedding of each class under flips, by spending each flip on one choice.
//
// The flip of a vertex keeps port 0 straight. But an edge may lead along a bare path: through
// earlier vertices of degree 2 or less, if any, to a dead end or to a slot that is not yet
// joined. A flip of all these vertices changes no rotation and twists only the ends of the path,
// and so it keeps the end straight that is joined first. An edge to a later vertex is the
// shortest bare path, and gets its sign there.
//
// If port 0 is such an end, the flip of the vertex is left over. It then puts port 1 before
// port 2, or at degree 2 keeps port 1 straight. At degree 1, or where the two ports are both
// ends of bare paths, the vertex becomes part of the path.

// planSigns works out which ports may be twisted. The partition has the components of the
// earlier vertices, and then takes in this one.
func (v *vertexPlan) planSigns(g *search.Graph, components search.Partition) {
	v.farEnd = make([]uint8, len(v.darts))
	for port := range v.darts {
		v.farEnd[port] = v.followBarePath(g, port)
	}
	isFlipLeft := v.farEnd[0] != noSlot
	v.fixesMirror = isFlipLeft && len(v.darts) >= 3
	if isFlipLeft && len(v.darts) == 2 && v.farEnd[1] == noSlot {
		v.farEnd[1] = v.portSlot[1]
	}
	// Port 0 is joined first.
	if port := slices.Index(v.farEnd[1:], v.portSlot[0]); port >= 0 {
		v.farEnd[1+port] = noSlot
	}

	roots := make([]int32, len(v.entering))
	v.component = make([]uint8, len(v.entering))
	for slot, d := range v.entering {
		roots[slot] = -1 // the edges to later vertices, which are straight
		if slot < len(v.before) {
			roots[slot] = components.Root(g.Head(d))
		}
		v.component[slot] = uint8(slices.Index(roots, roots[slot]))
	}
	for _, d := range v.darts[:v.earlier] {
		components.Unite(g.Tail[d], g.Head(d))
	}
}

// followBarePath returns the slot at the far end of the path from a port, the port's own slot
// if there is a dead end, or noSlot if the path is not bare.
func (v *vertexPlan) followBarePath(g *search.Graph, port int) uint8 {
	for d := v.darts[port]; ; {
		if slot := slices.Index(v.entering, d^1); slot >= 0 {
			return uint8(slot)
		}
		switch onward := g.Darts(g.Head(d)); len(onward) {
		case 1:
			return v.portSlot[port]
		case 2:
			d = onward[0] + onward[1] - (d ^ 1)
		default:
			return noSlot
		}
	}
}

// mayTwist reports whether a port other than 0 has the choice when it is joined.
func (m *sides) mayTwist(v *vertexPlan, port uint8) bool {
	return v.farEnd[port] == noSlot || m.isJoined(v.farEnd[port])
}
