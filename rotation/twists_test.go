package rotation_test

import (
	"encoding/hex"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/testgraph"
	"github.com/graph-genus/genus/rotation"
)

func withTwists(t *testing.T, s rotation.System, twisted ...bool) rotation.System {
	t.Helper()
	s, err := s.WithTwists(twisted)
	require.NoError(t, err)
	return s
}

func randomlyTwisted(t *testing.T, rng *rand.Rand, s rotation.System) rotation.System {
	twisted := make([]bool, s.NumEdges())
	for e := range twisted {
		twisted[e] = rng.IntN(2) == 0
	}
	return withTwists(t, s, twisted...)
}

func randomSigned(t *testing.T, rng *rand.Rand, vertices, edges int) rotation.System {
	return randomlyTwisted(t, rng, randomSystem(t, rng, testgraph.Multigraph(rng, vertices, edges)))
}

// disguised flips vertices of s and renumbers everything at random.
func disguised(t *testing.T, rng *rand.Rand, s rotation.System) rotation.System {
	vertex, edge := rng.Perm(s.NumVertices()), rng.Perm(s.NumEdges())
	around, twisted := make([][]int, len(vertex)), make([]bool, len(edge))
	for e := range edge {
		twisted[edge[e]] = s.Twisted(e)
	}
	for v, image := range vertex {
		isFlipped := rng.IntN(2) == 0
		for _, d := range s.Darts(v) {
			around[image] = append(around[image], edge[d.Edge()])
			twisted[edge[d.Edge()]] = twisted[edge[d.Edge()]] != isFlipped
		}
		if isFlipped {
			slices.Reverse(around[image])
		}
	}
	plain, err := rotation.FromEdges(around)
	require.NoError(t, err)
	return withTwists(t, plain, twisted...)
}

// flagMap is a map as three involutions. Flag 2d lies before dart d and 2d+1 after it.
type flagMap [][3]int

const (
	acrossEdge = iota
	acrossCorner
	alongEdge
)

func flagsOf(s rotation.System) flagMap {
	m := make(flagMap, 4*s.NumEdges())
	for flag := range m {
		d := rotation.Dart(flag / 2)
		m[flag][acrossEdge], m[flag][alongEdge] = flag^1, flag^3
		if s.Twisted(d.Edge()) {
			m[flag][alongEdge] = flag ^ 2
		}
		after, before := 2*int(d)+1, 2*int(s.Next(d))
		m[after][acrossCorner], m[before][acrossCorner] = before, after
	}
	return m
}

// orbits returns the sorted sizes of the orbits, and whether every closed walk is even.
func (m flagMap) orbits(moves ...int) (sizes []int, even bool) {
	colour, even := make([]int, len(m)), true
	var paint func(flag, c int) int
	paint = func(flag, c int) int {
		if colour[flag] != 0 {
			even = even && colour[flag] == c
			return 0
		}
		size := 1
		colour[flag] = c
		for _, move := range moves {
			size += paint(m[flag][move], -c)
		}
		return size
	}
	for flag := range m {
		if colour[flag] == 0 {
			sizes = append(sizes, paint(flag, 1))
		}
	}
	slices.Sort(sizes)
	return sizes, even
}

// isomorphisms counts the ways to extend image, which is −1 where it is still open.
func (m flagMap) isomorphisms(to flagMap, image []int) (count int64) {
	open := slices.Index(image, -1)
	if open < 0 {
		return 1
	}
	for target := range to {
		extended := slices.Clone(image)
		var send func(flag, target int) bool
		send = func(flag, target int) bool {
			if extended[flag] >= 0 || slices.Contains(extended, target) {
				return extended[flag] == target
			}
			extended[flag] = target
			return send(m[flag][0], to[target][0]) && send(m[flag][1], to[target][1]) && send(m[flag][2], to[target][2])
		}
		if send(open, target) {
			count += m.isomorphisms(to, extended)
		}
	}
	return count
}

func flagIsomorphisms(a, b flagMap) int64 { return a.isomorphisms(b, slices.Repeat([]int{-1}, len(a))) }

func isolatedVertices(s rotation.System) (count int) {
	for v := range s.NumVertices() {
		if len(s.Darts(v)) == 0 {
			count++
		}
	}
	return count
}

func hasTwist(s rotation.System) bool {
	for e := range s.NumEdges() {
		if s.Twisted(e) {
			return true
		}
	}
	return false
}

func TestTwistedFacesAgreeWithFlags(t *testing.T) {
	rng := testgraph.Rand(10)
	for i := range 1500 {
		n := 1 + rng.IntN([]int{80, 6, 6, 6, 6, 6}[i%6])
		s := randomSigned(t, rng, n, rng.IntN(2*n+3))
		flags, isolated := flagsOf(s), isolatedVertices(s)
		faceFlags, _ := flags.orbits(acrossCorner, alongEdge)
		components, orientable := flags.orbits(acrossEdge, acrossCorner, alongEdge)
		require.Equal(t, len(faceFlags)+isolated, s.NumFaces())
		require.Equal(t, orientable, s.Orientable())
		require.Equal(t, 2*(len(components)+isolated)-n+s.NumEdges()-s.NumFaces(), s.EulerGenus())
		require.Equal(t, s.EulerGenus(), s.Genus()*map[bool]int{true: 2, false: 1}[orientable])

		var sizes []int
		walked := make([]int, s.NumEdges())
		for _, face := range s.Faces() {
			sizes = append(sizes, 2*len(face))
			for i, flag := 0, 0; i < len(face); i++ {
				if i == 0 {
					flag = 2 * int(face[0])
				}
				require.True(t, rotation.Dart(flag/2) == face[i])
				flag = flags[flags[flag][alongEdge]][acrossCorner]
				walked[face[i].Edge()]++
			}
		}
		slices.Sort(sizes)
		require.True(t, slices.Equal(faceFlags, sizes[isolated:]))
		require.Equal(t, slices.Repeat([]int{2}, s.NumEdges()), walked)
		require.Equal(t, rebuilt(t, s), withTwists(t, s))
	}
}

func TestTwistedDualExchangesVerticesAndFaces(t *testing.T) {
	rng := testgraph.Rand(11)
	for range 500 {
		s := randomSigned(t, rng, 1+rng.IntN(4), rng.IntN(7))
		dual, want := s.Dual(), flagsOf(s)
		for flag, moves := range want {
			want[flag][acrossEdge], want[flag][alongEdge] = moves[alongEdge], moves[acrossEdge]
		}
		require.Positive(t, flagIsomorphisms(want, flagsOf(dual)), s)
		require.Equal(t, []int{s.NumFaces(), s.NumVertices(), s.Genus()}, []int{dual.NumVertices(), dual.NumFaces(), dual.Genus()})
		require.Equal(t, s.Orientable(), dual.Orientable())
		for f, face := range s.Faces() {
			require.Len(t, dual.Darts(f), len(face))
			for _, d := range face {
				require.Contains(t, []int{dual.Tail(d), dual.Head(d)}, f)
			}
		}
	}
}

func TestTwistedFormsAgreeWithFlags(t *testing.T) {
	rng := testgraph.Rand(12)
	for vertices := 1; vertices <= 4; vertices++ {
		for edges := 1; edges <= 5; edges++ {
			var systems []rotation.System
			for range testgraph.Cases(25, 150) {
				a := randomSigned(t, rng, vertices, edges)
				systems = append(systems, a)
				for _, b := range systems {
					require.Equal(t, flagIsomorphisms(flagsOf(a), flagsOf(b)) > 0, a.CanonicalUpToFlips() == b.CanonicalUpToFlips(), "%v %v", a, b)
				}
				order := flagIsomorphisms(flagsOf(a), flagsOf(a))
				for i := range isolatedVertices(a) {
					order *= int64(i + 1)
				}
				require.Equal(t, order, a.SymmetryUpToFlips().Order.Int64(), a)
				require.Equal(t, a.Canonical(), a.CanonicalUpToFlips(), "these have too few edges for two chiral components")
			}
		}
	}
}

// Some of these maps share their double cover, and differ in how its sheets are exchanged.
func TestBouquetsFallIntoTheKnownClasses(t *testing.T) {
	for loops, want := range map[int]int{1: 2, 2: 6, 3: 26, 4: 173} {
		var g testgraph.Graph
		g.N = 1
		for range loops {
			g.Add(0, 0)
		}
		classes, seen := map[string]bool{}, map[string]bool{}
		for next := range g.RotationSystems() {
			s, err := rotation.New(1, g.Tail, next)
			require.NoError(t, err)
			if seen[s.Canonical()] {
				continue
			}
			seen[s.Canonical()] = true
			for signs := range 1 << loops {
				twisted := make([]bool, loops)
				for e := range twisted {
					twisted[e] = signs>>e&1 == 1
				}
				classes[withTwists(t, s, twisted...).Canonical()] = true
			}
		}
		require.Equal(t, want, len(classes))
	}
}

func TestFlipsChangeNothing(t *testing.T) {
	rng := testgraph.Rand(13)
	for range 200 {
		n := 2 + rng.IntN(60)
		s := randomSigned(t, rng, n, 40+rng.IntN(n))
		other := disguised(t, rng, s)
		require.Equal(t, s.Canonical(), other.OrientedCanonical())
		require.Equal(t, s.Symmetry(), other.Symmetry())
	}
	for _, s := range []rotation.System{torusK7(t), ascending(t, testgraph.Complete(4)), ascending(t, testgraph.Cycle(9))} {
		other := disguised(t, rng, s)
		require.True(t, hasTwist(other) && other.Orientable())
		require.Equal(t, s.Canonical(), other.Canonical())
		require.Equal(t, s.Symmetry(), other.Symmetry())
	}
}

// Users store canonical forms: if this test fails, fix the code, not the test.
func TestTwistedEncodingIsStable(t *testing.T) {
	loop := withTwists(t, ascending(t, testgraph.Cycle(1)), true)
	require.Equal(t, "00030400010403", hex.EncodeToString([]byte(loop.Canonical())))
}

func TestWithTwistsChecksAndCopiesItsInput(t *testing.T) {
	cycle, twisted := ascending(t, testgraph.Cycle(2)), []bool{true, false}
	s := withTwists(t, cycle, twisted...)
	clear(twisted)
	require.True(t, s.Twisted(0) && !cycle.Twisted(0))
	_, err := cycle.WithTwists([]bool{true})
	require.ErrorContains(t, err, "2 edges, but signs for 1")
}
