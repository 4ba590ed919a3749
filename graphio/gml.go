package graphio

import (
	"bytes"
	"cmp"
	"fmt"
	"html"
	"io"
)

// GML is a list of keys and values, and a value is a word, a string or such a list in
// brackets. Only graph, node, edge and a few of their keys matter here.

// A gmlGraph collects one graph.
type gmlGraph struct {
	builder
	src      *source
	directed bool
	shown    []string // the values of "label", by rank if every node has one
	fault    error    // the first that leaves the syntax intact
}

func openGML(src *source) parser {
	src.readAll()
	isFirst := true
	return func() (Record, error) {
		g := gmlGraph{src: src}
		line, err := g.scanFile(isFirst)
		isFirst = false
		if err != nil {
			src.abandon()
			return Record{}, err
		}
		src.skipRestOfLine()
		raw := src.take()
		if err := cmp.Or(g.fault, g.checkDeclared("is not declared as a node")); err != nil {
			return Record{}, err
		}
		if g.renumber(g.rank); g.directed {
			g.mergeOpposite()
		}
		record := g.record()
		if len(g.shown) == len(g.names) && distinct(g.shown) {
			record.Names = g.shown
		}
		record.Place.Line, record.Raw = line, raw
		return record, nil
	}
}

// skipRestOfLine passes a line end that comes next, and the end of the file if that is blank.
func (s *source) skipRestOfLine() {
	rest, end := s.unread(), 0
	for end < len(rest) && isBlank(rest[end]) {
		end++
	}
	if end < len(rest) {
		end = bytes.LastIndexAny(rest[:end], "\r\n") + 1
	}
	s.skip(end)
}

// scanFile reads up to the end of the next graph and returns its line.
func (g *gmlGraph) scanFile(isFirst bool) (line int, err error) {
	var before []byte
	for {
		token, err := g.token()
		switch {
		case err != nil:
			return 0, err
		case token == nil && before != nil && isFirst:
			return 0, faultf(g.src.line+1, `there is no "graph [" in the file`)
		case token == nil:
			return 0, io.EOF
		case token[0] == ']':
			return 0, faultf(g.src.line+1, "a ] closes nothing")
		case token[0] == '[' && bytes.EqualFold(before, []byte("graph")):
			return g.src.line + 1, g.scanList(1, g.graphEntry)
		case token[0] == '[' && (string(before) == "node" || string(before) == "edge"):
			return 0, faultf(g.src.line+1, "this %s is outside any graph", before)
		case token[0] == '[':
			if err := g.scanList(1, nil); err != nil {
				return 0, err
			}
		}
		before = token
	}
}

// token returns a bracket, a word or a string with its quotes, or nil at the end.
func (g *gmlGraph) token() ([]byte, error) {
	for {
		rest := g.src.unread()
		if len(rest) == 0 {
			return nil, nil
		}
		length := 1
		switch c := rest[0]; {
		case isBlank(c):
			g.src.skip(1)
			continue
		case c == '#':
			g.src.readLine()
			continue
		case c == '"':
			if length = bytes.IndexByte(rest[1:], '"') + 2; length == 1 {
				return nil, atLine(g.src.line+1, errOpenQuote)
			}
		case c != '[' && c != ']':
			for length < len(rest) && !isBlank(rest[length]) && rest[length] != '[' && rest[length] != ']' && rest[length] != '"' {
				length++
			}
		}
		g.src.skip(length)
		return rest[:length], nil
	}
}

// A gmlVisitor sees one entry. If the value is "[" it may read the list.
type gmlVisitor func(key, value []byte) (read bool, err error)

// scanList reads entries up to the closing bracket.
func (g *gmlGraph) scanList(depth int, visit gmlVisitor) error {
	opened := g.src.line + 1
	if depth > maxNesting {
		return atLine(opened, errTooDeep)
	}
	for {
		key, err := g.token()
		if err != nil || string(key) == "]" {
			return err
		}
		line := g.src.line + 1
		value, err := g.token()
		switch {
		case err != nil:
			return err
		case value == nil:
			return faultf(opened, "truncated: this [ is never closed")
		case key[0] <= '9' || key[0] == '[':
			return faultf(line, "expected a key, not %s", excerpt(key))
		case value[0] == ']':
			return faultf(line, "the key %s has no value", excerpt(key))
		}
		read := false
		if visit != nil {
			read, err = visit(key, value)
		}
		if err == nil && !read && value[0] == '[' {
			err = g.scanList(depth+1, nil)
		}
		if err != nil {
			return err
		}
	}
}

func (g *gmlGraph) graphEntry(key, value []byte) (read bool, err error) {
	isNode, isEdge := bytes.EqualFold(key, []byte("node")), bytes.EqualFold(key, []byte("edge"))
	if string(key) == "directed" {
		g.directed = string(value) == "1"
	}
	if value[0] != '[' || !isNode && !isEdge {
		return false, nil
	}
	line := g.src.line + 1
	keys := [2]string{"source", "target"}
	if isNode {
		keys = [2]string{"id", "label"}
	}
	var values [2][]byte
	var fault error
	err = g.scanList(2, func(key, value []byte) (bool, error) {
		for i := range keys {
			if value[0] != '[' && bytes.EqualFold(key, []byte(keys[i])) {
				if values[i] != nil && keys[i] != "label" {
					fault = fmt.Errorf("too long: there is more than one %s", keys[i])
				}
				values[i] = gmlText(value)
			}
		}
		return false, nil
	})
	if err == nil && g.fault == nil {
		if fault == nil && isNode {
			if fault = g.addNode(values[0], line); values[1] != nil {
				g.shown = append(g.shown, string(toUTF8(values[1])))
			}
		} else if fault == nil {
			fault = g.addEdge(values[0], values[1], line)
		}
		g.fault = atLine(line, fault)
	}
	return true, err
}

// gmlText unquotes a value. It never returns nil.
func gmlText(value []byte) []byte {
	if value[0] != '"' {
		return value
	}
	if value = value[1 : len(value)-1]; bytes.IndexByte(value, '&') >= 0 {
		return []byte(html.UnescapeString(string(toUTF8(value))))
	}
	return value
}
