package solve

import (
	"fmt"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/solve/lineup"
)

// narrowSmall answers the question for a small graph, taken whole.
func (p *Problem) narrowSmall(q search.Question) (_ Result, ok bool, err error) {
	var next lineup.SmallEmbedding
	lower, upper, ok := p.Options.NarrowSmall(p.Vertices, p.Tail, q, &next)
	if !ok {
		return Result{}, false, nil
	}
	if lower > upper {
		return Result{}, true, fmt.Errorf("%w: an embedding has genus %d, below the bound %d from path addition", ErrInternal, upper, lower)
	}
	embedding, err := p.checked(search.Embedding{Next: next[:len(p.Tail)]}, upper)
	return Result{Interval: Interval{lower, upper}, Embedding: embedding}, true, err
}
