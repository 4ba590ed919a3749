package graphio

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/graph-genus/genus"
)

// graph6, sparse6 and digraph6 follow B. McKay's formats.txt, which comes with
// nauty. Each character holds six bits, high bit first, added to sixBitBase.
const (
	sixBitBase = 63
	sixOnes    = 63
)

var nautyHeaders = []string{">>graph6<<", ">>sparse6<<", ">>digraph6<<"}

// nautyHeaderLength returns the length of the header that starts line, or 0.
func nautyHeaderLength(line []byte) int {
	if len(line) > 0 && line[0] == '>' {
		for _, header := range nautyHeaders {
			if bytes.HasPrefix(line, []byte(header)) {
				return len(header)
			}
		}
	}
	return 0
}

func openNauty(src *source) parser {
	var previous *genus.Graph
	return func() (Record, error) {
		for {
			line, ok := src.readLine()
			if !ok {
				return Record{}, io.EOF
			}
			raw := src.take()
			if header := nautyHeaderLength(line); header > 0 {
				src.setHeader(line[:header])
				line, raw = line[header:], raw[header:]
			}
			if line = trim(line); len(line) == 0 || line[0] == '#' {
				continue
			}
			g, format, err := decodeNauty(line, previous)
			previous = g
			if err != nil {
				return Record{}, faultf(src.line, "%s: %w", format, err)
			}
			return Record{Graph: g, Format: format, Place: Place{Line: src.line}, Raw: raw}, nil
		}
	}
}

// decodeNauty decodes a line that is not empty.
func decodeNauty(line []byte, previous *genus.Graph) (*genus.Graph, Format, error) {
	format, data := Graph6, line
	switch line[0] {
	case ':', ';':
		format, data = Sparse6, line[1:]
	case '&':
		format, data = Digraph6, line[1:]
	}
	for i, c := range data {
		if c-sixBitBase > sixOnes {
			return nil, format, fmt.Errorf("character %s in column %d is not allowed", excerpt(data[i:i+1]), len(line)-len(data)+i+1)
		}
	}
	if line[0] == ';' {
		g, err := decodeIncrement(previous, data)
		return g, format, err
	}
	n, data, err := decodeOrder(data)
	if err != nil {
		return nil, format, err
	}
	var g *genus.Graph
	switch format {
	case Graph6:
		g, err = decodeGraph6(n, data)
	case Sparse6:
		g, err = decodeSparse6(n, data)
	default:
		g, err = decodeDigraph6(n, data)
	}
	return g, format, err
}

// decodeOrder splits off the number of vertices.
func decodeOrder(data []byte) (n int, rest []byte, err error) {
	start, end := 0, 1
	if len(data) > 0 && data[0] == '~' {
		start, end = 1, 4
		if len(data) > 1 && data[1] == '~' {
			start, end = 2, 8
		}
	}
	if len(data) < end {
		return 0, nil, errors.New("truncated in the number of vertices")
	}
	var order int64
	for _, c := range data[start:end] {
		order = order<<6 | int64(c-sixBitBase)
	}
	return int(order), data[end:], checkSize(order, 0)
}

func appendOrder(dst []byte, n int) []byte {
	digits := 1
	switch {
	case n > 258047:
		dst, digits = append(dst, "~~"...), 6
	case n > 62:
		dst, digits = append(dst, '~'), 3
	}
	for i := digits - 1; i >= 0; i-- {
		dst = append(dst, sixBitBase+byte(n>>(6*i))&sixOnes)
	}
	return dst
}
