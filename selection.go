package genus

import (
	"fmt"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/solve"
	"github.com/graph-genus/genus/internal/solve/census"
)

// Part names one of Count independent parts of a search, with Index from 0 to
// Count−1. The zero value is the whole search.
//
// Together the parts cover the search exactly once, on whatever machines and with
// whatever options each runs, as long as all are given the same graph, with its
// edges in the same order, and use the same release of this package.
type Part struct{ Index, Count int }

func (p Part) validate() error {
	if p != (Part{}) && (p.Index < 0 || p.Index >= p.Count) {
		return fmt.Errorf("%w: there is no part %d of %d", ErrInvalidArgument, p.Index, p.Count)
	}
	return nil
}

func (p Part) orWhole() search.Part {
	if p.Count <= 1 {
		return search.Whole
	}
	return search.Part(p)
}

// Selection says which embeddings to list or count. Of an embedding and its mirror
// image it holds exactly one. The zero value is [MinimumGenus].
type Selection struct {
	genus    int
	given    bool // genus is the caller's and not the minimum
	distinct bool
	only     census.Property
	part     Part
}

// MinimumGenus selects the embeddings of minimum genus.
func MinimumGenus() Selection { return Selection{} }

// OfGenus selects the cellular embeddings of exactly the given genus.
func OfGenus(genus int) Selection { return Selection{genus: genus, given: true} }

// Distinct narrows s to one embedding of each isomorphism class, reflections
// included. It takes memory for each class, and does not combine with a part.
func (s Selection) Distinct() Selection {
	s.distinct = true
	return s
}

// Strong narrows s to the embeddings in which every face is a cycle. There may be none of
// the minimum genus, and there are none if the graph has a cut vertex, a bridge or an isolated
// vertex, or a loop that meets another edge.
func (s Selection) Strong() Selection {
	s.only = max(s.only, census.Strong)
	return s
}

// Polyhedral narrows s to the strong embeddings in which any two faces share at most one
// vertex, or one edge with its ends. A graph with a loop or parallel edges has none.
func (s Selection) Polyhedral() Selection {
	s.only = census.Polyhedral
	return s
}

// In narrows s to one part.
func (s Selection) In(p Part) Selection {
	s.part = p
	return s
}

func (s Selection) narrowing() solve.Selection {
	return solve.Selection{Part: s.part.orWhole(), Only: s.only, Distinct: s.distinct}
}

func (s Selection) validate() error {
	if s.distinct && s.part.Count > 1 {
		return fmt.Errorf("%w: isomorphic embeddings in different parts cannot be told apart", ErrInvalidArgument)
	}
	if err := validateGenus(s.genus); err != nil {
		return err
	}
	return s.part.validate()
}

func validateGenus(genus int) error {
	if genus < 0 {
		return fmt.Errorf("%w: the genus %d is negative", ErrInvalidArgument, genus)
	}
	return nil
}
