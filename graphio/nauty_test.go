package graphio_test

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/graphio"
	"github.com/graph-genus/genus/internal/testgraph"
)

// nauty runs one of nauty's tools, and skips the test if that is not installed.
func nauty(t *testing.T, input, tool string, args ...string) string {
	t.Helper()
	path, err := exec.LookPath("nauty-" + tool)
	if err != nil {
		if path, err = exec.LookPath(tool); err != nil {
			t.Skipf("nauty's %s is not installed", tool)
		}
	}
	command := exec.CommandContext(t.Context(), path, args...)
	command.Stdin = strings.NewReader(input)
	output, err := command.Output()
	require.NoError(t, err)
	return string(output)
}

func written(t *testing.T, format graphio.Format, records []graphio.Record) string {
	t.Helper()
	var data []byte
	for _, record := range records {
		var err error
		data, err = graphio.AppendGraph(data, format, record.Graph)
		require.NoError(t, err)
	}
	return string(data)
}

// assortedGraphs favours sparse6's special sizes, and leaves the last vertex of half
// of the graphs without an edge, which calls for the special padding.
func assortedGraphs(t *testing.T) []graphio.Record {
	sizes := []int{1, 2, 2, 3, 4, 4, 5, 7, 8, 8, 9, 15, 16, 16, 17, 31, 32, 33, 62, 63, 64, 65, 130}
	rng := testgraph.Rand(5)
	records := make([]graphio.Record, 10_000)
	if testing.Short() {
		records = records[:1000]
	}
	for i := range records {
		n := sizes[i*len(sizes)/len(records)]
		g := testgraph.Multigraph(rng, max(n-i%2, 1), rng.IntN(2*n)).Simple()
		g.N = n
		records[i].Graph = build(t, g)
	}
	return records
}

func TestRoundTripsThroughNauty(t *testing.T) {
	graphs := assortedGraphs(t)
	want := sketches(graphs)
	graph6, sparse6 := written(t, graphio.Graph6, graphs), written(t, graphio.Sparse6, graphs)
	require.Equal(t, sparse6, nauty(t, graph6, "copyg", "-qs"))
	require.Equal(t, graph6, nauty(t, sparse6, "copyg", "-qg"))

	incremental := nauty(t, graph6, "copyg", "-qi")
	require.Contains(t, incremental, "\n;")
	for name, file := range map[string]string{
		"graph6":      graph6,
		"sparse6":     nauty(t, graph6, "copyg", "-qsh"),
		"incremental": incremental,
		"digraph6":    nauty(t, graph6, "copyg", "-qz"),
		"lists":       nauty(t, graph6, "listg", "-l0"),
		"multicode":   written(t, graphio.Multicode, graphs),
	} {
		assert.True(t, want == sketches(mustRead(t, file, graphio.Auto)), name)
	}

	var chosen, chosenGraphs []graphio.Record
	for i, record := range mustRead(t, incremental, graphio.Auto) {
		if i%3 > 0 {
			chosen, chosenGraphs = append(chosen, record), append(chosenGraphs, graphs[i])
		}
	}
	assert.Equal(t, written(t, graphio.Graph6, chosenGraphs), nauty(t, echoed(t, chosen...), "copyg", "-qg"))
}

func TestMultigraphsOfNauty(t *testing.T) {
	for _, n := range []string{"2", "4", "8", "16", "50"} {
		file := nauty(t, "", "genrang", "-q", "-S1", "-r3", "-m3", "-l1", n, "200")
		records := mustRead(t, file, graphio.Auto)
		require.Len(t, records, 200)
		for _, record := range records {
			require.Equal(t, fmt.Sprint(record.Graph.NumEdges()*2/3), n)
		}
		assert.Equal(t, sketches(records), sketches(mustRead(t, written(t, graphio.Sparse6, records), graphio.Auto)))
	}
}

func TestEmbeddingsOfPlanarg(t *testing.T) {
	input := nauty(t, "", "geng", "-q", "6")
	for _, n := range []int{254, 255, 256, 257, 300, 70_000} {
		input += written(t, graphio.Sparse6, []graphio.Record{{Graph: build(t, testgraph.Cycle(n))}})
	}
	records := mustRead(t, nauty(t, input, "planarg", "-qp"), graphio.Auto)
	assert.True(t, sketches(mustRead(t, nauty(t, input, "planarg", "-q"), graphio.Auto)) == sketches(records))
	for _, record := range records {
		require.Zero(t, record.Embedding.Genus())
	}
}
