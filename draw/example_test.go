package draw_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/graph-genus/genus/draw"
	"github.com/graph-genus/genus/rotation"
)

// Three houses, each joined to three utilities, fit on a torus: a square whose
// opposite sides are glued.
func ExampleSVG() {
	utilities, houses := []int{3, 4, 5}, []int{0, 1, 2}
	embedding, err := rotation.FromNeighbors([][]int{utilities, utilities, utilities, houses, houses, houses})
	if err != nil {
		log.Fatal(err)
	}
	var image strings.Builder // or a file
	if err := draw.SVG(&image, embedding, []string{"A", "B", "C", "gas", "water", "power"}); err != nil {
		log.Fatal(err)
	}
	for _, class := range []string{"vertex", "edge", "side"} {
		fmt.Println(class, strings.Count(image.String(), `class="`+class+`"`))
	}
	// Output:
	// vertex 6
	// edge 9
	// side 4
}
