package graphio

import (
	"fmt"
	"math/big"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/rotation"
)

// AppendGraph appends one record in [Graph6], [Sparse6] or [Multicode]. If the
// format cannot hold g, it returns dst and an error that wraps [ErrUnwritable].
func AppendGraph(dst []byte, format Format, g *genus.Graph) ([]byte, error) {
	if g == nil || g.NumVertices() < 0 {
		return dst, fmt.Errorf("%w: %w", ErrUnwritable, genus.ErrInvalidGraph)
	}
	var out []byte
	var err error
	switch format {
	case Graph6:
		out, err = appendGraph6(dst, g)
	case Sparse6:
		out = appendSparse6(dst, g)
	case Multicode:
		out, err = appendMulticode(dst, g)
	default:
		err = unwritable(format, "graphs are written as graph6, sparse6 or multicode")
	}
	if err != nil {
		return dst, err
	}
	return out, nil
}

// Answer is an embedding with what [Text] and [JSON] say about it. The binary
// formats hold only the embedding.
type Answer struct {
	// Result is that of a search for the minimum. For an embedding of a chosen
	// genus, set Genus, Lower and Upper to that genus.
	genus.Result
	Index         int      // of the graph in the input, from 1
	Names         []string // nil, or a distinct one for each vertex
	Automorphisms *big.Int // the order of the map's group, or nil to leave it out
}

// AppendEmbedding appends one record in [PlanarCode], [EdgeCode], [Text] or [JSON].
// If the format cannot hold it, it returns dst and an error that wraps
// [ErrUnwritable]. A binary file starts with [Header].
func AppendEmbedding(dst []byte, format Format, a Answer) ([]byte, error) {
	if n := a.Embedding.NumVertices(); a.Names != nil && len(a.Names) != n {
		return dst, unwritable(format, "%d names for %d vertices", len(a.Names), n)
	}
	var small [smallScratch]int32
	s := flatten(&a.Embedding, small[:])
	var out []byte
	var err error
	switch format {
	case PlanarCode:
		out, err = appendPlanarCode(dst, &s)
	case EdgeCode:
		out, err = appendEdgeCode(dst, &s)
	case Text:
		out = appendText(dst, &s, &a)
	case JSON:
		out = appendJSON(dst, &s, &a)
	default:
		err = unwritable(format, "embeddings are written as text, json, planar_code or edge_code")
	}
	if err != nil {
		return dst, err
	}
	return out, nil
}

// Header returns what should start a file of embeddings whose first has so many
// vertices: "" unless the format is [PlanarCode] or [EdgeCode]. Files can be read
// without it, but edge_code is then not detected.
func Header(format Format, vertices int) string {
	switch {
	case format == EdgeCode:
		return edgeCodeHeader
	case format == PlanarCode && vertices > narrowLimit:
		return ">>planar_code le<<"
	case format == PlanarCode:
		return ">>planar_code<<"
	}
	return ""
}

// smallScratch lets embeddings of about 100 vertices and 150 edges be written without
// allocating.
const smallScratch = 1280

// A flatSystem is an embedding as the lists that every format writes.
type flatSystem struct {
	ends         []int32 // by vertex: where its list ends
	heads, edges []int32 // the lists, one after another
	simple       bool    // there are no loops and no parallel edges
}

// flatten uses the zeroed scratch if that is large enough.
func flatten(s *rotation.System, scratch []int32) flatSystem {
	n, darts := s.NumVertices(), 2*s.NumEdges()
	if len(scratch) < 2*n+3*darts {
		scratch = make([]int32, 2*n+3*darts)
	}
	ends, seenFrom, scratch := scratch[:n], scratch[n:2*n], scratch[2*n:]
	tails, heads, edges := scratch[:darts], scratch[darts:2*darts], scratch[2*darts:3*darts]
	for d := darts - 1; d >= 0; d-- {
		v := s.Tail(rotation.Dart(d))
		tails[d], ends[v] = int32(v), int32(d+1) // for now: its lowest dart, plus 1
	}
	simple, length := true, 0
	for v, lowest := range ends {
		first := rotation.Dart(lowest - 1)
		for d := first; d >= 0; {
			w := tails[d.Reverse()]
			if seenFrom[w] == int32(v+1) {
				simple = false
			}
			seenFrom[w], heads[length], edges[length] = int32(v+1), w, int32(d.Edge())
			length++
			if d = s.Next(d); d == first {
				break
			}
		}
		ends[v] = int32(length)
	}
	return flatSystem{ends, heads, edges, simple}
}

// at returns the part of heads or edges that belongs to v.
func (s *flatSystem) at(v int, lists []int32) []int32 {
	if v == 0 {
		return lists[:s.ends[0]]
	}
	return lists[s.ends[v-1]:s.ends[v]]
}
