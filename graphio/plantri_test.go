package graphio_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/graphio"
	"github.com/graph-genus/genus/rotation"
)

// randomPlaneMap grows a connected plane multigraph, each new edge inside a face.
func randomPlaneMap(t *testing.T, rng *rand.Rand, edges int) rotation.System {
	tail, next, vertices := []int32{0, 1}, []int32{0, 1}, 2
	for {
		s, err := rotation.New(vertices, tail, next)
		require.NoError(t, err)
		if s.NumEdges() >= edges {
			return s
		}
		insertAfter := func(d rotation.Dart) {
			tail, next = append(tail, tail[d]), append(next, next[d])
			next[d] = int32(len(tail) - 1)
		}
		face := s.Faces()[rng.IntN(s.NumFaces())]
		insertAfter(face[rng.IntN(len(face))].Reverse())
		if rng.IntN(3) > 0 {
			insertAfter(face[rng.IntN(len(face))].Reverse())
		} else {
			tail, next, vertices = append(tail, int32(vertices)), append(next, int32(len(next))), vertices+1
		}
	}
}

// asPlantri numbers s breadth first and starts each list at the edge that led there.
func asPlantri(s rotation.System) string {
	number, starts := map[int]int{s.Tail(0): 1}, []rotation.Dart{0}
	data := append([]byte(">>planar_code<<"), byte(s.NumVertices()))
	for i := 0; i < len(starts); i++ {
		darts := s.Darts(s.Tail(starts[i]))
		first := slices.Index(darts, starts[i])
		for _, d := range slices.Concat(darts[first:], darts[:first]) {
			if number[s.Head(d)] == 0 {
				starts = append(starts, d.Reverse())
				number[s.Head(d)] = len(starts)
			}
			data = append(data, byte(number[s.Head(d)]))
		}
		data = append(data, 0)
	}
	return string(data)
}

// sameMap matches the darts of two maps, starting from one dart of each.
func sameMap(a, b rotation.System, fromA, fromB rotation.Dart) bool {
	image := map[rotation.Dart]rotation.Dart{}
	var match func(x, y rotation.Dart) bool
	match = func(x, y rotation.Dart) bool {
		if known, ok := image[x]; ok {
			return known == y
		}
		image[x] = y
		return match(a.Next(x), b.Next(y)) && match(x.Reverse(), y.Reverse())
	}
	return a.NumEdges() == b.NumEdges() && match(fromA, fromB)
}

func TestPlantriMultigraphsAreNeverMisread(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 0))
	maps := []rotation.System{}
	for range 2000 {
		maps = append(maps, randomPlaneMap(t, rng, 1+rng.IntN(14)))
	}
	// Triangulations with two and three loops at a vertex.
	for _, around := range [][][]int{
		{{0, 1, 0, 2, 3, 2, 4, 5, 4}, {1}, {3}, {5}},
		{{0, 1, 0, 2, 3, 4, 3, 5, 6, 5, 2, 7, 8, 7}, {1}, {4}, {6}, {8}},
	} {
		s, err := rotation.FromEdges(around)
		require.NoError(t, err)
		maps = append(maps, s, s.Mirror())
	}
	for _, s := range maps {
		require.Zero(t, s.Genus())
		loopEnds, severalLoops := map[int]int{}, false
		for d := range rotation.Dart(2 * s.NumEdges()) {
			if s.Tail(d) == s.Head(d) {
				loopEnds[s.Tail(d)]++
				severalLoops = severalLoops || loopEnds[s.Tail(d)] > 2
			}
		}
		triangulation := !slices.ContainsFunc(s.Faces(), func(face []rotation.Dart) bool { return len(face) != 3 })
		records, faults := readAll(strings.NewReader(asPlantri(s)), "", graphio.Auto)
		if severalLoops && !triangulation {
			// These are outside plantri's promise: their lists may be a triangulation's too.
			require.True(t, len(faults) == 1 || 3*records[0].Embedding.NumFaces() == 2*s.NumEdges())
			continue
		}
		require.Empty(t, faults)
		back := *records[0].Embedding
		require.True(t, slices.ContainsFunc(back.Darts(0), func(d rotation.Dart) bool { return sameMap(s, back, 0, d) }))
	}
}
