package graphio

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

var errOneEnd = errors.New("truncated: an edge needs two vertices")

// An edgeList is a table with one edge a row.
type edgeList struct {
	table
	builder
	preamble
	format Format

	rows           int
	narrow, wide   rowShape // the rows with the fewest and the most fields
	wordy, decimal bool     // some extra field is no number; is a number but no count
}

type rowShape struct{ fields, line int }

func edgeListReader(format Format) func(*source) (Record, error) {
	return func(src *source) (Record, error) {
		l, err := scanEdgeList(src, format)
		if err != nil {
			return Record{}, err
		}
		return l.finish()
	}
}

// scanEdgeList returns the list as far as it got, even with an error.
func scanEdgeList(src *source, format Format) (*edgeList, error) {
	t := openTable(src)
	head := t.head(headLength)
	l := &edgeList{table: t, format: format}
	if len(head) == 0 {
		return l, errors.New("there are no edges")
	}
	start := src.position
	l.preamble = guessPreamble(head, format)
	if err := l.scan(); err != nil {
		return l, err
	}
	if l.header != nil && format == EdgeList {
		isEdge, err := l.headerIsEdge(&l.builder)
		if err != nil {
			return l, err
		}
		if isEdge {
			src.position = start
			*l = edgeList{table: t, format: format, preamble: preamble{titles: l.titles, columns: [2]int{0, 1}}}
			if err := l.scan(); err != nil {
				return l, err
			}
		}
	}
	return l, cmp.Or(l.checkTitles(&l.builder), l.checkShape())
}

func (l *edgeList) scan() error {
	for range l.numRows() {
		l.next()
	}
	for l.next() {
		if l.err == nil {
			l.err = l.addRow(l.fields)
		}
		if l.err != nil {
			return atLine(l.row.line, l.err)
		}
	}
	return nil
}

func (l *edgeList) addRow(fields [][]byte) error {
	if l.delimiter == blanks && len(fields) > 2 && isArrow(fields[1]) {
		if len(fields) > 3 && isArrow(fields[3]) {
			return errors.New("too long: a row holds one edge, not a path")
		}
		fields = slices.Delete(fields, 1, 2)
	}
	from, to := l.columns[0], l.columns[1]
	if len(fields) <= max(from, to) || len(fields[from]) == 0 || len(fields[to]) == 0 {
		return errOneEnd
	}
	if l.header != nil && l.format != EdgeListCounts {
		names := l.header.fields
		if l.sure && slices.EqualFunc(fields, names, bytes.Equal) && (len(names) > 2 || sourceWord.Match(names[from])) {
			return nil // the header again, in files that were joined
		}
		if width := len(withoutTrailing(fields)); l.sure && width > len(names) {
			return fmt.Errorf("too long: %d fields under a header of %d; quote names that hold the delimiter", width, len(names))
		}
	}
	l.noteShape(fields)
	u, err := l.labelEnd(fields[from])
	if err != nil {
		return err
	}
	v, err := l.labelEnd(fields[to])
	if err != nil {
		return err
	}
	return l.arcs.add(u, v)
}

// labelEnd checks a name when it is new.
func (l *edgeList) labelEnd(name []byte) (int, error) {
	if v := l.find(name); v >= 0 {
		return v, nil
	}
	if slices.ContainsFunc(name, isControl) {
		return 0, fmt.Errorf("the name %s holds a control character", excerpt(name))
	}
	if name[0] == '#' && l.format != EdgeListPlain && !bytes.Contains(l.src.buf[l.start.offset:l.src.offset], []byte(`"#`)) {
		return 0, fmt.Errorf("quote names such as %s, since rows that start with # are comments", excerpt(name))
	}
	return l.newLabel(name)
}

func isArrow(field []byte) bool {
	s := string(field)
	return s == "-" || s == "--" || s == "->" || s == "<->"
}

func (l *edgeList) noteShape(fields [][]byte) {
	if l.rows++; l.rows == 1 || len(fields) < l.narrow.fields {
		l.narrow = rowShape{len(fields), l.row.line}
	}
	if width := len(fields); width > l.wide.fields {
		l.wide = rowShape{width, l.row.line}
	}
	for _, extra := range fields[2:] {
		if _, isCount := parseCount(extra); !isCount && len(extra) > 0 && !l.wordy {
			l.wordy, l.decimal = !isNumber(extra), true
		}
	}
}

// checkShape refuses rows of unequal length that may hide a cut or a split name.
func (l *edgeList) checkShape() error {
	if l.rows == 0 {
		return errors.New("there are no edges below the header")
	}
	if l.format == EdgeListPlain || l.narrow.fields == l.wide.fields {
		return nil
	}
	if last := l.src.buf[len(l.src.buf)-1]; l.narrow.line == l.src.line && l.rows > 2 && !isBlank(last) {
		return faultf(l.narrow.line, "truncated: the file ends in a row of %d fields, and all others have more", l.narrow.fields)
	}
	if l.wordy && (l.header == nil || !l.sure) {
		return faultf(l.wide.line, "too long: %d fields, but line %d has %d; quote names that hold the delimiter, or use --format %s to ignore the rest of a row, or %s if it lists neighbours",
			l.wide.fields, l.narrow.line, l.narrow.fields, EdgeListPlain, AdjacencyList)
	}
	return nil
}

func (l *edgeList) finish() (Record, error) {
	l.mergeSpellings()
	if l.format == EdgeListCounts {
		return l.finishCounted()
	}
	if l.format == EdgeList && !l.sure && l.startsWithCounts() {
		asEdge := reading{"an edge", EdgeListPlain}
		if l.header != nil {
			asEdge.format = EdgeListHeader
		}
		return Record{}, fmt.Errorf("the first row %w", ambiguous(reading{"the numbers of vertices and edges", EdgeListCounts}, asEdge))
	}
	l.keepNumbering()
	l.mergeOpposite()
	return l.record(), nil
}

// mergeSpellings reads 2.0 as 2 if all names are whole numbers, since numpy and
// pandas write a column of them either way.
func (l *edgeList) mergeSpellings() {
	if !slices.ContainsFunc(l.names, isFloatSpelling) {
		return
	}
	var merged builder
	place := make([]int32, len(l.names))
	for v, name := range l.names {
		value, ok := parseNumber([]byte(name))
		if !ok || value != math.Trunc(value) || math.Abs(value) >= 1<<53 || strings.Contains(name, ",") {
			return
		}
		if isFloatSpelling(name) {
			name = strconv.FormatInt(int64(value), 10)
		}
		label, _ := merged.label([]byte(name)) // no more names than before
		place[v] = int32(label)
	}
	for i, p := range l.arcs {
		l.arcs[i] = pair{place[p.u], place[p.v]}
	}
	merged.arcs = l.arcs
	l.builder = merged
}

func isFloatSpelling(name string) bool { return strings.ContainsAny(name, ".+") }

// startsWithCounts reports whether the first arc could be "n m" for the others.
func (l *edgeList) startsWithCounts() bool {
	n, isCount := smallNumber([]byte(l.names[l.arcs[0].u]))
	if !isCount || l.names[l.arcs[0].v] != strconv.Itoa(l.rows-1) || l.rows < 3 || l.narrow.fields > 2 {
		return false
	}
	_, err := l.numberArcs(l.arcs[1:], n)
	return err == nil
}

func (l *edgeList) finishCounted() (Record, error) {
	var n, m int64
	if l.header == nil || !parseCounts(bytes.Join(l.header.fields, []byte(" ")), &n, &m) {
		return Record{}, errors.New("the first row must hold the numbers of vertices and edges")
	}
	if err := cmp.Or(checkSize(n, m), checkStated("edges", m, l.rows)); err != nil {
		return Record{}, err
	}
	arcs, err := l.numberArcs(l.arcs, int(n))
	if err != nil {
		return Record{}, err
	}
	return numberedRecord(arcs, int(n), l.base()), nil
}

// numberArcs takes the names for numbers from 0 to n−1 or from 1 to n.
func (l *edgeList) numberArcs(arcs pairs, n int) (pairs, error) {
	base, numbered := l.base(), make(pairs, len(arcs))
	for i, p := range arcs {
		var ends [2]int32
		for j, v := range [2]int32{p.u, p.v} {
			x, ok := parseCount([]byte(l.names[v]))
			if !ok || x < int64(base) || x-int64(base) >= int64(n) {
				return nil, fmt.Errorf("vertex %s of edge %d is out of range %d to %d", l.describe(int(v)), i+1, base, n+base-1)
			}
			ends[j] = int32(x) - int32(base)
		}
		numbered[i] = pair{ends[0], ends[1]}
	}
	return numbered, nil
}
