package bincode

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/graph-genus/genus/graphio/internal/collect"
	"github.com/graph-genus/genus/graphio/internal/scan"
)

// edge_code follows appendix B of the plantri guide: a record is its length and,
// for each vertex, its edge numbers in big-endian order.
const (
	EdgeCodeHeader  = ">>edge_code<<"
	vertexSeparator = 255
)

// OpenEdgeCode returns a parser of edge_code.
func OpenEdgeCode(src *scan.Source) collect.Parser {
	return func() (collect.Record, error) {
		// As a body, the header would name some edges only once.
		for src.StartsWith(EdgeCodeHeader) {
			src.Offset += len(EdgeCodeHeader)
			src.SetHeader(src.Take())
		}
		if !src.Has(1) {
			return collect.Record{}, io.EOF
		}
		body, width, err := readEdgeCodeBody(src)
		if err != nil {
			src.Abandon()
			return collect.Record{}, err
		}
		raw := src.Take()
		record, err := decodeEdgeCode(body, width)
		record.Raw = raw
		return record, err
	}
}

// readEdgeCodeBody also returns the width of an edge number.
func readEdgeCodeBody(src *scan.Source) (body []byte, width int, err error) {
	length, width := int64(src.Unread()[0]), 1
	src.Offset++
	if length == 0 {
		if !src.Has(1) || !src.Has(1+int(src.Unread()[0]>>4)) {
			return nil, 0, errors.New("truncated in the length of the record")
		}
		lengthWidth := int(src.Unread()[0] >> 4)
		width = int(src.Unread()[0] & 15)
		if width == 0 || lengthWidth == 0 {
			return nil, 0, errors.New("the record declares numbers of 0 bytes")
		}
		length = bigEndianValue(src.Unread()[1 : 1+lengthWidth])
		src.Offset += 1 + lengthWidth
	}
	if length >= scan.MaxRecordBytes {
		return nil, 0, scan.ErrLongRecord
	}
	if !src.Has(int(length)) {
		return nil, 0, fmt.Errorf("truncated: %d bytes are declared, but there are only %d", length, len(src.Unread()))
	}
	body = src.Unread()[:length]
	src.Offset += len(body)
	return body, width, nil
}

// bigEndianValue saturates at a value that is no valid length or edge number.
func bigEndianValue(data []byte) int64 {
	var value int64
	for _, b := range data {
		value = min(value<<8|int64(b), scan.MaxRecordBytes)
	}
	return value
}

func decodeEdgeCode(body []byte, width int) (collect.Record, error) {
	label := func(v int) string { return fmt.Sprintf("%d (counted from 0)", v) }
	var around [][]int
	var ends []int
	start := 0
	for len(body) > 0 {
		switch {
		case body[0] == vertexSeparator:
			around, start, body = append(around, ends[start:]), len(ends), body[1:]
		case len(body) < width:
			return collect.Record{}, fmt.Errorf("truncated in an edge number at vertex %s", label(len(around)))
		default:
			ends, body = append(ends, int(bigEndianValue(body[:width]))), body[width:]
		}
		if err := scan.CheckSize(int64(len(around)+1), int64(len(ends)/2)); err != nil {
			return collect.Record{}, err
		}
	}
	return collect.EmbedEdges(append(around, ends[start:]), label)
}

// AppendEdgeCode appends a record, in the short form if it fits.
func AppendEdgeCode(dst []byte, s *collect.FlatSystem) ([]byte, error) {
	n, m := s.Vertices, int64(len(s.Edges)/2)
	if n == 0 {
		return nil, scan.Unwritable(EdgeCode, "the graph has no vertices; use text or json")
	}
	width := 1
	for (m-1)>>(8*(width-1)) >= vertexSeparator {
		width++
	}
	if length := 2*m*int64(width) + int64(n-1); 0 < length && length <= math.MaxUint8 {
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
		for _, e := range s.At(v, s.Edges) {
			dst = appendBigEndian(dst, int64(e), width)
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
