package graphio

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// A builder collects a graph whose vertices have names. It labels them from 0 as
// they are first mentioned.
type builder struct {
	labels
	arcs pairs

	// For formats that declare their vertices, by label:
	rank     []int32 // the number of declarations before its own, or undeclared
	line     []int   // where it is first mentioned
	declared int32
}

const undeclared = -1

// mention is label for formats that declare their vertices.
func (b *builder) mention(name []byte, line int) (int, error) {
	v, err := b.label(name)
	if err == nil && v == len(b.rank) {
		b.rank, b.line = append(b.rank, undeclared), append(b.line, line)
	}
	return v, err
}

func (b *builder) declare(name []byte, line int) (int, error) {
	v, err := b.mention(name, line)
	if err != nil {
		return 0, err
	}
	if b.rank[v] != undeclared {
		return 0, fmt.Errorf("vertex %s is listed twice", b.describe(v))
	}
	b.rank[v] = b.declared
	b.declared++
	return v, nil
}

// addNode declares a node of GraphML or GML. Its id is nil if that is missing.
func (b *builder) addNode(id []byte, line int) error {
	if id == nil {
		return errors.New("a node has no id")
	}
	_, err := b.declare(id, line)
	return err
}

// addEdge adds an edge of GraphML or GML, whose nodes may be declared later.
func (b *builder) addEdge(source, target []byte, line int) error {
	if source == nil || target == nil {
		return errors.New("an edge needs a source and a target")
	}
	u, err := b.mention(source, line)
	if err != nil {
		return err
	}
	v, err := b.mention(target, line)
	if err != nil {
		return err
	}
	return b.arcs.add(u, v)
}

func (b *builder) checkDeclared(fault string) error {
	if v := slices.Index(b.rank, undeclared); v >= 0 {
		return faultf(b.line[v], "vertex %s is out of range: it %s", b.describe(v), fault)
	}
	return nil
}

// describe names a vertex in a message.
func (b *builder) describe(v int) string {
	if name := b.names[v]; name != "" && len(name) <= 40 && !strings.ContainsFunc(name, needsQuotes) {
		return name
	}
	return excerpt([]byte(b.names[v]))
}

// renumber moves each vertex v to place[v]. No name can be looked up afterwards.
func (b *builder) renumber(place []int32) {
	names := make([]string, len(b.names))
	for v, name := range b.names {
		names[place[v]] = name
	}
	for i, p := range b.arcs {
		b.arcs[i] = pair{place[p.u], place[p.v]}
	}
	b.labels = labels{names: names}
}

// base returns the number that the names would start from.
func (b *builder) base() int {
	if b.find([]byte("0")) >= 0 {
		return 0
	}
	return 1
}

// keepNumbering orders the vertices by name if the names are 0 to n−1 or 1 to n, so
// that outputs without names agree with the file.
func (b *builder) keepNumbering() {
	base := b.base()
	place := make([]int32, len(b.names))
	for v, name := range b.names {
		x, ok := smallNumber([]byte(name))
		if !ok || x-base >= len(place) {
			return
		}
		place[v] = int32(x - base)
	}
	b.renumber(place)
}

// record returns the graph with an edge for each arc.
func (b *builder) record() Record {
	return Record{Graph: b.arcs.graph(len(b.names)), Names: b.names}
}

func (b *builder) mergeOpposite() { b.arcs = b.arcs.mergeOpposite(len(b.names)) }

// numberedRecord returns the graph of some arcs, with the vertices named from base.
func numberedRecord(arcs pairs, n, base int) Record {
	var digits []byte
	for v := range n {
		digits = append(strconv.AppendInt(digits, int64(v+base), 10), ' ')
	}
	return Record{Graph: arcs.mergeOpposite(n).graph(n), Names: strings.Fields(string(digits))}
}

// parseVertex parses a vertex numbered from 1 to n and returns it numbered from 0.
func parseVertex(word []byte, n int64) (int, error) {
	v, ok := parseCount(word)
	switch {
	case len(word) == 0:
		return 0, errOneEnd
	case !ok:
		return 0, fmt.Errorf("%s is not a vertex number", excerpt(word))
	case v < 1 || v > n:
		return 0, fmt.Errorf("vertex %d is out of range 1 to %d", v, n)
	}
	return int(v - 1), nil
}

// addNumbered adds the arc that starts line, and returns the rest of the line.
func (ps *pairs) addNumbered(line []byte, n int64) (rest []byte, err error) {
	var ends [2]int
	for i := range ends {
		var word []byte
		word, line = nextWord(line)
		if ends[i], err = parseVertex(word, n); err != nil {
			return nil, err
		}
	}
	return line, ps.add(ends[0], ends[1])
}

func distinct(names []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names)
}

// toUTF8 takes text that is not UTF-8 for Windows-1252. No two bytes decode alike,
// so a wrong guess can misspell a name but not change the graph.
func toUTF8(text []byte) []byte {
	if utf8.Valid(text) {
		return text
	}
	var decoded bytes.Buffer
	for _, c := range text {
		decoded.WriteRune(fromWindows1252(c))
	}
	return decoded.Bytes()
}

func fromWindows1252(c byte) rune {
	if r := charmap.Windows1252.DecodeByte(c); r != utf8.RuneError {
		return r
	}
	return rune(c)
}
