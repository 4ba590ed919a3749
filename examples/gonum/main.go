// Gonum embeds a gonum graph and prints the result in that graph's node IDs.
package main

import (
	"fmt"
	"log"

	"gonum.org/v1/gonum/graph/graphs/gen"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/graph-genus/genus/gonumgraph"
)

func main() {
	ids := gen.IDSet{10, 20, 30, 40, 50}
	g := simple.NewUndirectedGraph()
	gen.Complete(g, ids)

	embedding, err := gonumgraph.Compute(g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("genus", embedding.Genus)
	for _, id := range ids {
		fmt.Println("round", id, heads(embedding.Rotation[id]))
	}
	for _, face := range embedding.Faces {
		fmt.Println("face", heads(face))
	}
}

func heads(darts []gonumgraph.Dart) []int64 {
	ids := make([]int64, len(darts))
	for i, dart := range darts {
		ids[i] = dart.To
	}
	return ids
}
