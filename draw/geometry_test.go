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
	if len(im.vertices) != s.NumVertices() || len(im.edges) != s.NumEdges() || len(im.sides) != 4*s.Genus() {
		return fmt.Errorf("%d vertices, %d edges and %d sides are drawn", len(im.vertices), len(im.edges), len(im.sides))
	}
	return cmp.Or(im.crossing(), im.wrongOrder(s), im.wrongGluing(), im.overlap(s))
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

// wrongOrder compares the edges seen clockwise round each vertex with the embedding.
func (im image) wrongOrder(s rotation.System) error {
	type end struct {
		edge  int
		angle float64
	}
	for v, vertex := range im.vertices {
		var ends []end
		for e, pieces := range im.edges {
			all := strokes(pieces...)
			first, last := all[0], all[len(all)-1]
			for _, out := range []stroke{first, {last.b, last.a}} {
				if near(out.a, vertex.centre) {
					ends = append(ends, end{e, cmplx.Phase(out.b - out.a)}) // y grows downwards
				}
			}
		}
		slices.SortFunc(ends, func(a, b end) int { return cmp.Compare(a.angle, b.angle) })
		matches := len(ends) == 0 && len(s.Darts(v)) == 0
		for shift := range ends {
			turned := slices.Concat(ends[shift:], ends[:shift])
			matches = matches || slices.EqualFunc(turned, s.Darts(v), func(a end, d rotation.Dart) bool { return a.edge == d.Edge() })
		}
		if !matches {
			return fmt.Errorf("vertex %d has the edges %v, not the darts %v", v, ends, s.Darts(v))
		}
	}
	return nil
}

// wrongGluing checks that each piece of an edge resumes where gluing the sides as
// marked takes the end of the piece before.
func (im image) wrongGluing() error {
	pairs := map[string][]drawnSide{}
	for _, side := range im.sides {
		if real((side.tip-side.tail)/(side.to-side.from)) < 0 {
			side.from, side.to = side.to, side.from
		}
		pairs[side.letter] = append(pairs[side.letter], side)
	}
	for letter, pair := range pairs {
		if len(pair) != 2 || pair[0].colour != pair[1].colour {
			return fmt.Errorf("the sides marked %s are not a pair: %v", letter, pair)
		}
	}
	glued := func(p, q complex128) bool {
		for _, pair := range pairs {
			for i, side := range pair {
				here, there := stroke{side.from, side.to}, stroke{pair[1-i].from, pair[1-i].to}
				if here.distance(p) < slack && near(here.frame(p), there.frame(q)) {
					return true
				}
			}
		}
		return false
	}
	for e, pieces := range im.edges {
		for i, piece := range pieces[1:] {
			if exit := pieces[i][len(pieces[i])-1]; !glued(exit, piece[0]) {
				return fmt.Errorf("edge %d leaves at %v but comes back at %v", e, exit, piece[0])
			}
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
