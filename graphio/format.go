package graphio

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
)

// Format names a file format.
type Format string

// The formats. A [Reader] reads all of them. Graph6, Sparse6 and Digraph6 are read
// alike, since every line shows which it is.
const (
	Auto            Format = "" // detect the format
	Graph6          Format = "graph6"
	Sparse6         Format = "sparse6"
	Digraph6        Format = "digraph6"
	Multicode       Format = "multicode"
	Multicode16     Format = "multicode16" // 16-bit little-endian, without the leading 0 byte
	PlanarCode      Format = "planar_code"
	EdgeCode        Format = "edge_code"
	Text            Format = "text"            // this package's embeddings, for people
	JSON            Format = "json"            // this package's embeddings, for programs
	EdgeList        Format = "edgelist"        // also CSV and TSV; detects what the first row is
	EdgeListPlain   Format = "edgelist-plain"  // the first row is an edge
	EdgeListHeader  Format = "edgelist-header" // the first row names the columns
	EdgeListCounts  Format = "edgelist-counts" // the first row counts vertices and edges
	AdjacencyList   Format = "adjlist"
	AdjacencyMatrix Format = "matrix"
	PAGE            Format = "page"
	GraphML         Format = "graphml"
	GML             Format = "gml"
	DOT             Format = "dot"
	DIMACS          Format = "dimacs"
	MatrixMarket    Format = "mtx"
)

// A parser returns the next record of its input, or io.EOF.
type parser func() (Record, error)

// wholeFile makes a parser for a format of one graph a file. A file of nothing but
// comments has no record.
func wholeFile(read func(*source) (Record, error)) func(*source) parser {
	return func(src *source) parser {
		src.frame = &frame{single: true}
		return func() (Record, error) {
			defer src.abandon()
			start := src.position
			if _, ok := src.readContent(); !ok {
				return Record{}, io.EOF
			}
			line := src.line
			src.position = start
			record, err := read(src)
			record.Place.Line, record.Raw = line, src.buf
			return record, atLine(line, err)
		}
	}
}

// A syntax is what the package knows about one format.
type syntax struct {
	format  Format
	open    func(*source) parser
	aliases []string // file extensions and other names
}

var syntaxes = []syntax{
	{Graph6, openNauty, []string{"g6"}},
	{Sparse6, openNauty, []string{"s6"}},
	{Digraph6, openNauty, []string{"d6"}},
	{Multicode, multicodeLayout.open, []string{"mc", "multi_code"}},
	{Multicode16, multicode16Layout.open, nil},
	{PlanarCode, planarCodeLayout.open, []string{"pc", "plc", "planarcode"}},
	{EdgeCode, openEdgeCode, []string{"ec", "edgecode"}},
	{Text, openText, nil},
	{JSON, openJSON, []string{"jsonl"}},
	{EdgeList, wholeFile(edgeListReader(EdgeList)), []string{"csv", "tsv", "edges", "el"}},
	{EdgeListPlain, wholeFile(edgeListReader(EdgeListPlain)), nil},
	{EdgeListHeader, wholeFile(edgeListReader(EdgeListHeader)), nil},
	{EdgeListCounts, wholeFile(edgeListReader(EdgeListCounts)), nil},
	{AdjacencyList, openAdjacencyList, []string{"lst"}},
	{AdjacencyMatrix, openMatrix, []string{"mat"}},
	{PAGE, wholeFile(readPAGE), nil},
	{GraphML, openGraphML, nil},
	{GML, openGML, nil},
	{DOT, openDOT, []string{"gv"}},
	{DIMACS, openDIMACS, []string{"col", "clq"}},
	{MatrixMarket, wholeFile(readMatrixMarket), []string{"matrixmarket"}},
}

// Formats lists the formats, without [Auto].
func Formats() []Format {
	formats := make([]Format, len(syntaxes))
	for i, s := range syntaxes {
		formats[i] = s.format
	}
	return formats
}

// ParseFormat returns the format with the given name or usual file extension, such
// as "graph6" or "csv", in either case. "auto" and "" give [Auto].
func ParseFormat(name string) (Format, error) {
	if name == "" || strings.EqualFold(name, "auto") {
		return Auto, nil
	}
	if s, ok := lookUp(name); ok {
		return s.format, nil
	}
	return Auto, unknownFormat(name)
}

func lookUp(name string) (syntax, bool) {
	name = strings.ToLower(name)
	for _, s := range syntaxes {
		if name == string(s.format) || slices.Contains(s.aliases, name) {
			return s, true
		}
	}
	return syntax{}, false
}

func unknownFormat(name string) error {
	var names []string
	for _, f := range Formats() {
		names = append(names, string(f))
	}
	return fmt.Errorf("%w %q: the formats are %s", ErrUnknownFormat, name, strings.Join(names, ", "))
}

// extension returns that of the file inside a gzip, in lower case and without the dot.
func extension(file string) string {
	return strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(strings.ToLower(file), ".gz")), ".")
}

func (f Format) isBinary() bool {
	return f == Multicode || f == Multicode16 || f == PlanarCode || f == EdgeCode
}

func (f Format) isNauty() bool { return f == Graph6 || f == Sparse6 || f == Digraph6 }
