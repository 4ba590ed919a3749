package table

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/graph-genus/genus/graphio/internal/scan"
	"github.com/graph-genus/genus/internal/lazy"
)

// blanks is the delimiter of a table whose fields have spaces or tabs between them.
const blanks = ' '

// A table splits lines into fields, as CSV does and as people do.
type table struct {
	src       *scan.Source
	delimiter byte
	margin    int // empty columns to drop on the left
	row
	clipped   bool // the rest of a very long row is dropped
	hasData   bool // a row ended in networkx's {...}
	hasQuotes bool // some field was in double quotes
	escapes   bool // between blanks, those are JSON strings, as AppendName writes them
}

type row struct {
	fields [][]byte // reused by the next row
	line   int
	gap    bool          // an empty row came before it
	start  scan.Position // of the search for it
	err    error
}

var (
	errorCell     = lazy.Pattern(`^#(N/A|DIV/0!|REF!|VALUE!|NAME\?|NUM!)`)
	errAfterQuote = errors.New("text follows a closing quote")
)

// next moves to the next row that is neither empty nor a comment.
func (t *table) next() bool {
	src := t.src
	t.gap, t.start = false, src.Position
	for {
		start := src.Offset
		line, ok := src.ReadLine()
		if !ok {
			return false
		}
		t.line = src.Line
		content := scan.Trim(line)
		if len(content) > 0 && scan.IsComment(content) {
			if !errorCell().Match(content) {
				continue
			}
			t.fields, t.err = t.fields[:0], fmt.Errorf("the row %s starts with a spreadsheet's error", scan.Excerpt(content))
			return true
		}
		t.err = t.split(line)
		if t.err != nil && t.delimiter != blanks && errors.Is(t.err, scan.ErrOpenQuote) {
			// A spreadsheet's cell may hold line breaks.
			for quotes := 1; quotes%2 == 1 && ok; quotes += bytes.Count(line, []byte(`"`)) {
				line, ok = src.ReadLine()
			}
			t.err = t.split(src.Buf[start:src.Offset])
		}
		if t.err != nil || len(t.names()) > 0 {
			return true
		}
		t.gap = true
	}
}

// names returns the fields of the row without the empty cells at its end. Between blanks,
// only an escaped name can be empty.
func (t *table) names() [][]byte {
	if t.escapes && t.delimiter == blanks {
		return t.fields
	}
	return withoutTrailing(t.fields)
}

// isQuoted reports whether the text of the current row has a double quote.
func (t *table) isQuoted() bool {
	return bytes.IndexByte(t.src.Buf[t.start.Offset:t.src.Offset], '"') >= 0
}

// head returns up to n rows without moving on.
func (t *table) head(n int) []row {
	start := t.src.Position
	var rows []row
	for t.clipped = true; len(rows) < n && t.next(); t.fields = nil {
		rows = append(rows, t.row)
	}
	t.src.Position, t.clipped = start, false
	return rows
}

func (t *table) split(line []byte) error {
	t.fields = t.fields[:0]
	line = bytes.TrimPrefix(line, []byte(scan.UTF8BOM))
	for i := 0; i < t.margin && len(line) > 0 && line[0] == t.delimiter; i++ {
		line = line[1:]
	}
	for {
		for len(line) > 0 && scan.IsBlank(line[0]) && (t.delimiter == blanks || line[0] != t.delimiter) {
			line = line[1:]
		}
		if t.delimiter == blanks && (len(line) == 0 || line[0] == '#' || line[0] == ';' && len(scan.Trim(line)) == 1) {
			return nil
		}
		if len(t.fields) >= 2 && len(line) > 1 && line[0] == '{' && (line[1] == '}' || line[1] == '\'' || line[1] == '"') {
			t.hasData = true
			return nil
		}
		if t.clipped && len(t.fields) == scan.ClipLength {
			return nil
		}
		if len(t.fields) == scan.MaxFields {
			return scan.ErrLongRow
		}
		field, rest, err := t.cutField(line)
		if err != nil {
			return err
		}
		t.fields = append(t.fields, field)
		if len(rest) == 0 {
			return nil
		}
		line = rest[1:]
	}
}

func (t *table) ends(c byte) bool {
	return c == t.delimiter || t.delimiter == blanks && scan.IsBlank(c)
}

// cutField returns the first field, and the rest from its delimiter on.
func (t *table) cutField(line []byte) (field, rest []byte, err error) {
	end := 0
	if len(line) > 0 {
		switch line[0] {
		case '"':
			t.hasQuotes = true
			if t.escapes && t.delimiter == blanks {
				if field, rest, ok := cutEscaped(line); ok {
					return field, rest, nil
				}
			}
			return t.cutQuoted(line)
		case '\'':
			if field, rest, err := t.cutQuoted(line); err == nil {
				return field, rest, nil
			}
		case '(', '[', '{':
			end = bracketedLength(line) // networkx writes names such as (0, 1)
		}
	}
	for end < len(line) && !t.ends(line[end]) {
		end++
	}
	if t.delimiter == blanks {
		field = line[:end]
		if end > 1 && (field[end-1] == ',' || field[end-1] == ';') {
			field = field[:end-1]
		}
		return field, line[end:], nil
	}
	if i := bytes.IndexByte(line[:end], '#'); i > 0 && scan.IsBlank(line[i-1]) && (i+1 == len(line) || scan.IsBlank(line[i+1])) {
		return scan.Trim(line[:i]), nil, nil
	}
	return trimName(line[:end]), line[end:], nil
}

// trimName also takes the no-break spaces that come with pasted text for spaces.
func trimName(name []byte) []byte {
	if bytes.IndexByte(name, 0xA0) >= 0 {
		name = bytes.ReplaceAll(scan.ToUTF8(name), []byte("\u00A0"), []byte(" "))
	}
	return scan.Trim(name)
}

// cutQuoted takes a doubled quote for one that belongs to the name.
func (t *table) cutQuoted(line []byte) (field, rest []byte, err error) {
	quote, end := line[:1], 1
	for {
		i := bytes.IndexByte(line[end:], quote[0])
		if i < 0 {
			return nil, nil, scan.ErrOpenQuote
		}
		if end += i + 1; end == len(line) || line[end] != quote[0] {
			break
		}
		end++
	}
	field, rest = line[1:end-1], line[end:]
	if bytes.Contains(field, quote) {
		field = bytes.ReplaceAll(field, bytes.Repeat(quote, 2), quote)
	}
	for len(rest) > 0 && !t.ends(rest[0]) {
		if !scan.IsBlank(rest[0]) {
			return nil, nil, errAfterQuote
		}
		rest = rest[1:]
	}
	return trimName(field), rest, nil
}

// bracketedLength returns the length of the short bracketed text that starts line, or 0.
func bracketedLength(line []byte) int {
	const longest = 1000
	depth := 0
	for i, c := range line[:min(len(line), longest)] {
		switch c {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

// words splits the start of a field at its blanks.
func words(field []byte) [][]byte { return bytes.Fields(scan.Clip(field)) }

func filled(fields [][]byte) int {
	count := 0
	for _, field := range fields {
		if len(field) > 0 {
			count++
		}
	}
	return count
}

// withoutTrailing drops the empty fields at the end of a row.
func withoutTrailing(fields [][]byte) [][]byte {
	for len(fields) > 0 && len(fields[len(fields)-1]) == 0 {
		fields = fields[:len(fields)-1]
	}
	return fields
}
