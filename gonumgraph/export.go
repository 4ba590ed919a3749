package gonumgraph

import (
	"fmt"

	"gonum.org/v1/gonum/graph/multi"

	"github.com/graph-genus/genus"
)

// Export returns g as a gonum graph in which vertex v has the ID ids[v], or v if ids
// is nil, and edge e is the line with the ID e. [Adapter.IDs] gives back the IDs of
// a converted graph.
//
// The error wraps [genus.ErrInvalidGraph] if g is invalid, and
// [genus.ErrInvalidArgument] unless ids has a different ID for each vertex.
func Export(g *genus.Graph, ids []int64) (*multi.UndirectedGraph, error) {
	// This refuses an invalid graph without starting a search.
	if _, err := genus.EulerBound(g); err != nil {
		return nil, err
	}
	if ids == nil {
		for v := range g.NumVertices() {
			ids = append(ids, int64(v))
		}
	}
	if len(ids) != g.NumVertices() {
		return nil, fmt.Errorf("%w: %d IDs for %d vertices", genus.ErrInvalidArgument, len(ids), g.NumVertices())
	}
	exported := multi.NewUndirectedGraph()
	for _, id := range ids {
		if exported.Node(id) != nil {
			return nil, fmt.Errorf("%w: ID %d is repeated", genus.ErrInvalidArgument, id)
		}
		exported.AddNode(multi.Node(id))
	}
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		exported.SetLine(multi.Line{F: multi.Node(ids[u]), T: multi.Node(ids[v]), UID: int64(e)})
	}
	return exported, nil
}
