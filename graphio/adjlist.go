package graphio

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
)

// An adjacency list has a line for each vertex: its name, a colon and its neighbours,
// as at the House of Graphs. networkx leaves out the colon.

// cutAdjacencyRow splits "vertex: neighbours". A colon inside a name, as in GO:0001,
// does not count.
func cutAdjacencyRow(line []byte) (vertex, neighbors []byte, ok bool) {
	from := 0
	if line[0] == '"' {
		if from = quotedLength(line); from == 0 {
			return nil, nil, false
		}
	}
	for {
		i := bytes.IndexByte(line[from:], ':')
		if i < 0 {
			return nil, nil, false
		}
		from += i + 1
		vertex, neighbors = trim(line[:from-1]), line[from:]
		if len(neighbors) == 0 || isBlank(neighbors[0]) || from == i+1 && isDigits(vertex) && len(bytes.Trim(neighbors, "0123456789 \t,;")) == 0 {
			break
		}
	}
	if len(vertex) > 1 && vertex[0] == '"' && vertex[len(vertex)-1] == '"' {
		vertex = bytes.ReplaceAll(vertex[1:len(vertex)-1], []byte(`""`), []byte(`"`))
	}
	return vertex, bytes.TrimSuffix(neighbors, []byte(";")), len(vertex) > 0
}

func isDigits(word []byte) bool {
	_, ok := parseCount(word)
	return ok
}

func isFirstAdjacencyRow(line []byte) bool {
	vertex, _, ok := cutAdjacencyRow(line)
	return ok && isDigits(vertex)
}

// isAdjacencyList reports whether at least half of the lines have a vertex and a
// colon. networkx's {'weight': 2} has a colon too.
func isAdjacencyList(head [][]byte) bool {
	rows := 0
	for _, line := range head {
		if vertex, _, ok := cutAdjacencyRow(line); ok && (line[0] == '"' && bytes.HasPrefix(line[quotedLength(line):], []byte(":")) || !bytes.ContainsAny(vertex, "{,;\t")) {
			rows++
		}
	}
	return 2*rows > len(head) || 2*rows == len(head) && isFirstAdjacencyRow(head[len(head)-1])
}

func openAdjacencyList(src *source) parser {
	start, colons := src.position, false
	for i := 0; i < headLength && !colons; i++ {
		line, ok := src.readContent()
		if !ok {
			break
		}
		_, _, colons = cutAdjacencyRow(line)
	}
	src.position = start
	if !colons {
		return wholeFile(readBareLists)(src)
	}
	return func() (Record, error) {
		l := adjacencyList{table: table{src: src}}
		err := l.scan()
		raw := src.take()
		if l.firstLine == 0 {
			return Record{}, cmp.Or(err, io.EOF)
		}
		if err = cmp.Or(err, l.checkDeclared("has no line of its own")); err != nil {
			return Record{}, err
		}
		l.renumber(l.rank)
		l.mergeOpposite()
		record := l.record()
		record.Place.Line, record.Raw = l.firstLine, raw
		return record, nil
	}
}

// An adjacencyList is one graph of a file of lists with colons.
type adjacencyList struct {
	table
	builder
	firstLine int
	named     bool // some vertex is not a number
	inNotes   bool
}

var errNoColon = errors.New("expected a vertex, a colon and its neighbours")

// scan reads up to the next graph, which starts with a vertex that has had its line.
// Blank lines alone decide nothing, so stray ones do no harm.
func (l *adjacencyList) scan() error {
	src := l.src
	var fault error
	gap := false
	var title *position // of the next graph
	for {
		before := src.position
		line, ok := src.readLine()
		if !ok {
			if l.firstLine == 0 && l.inNotes {
				return atLine(src.line, errNoColon)
			}
			return fault
		}
		if line = trim(line); len(line) == 0 || isComment(line) {
			gap = gap || len(line) == 0
			continue
		}
		vertex, neighbors, isRow := cutAdjacencyRow(line)
		switch {
		case !isDigit(line[0]) && l.isNote(vertex, isRow, gap):
			if l.inNotes = true; !isRow && title == nil && l.firstLine > 0 {
				title = new(before)
			}
			continue
		case isRow && l.startsNext(vertex, gap):
			src.position = *cmp.Or(title, new(before))
			return fault
		case l.firstLine == 0:
			l.firstLine = src.line
		}
		err := errNoColon
		if gap, l.inNotes = false, false; isRow {
			l.named = l.named || !isDigits(vertex)
			err = l.addRow(vertex, neighbors)
		}
		fault = cmp.Or(fault, atLine(src.line, err))
	}
}

// isNote reports a title, or an invariant such as "Genus: 1" after numbered rows.
func (l *adjacencyList) isNote(vertex []byte, isRow, gap bool) bool {
	if l.firstLine == 0 {
		return !isRow
	}
	return gap && !l.named && (!isRow || !isDigits(vertex) && l.find(vertex) < 0)
}

func (l *adjacencyList) startsNext(vertex []byte, gap bool) bool {
	if l.firstLine == 0 {
		return false
	}
	v, isComplete := l.find(vertex), int(l.declared) == len(l.names)
	return l.inNotes || v >= 0 && l.rank[v] != undeclared && (gap || v == 0 && isComplete)
}

func (l *adjacencyList) addRow(vertex, neighbors []byte) error {
	v, err := l.declare(vertex, l.src.line)
	if err != nil {
		return err
	}
	if l.delimiter = blanks; bytes.IndexByte(neighbors, ',') >= 0 {
		l.delimiter = ','
		if l.split(neighbors) != nil || len(l.fields) < 2 {
			l.delimiter = blanks // the commas are inside names
		}
	}
	if err := l.split(neighbors); err != nil {
		return err
	}
	return l.addNeighbors(v, withoutTrailing(l.fields), l.src.line)
}

// addNeighbors takes two mentions of v itself for one loop, and a single one too.
func (b *builder) addNeighbors(v int, neighbors [][]byte, line int) error {
	loopEnds := 0
	for _, name := range neighbors {
		if len(name) == 0 {
			return errors.New("a neighbour has no name")
		}
		w, err := b.mention(name, line)
		if err != nil {
			return err
		}
		if w == v {
			if loopEnds++; loopEnds%2 == 0 {
				continue
			}
		}
		if err := b.arcs.add(v, w); err != nil {
			return err
		}
	}
	return nil
}

// readBareLists reads lists without colons, in which a vertex need not have a line.
func readBareLists(src *source) (Record, error) {
	var b builder
	if err := b.scanBareLists(src); err != nil {
		return Record{}, err
	}
	for v := range b.rank {
		if b.rank[v] == undeclared {
			b.rank[v] = b.declared
			b.declared++
		}
	}
	b.renumber(b.rank)
	b.mergeOpposite()
	return b.record(), nil
}

func (b *builder) scanBareLists(src *source) error {
	t := openTable(src)
	for t.next() {
		if t.err != nil {
			return atLine(t.line, t.err)
		}
		v, err := b.declare(t.fields[0], t.line)
		if err == nil {
			err = b.addNeighbors(v, withoutTrailing(t.fields[1:]), t.line)
		}
		if err != nil {
			return atLine(t.line, err)
		}
	}
	return nil
}

// lookLikeBareLists reports whether the rows read as lists of a graph without loops;
// whether each vertex then has a line; and whether each edge is listed twice.
func lookLikeBareLists(src *source) (lists, complete, symmetric bool) {
	var b builder
	if b.scanBareLists(src) != nil || slices.ContainsFunc(b.arcs, func(p pair) bool { return p.u == p.v }) {
		return false, false, false
	}
	ends := len(b.arcs)
	b.mergeOpposite()
	return true, int(b.declared) == len(b.names), 2*len(b.arcs) == ends
}
