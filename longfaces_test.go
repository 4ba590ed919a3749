package genus_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/internal/testgraph"
)

// These graphs have 54, 384 and 726 vertices. Their embeddings of genus 2 consist of
// hexagons and one face of length 18, which a search can miss on some labellings alone.
func TestOneLongFaceAmongHexagons(t *testing.T) {
	for _, c := range []struct{ side, labellings int }{
		{3, 50}, {8, testgraph.Cases(3, 50)}, {11, testgraph.Cases(3, 50)},
	} {
		g := testgraph.TiledL(c.side).Hexagons()
		for name, options := range map[string][]genus.Option{
			"default":                {},
			"at most 2":              {genus.WithMaxGenus(2)},
			"cover in little memory": {genus.WithEngine(genus.Cover), genus.WithMemoryLimit(1 << 19)},
		} {
			t.Run(fmt.Sprintf("%d vertices, %s", g.N, name), func(t *testing.T) {
				for seed := range uint64(c.labellings) {
					require.Equal(t, 2, minimum(t, g.Shuffled(testgraph.Rand(seed)), options...), "seed %d", seed)
				}
			})
		}
	}
}
