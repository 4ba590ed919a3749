// Enumerate visits the embeddings of K3,3 in the torus through a callback, and sorts
// them by the lengths of their faces.
package main

import (
	"context"
	"fmt"
	"log"
	"maps"
	"slices"

	"github.com/graph-genus/genus"
)

func main() {
	g := genus.NewGraph(6)
	for u := range 3 {
		for v := range 3 {
			if err := g.AddEdge(u, 3+v); err != nil {
				log.Fatal(err)
			}
		}
	}

	// The callback sees one of each mirror pair, and needs no lock.
	counts := map[string]int{}
	err := genus.NewEmbedder().Enumerate(context.Background(), g, genus.OfGenus(1), func(embedding genus.RotationSystem) bool {
		var lengths []int
		for _, face := range embedding.Faces() {
			lengths = append(lengths, len(face))
		}
		slices.Sort(lengths)
		counts[fmt.Sprint(lengths)]++
		return true // false would stop the search
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, lengths := range slices.Sorted(maps.Keys(counts)) {
		fmt.Println(counts[lengths], "embeddings with faces of lengths", lengths)
	}
}
