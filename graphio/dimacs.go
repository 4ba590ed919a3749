package graphio

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
)

// DIMACS has comments "c ...", the sizes "p edge n m" and edges "e u v", from 1. Arcs
// "a u v w" and the bare "u v" of the PACE challenges are read too.
var (
	dimacsProblem = regexp.MustCompile(`^p\s+(?i:edges?|col|clq|sp|max|min|asn|tw|td|cep|ds|graph)\s+\d+\s+\d+$`)
	dimacsEdge    = regexp.MustCompile(`^e\s+\d+\s+\d+$`)
)

func isDIMACSComment(line []byte) bool { return line[0] == 'c' && (len(line) == 1 || isBlank(line[1])) }

// isDIMACS also accepts edges without sizes, to report that.
func isDIMACS(head [][]byte) bool {
	lines := slices.DeleteFunc(slices.Clone(head), isDIMACSComment)
	return slices.ContainsFunc(lines, dimacsProblem.Match) ||
		len(lines) > 1 && !slices.ContainsFunc(lines, func(line []byte) bool { return !dimacsEdge.Match(line) && line[0] != 'p' }) && dimacsEdge.Match(lines[1])
}

// skipDIMACSComments reports whether the sizes follow, after any number of comments.
func skipDIMACSComments(src *source) bool {
	for {
		if line, ok := src.readContent(); !ok || !isDIMACSComment(line) {
			return dimacsProblem.Match(line)
		}
	}
}

// A dimacsGraph is one of the graphs of a file: nauty writes several.
type dimacsGraph struct {
	n, m      int64
	arcs      pairs
	firstLine int
}

func openDIMACS(src *source) parser {
	return func() (Record, error) {
		var d dimacsGraph
		var fault error
		for {
			before := src.position
			line, ok := src.readContent()
			if !ok {
				break
			}
			if line[0] == 'p' && d.firstLine > 0 {
				src.position = before
				break
			}
			if line[0] == 'p' {
				d.firstLine = src.line
			}
			if fault == nil {
				fault = atLine(src.line, d.readLine(line))
			}
		}
		raw := src.take()
		if fault != nil || d.firstLine == 0 {
			return Record{}, cmp.Or(fault, io.EOF)
		}
		// Files that list each edge from both ends count either the lines or the edges.
		lines := len(d.arcs)
		if d.arcs = d.arcs.mergeOpposite(int(d.n)); int64(lines) != 2*d.m || int64(len(d.arcs)) != d.m {
			if err := checkStated("edges", d.m, lines); err != nil {
				return Record{}, atLine(d.firstLine, err)
			}
		}
		record := numberedRecord(d.arcs, int(d.n), 1)
		record.Place.Line, record.Raw = d.firstLine, raw
		return record, nil
	}
}

func (d *dimacsGraph) readLine(line []byte) error {
	kind, rest := nextWord(line)
	switch {
	case kind[0] == 'c':
		return nil
	case string(kind) == "p":
		if _, rest = nextWord(rest); !parseCounts(rest, &d.n, &d.m) {
			return errors.New(`expected "p edge VERTICES EDGES"`)
		}
		return checkSize(d.n, d.m)
	case d.firstLine == 0 && len(kind) > 1 && !isDigit(kind[0]) && kind[0] != 'p':
		return nil // a title
	case d.firstLine == 0:
		return errors.New(`expected "p edge VERTICES EDGES" first`)
	case len(kind) == 1 && bytes.ContainsAny(kind, "nvdx"):
		return nil // weights and coordinates of vertices
	case isDigit(kind[0]):
		rest = line
	case string(kind) != "e" && string(kind) != "a":
		return fmt.Errorf("a line cannot start with %s", excerpt(kind))
	}
	rest, err := d.arcs.addNumbered(rest, d.n)
	if weight, rest := nextWord(rest); err == nil && kind[0] != 'a' && len(weight) > 0 && (!isNumber(weight) || len(rest) > 0) {
		return errors.New("too long: an edge has two vertices and at most a weight")
	}
	return err
}
