package draw

import (
	"slices"

	"github.com/graph-genus/genus/rotation"
)

// A sheet is a component cut open and laid flat: a simple plane graph, whose nodes
// and segments make up the component's vertices and edges and the polygon's sides.
// The first nodes are the component's vertices.
type sheet struct {
	plane   rotation.System
	source  *component
	cut     cut
	flipped []bool // by vertex: its order is drawn anticlockwise
	kinds   []nodeKind
	routes  [][][]int // by edge of the source: the nodes of each piece, along its even dart
	sides   []side    // clockwise; none in the plane
	faces   [][]rotation.Dart
	faceOf  []int // by dart: the face to its left
	outer   int   // the face that is outside
	at      []point
}

type nodeKind uint8

const (
	vertexNode nodeKind = iota
	bendNode            // makes an edge curve
	portNode            // where an edge meets a side
	cornerNode          // of the polygon
)

// A side runs clockwise from one corner to the next. Its ports are glued to those
// of its mate: in reverse order, or in the same order if the two are twisted.
type side struct {
	from, to int
	ports    []int
	mate     int
	twisted  bool
}

// glued returns the mate of a side, directed so that gluing keeps the order of the ports.
func (s *sheet) glued(to side) side {
	mate := s.sides[to.mate]
	if !mate.twisted {
		mate.from, mate.to, mate.ports = mate.to, mate.from, slices.Clone(mate.ports)
		slices.Reverse(mate.ports)
	}
	return mate
}

func (s side) nodes() []int { return slices.Concat([]int{s.from}, s.ports, []int{s.to}) }

func (s *sheet) onRim(node int) bool { return s.kinds[node] >= portNode }

// isOnSide reports whether the segment of d is part of a side.
func (s *sheet) isOnSide(d rotation.Dart) bool {
	return len(s.sides) > 0 && (s.faceOf[d] == s.outer || s.faceOf[d.Reverse()] == s.outer)
}

func (s *sheet) addNode(kind nodeKind) int {
	s.kinds = append(s.kinds, kind)
	return len(s.kinds) - 1
}

// cutOpen returns the sheet that the cut makes of c, with no positions yet. If
// nothing is cut, the caller picks the outer face.
func cutOpen(c *component, k cut) (*sheet, error) {
	s := &sheet{source: c, cut: k, flipped: c.flips(k), kinds: make([]nodeKind, c.embedding.NumVertices())}
	ports := s.addSides(k.walls())
	s.addRoutes(k, ports)
	var err error
	s.plane, err = rotation.FromNeighbors(s.neighborLists())
	if err != nil {
		return nil, err
	}
	s.faces, s.faceOf = s.plane.Faces(), make([]int, 2*s.plane.NumEdges())
	for f, face := range s.faces {
		for _, d := range face {
			s.faceOf[d] = f
		}
	}
	if len(s.sides) > 0 {
		s.outer = s.faceOf[s.dart(s.sides[0].from, s.sides[0].nodes()[1])]
	}
	return s, nil
}

// dart returns the dart between two adjacent nodes.
func (s *sheet) dart(tail, head int) rotation.Dart {
	return s.plane.Darts(tail)[slices.Index(s.plane.Neighbors(tail), head)]
}

// addSides returns for each crossing the port that faces the tail of its dart.
func (s *sheet) addSides(walls []wall) map[crossing]int {
	ports, first, firstOfPair := map[crossing]int{}, len(s.kinds), map[int]int{}
	for range walls {
		s.addNode(cornerNode)
	}
	for i, w := range walls {
		next := side{from: first + i, to: first + (i+1)%len(walls)}
		if mate, found := firstOfPair[w.pair]; found {
			next.mate, s.sides[mate].mate = mate, i
			next.twisted = w.start == walls[mate].start
			s.sides[mate].twisted = next.twisted
		}
		firstOfPair[w.pair] = i
		for _, x := range w.crossings {
			ports[x] = s.addNode(portNode)
			next.ports = append(next.ports, ports[x])
		}
		s.sides = append(s.sides, next)
	}
	return ports
}

const sidesOfTorus = 4

func (s *sheet) addRoutes(k cut, ports map[crossing]int) {
	c := s.source
	ends := func(e int) [2]int {
		u, v := c.embedding.Tail(rotation.Dart(2*e)), c.embedding.Head(rotation.Dart(2*e))
		return [2]int{min(u, v), max(u, v)}
	}
	uncut := map[[2]int]int{}
	for e := range c.embedding.NumEdges() {
		if k.crossings[e] == 0 {
			uncut[ends(e)]++
		}
	}
	s.routes = make([][][]int, c.embedding.NumEdges())
	for e := range s.routes {
		d := rotation.Dart(2 * e)
		piece := []int{c.embedding.Tail(d)}
		switch {
		case k.crossings[e] > 0:
			for i := range k.crossings[e] {
				if i > 0 && len(s.sides) > sidesOfTorus {
					// A straight piece would hug an obtuse corner.
					piece = append(piece, s.addNode(bendNode))
				}
				s.routes[e] = append(s.routes[e], append(piece, ports[crossing{d, i}]))
				piece = []int{ports[k.reverse(crossing{d, i})]}
			}
		case c.embedding.Tail(d) == c.embedding.Head(d):
			piece = append(piece, s.addNode(bendNode), s.addNode(bendNode), s.addNode(bendNode))
		case uncut[ends(e)] > 1:
			piece = append(piece, s.addNode(bendNode))
		}
		s.routes[e] = append(s.routes[e], append(piece, c.embedding.Head(d)))
	}
}

// neighborLists returns the clockwise neighbours of every node.
func (s *sheet) neighborLists() [][]int {
	around := make([][]int, len(s.kinds))
	for _, route := range s.routes {
		for _, piece := range route {
			for i, node := range piece[1:] {
				around[node] = append(around[node], piece[i])
				around[piece[i]] = append(around[piece[i]], node)
			}
		}
	}
	for v := range s.source.embedding.NumVertices() {
		for i, d := range s.source.embedding.Darts(v) {
			around[v][i] = s.firstStep(d)
		}
		if s.flipped[v] {
			slices.Reverse(around[v])
		}
	}
	var rim []int
	for _, side := range s.sides {
		rim = append(append(rim, side.from), side.ports...)
	}
	for i, node := range rim {
		around[node] = append(around[node], rim[(i+len(rim)-1)%len(rim)], rim[(i+1)%len(rim)])
	}
	return around
}

// firstStep returns the node that a dart of the source reaches first.
func (s *sheet) firstStep(d rotation.Dart) int {
	route := s.routes[d.Edge()]
	if d < d.Reverse() {
		return route[0][1]
	}
	last := route[len(route)-1]
	return last[len(last)-2]
}
