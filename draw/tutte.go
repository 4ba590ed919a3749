package draw

import (
	"math"
	"slices"

	"github.com/graph-genus/genus/rotation"
)

// A mesh is a sheet with helper nodes that divide its faces into triangles.
//
// Pin the boundary of a simple triangulation to a convex polygon, and put every
// other node at any weighted mean of its neighbours: then no triangle flips or
// collapses (Tutte; Floater for general weights). But triangles can shrink
// exponentially, below what floating point resolves. So the springs of large
// triangles are stiffened and those of small ones slackened, round after round.
type mesh struct {
	triangles []triangle
	at        []point
	pinned    []bool
}

type triangle struct {
	nodes     [3]int     // anticlockwise
	stiffness [3]float64 // of the spring from each node to the next
}

// placeByTutte gives the nodes first positions without crossings. It reports false
// if they would be too crowded to compute with.
func (s *sheet) placeByTutte() bool {
	const (
		minRounds, maxRounds = 8, 100
		workableArea         = 1e-4
		resolvableArea       = 1e-11
	)
	m := s.triangulate()
	bestArea := resolvableArea
	for round := 0; round < minRounds || round < maxRounds && bestArea < workableArea; round++ {
		m.settle()
		if smallest := m.evenOut(); smallest > bestArea {
			bestArea, s.at = smallest, slices.Clone(m.at[:len(s.kinds)])
		}
	}
	return s.at != nil
}

func (s *sheet) triangulate() *mesh {
	m := &mesh{at: make([]point, len(s.kinds)), pinned: make([]bool, len(s.kinds))}
	for f, face := range s.faces {
		walk := s.tails(face)
		switch {
		case f != s.outer:
			m.fill(walk)
		case len(s.sides) > 0:
			m.pinSides(s.sides, s.polygonRadius())
		default:
			if !isCycle(walk) {
				walk = m.line(walk)
			}
			radius := max(math.Sqrt(float64(len(s.kinds))), float64(len(walk))/(4*math.Pi))
			for i, p := range regularPolygon(len(walk), radius) {
				m.pin(walk[i], p)
			}
		}
	}
	return m
}

func (s *sheet) tails(darts []rotation.Dart) []int {
	nodes := make([]int, len(darts))
	for i, d := range darts {
		nodes[i] = s.Tail(d)
	}
	return nodes
}

// polygonRadius leaves about a unit of room for each node.
func (s *sheet) polygonRadius() float64 {
	rim := float64(len(s.faces[s.outer]))
	area := 1.2*(float64(len(s.kinds))-rim) + 0.3*rim
	sin, cos := math.Sincos(math.Pi / float64(len(s.sides)))
	return math.Sqrt(area / (float64(len(s.sides)) * sin * cos))
}

func isCycle(walk []int) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(walk)))) == len(walk)
}

func (m *mesh) addNode() int {
	m.at, m.pinned = append(m.at, 0), append(m.pinned, false)
	return len(m.at) - 1
}

func (m *mesh) pin(node int, p point) { m.at[node], m.pinned[node] = p, true }

func (m *mesh) pinSides(sides []side, radius float64) {
	corners := regularPolygon(len(sides), radius)
	for i, side := range sides {
		from, to := corners[i], corners[(i+1)%len(sides)]
		m.pin(side.from, from)
		for j, port := range side.ports {
			m.pin(port, between(from, to, (float64(j)+0.5)/float64(len(side.ports))))
		}
	}
}

// inwardStiffness is that of a spring into a face with a walk of this length. If it
// were constant, a path that hangs into a face would shrink exponentially.
func inwardStiffness(walk []int) float64 { return 9 / float64(len(walk)*len(walk)) }

// fill triangulates a face.
func (m *mesh) fill(walk []int) {
	if len(walk) == 3 {
		m.triangles = append(m.triangles, triangle{[3]int(walk), [3]float64{1, 1, 1}})
		return
	}
	if !isCycle(walk) {
		walk = m.line(walk)
	}
	centre, weak := m.addNode(), inwardStiffness(walk)
	for i, node := range walk {
		m.triangles = append(m.triangles, triangle{[3]int{node, walk[(i+1)%len(walk)], centre}, [3]float64{1, weak, weak}})
	}
}

// line lines a face with a cycle of helpers, one beside each segment, and returns
// that. A helper joined straight to a walk that repeats a node would not be simple.
func (m *mesh) line(walk []int) []int {
	lining, weak := make([]int, len(walk)), inwardStiffness(walk)
	for i := range lining {
		lining[i] = m.addNode()
	}
	for i := range walk {
		next := (i + 1) % len(walk)
		m.triangles = append(m.triangles,
			triangle{[3]int{walk[i], walk[next], lining[i]}, [3]float64{1, weak, weak}},
			triangle{[3]int{lining[next], lining[i], walk[next]}, [3]float64{1, weak, weak}})
	}
	return lining
}

func (m *mesh) settle() {
	springs := make(network, len(m.at))
	for _, t := range m.triangles {
		for i, u := range t.nodes {
			v := t.nodes[(i+1)%3]
			springs[u] = append(springs[u], spring{v, t.stiffness[i]})
			springs[v] = append(springs[v], spring{u, t.stiffness[i]})
		}
	}
	springs.settle(m.at, m.pinned)
}

// evenOut adjusts the stiffnesses towards equal areas, and returns the smallest
// area, which is negative if rounding has flipped a triangle.
func (m *mesh) evenOut() float64 {
	smallest := math.Inf(1)
	for i := range m.triangles {
		t := &m.triangles[i]
		a, b, c := m.at[t.nodes[0]], m.at[t.nodes[1]], m.at[t.nodes[2]]
		area := cross(c-a, b-a) / 2
		smallest = min(smallest, area)
		factor := math.Pow(max(area, 1e-12), 0.25)
		for j := range t.stiffness {
			t.stiffness[j] *= factor
		}
	}
	return smallest
}
