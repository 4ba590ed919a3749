package graphio

import (
	"errors"
	"fmt"
	"io"
)

// edge_code follows appendix B of the plantri guide: a record is its length and,
// for each vertex, its edge numbers in big-endian order.
const (
	edgeCodeHeader  = ">>edge_code<<"
	vertexSeparator = 255
)

func openEdgeCode(src *source) parser {
	return func() (Record, error) {
		// As a body, the header would name some edges only once.
		for src.startsWith(edgeCodeHeader) {
			src.offset += len(edgeCodeHeader)
			src.setHeader(src.take())
		}
		if !src.has(1) {
			return Record{}, io.EOF
		}
		body, width, err := readEdgeCodeBody(src)
		if err != nil {
			src.abandon()
			return Record{}, err
		}
		raw := src.take()
		record, err := decodeEdgeCode(body, width)
		record.Raw = raw
		return record, err
	}
}

// readEdgeCodeBody also returns the width of an edge number.
func readEdgeCodeBody(src *source) (body []byte, width int, err error) {
	length, width := int64(src.unread()[0]), 1
	src.offset++
	if length == 0 {
		if !src.has(1) || !src.has(1+int(src.unread()[0]>>4)) {
			return nil, 0, errors.New("truncated in the length of the record")
		}
		lengthWidth := int(src.unread()[0] >> 4)
		if width = int(src.unread()[0] & 15); width == 0 || lengthWidth == 0 {
			return nil, 0, errors.New("the record declares numbers of 0 bytes")
		}
		length = bigEndianValue(src.unread()[1 : 1+lengthWidth])
		src.offset += 1 + lengthWidth
	}
	if length >= maxRecordBytes {
		return nil, 0, errLongRecord
	}
	if !src.has(int(length)) {
		return nil, 0, fmt.Errorf("truncated: %d bytes are declared, but there are only %d", length, len(src.unread()))
	}
	body = src.unread()[:length]
	src.offset += len(body)
	return body, width, nil
}

// bigEndianValue saturates at a value that is no valid length or edge number.
func bigEndianValue(data []byte) int64 {
	var value int64
	for _, b := range data {
		value = min(value<<8|int64(b), maxRecordBytes)
	}
	return value
}

func decodeEdgeCode(body []byte, width int) (Record, error) {
	label := func(v int) string { return fmt.Sprintf("%d (counted from 0)", v) }
	var around [][]int
	var ends []int
	start := 0
	for len(body) > 0 {
		switch {
		case body[0] == vertexSeparator:
			around, start, body = append(around, ends[start:]), len(ends), body[1:]
		case len(body) < width:
			return Record{}, fmt.Errorf("truncated in an edge number at vertex %s", label(len(around)))
		default:
			ends, body = append(ends, int(bigEndianValue(body[:width]))), body[width:]
		}
		if err := checkSize(int64(len(around)+1), int64(len(ends)/2)); err != nil {
			return Record{}, err
		}
	}
	return embedEdges(append(around, ends[start:]), label)
}

func appendEdgeCode(dst []byte, s *flatSystem) ([]byte, error) {
	n, m := len(s.ends), int64(len(s.edges)/2)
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
		for _, e := range s.at(v, s.edges) {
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
