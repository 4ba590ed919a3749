package draw

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/graph-genus/genus/rotation"
)

// A cut opens a surface of Euler genus g into a disc, along g loops that start in one
// face and meet nowhere else.
//
// Take a breadth-first tree of the dual from that face, and a spanning tree of the
// graph among the edges that the first does not cross. Exactly g edges are left,
// and each closes a loop in the dual tree. When the spanning tree takes the edges
// with the longest loops, no other loops from that face cross edges less often
// (Erickson and Whittlesey's greedy system of loops).
//
// A loop is kept as two strands, which run out along the dual tree and meet on the
// loop's own edge. The zero value cuts nothing.
type cut struct {
	strands   []strand    // in order round their common start
	crossings map[int]int // by edge: how many strands cross it, a loop's own edge counting one
	// startsFlipped is for the viewer to whom the strands follow each other clockwise. It
	// says how the vertex looks that lies before the first crossing of the first strand.
	startsFlipped bool
}

type strand struct {
	path []crossing // outwards, ending with the loop's own edge
	mate int        // the other half of the loop
}

// A crossing is where a strand leaves the face of a dart. The index counts the crossings
// of that edge, from the dart's tail.
type crossing struct {
	dart  rotation.Dart
	index int
}

// cost is a weighted count of the crossings. An edge that is cut several times is
// harder to follow than several edges that are cut once.
func (k cut) cost() int {
	const firstCrossing, furtherCrossing = 2, 3
	cost := 0
	for _, count := range k.crossings {
		cost += firstCrossing + furtherCrossing*(count-1)
	}
	return cost
}

// reverse returns the same crossing, made in the other direction.
func (k cut) reverse(x crossing) crossing {
	return crossing{x.dart.Reverse(), k.crossings[x.dart.Edge()] - 1 - x.index}
}

// A bank is one side of a strand: by the tails of the darts that it crosses, and so towards
// the strand before it, or else by their heads.
type bank struct {
	strand  int
	byHeads bool
}

// along returns the crossings of a bank's strand, each with the bank at the tail of its dart.
func (k cut) along(b bank) []crossing {
	path := slices.Clone(k.strands[b.strand].path)
	for i, x := range path {
		if b.byHeads {
			path[i] = k.reverse(x)
		}
	}
	return path
}

// A wall is what becomes a side of the polygon.
type wall struct {
	crossings []crossing
	pair      int // shared with the wall that it is glued to
	start     int // the strand that it leaves along; if they share that too, the two are twisted
}

// walls walks round the disc, each time out along a bank and back along one of the mate.
func (k cut) walls() []wall {
	count := len(k.strands)
	walls, out := make([]wall, count), bank{}
	for i := range walls {
		outwards, back := k.along(out), bank{strand: k.strands[out.strand].mate}
		// The bank goes on by the same end of the loop's own edge.
		back.byHeads = !slices.Contains(k.along(back), outwards[len(outwards)-1])
		inwards := k.along(back)
		slices.Reverse(inwards)
		walls[i] = wall{append(outwards, inwards[1:]...), min(out.strand, back.strand), out.strand}
		out = bank{(back.strand + count - 1) % count, true}
		if back.byHeads {
			out = bank{(back.strand + 1) % count, false}
		}
	}
	if count == 2 {
		return inThirds(walls)
	}
	return walls
}

// inThirds makes a hexagon of the two walls of the projective plane, since two straight
// sides enclose nothing.
func inThirds(walls []wall) []wall {
	var thirds []wall
	for _, w := range walls {
		n := len(w.crossings)
		for i := range 3 {
			thirds = append(thirds, wall{w.crossings[(i*n+1)/3 : ((i+1)*n+1)/3], i, w.start})
		}
	}
	return thirds
}

// cheapCuts returns at most count different cuts that cross few edges.
func cheapCuts(c *component, count int) []cut {
	const (
		samples = 200
		slack   = 8 // a cut may cost more than the cheapest by one part in so many
	)
	rng := newRand()
	roots := rng.Perm(len(c.faces))
	cuts := make([]cut, samples)
	for i := range cuts {
		cuts[i] = cutFrom(c, roots[i%len(roots)], rng)
	}
	slices.SortStableFunc(cuts, func(a, b cut) int { return cmp.Compare(a.cost(), b.cost()) })
	var cheap []cut
	for _, k := range cuts {
		if len(cheap) == count || k.cost() > cuts[0].cost()*(slack+1)/slack {
			break
		}
		if !slices.ContainsFunc(cheap, k.equal) {
			cheap = append(cheap, k)
		}
	}
	return cheap
}

func (k cut) equal(other cut) bool {
	return slices.EqualFunc(k.strands, other.strands, func(a, b strand) bool { return slices.Equal(a.path, b.path) })
}

// edgeRole is the part that an edge plays in choosing the loops.
type edgeRole uint8

const (
	closesLoop edgeRole = iota
	inDualTree
	inSpanningTree
)

// cutFrom returns a shortest cut from the root face, with ties broken at random.
func cutFrom(c *component, root int, rng *rand.Rand) cut {
	roles := make([]edgeRole, c.embedding.NumEdges())
	depth := growDualTree(c, root, roles, rng)
	growSpanningTree(c, depth, roles, rng)

	k := cut{crossings: map[int]int{}}
	waiting := map[int]int{} // by a loop's own edge: the strand that reached it first
	var route []step
	// Walking round the dual tree meets the strands in the order in which they lie
	// side by side.
	var visit func(at step)
	visit = func(at step) {
		d := at.dart
		switch roles[d.Edge()] {
		case inDualTree:
			route = append(route, at)
			entry := c.reverse(at)
			for next := c.after(entry); next != entry; next = c.after(next) {
				visit(next)
			}
			route = route[:len(route)-1]
		case closesLoop:
			if len(k.strands) == 0 {
				k.startsFlipped = append(route, at)[0].flipped
			}
			var s strand
			for _, crossed := range route {
				s.path = append(s.path, crossing{crossed.dart, k.crossings[crossed.dart.Edge()]})
				k.crossings[crossed.dart.Edge()]++
			}
			s.path = append(s.path, crossing{d, 0})
			k.crossings[d.Edge()] = 1
			if mate, found := waiting[d.Edge()]; found {
				s.mate, k.strands[mate].mate = mate, len(k.strands)
			}
			waiting[d.Edge()] = len(k.strands)
			k.strands = append(k.strands, s)
		}
	}
	for _, at := range c.faces[root] {
		visit(at)
	}
	return k
}

// growDualTree returns the depth of each face, counted from 1.
func growDualTree(c *component, root int, roles []edgeRole, rng *rand.Rand) []int {
	depth := make([]int, len(c.faces))
	depth[root] = 1
	for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
		face := c.faces[queue[0]]
		for _, i := range rng.Perm(len(face)) {
			if beyond := c.faceOf[face[i].otherSide()]; depth[beyond] == 0 {
				depth[beyond] = depth[queue[0]] + 1
				roles[face[i].dart.Edge()] = inDualTree
				queue = append(queue, beyond)
			}
		}
	}
	return depth
}

// growSpanningTree is Kruskal's algorithm, longest loops first.
func growSpanningTree(c *component, depth []int, roles []edgeRole, rng *rand.Rand) {
	loopLength := make([]int, len(roles))
	for e := range loopLength {
		left, right := c.facesBeside(e)
		loopLength[e] = depth[left] + depth[right]
	}
	edges := rng.Perm(len(roles))
	slices.SortStableFunc(edges, func(e, f int) int { return cmp.Compare(loopLength[f], loopLength[e]) })
	parent := sequence(c.embedding.NumVertices())
	find := func(v int) int {
		for ; parent[v] != v; v = parent[v] {
			parent[v] = parent[parent[v]]
		}
		return v
	}
	for _, e := range edges {
		d := rotation.Dart(2 * e)
		if u, v := find(c.embedding.Tail(d)), find(c.embedding.Head(d)); u != v && roles[e] != inDualTree {
			parent[u], roles[e] = v, inSpanningTree
		}
	}
}
