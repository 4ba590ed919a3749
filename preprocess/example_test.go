package preprocess_test

import (
	"fmt"
	"log"

	"github.com/graph-genus/genus/preprocess"
)

func ExampleDecomposition_Split() {
	tail := []int32{
		0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 4, 4, 3, // K4 with an edge subdivided
		0, 1, 3, 5, 5, 5, // a parallel edge, a bridge and a loop
	}
	var d preprocess.Decomposition
	blocks, err := d.Split(6, tail)
	if err != nil {
		log.Fatal(err)
	}
	for _, block := range blocks {
		fmt.Println(block.Vertices, "vertices and", len(block.Tail)/2, "edges")
	}
	// Output: 4 vertices and 6 edges
}
