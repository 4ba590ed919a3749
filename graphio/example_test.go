package graphio_test

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/graph-genus/genus/graphio"
)

func ExampleReader() {
	r := graphio.NewReader(strings.NewReader("C~\nD~\nD~{\n"), "list.g6", graphio.Auto)
	for {
		record, err := r.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Printf("%v: %d edges\n", record.Place, record.Graph.NumEdges())
	}
	// Output:
	// list.g6: line 1: 6 edges
	// list.g6: line 2: graph6: truncated: 5 vertices need 2 characters of data, not 1
	// list.g6: line 3: 10 edges
}

func ExampleAppendGraph() {
	record, err := graphio.NewReader(strings.NewReader("from,to\na,b\nb,c\nc,a\n"), "", graphio.Auto).Next()
	if err != nil {
		fmt.Println(err)
		return
	}
	line, err := graphio.AppendGraph(nil, graphio.Graph6, record.Graph)
	fmt.Printf("%q %v %v\n", line, record.Names, err)
	// Output: "Bw\n" [a b c] <nil>
}
