package rotation

import (
	"encoding/binary"
	"math/big"
	"slices"
	"strings"
)

// Canonical returns a string that two systems share exactly when one can be turned
// into the other, or into its [System.Mirror], by renumbering vertices and darts.
// A reflection mirrors all components at once.
//
// The string is the lesser of the [System.OrientedCanonical] forms of s and its
// mirror image, and is just as stable.
//
// If s has a twisted edge, this is [System.CanonicalUpToFlips].
func (s System) Canonical() string {
	s = s.framed()
	if s.twists != nil {
		return s.CanonicalUpToFlips()
	}
	c := newCoder(len(s.next))
	return min(c.census(s).form(), c.census(s.Mirror()).form())
}

// CanonicalUpToFlips is [System.Canonical] where vertices may also be flipped, and so each
// component is mirrored on its own. For a system without twists the two strings are equal,
// unless several components differ from their mirror images.
func (s System) CanonicalUpToFlips() string { return s.twistedCensus().form() }

// OrientedCanonical returns a string that two systems share exactly when one can be
// turned into the other by renumbering vertices and darts.
//
// The string holds about one byte for each dart. It is binary, not UTF-8, so encode
// it, as hexadecimal for instance, before putting it in text. The encoding is
// stable: it is the same on every platform and in every version of this package, so
// forms may be stored.
//
// The time is close to linear both for irregular and for highly symmetric systems,
// and quadratic at worst.
//
// A system with a twisted edge has no orientation to keep, and gets its
// [System.Canonical] form.
func (s System) OrientedCanonical() string {
	s = s.framed()
	if s.twists != nil {
		return s.Canonical()
	}
	return newCoder(len(s.next)).census(s).form()
}

// Symmetry describes the automorphism group of a map.
type Symmetry struct {
	// Order is the number of automorphisms, reflections included. If there are
	// reflections, and the map is connected and orientable, they make up half of it.
	Order *big.Int
	// Reflexible says whether the map is isomorphic to its mirror image.
	Reflexible bool
}

// Symmetry counts the renumberings of vertices and darts that turn s into itself,
// and adds those that turn it into its mirror image. They may exchange components
// and isolated vertices, and a reflection mirrors all components at once.
//
// Where no degree exceeds 2, s is its own mirror image and each renumbering counts
// twice, as on the sphere, where reflecting in the plane of the graph is a symmetry
// too. So the order is 4n for a cycle of n edges, 4 for a path, and 2 for a single
// vertex or for no vertices. The cost is that of [System.Canonical].
//
// If s has a twisted edge, this is [System.SymmetryUpToFlips].
func (s System) Symmetry() Symmetry {
	s = s.framed()
	if s.twists != nil {
		return s.SymmetryUpToFlips()
	}
	c := newCoder(len(s.next))
	census := c.census(s)
	symmetry := Symmetry{census.automorphisms(), census.form() == c.census(s.Mirror()).form()}
	if symmetry.Reflexible {
		symmetry.Order.Lsh(symmetry.Order, 1)
	}
	return symmetry
}

// SymmetryUpToFlips is [System.Symmetry] where the automorphisms may flip vertices that have
// edges. Then s is reflexible if each of its orientable components is.
func (s System) SymmetryUpToFlips() Symmetry {
	census := s.twistedCensus()
	return Symmetry{census.automorphisms(), !census.chiral}
}

// census describes a system up to orientation-preserving isomorphism, or up to flips.
type census struct {
	isolated   int
	components []component // those with edges, sorted by code
	chiral     bool        // up to flips: some orientable component differs from its mirror image
}

type component struct {
	code          string
	automorphisms int
}

func (c *coder) census(s System) census {
	all := census{isolated: s.countIsolated()}
	c.reset(s)
	for d := range int32(len(s.next)) {
		if !c.reached(d) {
			all.components = append(all.components, c.describe(d))
		}
	}
	slices.SortFunc(all.components, compareComponents)
	return all
}

// twistedCensus describes the components by their lifts to the double cover.
func (s System) twistedCensus() census {
	s = s.framed()
	all, c := census{isolated: s.countIsolated()}, newCoder(2*len(s.next))
	c.reset(s.doubleCover())
	c.isCover = true
	for d := range int32(len(c.next)) {
		if c.reached(d) {
			continue
		}
		part := c.describe(d)
		if !c.reached(d ^ otherSheet) {
			mirror := c.describe(d ^ otherSheet)
			if mirror == part {
				part.automorphisms *= 2
			} else {
				part.code, all.chiral = min(part.code, mirror.code), true
			}
		}
		all.components = append(all.components, part)
	}
	slices.SortFunc(all.components, compareComponents)
	return all
}

func compareComponents(a, b component) int { return strings.Compare(a.code, b.code) }

func (s System) countIsolated() (isolated int) {
	for _, d := range s.first {
		if d == noDart {
			isolated++
		}
	}
	return isolated
}

// form is the number of isolated vertices as a varint, then the components' codes.
// These need no separators, since a code shows where it ends.
func (c census) form() string {
	form := binary.AppendUvarint(nil, uint64(c.isolated))
	for _, part := range c.components {
		form = append(form, part.code...)
	}
	return string(form)
}

// automorphisms counts those that the census allows. They permute isomorphic
// components freely, and act on each by any automorphism of its own.
func (c census) automorphisms() *big.Int {
	factors := make([]int64, 0, c.isolated+len(c.components))
	for i := range c.isolated {
		factors = append(factors, int64(i+1))
	}
	copies := int64(0)
	for i, part := range c.components {
		if i > 0 && part != c.components[i-1] {
			copies = 0
		}
		copies++
		factors = append(factors, copies*int64(part.automorphisms))
	}
	return product(factors)
}

// product multiplies by halves, since one factor at a time takes quadratic time.
func product(factors []int64) *big.Int {
	switch len(factors) {
	case 0:
		return big.NewInt(1)
	case 1:
		return big.NewInt(factors[0])
	}
	half := product(factors[:len(factors)/2])
	return half.Mul(half, product(factors[len(factors)/2:]))
}
