package partial

import (
	"slices"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/topology"
)

// Rules narrow a search under the trivial group to the embeddings of a shape. They refuse only faces that no
// such embedding can add, and treat alike any two partial ones that a symmetry of the search exchanges.
type Rules struct {
	topology.Shape
	MostFaces int
	Longest   int // of any face
	Turn
}

// Turn is an automorphism of the graph that the embeddings are to keep. Its order is the shape's symmetry.
type Turn struct {
	OnDarts []int32 // or nil if there is none
	// Reflects says that it takes an orientable embedding to its mirror image. A signed embedding has no
	// direction to reflect.
	Reflects bool
}

// NewRules returns the rules for a shape of at most so many faces, or nil if there is no demand.
func NewRules(g *search.Graph, shape topology.Shape, mostFaces int) *Rules {
	if shape == (topology.Shape{}) {
		return nil
	}
	return &Rules{Shape: shape, MostFaces: mostFaces, Longest: shape.LongestFace(g)}
}

// Turning returns a copy of q, which must have rules, whose embeddings also keep a turn.
func (q *Quotient) Turning(t Turn) *Quotient {
	turning, rules := *q, *q.Rules
	turning.Rules, rules.Turn = &rules, t
	return &turning
}

// HasTurn reports whether the embeddings must keep a turn.
func (q *Quotient) HasTurn() bool { return q.Rules != nil && q.Rules.OnDarts != nil }

// Image returns the image of a face of darts under the turn, in the given buffer.
func (t Turn) Image(buffer, f Face) Face {
	buffer = buffer[:0]
	for _, d := range f {
		buffer = append(buffer, t.OnDarts[d])
	}
	if t.Reflects {
		slices.Reverse(buffer)
		for i := range buffer {
			buffer[i] ^= 1
		}
	}
	return buffer
}

// LeastLength returns a length that each further face must have, since the others that are still allowed can
// take only so many of the open darts. If none is allowed, that is more than the longest.
//
// Faces that are cycles pass only the vertices that lack angles, and each adds at most one angle there.
func (r *Rotation) LeastLength() int {
	rules := r.Quotient.Rules
	faces, longest, mostMissing := rules.MostFaces-r.Faces, rules.Longest, 1
	if n := r.Graph.NumVertices(); rules.Cycles != topology.Cellular && n <= maxCountedVertices {
		unfinished := 0
		for v := range int32(n) {
			missing := r.MissingAngles(v)
			unfinished, mostMissing = unfinished+min(missing, 1), max(mostMissing, missing)
		}
		longest, r.Work = min(longest, unfinished), r.Work+3*n
	}
	least := int64(r.Open) - int64(faces-1)*int64(longest)
	if faces < mostMissing || least > int64(longest) {
		return rules.Longest + 1
	}
	return int(max(least, 0))
}

// obeys reports whether a walk may go on with a pass that has just been joined to it, or close with it.
func (r *Rotation) obeys(walk []int32, out int32, closes bool) bool {
	q := r.Quotient
	switch {
	case closes && !q.Rules.Lengths.Has(len(walk)):
		return false
	case !closes && q.Rules.Cycles != topology.Cellular && !r.staysCycle(walk, q.Passes.Head(out)):
		return false
	}
	return !q.HasTurn() || r.keepsTurn(q.Dart(walk[len(walk)-1]^1)) && r.keepsTurn(q.Dart(out))
}

// keepsTurn reports whether the angles at the edge of a dart and at its images can be those of an embedding that
// keeps the turn. In such a one, each side of the edge is taken to a side of its image, together with the two
// angles at the ends of that side. Among orientable embeddings it is known to which.
func (r *Rotation) keepsTurn(d int32) bool {
	q := r.Quotient
	turn, known := &q.Rules.Turn, r.sidesOf(d)
	isBranching := [2]bool{r.Graph.Degree(r.Graph.Tail[d]) > 2, r.Graph.Degree(r.Graph.Head(d)) > 2}
	r.Work += 20 * q.Rules.Symmetry
	for range q.Rules.Symmetry - 1 {
		d, known = turn.OnDarts[d], known.under(turn)
		own := r.sidesOf(d)
		merged, fits := known.merge(own, isBranching)
		if q.Signed() {
			switch crossed, fitsCrossed := known.merge(sides{own[1], own[0]}, isBranching); {
			case fits && fitsCrossed: // Either may be the truth, so nothing is learnt.
				merged = known
			case fitsCrossed:
				merged, fits = crossed, true
			}
		}
		if !fits {
			return false
		}
		known = merged
	}
	return true
}

// sides has for each side of a dart's edge the neighbour on that side at the tail and at the head, or none.
type sides [2][2]int32

func (r *Rotation) sidesOf(d int32) sides {
	q := r.Quotient
	mirror := q.Mirror(d)
	return sides{{q.Dart(r.next[mirror]), q.Dart(r.next[d^1])}, {q.Dart(r.next[d]), q.Dart(r.next[mirror^1])}}
}

func (s sides) under(turn *Turn) sides {
	for side := range s {
		for end, neighbor := range s[side] {
			if neighbor != none {
				s[side][end] = turn.OnDarts[neighbor]
			}
		}
	}
	if turn.Reflects {
		return sides{s[1], s[0]}
	}
	return s
}

// merge returns what s and other say together, unless they disagree. At an end whose degree is above 2, the two
// neighbours must differ.
func (s sides) merge(other sides, isBranching [2]bool) (merged sides, fits bool) {
	for end := range 2 {
		for side := range s {
			a, b := s[side][end], other[side][end]
			if a != b && min(a, b) != none {
				return merged, false
			}
			merged[side][end] = max(a, b)
		}
		if isBranching[end] && merged[0][end] != none && merged[0][end] == merged[1][end] {
			return merged, false
		}
	}
	return merged, true
}

// staysCycle reports whether a walk that goes on to a vertex can still close as a face of the shape.
//
// In a polyhedral embedding a face has no chord, or a face at the chord would share its ends but not the edge.
// And two vertices that are not adjacent share at most one face.
func (r *Rotation) staysCycle(walk []int32, next int32) bool {
	g := r.Quotient.Passes
	first, last := g.Tail[walk[0]], g.Head(walk[len(walk)-1])
	r.Work += 5 + 2*len(walk)
	switch {
	case last == first || slices.ContainsFunc(walk, func(p int32) bool { return g.Head(p) == next }):
		return false
	case next == first || r.Quotient.Rules.Cycles == topology.Strong:
		return true
	}
	// The walk may meet the next vertex and its faces only where it may be adjacent to it.
	defer r.mark(walk, false)
	r.mark(walk, true)
	for _, d := range r.Graph.Darts(next) {
		if w := g.Head(d); w == first {
			r.isMarked[w] = false
		} else if r.isMarked[w] {
			return false
		}
	}
	r.Work += 4 * (r.Graph.Degree(next) + r.Graph.Degree(last))
	isChord := len(walk) > 1 && slices.ContainsFunc(r.Graph.Darts(last), func(d int32) bool { return g.Head(d) == first })
	return !isChord && !r.sharesFaceWithMarked(next)
}

// mark sets or clears the marks on the tails of some passes.
func (r *Rotation) mark(passes []int32, isMarked bool) {
	if r.isMarked == nil {
		r.isMarked = make([]bool, r.Graph.NumVertices())
	}
	for _, p := range passes {
		r.isMarked[r.Quotient.Passes.Tail[p]] = isMarked
	}
}

// sharesFaceWithMarked reports whether some face passes both v and another vertex that is marked. No walk
// under way may pass v.
func (r *Rotation) sharesFaceWithMarked(v int32) bool {
	g := r.Quotient.Passes
	for _, p := range g.Darts(v) {
		for out := r.next[p]; out != none && g.Head(out) != v; out = r.next[out^1] {
			if r.isMarked[g.Head(out)] {
				return true
			}
			r.Work += 4
		}
	}
	r.Work += 2 * g.Degree(v)
	return false
}

// meetsOthersProperly is the part of [Rotation.staysCycle] that depends on the other faces, for a whole face.
func (r *Rotation) meetsOthersProperly(f Face) bool {
	darts := f.Darts()
	if r.Quotient.Rules.Cycles != topology.Polyhedral || len(darts) == 3 {
		return true
	}
	defer r.mark(darts, false)
	r.mark(darts, true)
	for i := range darts {
		neighbors := []int32{darts[(i+len(darts)-1)%len(darts)], f[i+1]}
		if r.mark(neighbors, false); r.sharesFaceWithMarked(r.Graph.Tail[darts[i]]) {
			return false
		}
		r.mark(neighbors, true)
	}
	return true
}
