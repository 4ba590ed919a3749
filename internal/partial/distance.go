package partial

import "github.com/graph-genus/genus/internal/search"

// Ball bounds from below the distances to one vertex.
type Ball struct {
	depth    []uint8 // by vertex: 0 if it was not reached, else its distance plus 1
	periodic bool    // whether the group is not trivial
	radius   int     // every vertex that was not reached is at least so far
}

// Remaining returns a lower bound on the darts that a walk still needs. The walk has left
// the centre, has come to v in so many steps, and is to make a face of at most the given
// length. In the first half of such a face, the walk's images under a group may close it.
func (b *Ball) Remaining(v int32, steps, longest int) int {
	if b.periodic && 2*steps <= longest {
		return 0
	}
	if depth := b.depth[v]; depth != 0 {
		return int(depth) - 1
	}
	return b.radius
}

// maxRadius keeps a depth within its byte.
const maxRadius = 250

// Distances finds balls. A small graph keeps them; a large one has a single ball of
// bounded size at a time, so that memory stays linear.
type Distances struct {
	graph         *search.Graph
	isPeriodic    bool
	work          *int
	kept          []Ball // by vertex
	passing       Ball
	passingRadius int     // that was asked for
	reached       []int32 // the vertices of the latest ball, its centre first
}

// NewDistances returns the distances in g, for walks that a group of the given order may close. It adds to work.
func NewDistances(g *search.Graph, groupOrder int, work *int) *Distances {
	ds := &Distances{graph: g, isPeriodic: groupOrder > 1, work: work}
	if n := g.NumVertices(); n <= maxKeptVertices {
		ds.kept = make([]Ball, n)
	} else {
		ds.passing.depth = make([]uint8, n)
	}
	return ds
}

// Around returns a ball round v, for guiding closed walks of about the
// given length. It is valid until the next call.
func (ds *Distances) Around(v int32, length int) *Ball {
	if ds.kept != nil {
		ball := &ds.kept[v]
		if ball.depth == nil {
			ball.depth = make([]uint8, len(ds.kept))
			ds.explore(ball, v, maxRadius, keptBallDarts)
		}
		return ball
	}
	radius := min(length/2, maxRadius)
	if len(ds.reached) > 0 && ds.reached[0] == v && ds.passingRadius == radius {
		return &ds.passing
	}
	ds.passingRadius = radius
	for _, w := range ds.reached {
		ds.passing.depth[w] = 0
	}
	ds.explore(&ds.passing, v, radius, passingBallDarts)
	return &ds.passing
}

func (ds *Distances) explore(ball *Ball, v int32, radius, darts int) {
	g, depth := ds.graph, ball.depth
	ds.reached = append(ds.reached[:0], v)
	reached := ds.reached
	depth[v], ball.periodic = 1, ds.isPeriodic
	for i := 0; i < len(reached); i++ {
		u := reached[i]
		ball.radius = int(depth[u]) // all nearer vertices have been reached
		darts -= g.Degree(u)
		if darts < 0 || ball.radius > radius {
			break
		}
		*ds.work += 12 + 7*g.Degree(u)
		for _, d := range g.Darts(u) {
			if w := g.Head(d); depth[w] == 0 {
				depth[w] = depth[u] + 1
				reached = append(reached, w)
			}
		}
	}
	ds.reached = reached
}
