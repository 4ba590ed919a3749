package graphio

import (
	"errors"
	"fmt"
	"slices"
)

// readAnyTable reads a file of rows that is not a matrix. Almost any such file passes
// for an edge list with extra columns, so the other readings are ruled out first.
func readAnyTable(src *source) (Record, error) {
	start := src.position
	reread := func(read func(*source) (Record, error), format Format) (Record, error) {
		src.position = start
		record, err := read(src)
		record.Format = format
		return record, err
	}
	asEdges := reading{"an edge list", EdgeListPlain}

	t := table{src: src, delimiter: blanks}
	head := t.head(headLength)
	var n, m int64
	if first, _ := src.readContent(); parseCounts(first, &n, &m) && len(head) > 1 {
		wide := !slices.ContainsFunc(head[1:], func(r row) bool { return len(r.fields) < 3 || !allNumbers(r.fields) })
		record, err := reread(readPAGE, PAGE)
		switch {
		case err == nil && !slices.ContainsFunc(head, isNoEdgeRow):
			return Record{}, ambiguous(reading{"PAGE's lists of neighbours", PAGE}, asEdges)
		case err == nil:
			return record, nil
		case wide && (len(head) > 2 || errors.Is(err, ErrTooLarge)):
			if record, countsErr := reread(edgeListReader(EdgeListCounts), EdgeListCounts); countsErr == nil && !hasPadding(head) {
				return record, nil
			}
			return Record{}, advise(err, "read as PAGE's text; for an edge list use --format "+string(EdgeListPlain))
		}
	}

	src.position = start
	l, err := scanEdgeList(src, EdgeList)
	if l.header == nil && !l.hasData && slices.ContainsFunc(head, func(r row) bool { return len(r.fields) > 2 }) && l.delimiter == blanks {
		src.position = start
		lists, isComplete, isSymmetric := lookLikeBareLists(src)
		ragged := l.narrow.fields != l.wide.fields && !l.decimal
		switch {
		case err != nil && isComplete:
			return reread(readBareLists, AdjacencyList)
		case err == nil && lists && (isSymmetric || ragged):
			return Record{}, ambiguous(reading{"a vertex and its neighbours on each line", AdjacencyList}, reading{"an edge list with extra columns", EdgeListPlain})
		case err == nil:
			src.position = start
			err = l.checkPlausible(src, head[0])
		}
	}
	if err != nil {
		return Record{}, err
	}
	record, err := l.finish()
	record.Format = EdgeList
	return record, err
}

func isNoEdgeRow(r row) bool { return len(r.fields) != 2 || hasPadding([]row{r}) }

func hasPadding(rows []row) bool {
	return slices.ContainsFunc(rows, func(r row) bool {
		return slices.ContainsFunc(r.fields, func(field []byte) bool { return string(field) == pagePadding })
	})
}

// checkPlausible refuses what is more likely something else than an edge list with
// extra columns.
func (l *edgeList) checkPlausible(src *source, first row) error {
	if l.rows == 1 && l.wordy {
		return fmt.Errorf("%w: if this line is an edge with extra columns, use --format %s", ErrUnknownFormat, EdgeList)
	}
	if len(first.fields) == 3 && string(first.fields[0]) == string(first.fields[1]) && string(first.fields[2]) == fmt.Sprint(l.rows-1) {
		return ambiguous(reading{"Matrix Market without its banner", MatrixMarket}, reading{"an edge list", EdgeListPlain})
	}
	if l.decimal || l.rows > maxPAGEVertices {
		return nil
	}
	if around, err := scanNeighborRows(src, int64(l.rows)); err == nil {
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
