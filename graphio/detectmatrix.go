package graphio

import (
	"bytes"
	"slices"
)

// detectMatrix tells a matrix from an edge list with extra columns by the first rows.
// It returns Auto for a table that is no matrix.
func detectMatrix(src *source) (Format, error) {
	start := src.position
	if isLabelledMatrix(src) {
		return AdjacencyMatrix, nil
	}
	src.position = start
	header, rows := matrixHead(src)
	if len(rows) == 0 {
		return Auto, nil
	}
	if _, named := findEndColumns(header); named {
		return Auto, nil
	}
	first, width := rows[0], len(rows[0].fields)
	count := func(from, minWidth int) (n int) {
		for _, r := range rows {
			if len(r.fields) >= minWidth && isZerosAndOnes(r.fields[from:]) {
				n++
			}
		}
		return n
	}
	zerosAndOnes := count(0, 1) == len(rows)
	if zerosAndOnes && count(0, 3) > 0 || 2*count(0, 4) > len(rows) || count(1, 4) == len(rows) && len(rows) > 2 ||
		labelsMatch(header, first.fields) && rowsFollow(header, rows) {
		return AdjacencyMatrix, nil
	}

	block := rows
	if i := slices.IndexFunc(rows[1:], func(r row) bool { return r.gap }); i+1 == width && (width > 3 || zerosAndOnes) {
		block = rows[:width]
	}
	if slices.ContainsFunc(block, func(r row) bool { return len(r.fields) != width || !allNumbers(r.fields) }) {
		return Auto, nil
	}
	symmetric, hollow := shapeOf(block)
	square := len(block) == width
	switch {
	case square && symmetric && hollow && zerosAndOnes, symmetric && width > 3 && len(block) > 3:
		return AdjacencyMatrix, nil
	case square && (zerosAndOnes && width > 1 || width > 2 && (symmetric || hollow) || width > 3 && header == nil),
		hollow && width > 3 && len(block) > 2, width >= headLength && len(block) == headLength && header == nil:
		src.position = start
		if _, _, areLists := lookLikeBareLists(src); areLists && width > 3 {
			return Auto, nil // a likelier reading, which readAnyTable names
		}
		return Auto, atLine(first.line, ambiguous(reading{"an adjacency matrix", AdjacencyMatrix}, reading{"an edge list", EdgeList}))
	}
	return Auto, nil
}

// isLabelledMatrix reports a row of words, two of which label rows of numbers below it.
// That holds even for a damaged matrix, whose entries must not pass for vertices.
func isLabelledMatrix(src *source) bool {
	t := table{src: src}
	var header [][]byte
	labelled := map[string]bool{}
	for range headLength {
		if !t.nextRow() {
			break
		}
		if len(t.fields) < 3 {
			continue
		}
		if header == nil {
			if t.namesEnds() || slices.ContainsFunc(t.fields, isNumber) {
				return false
			}
			header, t.fields = t.fields, nil
			continue
		}
		last := len(t.fields) - 1
		for _, label := range [][]byte{t.fields[0], t.fields[last]} {
			if isNumber(t.fields[1]) && slices.ContainsFunc(header, func(name []byte) bool { return bytes.EqualFold(name, label) }) {
				labelled[string(label)] = true
			}
		}
	}
	return len(labelled) > 1
}

// matrixHead returns the first rows, and the heading just above them.
func matrixHead(src *source) (header [][]byte, rows []row) {
	t := table{src: src}
	for seen := 0; len(rows) < headLength && seen < 2*headLength && t.nextRow(); {
		switch {
		case len(t.fields) == 0 && t.err == nil:
			t.gap = true
			continue
		case len(rows) == 0 && t.isMatrixHeading():
			header = t.fields
		default:
			rows = append(rows, t.row)
		}
		t.fields, t.gap = nil, false
		seen++
	}
	return header, rows
}

func isZerosAndOnes(cells [][]byte) bool {
	return !slices.ContainsFunc(cells, func(cell []byte) bool {
		value, ok := parseNumber(cell)
		return !ok || value != 0 && value != 1
	})
}

// rowsFollow reports whether the rows have the names of the columns, in order.
func rowsFollow(header [][]byte, rows []row) bool {
	names := header[len(header)-len(rows[0].fields)+1:]
	for i, r := range rows {
		if i == len(names) && r.gap {
			break
		}
		if i == len(names) || len(r.fields) == 0 || string(r.fields[0]) != string(names[i]) {
			return false
		}
	}
	return len(rows) > 1
}

// shapeOf describes the largest square at the top left of rows of numbers: whether it
// is symmetric, and whether its diagonal is 0.
func shapeOf(rows []row) (symmetric, hollow bool) {
	at := func(i, j int) float64 {
		value, _ := parseNumber(rows[i].fields[j])
		return value
	}
	symmetric, hollow = true, true
	for i := range min(len(rows), len(rows[0].fields)) {
		hollow = hollow && at(i, i) == 0
		for j := range i {
			symmetric = symmetric && at(i, j) == at(j, i)
		}
	}
	return symmetric, hollow
}
