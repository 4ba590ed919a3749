package table

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/graph-genus/genus/graphio/internal/collect"
	"github.com/graph-genus/genus/graphio/internal/scan"
	"github.com/graph-genus/genus/internal/lazy"
)

// Almost any table passes for an edge list if the rest of each row is ignored. So unless
// the user or a header says that it is one, its rows must have one shape, its names must
// be names, and no other reading may explain the further columns.

// A doubt is a reason not to take a table for an edge list. It advises no format, since
// "edgelist" reads any table, and would give another graph if the doubt is just.
type doubt struct {
	holds func(*edgeList) bool
	cause error
}

var errLikeFaces = errors.New("the rows look like faces")

var (
	// These hold even if the extension says "edge list".
	nameDoubts = []doubt{
		{(*edgeList).hasStrayBracket, errors.New("a name has a bracket that is not closed or not opened")},
		{(*edgeList).hasEdgesAsNames, errors.New("the names look like edges themselves")},
		{(*edgeList).hasDataAsNames, errors.New("the rows look like networkx's multiline lists, which are not read")},
		{(*edgeList).hasCoordinates, errors.New("the rows look like coordinates")},
		{(*edgeList).isWholeGraphs, errSeveralLists},
	}
	shapeDoubts = []doubt{
		{(*edgeList).isProse, errors.New("the rows look like sentences, records or triangles, since hardly a name comes twice")},
		{(*edgeList).isDistributions, errors.New("the rows look like counts of embeddings")},
		{(*edgeList).hasSizesOnTop, errors.New("the first row looks like sizes that do not fit the rest")},
		{(*edgeList).isNeighborRows, errors.New(`the rows look like lists of neighbours, which need "vertex:" before each`)},
		{(*edgeList).hasListsAsNames, errors.New(`a cell seems to hold a list of neighbours, which needs "vertex:" before it`)},
		{(*edgeList).isFaces, errLikeFaces},
		{(*edgeList).isMeshFaces, errors.New("the rows look like the faces of a mesh without its vertices")},
		{(*edgeList).hasSeveralEdgesARow, errors.New(`each row looks like several edges, which need a line "vertices edges" above each graph`)},
		{(*edgeList).isRagged, errors.New("the rows differ in length, so each seems to hold more than an edge")},
		{(*edgeList).isSeveralLists, errSeveralLists},
		{(*edgeList).hasVerticesInExtras, errors.New("the further columns hold names of vertices")},
		{(*edgeList).hasEndsElsewhere, errors.New("the ends seem to be in other columns than the first two")},
	}
	errSeveralLists = errors.New("blank lines seem to part several graphs, and an edge list holds one")
)

// sampleFields is how many fields of the first rows are kept for the doubts.
const sampleFields = 300_000

func (l *edgeList) checkDoubts(doubts []doubt) error {
	if stray := l.strayAmongNumbers(); stray != "" {
		return fmt.Errorf("the vertices are numbers, but for %q; if that is one too, use --format %s", stray, EdgeList)
	}
	if l.totalRow == l.rows {
		return scan.Faultf(l.table.line, "the last row looks like a total; if it is an edge, use --format %s", EdgeList)
	}
	if l.preamble.named {
		return nil
	}
	for _, d := range doubts {
		if d.holds(l) {
			return fmt.Errorf("%w: %w; if the rows are the edges of one graph, head the columns of their ends source and target", scan.ErrUnknownFormat, d.cause)
		}
	}
	return nil
}

// strayCell matches a missing value, a total, a unit, or digits of another script.
var strayCell = lazy.Pattern(`^(?i)(n/?a|nan|null|none|-?inf(inity)?|total|sum|[-?]|\(\D+\)|\[\D+\]|\p{Nd}+)$`)

// strayAmongNumbers returns the first name that is no number, if all such are strays.
func (l *edgeList) strayAmongNumbers() string {
	if l.graph.AreSmallNumbers() {
		return ""
	}
	first, numbers := "", 0
	for _, name := range l.graph.Names {
		switch {
		case scan.IsNumber([]byte(name)):
			numbers++
		case !strayCell().MatchString(name):
			return ""
		case first == "":
			first = name
		}
	}
	if 2*numbers <= len(l.graph.Names) {
		return ""
	}
	return first
}

func (l *edgeList) hasStrayBracket() bool {
	return !l.graph.AreSmallNumbers() && !l.table.hasQuotes && slices.ContainsFunc(l.graph.Names, isUnbalanced)
}

// isUnbalanced reports whether some kind of bracket is not opened as often as it is closed.
func isUnbalanced(name string) bool {
	differ := func(opening, closing string) bool {
		return strings.Count(name, opening) != strings.Count(name, closing)
	}
	return strings.ContainsAny(name, "()[]{}") && (differ("(", ")") || differ("[", "]") || differ("{", "}"))
}

var (
	arrow      = lazy.Pattern(`--|->|\\\[|↔|→`)
	edgeData   = lazy.Pattern(`^\{('[^']*':.*)?\}$`)
	numberList = lazy.Pattern(`^\d+([,; ]+\d+)+$`)
	longWord   = lazy.Pattern(`^\pL{3,}$`)
	joinedPair = lazy.Pattern(`^[(\[{]?\w+ ?[-~=,] ?\w+[)\]}]?$`)
)

func (l *edgeList) hasEdgesAsNames() bool {
	return all(l.sample, func(fields [][]byte) bool { return arrow().Match(fields[0]) }) ||
		l.hardlyRecur(func(string) bool { return true }) && all(l.graph.Names, joinedPair().MatchString)
}

// hasListsAsNames reports rows such as "0;1 2 3", with one number at one end and several at the other.
func (l *edgeList) hasListsAsNames() bool {
	isList := numberList().Match
	return !l.graph.AreSmallNumbers() && slices.ContainsFunc(l.sample, func(fields [][]byte) bool {
		return scan.IsDigits(fields[0]) && isList(fields[1]) || isList(fields[0]) && scan.IsDigits(fields[1])
	})
}

// hasDataAsNames allows for {} among other sets, as in a lattice of subsets.
func (l *edgeList) hasDataAsNames() bool {
	return slices.ContainsFunc(l.graph.Names, func(name string) bool { return name[0] == '{' }) &&
		all(l.graph.Names, func(name string) bool { return name[0] != '{' || edgeData().MatchString(name) })
}

func (l *edgeList) hasCoordinates() bool {
	isFraction := func(name string) bool { return strings.Contains(name, ".") }
	return slices.ContainsFunc(l.graph.Names, isFraction) &&
		all(l.graph.Names, func(name string) bool { return scan.IsNumber([]byte(name)) }) && l.hardlyRecur(isFraction)
}

func (l *edgeList) isProse() bool {
	if l.preamble.sure {
		return false
	}
	startAlike := all(l.sample, func(fields [][]byte) bool {
		return bytes.Equal(fields[0], l.sample[0][0]) || bytes.Equal(fields[1], l.sample[0][1])
	})
	return l.wordy && (l.hardlyRecur(func(string) bool { return true }) || startAlike && l.narrow.fields > 4) ||
		l.rows > 2 && len(l.graph.Names) == 2*l.rows && (slices.ContainsFunc(l.graph.Names, longWord().MatchString) || all(l.graph.Names, isFaceWord))
}

// isFaceWord reports a face whose vertices are digits, as in "124".
func isFaceWord(name string) bool {
	return len(name) > 2 && scan.IsDigits([]byte(name)) && collect.Distinct(strings.Split(name, ""))
}

// hardlyRecur reports whether the chosen vertices have a mean degree below that of any
// connected graph with two edges.
func (l *edgeList) hardlyRecur(chosen func(name string) bool) bool {
	degrees := make([]int32, len(l.graph.Names))
	for _, p := range l.graph.Arcs {
		degrees[p.U]++
		degrees[p.V]++
	}
	vertices, ends := 0, 0
	for v, name := range l.graph.Names {
		if chosen(name) {
			vertices, ends = vertices+1, ends+int(degrees[v])
		}
	}
	return 3*ends < 4*vertices
}

// hasSizesOnTop reports "n m" above vertices that just reach n, where m is far from any
// vertex. That is how a counted list looks when it is cut off.
func (l *edgeList) hasSizesOnTop() bool {
	if len(l.sample) < 4 || l.preamble.header != nil {
		return false
	}
	n, _ := collect.SmallNumber(l.sample[0][0])
	m, _ := collect.SmallNumber(l.sample[0][1])
	largest := 0
	for _, name := range l.graph.Names[min(2, len(l.graph.Names)):] {
		if v, ok := collect.SmallNumber([]byte(name)); ok {
			largest = max(largest, v)
		}
	}
	top := l.graph.Arcs[0].V
	isPendant := !slices.ContainsFunc(l.graph.Arcs[1:], func(p collect.Pair) bool { return p.U == top || p.V == top })
	fits := isPendant && m > n+1 && largest <= n && largest >= n-2 || l.topIsWidest() && m == l.rows-1
	return fits && l.numbers(0, 2) != nil
}

func (l *edgeList) topIsWidest() bool {
	return all(l.sample[1:], func(fields [][]byte) bool { return len(fields) < len(l.sample[0]) })
}

// isNeighborRows allows for a label before each list, as in "1. 4 5 6" or "v1 = 4 5 6".
func (l *edgeList) isNeighborRows() bool {
	if l.wide.fields > 2 && all(l.sample, isMarkedRow) {
		return true
	}
	for labels := range min(3, l.wide.fields-2) {
		if rows := l.numbers(labels, l.wide.fields); rows != nil {
			if _, err := collect.FromNeighborRows(rows); err == nil {
				return true
			}
		}
	}
	return false
}

func (l *edgeList) isFaces() bool {
	return l.wide.fields > 2 && collect.AreFaces(l.numbers(0, l.wide.fields))
}

// isMeshFaces allows for a length or a letter before each face.
func (l *edgeList) isMeshFaces() bool {
	return l.wide.fields > 3 && collect.AreFaces(l.numbers(1, l.wide.fields))
}

// isDistributions reports rows as "genus count --distribution" prints them. Mirror images
// make each count even, and their sum is a product of factorials, so its primes have no gap.
func (l *edgeList) isDistributions() bool {
	return l.preamble.header == nil && all(l.sample, func(fields [][]byte) bool {
		var sum, count, rest big.Int
		for _, field := range fields {
			if _, ok := count.SetString(string(scan.Clip(field)), 10); !ok || count.Bit(0) == 1 {
				return false
			}
			sum.Add(&sum, &count)
		}
		one := big.NewInt(1)
		for p := big.NewInt(2); sum.Cmp(one) > 0; p.Add(p, one) {
			if p.ProbablyPrime(0) && rest.Mod(&sum, p).Sign() != 0 {
				return false
			}
			for rest.Mod(&sum, p).Sign() == 0 {
				sum.Div(&sum, p)
			}
		}
		return sum.Sign() > 0
	})
}

// isRagged lets a row leave out its weight, and more only if that cannot be a vertex.
func (l *edgeList) isRagged() bool {
	return l.narrow.fields != l.wide.fields && l.wide.fields > 3 && !l.preamble.sure &&
		slices.ContainsFunc(l.sample, func(fields [][]byte) bool {
			return len(fields) > 3 && scan.IsDigits(fields[2]) && scan.IsDigits(fields[3])
		})
}

func (l *edgeList) hasSeveralEdgesARow() bool {
	if l.wide.fields < 4 || l.wide.fields%2 == 1 || l.preamble.sure {
		return false
	}
	var pairs [][][]byte
	for _, fields := range l.sample {
		pairs = slices.AppendSeq(pairs, slices.Chunk(fields, 2))
	}
	if !isPlainGraph(pairs, 0, 1) {
		return false
	}
	// Two small weights may pass for an edge, but then they neither ascend nor are vertices.
	ascends := func(row []int) bool { return row[2] < row[3] }
	isVertex := func(pair [][]byte) bool { return l.graph.Find(pair[0]) >= 0 || l.graph.Find(pair[1]) >= 0 }
	return l.wide.fields > 4 || l.narrow.fields < 4 || all(l.numbers(0, 4), ascends) || all(pairs, isVertex)
}

// isSeveralLists reports two or more edges that come again after a blank line, and only then.
func (l *edgeList) isSeveralLists() bool {
	if len(l.gaps) == 0 || 2*len(l.gaps) >= l.rows {
		return false
	}
	lastPart, again := map[collect.Pair]int{}, 0
	for row, edge := range l.graph.Arcs[:len(l.sample)] {
		part, _ := slices.BinarySearch(l.gaps, row+1)
		last, seen := lastPart[edge]
		if seen && last == part {
			return false
		}
		lastPart[edge] = part
		if seen {
			again++
		}
	}
	return again > 1
}

// isWholeGraphs reports paragraphs as "genus obstruction" prints them: each has at least the
// nine edges of K3,3, and no vertex of degree 1.
func (l *edgeList) isWholeGraphs() bool {
	const leastEdges = 9
	if len(l.gaps) == 0 {
		return false
	}
	start, degrees := 0, make([]int32, len(l.graph.Names))
	for _, end := range append(l.gaps, l.rows) {
		edges := l.graph.Arcs[start:end]
		for _, p := range edges {
			degrees[p.U]++
			degrees[p.V]++
		}
		if len(edges) < leastEdges || slices.ContainsFunc(edges, func(p collect.Pair) bool { return min(degrees[p.U], degrees[p.V]) == 1 }) {
			return false
		}
		for _, p := range edges {
			degrees[p.U], degrees[p.V] = 0, 0
		}
		start = end
	}
	return true
}

// hasVerticesInExtras wants three further columns if they hold numbers, since a weight or
// two is often a vertex by chance.
func (l *edgeList) hasVerticesInExtras() bool {
	if l.preamble.sure || l.wide.fields < 3 {
		return false
	}
	if rows := l.numbers(0, l.wide.fields); rows != nil && l.narrow.fields > 4 {
		largestEnd, largest, vary := l.wide.fields, 0, false
		for _, row := range rows {
			largestEnd, largest = max(largestEnd, row[0], row[1]), max(largest, slices.Max(row))
			vary = vary || !slices.Equal(row[2:], rows[0][2:])
		}
		return (vary || l.narrow.fields > 8) && largest <= largestEnd
	}
	count := 0
	for _, fields := range l.sample {
		if len(fields) > 2 && !scan.IsNumber(fields[2]) && l.graph.Find(fields[2]) >= 0 {
			count++
		}
	}
	return 2*count >= len(l.sample)
}

// isPlainGraph reports whether two columns make a graph as people number one: no loop,
// no row twice, and names that are all words, or all numbers with few gaps.
func isPlainGraph(rows [][][]byte, from, to int) bool {
	names, edges := map[string]bool{}, map[[2]string]bool{}
	largest, areNumbers := 0, scan.IsNumber(rows[0][from])
	for _, fields := range rows {
		if len(fields) <= to || bytes.Equal(fields[from], fields[to]) {
			return false
		}
		edge := [2]string{string(fields[from]), string(fields[to])}
		for _, name := range edge {
			v, isSmall := collect.SmallNumber([]byte(name))
			if edges[edge] || name == "" || areNumbers && !isSmall || !areNumbers && scan.IsNumber([]byte(name)) {
				return false
			}
			names[name], largest = true, max(largest, v)
		}
		edges[edge] = true
	}
	return !areNumbers || 2*largest <= 3*len(names)
}

// numbers returns some columns of the sample, or nil unless they hold small whole numbers.
func (l *edgeList) numbers(from, to int) [][]int {
	var rows [][]int
	for _, fields := range l.sample {
		var row []int
		for _, field := range fields[from:min(to, len(fields))] {
			v, ok := collect.SmallNumber(field)
			if !ok {
				return nil
			}
			row = append(row, v)
		}
		rows = append(rows, row)
	}
	return rows
}

func all[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}
