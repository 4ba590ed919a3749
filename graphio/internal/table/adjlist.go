package table

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/graph-genus/genus/graphio/internal/collect"
	"github.com/graph-genus/genus/graphio/internal/scan"
	"github.com/graph-genus/genus/internal/lazy"
)

// AdjacencyList names the format.
const AdjacencyList scan.Format = "adjlist"

// An adjacency list has a line for each vertex: its name, a colon and its neighbours,
// as at the House of Graphs. networkx leaves out the colon.

// cutAdjacencyRow splits "vertex: neighbours". A colon inside a name, as in GO:0001,
// does not count.
func cutAdjacencyRow(line []byte) (vertex, neighbors []byte, ok bool) {
	from := 0
	if line[0] == '"' {
		from = scan.QuotedLength(line)
		if from == 0 {
			return nil, nil, false
		}
	}
	for {
		i := bytes.IndexByte(line[from:], ':')
		if i < 0 {
			return nil, nil, false
		}
		from += i + 1
		vertex, neighbors = scan.Trim(line[:from-1]), line[from:]
		if len(neighbors) == 0 || scan.IsBlank(neighbors[0]) || from == i+1 && scan.IsDigits(vertex) && len(bytes.Trim(neighbors, "0123456789 \t,;")) == 0 {
			break
		}
	}
	if len(vertex) > 1 && (vertex[0] == '"' || vertex[0] == '\'') && vertex[len(vertex)-1] == vertex[0] {
		vertex = bytes.ReplaceAll(vertex[1:len(vertex)-1], []byte(`""`), []byte(`"`))
	}
	return vertex, bytes.TrimSuffix(neighbors, []byte(";")), len(vertex) > 0
}

// IsFirstAdjacencyRow reports a line that starts with a number and a colon.
func IsFirstAdjacencyRow(line []byte) bool {
	vertex, _, ok := cutAdjacencyRow(line)
	return ok && scan.IsDigits(vertex)
}

// IsAdjacencyList reports whether at least half of the lines have a vertex and a
// colon. networkx's {'weight': 2} has a colon too.
func IsAdjacencyList(head [][]byte) bool {
	rows := 0
	for _, line := range head {
		if vertex, _, ok := cutAdjacencyRow(line); ok && (line[0] == '"' && bytes.HasPrefix(line[scan.QuotedLength(line):], []byte(":")) || !bytes.ContainsAny(vertex, "{,;\t")) {
			rows++
		}
	}
	return 2*rows > len(head) || 2*rows == len(head) && IsFirstAdjacencyRow(head[len(head)-1])
}

// OpenAdjacencyList returns a parser of lists with or without colons.
func OpenAdjacencyList(src *scan.Source) collect.Parser {
	if !hasColons(src) {
		return collect.WholeFile(readBareLists)(src)
	}
	onlyNotes := startsWithNullGraph(src)
	return func() (collect.Record, error) {
		l := adjacencyList{table: table{src: src}, order: scan.Unstated, onlyNotes: onlyNotes}
		err := l.scan()
		onlyNotes = l.notesRepeat
		raw := src.Take()
		if l.firstLine == 0 {
			return collect.Record{}, cmp.Or(err, io.EOF)
		}
		err = cmp.Or(err, scan.CheckStated("vertices", l.order, int(l.graph.Declared)), l.graph.CheckDeclared("has no line of its own"), l.checkStray())
		if err != nil {
			return collect.Record{}, scan.AtLine(l.firstLine, err)
		}
		l.graph.Renumber(l.graph.Rank)
		record := l.graph.ListRecord()
		record.Format, record.Line, record.Raw = AdjacencyList, l.firstLine, raw
		return record, nil
	}
}

// hasColons tells lists with colons from bare ones. The null graph shows only by its heading.
func hasColons(src *scan.Source) bool {
	return slices.ContainsFunc(peekLines(src), func(line []byte) bool {
		_, _, isRow := cutAdjacencyRow(line)
		return isRow || listgTitle().Match(line) || planarityOrder().Match(line)
	})
}

// startsWithNullGraph reports invariants that come before any list. The House of Graphs
// gives the graph without vertices in that way.
func startsWithNullGraph(src *scan.Source) bool {
	const mostInvariants = 100
	defer func(start scan.Position) { src.Position = start }(src.Position)
	for range mostInvariants {
		line, ok := src.ReadContent()
		if !ok || scan.IsDigit(line[0]) {
			break
		}
		if bytes.EqualFold(line, []byte("Number of Vertices: 0")) {
			return true
		}
	}
	return false
}

// An adjacencyList is one graph of a file of lists with colons.
type adjacencyList struct {
	table     table
	graph     collect.Builder
	firstLine int
	named     int // how many vertices are no numbers

	stray     []byte // the first of those that has one neighbour at most
	strayLine int

	order       int64  // as a line above the rows says, or Unstated
	isPlanarity bool   // that line is "N=6"
	terminator  []byte // what the planarity suite ends each row with

	inNotes     bool
	firstNote   []byte // the name of the first invariant
	onlyNotes   bool   // this graph has no vertices
	notesRepeat bool   // the next graph has none
}

// scan reads up to the next graph, which starts with its order or with a vertex that has
// had its line. Blank lines alone decide nothing, so stray ones do no harm.
func (l *adjacencyList) scan() error {
	src := l.table.src
	var fault error
	var title *scan.Position // of the next graph
	for gap := false; ; {
		before := src.Position
		line, ok := src.ReadLine()
		if !ok {
			if l.firstLine == 0 && l.inNotes {
				return scan.AtLine(src.Line, scan.ErrNoColon)
			}
			return fault
		}
		line = scan.Trim(line)
		if len(line) == 0 || scan.IsComment(line) {
			gap = gap || len(line) == 0
			continue
		}
		vertex, neighbors, isRow := cutAdjacencyRow(line)
		if isRow && l.firstLine == 0 && len(neighbors) == 0 && line[0] != '"' && len(words(vertex)) > 1 {
			next, _ := src.Peek()
			isRow = next == nil || !IsFirstAdjacencyRow(next) // or else a title, such as "Graph 1:"
		}
		order, isOrder := parseOrder(line)
		isOrder = isOrder && (!scan.IsDigit(line[0]) || !l.inNotes && (l.firstLine == 0 || l.order != scan.Unstated))
		isNote := !isOrder && !scan.IsDigit(line[0]) && l.isNote(vertex, isRow, gap || l.inNotes)
		l.notesRepeat = isNote && isRow && gap && bytes.Equal(vertex, l.firstNote)
		switch {
		case l.firstLine > 0 && (isOrder || l.notesRepeat || !isNote && isRow && l.startsNext(vertex, gap)):
			src.Position = *cmp.Or(title, new(before))
			return fault
		case isOrder:
			l.firstLine, l.order, l.isPlanarity, l.inNotes = src.Line, order, line[0] == 'N', false
		case isNote && isRow:
			l.inNotes, l.firstLine = true, cmp.Or(l.firstLine, src.Line)
			if l.firstNote == nil {
				l.firstNote = vertex
			}
		case isNote:
			l.inNotes = true
			if title == nil && l.firstLine > 0 {
				title = new(before)
			}
		case isRow:
			l.firstLine, l.inNotes = cmp.Or(l.firstLine, src.Line), false
			fault = cmp.Or(fault, scan.AtLine(src.Line, l.addRow(vertex, l.wholeRow(line, neighbors))))
		default:
			l.firstLine, l.inNotes = cmp.Or(l.firstLine, src.Line), false
			fault = cmp.Or(fault, scan.AtLine(src.Line, scan.ErrNoColon))
		}
		gap = false
	}
}

// isNote reports a title, or an invariant such as "Genus: 1" after numbered rows.
func (l *adjacencyList) isNote(vertex []byte, isRow, gap bool) bool {
	if l.onlyNotes || l.firstLine == 0 {
		return l.onlyNotes || !isRow
	}
	return gap && l.named == 0 && int64(l.graph.Declared) >= max(l.order, 1) && (!isRow || !scan.IsDigits(vertex) && l.graph.Find(vertex) < 0)
}

func (l *adjacencyList) startsNext(vertex []byte, gap bool) bool {
	v, isComplete := l.graph.Find(vertex), int(l.graph.Declared) == len(l.graph.Names)
	return l.inNotes || v >= 0 && l.graph.Rank[v] != collect.Undeclared && (gap || v == 0 && isComplete)
}

// wholeRow adds the lines of numbers into which listg wraps a row, up to its semicolon.
func (l *adjacencyList) wholeRow(line, neighbors []byte) []byte {
	if l.order == scan.Unstated || line[len(line)-1] == ';' {
		return neighbors
	}
	src := l.table.src
	start, joined := src.Position, slices.Clip(neighbors)
	for line, ok := src.ReadContent(); ok; line, ok = src.ReadContent() {
		numbers, isLast := bytes.CutSuffix(line, []byte(";"))
		if len(bytes.Trim(numbers, "0123456789 \t")) > 0 {
			break
		}
		joined = append(append(joined, ' '), numbers...)
		if isLast {
			return joined
		}
	}
	src.Position = start
	return neighbors
}

// withoutTerminator drops the number below the first vertex, if the first row ends in it.
func (l *adjacencyList) withoutTerminator(vertex []byte, neighbors [][]byte) ([][]byte, error) {
	var last []byte
	if len(neighbors) > 0 {
		last = neighbors[len(neighbors)-1]
	}
	if l.graph.Declared == 1 && l.isPlanarity && (string(vertex) == "1" && string(last) == "0" || string(vertex) == "0" && string(last) == "-1") {
		l.terminator = last
	}
	switch {
	case l.terminator == nil:
		return neighbors, nil
	case !bytes.Equal(last, l.terminator):
		return nil, fmt.Errorf("truncated: the row does not end in %s, as the first does", l.terminator)
	}
	return neighbors[:len(neighbors)-1], nil
}

func (l *adjacencyList) addRow(vertex, neighbors []byte) error {
	v, err := l.graph.Declare(vertex, l.table.src.Line)
	if err != nil {
		return err
	}
	neighbors = withoutBrackets(vertex, neighbors)
	l.table.delimiter = blanks
	if bytes.IndexByte(neighbors, ',') >= 0 {
		l.table.delimiter = ','
		if l.table.split(neighbors) != nil || len(l.table.fields) < 2 {
			l.table.delimiter = blanks // the commas are inside names
		}
	}
	if err := l.table.split(neighbors); err != nil {
		return err
	}
	names, err := l.withoutTerminator(vertex, withoutTrailing(l.table.fields))
	if !scan.IsDigits(vertex) {
		l.named++
		if l.stray == nil && len(names) < 2 {
			l.stray, l.strayLine = vertex, l.table.src.Line
		}
	}
	return cmp.Or(err, l.graph.AddNeighbors(v, names, l.table.src.Line))
}

// withoutBrackets opens a list as Python prints it, unless the vertices have such brackets too.
func withoutBrackets(vertex, neighbors []byte) []byte {
	list := bytes.TrimSuffix(scan.Trim(neighbors), []byte(","))
	if len(list) > 1 && list[0] != vertex[0] && slices.Contains([]string{"[]", "{}", "()"}, string([]byte{list[0], list[len(list)-1]})) {
		return list[1 : len(list)-1]
	}
	return neighbors
}

// checkStray refuses a row such as "Graph 1:" or "Girth: 3" among numbered ones, if no other lists it.
func (l *adjacencyList) checkStray() error {
	if l.stray == nil || 2*l.named >= int(l.graph.Declared) {
		return nil
	}
	v := int32(l.graph.Find(l.stray))
	if slices.ContainsFunc(l.graph.Arcs, func(p collect.Pair) bool { return p.V == v }) {
		return nil
	}
	return scan.Faultf(l.strayLine, "%s looks like a title or a value, not like one of the numbered vertices; keep only their lists", scan.Excerpt(l.stray))
}

// isMarkedRow reports "1. 4 5 6" and "1) 4 5 6", but not numpy's "1. 4.".
func isMarkedRow(fields [][]byte) bool {
	return len(fields) > 0 && rowMark().Match(fields[0]) && (len(fields) == 1 || scan.IsDigits(fields[1]))
}

var rowMark = lazy.Pattern(`^\d+[.)]$`)

// readBareLists reads lists without colons, in which a vertex need not have a line.
func readBareLists(src *scan.Source) (collect.Record, error) {
	var b collect.Builder
	if err := scanBareLists(&b, src); err != nil {
		return collect.Record{}, err
	}
	b.DeclareRest()
	return b.ListRecord(), nil
}

func scanBareLists(b *collect.Builder, src *scan.Source) error {
	t := openTable(src)
	for t.next() {
		if t.err != nil {
			return scan.AtLine(t.line, t.err)
		}
		if isMarkedRow(t.fields) {
			t.fields[0] = t.fields[0][:len(t.fields[0])-1]
		}
		v, err := b.Declare(t.fields[0], t.line)
		if err == nil {
			err = b.AddNeighbors(v, withoutTrailing(t.fields[1:]), t.line)
		}
		if err != nil {
			return scan.AtLine(t.line, err)
		}
	}
	return nil
}

// lookLikeBareLists reports whether the rows read as lists of a simple graph. Unless there
// is a loop, it also reports whether each vertex has a line, and whether each edge is listed twice.
func lookLikeBareLists(src *scan.Source) (lists, complete, symmetric bool) {
	var b collect.Builder
	if scanBareLists(&b, src) != nil || slices.ContainsFunc(b.Arcs, func(p collect.Pair) bool { return p.U == p.V }) {
		return false, false, false
	}
	ends := len(b.Arcs)
	b.MergeOpposite()
	edges := len(b.Arcs)
	return len(b.Arcs.WithoutRepeats(len(b.Names))) == edges, int(b.Declared) == len(b.Names), 2*edges == ends
}
