package graphio

import (
	"fmt"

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
	Automorphisms int      // the order of the map's group, or 0 to leave it out
}

// AppendEmbedding appends one record in [PlanarCode], [EdgeCode], [Text] or [JSON].
// If the format cannot hold it, it returns dst and an error that wraps
// [ErrUnwritable]. A binary file starts with [Header].
func AppendEmbedding(dst []byte, format Format, a Answer) ([]byte, error) {
	if n := a.Embedding.NumVertices(); a.Names != nil && len(a.Names) != n {
		return dst, unwritable(format, "%d names for %d vertices", len(a.Names), n)
	}
	var small [2 * smallOrder]int32
	s := indexSystem(a.Embedding, small[:])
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

// Embeddings up to this many vertices are written without allocating.
const smallOrder = 128

// An indexedSystem can be walked vertex by vertex without allocating.
type indexedSystem struct {
	rotation.System
	first []int32 // by vertex: its lowest dart plus 1, or 0
	seen  []int32 // scratch, by vertex
}

// indexSystem uses the zeroed scratch if that is large enough.
func indexSystem(s rotation.System, scratch []int32) indexedSystem {
	n := s.NumVertices()
	if len(scratch) < 2*n {
		scratch = make([]int32, 2*n)
	}
	for d := 2*s.NumEdges() - 1; d >= 0; d-- {
		scratch[s.Tail(rotation.Dart(d))] = int32(d + 1)
	}
	return indexedSystem{s, scratch[:n], scratch[n : 2*n]}
}

const noDart rotation.Dart = -1

// start returns the first dart at v, or noDart.
func (s *indexedSystem) start(v int) rotation.Dart { return rotation.Dart(s.first[v] - 1) }

// after returns the dart after d at v, or noDart when the cycle is complete.
func (s *indexedSystem) after(v int, d rotation.Dart) rotation.Dart {
	if d = s.Next(d); d == s.start(v) {
		return noDart
	}
	return d
}

// isSimple reports whether there are no loops and no parallel edges. Call it once.
func (s *indexedSystem) isSimple() bool {
	for v := range s.first {
		for d := s.start(v); d != noDart; d = s.after(v, d) {
			w := s.Head(d)
			if s.seen[w] == int32(v+1) {
				return false
			}
			s.seen[w] = int32(v + 1)
		}
	}
	return true
}
