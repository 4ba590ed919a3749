package graphio

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/graph-genus/genus"
)

// textMark starts every record of the text format.
const textMark = "embedding:"

func appendText(dst []byte, s *indexedSystem, a *Answer) []byte {
	dst = appendNumber(append(dst, textMark+" graph "...), a.Index)
	dst = appendNumber(append(dst, ", vertices "...), s.NumVertices())
	dst = appendNumber(append(dst, ", edges "...), s.NumEdges())
	dst = appendNumber(append(dst, ", faces "...), s.NumFaces())
	dst = appendNumber(append(dst, ", genus "...), s.Genus())
	if a.Genus == genus.Undecided {
		dst = appendNumber(append(dst, ", minimum "...), a.Lower)
		dst = appendNumber(append(dst, ".."...), a.Upper)
	}
	if a.Automorphisms > 0 {
		dst = appendNumber(append(dst, ", automorphisms "...), a.Automorphisms)
	}
	simple := s.isSimple()
	for v := range s.NumVertices() {
		dst = append(appendLabel(append(dst, '\n'), a.Names, v), ':')
		for d := s.start(v); d != noDart; d = s.after(v, d) {
			dst = appendLabel(append(dst, ' '), a.Names, s.Head(d))
			if !simple {
				dst = appendNumber(append(dst, '/'), d.Edge())
			}
		}
	}
	return append(dst, "\n\n"...)
}

func appendLabel(dst []byte, names []string, v int) []byte {
	if names == nil {
		return appendNumber(dst, v)
	}
	if name := names[v]; name != "" && name != textMark[:len(textMark)-1] && !strings.ContainsFunc(name, needsQuotes) {
		return append(dst, name...)
	}
	return appendQuoted(dst, names[v])
}

func needsQuotes(r rune) bool {
	if r >= utf8.RuneSelf {
		return !unicode.IsLetter(r)
	}
	return !isDigit(byte(r)) && (r|0x20 < 'a' || r|0x20 > 'z') && r != '_' && r != '-' && r != '.'
}

func isDigit(c byte) bool { return c-'0' <= 9 }
