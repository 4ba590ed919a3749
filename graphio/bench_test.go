package graphio_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/graphio"
	"github.com/graph-genus/genus/internal/testgraph"
)

// BenchmarkReadSmall times one graph on 9 vertices.
func BenchmarkReadSmall(b *testing.B) {
	for _, format := range []graphio.Format{graphio.Graph6, graphio.Sparse6, graphio.Multicode} {
		b.Run(string(format), func(b *testing.B) {
			rng := testgraph.Rand(1)
			var file []byte
			for range 5000 {
				var err error
				file, err = graphio.AppendGraph(file, format, build(b, testgraph.Connected(rng, 9, 12+rng.IntN(13)).Shuffled(rng)))
				require.NoError(b, err)
			}
			r := graphio.NewReader(&endless{text: string(file)}, "", graphio.Auto)
			for b.Loop() {
				if _, err := r.Next(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkReadGrid reads a grid with a million vertices.
func BenchmarkReadGrid(b *testing.B) {
	grid := testgraph.Product(testgraph.Path(1000), testgraph.Path(1000))
	sparse6, err := graphio.AppendGraph(nil, graphio.Sparse6, build(b, grid))
	require.NoError(b, err)
	var edgeList []byte
	for e := range grid.NumEdges() {
		u, v := grid.Edge(e)
		edgeList = fmt.Appendln(edgeList, u, v)
	}
	for name, file := range map[string][]byte{"sparse6": sparse6, "edgelist": edgeList} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := graphio.NewReader(bytes.NewReader(file), "", graphio.Auto).Next()
				require.NoError(b, err)
			}
		})
	}
}

// BenchmarkWriteEmbedding writes one of the Tutte 8-cage.
func BenchmarkWriteEmbedding(b *testing.B) {
	a := answer(randomEmbedding(b, testgraph.Rand(1), testgraph.Tutte8Cage()), nil)
	for _, format := range embeddingFormats {
		b.Run(string(format), func(b *testing.B) {
			var buffer []byte
			for b.Loop() {
				buffer, _ = graphio.AppendEmbedding(buffer[:0], format, a)
			}
		})
	}
}
