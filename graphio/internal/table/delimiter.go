package table

import (
	"bytes"
	"slices"

	"github.com/graph-genus/genus/graphio/internal/scan"
)

// openTable finds the layout of the table that starts at the position of src.
func openTable(src *scan.Source) table {
	t := table{src: src, delimiter: chooseDelimiter(src)}
	t.escapes = t.delimiter == blanks && hasEscapes(src.Unread())
	var margins []int
	for _, r := range t.head(scan.HeadLength) {
		if !r.isTitle() {
			margins = append(margins, slices.IndexFunc(r.fields, func(field []byte) bool { return len(field) > 0 }))
		}
	}
	if len(margins) > 0 {
		t.margin = slices.Min(margins)
	}
	return t
}

// chooseDelimiter returns the delimiter that reveals a header, or else the one that
// splits most of the first rows well. Blanks come last, since names may hold them.
func chooseDelimiter(src *scan.Source) byte {
	best, most, rows := byte(blanks), 0, 0
	for _, delimiter := range []byte{'\t', ';', ',', '|'} {
		head := (&table{src: src, delimiter: delimiter}).head(scan.HeadLength)
		if slices.ContainsFunc(head, row.namesEnds) {
			return delimiter
		}
		if delimiter == '\t' && mixesTabsAndSpaces(head) {
			continue
		}
		if good := countWellSplit(head, delimiter); good > most {
			best, most, rows = delimiter, good, len(head)
		}
	}
	if 2*most <= rows && countWellSplit((&table{src: src, delimiter: blanks}).head(scan.HeadLength), blanks) > most {
		return blanks
	}
	return best
}

func (r row) namesEnds() bool {
	_, ok := findEndColumns(r.fields)
	return ok && r.err == nil
}

// mixesTabsAndSpaces takes rows split at tabs. It reports whether one is split by
// spaces instead, although no name in the others holds a space.
func mixesTabsAndSpaces(rows []row) bool {
	mixed := false
	for i, r := range rows {
		if r.err != nil {
			continue
		}
		parts := words(r.fields[0])
		if filled(r.fields) == 1 {
			mixed = mixed || len(parts) > 1 && (i > 0 || scan.AllNumbers(parts))
		} else if len(parts) > 1 && !scan.AllNumbers(parts) || bytes.ContainsRune(r.fields[1], ' ') && !scan.AllNumbers(words(r.fields[1])) {
			return false
		}
	}
	return mixed
}

func countWellSplit(rows []row, delimiter byte) int {
	count := 0
	for _, r := range rows {
		if r.splitsWell(delimiter) {
			count++
		}
	}
	return count
}

// splitsWell reports whether the row has two fields that look like one name each.
func (r row) splitsWell(delimiter byte) bool {
	if r.isTitle() || delimiter == '\t' && len(r.fields[0]) > 0 && len(r.fields[1]) == 0 {
		return false
	}
	for _, field := range r.fields[:2] {
		parts := words(field)
		switch {
		case len(parts) > 1 && scan.AllNumbers(parts),
			bytes.HasSuffix(field, []byte(",")), bytes.HasSuffix(field, []byte(";")),
			isUnbalanced(string(field)),
			bytes.Contains(field, []byte(` "`)) && (bytes.Count(field, []byte(`"`))-bytes.Count(field, []byte(`\"`)))%2 == 1, // the delimiter is inside a quoted name
			bytes.Contains(field, []byte("{'")), bytes.Contains(field, []byte(`{"`)): // the start of networkx's data
			return false
		case delimiter == ',' && len(r.fields) == 2 && len(parts) > 2 && scan.AllNumbers(parts[2:]) && scan.IsNumber(r.fields[1]):
			return false // the decimal comma of a weight
		}
	}
	return true
}
