package solve

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/solve/census"
	"github.com/graph-genus/genus/internal/solve/lineup"
	"github.com/graph-genus/genus/rotation"
)

// Embeddings are one part of a graph's embeddings of one genus, one of each mirror pair.
type Embeddings struct {
	problem Problem
	census  census.Census
}

// OfGenus returns the embeddings of the given genus.
func (p *Problem) OfGenus(genus int, part search.Part) *Embeddings {
	return &Embeddings{*p, census.Census{
		Options: *p.Options, Resources: p.Resources, Part: part,
		Darts: len(p.Tail), Components: census.Split(p.Vertices, p.Tail), Genus: genus,
	}}
}

// OfMinimumGenus finds the genus of each component, unless their sum exceeds the limit,
// and returns the embeddings of that genus.
func (p *Problem) OfMinimumGenus(ctx context.Context, limit int, part search.Part) (*Embeddings, error) {
	e := p.OfGenus(0, part)
	c := &e.census
	unsearched := census.MaxGenus(c.Components)
	for i := range c.Components {
		k := &c.Components[i]
		unsearched -= k.MaxGenus()
		component, rest := *p, Interval{Lower: c.Genus, Upper: c.Genus + unsearched}
		component.Vertices, component.Tail = k.Graph.NumVertices(), k.Graph.Tail
		if p.Report != nil {
			component.Report = func(own Interval, engine lineup.Method) { p.Report(rest.plus(own), engine) }
		}
		result, err := component.Narrow(ctx, search.Question{Limit: limit - c.Genus})
		if err := cmp.Or(err, result.Stopped); err != nil {
			return nil, err
		}
		k.MinGenus = result.Lower
		c.Genus += k.MinGenus
		if c.Genus > limit {
			return nil, ErrAboveLimit
		}
	}
	return e, nil
}

// List checks each embedding and hands it to visit, on the calling goroutine, until that
// returns false.
func (e *Embeddings) List(ctx context.Context, visit func(rotation.System) bool) error {
	type checked struct {
		embedding rotation.System
		err       error
	}
	var last checked
	wanted := true
	outcome := census.List(ctx, &e.census, func(found search.Embedding) checked {
		embedding, err := e.problem.checked(found, e.census.Genus)
		return checked{embedding, err}
	}, func(item checked) bool {
		last = item
		wanted = item.err == nil && visit(item.embedding)
		return wanted
	})
	if !wanted {
		return last.err
	}
	return outcomeError(ctx, outcome)
}

// Count returns the number of embeddings that [Embeddings.List] visits.
func (e *Embeddings) Count(ctx context.Context) (*big.Int, error) {
	count, outcome := e.census.Count(ctx)
	return count, outcomeError(ctx, outcome)
}

// Distribution returns the number of rotation systems of each genus up to the largest.
func (p *Problem) Distribution(ctx context.Context) ([]*big.Int, error) {
	counts, outcome := p.OfGenus(0, search.Whole).census.Distribution(ctx)
	return counts, outcomeError(ctx, outcome)
}

// outcomeError explains a search that did not get to its end.
func outcomeError(ctx context.Context, outcome search.Outcome) error {
	switch {
	case outcome == search.Exhausted:
		return nil
	case outcome == search.Declined:
		return fmt.Errorf("%w: no engine can go through its embeddings", ErrTooLarge)
	case ctx.Err() == nil:
		return fmt.Errorf("%w: a search stopped for no reason", ErrInternal)
	}
	return ctx.Err()
}
