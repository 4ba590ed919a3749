package cli

import (
	"math/big"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/rotation"
)

// AllowsTwists reports whether a search may leave the orientable surfaces.
func (s *Session) AllowsTwists() bool {
	return s.Surface == genus.NonOrientable || s.Surface == genus.AnySurface
}

// measure returns the name of what the session's genera count.
func (s *Session) measure() string {
	switch s.Surface {
	case genus.NonOrientable:
		return "non-orientable genus"
	case genus.AnySurface:
		return "Euler genus"
	}
	return "genus"
}

func (s *Session) genusOf(embedding genus.RotationSystem) int {
	if s.Surface == genus.AnySurface {
		return embedding.EulerGenus()
	}
	return embedding.Genus()
}

// admits reports whether the embedding lies in the kind of surface that the user chose, if any.
func (s *Session) admits(embedding genus.RotationSystem) bool {
	switch s.Surface {
	case genus.Orientable:
		return embedding.Orientable()
	case genus.NonOrientable:
		return !embedding.Orientable() || embedding.Genus() == 0
	}
	return true
}

// automorphisms returns the order of the embedding's group in the session's kind of surface.
//
// Where twists are allowed each component may be mirrored on its own, but Symmetry does that only
// if some edge is twisted. So an orientable embedding gets one more component, a twisted loop.
func (s *Session) automorphisms(e genus.RotationSystem) (*big.Int, error) {
	if !s.AllowsTwists() || !e.Orientable() {
		return e.Symmetry().Order, nil
	}
	var tail, next []int32
	var twisted []bool
	for edge := range e.NumEdges() {
		d := rotation.Dart(2 * edge)
		tail = append(tail, int32(e.Tail(d)), int32(e.Head(d)))
		next = append(next, int32(e.Next(d)), int32(e.Next(d.Reverse())))
		twisted = append(twisted, e.Twisted(edge))
	}
	vertex, dart := int32(e.NumVertices()), int32(len(tail))
	padded, err := rotation.New(e.NumVertices()+1, append(tail, vertex, vertex), append(next, dart+1, dart))
	if err == nil {
		padded, err = padded.WithTwists(append(twisted, true))
	}
	const ofTwistedLoop = 4
	return new(big.Int).Quo(padded.Symmetry().Order, big.NewInt(ofTwistedLoop)), err
}
