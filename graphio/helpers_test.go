package graphio_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/graphio"
	"github.com/graph-genus/genus/internal/testgraph"
)

// readAll returns the good records and the errors of the bad ones.
func readAll(in io.Reader, file string, format graphio.Format) (records []graphio.Record, faults []error) {
	r := graphio.NewReader(in, file, format)
	for {
		record, err := r.Next()
		switch {
		case err == nil:
			records = append(records, record)
		case errors.Is(err, io.EOF):
			return records, faults
		default:
			faults = append(faults, err)
		}
	}
}

func mustRead(t testing.TB, input string, format graphio.Format) []graphio.Record {
	t.Helper()
	records, faults := readAll(strings.NewReader(input), "", format)
	require.Empty(t, faults, "%q", input[:min(len(input), 200)])
	return records
}

// sketch gives the number of vertices and the sorted edges by name: "3: a-b b-c".
func sketch(record graphio.Record) string {
	name := strconv.Itoa
	if record.Names != nil {
		name = func(v int) string { return record.Names[v] }
	}
	var edges []string
	for e := range record.Graph.NumEdges() {
		u, v := record.Graph.Edge(e)
		edges = append(edges, " "+min(name(u), name(v))+"-"+max(name(u), name(v)))
	}
	slices.Sort(edges)
	return fmt.Sprintf("%d:%s", record.Graph.NumVertices(), strings.Join(edges, ""))
}

func sketches(records []graphio.Record) string {
	var all []string
	for _, record := range records {
		all = append(all, sketch(record))
	}
	return strings.Join(all, " | ")
}

func build(t testing.TB, plain testgraph.Graph) *genus.Graph {
	t.Helper()
	g := genus.NewGraph(plain.N)
	for e := range plain.NumEdges() {
		if err := g.AddEdge(plain.Edge(e)); err != nil {
			t.Fatal(err)
		}
	}
	return g
}

func gzipped(t testing.TB, text string) string {
	t.Helper()
	var packed bytes.Buffer
	w, err := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	require.NoError(t, err)
	_, err = io.WriteString(w, text)
	require.NoError(t, errors.Join(err, w.Close()))
	return packed.String()
}

func echoed(t testing.TB, records ...graphio.Record) string {
	t.Helper()
	var out strings.Builder
	echo := graphio.NewEcho(&out)
	for _, record := range records {
		require.NoError(t, echo.Write(record))
	}
	require.NoError(t, echo.Close())
	return out.String()
}
