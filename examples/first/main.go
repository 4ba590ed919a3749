// First computes the genus of the complete graph on five vertices.
package main

import (
	"fmt"
	"log"

	"github.com/graph-genus/genus"
)

func main() {
	g := genus.NewGraph(5)
	for v := range 5 {
		for u := range v {
			if err := g.AddEdge(u, v); err != nil {
				log.Fatal(err)
			}
		}
	}
	result, err := genus.Compute(g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("K5 has genus %d, with %d faces. Clockwise neighbours:\n", result.Genus, result.Embedding.NumFaces())
	for v := range g.NumVertices() {
		fmt.Println(v, result.Embedding.Neighbors(v))
	}
}
