package census

import (
	"context"
	"math/big"
	"slices"

	"github.com/graph-genus/genus/internal/search"
)

// polynomial holds counts by genus, from genus low on.
type polynomial struct {
	low    int
	counts []*big.Int
}

func zeros(low, terms int) polynomial {
	p := polynomial{low, make([]*big.Int, terms)}
	for i := range p.counts {
		p.counts[i] = new(big.Int)
	}
	return p
}

func (p polynomial) times(q polynomial) polynomial {
	product := zeros(p.low+q.low, len(p.counts)+len(q.counts)-1)
	var term big.Int
	for i, a := range p.counts {
		for j, b := range q.counts {
			product.counts[i+j].Add(product.counts[i+j], term.Mul(a, b))
		}
	}
	return product
}

func constant(n int64) polynomial { return polynomial{0, []*big.Int{big.NewInt(n)}} }

// Count returns the number of embeddings that [List] visits.
func (c *Census) Count(ctx context.Context) (*big.Int, search.Outcome) {
	components, product := c.varying(), constant(1)
	if c.IsRuledOut() || len(components) == 0 && c.Part.Index > 0 {
		return new(big.Int), search.Exhausted
	}
	if c.spreadsCrosscaps() {
		return c.countWithCrosscap(ctx)
	}
	for i, k := range components {
		low, high := c.genusRange(k, slices.Concat(components[:i], components[i+1:]), c.Genus)
		if low > high {
			return new(big.Int), search.Exhausted
		}
		part := c.Part
		if i > 0 {
			part, product = search.Whole, product.times(c.mirrorImages())
		}
		counts, outcome := c.countComponent(ctx, k.Graph, low, high, part)
		if outcome != search.Exhausted {
			return nil, outcome
		}
		product = product.times(counts)
	}
	if i := c.Genus - product.low; i >= 0 && i < len(product.counts) {
		return product.counts[i], search.Exhausted
	}
	return new(big.Int), search.Exhausted
}

// mirrorImages is the number of embeddings for which each of a chiral component's stands.
func (c *Census) mirrorImages() polynomial {
	if c.Kind == search.Handles {
		return constant(2)
	}
	return constant(1)
}

// countWithCrosscap is [Census.Count] where any component may be the one that is not orientable.
func (c *Census) countWithCrosscap(ctx context.Context) (*big.Int, search.Outcome) {
	if c.Part != search.Whole { // Only the list knows which of a part are orientable.
		var count int64
		outcome := List(ctx, c, func(search.Embedding) bool { return true }, func(bool) bool { count++; return true })
		return big.NewInt(count), outcome
	}
	all, outcome := c.inAnyKind().Count(ctx)
	if outcome != search.Exhausted || c.Genus%2 == 1 {
		return all, outcome
	}
	handles, chiral := c.inHandles()
	orientable, outcome := handles.Count(ctx)
	if outcome != search.Exhausted {
		return nil, outcome
	}
	return all.Sub(all, orientable.Rsh(orientable, max(chiral, 1)-1)), outcome
}

// Distribution returns for each genus up to the largest the number of rotation systems, or
// where edges may be twisted, of classes under flips. The sphere has 0 crosscaps.
func (c *Census) Distribution(ctx context.Context) ([]*big.Int, search.Outcome) {
	if c.Kind == search.Crosscaps {
		return c.crosscapDistribution(ctx)
	}
	product := constant(1)
	for _, k := range c.varying() {
		counts, outcome := c.countByCore(ctx, k.Graph, 0, k.MaxGenus(c.Kind))
		if outcome != search.Exhausted {
			return nil, outcome
		}
		product = product.times(counts).times(c.mirrorImages())
	}
	counts := product.counts
	for counts[len(counts)-1].Sign() == 0 {
		counts = counts[:len(counts)-1]
	}
	return counts, search.Exhausted
}

func (c *Census) crosscapDistribution(ctx context.Context) ([]*big.Int, search.Outcome) {
	counts, outcome := c.inAnyKind().Distribution(ctx)
	if outcome != search.Exhausted {
		return nil, outcome
	}
	handles, chiral := c.inHandles()
	orientable, outcome := handles.Distribution(ctx)
	for genus := 1; genus < len(orientable); genus++ {
		counts[2*genus].Sub(counts[2*genus], orientable[genus].Rsh(orientable[genus], chiral))
	}
	return counts, outcome
}

// countComponent counts just what [List] visits in the part. How a search is divided depends on
// the graph and on the genera that are sought, so it takes g whole and one genus at a time. So
// does a test of the faces.
func (c *Census) countComponent(ctx context.Context, g *search.Graph, low, high int, part search.Part) (polynomial, search.Outcome) {
	if part == search.Whole && c.Only == Cellular {
		return c.countByCore(ctx, g, low, high)
	}
	p := polynomial{low: low}
	for genus := low; genus <= high; genus++ {
		term, outcome := c.countHalf(ctx, g, genus, genus, part)
		if outcome != search.Exhausted {
			return polynomial{}, outcome
		}
		p.counts = append(p.counts, term.counts[0])
	}
	return p, search.Exhausted
}

// countHalf counts one of each mirror pair.
func (c *Census) countHalf(ctx context.Context, g *search.Graph, low, high int, part search.Part) (polynomial, search.Outcome) {
	p, surface := zeros(low, high-low+1), c.Kind.On(g)
	outcome := c.enumeration(g, low, high, part).Count(ctx, func(faces int, count *big.Int) {
		sum := p.counts[surface.Genus(faces)-low]
		sum.Add(sum, count)
	})
	return p, outcome
}
