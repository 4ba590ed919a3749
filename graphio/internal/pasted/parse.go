package pasted

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/graph-genus/genus/graphio/internal/scan"
	"github.com/graph-genus/genus/internal/lazy"
)

type kind uint8

const (
	word   kind = iota // a number or a bare name
	quoted             // a string
	tuple              // (a, b)
	list               // [a, b] or {a, b}
	entry              // a: b
	link               // a <-> b
)

// A value is a node of the syntax tree. The four languages differ in little but their
// choice of brackets, so the tree does not tell square ones from curly ones.
type value struct {
	kind     kind
	isMatrix bool    // a function said so
	text     []byte  // of a word or a string
	items    []value // of all other kinds
}

// Only functions that keep their argument as it is are known. Any other, as in
// LineGraph[...], may stand for another graph.
var (
	wrappers       = strings.Fields("Graph DiGraph MultiGraph MultiDiGraph EdgeView OutEdgeView EdgeDataView DigraphByEdges Digraph array set frozenset")
	matrixWrappers = strings.Fields("matrix Matrix AdjacencyGraph DigraphByAdjacencyMatrix")
	linkFunctions  = strings.Fields("UndirectedEdge DirectedEdge")

	linkSigns = strings.Fields(`<-> -> -- \[UndirectedEdge] \[DirectedEdge] ↔ → ` + "\uF3D4 \uF3D5") // the last two are Mathematica's own
	// Sage prints an element of a ring in just one way, so that can serve as its name.
	polynomial = lazy.Pattern(`^-?\w+(( [+-] |[*/^])\w+)*`)
	assignment = lazy.Pattern(`^(?:(\w[\w#^.]*)\s*:?=|Out\[\d+\][=:])\s*`)
)

const opening, closing = "([{", ")]}"

// A parser reads text whose nesting is within the limit.
type parser struct {
	rest []byte
	line int
}

func (p *parser) skipBlanks() {
	for inRemark := false; len(p.rest) > 0; p.rest = p.rest[1:] {
		switch c := p.rest[0]; {
		case c == '\n', c == '\r' && !bytes.HasPrefix(p.rest, []byte("\r\n")):
			p.line++
			inRemark = false
		case c == '#':
			inRemark = true
		case !inRemark && !scan.IsBlank(c):
			return
		}
	}
}

// accept passes the sign if it comes next.
func (p *parser) accept(sign string) bool {
	p.skipBlanks()
	found := len(p.rest) >= len(sign) && string(p.rest[:len(sign)]) == sign
	if found {
		p.rest = p.rest[len(sign):]
	}
	return found
}

func (p *parser) unexpected() error {
	if len(p.rest) == 0 {
		return scan.Faultf(p.line, "truncated: a bracket is never closed")
	}
	return scan.Faultf(p.line, "unexpected %s in a pasted list", scan.Excerpt(p.rest))
}

// item reads a value, or two with a colon or an arrow between them.
func (p *parser) item() (value, error) {
	left, err := p.operand()
	joined := value{kind: entry}
	switch {
	case err != nil:
		return left, err
	case p.accept(":"):
	case len(p.rest) > 0 && p.rest[0] != ',' && slices.ContainsFunc(linkSigns, p.accept):
		joined.kind = link
	default:
		return left, nil
	}
	right, err := p.operand()
	if left.isAtom() && right.kind == list {
		joined.kind = entry // Mathematica's 1 -> {2, 3}
	}
	joined.items = []value{left, right}
	return joined, err
}

func (p *parser) operand() (value, error) {
	p.skipBlanks()
	if len(p.rest) > 0 && (p.rest[0] == '"' || p.rest[0] == '\'') {
		length := scan.QuotedLength(p.rest)
		if length == 0 || bytes.ContainsAny(p.rest[:length], "\r\n") {
			return value{}, scan.AtLine(p.line, scan.ErrOpenQuote)
		}
		text := p.rest[1 : length-1]
		p.rest = p.rest[length:]
		return value{kind: quoted, text: text}, nil
	}
	name := p.rest[:wordLength(p.rest)]
	if after := bytes.TrimPrefix(p.rest[len(name):], []byte(" ")); len(after) > 0 && strings.IndexByte("+-*/^", after[0]) >= 0 {
		if whole := polynomial().Find(p.rest); bytes.ContainsFunc(whole, unicode.IsLetter) {
			name = whole
		}
	}
	isBracket := len(name) < len(p.rest) && strings.IndexByte(opening, p.rest[len(name)]) >= 0
	if len(name) == 0 && !isBracket || bytes.Contains(name, []byte("..")) { // a range, or something left out
		return value{}, p.unexpected()
	}
	p.rest = p.rest[len(name):]
	if !isBracket {
		return value{kind: word, text: name}, nil
	}
	line := p.line
	v, err := p.bracketed()
	if err != nil || len(name) == 0 {
		return v, err
	}
	v, err = apply(name, v.items)
	return v, scan.AtLine(line, err)
}

// wordLength measures a number, or a name with the dots of its modules.
func wordLength(text []byte) int {
	for i, c := range text {
		isSign := (c == '-' || c == '+') && (i == 0 || text[i-1] == 'e') && i+1 < len(text) && scan.IsDigit(text[i+1])
		if !isSign && !scan.IsDigit(c) && c|0x20-'a' >= 26 && c != '_' && c != '.' {
			return i
		}
	}
	return len(text)
}

// bracketed reads items with commas between all of them, or between none as in numpy.
func (p *parser) bracketed() (value, error) {
	v, bracket := value{kind: list}, strings.IndexByte(opening, p.rest[0])
	if p.rest[0] == '(' {
		v.kind = tuple
	}
	p.rest = p.rest[1:]
	for commas := 0; !p.accept(closing[bracket : bracket+1]); {
		if commas > 0 && commas != len(v.items) {
			return v, p.unexpected()
		}
		item, err := p.item()
		if err != nil {
			return v, err
		}
		v.items = append(v.items, item)
		if commas == len(v.items)-1 && p.accept(",") {
			commas++
		}
	}
	return v, nil
}

func functionName(name []byte) string { return string(name[bytes.LastIndexByte(name, '.')+1:]) }

func isWrapper(function string) bool {
	return slices.Contains(wrappers, function) || slices.Contains(matrixWrappers, function)
}

// outNeighbors makes a dictionary of GAP's lists, which belong to the vertices from 1.
func outNeighbors(lists value) (value, error) {
	rows := lists.numberRows()
	if len(rows) == 0 || slices.ContainsFunc(slices.Concat(rows...), func(w int) bool { return w < 1 || w > len(rows) }) {
		return value{}, errors.New("expected the out-neighbours of the vertices from 1 in Digraph")
	}
	for v, neighbors := range lists.items {
		lists.items[v] = value{kind: entry, items: []value{{text: strconv.AppendInt(nil, int64(v+1), 10)}, neighbors}}
	}
	return lists, nil
}

func apply(name []byte, arguments []value) (value, error) {
	switch function := functionName(name); {
	case slices.Contains(linkFunctions, function) && len(arguments) == 2:
		return value{kind: link, items: arguments}, nil
	case !isWrapper(function):
		return value{}, fmt.Errorf("the function %s is not evaluated; paste its result", scan.Excerpt(name))
	case function == "Digraph" && len(arguments) == 1:
		return outNeighbors(arguments[0])
	case len(arguments) == 1:
		arguments[0].isMatrix = arguments[0].isMatrix || slices.Contains(matrixWrappers, function)
		return arguments[0], nil
	case len(arguments) == 2 && arguments[0].kind == list && arguments[1].kind == list && all(arguments[1].items, value.isEdge):
		return value{kind: list, items: arguments}, nil // vertices and edges
	}
	return value{}, fmt.Errorf("the arguments of %s are not just a graph; leave out any options", scan.Excerpt(name))
}
