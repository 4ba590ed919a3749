package draw_test

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/rotation"
)

// slack allows for coordinates being rounded, in pixels.
const slack = 0.05

func near(a, b complex128) bool { return cmplx.Abs(a-b) < slack }

type stroke struct{ a, b complex128 }

// frame returns p in the frame where the stroke runs from 0 along the real axis.
func (s stroke) frame(p complex128) complex128 {
	along := s.b - s.a
	return (p - s.a) * cmplx.Conj(along) / complex(cmplx.Abs(along), 0)
}

func (s stroke) distance(p complex128) float64 {
	if s.a == s.b {
		return cmplx.Abs(p - s.a)
	}
	q := s.frame(p)
	return cmplx.Abs(q - complex(min(max(real(q), 0), cmplx.Abs(s.b-s.a)), 0))
}

func (s stroke) gap(o stroke) float64 {
	if imag(s.frame(o.a))*imag(s.frame(o.b)) < 0 && imag(o.frame(s.a))*imag(o.frame(s.b)) < 0 {
		return 0
	}
	return min(s.distance(o.a), s.distance(o.b), o.distance(s.a), o.distance(s.b))
}

func (s stroke) farFrom(o stroke, gap float64) bool {
	return min(real(s.a), real(s.b)) > max(real(o.a), real(o.b))+gap || min(real(o.a), real(o.b)) > max(real(s.a), real(s.b))+gap ||
		min(imag(s.a), imag(s.b)) > max(imag(o.a), imag(o.b))+gap || min(imag(o.a), imag(o.b)) > max(imag(s.a), imag(s.b))+gap
}

func (v drawnVertex) spine() stroke {
	return stroke{v.centre - complex(v.half, 0), v.centre + complex(v.half, 0)}
}

func strokes(pieces ...[]complex128) []stroke {
	var all []stroke
	for _, line := range pieces {
		for i, p := range line[1:] {
			all = append(all, stroke{line[i], p})
		}
	}
	return all
}

// fault returns the first reason why the image is not a legible picture of s.
func (im image) fault(s rotation.System) error {
	if len(im.vertices) != s.NumVertices() || len(im.edges) != s.NumEdges() || len(im.sides) != numSides(s) {
		return fmt.Errorf("%d vertices, %d edges and %d sides are drawn", len(im.vertices), len(im.edges), len(im.sides))
	}
	return cmp.Or(im.crossing(), im.wrongGluing(), im.wrongOrder(s), im.wrongTint(), im.overlap(s))
}

// numSides applies Euler's formula to each component. A projective plane takes a hexagon.
func numSides(s rotation.System) (sides int) {
	component, _ := spanningFlips(s, func(int) bool { return false })
	eulerGenus := map[int]int{}
	for v, c := range component {
		eulerGenus[c]--
		if v == c {
			eulerGenus[c] += 2 - max(0, 1-len(s.Darts(v)))
		}
	}
	for e := range s.NumEdges() {
		eulerGenus[component[s.Tail(rotation.Dart(2*e))]]++
	}
	for _, face := range s.Faces() {
		if len(face) > 0 {
			eulerGenus[component[s.Tail(face[0])]]--
		}
	}
	for _, g := range eulerGenus {
		sides += 2 * g
		if g == 1 {
			sides += 4
		}
	}
	return sides
}

// spanningFlips returns by vertex the lowest one of its component, and whether the path from
// there in a spanning tree has an odd number of the edges that differ.
func spanningFlips(s rotation.System, differs func(edge int) bool) (component []int, flipped []bool) {
	component, flipped = slices.Repeat([]int{-1}, s.NumVertices()), make([]bool, s.NumVertices())
	var reach func(v, root int, isFlipped bool)
	reach = func(v, root int, isFlipped bool) {
		if component[v] >= 0 {
			return
		}
		component[v], flipped[v] = root, isFlipped
		for _, d := range s.Darts(v) {
			reach(s.Head(d), root, isFlipped != differs(d.Edge()))
		}
	}
	for v := range component {
		reach(v, v, false)
	}
	return component, flipped
}

func (im image) crossing() error {
	all := strokes(slices.Concat(im.edges...)...)
	for i, s := range all {
		for _, o := range all[:i] {
			joined := s.a == o.a || s.a == o.b || s.b == o.a || s.b == o.b
			if !joined && !s.farFrom(o, slack) && s.gap(o) == 0 {
				return fmt.Errorf("%v crosses %v", s, o)
			}
		}
		for _, side := range im.sides {
			wall := stroke{side.from, side.to}
			if wall.gap(s) < slack && wall.distance(s.a) > slack && wall.distance(s.b) > slack {
				return fmt.Errorf("%v crosses side %s", s, side.letter)
			}
		}
	}
	return nil
}

// wrongOrder compares the embedding with the edges seen clockwise round each vertex, and
// with the twists that the arrows give them. Only one with twists may have vertices flipped.
func (im image) wrongOrder(s rotation.System) error {
	pairs, hasTwist := im.pairs(), false
	differs := make([]bool, s.NumEdges())
	for e, pieces := range im.edges {
		differs[e], hasTwist = s.Twisted(e), hasTwist || s.Twisted(e)
		for _, piece := range pieces[1:] {
			_, isTwisted := pairs.across(piece[0])
			differs[e] = differs[e] != isTwisted
		}
	}
	component, flipped := spanningFlips(s, func(e int) bool { return differs[e] })
	for e := range differs {
		if d := rotation.Dart(2 * e); differs[e] != (flipped[s.Tail(d)] != flipped[s.Head(d)]) {
			return fmt.Errorf("edge %d of %v is drawn with the wrong sign", e, s)
		}
	}
	wrong, wrongIfMirrored := map[int]bool{}, map[int]bool{}
	for v, c := range component {
		seen, darts := im.edgesRound(v), s.Darts(v)
		if flipped[v] {
			slices.Reverse(seen)
		}
		wrong[c] = wrong[c] || !sameCycle(seen, darts)
		slices.Reverse(seen)
		wrongIfMirrored[c] = wrongIfMirrored[c] || !hasTwist || !sameCycle(seen, darts)
		if wrong[c] && wrongIfMirrored[c] {
			return fmt.Errorf("vertex %d has the edges %v, not the darts %v", v, im.edgesRound(v), darts)
		}
	}
	return nil
}

func sameCycle(edges []int, darts []rotation.Dart) bool {
	for shift := range edges {
		if slices.EqualFunc(slices.Concat(edges[shift:], edges[:shift]), darts, func(e int, d rotation.Dart) bool { return e == d.Edge() }) {
			return true
		}
	}
	return len(edges) == 0 && len(darts) == 0
}

// edgesRound lists the edges at a vertex clockwise.
func (im image) edgesRound(v int) (edges []int) {
	type end struct {
		edge  int
		angle float64
	}
	var ends []end
	for e, pieces := range im.edges {
		all := strokes(pieces...)
		first, last := all[0], all[len(all)-1]
		for _, out := range []stroke{first, {last.b, last.a}} {
			if near(out.a, im.vertices[v].centre) {
				ends = append(ends, end{e, cmplx.Phase(out.b - out.a)}) // y grows downwards
			}
		}
	}
	slices.SortFunc(ends, func(a, b end) int { return cmp.Compare(a.angle, b.angle) })
	for _, end := range ends {
		edges = append(edges, end.edge)
	}
	return edges
}

// A gluing has the sides by letter, directed as their arrows are.
type gluing map[string][]drawnSide

func (im image) pairs() gluing {
	pairs := gluing{}
	for _, side := range im.sides {
		if real((side.tip-side.tail)/(side.to-side.from)) < 0 {
			side.from, side.to = side.to, side.from
		}
		pairs[side.letter] = append(pairs[side.letter], side)
	}
	return pairs
}

// across returns the point that p is glued to, or NaN if it is on no side. The gluing is
// twisted if the outside, where the letters are, lies on the same hand of both arrows.
func (g gluing) across(p complex128) (q complex128, isTwisted bool) {
	for _, pair := range g {
		for i, side := range pair {
			mate := pair[len(pair)-1-i]
			here, there := stroke{side.from, side.to}, stroke{mate.from, mate.to}
			if here.distance(p) < slack {
				q = there.a + here.frame(p)*cmplx.Rect(1, cmplx.Phase(there.b-there.a))
				return q, imag(here.frame(side.letterAt))*imag(there.frame(mate.letterAt)) > 0
			}
		}
	}
	return cmplx.NaN(), false
}

// wrongGluing checks that each piece of an edge resumes where gluing the sides as
// marked takes the end of the piece before.
func (im image) wrongGluing() error {
	pairs := im.pairs()
	for letter, pair := range pairs {
		if len(pair) != 2 || pair[0].colour != pair[1].colour {
			return fmt.Errorf("the sides marked %s are not a pair: %v", letter, pair)
		}
	}
	for e, pieces := range im.edges {
		for i, piece := range pieces[1:] {
			exit := pieces[i][len(pieces[i])-1]
			if entry, _ := pairs.across(exit); !near(entry, piece[0]) {
				return fmt.Errorf("edge %d leaves at %v but comes back at %v", e, exit, piece[0])
			}
		}
	}
	return nil
}

// wrongTint checks that a face keeps its tint across the sides.
func (im image) wrongTint() error {
	pairs, tints := im.pairs(), map[complex128]string{} // by the middle of a stretch of a side
	for _, r := range im.regions {
		for _, s := range strokes(r.outline) {
			if q, _ := pairs.across((s.a + s.b) / 2); !cmplx.IsNaN(q) {
				tints[(s.a+s.b)/2] = r.tint
			}
		}
	}
	for p, tint := range tints {
		q, _ := pairs.across(p)
		continues := false
		for other, otherTint := range tints {
			continues = continues || near(other, q) && otherTint == tint
		}
		if !continues {
			return fmt.Errorf("the tint at %v does not go on at %v", p, q)
		}
	}
	return nil
}

// overlap checks that every vertex is in view, and clear of all but its own edges.
func (im image) overlap(s rotation.System) error {
	const gap = 5
	for v, vertex := range im.vertices {
		var others []stroke
		for e, pieces := range im.edges {
			if d := rotation.Dart(2 * e); s.Tail(d) != v && s.Head(d) != v {
				others = append(others, strokes(pieces...)...)
			}
		}
		for _, side := range im.sides {
			others = append(others, stroke{side.from, side.to})
		}
		others = append(others, strokes([]complex128{0, complex(real(im.size), 0), im.size, complex(0, imag(im.size)), 0})...)
		for _, o := range others {
			if !o.farFrom(vertex.spine(), vertex.radius+gap) && o.gap(vertex.spine()) < vertex.radius+gap {
				return fmt.Errorf("vertex %d touches %v", v, o)
			}
		}
		for u, other := range im.vertices[:v] {
			if other.spine().gap(vertex.spine()) < 2*vertex.radius+gap {
				return fmt.Errorf("vertices %d and %d touch", u, v)
			}
		}
		if rest := im.size - vertex.centre; min(real(vertex.centre), imag(vertex.centre), real(rest), imag(rest)) < 0 {
			return fmt.Errorf("vertex %d is out of view", v)
		}
	}
	return nil
}

// checkSigns requires that the sign nearest each cut names the vertex beyond it.
func (im image) checkSigns(t *testing.T) {
	t.Helper()
	signAt := func(p complex128) string {
		distance := func(e element) float64 { return math.Hypot(e.X-real(p), e.Y-3.5-imag(p)) }
		return slices.MinFunc(im.signs, func(a, b element) int { return cmp.Compare(distance(a), distance(b)) }).Text
	}
	vertexAt := func(p complex128) string {
		return strconv.Itoa(slices.IndexFunc(im.vertices, func(v drawnVertex) bool { return near(v.centre, p) }))
	}
	for _, pieces := range im.edges {
		all := strokes(pieces...)
		for i, piece := range pieces[1:] {
			require.Equal(t, vertexAt(all[len(all)-1].b), signAt(pieces[i][len(pieces[i])-1]))
			require.Equal(t, vertexAt(all[0].a), signAt(piece[0]))
		}
	}
}

// checkPicture draws s and requires a faithful and legible picture.
func checkPicture(t *testing.T, s rotation.System) image {
	t.Helper()
	im := drawImage(t, s, nil)
	require.NoError(t, im.fault(s))
	im.checkSigns(t)
	return im
}
