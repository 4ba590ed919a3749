package numbered

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/graph-genus/genus/graphio/internal/collect"
	"github.com/graph-genus/genus/graphio/internal/scan"
	"github.com/graph-genus/genus/internal/lazy"
)

// Pajek names the format. A file is made of sections such as "*Vertices 5" and "*Edges",
// and counts vertices from 1.
const Pajek scan.Format = "pajek"

var pajekStart = lazy.Pattern(`^(?i)\*(vertices\s|(network|partition|vector|permutation|cluster|hierarchy)\b)`)

// IsPajek reports a line that can start a network.
func IsPajek(line []byte) bool { return pajekStart().Match(line) }

// A pajekNetwork is one of the graphs of a file.
type pajekNetwork struct {
	hasStarted bool   // data about its vertices may come before it
	heading    string // the last one seen
	section    string // the one being read, which is "data" for any of pajekData
	n          int64  // or Unstated
	firstMode  int64  // how many vertices are on the first side of a two-mode network
	labels     map[int]string
	pairs      collect.Pairs
	isDirected []bool // by pair
	matrixRows int
}

// OpenPajek returns a parser of Pajek's networks and projects.
func OpenPajek(src *scan.Source) collect.Parser {
	return func() (collect.Record, error) {
		p := pajekNetwork{n: scan.Unstated, labels: map[int]string{}}
		raw, first, err := src.ReadRecord(p.startsNext, p.readLine)
		switch {
		case first == 0:
			return collect.Record{}, io.EOF
		case p.n == scan.Unstated:
			err = cmp.Or(err, errNoVertices)
		}
		if err := cmp.Or(err, p.closeSection()); err != nil {
			return collect.Record{}, scan.AtLine(first, err)
		}
		record := collect.NumberedRecord(nil, int(p.n), 1)
		record.Graph = p.pairs.MergeDirected(int(p.n), p.isDirected).Graph(int(p.n))
		if names := p.names(); names != nil {
			record.Names = names
		}
		record.Line, record.Raw = first, raw
		return record, nil
	}
}

var errNoVertices = errors.New(`expected "*Vertices" and their number`)

// These sections hold data about the vertices, below a "*Vertices" of their own.
var pajekData = []string{"partition", "vector", "permutation", "cluster", "hierarchy"}

func cutHeading(line []byte) (name string, rest []byte) {
	word, rest := scan.NextWord(line[1:])
	return strings.ToLower(string(word)), rest
}

// startsNext must see every line, even after a fault.
func (p *pajekNetwork) startsNext(line []byte) bool {
	if line[0] != '*' {
		return false
	}
	above := p.heading
	p.heading, _ = cutHeading(line)
	starts := p.heading == "network" || p.heading == "vertices" && above != "network" && !slices.Contains(pajekData, above)
	isSecond := starts && p.hasStarted
	p.hasStarted = p.hasStarted || starts
	return isSecond
}

// names returns the labels if every vertex has its own.
func (p *pajekNetwork) names() []string {
	if int64(len(p.labels)) != p.n {
		return nil
	}
	names := make([]string, p.n)
	for v, label := range p.labels {
		names[v] = label
	}
	if !collect.Distinct(names) {
		return nil
	}
	return names
}

func (p *pajekNetwork) readLine(line []byte) error {
	if line[0] == '*' {
		return cmp.Or(p.closeSection(), p.openSection(line))
	}
	word, rest := scan.NextWord(line)
	switch p.section {
	case "data":
		return nil
	case "", "network":
		return errNoVertices
	case "matrix":
		return p.readMatrixRow(line)
	}
	if relation, ok := bytes.CutSuffix(word, []byte(":")); ok && scan.IsDigits(relation) && (p.section == "edges" || p.section == "arcs") {
		word, rest = scan.NextWord(rest)
	}
	u, err := collect.ParseVertex(word, 1, p.n)
	if err != nil {
		return err
	}
	word, more := scan.NextWord(rest)
	switch p.section {
	case "vertices":
		if quoted, ok := bytes.CutPrefix(scan.Trim(rest), []byte(`"`)); ok {
			word, _, _ = bytes.Cut(quoted, []byte(`"`))
		}
		if len(word) > 0 {
			p.labels[u] = string(scan.ToUTF8(word))
		}
	case "edges", "arcs":
		return p.add(u, word)
	default:
		for ; len(word) > 0 && err == nil; word, more = scan.NextWord(more) {
			err = p.add(u, word)
		}
	}
	return err
}

func (p *pajekNetwork) add(u int, word []byte) error {
	v, err := collect.ParseVertex(word, 1, p.n)
	p.isDirected = append(p.isDirected, strings.HasPrefix(p.section, "arcs"))
	return cmp.Or(err, p.pairs.Add(u, v))
}

func (p *pajekNetwork) openSection(line []byte) error {
	section, rest := cutHeading(line)
	if slices.Contains(pajekData, section) || section == "vertices" && p.section == "data" {
		section = "data"
	}
	switch section {
	case "network", "data":
	case "vertices":
		sizes := append(scan.Counts(rest, 2), 0)
		if len(sizes) == 1 || sizes[1] > sizes[0] {
			return errNoVertices
		}
		p.n, p.firstMode = sizes[0], sizes[1]
	case "edges", "arcs", "edgeslist", "arcslist", "matrix":
		if p.n == scan.Unstated || p.section == "data" {
			return errNoVertices
		}
	default:
		return fmt.Errorf("the Pajek section %s is not read", scan.Excerpt(line))
	}
	p.section, p.matrixRows = section, 0
	return scan.CheckSize(p.n, 0)
}

func (p *pajekNetwork) closeSection() error {
	if p.section != "matrix" {
		return nil
	}
	return scan.CheckStated("rows", cmp.Or(p.firstMode, p.n), p.matrixRows)
}

// readMatrixRow allows for a two-mode network, whose columns are the second side only.
func (p *pajekNetwork) readMatrixRow(line []byte) error {
	if err := scan.CheckStated("columns", p.n-p.firstMode, scan.CountWords(line)); err != nil {
		return err
	}
	for column := int(p.firstMode); column < int(p.n); column++ {
		var word []byte
		word, line = scan.NextWord(line)
		value, ok := scan.ParseNumber(word)
		if !ok {
			return fmt.Errorf("%s is not a number", scan.Excerpt(word))
		}
		if value != 0 {
			p.isDirected = append(p.isDirected, true)
			if err := p.pairs.Add(p.matrixRows, column); err != nil {
				return err
			}
		}
	}
	p.matrixRows++
	return nil
}
