package solve

import (
	"cmp"
	"context"
	"fmt"

	"github.com/graph-genus/genus/internal/obstruction"
	"github.com/graph-genus/genus/internal/search"
)

// Obstruction returns the edges of a minimal subgraph above the given genus, or nil if the
// graph is not above it.
func (p *Problem) Obstruction(ctx context.Context, genus int) ([]int, error) {
	oracle := func(vertices int, tail []int32) (search.Embedding, bool, error) {
		// It makes no reports, as its bounds would pass for those of the whole graph.
		sub := Problem{Vertices: vertices, Tail: tail, Kind: p.Kind, Options: p.Options, Resources: p.Resources}
		result, err := sub.Narrow(ctx, search.Question{Enough: genus, Limit: genus})
		if err := cmp.Or(err, result.Stopped, ctx.Err()); err != nil || result.Lower > genus {
			return search.Embedding{}, false, err
		}
		return embeddingOf(result.Embedding, p.Kind), true, nil
	}
	edges, err := obstruction.Find(p.Vertices, p.Tail, genus, oracle)
	if edges == nil {
		return nil, err
	}
	// The search saw only simplified graphs, so the edges themselves are checked.
	_, fits, err := oracle(p.Vertices, obstruction.Subgraph(p.Tail, edges))
	switch {
	case err != nil:
		return nil, err
	case fits:
		return nil, fmt.Errorf("%w: an obstruction has genus at most %d", ErrInternal, genus)
	}
	return edges, nil
}
