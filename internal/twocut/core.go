package twocut

import (
	"slices"

	"github.com/graph-genus/genus/internal/search"
)

// Core is a graph with the same genus as a larger one, g, and the way back to g.
//
// Its vertices are the kept ones of g. A part is a component of the others, its inner
// vertices, together with all their edges. Each part P is checked to reach exactly two
// kept vertices u and v, its poles, and to be planar with an added edge uv. Two vertices
// are adjacent in the core if they are adjacent in g or are the poles of a part.
//
// The core's genus is at most that of g, because it is a minor: contracting the inner
// vertices of P, which are connected, into u leaves an edge uv.
//
// It is also at least that of g. Take an embedding of the core, and double its edges until
// each part and each edge of g between kept vertices has its own; a double beside its
// original adds one edge and one face. Now replace the edge uv of each part P by the plane
// embedding of P + uv less that edge. The two faces beside uv on the surface merge with the
// two beside uv in the plane, one with each. That is a connected sum with a sphere, which
// keeps the surface, orientable or not.
type Core struct {
	// Graph is the core. Its vertices keep the relative order that they have in g.
	Graph *search.Graph

	origin []int32    // by vertex of the core: that of g
	merged [][2]int32 // edges of g that join each inner vertex to a pole
	fans   []fan      // by dart of the core
	next   []int32    // by dart of g: the next round its tail, unless it ends a fan
}

// fan is a run of darts of g round one vertex, which a dart of the core stands for.
type fan struct{ first, last int32 }

// Lift writes an embedding of g with the same genus as the given one of the core. It takes
// linear time and may be called repeatedly. If the one has room for twists, so must the other.
func (c *Core) Lift(ofCore, ofGraph search.Embedding) {
	copy(ofGraph.Next, c.next)
	clear(ofGraph.Twisted)
	fans := slices.Clone(c.fans)
	for e, isTwisted := range ofCore.Twisted {
		if isTwisted {
			fans[2*e] = c.twist(fans[2*e], ofGraph)
		}
	}
	for d, next := range ofCore.Next {
		ofGraph.Next[fans[d].last] = fans[next].first
	}
}

// twist turns over all that an edge of the core stands for, at one of its ends: it reverses
// the fan and twists each of its edges.
func (c *Core) twist(f fan, ofGraph search.Embedding) fan {
	for d := f.first; d != f.last; d = c.next[d] {
		ofGraph.Next[c.next[d]], ofGraph.Twisted[d/2] = d, true
	}
	ofGraph.Twisted[f.last/2] = true
	return fan{first: f.last, last: f.first}
}

// Minor shows that the core is a minor of g. Contract each pair in merged, which is an edge
// of g. Then vertex v of the core is the one that holds vertex origin[v] of g, and the
// core's edges are there between them. The caller must not change the slices.
func (c *Core) Minor() (merged [][2]int32, origin []int32) { return c.merged, c.origin }

// builder checks parts and enters them in a core.
type builder struct {
	core  *Core
	watch *watch
	g     *search.Graph
	kept  []bool

	label   []int32            // by kept vertex: that of the core
	tail    []int32            // by dart of the core
	dartOf  map[[2]int32]int32 // by pair of poles, the lower first: the dart of the core
	reached []bool             // by vertex: it is an inner one of a part so far

	pending []int32 // inner vertices whose edges are not yet gathered
	darts   []int32 // by dart of part: that of g
	part    *subgraph
}

// newCore returns the core on the kept vertices of g, which is connected and simple. It
// returns nil if a part fails its check, or if the context ends.
func newCore(w *watch, g *search.Graph, kept []bool) *Core {
	n, c := g.NumVertices(), &Core{next: make([]int32, len(g.Tail))}
	b := builder{
		core: c, watch: w, g: g, kept: kept, label: make([]int32, n),
		dartOf: map[[2]int32]int32{}, reached: make([]bool, n), part: newSubgraph(n),
	}
	mostDarts := 0
	for v := range int32(n) {
		if kept[v] {
			mostDarts += g.Degree(v)
			b.label[v], c.origin = int32(len(c.origin)), append(c.origin, v)
		}
	}
	b.tail, c.fans = make([]int32, 0, mostDarts), make([]fan, 0, mostDarts)
	if len(c.origin) == 0 || !b.addParts() || !b.addKeptEdges() {
		return nil
	}
	c.Graph = search.NewGraph(len(c.origin), b.tail)
	return c
}

// addParts enters each part from the lower of its poles.
func (b *builder) addParts() bool {
	for _, u := range b.core.origin {
		for _, d := range b.g.Darts(u) {
			if x := b.g.Head(d); !b.kept[x] && !b.reached[x] && !b.addPart(u, x) {
				return false
			}
		}
		if !b.watch.spend(b.g.Degree(u)) {
			return false
		}
	}
	return true
}

// addPart checks and enters the part that holds start, a neighbour of the kept vertex u.
func (b *builder) addPart(u, start int32) bool {
	v := b.collectPart(u, start)
	if v == none {
		return false
	}
	added := int32(len(b.darts))
	b.part.addEdge(u, v)
	plane, planar := b.part.embed()
	if !planar {
		return false
	}
	var fans [2]fan
	for d, next := range plane.Next[:added] {
		if next < added {
			b.core.next[b.darts[d]] = b.darts[next]
		} else {
			fans[next-added] = fan{first: b.darts[plane.Next[next]], last: b.darts[d]}
		}
	}
	b.dartOf[[2]int32{u, v}] = b.join(u, v, fans[0], fans[1])
	return true
}

// collectPart gathers the edges of a part and returns its pole other than u. It returns
// none unless there is exactly one.
func (b *builder) collectPart(u, start int32) (pole int32) {
	b.part.clear()
	b.darts, pole = b.darts[:0], none
	b.reach(u, start)
	for len(b.pending) > 0 {
		x := b.pending[len(b.pending)-1]
		b.pending = b.pending[:len(b.pending)-1]
		for _, d := range b.g.Darts(x) {
			y := b.g.Head(d)
			if b.kept[y] && y != u {
				if pole != none && pole != y {
					return none
				}
				pole = y
			}
			if !b.kept[y] && !b.reached[y] {
				b.reach(x, y)
			}
			if b.kept[y] || x < y {
				b.part.addEdge(x, y)
				b.darts = append(b.darts, d, d^1)
			}
		}
		if !b.watch.spend(b.g.Degree(x)) {
			return none
		}
	}
	return pole
}

func (b *builder) reach(from, inner int32) {
	b.reached[inner], b.pending = true, append(b.pending, inner)
	b.core.merged = append(b.core.merged, [2]int32{from, inner})
}

// addKeptEdges enters the edges of g between kept vertices.
func (b *builder) addKeptEdges() bool {
	for _, u := range b.core.origin {
		for _, d := range b.g.Darts(u) {
			if v := b.g.Head(d); u < v && b.kept[v] {
				b.join(u, v, fan{d, d}, fan{d ^ 1, d ^ 1})
			}
		}
		if !b.watch.spend(b.g.Degree(u)) {
			return false
		}
	}
	return true
}

// join lets the core's edge between u < v stand for two more fans, and returns its dart
// from u. What runs beside an edge comes after it at one end and before it at the other.
func (b *builder) join(u, v int32, atU, atV fan) int32 {
	c := b.core
	d, exists := b.dartOf[[2]int32{u, v}]
	if !exists {
		b.tail, c.fans = append(b.tail, b.label[u], b.label[v]), append(c.fans, atU, atV)
		return int32(len(b.tail) - 2)
	}
	c.fans[d], c.fans[d^1] = c.chain(c.fans[d], atU), c.chain(atV, c.fans[d^1])
	return d
}

func (c *Core) chain(before, after fan) fan {
	c.next[before.last] = after.first
	return fan{before.first, after.last}
}
