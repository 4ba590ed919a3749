package rotation_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/testgraph"
	"github.com/graph-genus/genus/rotation"
)

// someSystems returns systems on both sides of the sizes traced without allocating.
func someSystems(t *testing.T) []rotation.System {
	rng, systems := testgraph.Rand(6), []rotation.System{{}}
	for n := 1; n < 200; n++ {
		small := testgraph.Multigraph(rng, 1+n%6, rng.IntN(10))
		systems = append(systems, randomSystem(t, rng, small), randomSystem(t, rng, testgraph.Multigraph(rng, n, n+100)))
	}
	// The darts fill one word, then two. A lone loop makes each of the last two a face of its own.
	for edges := range 70 {
		g := testgraph.Multigraph(rng, 1+edges/2, edges)
		g.N++
		g.Add(g.N-1, g.N-1)
		systems = append(systems, randomSystem(t, rng, g))
	}
	return systems
}

// rebuilt has [rotation.New] check and trace s afresh.
func rebuilt(t *testing.T, s rotation.System) rotation.System {
	tail, next := make([]int32, 2*s.NumEdges()), make([]int32, 2*s.NumEdges())
	for d := range rotation.Dart(len(tail)) {
		tail[d], next[d] = int32(s.Tail(d)), int32(s.Next(d))
	}
	fresh, err := rotation.New(s.NumVertices(), tail, next)
	require.NoError(t, err)
	return fresh
}

func TestGenusAgreesWithBruteForce(t *testing.T) {
	rng := testgraph.Rand(7)
	for range 100 {
		g := testgraph.Multigraph(rng, 3+rng.IntN(6), rng.IntN(7))
		for next, genus := range g.RotationSystems() {
			s, err := rotation.New(g.N, g.Tail, next)
			require.NoError(t, err)
			require.Equal(t, genus, s.Genus())
		}
	}
}

func TestFacesWalkEveryDartOnce(t *testing.T) {
	for _, s := range someSystems(t) {
		g, walked := testgraph.Graph{N: s.NumVertices()}, map[rotation.Dart]bool{}
		faces, darts := s.Faces(), 0
		for _, face := range faces {
			for i, d := range face {
				require.True(t, s.Next(d.Reverse()) == face[(i+1)%len(face)] && d >= face[0])
				g.Add(s.Tail(d), s.Head(d))
				walked[d] = true
				darts++
			}
		}
		require.Equal(t, []int{darts, darts}, []int{2 * s.NumEdges(), len(walked)})
		require.Len(t, faces, s.NumFaces())
		empty := len(faces) - len(slices.DeleteFunc(slices.Clone(faces), func(face []rotation.Dart) bool { return len(face) == 0 }))
		require.Equal(t, g.N-len(slices.Compact(slices.Sorted(slices.Values(g.Tail)))), empty, "one for each isolated vertex")
		require.Equal(t, 2*g.Components()-2*s.Genus(), s.NumVertices()-s.NumEdges()+len(faces))
	}
}

func TestMirrorReversesEveryOrder(t *testing.T) {
	for _, s := range someSystems(t) {
		mirror := s.Mirror()
		for v := range s.NumVertices() {
			want := s.Darts(v)
			slices.Reverse(want[min(1, len(want)):])
			require.Equal(t, want, mirror.Darts(v))
		}
		require.Equal(t, rebuilt(t, mirror).NumFaces(), mirror.NumFaces())
		require.Equal(t, s, mirror.Mirror())
	}
}

func TestDualExchangesVerticesAndFaces(t *testing.T) {
	for _, s := range someSystems(t)[1:] {
		dual := s.Dual()
		require.Equal(t, rebuilt(t, dual), dual)
		require.Equal(t, []int{s.NumFaces(), s.NumVertices(), s.Genus()}, []int{dual.NumVertices(), dual.NumFaces(), dual.Genus()})
		for f, face := range s.Faces() {
			require.True(t, slices.Equal(face, dual.Darts(f)))
		}
		require.Equal(t, s.OrientedCanonical(), dual.Dual().OrientedCanonical())
	}
	require.Zero(t, rotation.System{}.Dual().NumVertices())
}

func TestListsComeBack(t *testing.T) {
	rng := testgraph.Rand(8)
	for range 200 {
		n := 1 + rng.IntN(12)
		g := testgraph.Multigraph(rng, n, rng.IntN(30)).Simple()
		g.Add(n/2, n/2)
		s := randomSystem(t, rng, g)
		neighbors := make([][]int, n)
		for v := range n {
			neighbors[v] = s.Neighbors(v)
		}
		read, err := rotation.FromNeighbors(neighbors)
		require.NoError(t, err)
		require.Equal(t, s.OrientedCanonical(), read.OrientedCanonical())
		for v, want := range neighbors {
			got := read.Neighbors(v)
			rotated := len(got)+len(want) == 0
			for cut := range got {
				rotated = rotated || slices.Equal(want, slices.Concat(got[cut:], got[:cut]))
			}
			require.True(t, rotated, "vertex %d has %v for %v", v, got, want)
		}
	}
}

func TestNewCopiesItsInput(t *testing.T) {
	tail, next := []int32{0, 1}, []int32{0, 1}
	s, err := rotation.New(2, tail, next)
	require.NoError(t, err)
	clear(tail)
	clear(next)
	require.Equal(t, 1, s.Head(0))
	require.Equal(t, rotation.Dart(1), s.Next(1))
}

func TestErrorsNameTheVertex(t *testing.T) {
	failure := func(_ rotation.System, err error) error { return err }
	neighbors := func(around ...[]int) error { return failure(rotation.FromNeighbors(around)) }
	edges := func(around ...[]int) error { return failure(rotation.FromEdges(around)) }
	darts := func(n int, tail, next []int32) error { return failure(rotation.New(n, tail, next)) }
	for _, c := range []struct {
		err    error
		vertex int
		reason string
	}{
		{neighbors([]int{1}, []int{0, 2}), 1, "neighbour 2 is out of range"},
		{neighbors([]int{-1}), 0, "neighbour -1 is out of range"},
		{neighbors([]int{1}, []int{0, 2}, nil), 1, "neighbour 2, which does not list it back"},
		{neighbors([]int{1}, []int{0}, []int{0}), 2, "neighbour 0, which does not list it back"},
		{neighbors([]int{1, 1}, []int{0, 0}), 0, "neighbour 1 is repeated"},
		{neighbors([]int{1}, []int{0, 0}), 1, "neighbour 0 is repeated"},
		{neighbors(nil, []int{1}), 1, "loop is listed only once"},
		{neighbors([]int{0, 0, 0, 0}), 0, "neighbour 0 is repeated"},
		{edges([]int{0}, []int{1}), 1, "edge 1 is out of range"},
		{edges([]int{-1, 0}), 0, "edge -1 is out of range"},
		{edges([]int{0, 0}, []int{0}), 1, "edge 0 has more than two ends"},
		{edges([]int{0}, []int{0}, []int{1}), 2, "edge 1 has no second end"},
		{darts(-1, nil, nil), -1, "do not fit together"},
		{darts(math.MaxInt32, []int32{0, 1}, []int32{0, 1}), -1, "do not fit together"},
		{darts(1, []int32{0}, []int32{0}), -1, "do not fit together"},
		{darts(1, []int32{0, 0}, []int32{0}), -1, "do not fit together"},
		{darts(1, []int32{0, 1}, []int32{0, 1}), -1, "vertex 1, which is out of range"},
		{darts(2, []int32{0, 1}, []int32{0, 2}), 1, "dart 2 cannot follow dart 1"},
		{darts(2, []int32{0, 1}, []int32{0, 0}), 1, "dart 0 cannot follow dart 1"},
		{darts(2, []int32{1, 1}, []int32{0, 0}), 1, "dart 0 cannot follow dart 0"},
		{darts(2, []int32{1, 1}, []int32{0, 1}), 1, "more than one cycle"},
	} {
		var invalid *rotation.InvalidError
		require.ErrorAs(t, c.err, &invalid, c.reason)
		require.Equal(t, c.vertex, invalid.Vertex, c.reason)
		require.ErrorContains(t, c.err, c.reason)
	}
}

// Random lists are mostly invalid, and must be accepted exactly when they are not.
func TestFromNeighborsAcceptsExactlyTheValidLists(t *testing.T) {
	rng, accepted := testgraph.Rand(9), 0
	for range 20_000 {
		around, count := make([][]int, 1+rng.IntN(3)), map[[2]int]int{}
		for range rng.IntN(6) {
			v, w := rng.IntN(len(around)), rng.IntN(len(around)+1)
			around[v] = append(around[v], w)
			count[[2]int{v, w}]++
		}
		valid := true
		for pair, times := range count {
			if pair[0] == pair[1] {
				valid = valid && times == 2
			} else {
				valid = valid && times == 1 && count[[2]int{pair[1], pair[0]}] == 1
			}
		}
		_, err := rotation.FromNeighbors(around)
		require.Equal(t, valid, err == nil, "%v", around)
		if valid && len(count) > 0 {
			accepted++
		}
	}
	require.Greater(t, accepted, 100)
}

// Most changed orders are invalid, and each must fare as it does with New.
func TestWithOrdersAgreesWithNew(t *testing.T) {
	rng, valid := testgraph.Rand(8), 0
	for range 3000 {
		g := testgraph.Multigraph(rng, 1+rng.IntN(5), 1+rng.IntN(6))
		s, other := randomSystem(t, rng, g), randomSystem(t, rng, g)
		if rng.IntN(4) == 0 {
			s = randomlyTwisted(t, rng, s)
		}
		before, next := s.Genus(), make([]int32, len(g.Tail))
		for d := range next {
			next[d] = int32(other.Next(rotation.Dart(d)))
		}
		switch i, j := rng.IntN(len(next)), rng.IntN(len(next)); rng.IntN(4) {
		case 0:
			next[i], next[j] = next[j], next[i]
		case 1:
			next[i] = rng.Int32N(int32(len(next))+2) - 1
		case 2:
			next = next[:i]
		}
		want, wantErr := rotation.New(g.N, g.Tail, next)
		got, err := s.WithOrders(next)
		clear(next)
		require.Equal(t, wantErr, err)
		require.Equal(t, want, got)
		require.Equal(t, before, s.Genus())
		if err == nil {
			valid++
		}
	}
	require.InDelta(t, 1200, valid, 500)
}

func TestTheZeroValueHasNoVertices(t *testing.T) {
	var zero rotation.System
	reordered, err := zero.WithOrders(nil)
	require.NoError(t, err)
	describe := func(s rotation.System) []any {
		text, err := s.MarshalJSON()
		return []any{
			s.NumVertices(), s.NumEdges(), s.NumFaces(), s.Genus(), s.EulerGenus(), s.Orientable(), s.Faces(),
			s.Canonical(), s.OrientedCanonical(), s.Symmetry(), s.CanonicalUpToFlips(), s.SymmetryUpToFlips(), s.String(), text, err,
		}
	}
	for _, s := range []rotation.System{zero, zero.Mirror(), zero.Dual(), withTwists(t, zero), reordered} {
		require.Equal(t, describe(rebuilt(t, zero)), describe(s))
	}
}
