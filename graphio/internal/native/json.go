package native

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"unicode"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/graphio/internal/collect"
	"github.com/graph-genus/genus/graphio/internal/markup"
	"github.com/graph-genus/genus/graphio/internal/scan"
	"github.com/graph-genus/genus/internal/lazy"
)

// JSON names the format.
const JSON scan.Format = "json"

// jsonRecord holds the members that reading needs. Others are ignored, "reversed_edges"
// among them: it only says which dart of an edge is the even one.
type jsonRecord struct {
	Vertices    int64           `json:"vertices"`
	Edges       int64           `json:"edges"`
	Rotation    jsonLists       `json:"rotation"`
	EdgeNumbers jsonLists       `json:"edge_numbers"`
	EdgeList    jsonLists       `json:"edge_list"`
	Names       jsonNames       `json:"names"`
	Signs       json.RawMessage `json:"signs"` // a node-link graph may mean anything by it
}

// jsonLists has a list of numbers for each vertex. Package json would allocate past the
// limits, and would read null as vertex 0.
type jsonLists [][]int

func (l *jsonLists) UnmarshalJSON(text []byte) error {
	return l.decode(text, "the number of a vertex or an edge", func(x float64) bool { return x >= 0 && x < scan.MaxEdges && x == math.Trunc(x) })
}

// decode is given valid JSON, so only the nesting and the numbers need a check.
func (l *jsonLists) decode(text []byte, expected string, isValid func(float64) bool) error {
	if string(text) == "null" {
		return nil
	}
	vertices, commas := int64(bytes.Count(text, []byte("["))), int64(bytes.Count(text, []byte(",")))
	if err := scan.CheckSize(vertices-1, (commas-vertices)/2); err != nil {
		return err
	}
	entries, start, depth := make([]int, 0, commas+1), 0, 0
	*l = make(jsonLists, 0, vertices)
	for len(text) > 0 {
		length := 1
		switch c := text[0]; {
		case c == ',' || scan.IsBlank(c):
		case c == '[' && depth < 2:
			start, depth = len(entries), depth+1
		case c == ']':
			if depth == 2 {
				*l = append(*l, entries[start:len(entries):len(entries)])
			}
			depth--
		case depth < 2 && c == 'n': // a vertex without a list
			*l, length = append(*l, nil), len("null")
		case depth < 2:
			return fmt.Errorf("expected a list at %s", scan.Excerpt(text))
		default:
			length = bytes.IndexAny(text, ",]")
			value, ok := scan.ParseNumber(scan.Trim(text[:length]))
			if !ok || !isValid(value) {
				return fmt.Errorf("%s is not %s", scan.Excerpt(text[:length]), expected)
			}
			entries = append(entries, int(value))
		}
		if len(*l) > scan.MaxVertices {
			return scan.CheckSize(int64(len(*l)), 0)
		}
		text = text[length:]
	}
	return nil
}

type jsonNames []string

// UnmarshalJSON checks the limit before it allocates. It errs by the commas inside names.
func (n *jsonNames) UnmarshalJSON(text []byte) error {
	if err := scan.CheckSize(int64(bytes.Count(text, []byte(","))), 0); err != nil {
		return err
	}
	return json.Unmarshal(text, (*[]string)(n))
}

// OpenJSON reads objects that each start on a line of their own. One that has nodes and
// no rotation is a node-link graph.
func OpenJSON(src *scan.Source) collect.Parser {
	return func() (collect.Record, error) {
		line, ok := src.ReadContent()
		if !ok {
			return collect.Record{}, io.EOF
		}
		first := src.Line
		text, brackets := src.ReadBracketed(line, startsObject)
		raw := src.Take()
		if brackets.Deepest > scan.MaxNesting {
			return collect.Record{}, scan.AtLine(first, scan.ErrTooDeep)
		}
		record, err := decodeJSON(scan.ToUTF8(text), first)
		record.Line, record.Raw = first, raw
		return record, scan.AtLine(first, err)
	}
}

// startsObject reports a line that starts a record although the one above is still open.
func startsObject(above, line []byte) bool {
	return len(line) > 0 && line[0] == '{' &&
		(!bytes.ContainsAny(above[len(above)-1:], "[,:") || bytes.Contains(line, []byte(`"rotation"`)) || bytes.Contains(line, []byte(`"nodes"`)))
}

// stringOrNoNumber finds what Python writes for a float that JSON lacks, outside strings.
var stringOrNoNumber = lazy.Pattern(`"(\\.|[^"\\])*"|NaN|-?Infinity`)

func decodeJSON(text []byte, line int) (collect.Record, error) {
	if (bytes.Contains(text, []byte("NaN")) || bytes.Contains(text, []byte("Infinity"))) && bytes.Contains(text, []byte(`"nodes"`)) {
		text = stringOrNoNumber().ReplaceAllFunc(text, func(match []byte) []byte {
			if match[0] == '"' {
				return match
			}
			return []byte("null")
		})
	}
	j := jsonRecord{Vertices: scan.Unstated, Edges: scan.Unstated}
	err := json.Unmarshal(text, &j)
	wrong, hasWrongType := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case errors.Is(err, scan.ErrTooLarge):
		return collect.Record{}, err
	case err != nil && !hasWrongType:
		return collect.Record{}, fmt.Errorf("bad JSON: %w", err)
	case j.Rotation == nil && j.EdgeList == nil && bytes.Contains(text, []byte(`"nodes"`)):
		return markup.DecodeNodeLink(text, line)
	case hasWrongType:
		return collect.Record{}, fmt.Errorf("not an embedding as genus writes it: unexpected JSON %s at byte %d", wrong.Value, wrong.Offset)
	case j.Rotation == nil && j.EdgeList != nil:
		return j.graph()
	case j.Rotation == nil:
		return collect.Record{}, errors.New(`the JSON object has no graph: no "rotation", "edge_list" or "nodes"`)
	}
	n := len(j.Rotation)
	if err := cmp.Or(scan.CheckStated("vertices", j.Vertices, n), checkNames(j.Names, n)); err != nil {
		return collect.Record{}, err
	}
	record, err := collect.Embed(j.Rotation, j.EdgeNumbers, strconv.Itoa)
	if err == nil {
		err = j.applySigns(&record)
	}
	if err != nil {
		return collect.Record{}, err
	}
	record.Names, record.Format = j.Names, JSON
	return record, scan.CheckStated("edges", j.Edges, record.Graph.NumEdges())
}

// graph reads what a genus.Graph marshals to, and an obstruction. There "edges" counts
// those of the whole graph.
func (j *jsonRecord) graph() (collect.Record, error) {
	if j.Vertices < 0 {
		return collect.Record{}, errors.New(`"edge_list" needs the number of "vertices"`)
	}
	if err := cmp.Or(scan.CheckSize(j.Vertices, 0), checkNames(j.Names, int(j.Vertices))); err != nil {
		return collect.Record{}, err
	}
	g := genus.NewGraph(int(j.Vertices))
	for e, ends := range j.EdgeList {
		if len(ends) != 2 || g.AddEdge(ends[0], ends[1]) != nil {
			return collect.Record{}, fmt.Errorf(`item %d of "edge_list" is not a pair of vertices from 0 to %d`, e+1, j.Vertices-1)
		}
	}
	return collect.Record{Graph: g, Names: j.Names, Format: JSON}, nil
}

func (j *jsonRecord) applySigns(record *collect.Record) error {
	var signs jsonLists
	if j.Signs == nil {
		return nil
	}
	if err := signs.decode(j.Signs, "1 or -1", func(x float64) bool { return math.Abs(x) == 1 }); err != nil {
		return fmt.Errorf(`in "signs": %w`, err)
	}
	if signs != nil && len(signs) != len(j.Rotation) {
		return fmt.Errorf("%d vertices, but signs for %d", len(j.Rotation), len(signs))
	}
	var twisted []collect.End
	for v, list := range signs {
		if len(list) != len(j.Rotation[v]) {
			return fmt.Errorf("vertex %d has %d neighbours but %d signs", v, len(j.Rotation[v]), len(list))
		}
		for i, sign := range list {
			if sign < 0 {
				twisted = append(twisted, collect.End{Vertex: v, Index: i})
			}
		}
	}
	return record.Twist(twisted, j.Rotation, j.EdgeNumbers, strconv.Itoa)
}

func checkNames(names []string, vertices int) error {
	if names != nil && len(names) != vertices {
		return fmt.Errorf("%d names for %d vertices", len(names), vertices)
	}
	if !collect.Distinct(names) {
		return errors.New("two vertices have the same name")
	}
	return nil
}

// AppendJSON appends one line.
func AppendJSON(dst []byte, s *collect.FlatSystem, a *Claims) []byte {
	dst = appendNumber(append(dst, `{"index":`...), a.Index)
	dst = appendNumber(append(dst, `,"vertices":`...), s.Vertices)
	dst = appendNumber(append(dst, `,"edges":`...), len(s.Edges)/2)
	isSigned := s.Twisted || a.Surface != genus.Orientable
	if isSigned {
		dst = appendQuoted(append(dst, `,"surface":`...), string(a.Surface))
	}
	dst = append(dst, `,"genus":`...)
	if a.Genus == genus.Undecided {
		dst = append(dst, "null"...)
	} else {
		dst = appendNumber(dst, a.Genus)
	}
	dst = appendNumber(append(dst, `,"lower":`...), a.Lower)
	dst = appendNumber(append(dst, `,"upper":`...), a.Upper)
	dst = appendJSONLists(append(dst, `,"rotation":`...), s, s.Heads)
	if isSigned {
		signs := make([]int32, len(s.Edges))
		for i, e := range s.Edges {
			signs[i] = 1
			if a.Embedding.Twisted(int(e)) {
				signs[i] = -1
			}
		}
		dst = appendJSONLists(append(dst, `,"signs":`...), s, signs)
	}
	if a.Names != nil {
		dst = append(dst, `,"names":[`...)
		for _, name := range a.Names {
			dst = append(appendQuoted(dst, name), ',')
		}
		dst = closeArray(dst)
	}
	if !s.Simple {
		dst = appendJSONLists(append(dst, `,"edge_numbers":`...), s, s.Edges)
	}
	if a.Automorphisms != nil {
		dst = a.Automorphisms.Append(append(dst, `,"automorphisms":`...), 10)
	}
	if a.Automorphism != nil {
		dst = appendAutomorphismJSON(dst, s, a.Automorphism)
	}
	return append(dst, "}\n"...)
}

func appendJSONLists(dst []byte, s *collect.FlatSystem, lists []int32) []byte {
	dst = append(dst, '[')
	for v := range s.Vertices {
		dst = appendNumbers(append(dst, '['), s.At(v, lists), ',')
		dst = append(closeArray(dst), ',')
	}
	return closeArray(dst)
}

// closeArray replaces the comma after the last element, if there is one.
func closeArray(dst []byte) []byte {
	if last := len(dst) - 1; dst[last] == ',' {
		dst = dst[:last]
	}
	return append(dst, ']')
}

// appendNumbers follows each with the separator. Most of the time for a list of embeddings is
// spent here, so the short ones need no call.
func appendNumbers(dst []byte, numbers []int32, separator byte) []byte {
	for _, x := range numbers {
		switch short := uint32(x); {
		case short < 10:
			dst = append(dst, '0'+byte(short), separator)
		case short < 100:
			dst = append(dst, '0'+byte(short/10), '0'+byte(short%10), separator)
		default:
			dst = append(appendNumber(dst, int(x)), separator)
		}
	}
	return dst
}

func appendNumber(dst []byte, x int) []byte {
	switch {
	case uint(x) < 10:
		return append(dst, '0'+byte(x))
	case uint(x) < 100:
		return append(dst, '0'+byte(x/10), '0'+byte(x%10))
	}
	return strconv.AppendInt(dst, int64(x), 10)
}

// appendQuoted appends a JSON string that stays on one line and holds nothing that
// a terminal would obey.
func appendQuoted(dst []byte, text string) []byte {
	dst = append(dst, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			dst = append(dst, '\\', byte(r))
		case unicode.IsControl(r) || r == '\u2028' || r == '\u2029':
			dst = fmt.Appendf(dst, `\u%04x`, r)
		default:
			dst = append(dst, string(r)...)
		}
	}
	return append(dst, '"')
}
