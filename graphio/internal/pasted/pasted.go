package pasted

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/graph-genus/genus/graphio/internal/collect"
	"github.com/graph-genus/genus/graphio/internal/scan"
	"github.com/graph-genus/genus/internal/lazy"
)

// Literal names the format.
const Literal scan.Format = "literal"

// maxBytes bounds the syntax tree, which is many times the size of its text.
const maxBytes = 8 << 20

var errTooLong = fmt.Errorf("%w: a pasted list of more than %d MiB; write it as an edge list", scan.ErrTooLarge, maxBytes>>20)

// Starts reports whether a file's first line starts a literal. An edge between tuples,
// "(0, 0) (0, 1)", does not. Nor does a title in brackets, which shows by the next line.
func Starts(first []byte, second func() []byte) bool {
	line := first[len(assignment().Find(first)):]
	if len(line) == 0 {
		return startsWithBracket(second())
	}
	name := line[:wordLength(line)]
	if !startsWithBracket(line[len(name):]) {
		return magmaGraph().Match(line)
	}
	if isWrapper(functionName(name)) {
		return true
	}
	var b scan.Brackets
	if rest := bytes.TrimLeft(b.Feed(line), ",; \t"); len(rest) > 0 && rest[0] != '#' {
		return false
	}
	if len(name) > 0 { // a function that is not evaluated, unless it is a title such as Roads(2020)
		return b.Deepest > 1 || len(line) < len(first)
	}
	return b.Depth > 0 || b.Deepest > 1 || bytes.ContainsAny(line, ">") || second() == nil || startsWithBracket(second())
}

var magmaGraph = lazy.Pattern(`^\w*[Gg]raph\s*<.*\|`)

func startsWithBracket(text []byte) bool {
	return len(text) > 0 && strings.IndexByte(opening, text[0]) >= 0
}

// Open returns a parser of literals, each of which starts on a line of its own.
func Open(src *scan.Source) collect.Parser {
	return func() (collect.Record, error) {
		line, ok := src.ReadContent()
		if !ok {
			return collect.Record{}, io.EOF
		}
		first := src.Line
		v, err := readValue(src, line)
		if err == nil && v.isRow() {
			v, err = readRows(src, v, bytes.Contains(line, []byte(",")))
		}
		raw := src.Take()
		if err != nil {
			return collect.Record{}, scan.AtLine(first, err)
		}
		record, err := v.graph(first)
		record.Line, record.Raw = first, raw
		if name := assignment().FindSubmatch(line); name != nil && record.Order != nil && record.Order.FaceEnds != nil {
			record.Label = string(name[1])
		}
		return record, scan.AtLine(first, err)
	}
}

// readValue takes the line just read.
func readValue(src *scan.Source, line []byte) (value, error) {
	line = line[len(assignment().Find(line)):]
	if len(line) == 0 {
		line, _ = src.ReadContent()
	}
	p := parser{line: src.Line}
	text, brackets := src.ReadBracketed(line, func(_, _ []byte) bool { return false })
	switch {
	case brackets.Deepest > scan.MaxNesting:
		return value{}, scan.ErrTooDeep
	case magmaGraph().Match(scan.Clip(line)):
		src.Abandon()
		return value{}, errors.New("Magma's Graph< | > is not evaluated; paste its edges between braces") //nolint:staticcheck // a name
	case len(text) > maxBytes:
		return value{}, errTooLong
	}
	p.rest = text
	v, err := p.operand()
	for p.accept(";") || v.isRow() && p.accept(",") {
		continue
	}
	if err == nil && len(p.rest) > 0 {
		err = p.unexpected()
	}
	return v, err
}

// readRows gathers edges, or the rows of a matrix as Sage prints them, which have a line
// each and no brackets around them all. A blank line ends a matrix that is square.
func readRows(src *scan.Source, first value, hasCommas bool) (value, error) {
	rows := value{kind: list, items: []value{first}}
	for {
		line, gap := src.Peek()
		isSquare := !hasCommas && len(rows.items) == len(first.items) && (len(rows.items) > 2 || rows.isZerosAndOnes())
		if isSquare && (gap || line == nil) {
			rows.isMatrix = len(rows.items) > 3 // three rows may be edges with weights
			return rows, nil
		}
		if line == nil && len(rows.items) == 1 {
			return rows, errors.New("a single list of names is no graph")
		}
		if line == nil {
			src.Frame = &scan.Frame{Single: true} // rows after these would join them
			return rows, nil
		}
		line, _ = src.ReadContent()
		row, err := readValue(src, line)
		if src.Offset > maxBytes {
			err = errTooLong
		}
		if err != nil {
			err = scan.AtLine(src.Line, err)
			src.Abandon() // the other rows must not pass for a graph
			return rows, err
		}
		rows.items = append(rows.items, row)
	}
}
