package numbered

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/graph-genus/genus/graphio/internal/collect"
	"github.com/graph-genus/genus/graphio/internal/scan"
	"github.com/graph-genus/genus/internal/lazy"
)

// DIMACS names the format.
const DIMACS scan.Format = "dimacs"

// DIMACS has comments "c ...", the sizes "p edge n m" and edges "e u v", from 1. Arcs
// "a u v w" are read too, and the bare "u v" of the PACE challenges under any "p name n m".
var (
	dimacsProblem = lazy.Pattern(`^p\s+(?i:edges?|col|clq|sp|max|min|asn|tw|td|cep|ds|graph)\s+\d+\s+\d+$`)
	paceProblem   = lazy.Pattern(`^p\s+[a-zA-Z][\w-]*(\s+\d+){2,4}$`)
	paceEdge      = lazy.Pattern(`^(e\s+)?\d+(\s+-?\d+)*$`)
	dimacsEdge    = lazy.Pattern(`^e\s+\d+\s+\d+$`)
)

// IsDIMACSComment takes a trimmed line that is not empty.
func IsDIMACSComment(line []byte) bool {
	return line[0] == 'c' && (len(line) == 1 || scan.IsBlank(line[1]))
}

// IsDIMACS also accepts edges without sizes, to report that.
func IsDIMACS(head [][]byte) bool {
	lines := slices.DeleteFunc(slices.Clone(head), IsDIMACSComment)
	return slices.ContainsFunc(lines, dimacsProblem().Match) ||
		len(lines) > 1 && !slices.ContainsFunc(lines, func(line []byte) bool { return !dimacsEdge().Match(line) && line[0] != 'p' }) && dimacsEdge().Match(lines[1])
}

// SkipDIMACSComments reports whether the sizes follow, after any number of comments.
func SkipDIMACSComments(src *scan.Source) bool {
	for {
		if line, ok := src.ReadContent(); !ok || !IsDIMACSComment(line) {
			return dimacsProblem().Match(line) || paceProblem().Match(line) && hasEdgeNext(src, line)
		}
	}
}

// hasEdgeNext tells a PACE header from an edge such as "p q 1 2".
func hasEdgeNext(src *scan.Source, problem []byte) bool {
	line, ok := src.ReadContent()
	for ok && IsDIMACSComment(line) {
		line, ok = src.ReadContent()
	}
	return paceEdge().Match(line) || !ok && bytes.HasSuffix(problem, []byte(" 0"))
}

// A dimacsGraph is one of the graphs of a file: nauty writes several.
type dimacsGraph struct {
	n, m      int64
	arcs      collect.Pairs
	firstLine int
	ordered   bool // PACE 2024 may list the vertices, one a line, before the edges
}

// OpenDIMACS returns a parser of DIMACS.
func OpenDIMACS(src *scan.Source) collect.Parser {
	return func() (collect.Record, error) {
		var d dimacsGraph
		problems := 0
		startsNext := func(line []byte) bool {
			if line[0] == 'p' {
				problems++
			}
			return problems > 1
		}
		raw, _, fault := src.ReadRecord(startsNext, func(line []byte) error {
			if line[0] == 'p' {
				d.firstLine = src.Line
			}
			return d.readLine(line)
		})
		if fault != nil || d.firstLine == 0 {
			return collect.Record{}, cmp.Or(fault, io.EOF)
		}
		// Files that list each edge from both ends count either the lines or the edges.
		lines := len(d.arcs)
		d.arcs = d.arcs.MergeOpposite(int(d.n))
		if int64(lines) != 2*d.m || int64(len(d.arcs)) != d.m {
			if err := scan.CheckStated("edges", d.m, lines); err != nil {
				return collect.Record{}, scan.AtLine(d.firstLine, err)
			}
		}
		record := collect.NumberedRecord(d.arcs, int(d.n), 1)
		record.Line, record.Raw = d.firstLine, raw
		return record, nil
	}
}

func (d *dimacsGraph) readProblem(line []byte) error {
	problem, line := scan.NextWord(line)
	sizes := scan.Counts(line, 4)
	switch {
	case slices.Contains([]string{"cnf", "wcnf", "hs", "htd"}, string(problem)):
		return fmt.Errorf("%w: \"p %s\" announces clauses or hyperedges, not a graph", scan.ErrUnknownFormat, problem)
	case string(problem) == "ocr" && len(sizes) > 2: // the two sides, the edges, and perhaps a cutwidth
		d.n, d.m, d.ordered = min(sizes[0], scan.MaxVertices+1)+min(sizes[1], scan.MaxVertices+1), sizes[2], len(sizes) == 4
	case len(sizes) == 2:
		d.n, d.m = sizes[0], sizes[1]
	default:
		return errors.New(`expected "p edge VERTICES EDGES"`)
	}
	return scan.CheckSize(d.n, d.m)
}

func (d *dimacsGraph) readLine(line []byte) error {
	kind, rest := scan.NextWord(line)
	switch {
	case kind[0] == 'c':
		return nil
	case string(kind) == "p":
		return d.readProblem(rest)
	case d.ordered && len(rest) == 0 && len(d.arcs) == 0:
		return nil
	case d.firstLine == 0 && len(kind) > 1 && !scan.IsDigit(kind[0]) && kind[0] != 'p':
		return nil // a title
	case d.firstLine == 0:
		return errors.New(`expected "p edge VERTICES EDGES" first`)
	case len(kind) == 1 && bytes.ContainsAny(kind, "nvdx"):
		return nil // weights and coordinates of vertices
	case scan.IsDigit(kind[0]):
		rest = line
	case string(kind) != "e" && string(kind) != "a":
		return fmt.Errorf("a line cannot start with %s", scan.Excerpt(kind))
	}
	rest, err := d.arcs.AddNumbered(rest, 1, d.n)
	if weight, rest := scan.NextWord(rest); err == nil && kind[0] != 'a' && len(weight) > 0 && (!scan.IsNumber(weight) || len(rest) > 0) {
		return errors.New("too long: an edge has two vertices and at most a weight")
	}
	return err
}
