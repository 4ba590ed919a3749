package graphio

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A Matrix Market file is read as the graph of a sparse matrix: an edge for each
// entry off the diagonal.

// matrixMarketBanner returns the words of the banner among the leading comments.
func matrixMarketBanner(src *source) []string {
	for {
		line, ok := src.readLine()
		if line = trim(line); !ok || len(line) > 0 && !isComment(line) {
			return nil
		}
		if word, _ := nextWord(bytes.TrimLeft(line, "%")); len(line) > 0 && line[0] == '%' && bytes.EqualFold(word, []byte("MatrixMarket")) {
			return strings.Fields(strings.ToLower(string(line)))
		}
	}
}

func isMatrixMarket(src *source) bool { return matrixMarketBanner(src) != nil }

func readMatrixMarket(src *source) (Record, error) {
	start := src.position
	banner := matrixMarketBanner(src)
	src.position = start
	dense := slices.Contains(banner, "array")
	line, _ := src.readContent()
	var rows, columns, entries int64
	if dense && !parseCounts(line, &rows, &columns) || !dense && !parseCounts(line, &rows, &columns, &entries) {
		return Record{}, errors.New("expected the numbers of rows, columns and entries")
	}
	if rows != columns {
		return Record{}, fmt.Errorf("the matrix is not square: it has %d rows and %d columns", rows, columns)
	}
	if err := checkSize(rows, entries); err != nil {
		return Record{}, err
	}
	var arcs pairs
	var err error
	if dense {
		arcs, err = scanDenseEntries(src, int(rows), banner)
	} else {
		arcs, err = scanSparseEntries(src, rows, entries, banner)
	}
	if err != nil {
		return Record{}, err
	}
	return numberedRecord(slices.DeleteFunc(arcs, func(p pair) bool { return p.u == p.v }), int(rows), 1), nil
}

func scanSparseEntries(src *source, n, entries int64, banner []string) (pairs, error) {
	needsValue := slices.ContainsFunc(banner, func(word string) bool { return word == "real" || word == "integer" || word == "complex" })
	var arcs pairs
	for line, ok := src.readContent(); ok; line, ok = src.readContent() {
		rest, err := arcs.addNumbered(line, n)
		if int64(len(arcs)) > entries {
			err = cmp.Or(err, fmt.Errorf("too long: more than the %d entries declared", entries))
		}
		if err == nil && needsValue && len(rest) == 0 && !isBlank(src.buf[src.offset-1]) {
			err = errors.New("truncated: the last entry has no value")
		}
		if err != nil {
			return nil, atLine(src.line, err)
		}
	}
	return arcs, checkStated("entries", entries, len(arcs))
}

// scanDenseEntries reads one entry a line, column by column. A matrix with a symmetry
// holds only its lower triangle.
func scanDenseEntries(src *source, n int, banner []string) (pairs, error) {
	firstRow, entries := func(int) int { return 0 }, int64(n)*int64(n)
	if slices.Contains(banner, "skew-symmetric") {
		firstRow, entries = func(column int) int { return column + 1 }, (entries-int64(n))/2
	} else if slices.Contains(banner, "symmetric") || slices.Contains(banner, "hermitian") {
		firstRow, entries = func(column int) int { return column }, (entries+int64(n))/2
	}
	var arcs pairs
	row, column, found := firstRow(0), 0, 0
	for line, ok := src.readContent(); ok; line, ok = src.readContent() {
		parts := bytes.Fields(line)
		if !allNumbers(parts) || len(parts) > 1 && !slices.Contains(banner, "complex") {
			return nil, faultf(src.line, "%s is not a number", excerpt(line))
		}
		if slices.ContainsFunc(parts, func(part []byte) bool { value, _ := parseNumber(part); return value != 0 }) {
			if err := arcs.add(row, column); err != nil {
				return nil, atLine(src.line, err)
			}
		}
		if found, row = found+1, row+1; row == n {
			column++
			row = firstRow(column)
		}
	}
	return arcs, checkStated("entries", entries, found)
}
