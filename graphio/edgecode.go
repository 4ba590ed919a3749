package graphio

// edge_code follows appendix B of the plantri guide: a record is its length and,
// for each vertex, its edge numbers in big-endian order.
const (
	edgeCodeHeader  = ">>edge_code<<"
	vertexSeparator = 255
)

func appendEdgeCode(dst []byte, s *indexedSystem) ([]byte, error) {
	n, m := s.NumVertices(), int64(s.NumEdges())
	if n == 0 {
		return nil, unwritable(EdgeCode, "the graph has no vertices; use text or json")
	}
	width := 1
	for (m-1)>>(8*(width-1)) >= vertexSeparator {
		width++
	}
	if length := 2*m*int64(width) + int64(n-1); 0 < length && length <= 255 {
		dst = append(dst, byte(length))
	} else {
		lengthWidth := 2
		for length>>(8*lengthWidth) > 0 {
			lengthWidth++
		}
		dst = appendBigEndian(append(dst, 0, byte(lengthWidth<<4|width)), length, lengthWidth)
	}
	for v := range n {
		if v > 0 {
			dst = append(dst, vertexSeparator)
		}
		for d := s.start(v); d != noDart; d = s.after(v, d) {
			dst = appendBigEndian(dst, int64(d.Edge()), width)
		}
	}
	return dst, nil
}

func appendBigEndian(dst []byte, value int64, width int) []byte {
	for i := width - 1; i >= 0; i-- {
		dst = append(dst, byte(value>>(8*i)))
	}
	return dst
}
