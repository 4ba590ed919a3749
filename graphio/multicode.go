package graphio

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/graph-genus/genus"
)

// In multicode every vertex but the last lists its larger neighbours.
var (
	multicodeLayout   = listLayout{name: "multi_code", unlisted: 1, minWidth: 1, maxWidth: 2, build: buildMulticode}
	multicode16Layout = listLayout{name: "multi_code", unlisted: 1, minWidth: 2, maxWidth: 2, build: buildMulticode}
)

func buildMulticode(around [][]int) (Record, error) {
	edges := 0
	for _, neighbors := range around {
		edges += len(neighbors)
	}
	g := genus.NewGraph(len(around))
	g.Grow(edges)
	for v, neighbors := range around {
		for _, w := range neighbors {
			if w <= v {
				return Record{}, fmt.Errorf("vertex %d lists neighbour %d, but multicode lists only larger ones", v+1, w+1)
			}
			_ = g.AddEdge(v, w) // decode has checked the range
		}
	}
	return Record{Graph: g}, nil
}

func appendMulticode(dst []byte, g *genus.Graph) ([]byte, error) {
	n := g.NumVertices()
	if n == 0 || n > 0xFFFF {
		return nil, unwritable(Multicode, "it holds 1 to 65535 vertices, not %d; use sparse6", n)
	}
	edges := edgesOf(g)
	if i := slices.IndexFunc(edges, func(p pair) bool { return p.u == p.v }); i >= 0 {
		return nil, unwritable(Multicode, "vertex %d has a loop; use sparse6", edges[i].u)
	}
	slices.SortFunc(edges, func(a, b pair) int { return cmp.Or(cmp.Compare(a.u, b.u), cmp.Compare(a.v, b.v)) })
	dst, width := appendListStart(dst, n)
	for v := range int32(n - 1) {
		for ; len(edges) > 0 && edges[0].u == v; edges = edges[1:] {
			dst = appendEntry(dst, int(edges[0].v)+1, width)
		}
		dst = appendEntry(dst, 0, width)
	}
	return dst, nil
}
