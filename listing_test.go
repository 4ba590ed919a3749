package genus_test

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/internal/testgraph"
	"github.com/graph-genus/genus/rotation"
)

func count(t *testing.T, e *genus.Embedder, g *genus.Graph, s genus.Selection) int64 {
	t.Helper()
	n, err := e.Count(t.Context(), g, s)
	require.NoError(t, err)
	return n.Int64()
}

// isStrong and isPolyhedral follow the definitions, on the faces that package rotation traces.
func isStrong(s rotation.System) bool {
	for v := range s.NumVertices() {
		if len(s.Darts(v)) == 0 {
			return false
		}
	}
	return !slices.ContainsFunc(s.Faces(), func(face []rotation.Dart) bool {
		vertices, edges := setsOf(s, face)
		return len(vertices) < len(face) || len(edges) < len(face)
	})
}

func isPolyhedral(g testgraph.Graph, s rotation.System) bool {
	if g.Simple().NumEdges() < g.NumEdges() || !isStrong(s) {
		return false
	}
	faces := s.Faces()
	for i, face := range faces {
		vertices, edges := setsOf(s, face)
		for _, other := range faces[:i] {
			var common [2]int
			for _, d := range other {
				common[0] += vertices[s.Tail(d)]
				common[1] += edges[d.Edge()]
			}
			if common[0] > 1 && common != [2]int{2, 1} {
				return false
			}
		}
	}
	return true
}

func setsOf(s rotation.System, face []rotation.Dart) (vertices, edges map[int]int) {
	vertices, edges = map[int]int{}, map[int]int{}
	for _, d := range face {
		vertices[s.Tail(d)], edges[d.Edge()] = 1, 1
	}
	return vertices, edges
}

func twistsOf(s rotation.System) []bool {
	twisted := make([]bool, s.NumEdges())
	for e := range twisted {
		twisted[e] = s.Twisted(e)
	}
	return twisted
}

// oracle has all embeddings of a graph in one kind of surface, by brute force.
type oracle struct {
	graph   testgraph.Graph
	surface genus.Surface
	byGenus []map[string]rotation.System // by key
}

func (o *oracle) key(s rotation.System) string {
	if o.surface == genus.Orientable {
		return testgraph.MirrorKey(successors(s))
	}
	return o.graph.FlipKey(successors(s), twistsOf(s))
}

// class names the isomorphism class. With twists it is the classes of the components, each
// taken out as a system of its own.
func (o *oracle) class(t *testing.T, s rotation.System) string {
	if o.surface == genus.Orientable || o.graph.Components() == 1 {
		return s.Canonical()
	}
	var classes []string
	number := map[rotation.Dart]int32{}
	for start := range rotation.Dart(2 * s.NumEdges()) {
		var darts []rotation.Dart
		reach := func(d rotation.Dart) {
			if _, found := number[d]; !found {
				number[d], number[d^1], darts = int32(len(darts)), int32(len(darts)+1), append(darts, d, d^1)
			}
		}
		reach(start)
		var tail, next []int32
		var twisted []bool
		for i := 0; i < len(darts); i++ { //nolint:intrange // the queue grows
			reach(s.Next(darts[i]))
			tail, next = append(tail, int32(s.Tail(darts[i]))), append(next, number[s.Next(darts[i])])
			twisted = append(twisted[:i/2], s.Twisted(darts[i].Edge()))
		}
		if len(darts) > 0 {
			classes = append(classes, signedSystem(t, testgraph.Graph{N: o.graph.N, Tail: tail}, next, twisted).Canonical())
		}
	}
	slices.Sort(classes)
	return fmt.Sprintf("%q", classes)
}

func signedSystem(t *testing.T, g testgraph.Graph, next []int32, twisted []bool) rotation.System {
	s, err := rotation.New(g.N, g.Tail, next)
	if err == nil {
		s, err = s.WithTwists(twisted)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func newOracle(t *testing.T, g testgraph.Graph, surface genus.Surface) *oracle {
	o := &oracle{graph: g, surface: surface}
	add := func(x int, s rotation.System) {
		for len(o.byGenus) <= x+1 { // with an empty one at the end
			o.byGenus = append(o.byGenus, map[string]rotation.System{})
		}
		o.byGenus[x][o.key(s)] = s
	}
	if surface == genus.Orientable {
		for next, x := range g.RotationSystems() {
			add(x, signedSystem(t, g, next, nil))
		}
		return o
	}
	for signed := range g.SignedSystems() {
		s := signedSystem(t, g, signed.Next, signed.Twisted)
		if surface == genus.AnySurface || !signed.Orientable || s.EulerGenus() == 0 {
			add(s.EulerGenus(), s)
		}
	}
	return o
}

// keys lists a selection, in which no key may come twice, and compares the count.
func keys(t *testing.T, e *genus.Embedder, g *genus.Graph, s genus.Selection, key func(rotation.System) string) pairSet {
	t.Helper()
	set := pairSet{}
	for embedding, err := range e.Embeddings(t.Context(), g, s) {
		name := key(embedding)
		if err != nil || set[name] {
			t.Fatalf("an error or a repeat in %+v: %v", s, err)
		}
		set[name] = true
	}
	require.Equal(t, int64(len(set)), count(t, e, g, s), "%+v of %v", s, g)
	return set
}

// require compares every selection with the oracle, and returns how many embeddings are strong
// and polyhedral.
func (o *oracle) require(t *testing.T, options ...genus.Option) (kept [3]int) {
	t.Helper()
	e, g := genus.NewEmbedder(append(options, genus.WithSurface(o.surface))...), build(t, o.graph)
	class := func(s rotation.System) string { return o.class(t, s) }
	least := slices.IndexFunc(o.byGenus, func(all map[string]rotation.System) bool { return len(all) > 0 })
	var distribution []int
	for x, all := range o.byGenus {
		distribution = append(distribution, len(all))
		s := genus.OfGenus(x)
		if x == least {
			s = genus.MinimumGenus()
		}
		for i, selection := range []genus.Selection{s, s.Strong(), s.Polyhedral()} {
			want, classes, union := pairSet{}, pairSet{}, pairSet{}
			for key, embedding := range all {
				if i == 0 || i == 1 && isStrong(embedding) || isPolyhedral(o.graph, embedding) {
					want[key], classes[class(embedding)] = true, true
				}
			}
			kept[i] += len(want)
			where := fmt.Sprintf("%+v of %v", selection, o.graph)
			require.True(t, maps.Equal(want, keys(t, e, g, selection, o.key)), where)
			require.True(t, maps.Equal(classes, keys(t, e, g, selection.Distinct(), class)), where)
			total := 0
			for index := range 2 {
				part := keys(t, e, g, selection.In(genus.Part{Index: index, Count: 2}), o.key)
				total += len(part)
				maps.Copy(union, part)
			}
			require.True(t, total == len(want) && maps.Equal(want, union), where)
		}
	}
	if o.surface != genus.Orientable {
		counts, err := e.Distribution(t.Context(), g)
		require.NoError(t, err)
		require.Equal(t, fmt.Sprint(distribution[:len(distribution)-1]), fmt.Sprint(counts), o.graph)
	}
	return kept
}

func TestEverySelectionInEverySurface(t *testing.T) {
	k4, loop := testgraph.Complete(4), testgraph.Graph{N: 1, Tail: []int32{0, 0}}
	theta := testgraph.Graph{N: 2, Tail: []int32{0, 1, 0, 1, 1, 0}}
	// Two of its three mirror pairs are isomorphic, and these embeddings are not reflexible.
	chiral := testgraph.Graph{N: 8, Tail: []int32{0, 2, 2, 3, 0, 1, 0, 4, 4, 5, 5, 6, 0, 7}}
	// In the plane, two faces meet in the vertices 0 and 1 and in no edge.
	twoCut := testgraph.Graph{N: 6, Tail: []int32{0, 2, 0, 3, 1, 2, 1, 3, 2, 3, 0, 4, 0, 5, 1, 4, 1, 5, 4, 5}}
	// These have no degree below 2, and yet no strong embedding.
	bowtie := testgraph.Graph{N: 5, Tail: []int32{0, 1, 1, 2, 2, 0, 2, 3, 3, 4, 4, 2}}
	bridged := testgraph.Graph{N: 4, Tail: []int32{0, 1, 0, 1, 1, 2, 2, 3, 2, 3}}
	twoLoops, loopOnDigon := testgraph.Graph{N: 1, Tail: make([]int32, 4)}, testgraph.Graph{N: 2, Tail: []int32{0, 1, 0, 1, 1, 1}}
	for _, surface := range []genus.Surface{genus.Orientable, genus.AnySurface, genus.NonOrientable} {
		t.Run(fmt.Sprint(surface), func(t *testing.T) {
			t.Parallel()
			graphs := []testgraph.Graph{
				{}, {N: 1}, loop, theta, k4, testgraph.Bipartite(3, 3), testgraph.Path(3), testgraph.Union(k4, testgraph.Graph{N: 1}),
				testgraph.Union(theta, theta), testgraph.Union(chiral, chiral, loop), testgraph.Union(loop, testgraph.Cycle(3), theta),
			}
			graphs = append(graphs, bowtie, twoLoops, loopOnDigon, testgraph.Union(theta, twoLoops))
			if surface == genus.Orientable {
				graphs = append(graphs, testgraph.Petersen(), twoCut, bridged)
			}
			rng := testgraph.Rand(8)
			for range 3 {
				graphs = append(graphs, testgraph.Union(chiral, chiral).Shuffled(rng))
			}
			for len(graphs) < testgraph.Cases(26, 120) {
				if g := smallGraph(rng, 200); surface == genus.Orientable || g.NumSignedSystems() <= 200 {
					graphs = append(graphs, g)
				}
			}
			var kept [3]int
			for i, g := range graphs {
				for j, n := range newOracle(t, g, surface).require(t, genus.WithEngine(engines[i%4]), genus.WithWorkers(1+i/4%2)) {
					kept[j] += n
				}
			}
			assert.True(t, kept[0] > kept[1] && kept[1] > kept[2] && kept[2] > 0, kept)
		})
	}
}

// No search could find the genus of this graph, let alone go through its embeddings.
func TestACutVertexRulesOutStrongEmbeddingsAtOnce(t *testing.T) {
	half := testgraph.Regular(testgraph.Rand(1), 300, 4)
	g := testgraph.Union(half, half)
	g.Add(0, half.N)
	for _, s := range []genus.Selection{genus.MinimumGenus().Strong(), genus.OfGenus(200).Polyhedral().Distinct()} {
		require.Zero(t, count(t, genus.NewEmbedder(), build(t, g), s))
	}
	_, err := genus.NewEmbedder(genus.WithMaxGenus(1)).Count(t.Context(), build(t, g), genus.MinimumGenus().Strong())
	require.ErrorIs(t, err, genus.ErrAboveLimit)
}

// A memory limit of some kilobytes fills the table of classes at once or halfway, and the rest
// must then come one by one.
func TestTheCoverListsByClassesAsBruteForceDoes(t *testing.T) {
	graphs := []testgraph.Graph{testgraph.Complete(4), testgraph.Bipartite(3, 3), testgraph.Product(testgraph.Cycle(3), testgraph.Path(2))}
	rng := testgraph.Rand(9)
	for i, g := range graphs {
		for _, surface := range []genus.Surface{genus.Orientable, genus.AnySurface, genus.NonOrientable} {
			if i == 2 && surface != genus.Orientable && !testgraph.Long() {
				continue
			}
			o := newOracle(t, g.Shuffled(rng), surface)
			for _, memory := range []int64{1, 2500, 1 << 30}[testgraph.Cases(i, 0):testgraph.Cases(i+1, 3)] {
				o.require(t, genus.WithEngine(genus.Cover), genus.WithMemoryLimit(memory), genus.WithWorkers(1+rng.IntN(2)))
			}
		}
	}
}

// These graphs are large enough for the engines to race.
func TestARaceListsWhatInsertionLists(t *testing.T) {
	rng := testgraph.Rand(10)
	for i, c := range []struct {
		graph testgraph.Graph
		genus int
	}{
		{testgraph.Complete(7), 1},
		{testgraph.Complete(6), 1},
		{testgraph.Bipartite(4, 5), 2},
		{testgraph.LCF(24, 12, 7, -7), 2},
		{testgraph.Folkman(), 3},
		{testgraph.Tutte8Cage(), 4},
		{testgraph.Union(testgraph.Complete(7), testgraph.Complete(4)), 1},
	}[:testgraph.Cases(2, 7)] {
		g, o := build(t, c.graph.Shuffled(rng)), oracle{surface: genus.Orientable}
		plain, s := genus.NewEmbedder(genus.WithEngine(genus.Insertion)), genus.OfGenus(c.genus)
		want, classes, strong := keys(t, plain, g, s, o.key), count(t, plain, g, s.Distinct()), count(t, plain, g, s.Strong())
		require.NotEmpty(t, want)
		for j, engine := range []genus.Engine{genus.Auto, genus.Cover} {
			e := genus.NewEmbedder(genus.WithEngine(engine), genus.WithWorkers(1+(i+j)%2))
			require.True(t, maps.Equal(want, keys(t, e, g, s, o.key)), c)
			require.Equal(t, [2]int64{classes, strong}, [2]int64{count(t, e, g, s.Distinct()), count(t, e, g, s.Strong())}, c)
		}
	}
}

func TestAListBeginsAsSoonAsTheGenusIsKnown(t *testing.T) {
	for _, s := range []genus.Selection{genus.MinimumGenus(), genus.OfGenus(8)} {
		pairs := pairSet{}
		require.NoError(t, genus.NewEmbedder().Enumerate(t.Context(), build(t, testgraph.Complete(13)), s, func(embedding genus.RotationSystem) bool {
			pairs[testgraph.MirrorKey(successors(embedding))] = true
			return embedding.Genus() == 8 && len(pairs) < 100
		}))
		assert.Len(t, pairs, 100)
	}
}

// The totals are those of a separate brute force over all rotations and the signs of the edges
// outside a spanning tree. It counts a class twice, as it keeps mirror images apart.
func TestDistributionsByCrosscaps(t *testing.T) {
	for _, c := range []struct {
		graph     testgraph.Graph
		byHandles []int64
		crosscaps []int64 // from 1
	}{
		{testgraph.Petersen(), []int64{0, 40, 664, 320}, []int64{4, 120, 1900, 10440, 27664, 24384}},
		{testgraph.Complete(5), []int64{0, 462, 4974, 2340}, []int64{54, 1320, 17490, 84660, 208776, 177588}},
	}[:testgraph.Cases(1, 2)] {
		want := append([]int64{0}, c.crosscaps...)
		for _, surface := range []genus.Surface{genus.NonOrientable, genus.AnySurface} {
			counts, err := genus.NewEmbedder(genus.WithSurface(surface)).Distribution(t.Context(), build(t, c.graph))
			require.NoError(t, err)
			for _, n := range counts {
				n.Mul(n, big.NewInt(2))
			}
			assert.Equal(t, fmt.Sprint(want), fmt.Sprint(counts))
			for handles, n := range c.byHandles {
				want[2*handles] += n
			}
		}
	}
}

// cubicPolyhedra returns those with so many vertices. Each but K4 comes from a smaller one by
// joining the middles of two edges of a face (Steinitz), and has one plane embedding (Whitney).
func cubicPolyhedra(t *testing.T, vertices int) []rotation.System {
	k4, err := rotation.FromNeighbors([][]int{{1, 3, 2}, {0, 2, 3}, {0, 3, 1}, {0, 1, 2}})
	require.NoError(t, err)
	level := []rotation.System{k4}
	for n := 4; n < vertices; n += 2 {
		larger := map[string]rotation.System{}
		for _, s := range level {
			for _, face := range s.Faces() {
				for i, a := range face {
					for _, b := range face[:i] {
						around := make([][]int, n+2)
						for v := range n {
							around[v] = s.Neighbors(v)
						}
						for k, d := range [2]rotation.Dart{a, b} {
							u, v := s.Tail(d), s.Head(d)
							around[u][slices.Index(around[u], v)], around[v][slices.Index(around[v], u)] = n+k, n+k
							around[n+k] = []int{u, n + 1 - k, v}
						}
						joined, err := rotation.FromNeighbors(around)
						if err != nil || joined.Genus() > 0 {
							t.Fatal(around, err)
						}
						larger[joined.Canonical()] = joined
					}
				}
			}
		}
		level = slices.Collect(maps.Values(larger))
	}
	return level
}

func TestStrongEmbeddingsOfCubicPolyhedraInTheTorus(t *testing.T) {
	if !testgraph.Long() {
		t.Skip("takes seconds")
	}
	e, polyhedra, total := genus.NewEmbedder(), cubicPolyhedra(t, 20), int64(0)
	require.Len(t, polyhedra, 7595)
	for _, s := range polyhedra {
		g := testgraph.Graph{N: s.NumVertices()}
		for d := range rotation.Dart(2 * s.NumEdges()) {
			g.Tail = append(g.Tail, int32(s.Tail(d)))
		}
		total += count(t, e, build(t, g), genus.OfGenus(1).Strong().Distinct())
	}
	assert.EqualValues(t, 55885, total)
}
