package graphio

import (
	"fmt"
	"strconv"
	"unicode"

	"github.com/graph-genus/genus"
)

func appendJSON(dst []byte, s *indexedSystem, a *Answer) []byte {
	dst = appendNumber(append(dst, `{"index":`...), a.Index)
	dst = appendNumber(append(dst, `,"vertices":`...), s.NumVertices())
	dst = appendNumber(append(dst, `,"edges":`...), s.NumEdges())
	if dst = append(dst, `,"genus":`...); a.Genus == genus.Undecided {
		dst = append(dst, "null"...)
	} else {
		dst = appendNumber(dst, a.Genus)
	}
	dst = appendNumber(append(dst, `,"lower":`...), a.Lower)
	dst = appendNumber(append(dst, `,"upper":`...), a.Upper)
	dst = appendJSONLists(append(dst, `,"rotation":`...), s, byNeighbor)
	if a.Names != nil {
		dst = append(dst, `,"names":[`...)
		for _, name := range a.Names {
			dst = append(appendQuoted(dst, name), ',')
		}
		dst = closeArray(dst)
	}
	if !s.isSimple() {
		dst = appendJSONLists(append(dst, `,"edge_numbers":`...), s, byEdge)
	}
	if a.Automorphisms > 0 {
		dst = appendNumber(append(dst, `,"automorphisms":`...), a.Automorphisms)
	}
	return append(dst, "}\n"...)
}

// A listing says what stands for a dart.
type listing int

const (
	byNeighbor listing = iota
	byEdge
)

func appendJSONLists(dst []byte, s *indexedSystem, by listing) []byte {
	dst = append(dst, '[')
	for v := range s.NumVertices() {
		dst = append(dst, '[')
		for d := s.start(v); d != noDart; d = s.after(v, d) {
			entry := s.Head(d)
			if by == byEdge {
				entry = d.Edge()
			}
			dst = append(appendNumber(dst, entry), ',')
		}
		dst = append(closeArray(dst), ',')
	}
	return closeArray(dst)
}

// closeArray replaces the comma after the last element, if there is one.
func closeArray(dst []byte) []byte {
	if last := len(dst) - 1; dst[last] == ',' {
		dst = dst[:last]
	}
	return append(dst, ']')
}

func appendNumber(dst []byte, x int) []byte {
	switch {
	case uint(x) < 10:
		return append(dst, '0'+byte(x))
	case uint(x) < 100:
		return append(dst, '0'+byte(x/10), '0'+byte(x%10))
	}
	return strconv.AppendInt(dst, int64(x), 10)
}

// appendQuoted appends a JSON string that stays on one line and holds nothing that
// a terminal would obey.
func appendQuoted(dst []byte, text string) []byte {
	dst = append(dst, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			dst = append(dst, '\\', byte(r))
		case unicode.IsControl(r) || r == '\u2028' || r == '\u2029':
			dst = fmt.Appendf(dst, `\u%04x`, r)
		default:
			dst = append(dst, string(r)...)
		}
	}
	return append(dst, '"')
}
