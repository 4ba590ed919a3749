package gonumgraph_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/gonumgraph"
)

func utilities() *simple.UndirectedGraph {
	g := simple.NewUndirectedGraph()
	for _, house := range []simple.Node{10, 20, 30} {
		for _, utility := range []simple.Node{-1, -2, -3} {
			g.SetEdge(simple.Edge{F: house, T: utility})
		}
	}
	return g
}

func ExampleCompute() {
	embedding, err := gonumgraph.Compute(utilities())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("genus", embedding.Genus, "with", len(embedding.Faces), "faces")
	fmt.Println("node 10 has", len(embedding.Rotation[10]), "darts")
	// Output:
	// genus 1 with 3 faces
	// node 10 has 3 darts
}

func ExampleAdapter() {
	adapter, err := gonumgraph.New(utilities())
	if err != nil {
		log.Fatal(err)
	}
	system, err := genus.NewEmbedder().Embed(context.Background(), adapter.Graph(), 2)
	if err != nil {
		log.Fatal(err)
	}
	embedding, err := adapter.Embedding(system)
	if err != nil {
		log.Fatal(err)
	}
	face := embedding.Faces[0]
	fmt.Println("one face of", len(face), "darts, starting from", face[0].From, "to", face[0].To)
	// Output: one face of 18 darts, starting from -3 to 10
}
