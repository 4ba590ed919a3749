package census

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/testgraph"
)

// The numbers of graphs without a cut vertex are the sequence A002218 of the OEIS.
func TestCutVerticesAreFoundInAnyNumbering(t *testing.T) {
	rng := testgraph.Rand(1)
	for n, want := range []int{2: 1, 3: 1, 4: 3, 5: 10, 6: 56} {
		if n < 2 {
			continue
		}
		const numberings = 20
		blocks := 0
		for g := range testgraph.AllConnected(n) {
			for range numberings {
				if !hasCutVertex(search.NewGraph(n, g.Shuffled(rng).Tail)) {
					blocks++
				}
			}
		}
		assert.Equal(t, numberings*want, blocks, n)
	}
}
