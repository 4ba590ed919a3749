package graphio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
)

// A matrix is one adjacency matrix of a file. It may have names above it, to its
// left or both. Any entry but 0 is an arc.
type matrix struct {
	table
	header    [][]byte
	hasLabels bool // each row starts with its name
	labels    []string
	arcs      pairs
	rows      int
	columns   int
	firstLine int
}

// nextRow reads a row by the delimiter that it holds, and splits 0110 into digits.
// It returns no fields for an empty row.
func (t *table) nextRow() bool {
	line, ok := t.src.readLine()
	for ok && len(trim(line)) > 0 && isComment(trim(line)) {
		line, ok = t.src.readLine()
	}
	t.line, t.delimiter = t.src.line, blanks
	for _, delimiter := range []byte{',', '\t', ';'} {
		if bytes.IndexByte(trim(line), delimiter) >= 0 {
			t.delimiter = delimiter
		}
	}
	if t.delimiter == '\t' && !notZerosAndOnes(line) {
		t.delimiter = blanks
	}
	t.err = t.split(line)
	if t.fields = withoutTrailing(t.fields); len(t.fields) == 1 && !notZerosAndOnes(t.fields[0]) && len(t.fields[0]) <= maxVertices {
		t.fields = slices.AppendSeq(t.fields[:0], slices.Chunk(t.fields[0], 1))
	}
	return ok
}

// isMatrixHeading reports a title or a row of column names.
func (r row) isMatrixHeading() bool {
	return r.err != nil || len(r.fields[0]) == 0 || !isNumber(r.fields[0]) && (len(r.fields) < 3 || !allNumbers(r.fields[1:]))
}

func openMatrix(src *source) parser {
	return func() (Record, error) {
		m := matrix{table: table{src: src}}
		err := m.scan()
		raw := src.take()
		if err != nil {
			return Record{}, err
		}
		record := Record{Graph: m.arcs.mergeOpposite(m.rows).graph(m.rows), Place: Place{Line: m.firstLine}, Raw: raw}
		if !m.hasLabels && len(m.header) == m.rows {
			for _, name := range m.header {
				m.labels = append(m.labels, string(toUTF8(name)))
			}
		}
		if distinct(m.labels) {
			record.Names = m.labels
		} else if m.hasLabels {
			return Record{}, faultf(m.firstLine, "two rows of the matrix have the same name")
		}
		return record, nil
	}
}

// scan reads up to an empty row. One inside a matrix is passed over if the rows after
// it complete the matrix exactly.
func (m *matrix) scan() error {
	if err := m.scanBlock(); err != nil {
		return err
	}
	if m.rows == 0 && m.header != nil {
		return atLine(m.line, errors.New("expected the rows of a matrix"))
	}
	if m.rows == 0 {
		return io.EOF
	}
	afterFirst, rows := m.src.position, m.rows
	for before := 0; m.rows < m.columns && m.rows > before; {
		if before = m.rows; m.scanBlock() != nil || m.rows > m.columns {
			m.rows = 0
		}
	}
	if m.rows == m.columns {
		return nil
	}
	m.src.position = afterFirst
	return faultf(m.firstLine, "the matrix is not square: it has %d rows and %d columns (for an edge list, use --format %s)", rows, m.columns, EdgeList)
}

// scanBlock reads rows and the empty row after them, even beyond a fault.
func (m *matrix) scanBlock() error {
	var fault error
	for started := false; m.nextRow(); {
		switch {
		case len(m.fields) == 0 && m.err == nil && started:
			return fault
		case len(m.fields) == 0 && m.err == nil, fault != nil:
		case m.rows == 0 && m.isMatrixHeading() && !labelsMatch(m.header, m.fields):
			m.header = append([][]byte{}, m.fields...)
		default:
			started, fault = true, atLine(m.line, m.addRow(m.fields))
		}
	}
	return fault
}

func (m *matrix) addRow(cells [][]byte) error {
	if m.err != nil {
		return m.err
	}
	if m.rows == 0 {
		m.learnLayout(cells)
	}
	if m.hasLabels {
		if len(m.header) == m.columns && m.rows < m.columns && !bytes.EqualFold(cells[0], m.header[m.rows]) {
			return fmt.Errorf("the matrix is not square: row %d is %s but column %d is %s", m.rows+1, excerpt(cells[0]), m.rows+1, excerpt(m.header[m.rows]))
		}
		m.labels, cells = append(m.labels, string(toUTF8(cells[0]))), cells[1:]
	}
	if len(cells) != m.columns {
		return fmt.Errorf("the matrix is not square: row %d has %d entries, but the first has %d", m.rows+1, len(cells), m.columns)
	}
	for column, cell := range cells {
		value, ok := parseNumber(cell)
		if !ok {
			return fmt.Errorf("entry %s in column %d is not a number", excerpt(cell), column+1)
		}
		if value != 0 {
			if err := m.arcs.add(m.rows, column); err != nil {
				return err
			}
		}
	}
	m.rows++
	return nil
}

// learnLayout takes the first row.
func (m *matrix) learnLayout(cells [][]byte) {
	m.firstLine, m.columns = m.line, len(cells)
	if m.hasLabels = !isNumber(cells[0]) || labelsMatch(m.header, cells); m.hasLabels {
		m.columns--
		if len(m.header) == len(cells) {
			m.header = m.header[1:] // the corner
		}
	}
}

// labelsMatch reports whether the first row starts with the name of the first column.
func labelsMatch(header, first [][]byte) bool {
	corner := len(header) - (len(first) - 1)
	return len(first) > 2 && len(first[0]) > 0 && (corner == 0 || corner == 1) && bytes.Equal(header[corner], first[0])
}
