package graphio

import "fmt"

// The limits on one record. A list may be of any length.
const (
	maxVertices    = 10_000_000
	maxEdges       = 50_000_000
	maxRecordBytes = 1 << 30
	maxNesting     = 1000

	// A gzip may unpack to freeGzipBytes, and beyond that to maxGzipRatio times
	// what has been read of it. Only endless repetition and huge, nearly empty
	// matrices pack that well.
	freeGzipBytes = 32 << 20
	maxGzipRatio  = 100
)

var (
	errTooDeep    = fmt.Errorf("%w: nested more than %d deep", ErrTooLarge, maxNesting)
	errLongRecord = fmt.Errorf("%w: a record of more than %d MiB", ErrTooLarge, maxRecordBytes>>20)
)

// checkSize takes 64-bit counts because a file may declare anything.
func checkSize(vertices, edges int64) error {
	if vertices > maxVertices {
		return fmt.Errorf("%w: %d vertices, and the limit is %d", ErrTooLarge, vertices, maxVertices)
	}
	if edges > maxEdges {
		return fmt.Errorf("%w: %d edges, and the limit is %d", ErrTooLarge, edges, maxEdges)
	}
	return nil
}
