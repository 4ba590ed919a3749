package climb

import (
	"slices"

	"github.com/graph-genus/genus/internal/partial"
	"github.com/graph-genus/genus/internal/search"
)

// lists holds the shortest cycles through each edge, from when they are first needed.
type lists struct {
	trees     [][]node // by edge: the paths that lead from the head of its first dart back to its tail
	distances *partial.Distances

	// The search for one tree.
	ball          *partial.Ball
	home          int32
	isOnPath      []bool // by vertex
	tree          []node
	cycles, steps int
}

// A node is a dart on some paths. A tree has its nodes in depth-first order.
type node struct {
	dart, size      uint16 // The size is that of its subtree.
	depth, shortest uint8  // of the cycles
}

// beginLists returns a style that suits the lengths of the cycles.
func (c *climber) beginLists() style {
	g := c.graph
	c.lists = lists{trees: make([][]node, g.NumEdges()), distances: partial.NewDistances(g, 1, &c.work), isOnPath: make([]bool, g.NumVertices())}
	var shortest, longest float64 // in the mean
	for range sampledEdges {
		least, most := uint8(longestListed), uint8(0)
		for _, n := range c.cyclesThrough(int32(below(g.NumEdges(), c.random()))) {
			least, most = min(least, n.shortest), max(most, n.shortest)
		}
		shortest, longest = shortest+float64(least)/sampledEdges, longest+float64(max(least, most))/sampledEdges
	}
	prize := prizePerLength * longest
	return style{isListed: true, prize: prize, hot: listHot * (prize - shortest), cold: listCold * (prize - shortest), firstRounds: 40}
}

// cyclesThrough returns all the cycles through an edge up to some length, at which they are enough or the next would be too many.
func (c *climber) cyclesThrough(edge int32) []node {
	l, g := &c.lists, c.graph
	if l.trees[edge] != nil {
		return l.trees[edge]
	}
	l.trees[edge], l.home, l.cycles, l.steps = []node{}, g.Tail[2*edge], 0, 0
	for longest := 3; longest <= longestListed && l.cycles < enoughCycles; longest++ {
		l.ball, l.tree, l.cycles = l.distances.Around(l.home, longest), l.tree[:0], 0
		if c.extend(2*edge, 1, longest); l.isFull() {
			break
		}
		l.trees[edge] = append(l.trees[edge][:0], l.tree...)
	}
	c.work += 6 * l.steps
	l.trees[edge] = slices.Clip(l.trees[edge])
	return l.trees[edge]
}

func (l *lists) isFull() bool { return len(l.tree) > mostNodes || l.steps > mostSteps }

// extend adds the ways home from the end of a path with so many darts, and returns the length of the shortest cycle.
func (c *climber) extend(last int32, depth, longest int) (shortest int) {
	l, g := &c.lists, c.graph
	at := g.Head(last)
	if at == l.home {
		l.cycles++
		return depth
	}
	options := g.Darts(at)
	if depth+1 == longest {
		options = []int32{c.index.Between(at, l.home)}
	}
	l.isOnPath[at], l.steps, shortest = true, l.steps+2+len(options), longest+1
	for _, d := range options {
		if d == search.NoDart || d == last^1 || l.isOnPath[g.Head(d)] || depth+1+l.ball.Remaining(g.Head(d), depth+1, longest) > longest || l.isFull() {
			continue
		}
		first := len(l.tree)
		l.tree = append(l.tree, node{})
		if length := c.extend(d, depth+1, longest); length <= longest {
			l.tree[first], shortest = node{uint16(d), uint16(len(l.tree) - first), uint8(depth), uint8(length)}, min(shortest, length)
		} else {
			l.tree = l.tree[:first]
		}
	}
	l.isOnPath[at] = false
	return shortest
}

// trail is a path of listed darts, with what it would evict.
type trail struct {
	step
	evicted [2]int32 // the first and the latest
	loss    float32
}

func (t *trail) spares(owner int32) bool {
	return owner != none && owner != t.evicted[0] && owner != t.evicted[1]
}

func (t *trail) evict(owner int32, worth float32) {
	if t.loss += worth; t.evicted[0] == none {
		t.evicted[0] = owner
	}
	t.evicted[1] = owner
}

// choose proposes the listed cycle through an open side that gains the most, give or take some noise.
func (c *climber) choose(side int32, tolerance float32) (isFound bool) {
	tree, places, coins := c.cyclesThrough(side/2), c.places, c.random()
	reversed := side & 1
	if c.isSigned {
		reversed = 0
	}
	var path [longestListed]trail
	path[0] = trail{step: step{side&^1 | reversed, side}, evicted: [2]int32{none, none}}
	var best float32
	for i := 0; i < len(tree); c.work += 10 {
		n := tree[i]
		t := path[(n.depth-1)%longestListed]
		own, other, before := int32(n.dart)^reversed, int32(n.dart)^reversed^1, places[t.side^1].owner
		t.step = step{own, own}
		// A face that has the same angle would close the rotation, and must go as well.
		if owner := places[other].owner; c.isSigned && t.spares(places[own].owner) && places[own].owner != before &&
			(owner == before || !t.spares(owner) || coins>>(own&63)&1 == 0) {
			t.side, own, other = other, other, own
		}
		if p := &places[own]; t.spares(p.owner) {
			t.evict(p.owner, c.worth[p.length])
		}
		if p := &places[other]; p.owner == before && t.spares(before) {
			t.evict(before, c.worth[p.length])
		}
		gain := c.worth[n.shortest] - t.loss
		if gain+tolerance < 0 {
			i += int(n.size)
			continue
		}
		if path[n.depth%longestListed], i = t, i+1; n.size > 1 {
			continue
		}
		if p := &places[other]; p.owner == places[side^1].owner && t.spares(p.owner) {
			gain -= c.worth[p.length]
		}
		if score := gain + c.tolerance(); gain+tolerance >= 0 && (!isFound || score > best) {
			best, isFound, c.proposal = score, true, c.proposal[:0]
			for _, t := range path[:n.shortest] {
				c.proposal = append(c.proposal, t.step)
			}
		}
	}
	if isFound && reversed == 1 {
		slices.Reverse(c.proposal)
	}
	return isFound
}
