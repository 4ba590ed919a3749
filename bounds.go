package genus

import (
	"context"

	"github.com/graph-genus/genus/internal/bound"
	"github.com/graph-genus/genus/internal/search"
)

// EulerBound returns the lower bound on the orientable genus that follows from Euler's formula
// when every face is a triangle. Like the other bounds, it is computed exactly and
// summed over the blocks that remain once g is reduced. It takes linear time.
func EulerBound(g *Graph) (int, error) {
	return sumOverBlocks(g, func(block *search.Graph, _ *bound.Walks) int { return bound.Euler(block) })
}

// DartBound returns Brinkmann's first lower bound on the genus, in which no face is
// shorter than the shortest facial-like walk through any of its darts. It takes a
// breadth-first search for each edge.
func DartBound(g *Graph) (int, error) {
	return sumOverBlocks(g, func(block *search.Graph, walks *bound.Walks) int {
		walks.Measure(context.Background(), block, bound.Exact)
		return walks.ByDart()
	})
}

// AngleBound returns Brinkmann's second lower bound on the genus, which applies the
// walks of [DartBound] to the angles round each vertex.
func AngleBound(g *Graph) (int, error) {
	return sumOverBlocks(g, func(block *search.Graph, walks *bound.Walks) int {
		walks.Measure(context.Background(), block, bound.Exact)
		return walks.ByAngle()
	})
}

func sumOverBlocks(g *Graph, mostFaces func(*search.Graph, *bound.Walks) int) (int, error) {
	p, err := defaultEmbedder.problem(g)
	if err != nil {
		return 0, err
	}
	return p.SumOfBounds(mostFaces)
}
