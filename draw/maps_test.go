package draw_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/testgraph"
	"github.com/graph-genus/genus/rotation"
)

// A growingMap is a connected embedding under construction.
type growingMap struct {
	testing.TB
	around [][]int
	edges  int
}

func (m *growingMap) system() rotation.System {
	s, err := rotation.FromEdges(m.around)
	require.NoError(m, err)
	return s
}

// A corner is a place in the order round a vertex.
type corner struct{ vertex, index int }

// cornersByFace lists the corners of each face in walking order.
func (m *growingMap) cornersByFace() [][]corner {
	s := m.system()
	var faces [][]corner
	for _, face := range s.Faces() {
		var corners []corner
		for _, d := range face {
			v := s.Tail(d)
			index := slices.Index(m.around[v], d.Edge())
			if s.Head(d) == v && d > d.Reverse() {
				index += 1 + slices.Index(m.around[v][index+1:], d.Edge())
			}
			corners = append(corners, corner{v, index})
		}
		faces = append(faces, corners)
	}
	return faces
}

func (m *growingMap) addVertex() corner {
	m.around = append(m.around, nil)
	return corner{len(m.around) - 1, 0}
}

func (m *growingMap) join(a, b corner) {
	if a.index < b.index {
		a, b = b, a
	}
	for _, c := range []corner{a, b} {
		m.around[c.vertex] = slices.Insert(m.around[c.vertex], c.index, m.edges)
	}
	m.edges++
}

func pick[T any](rng *rand.Rand, from []T) T { return from[rng.IntN(len(from))] }

// randomMap returns a connected embedding of exactly that genus: a random tree, with
// extra edges inside faces and one for each handle between faces. It has loops and
// parallel edges.
func randomMap(t testing.TB, rng *rand.Rand, vertices, chords, genus int) rotation.System {
	m := &growingMap{TB: t}
	m.join(m.addVertex(), m.addVertex())
	for len(m.around) < vertices {
		v := rng.IntN(len(m.around))
		m.join(corner{v, rng.IntN(len(m.around[v]))}, m.addVertex())
	}
	for chords > 0 || genus > 0 {
		faces := m.cornersByFace()
		if len(faces) > 1 && rng.IntN(chords+genus) < genus {
			order := rng.Perm(len(faces))
			m.join(pick(rng, faces[order[0]]), pick(rng, faces[order[1]]))
			genus--
			continue
		}
		face := slices.MaxFunc([][]corner{pick(rng, faces), pick(rng, faces), pick(rng, faces)},
			func(a, b []corner) int { return len(a) - len(b) })
		m.join(pick(rng, face), pick(rng, face))
		chords = max(chords-1, 0)
	}
	return m.system()
}

// simplified returns s without its loops and repeated edges, which may lower the genus.
func simplified(t testing.TB, s rotation.System) rotation.System {
	firstEdge := map[[2]int]int{}
	around := make([][]int, s.NumVertices())
	for v := range around {
		for _, d := range s.Darts(v) {
			w := s.Head(d)
			pair := [2]int{min(v, w), max(v, w)}
			if _, found := firstEdge[pair]; !found {
				firstEdge[pair] = d.Edge()
			}
			if v != w && firstEdge[pair] == d.Edge() {
				around[v] = append(around[v], w)
			}
		}
	}
	simple, err := rotation.FromNeighbors(around)
	require.NoError(t, err)
	return simple
}

// stacked returns a plane triangulation in which each vertex goes into a face at the
// one before, chosen from the three by choose. Such maps make Tutte's drawing shrink
// exponentially.
func stacked(t testing.TB, vertices int, choose func(v int) int) rotation.System {
	around := [][]int{{1, 2}, {2, 0}, {0, 1}}
	face := []int{0, 1, 2}
	for v := 3; v < vertices; v++ {
		for i, u := range face {
			around[u] = slices.Insert(around[u], slices.Index(around[u], face[(i+1)%3]), v)
		}
		around = append(around, []int{face[2], face[1], face[0]})
		face[choose(v)] = v
	}
	s, err := rotation.FromNeighbors(around)
	require.NoError(t, err)
	require.Zero(t, s.Genus())
	return s
}

// inEdgeOrder returns the embedding in which the edges at each vertex come by number.
func inEdgeOrder(t testing.TB, g testgraph.Graph) rotation.System {
	m := growingMap{TB: t, around: make([][]int, g.N)}
	for d, v := range g.Tail {
		m.around[v] = append(m.around[v], d/2)
	}
	return m.system()
}
