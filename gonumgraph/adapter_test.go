package gonumgraph_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/gonumgraph"
	"github.com/graph-genus/genus/internal/testgraph"
	"github.com/graph-genus/genus/rotation"
)

var ids = []int64{math.MaxInt64, -7, 1 << 40, 0, math.MinInt64, 3, 99, -1}

// flavours returns g in each of gonum's containers that can hold it.
func flavours(g testgraph.Graph) map[string]gonumgraph.Graph {
	undirected, directed := simple.NewUndirectedGraph(), simple.NewDirectedGraph()
	multiUndirected, multiDirected := multi.NewUndirectedGraph(), multi.NewDirectedGraph()
	for _, id := range ids[:g.N] {
		for _, container := range []graph.NodeAdder{undirected, directed, multiUndirected, multiDirected} {
			container.AddNode(simple.Node(id))
		}
	}
	isSimple := g.Simple().NumEdges() == g.NumEdges()
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		line := multi.Line{F: simple.Node(ids[u]), T: simple.Node(ids[v]), UID: int64(1000 - e)}
		multiUndirected.SetLine(line)
		multiDirected.SetLine(line)
		if isSimple {
			undirected.SetEdge(simple.Edge{F: line.F, T: line.T})
			directed.SetEdge(simple.Edge{F: line.F, T: line.T})
		}
	}
	all := map[string]gonumgraph.Graph{"multi undirected": multiUndirected, "multi directed": multiDirected}
	if isSimple {
		all["undirected"], all["directed"] = undirected, directed
		all["direction hidden"], all["direction removed"] = struct{ graph.Graph }{directed}, graph.Undirect{G: directed}
	}
	return all
}

func reverse(d gonumgraph.Dart) gonumgraph.Dart {
	return gonumgraph.Dart{From: d.To, To: d.From, Line: d.Line, Reversed: !d.Reversed}
}

// requireEmbeds checks an embedding by its IDs alone.
func requireEmbeds(t *testing.T, g testgraph.Graph, embedding gonumgraph.Embedding) {
	t.Helper()
	var want, got [][2]int64
	for d, v := range g.Tail {
		want = append(want, [2]int64{ids[v], ids[g.Tail[d^1]]})
	}
	next := map[gonumgraph.Dart]gonumgraph.Dart{}
	for id, darts := range embedding.Rotation {
		for i, d := range darts {
			require.Equal(t, id, d.From)
			got, next[d] = append(got, [2]int64{d.From, d.To}), darts[(i+1)%len(darts)]
		}
	}
	require.ElementsMatch(t, want, got)
	require.Len(t, next, len(g.Tail))
	require.Len(t, embedding.Rotation, g.N)
	for _, face := range embedding.Faces {
		for i, d := range face {
			require.Equal(t, next[reverse(d)], face[(i+1)%len(face)])
			delete(next, reverse(d))
		}
	}
	require.Empty(t, next)
	require.Equal(t, 2*g.Components()-2*embedding.Genus, g.N-g.NumEdges()+len(embedding.Faces))
}

func TestComputeAgreesWithBruteForce(t *testing.T) {
	rng := testgraph.Rand(1)
	graphs := []testgraph.Graph{{}, testgraph.Complete(5), testgraph.Bipartite(3, 3)}
	for range 30 {
		graphs = append(graphs, testgraph.Multigraph(rng, 4+rng.IntN(5), rng.IntN(8)), testgraph.Regular(rng, 8, 3))
	}
	for _, g := range graphs {
		for name, container := range flavours(g) {
			embedding, err := gonumgraph.Compute(container)
			require.NoError(t, err, name)
			require.Equal(t, g.Genus(), embedding.Genus, name)
			requireEmbeds(t, g, embedding)
		}
	}
}

// The faces are traced by IDs alone, in both senses of turning.
func TestTwistsComeBackInIDs(t *testing.T) {
	projective := genus.NewEmbedder(genus.WithSurface(genus.NonOrientable))
	for name, container := range flavours(testgraph.Complete(6)) {
		adapter, err := gonumgraph.New(container)
		require.NoError(t, err)
		result, err := projective.Minimum(t.Context(), adapter.Graph())
		require.NoError(t, err)
		_, err = adapter.Embedding(result.Embedding)
		require.ErrorIs(t, err, genus.ErrInvalidArgument)
		embedding, err := adapter.Signed(result.Embedding)
		require.NoError(t, err)
		require.True(t, !embedding.Orientable && embedding.Genus == 1 && len(embedding.Faces) == 10, name)
		for _, darts := range embedding.Rotation {
			for _, start := range darts {
				d, turn := start, 1
				for range 3 {
					if embedding.Twisted[d] {
						turn = -turn
					}
					around := embedding.Rotation[d.To]
					d = around[(slices.Index(around, reverse(d))+turn+len(around))%len(around)]
				}
				require.True(t, d == start && turn == 1, "%s: the face of %v is no triangle", name, start)
			}
		}
	}
}

func TestMapOrderDoesNotShow(t *testing.T) {
	g := testgraph.Multigraph(testgraph.Rand(2), 8, 40)
	for name, container := range flavours(g) {
		want, err := gonumgraph.Compute(container)
		require.NoError(t, err)
		for range 10 {
			got, err := gonumgraph.Compute(flavours(g)[name])
			require.NoError(t, err)
			require.Equal(t, want, got, name)
		}
	}
}

func TestDartsNameTheirArcsAndLines(t *testing.T) {
	g := multi.NewDirectedGraph()
	arcs := []gonumgraph.Dart{{From: 5, To: 9}, {From: 9, To: 5}, {From: 9, To: 5, Line: 4}, {From: 9, To: 9, Line: 2}}
	for _, arc := range arcs {
		g.SetLine(multi.Line{F: multi.Node(arc.From), T: multi.Node(arc.To), UID: arc.Line})
	}
	embedding, err := gonumgraph.Compute(g)
	require.NoError(t, err)
	require.ElementsMatch(t, []gonumgraph.Dart{reverse(arcs[0]), arcs[1], arcs[2], arcs[3], reverse(arcs[3])}, embedding.Rotation[9])
}

func TestExportUndoesNew(t *testing.T) {
	rng := testgraph.Rand(3)
	for range 50 {
		g := testgraph.Multigraph(rng, 1+rng.IntN(8), rng.IntN(15))
		for _, container := range flavours(g) {
			adapter, err := gonumgraph.New(container)
			require.NoError(t, err)
			exported, err := gonumgraph.Export(adapter.Graph(), adapter.IDs())
			require.NoError(t, err)
			embedding, err := gonumgraph.Compute(exported)
			require.NoError(t, err)
			requireEmbeds(t, g, embedding)
		}
	}
}

func TestExportKeepsNumbers(t *testing.T) {
	g := genus.NewGraph(3)
	require.NoError(t, g.AddEdge(0, 0))
	require.NoError(t, g.AddEdge(2, 0))
	exported, err := gonumgraph.Export(g, nil)
	require.NoError(t, err)
	require.Equal(t, 3, exported.Nodes().Len())
	lines := graph.LinesOf(exported.Lines(0, 2))
	require.Len(t, lines, 1)
	require.EqualValues(t, 1, lines[0].ID())
}

// dangling has an edge to a node that it does not list.
type dangling struct{ graph.Graph }

func (dangling) Nodes() graph.Nodes { return iterator.NewOrderedNodes([]graph.Node{simple.Node(10)}) }

func TestInvalidGraphs(t *testing.T) {
	for _, g := range []gonumgraph.Graph{nil, (*simple.DirectedGraph)(nil), dangling{utilities()}} {
		_, err := gonumgraph.Compute(g)
		require.ErrorIs(t, err, genus.ErrInvalidGraph)
	}
	for _, g := range []*genus.Graph{nil, genus.NewGraph(-1), genus.NewGraph(math.MaxInt32)} {
		_, err := gonumgraph.Export(g, nil)
		require.ErrorIs(t, err, genus.ErrInvalidGraph)
	}
}

func TestInvalidArguments(t *testing.T) {
	for _, ids := range [][]int64{{1}, {1, 1}, {1, 2, 3}} {
		_, err := gonumgraph.Export(genus.NewGraph(2), ids)
		require.ErrorIs(t, err, genus.ErrInvalidArgument)
	}
	adapter, err := gonumgraph.New(flavours(testgraph.Path(2))["undirected"])
	require.NoError(t, err)
	loop, err := rotation.FromNeighbors([][]int{{0, 0}, {}})
	require.NoError(t, err)
	for _, s := range []rotation.System{{}, loop} {
		_, err := adapter.Embedding(s)
		require.ErrorIs(t, err, genus.ErrInvalidArgument)
	}
}
