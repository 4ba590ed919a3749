package graphio

import (
	"errors"
	"fmt"
)

// In planar_code every vertex lists all its neighbours, clockwise.
var planarCodeLayout = listLayout{name: "planar_code", minWidth: 1, maxWidth: 4, build: buildPlanarCode}

func buildPlanarCode(around [][]int) (Record, error) {
	record, err := embed(around, nil, fromOne)
	if errors.Is(err, errUnpaired) {
		if record, ok := pairAsPlantri(around); ok {
			return record, nil
		}
		err = fmt.Errorf("%w, and plantri's rule for plane graphs does not settle it; use edge_code", err)
	}
	return record, err
}

func appendPlanarCode(dst []byte, s *flatSystem) ([]byte, error) {
	if len(s.ends) == 0 {
		return nil, unwritable(PlanarCode, "the graph has no vertices; use text or json")
	}
	if !s.simple {
		return nil, unwritable(PlanarCode, "it does not say how the ends of loops and parallel edges pair up; use edge_code, text or json")
	}
	dst, width := appendListStart(dst, len(s.ends))
	for v := range s.ends {
		for _, w := range s.at(v, s.heads) {
			dst = appendEntry(dst, int(w)+1, width)
		}
		dst = appendEntry(dst, 0, width)
	}
	return dst, nil
}
