package bincode

import (
	"errors"
	"fmt"

	"github.com/graph-genus/genus/graphio/internal/collect"
	"github.com/graph-genus/genus/graphio/internal/scan"
)

// In planar_code every vertex lists all its neighbours, clockwise.
var planarCodeLayout = listLayout{name: "planar_code", minWidth: 1, maxWidth: 4, build: buildPlanarCode}

// OpenPlanarCode returns a parser of planar_code.
func OpenPlanarCode(src *scan.Source) collect.Parser { return planarCodeLayout.open(src) }

func buildPlanarCode(around [][]int) (collect.Record, error) {
	return embedAsPlantri(around, collect.FromOne)
}

func embedAsPlantri(around [][]int, label func(v int) string) (collect.Record, error) {
	record, err := collect.Embed(around, nil, label)
	if errors.Is(err, collect.ErrUnpaired) {
		if record, ok := pairAsPlantri(around); ok {
			return record, nil
		}
		err = fmt.Errorf("%w, and plantri's rule for plane graphs does not settle it; use edge_code", err)
	}
	return record, err
}

// AppendPlanarCode appends a record of a simple graph.
func AppendPlanarCode(dst []byte, s *collect.FlatSystem) ([]byte, error) {
	if s.Vertices == 0 {
		return nil, scan.Unwritable(PlanarCode, "the graph has no vertices; use text or json")
	}
	if !s.Simple {
		return nil, scan.Unwritable(PlanarCode, "it does not say how the ends of loops and parallel edges pair up; use edge_code, text or json")
	}
	dst, width := appendListStart(dst, s.Vertices)
	if width == 1 {
		return appendNarrowLists(dst, s), nil
	}
	for v := range s.Vertices {
		for _, w := range s.At(v, s.Heads) {
			dst = appendEntry(dst, int(w)+1, width)
		}
		dst = appendEntry(dst, 0, width)
	}
	return dst, nil
}

// appendNarrowLists makes room once, which pays on long lists of embeddings.
func appendNarrowLists(dst []byte, s *collect.FlatSystem) []byte {
	at := len(dst)
	dst = append(dst, make([]byte, len(s.Heads)+s.Vertices)...)
	for v := range s.Vertices {
		for _, w := range s.At(v, s.Heads) {
			dst[at] = byte(w + 1)
			at++
		}
		at++ // past the closing 0
	}
	return dst
}
