package markup

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/graph-genus/genus/graphio/internal/collect"
	"github.com/graph-genus/genus/graphio/internal/scan"
	"github.com/graph-genus/genus/internal/lazy"
)

// GraphML names the format.
const GraphML scan.Format = "graphml"

// A graphMLFile gives a record for each graph directly inside <graphml>. Graphs nested
// in nodes, as yEd's groups are, belong to the graph around them.
type graphMLFile struct {
	src     *scan.Source
	input   xmlInput
	decoder *xml.Decoder
	space   string // the namespace of the root
	depth   int
	records int
	taken   int // bytes of the input that src has given away
}

// OpenGraphML returns a parser of GraphML.
func OpenGraphML(src *scan.Source) collect.Parser {
	data := src.ReadAll()
	f := &graphMLFile{src: src, input: xmlInput{data: data, isUTF8: utf8.Valid(data)}}
	if version := xmlVersion().FindSubmatchIndex(data); version != nil {
		f.input.minorVersion = version[2]
	}
	f.decoder = xml.NewDecoder(&f.input)
	f.decoder.Entity = xml.HTMLEntity
	f.decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	done := len(scan.Trim(data)) == 0
	return func() (collect.Record, error) {
		if done {
			return collect.Record{}, io.EOF
		}
		// Decoding XML is slow, so this limit is checked first, on the whole file.
		if f.records == 0 && bytes.Count(data, []byte("<node ")) > scan.MaxNames {
			done = true
			return collect.Record{}, scan.AtLine(1, scan.ErrManyNames)
		}
		record, fault, err := f.next()
		done = err != nil
		return record, cmp.Or(err, fault)
	}
}

// next returns a fault if the graph is bad, and an error if the file ends here.
func (f *graphMLFile) next() (record collect.Record, fault, err error) {
	start, err := f.findGraph()
	if err != nil {
		return collect.Record{}, nil, err
	}
	f.records++
	if f.records == 1 {
		f.src.Frame = &scan.Frame{Header: f.header(), Trailer: f.trailer()}
	}
	line := f.line()
	var b collect.Builder
	if fault, err = f.scanGraph(&b, start); err != nil {
		return collect.Record{}, nil, err
	}
	f.line()
	raw := f.take()
	fault = cmp.Or(fault, b.CheckDeclared("is not declared as a node"))
	if fault != nil {
		return collect.Record{}, fault, nil
	}
	b.Renumber(b.Rank)
	record = b.Record()
	record.Line, record.Raw = line, raw
	return record, nil, nil
}

func (f *graphMLFile) findGraph() (xml.StartElement, error) {
	for {
		token, err := f.token()
		start, ok := token.(xml.StartElement)
		if err == io.EOF && f.records == 0 { //nolint:errorlint // token returns io.EOF itself
			return start, scan.Faultf(f.line(), "there is no <graph> in the file")
		}
		if err != nil {
			return start, err
		}
		switch name := start.Name.Local; {
		case ok && f.depth == 1 && name != "graphml":
			return start, scan.Faultf(f.line(), "%w: this XML is <%s>, not <graphml>", scan.ErrUnknownFormat, name)
		case ok && f.depth == 1:
			f.space = start.Name.Space
		case ok && f.isForeign(start):
		case ok && f.depth == 2 && name == "graph":
			return start, nil
		case ok && f.depth == 2 && (name == "node" || name == "edge"):
			return start, scan.Faultf(f.line(), "this <%s> is outside any <graph>", name)
		}
	}
}

// isForeign reports an element that extends GraphML from another namespace.
func (f *graphMLFile) isForeign(element xml.StartElement) bool {
	space := element.Name.Space
	return space != f.space && space != "" && !strings.HasPrefix(space, "http://graphml.graphdrawing.org/")
}

func (f *graphMLFile) scanGraph(b *collect.Builder, graph xml.StartElement) (fault, err error) {
	skippedDepth := 0 // of the <data> or foreign element that is open, which may hold any XML
	var isDirected []bool
	var directedAt [scan.MaxNesting + 1]bool // by depth: the default of the innermost graph
	directedAt[f.depth] = string(attribute(graph, "edgedefault")) == "directed"
	for f.depth > 1 {
		token, err := f.token()
		if err != nil {
			return nil, err
		}
		if f.depth < skippedDepth {
			skippedDepth = 0
		}
		start, ok := token.(xml.StartElement)
		if !ok || skippedDepth > 0 || fault != nil {
			continue
		}
		directedAt[f.depth] = directedAt[f.depth-1]
		switch name := start.Name.Local; {
		case name == "data", f.isForeign(start):
			skippedDepth = f.depth
		case name == "graph" && attribute(start, "edgedefault") != nil:
			directedAt[f.depth] = string(attribute(start, "edgedefault")) == "directed"
		case name == "node":
			fault = b.AddNode(attribute(start, "id"), f.line())
		case name == "edge":
			fault = b.AddEdge(attribute(start, "source"), attribute(start, "target"), f.line())
			own := string(attribute(start, "directed"))
			isDirected = append(isDirected, own == "true" || own == "1" || own == "" && directedAt[f.depth])
		case name == "hyperedge", name == "locator":
			fault = fmt.Errorf("<%s> is not supported", name)
		}
		fault = scan.AtLine(f.line(), fault)
	}
	b.Arcs = b.Arcs.MergeDirected(len(b.Names), isDirected)
	return fault, nil
}

func (f *graphMLFile) token() (xml.Token, error) {
	token, err := f.decoder.Token()
	switch token.(type) {
	case xml.StartElement:
		f.depth++
		if f.depth > scan.MaxNesting {
			return nil, scan.AtLine(f.line(), scan.ErrTooDeep)
		}
	case xml.EndElement:
		f.depth--
	}
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		if syntax.Msg == "unexpected EOF" {
			return nil, scan.Faultf(f.line(), "truncated: the XML ends inside an element")
		}
		if strings.Contains(syntax.Msg, "entity") && bytes.Contains(f.input.data, []byte("<!ENTITY")) {
			return nil, scan.Faultf(f.line(), "%s: declared entities are not read; expand them, as xmllint --noent does", syntax.Msg)
		}
		return nil, scan.Faultf(f.line(), "bad XML: %s", syntax.Msg)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, scan.AtLine(f.line(), err)
	}
	return token, err
}

// line brings src up to the decoder and returns the line that it is on.
func (f *graphMLFile) line() int {
	f.src.Skip(f.input.offset - f.taken - f.src.Offset)
	return f.src.Line + 1
}

func (f *graphMLFile) take() []byte {
	f.taken += f.src.Offset
	return f.src.Take()
}

var (
	wideEncoding = lazy.Pattern(`^(<\?xml[^>]*encoding\s*=\s*["'])(?i:utf-?(16|32)(le|be)?)`)
	xmlVersion   = lazy.Pattern(`^\s*<\?xml\s+version\s*=\s*["']1\.(1)`)
)

// header takes what precedes the first graph, whose start tag has just been read.
func (f *graphMLFile) header() []byte {
	before := f.input.data[:bytes.LastIndexByte(f.input.data[:f.input.offset], '<')]
	f.src.Skip(len(bytes.TrimRight(before, " \t\r\n")))
	return wideEncoding().ReplaceAll(f.take(), []byte("${1}UTF-8")) // as it now is
}

// trailer returns the end tag of the root, with the blanks before it.
func (f *graphMLFile) trailer() []byte {
	data := f.input.data
	if name := bytes.LastIndex(data, []byte("graphml>")); name >= f.input.offset {
		if start := bytes.LastIndexByte(data[:name], '<'); data[start+1] == '/' {
			return data[len(bytes.TrimRight(data[:start], " \t\r\n")):]
		}
	}
	return []byte("\n</graphml>\n")
}

// attribute returns nil if the element has none of that name.
func attribute(element xml.StartElement, name string) []byte {
	for _, a := range element.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return []byte(a.Value)
		}
	}
	return nil
}

// An xmlInput feeds the decoder UTF-8, whatever the file declares, and keeps its
// place in the original bytes.
type xmlInput struct {
	data    []byte
	offset  int
	isUTF8  bool
	decoded []byte // the rest of a character

	// minorVersion is the offset of the last 1 in version="1.1", or 0. The decoder knows
	// only XML 1.0, which differs in nothing that bears on a graph.
	minorVersion int
}

func (x *xmlInput) ReadByte() (byte, error) {
	if len(x.decoded) == 0 {
		if x.offset == len(x.data) {
			return 0, io.EOF
		}
		c := x.data[x.offset]
		if x.offset == x.minorVersion && c == '1' {
			c = '0'
		}
		x.offset++
		if c < utf8.RuneSelf || x.isUTF8 {
			return c, nil
		}
		x.decoded = utf8.AppendRune(nil, scan.FromWindows1252(c))
	}
	c := x.decoded[0]
	x.decoded = x.decoded[1:]
	return c, nil
}

func (x *xmlInput) Read(p []byte) (n int, err error) {
	for ; n < len(p); n++ {
		if p[n], err = x.ReadByte(); err != nil {
			break
		}
	}
	return n, err
}
