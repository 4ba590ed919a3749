package table

import (
	"cmp"
	"errors"
	"io"
	"regexp"
	"slices"

	"github.com/graph-genus/genus/graphio/internal/collect"
	"github.com/graph-genus/genus/graphio/internal/scan"
	"github.com/graph-genus/genus/internal/lazy"
)

// Listg names what nauty's listg and showg write. Each graph has a title, or with -q its
// order, and then lists, a matrix (-a, -A), or "n m" and m pairs in lines of any length (-e).
const Listg scan.Format = "listg"

var (
	listgTitle     = lazy.Pattern(`^Graph \d+, order (\d+)\.$`)
	planarityOrder = lazy.Pattern(`^N=(\d+)$`)
)

// parseOrder reads a line that states the number of vertices: a bare number, listg's
// title, or the "N=6" of the Edge Addition Planarity Suite.
func parseOrder(line []byte) (int64, bool) {
	if len(line) > 0 && (line[0] == 'G' || line[0] == 'N') {
		for _, form := range []*regexp.Regexp{listgTitle(), planarityOrder()} {
			if match := form.FindSubmatch(line); match != nil {
				return scan.ParseCount(match[1])
			}
		}
	}
	n, ok := collect.SmallNumber(line)
	return int64(n), ok
}

// FormatBelowOrder returns the format of a file whose first line states an order, or Auto.
// It looks past graphs that are too small to tell.
func FormatBelowOrder(head [][]byte) scan.Format {
	for i := range head {
		n, ok := parseOrder(head[i])
		below := head[i+1:]
		var vertices, edges int64
		switch {
		case !ok, len(below) == 0 && scan.IsDigit(head[i][0]):
			return scan.Auto
		case len(below) == 0, IsFirstAdjacencyRow(below[0]):
			return AdjacencyList
		case head[i][0] == 'G' && scan.ParseCounts(below[0], &vertices, &edges) && vertices == n && (n > 1 || edges == 0):
			return Listg
		case n > 0 && countBits(below[0]) == n && !slices.ContainsFunc(below[:min(n, int64(len(below)))], isNoMatrixLine):
			return AdjacencyMatrix
		case n > 0:
			return scan.Auto
		}
	}
	return scan.Auto
}

func isNoMatrixLine(line []byte) bool { return NotZerosAndOnes(line) && !listgTitle().Match(line) }

func countBits(line []byte) (count int64) {
	for _, c := range line {
		if !scan.IsBlank(c) {
			count++
		}
	}
	return count
}

// OpenListg returns a parser of any of listg's three styles. Lists and matrices keep
// their own formats, as they do when they are detected.
func OpenListg(src *scan.Source) collect.Parser {
	switch FormatBelowOrder(peekLines(src)) {
	case AdjacencyList:
		return OpenAdjacencyList(src)
	case AdjacencyMatrix:
		return OpenMatrix(src)
	}
	return func() (collect.Record, error) {
		var b edgeBlock
		if err := b.scan(src); err != nil {
			src.Abandon() // only the counts show where the next graph starts
			return collect.Record{}, err
		}
		record := collect.NumberedRecord(b.pairs, int(b.n), b.base)
		record.Line, record.Raw = b.line, src.Take()
		return record, nil
	}
}

func peekLines(src *scan.Source) (head [][]byte) {
	start := src.Position
	for len(head) < scan.HeadLength {
		line, ok := src.ReadContent()
		if !ok {
			break
		}
		head = append(head, line)
	}
	src.Position = start
	return head
}

// An edgeBlock is one graph of listg -e.
type edgeBlock struct {
	n, m  int64
	pairs collect.Pairs
	base  int // 1 if vertex n occurs, as after listg -o1
	line  int
	wide  bool // a line has several pairs
}

func (b *edgeBlock) scan(src *scan.Source) error {
	line, ok := src.ReadContent()
	if !ok {
		return io.EOF
	}
	b.line = src.Line
	if listgTitle().Match(line) {
		line, _ = src.ReadContent()
	}
	if !scan.ParseCounts(line, &b.n, &b.m) {
		return scan.Faultf(src.Line, "expected the numbers of vertices and edges")
	}
	err := scan.CheckSize(b.n, b.m)
	for err == nil && int64(len(b.pairs)) < b.m {
		line, ok := src.ReadContent()
		if !ok {
			break
		}
		err = scan.AtLine(src.Line, b.addLine(line))
	}
	if err := cmp.Or(err, scan.CheckStated("edges", b.m, len(b.pairs))); err != nil {
		return scan.AtLine(b.line, err)
	}
	for i, p := range b.pairs {
		b.pairs[i] = collect.Pair{U: p.U - int32(b.base), V: p.V - int32(b.base)}
		if int(min(p.U, p.V)) < b.base {
			return scan.AtLine(b.line, errors.New("a vertex is out of range: both 0 and the number of vertices occur"))
		}
	}
	return nil
}

func (b *edgeBlock) addLine(line []byte) (err error) {
	for len(line) > 0 && err == nil {
		line, err = b.pairs.AddNumbered(line, 0, b.n+1)
		b.wide = b.wide || len(line) > 0
		if err == nil && int64(b.pairs[len(b.pairs)-1].Sorted().V) == b.n {
			b.base = 1
		}
	}
	return err
}

// isSorted reports whether the pairs are in the order in which listg writes them.
func (b *edgeBlock) isSorted() bool {
	for i, p := range b.pairs {
		if p.U > p.V || i > 0 && cmp.Or(cmp.Compare(b.pairs[i-1].U, p.U), cmp.Compare(b.pairs[i-1].V, p.V)) >= 0 {
			return false
		}
	}
	return true
}

// DetectEdgeBlocks tells listg -eq from an edge list, which it may well be mistaken for.
// The evidence is that the counts come out, and that the pairs are sorted. It returns Auto
// for a single graph with a pair on each line, which is for the edge list to doubt.
func DetectEdgeBlocks(src *scan.Source) (scan.Format, error) {
	const (
		convincing = 6 // sorted pairs
		plenty     = 1000
	)
	blocks, pairs := 0, 0
	sorted, wide, spaced := true, false, true
	var err error
	for blocks < 2 || blocks+pairs < plenty {
		var b edgeBlock
		if err = b.scan(src); err != nil {
			break
		}
		blocks, pairs = blocks+1, pairs+len(b.pairs)
		sorted, wide = sorted && b.isSorted(), wide || b.wide
		if b.m == 0 { // listg then writes an empty line, which "3 0" as an edge does not have
			next, gap := src.Peek()
			spaced = spaced && (gap || next == nil && pairs > 0)
		}
	}
	complete := err == nil || errors.Is(err, io.EOF)
	switch {
	case sorted && wide, sorted && complete && blocks > 1 && pairs >= convincing:
		return Listg, nil
	case complete && blocks > 1 && (sorted && spaced || pairs >= 3*blocks), !complete && sorted && pairs >= convincing:
		return scan.Auto, scan.Ambiguous(Listg.As(`several graphs, each below a line "vertices edges"`), asEdges)
	}
	return scan.Auto, nil
}
