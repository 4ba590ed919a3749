package graphio

import (
	"errors"
	"fmt"
	"slices"
)

var asEdges = reading{"an edge list", EdgeListPlain}

// readAnyTable reads a file of rows that is not a matrix. Almost any such file passes
// for an edge list with extra columns, so the other readings are ruled out first.
func readAnyTable(src *source) (Record, error) {
	if record, decided, err := readAsPAGE(src); decided {
		return record, err
	}
	l, err := scanEdgeList(src.again(), EdgeList)
	if l.header == nil && !l.hasData && l.wide.fields > 2 {
		lists, isComplete, isSymmetric := lookLikeBareLists(src.again())
		ragged := l.narrow.fields != l.wide.fields && !l.decimal
		switch {
		case err != nil && isComplete:
			return readAs(AdjacencyList, readBareLists, src.again())
		case err == nil && lists && (isSymmetric || ragged):
			return Record{}, ambiguous(reading{"a vertex and its neighbours on each line", AdjacencyList}, asEdges)
		case err == nil:
			err = l.checkPlausible(src)
		}
	}
	if err != nil {
		return Record{}, err
	}
	record, err := l.finish()
	record.Format = EdgeList
	return record, err
}

// again returns to the start of the file, of which nothing has been taken.
func (s *source) again() *source {
	s.position = position{}
	return s
}

func readAs(format Format, read func(*source) (Record, error), src *source) (Record, error) {
	record, err := read(src)
	record.Format = format
	return record, err
}

// readAsPAGE decides a file of "n m" above rows that are valid for PAGE or are mostly
// longer.
func readAsPAGE(src *source) (record Record, decided bool, err error) {
	var n, m int64
	if !parseCounts(readBelowTitles(src), &n, &m) {
		return Record{}, false, nil
	}
	rows := (&table{src: src, delimiter: blanks}).head(headLength)
	wide := 0
	for _, r := range rows {
		if len(r.fields) > 2 && allNumbers(r.fields) {
			wide++
		}
	}
	record, err = readAs(PAGE, readPAGE, src.again())
	switch {
	case len(rows) == 0:
		return Record{}, false, nil
	case err == nil && !slices.ContainsFunc(rows, isNoEdgeRow):
		return Record{}, true, ambiguous(reading{"PAGE's lists of neighbours", PAGE}, asEdges)
	case err == nil:
		return record, true, nil
	case hasPadding(rows) && n <= maxPAGEVertices && wide > 0:
	case 2*wide <= len(rows) || wide < 2 && !errors.Is(err, ErrTooLarge):
		return Record{}, false, nil
	default:
		if record, err := readAs(EdgeListCounts, edgeListReader(EdgeListCounts), src.again()); err == nil {
			return record, true, nil
		}
	}
	return Record{}, true, advise(err, "read as PAGE's text; for an edge list use --format "+string(EdgeListPlain))
}

func isNoEdgeRow(r row) bool { return len(r.fields) != 2 || hasPadding([]row{r}) }

func hasPadding(rows []row) bool {
	return slices.ContainsFunc(rows, func(r row) bool {
		return slices.ContainsFunc(r.fields, func(field []byte) bool { return string(field) == pagePadding })
	})
}

// checkPlausible refuses what is more likely something else than an edge list with
// extra columns.
func (l *edgeList) checkPlausible(src *source) error {
	if l.rows == 1 && (l.wordy || l.wide.fields > 3) {
		return fmt.Errorf("%w: if this line is an edge with extra columns, use --format %s", ErrUnknownFormat, EdgeList)
	}
	if l.rows > 2 && !slices.ContainsFunc(l.names, func(name string) bool { return name != "0" && name != "1" }) {
		return ambiguous(reading{"an adjacency matrix", AdjacencyMatrix}, asEdges)
	}
	var rows, columns, entries int64
	if first, _ := src.again().readContent(); parseCounts(first, &rows, &columns, &entries) && rows == columns && entries == int64(l.rows-1) {
		return ambiguous(reading{"Matrix Market without its banner", MatrixMarket}, asEdges)
	}
	if l.decimal || l.rows > maxPAGEVertices {
		return nil
	}
	if around, err := scanNeighborRows(src.again(), int64(l.rows)); err == nil {
		if _, err := numberNeighborRows(around); err == nil {
			return fmt.Errorf(`%w: as one list of neighbours a line (--format %s, with a first line "vertices edges") or as an edge list (--format %s)`, ErrAmbiguous, PAGE, EdgeListPlain)
		}
	}
	return nil
}

// advise adds a remark to an error and keeps its line.
func advise(err error, remark string) error {
	if placed, ok := errors.AsType[*Error](err); ok {
		return atLine(placed.Place.Line, advise(placed.Err, remark))
	}
	return fmt.Errorf("%w (%s)", err, remark)
}
