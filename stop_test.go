package genus_test

import (
	"context"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/internal/testgraph"
)

func TestStoppedSearchKeepsItsBounds(t *testing.T) {
	hard := testgraph.Connected(testgraph.Rand(8), 120, 400)
	from := testgraph.Union(hard, testgraph.Complete(8), hard)
	forEngines(t, engines, func(t *testing.T, engine genus.Option) {
		for _, workers := range []int{1, 3} {
			ctx, stop := context.WithCancel(t.Context())
			var reports []genus.Progress
			g := build(t, from)
			e := genus.NewEmbedder(engine, genus.WithWorkers(workers), genus.WithProgress(func(of *genus.Graph, p genus.Progress) {
				assert.Same(t, g, of)
				if reports = append(reports, p); len(reports) == 150 {
					stop()
				}
			}))
			result, err := e.Minimum(ctx, g)
			stop()
			require.ErrorIs(t, err, context.Canceled)
			require.Equal(t, genus.Undecided, result.Genus)
			require.Less(t, result.Lower, result.Upper)
			require.Equal(t, result.Upper, result.Embedding.Genus())
			requireEmbeds(t, from, result.Embedding)
			for _, p := range reports {
				require.True(t, 2 <= p.Lower && p.Lower <= result.Lower && result.Upper <= p.Upper, p)
			}
		}
	})
}

func TestStoppedEnumeration(t *testing.T) {
	g := build(t, testgraph.Complete(6))
	forEngines(t, enumerators, func(t *testing.T, engine genus.Option) {
		for _, workers := range []int{1, 3} {
			e, visits := genus.NewEmbedder(engine, genus.WithWorkers(workers)), 0
			require.NoError(t, e.Enumerate(t.Context(), g, genus.OfGenus(2), func(genus.RotationSystem) bool {
				visits++
				return visits < 500
			}))
			require.Equal(t, 500, visits)

			ctx, stop := context.WithCancel(t.Context())
			require.ErrorIs(t, e.Enumerate(ctx, g, genus.OfGenus(2), func(genus.RotationSystem) bool {
				visits++
				stop()
				return true
			}), context.Canceled)
			require.Equal(t, 501, visits)
			count, err := e.Count(ctx, g, genus.OfGenus(2))
			require.ErrorIs(t, err, context.Canceled)
			require.Nil(t, count)
		}
	})
}

func TestConcurrentCallsShareAnEmbedder(t *testing.T) {
	e, rng := genus.NewEmbedder(genus.WithWorkers(4)), testgraph.Rand(9)
	var group sync.WaitGroup
	for range 4 {
		from := testgraph.Regular(rng, 66, 3)
		g, want := build(t, from), minimum(t, from)
		for range 2 {
			group.Go(func() {
				result, err := e.Minimum(t.Context(), g)
				assert.NoError(t, err)
				assert.Equal(t, want, result.Genus)
			})
		}
	}
	group.Wait()
}
