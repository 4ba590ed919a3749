package insertion

import (
	"math"

	"github.com/graph-genus/genus/internal/search"
)

// plan is the static order of the edges, each as one of its darts.
type plan struct {
	graph *search.Graph
	// tree lists darts that lead to a new vertex. The first initial ones form three
	// paths from the root. Up to mirror image they have one embedding, so to fix it
	// yields exactly one of each mirror pair.
	tree    []int32
	initial int
	chords  []int32

	order    []int32 // the vertices by label
	label    []int32 // by vertex
	degree   []int32 // by vertex: among the edges planned so far
	outside  []int32 // by vertex: its neighbours that are not in the tree yet
	isInTree []bool  // by edge
	spans    spans
}

func (p *plan) reset(g *search.Graph, o Options) {
	n := g.NumVertices()
	p.graph, p.tree, p.chords = g, p.tree[:0], p.chords[:0]
	p.degree, p.outside = search.Zeroed(p.degree, n), search.Resized(p.outside, n)
	p.isInTree = search.Zeroed(p.isInTree, g.NumEdges())
	for v := range p.outside {
		p.outside[v] = int32(g.Degree(int32(v)))
	}
	p.relabel(o)
	p.growTree()
	p.orderChords()
}

// relabel numbers the vertices breadth first. Labels only break ties, but that
// makes the time depend less on how the input happens to be labelled.
func (p *plan) relabel(o Options) {
	g := p.graph
	p.order, p.label = append(p.order[:0], 0), search.Zeroed(p.label, g.NumVertices())
	reach := func(v int32) {
		if v != 0 && p.label[v] == 0 {
			p.label[v], p.order = int32(len(p.order)), append(p.order, v)
		}
	}
	for i := 0; len(p.order) < g.NumVertices(); i++ {
		if o.KeepLabels {
			reach(int32(i))
			continue
		}
		for _, d := range g.Darts(p.order[i]) {
			reach(g.Head(d))
		}
	}
}

func (p *plan) growTree() {
	g := p.graph
	root := p.order[0]
	for _, v := range p.order {
		if degree := g.Degree(v); degree >= 3 && (degree < g.Degree(root) || g.Degree(root) < 3) {
			root = v
		}
	}
	p.enter(root)
	arms := g.Darts(root)[:min(3, g.Degree(root))]
	for _, d := range arms {
		p.addToTree(d)
	}
	for _, d := range arms {
		p.extendPath(g.Head(d))
	}
	p.initial = len(p.tree)
	for len(p.tree) < g.NumVertices()-1 {
		// The fewer edges a vertex has, the fewer ways there are to add one.
		fork := int32(-1)
		for _, v := range p.order {
			if p.degree[v] > 0 && p.outside[v] > 0 && (fork < 0 || p.degree[v] < p.degree[fork]) {
				fork = v
			}
		}
		p.extendPath(fork)
	}
}

// extendPath grows a path from v until it is stuck. It prefers the neighbour that
// is closest to being cut off, which leaves the tree fewer forks to branch on.
func (p *plan) extendPath(v int32) {
	g := p.graph
	for p.outside[v] > 0 {
		var best int32
		bestRank := int64(-1)
		for _, d := range g.Darts(v) {
			w := g.Head(d)
			rank := int64(p.outside[w])<<32 | int64(p.label[w])
			if p.degree[w] == 0 && (bestRank < 0 || rank < bestRank) {
				best, bestRank = d, rank
			}
		}
		p.addToTree(best)
		v = g.Head(best)
	}
}

func (p *plan) addToTree(d int32) {
	p.tree, p.isInTree[d>>1] = append(p.tree, d), true
	p.count(d)
	p.enter(p.graph.Head(d))
}

func (p *plan) enter(v int32) {
	for _, d := range p.graph.Darts(v) {
		p.outside[p.graph.Head(d)]--
	}
}

func (p *plan) count(d int32) {
	p.degree[p.graph.Tail[d]]++
	p.degree[p.graph.Head(d)]++
}

// orderChords always takes the chord with the fewest pairs of corners next, as the
// paper does. Among those it takes the one whose ends are farthest apart so far:
// that crosses the most others, so conflicts show early.
func (p *plan) orderChords() {
	g := p.graph
	for _, v := range p.order {
		for _, d := range g.Darts(v) {
			if !p.isInTree[d>>1] && p.label[g.Head(d)] > p.label[v] {
				p.chords = append(p.chords, d)
			}
		}
	}
	p.spans.reset(g, p.tree, len(p.chords))
	for placed := range p.chords {
		rest := p.chords[placed:]
		best := p.bestChord(rest)
		chord := rest[best]
		copy(rest[1:], rest[:best])
		rest[0] = chord
		p.count(chord)
		p.spans.add(g.Tail[chord], g.Head(chord))
	}
}

func (p *plan) bestChord(chords []int32) (position uint16) {
	tail, degree, spans := p.graph.Tail, p.degree, p.spans
	first := int64(math.MaxInt64) // pairs, span and position, packed to compare at once
	for i, d := range chords {
		u, v := tail[d], tail[d^1]
		first = min(first, (int64(degree[u]*degree[v])<<8-int64(spans.between(u, v)))<<16+int64(i))
	}
	return uint16(first)
}
