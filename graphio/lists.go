package graphio

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
)

// multicode and planar_code share a layout: the number of vertices, then lists of
// neighbours from 1, each closed by 0. A leading 0 doubles the width of the entries.

// narrowLimit is the most vertices written with one byte an entry. Some programs
// take 255 too, but all take the wide form.
const narrowLimit = 254

type listLayout struct {
	name     string // in the header
	unlisted int    // how many vertices have no list
	minWidth int
	maxWidth int
	build    func(around [][]int) (Record, error) // from lists that count from 0
}

type byteOrder uint8

const (
	unknownOrder byteOrder = iota
	littleEndian
	bigEndian
)

// A listReader reads a file in some listLayout.
type listReader struct {
	*listLayout
	src     *source
	order   byteOrder
	entries []int
	around  [][]int
}

func (l *listLayout) open(src *source) parser {
	r := &listReader{listLayout: l, src: src}
	if l.minWidth > 1 {
		r.order = littleEndian
	}
	return r.next
}

func (r *listReader) next() (Record, error) {
	src := r.src
	if err := r.readHeaders(); err != nil {
		src.abandon()
		return Record{}, err
	}
	if !src.has(1) {
		return Record{}, io.EOF
	}
	width := r.minWidth
	for width < r.maxWidth && src.startsWith("\x00\x00"[:width]) {
		src.offset += width
		width *= 2
	}
	if width > 1 && r.order == unknownOrder {
		r.order = r.findOrder(width)
	}
	if err := r.scan(width, r.order); err != nil {
		src.abandon()
		return Record{}, err
	}
	raw := src.take()
	record, err := r.decode()
	record.Raw = raw
	if width > 1 && src.frame.order != r.order {
		src.frame = &frame{header: src.frame.header, order: r.order}
	}
	return record, err
}

// readHeaders skips headers, which also turn up between files that were joined.
func (r *listReader) readHeaders() error {
	src := r.src
	for src.startsWith(">>") && src.startsWith(">>"+r.name[:1]) {
		found := false
		for order, tag := range []string{unknownOrder: "<<", littleEndian: " le<<", bigEndian: " be<<"} {
			if header := ">>" + r.name + tag; !found && src.startsWith(header) {
				src.offset += len(header)
				r.order, found = byteOrder(order), true
				src.frame = &frame{header: src.take(), order: r.order}
			}
		}
		if !found {
			return fmt.Errorf("the header is not >>%s<<", r.name)
		}
	}
	return nil
}

// findOrder settles the byte order, on which programs disagree, by trying the next
// record both ways. Swapped bytes put its neighbours out of range. The reading with
// fewer vertices goes first because it needs less input.
func (r *listReader) findOrder(width int) byteOrder {
	src := r.src
	if !src.has(width) {
		return littleEndian
	}
	short, long := littleEndian, bigEndian
	if entryAt(src.unread(), width, long) < entryAt(src.unread(), width, short) {
		short, long = long, short
	}
	start := src.position
	for _, order := range []byteOrder{short, long} {
		err := r.scan(width, order)
		src.position = start
		if err == nil && (order == long || len(r.entries) > 0) {
			if _, err := r.decode(); err == nil {
				return order
			}
		}
	}
	return short
}

func entryAt(data []byte, width int, order byteOrder) int64 {
	switch {
	case width == 1:
		return int64(data[0])
	case width == 2 && order == bigEndian:
		return int64(binary.BigEndian.Uint16(data))
	case width == 2:
		return int64(binary.LittleEndian.Uint16(data))
	case order == bigEndian:
		return int64(binary.BigEndian.Uint32(data))
	}
	return int64(binary.LittleEndian.Uint32(data))
}

// scan finds the end of a record and leaves its lists in r.around.
func (r *listReader) scan(width int, order byteOrder) error {
	src := r.src
	if !src.has(width) {
		return errors.New("truncated in the number of vertices")
	}
	n := entryAt(src.unread(), width, order)
	src.offset += width
	if n == 0 {
		return errors.New("the number of vertices is 0")
	}
	if err := checkSize(n, 0); err != nil {
		return err
	}
	r.entries, r.around = r.entries[:0], r.around[:0]
	for len(r.around) < int(n)-r.unlisted {
		if !r.scanList(width, order) {
			return cmp.Or(checkSize(0, r.numEdges(r.entries)), fmt.Errorf("truncated in the list of vertex %d of %d", len(r.around)+1, n))
		}
	}
	for range r.unlisted {
		r.around = append(r.around, nil)
	}
	return nil
}

// scanList reads up to a 0. It fails at the end of the input and at the limit.
func (r *listReader) scanList(width int, order byteOrder) bool {
	src, entries := r.src, r.entries
	start := len(entries)
	for src.has(width) && r.numEdges(entries) <= maxEdges {
		data := src.unread()
		data = data[:min(len(data), chunkSize)]
		for i := 0; i+width <= len(data); i += width {
			w := entryAt(data[i:], width, order)
			if w == 0 {
				src.offset += i + width
				r.entries, r.around = entries, append(r.around, entries[start:])
				return r.numEdges(entries) <= maxEdges
			}
			entries = append(entries, int(min(w, math.MaxInt32))-1)
		}
		src.offset += len(data) - len(data)%width
	}
	r.entries = entries
	return false
}

// numEdges allows for planar_code, which lists each edge twice.
func (r *listReader) numEdges(entries []int) int64 { return int64(len(entries) >> (1 - r.unlisted)) }

func (r *listReader) decode() (Record, error) {
	if err := checkRange(r.around, fromOne); err != nil {
		return Record{}, err
	}
	return r.build(r.around)
}

// appendListStart appends the number of vertices, and returns the width of the entries.
func appendListStart(dst []byte, n int) ([]byte, int) {
	width := 1
	if n > 0xFFFF {
		dst, width = append(dst, 0, 0, 0), 4
	} else if n > narrowLimit {
		dst, width = append(dst, 0), 2
	}
	return appendEntry(dst, n, width), width
}

func appendEntry(dst []byte, entry, width int) []byte {
	if width == 1 {
		return append(dst, byte(entry))
	}
	for range width {
		dst, entry = append(dst, byte(entry)), entry>>8
	}
	return dst
}
