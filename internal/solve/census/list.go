package census

import (
	"context"
	"slices"
	"sync"

	"github.com/graph-genus/genus/internal/search"
)

// List calls visit, on the calling goroutine, with what build makes of each embedding,
// until it returns false. The workers call build concurrently.
func List[T any](ctx context.Context, c *Census, build func(search.Embedding) T, visit func(T) bool) search.Outcome {
	if c.IsRuledOut() {
		return search.Exhausted
	}
	if c.spreadsCrosscaps() {
		return listWithCrosscap(ctx, c, build, visit)
	}
	return listAll(ctx, c, build, visit)
}

func listWithCrosscap[T any](ctx context.Context, c *Census, build func(search.Embedding) T, visit func(T) bool) search.Outcome {
	return listAll(ctx, c.inAnyKind(), func(e search.Embedding) *T {
		if e.IsOrientable(c.Whole) {
			return nil
		}
		return new(build(e))
	}, func(item *T) bool { return item == nil || visit(*item) })
}

func listAll[T any](ctx context.Context, c *Census, build func(search.Embedding) T, visit func(T) bool) search.Outcome {
	base := c.Kind.NewEmbedding(c.Whole)
	components := c.varying()
	if len(components) == 0 {
		if c.Genus == 0 && c.Part.Index == 0 && !visit(build(base)) {
			return search.Stopped
		}
		return search.Exhausted
	}
	l := lister[T]{census: c, components: components, build: build, visit: visit}
	return l.from(ctx, 0, c.Genus, base)
}

type lister[T any] struct {
	census     *Census
	components []Component
	build      func(search.Embedding) T
	visit      func(T) bool
	visited    int64
}

func clone(e search.Embedding) search.Embedding {
	return search.Embedding{Next: slices.Clone(e.Next), Twisted: slices.Clone(e.Twisted)}
}

// from completes base in every way that gives the components from i on the genus.
func (l *lister[T]) from(ctx context.Context, i, genus int, base search.Embedding) search.Outcome {
	k, part := &l.components[i], search.Whole
	if i == 0 {
		part = l.census.Part
	}
	buffers := sync.Pool{New: func() any { return new(clone(base)) }}
	low, high := l.census.genusRange(*k, l.components[i+1:], genus)
	for own := low; own <= high; own++ {
		// list visits base with each embedding of the component. Without twists, only the first
		// component leaves out the mirror images.
		list := func(ctx context.Context, visit search.Visitor) search.Outcome {
			return l.census.enumeration(k.Graph, own, own, part).List(ctx, func(found search.Embedding) bool {
				whole := buffers.Get().(*search.Embedding)
				defer buffers.Put(whole)
				k.lift(*whole, found)
				if i == 0 || l.census.Kind != search.Handles {
					return visit(*whole)
				}
				mirrored := clone(base)
				k.mirror(mirrored, *whole)
				return visit(*whole) && visit(mirrored)
			})
		}
		if outcome := l.extend(ctx, list, i+1, genus-own); outcome != search.Exhausted {
			return outcome
		}
	}
	return search.Exhausted
}

// extend completes each listed embedding in every way that gives the components from i on
// the genus.
func (l *lister[T]) extend(ctx context.Context, list listing, i, genus int) search.Outcome {
	if i == len(l.components) {
		return relay(ctx, l.census.Resources, list, l.build, func(item T) bool {
			l.visited++
			return l.visit(item)
		})
	}
	inner, foundNone := search.Exhausted, false
	outcome := relay(ctx, l.census.Resources, list, clone, func(base search.Embedding) bool {
		before := l.visited
		inner = l.from(ctx, i, genus, base)
		// What the other components cannot do once, they can never do.
		foundNone = l.visited == before
		return inner == search.Exhausted && !foundNone
	})
	if inner != search.Exhausted || foundNone {
		return inner
	}
	return outcome
}
