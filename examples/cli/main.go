// Cli is a whole command: it prints the genus of each graph on standard input, in
// any format that graphio detects, or bounds if time runs out. During a long search,
// as on a road map or a power grid, it shows the bounds as they close in.
//
//	echo 'IheA@GUAo' | go run ./examples/cli -timeout 5s
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"runtime"
	"time"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/graphio"
)

func main() {
	timeout := flag.Duration("timeout", time.Minute, "time for each graph")
	flag.Parse()
	shown := time.Now()
	embedder := genus.NewEmbedder(genus.WithWorkers(runtime.NumCPU()), genus.WithProgress(func(_ *genus.Graph, p genus.Progress) {
		if time.Since(shown) >= time.Second {
			log.Printf("so far %d..%d", p.Lower, p.Upper)
			shown = time.Now()
		}
	}))
	reader := graphio.NewReader(os.Stdin, "standard input", graphio.Auto)
	for {
		record, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			log.Fatal(err)
		}
		ctx, cancel := context.WithTimeout(context.Background(), *timeout)
		result, err := embedder.Minimum(ctx, record.Graph)
		cancel()
		switch {
		case err == nil:
			fmt.Println(result.Genus)
		case errors.Is(err, context.DeadlineExceeded):
			// The result still holds proved bounds and the best embedding.
			fmt.Printf("%d..%d\n", result.Lower, result.Upper)
		default:
			log.Fatal(err)
		}
	}
}
