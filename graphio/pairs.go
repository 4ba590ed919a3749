package graphio

import (
	"cmp"
	"slices"

	"github.com/graph-genus/genus"
)

// A pair is an edge or an arc, as a file lists it.
type pair struct{ u, v int32 }

type pairs []pair

func (p pair) sorted() pair { return pair{min(p.u, p.v), max(p.u, p.v)} }

func edgeOf(g *genus.Graph, e int) pair {
	u, v := g.Edge(e)
	return pair{int32(u), int32(v)}
}

// edgesOf returns the edges with the smaller end first.
func edgesOf(g *genus.Graph) pairs {
	edges := make(pairs, g.NumEdges())
	for e := range edges {
		edges[e] = edgeOf(g, e).sorted()
	}
	return edges
}

func (ps pairs) sortByLargerEnd() pairs {
	slices.SortFunc(ps, func(a, b pair) int { return cmp.Or(cmp.Compare(a.v, b.v), cmp.Compare(a.u, b.u)) })
	return ps
}

// add appends a pair unless that passes the limit.
func (ps *pairs) add(u, v int) error {
	if len(*ps) == maxEdges {
		return checkSize(0, maxEdges+1)
	}
	if len(*ps) == cap(*ps) {
		*ps = slices.Grow(*ps, len(*ps)) // doubling leaves less garbage than append's growth
	}
	*ps = append(*ps, pair{int32(u), int32(v)})
	return nil
}

// graph returns the graph on n vertices, which must include all ends.
func (ps pairs) graph(n int) *genus.Graph {
	g := genus.NewGraph(n)
	g.Grow(len(ps))
	for _, p := range ps {
		_ = g.AddEdge(int(p.u), int(p.v))
	}
	return g
}

// mergeOpposite drops each arc that answers an earlier, unanswered arc the other way,
// so an edge listed from both ends counts once. It works in place, in linear time.
func (ps pairs) mergeOpposite(n int) pairs {
	const dropped = -1
	// Chain the arcs by their smaller end, in order. Links count from 1.
	first, next := make([]int32, n), make([]int32, len(ps))
	for i, p := range slices.Backward(ps) {
		low := min(p.u, p.v)
		first[low], next[i] = int32(i+1), first[low]
	}
	surplus := make([]int32, n) // by larger end: arcs upward less arcs downward
	for _, head := range first {
		for i := head; i != 0; i = next[i-1] {
			surplus[ps[i-1].sorted().v] = 0
		}
		for i := head; i != 0; i = next[i-1] {
			p := &ps[i-1]
			high, direction := p.sorted().v, int32(cmp.Compare(p.v, p.u))
			if surplus[high]*direction < 0 {
				p.u = dropped
			}
			surplus[high] += direction
		}
	}
	return slices.DeleteFunc(ps, func(p pair) bool { return p.u == dropped })
}
