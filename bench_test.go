package genus_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/internal/testgraph"
)

func benchmarkMinimum(b *testing.B, name string, from ...testgraph.Graph) {
	b.Run(name, func(b *testing.B) {
		var graphs []*genus.Graph
		for _, g := range from {
			graphs = append(graphs, build(b, g))
		}
		b.ReportAllocs()
		for b.Loop() {
			for _, g := range graphs {
				if _, err := genus.Compute(g); err != nil {
					b.Fatal(err)
				}
			}
		}
		b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*len(graphs)), "µs/graph")
	})
}

func BenchmarkRandom(b *testing.B) {
	rng := testgraph.Rand(1)
	small := make([]testgraph.Graph, 10000)
	for i := range small {
		small[i] = testgraph.Connected(rng, 9, 13+rng.IntN(11))
	}
	benchmarkMinimum(b, "9-vertices", small...)
	for _, set := range []struct{ degree, vertices, graphs int }{{3, 30, 500}, {3, 60, 20}, {3, 80, 10}, {4, 36, 10}, {5, 22, 10}} {
		graphs := make([]testgraph.Graph, set.graphs)
		for i := range graphs {
			graphs[i] = testgraph.Regular(rng, set.vertices, set.degree)
		}
		benchmarkMinimum(b, fmt.Sprintf("degree-%d-on-%d", set.degree, set.vertices), graphs...)
	}
}

func BenchmarkNamed(b *testing.B) {
	benchmarkMinimum(b, "Gray", testgraph.Gray())
	benchmarkMinimum(b, "K19", testgraph.Complete(19))
	benchmarkMinimum(b, "torus-40x40", testgraph.Product(testgraph.Cycle(40), testgraph.Cycle(40)))
	benchmarkMinimum(b, "grid-1000x1000", testgraph.Product(testgraph.Path(1000), testgraph.Path(1000)))
}

func BenchmarkEnumerate(b *testing.B) {
	for name, from := range map[string]testgraph.Graph{"Tutte-8-cage": testgraph.Tutte8Cage(), "Folkman": testgraph.Folkman()} {
		b.Run(name, func(b *testing.B) {
			e, g := genus.NewEmbedder(), build(b, from)
			for b.Loop() {
				require.NoError(b, e.Enumerate(b.Context(), g, genus.MinimumGenus(), func(genus.RotationSystem) bool { return true }))
			}
		})
	}
}
