package collect

import (
	"cmp"
	"slices"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/graphio/internal/scan"
)

// A Pair is an edge or an arc, as a file lists it.
type Pair struct{ U, V int32 }

// Pairs are the edges or arcs of a graph, in the order of the file.
type Pairs []Pair

// Sorted puts the smaller end first.
func (p Pair) Sorted() Pair { return Pair{min(p.U, p.V), max(p.U, p.V)} }

// EdgeOf returns the ends of edge e.
func EdgeOf(g *genus.Graph, e int) Pair {
	u, v := g.Edge(e)
	return Pair{int32(u), int32(v)}
}

// EdgesOf returns the edges with the smaller end first.
func EdgesOf(g *genus.Graph) Pairs {
	edges := make(Pairs, g.NumEdges())
	for e := range edges {
		edges[e] = EdgeOf(g, e).Sorted()
	}
	return edges
}

// SortByLargerEnd sorts, in place, pairs whose smaller end is first.
func (ps Pairs) SortByLargerEnd() Pairs {
	slices.SortFunc(ps, func(a, b Pair) int { return cmp.Or(cmp.Compare(a.V, b.V), cmp.Compare(a.U, b.U)) })
	return ps
}

// Add appends a pair unless that passes the limit.
func (ps *Pairs) Add(u, v int) error {
	if len(*ps) == scan.MaxEdges {
		return scan.CheckSize(0, scan.MaxEdges+1)
	}
	*ps = AppendDoubling(*ps, Pair{int32(u), int32(v)})
	return nil
}

// AppendDoubling is append for long lists, where it leaves less garbage.
func AppendDoubling[T any](list []T, item T) []T {
	const leastGrowth = 8
	if len(list) == cap(list) {
		list = slices.Grow(list, max(len(list), leastGrowth))
	}
	return append(list, item)
}

// Graph returns the graph on n vertices, which must include all ends.
func (ps Pairs) Graph(n int) *genus.Graph {
	g := genus.NewGraph(n)
	g.Grow(len(ps))
	for _, p := range ps {
		_ = g.AddEdge(int(p.U), int(p.V))
	}
	return g
}

// MergeOpposite drops each arc that answers an earlier, unanswered arc the other way,
// so an edge listed from both ends counts once.
func (ps Pairs) MergeOpposite(n int) Pairs { return ps.MergeDirected(n, nil) }

// MergeDirected is MergeOpposite among the pairs that are marked. Nil marks all.
func (ps Pairs) MergeDirected(n int, isDirected []bool) Pairs {
	return ps.dropWhere(n, func(i int, surplus *int32) bool { // arcs upward less arcs downward
		if isDirected != nil && !isDirected[i] {
			return false
		}
		direction := int32(cmp.Compare(ps[i].V, ps[i].U))
		answers := *surplus*direction < 0
		*surplus += direction
		return answers
	})
}

// WithoutRepeats keeps the first of the pairs that have the same ends.
func (ps Pairs) WithoutRepeats(n int) Pairs {
	return ps.dropWhere(n, func(_ int, seen *int32) bool {
		*seen++
		return *seen > 1
	})
}

// dropWhere asks about each pair by its index. Pairs with the same ends come in their
// order and share a counter, which starts at 0. It works in place, in linear time.
func (ps Pairs) dropWhere(n int, drop func(i int, counter *int32) bool) Pairs {
	const dropped = -1
	// Chain the pairs by their smaller end, in order. Links count from 1.
	first, next := make([]int32, n), make([]int32, len(ps))
	for i, p := range slices.Backward(ps) {
		low := min(p.U, p.V)
		first[low], next[i] = int32(i+1), first[low]
	}
	counters := make([]int32, n) // by larger end
	for _, head := range first {
		for i := head; i != 0; i = next[i-1] {
			counters[ps[i-1].Sorted().V] = 0
		}
		for i := head; i != 0; i = next[i-1] {
			if drop(int(i-1), &counters[ps[i-1].Sorted().V]) {
				ps[i-1].U = dropped
			}
		}
	}
	return slices.DeleteFunc(ps, func(p Pair) bool { return p.U == dropped })
}
