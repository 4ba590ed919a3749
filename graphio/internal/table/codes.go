package table

import (
	"cmp"
	"io"
	"slices"

	"github.com/graph-genus/genus/graphio/internal/collect"
	"github.com/graph-genus/genus/graphio/internal/nauty"
	"github.com/graph-genus/genus/graphio/internal/scan"
	"github.com/graph-genus/genus/internal/lazy"
)

// CodeTable stands for a table with a graph in each row, as graph6, sparse6 or digraph6.
const CodeTable scan.Format = "table of graph6"

var (
	codeWord = lazy.Pattern(`(?i)\b(g|s|d|graph|sparse|digraph)6`)
	nameWord = lazy.Pattern(`^(?i)(graph[ _]?)?(name|label|title)$`)
)

// codeColumns is the layout of such a table.
type codeColumns struct {
	delimiter  byte
	headings   int // rows above the first graph
	code, name int
}

// HasCodeColumn reports such a table, unless its lines simply start with their codes.
func HasCodeColumn(src *scan.Source) bool {
	first, _ := src.Peek()
	c, ok := findCodes(src)
	return ok && (c.code > 0 || c.headings > 0 || first[0] == '"')
}

// findCodes looks for the only column that mostly decodes. Words may decode too, so it must
// have a symbol that they do not have, or a heading that says what it holds.
func findCodes(src *scan.Source) (codeColumns, bool) {
	const mostColumns = 100
	for _, delimiter := range []byte{'\t', ',', ';', blanks} {
		t := table{src: src, delimiter: delimiter}
		rows := t.head(scan.HeadLength)
		areNames := delimiter == blanks && t.hasQuotes // as AppendName marks them
		if len(rows) == 0 || areNames || rows[len(rows)-1].isTitle() || slices.ContainsFunc(rows, row.namesEnds) {
			continue
		}
		var found []codeColumns
		for column := range min(len(rows[len(rows)-1].fields), mostColumns) {
			decodes := func(r row) bool { return nauty.IsCode(r.cell(column)) }
			hasSymbols := func(r row) bool { return nauty.HasSymbols(r.cell(column)) }
			first := countHeadings(rows, column)
			good := slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return !decodes(r) })
			if 2*len(good) > len(rows)-first && (slices.ContainsFunc(good, hasSymbols) || first > 0 && codeWord().Match(rows[first-1].cell(column))) {
				found = append(found, codeColumns{delimiter, first, column, nameColumn(rows[:first+1], column)})
			}
		}
		if len(found) == 1 {
			return found[0], true
		}
	}
	return codeColumns{}, false
}

// countHeadings counts titles and at most one full row, so that no damaged graph passes for one.
func countHeadings(rows []row, code int) (count int) {
	last := len(rows) - 1
	for _, r := range rows[:last] {
		isFull := filled(r.fields) >= filled(rows[last].fields)
		if nauty.IsCode(r.cell(code)) || nauty.HasSymbols(r.cell(code)) || slices.ContainsFunc(r.fields, isSurelyCode) || isFull && slices.ContainsFunc(r.fields, scan.IsNumber) {
			break
		}
		if count++; isFull {
			break
		}
	}
	return count
}

// nameColumn takes the headings and the first graph. Without a heading for names it returns
// the first other column.
func nameColumn(rows []row, code int) int {
	if len(rows) > 1 {
		if name := slices.IndexFunc(rows[len(rows)-2].fields, nameWord().Match); name >= 0 && name != code {
			return name
		}
	}
	return 1 - min(code, 1)
}

func isSurelyCode(cell []byte) bool { return nauty.HasSymbols(cell) && nauty.IsCode(cell) }

func (r row) cell(column int) []byte {
	if r.err != nil || column >= len(r.fields) {
		return nil
	}
	return r.fields[column]
}

// OpenCodeTable returns a parser of a table that passes [HasCodeColumn].
func OpenCodeTable(src *scan.Source) collect.Parser {
	c, _ := findCodes(src)
	t := table{src: src, delimiter: c.delimiter}
	for range c.headings {
		t.next()
	}
	src.Frame = &scan.Frame{Header: src.Take(), NeedsHeader: true}
	return func() (collect.Record, error) {
		if !t.next() {
			return collect.Record{}, io.EOF
		}
		record := collect.Record{Label: string(scan.ToUTF8(t.cell(c.name))), Line: t.line, Raw: src.Take()}
		if len(t.cell(c.code)) == 0 {
			return record, cmp.Or(scan.AtLine(t.line, t.err), scan.Faultf(t.line, "column %d holds no graph", c.code+1))
		}
		var err error
		if record.Graph, record.Format, err = nauty.Decode(t.cell(c.code), nil); err != nil {
			return record, scan.Faultf(t.line, "%s: %w", record.Format, err)
		}
		return record, nil
	}
}
