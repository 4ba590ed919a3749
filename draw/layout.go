package draw

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/graph-genus/genus/rotation"
)

// layOut tries so many cuts or outer faces, and returns the best sheet with its
// nodes in place.
func layOut(c *component, tries int) (*sheet, error) {
	const auditionSteps, finalSteps = 100, 1000
	sheets, err := candidates(c, tries)
	if err != nil {
		return nil, err
	}
	if s := sheets[0]; len(s.kinds) < 3 {
		s.at = []point{0, 1}[:len(s.kinds)]
		return s, nil
	}
	var best *energy
	lowest := math.Inf(1)
	for _, s := range sheets {
		if !s.placeByTutte() {
			continue
		}
		e := newEnergy(s)
		if value := e.spread(auditionSteps); value < lowest {
			best, lowest = e, value
		}
	}
	if best == nil {
		return nil, errCrowded
	}
	best.spread(finalSteps)
	if len(best.sides) == 0 {
		best.standUpright()
	}
	return best.sheet, nil
}

// candidates returns sheets for the cheapest cuts, or in the plane with the longest
// faces outside.
func candidates(c *component, count int) ([]*sheet, error) {
	var sheets []*sheet
	if c.Genus() > 0 {
		for _, k := range cheapCuts(c, count) {
			s, err := cutOpen(c, k)
			if err != nil {
				return nil, err
			}
			sheets = append(sheets, s)
		}
		return sheets, nil
	}
	plane, err := cutOpen(c, cut{})
	if err != nil {
		return nil, err
	}
	faces := sequence(len(plane.faces))
	slices.SortStableFunc(faces, func(f, g int) int { return cmp.Compare(len(plane.faces[g]), len(plane.faces[f])) })
	for _, f := range faces[:min(count, len(faces))] {
		s := *plane
		s.outer = f
		sheets = append(sheets, &s)
	}
	return sheets, nil
}

// standUpright turns a plane drawing to be as low as it can with one of its outer
// segments level.
func (s *sheet) standUpright() {
	turned := func(d rotation.Dart) []point {
		turn, at := cmplx.Conj(unit(s.at[s.Tail(d)]-s.at[s.Head(d)])), slices.Clone(s.at)
		for i := range at {
			at[i] *= turn
		}
		return at
	}
	height := func(d rotation.Dart) float64 {
		low, high := bounds(turned(d))
		return imag(high - low)
	}
	s.at = turned(slices.MinFunc(s.faces[s.outer], func(a, b rotation.Dart) int { return cmp.Compare(height(a), height(b)) }))
}
