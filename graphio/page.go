package graphio

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
)

// PAGE's text is "n m" and then the neighbours of one vertex a line, from 0 or from 1,
// padded to equal length.
const (
	pagePadding     = "65535"
	maxPAGEVertices = 65535
)

func readPAGE(src *source) (Record, error) {
	var n, m int64
	if !parseCounts(readBelowTitles(src), &n, &m) {
		return Record{}, errors.New("the first line must hold the numbers of vertices and edges")
	}
	if err := checkSize(n, m); err != nil {
		return Record{}, err
	}
	around, err := scanNeighborRows(src, n)
	if err != nil {
		return Record{}, err
	}
	ends := 0
	for _, neighbors := range around {
		ends += len(neighbors)
	}
	if err := checkStated("edge ends", 2*m, ends); err != nil {
		return Record{}, err
	}
	return numberNeighborRows(around)
}

// readBelowTitles returns the first line that starts with a digit, if that comes soon.
func readBelowTitles(src *source) []byte {
	const maxTitles = 3
	for range maxTitles + 1 {
		if line, ok := src.readContent(); ok && isDigit(line[0]) {
			return line
		}
	}
	return nil
}

// scanNeighborRows reads the rest of the file as n rows of numbers up to n.
func scanNeighborRows(src *source, n int64) ([][]int, error) {
	var around [][]int
	ends := int64(0)
	for line, ok := src.readContent(); ok; line, ok = src.readContent() {
		if int64(len(around)) == n {
			return nil, faultf(src.line, "too long: more rows than the %d vertices declared", n)
		}
		var neighbors []int
		for word, rest := nextWord(line); len(word) > 0; word, rest = nextWord(rest) {
			w, ok := parseCount(word)
			switch {
			case string(word) == pagePadding && n <= maxPAGEVertices:
				continue
			case !ok:
				return nil, faultf(src.line, "%s is not a vertex number", excerpt(word))
			case w > n:
				return nil, faultf(src.line, "vertex %d is out of range for %d vertices", w, n)
			}
			neighbors = append(neighbors, int(w))
			if ends++; ends > 2*maxEdges {
				return nil, atLine(src.line, checkSize(0, maxEdges+1))
			}
		}
		around = append(around, neighbors)
	}
	return around, checkStated("vertices", n, len(around))
}

// numberNeighborRows finds the base at which every edge is listed from both ends.
// With an edge at most one fits: the first row that is not empty is the smallest
// vertex listed.
func numberNeighborRows(around [][]int) (Record, error) {
	smallest, base := len(around)+1, 0
	for _, neighbors := range around {
		if len(neighbors) > 0 {
			smallest = min(smallest, slices.Min(neighbors))
		}
	}
	if first := slices.IndexFunc(around, func(neighbors []int) bool { return len(neighbors) > 0 }); first >= 0 && smallest > first {
		base = 1
	}
	var arcs pairs
	for v, neighbors := range around {
		for i := range neighbors {
			neighbors[i] -= base
			if neighbors[i] == v {
				return Record{}, fmt.Errorf("vertex %d lists itself", v+base)
			}
			arcs = append(arcs, pair{int32(v), int32(neighbors[i])})
		}
	}
	label := func(v int) string { return strconv.Itoa(v + base) }
	if err := checkRange(around, label); err != nil {
		return Record{}, err
	}
	ends := len(arcs)
	record := numberedRecord(arcs, len(around), base)
	if 2*record.Graph.NumEdges() != ends {
		return Record{}, checkReverses(around, label)
	}
	return record, nil
}
