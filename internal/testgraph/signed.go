package testgraph

import (
	"iter"
	"maps"
	"math"
	"slices"
)

// To flip a vertex is to reverse its rotation and to change the twist of each of its edges,
// loops aside. That keeps the faces. Flips can untwist a spanning forest, and the only flips
// that keep it untwisted are those of whole components, which mirror them.

// Signed is a rotation system with twisted edges.
type Signed struct {
	Next       []int32 // by dart
	Twisted    []bool  // by edge
	Faces      int     // an isolated vertex has none
	Orientable bool
}

// NumSignedSystems returns about how many [Graph.SignedSystems] there are, to tell whether
// brute force is feasible.
func (g Graph) NumSignedSystems() float64 {
	return math.Ldexp(g.NumRotationSystems(), g.NumEdges()-g.N+g.Components()-1)
}

// SignedSystems yields one signed rotation system of each class under flips. Its slices are
// reused. The graph may have loops, parallel edges and several components.
func (g Graph) SignedSystems() iter.Seq[Signed] {
	f := g.spanningForest()
	return func(yield func(Signed) bool) {
		twisted := make([]bool, g.NumEdges())
		for next := range g.RotationSystems() {
			previous := inverse(next)
			if slices.ContainsFunc(f.witnesses, func(d int32) bool { return next[d] > previous[d] }) {
				continue
			}
			for choice := range 1 << len(f.chords) {
				for i, e := range f.chords {
					twisted[e] = choice>>i&1 == 1
				}
				if !yield(Signed{next, twisted, countSignedFaces(next, previous, twisted), choice == 0}) {
					return
				}
			}
		}
	}
}

// SignedDistribution returns the numbers of classes under flips by their number of faces.
func (g Graph) SignedDistribution() (orientable, nonOrientable map[int]int) {
	orientable, nonOrientable = map[int]int{}, map[int]int{}
	for s := range g.SignedSystems() {
		if s.Orientable {
			orientable[s.Faces]++
		} else {
			nonOrientable[s.Faces]++
		}
	}
	return orientable, nonOrientable
}

// SignedGenus returns the least Euler genus of all signed rotation systems, and that of the
// non-orientable ones. The second is 1 for a planar graph with a cycle, and 0 for a forest.
func (g Graph) SignedGenus() (eulerGenus, crosscaps int) {
	orientable, nonOrientable := g.SignedDistribution()
	least := func(byFaces map[int]int) int { return g.planeFaces() - slices.Max(slices.Collect(maps.Keys(byFaces))) }
	if len(nonOrientable) == 0 {
		return 0, 0
	}
	return min(least(orientable), least(nonOrientable)), least(nonOrientable)
}

// FlipKey is the same for signed rotation systems of g that differ by flips, and for no others.
// The graph has at most 256 darts, and twisted may be nil.
func (g Graph) FlipKey(next []int32, twisted []bool) string {
	f, previous := g.spanningForest(), inverse(next)
	isTwisted := func(e int32) bool { return twisted != nil && twisted[e] }
	flipped, mirrored := make([]bool, g.N), make([]bool, g.N)
	for _, d := range f.darts {
		flipped[g.Tail[d^1]] = flipped[g.Tail[d]] != isTwisted(d/2)
	}
	for _, d := range f.witnesses {
		mirrored[f.root[g.Tail[d]]] = flipped[g.Tail[d]] != (next[d] > previous[d])
	}
	var key []byte
	for d, v := range g.Tail {
		if flipped[v] != mirrored[f.root[v]] {
			key = append(key, byte(previous[d]))
		} else {
			key = append(key, byte(next[d]))
		}
	}
	for _, e := range f.chords {
		if isTwisted(e) != (flipped[g.Tail[2*e]] != flipped[g.Tail[2*e+1]]) {
			key = append(key, byte(e))
		}
	}
	return string(key)
}

// CountSignedFaces traces the faces of a signed rotation system. twisted may be nil.
func CountSignedFaces(next []int32, twisted []bool) int {
	if twisted == nil {
		return CountFaces(next)
	}
	return countSignedFaces(next, inverse(next), twisted)
}

// countSignedFaces goes round each face once, and marks the corners that it passes. A corner is
// named by the first of its two darts.
func countSignedFaces(next, previous []int32, twisted []bool) (faces int) {
	seen := make([]bool, len(next))
	for start := range int32(len(next)) {
		if !seen[start] {
			faces++
		}
		for corner, forward := start, true; !seen[corner]; {
			seen[corner] = true
			leaving := corner
			if forward {
				leaving = next[corner]
			}
			forward = forward != twisted[leaving/2]
			corner = leaving ^ 1
			if !forward {
				corner = previous[corner]
			}
		}
	}
	return faces
}

func inverse(next []int32) []int32 {
	previous := make([]int32, len(next))
	for d, after := range next {
		previous[after] = int32(d)
	}
	return previous
}

type forest struct {
	darts  []int32 // each leads to a new vertex
	chords []int32 // the other edges
	root   []int32 // by vertex
	// witnesses has a dart at a vertex of degree 3 or more for each component with such a
	// vertex. Its successor and its predecessor differ, and change places in the mirror image.
	witnesses []int32
}

func (g Graph) spanningForest() forest {
	f, darts := forest{root: slices.Repeat([]int32{-1}, g.N)}, g.dartsByVertex()
	isInForest := make([]bool, g.NumEdges())
	for root := range int32(g.N) {
		if f.root[root] >= 0 {
			continue
		}
		f.root[root] = root
		hasWitness := false
		for queue := []int32{root}; len(queue) > 0; queue = queue[1:] {
			around := darts[queue[0]]
			if len(around) >= 3 && !hasWitness {
				f.witnesses, hasWitness = append(f.witnesses, around[0]), true
			}
			for _, d := range around {
				if w := g.Tail[d^1]; f.root[w] < 0 {
					f.root[w], isInForest[d/2] = root, true
					f.darts, queue = append(f.darts, d), append(queue, w)
				}
			}
		}
	}
	for e := range int32(g.NumEdges()) {
		if !isInForest[e] {
			f.chords = append(f.chords, e)
		}
	}
	return f
}
