package graphio

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/graph-genus/genus"
)

// textMark starts every record of the text format.
const textMark = "embedding:"

// A textRecord collects the lines of one embedding.
type textRecord struct {
	builder
	vertices, edges int64   // as the heading says, or unstated
	around, numbers [][]int // by row: labels, and edge numbers if there are any
}

const unstated = -1

func isTextHeading(line []byte) bool { return bytes.HasPrefix(line, []byte(textMark)) }

func openText(src *source) parser {
	return func() (Record, error) {
		line, ok := src.readContent()
		if !ok {
			return Record{}, io.EOF
		}
		first := src.line
		t := textRecord{vertices: unstated, edges: unstated}
		var err error
		if isTextHeading(line) {
			err = t.readHeading(line[len(textMark):])
		} else {
			err = t.readRow(line, first)
		}
		err = atLine(first, err)
		for {
			before := src.position
			if line, ok = src.readLine(); !ok {
				break
			}
			if line = trim(line); isTextHeading(line) {
				src.position = before
				break
			}
			if len(line) == 0 && err == nil && (int64(len(t.around)) >= max(t.vertices, 1) || t.vertices == 0) {
				break
			}
			if len(line) > 0 && err == nil && !isComment(line) {
				err = atLine(src.line, t.readRow(line, src.line))
			}
		}
		raw := src.take()
		if err != nil {
			return Record{}, err
		}
		record, err := t.finish()
		record.Place.Line, record.Raw = first, raw
		return record, atLine(first, err)
	}
}

// readHeading ignores the fields that it does not need, so that more can be added.
func (t *textRecord) readHeading(fields []byte) error {
	for field := range bytes.SplitSeq(fields, []byte(",")) {
		key, value := nextWord(field)
		if string(key) == "vertices" && !parseCounts(value, &t.vertices) || string(key) == "edges" && !parseCounts(value, &t.edges) {
			return fmt.Errorf("%s is not a number of %s", excerpt(trim(value)), key)
		}
	}
	return checkSize(t.vertices, t.edges)
}

func (t *textRecord) readRow(row []byte, line int) error {
	name, row, err := cutTextName(row)
	if row = trim(row); err != nil || len(row) == 0 || row[0] != ':' {
		return errNoColon
	}
	if _, err := t.declare(name, line); err != nil {
		return err
	}
	var neighbors, numbers []int
	for row = trim(row[1:]); len(row) > 0; row = trim(row) {
		if name, row, err = cutTextName(row); err != nil {
			return err
		}
		w, err := t.mention(name, line)
		if err != nil {
			return err
		}
		neighbors = append(neighbors, w)
		if len(row) > 0 && row[0] == '/' {
			var word []byte
			word, row = nextWord(row)
			e, ok := parseCount(word[1:])
			if !ok || e >= maxEdges {
				return fmt.Errorf("%s is not an edge number", excerpt(word[1:]))
			}
			numbers = append(numbers, int(e))
		}
	}
	t.around, t.numbers = append(t.around, neighbors), append(t.numbers, numbers)
	return nil
}

// cutTextName splits off a bare name or a JSON string.
func cutTextName(text []byte) (name, rest []byte, err error) {
	if text[0] != '"' {
		end := 0
		for end < len(text) && !isBlank(text[end]) && text[end] != ':' && text[end] != '/' {
			end++
		}
		if end == 0 {
			return nil, nil, fmt.Errorf("expected a vertex at %s", excerpt(text))
		}
		return text[:end], text[end:], nil
	}
	end := quotedLength(text)
	var unquoted string
	if json.Unmarshal(toUTF8(text[:end]), &unquoted) != nil {
		return nil, nil, fmt.Errorf("bad quoted name at %s", excerpt(text))
	}
	return []byte(unquoted), text[end:], nil
}

// quotedLength returns the length of the string with backslash escapes that starts
// text, or 0 if it has no end.
func quotedLength(text []byte) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return 0
}

func (t *textRecord) finish() (Record, error) {
	if err := checkStated("vertices", t.vertices, len(t.around)); err != nil {
		return Record{}, err
	}
	if err := t.checkDeclared("has no line of its own"); err != nil {
		return Record{}, err
	}
	numbered := false
	for v, neighbors := range t.around {
		for i, w := range neighbors {
			neighbors[i] = int(t.rank[w])
		}
		numbered = numbered || t.numbers[v] != nil
	}
	if !numbered {
		t.numbers = nil
	}
	t.renumber(t.rank)
	record, err := embed(t.around, t.numbers, t.describe)
	if err != nil {
		return Record{}, err
	}
	for v, name := range t.names {
		if name != strconv.Itoa(v) {
			record.Names = t.names
			break
		}
	}
	return record, checkStated("edges", t.edges, record.Graph.NumEdges())
}

func appendText(dst []byte, s *flatSystem, a *Answer) []byte {
	dst = appendNumber(append(dst, textMark+" graph "...), a.Index)
	dst = appendNumber(append(dst, ", vertices "...), len(s.ends))
	dst = appendNumber(append(dst, ", edges "...), len(s.edges)/2)
	dst = appendNumber(append(dst, ", faces "...), a.Embedding.NumFaces())
	dst = appendNumber(append(dst, ", genus "...), a.Embedding.Genus())
	if a.Genus == genus.Undecided {
		dst = appendNumber(append(dst, ", minimum "...), a.Lower)
		dst = appendNumber(append(dst, ".."...), a.Upper)
	}
	if a.Automorphisms != nil {
		dst = a.Automorphisms.Append(append(dst, ", automorphisms "...), 10)
	}
	for v := range s.ends {
		dst = append(appendLabel(append(dst, '\n'), a.Names, v), ':')
		for i, w := range s.at(v, s.heads) {
			dst = appendLabel(append(dst, ' '), a.Names, int(w))
			if !s.simple {
				dst = appendNumber(append(dst, '/'), int(s.at(v, s.edges)[i]))
			}
		}
	}
	return append(dst, "\n\n"...)
}

func appendLabel(dst []byte, names []string, v int) []byte {
	if names == nil {
		return appendNumber(dst, v)
	}
	if name := names[v]; name != "" && name != textMark[:len(textMark)-1] && !strings.ContainsFunc(name, needsQuotes) {
		return append(dst, name...)
	}
	return appendQuoted(dst, names[v])
}

func needsQuotes(r rune) bool {
	if r >= utf8.RuneSelf {
		return !unicode.IsLetter(r)
	}
	return !isDigit(byte(r)) && (r|0x20 < 'a' || r|0x20 > 'z') && r != '_' && r != '-' && r != '.'
}
