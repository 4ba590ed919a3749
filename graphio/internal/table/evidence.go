package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/graph-genus/genus/graphio/internal/collect"
	"github.com/graph-genus/genus/graphio/internal/numbered"
	"github.com/graph-genus/genus/graphio/internal/scan"
)

// Almost any table passes for an edge list if the rest of each row is ignored. So unless
// the user or a header says that it is one, its rows must have one shape, its names must
// be names, and no other reading may explain the further columns.

// A doubt is a reason not to take a table for an edge list.
type doubt struct {
	holds  func(*edgeList) bool
	what   string
	likely scan.Format // or Auto, if no reader fits
}

var (
	// Doubts on the names hold even if the extension says "edge list".
	nameDoubts = []doubt{
		{(*edgeList).hasStrayBracket, "a name has a bracket that is not closed or not opened", "literal"},
		{(*edgeList).hasEdgesAsNames, "the names look like edges themselves", "literal"},
		{(*edgeList).hasDataAsNames, "the rows look like networkx's multiline lists, which are not read", scan.Auto},
		{(*edgeList).hasCoordinates, "the rows look like coordinates", scan.Auto},
	}
	shapeDoubts = []doubt{
		{(*edgeList).isProse, "the rows look like sentences or records, since hardly a name comes twice", scan.Auto},
		{(*edgeList).hasSizesOnTop, "the first row looks like sizes that do not fit the rest", EdgeListCounts},
		{(*edgeList).isNeighborRows, `the rows look like lists of neighbours, which need "vertex:" before each`, AdjacencyList},
		{(*edgeList).isFaces, "the rows look like the faces of a mesh", numbered.OFF},
		{(*edgeList).isRagged, "the rows differ in length", AdjacencyList},
		{(*edgeList).hasSeveralEdgesARow, `each row looks like several edges, which need "vertices edges" above them`, Listg},
		{(*edgeList).isSeveralLists, "blank lines seem to part several graphs, which need \"vertices edges\" above each", Listg},
		{(*edgeList).hasVerticesInExtras, "the further columns hold names of vertices", AdjacencyList},
		{(*edgeList).hasEndsElsewhere, "the ends seem to be in other columns than the first two; head them source and target", scan.Auto},
	}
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
		if !d.holds(l) {
			continue
		}
		if d.likely != scan.Auto {
			d.what += fmt.Sprintf(" (see --format %s)", d.likely)
		}
		return fmt.Errorf("%w: %s; if each row starts with an edge, use --format %s", scan.ErrUnknownFormat, d.what, EdgeList)
	}
	return nil
}

// strayCell matches a missing value, a total, a unit, or digits of another script.
var strayCell = scan.Pattern(`^(?i)(n/?a|nan|null|none|-?inf(inity)?|total|sum|[-?]|\(\D+\)|\[\D+\]|\p{Nd}+)$`)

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
	return !l.graph.AreSmallNumbers() && slices.ContainsFunc(l.graph.Names, func(name string) bool {
		if !strings.ContainsAny(name, "()[]{}") {
			return false
		}
		count := func(brackets string) int {
			return strings.Count(name, brackets[:1]) - strings.Count(name, brackets[1:])
		}
		return (count("()") != 0 || count("[]") != 0 || count("{}") != 0) && !l.table.hasQuotes
	})
}

var (
	arrow      = scan.Pattern(`--|->|\\\[|↔|→`)
	edgeData   = scan.Pattern(`^\{('[^']*':.*)?\}$`)
	longWord   = scan.Pattern(`^\pL{3,}$`)
	joinedPair = scan.Pattern(`^[(\[{]?\w+ ?[-~=,] ?\w+[)\]}]?$`)
)

func (l *edgeList) hasEdgesAsNames() bool {
	return all(l.sample, func(fields [][]byte) bool { return arrow().Match(fields[0]) }) ||
		l.hardlyRecur(func(string) bool { return true }) && all(l.graph.Names, joinedPair().MatchString)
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
	startAlike := all(l.sample, func(fields [][]byte) bool { return bytes.Equal(fields[0], l.sample[0][0]) })
	return l.wordy && (l.hardlyRecur(func(string) bool { return true }) || startAlike && l.narrow.fields > 4) ||
		l.rows > 2 && len(l.graph.Names) == 2*l.rows && slices.ContainsFunc(l.graph.Names, longWord().MatchString)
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

// isNeighborRows reports a label before each list, as in "1. 4 5 6" or "v1 = 4 5 6".
func (l *edgeList) isNeighborRows() bool {
	for labels := 1; labels < min(3, l.wide.fields-2); labels++ {
		if rows := l.numbers(labels, l.wide.fields); rows != nil {
			if _, err := collect.FromNeighborRows(rows); err == nil {
				return true
			}
		}
	}
	return false
}

// isFaces allows for a length or a letter before each face.
func (l *edgeList) isFaces() bool {
	return l.wide.fields > 2 && collect.AreFaces(l.numbers(0, l.wide.fields)) ||
		l.wide.fields > 3 && collect.AreFaces(l.numbers(1, l.wide.fields))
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
	if len(l.gaps) == 0 || 2*len(l.gaps) >= len(l.sample) {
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
		return vary && largest <= largestEnd
	}
	count := 0
	for _, fields := range l.sample {
		if len(fields) > 2 && !scan.IsNumber(fields[2]) && l.graph.Find(fields[2]) >= 0 {
			count++
		}
	}
	return 2*count >= len(l.sample)
}

// hasEndsElsewhere reports a column among the first two that numbers the rows or gives
// their type, as in "road,0,1" or "a binds b", while the other makes a graph with the third.
func (l *edgeList) hasEndsElsewhere() bool {
	if l.narrow.fields < 3 || len(l.sample) < 2 {
		return false
	}
	return (l.countsRows() || l.holdsTypes(0)) && isPlainGraph(l.sample, 1, 2) || l.holdsTypes(1) && isPlainGraph(l.sample, 0, 2)
}

// countsRows reports a first column that counts up, and beyond the next two.
func (l *edgeList) countsRows() bool {
	rows := l.numbers(0, 3)
	for i, row := range rows {
		if row[0] != rows[0][0]+i || max(row[1], row[2]) >= l.rows-1+rows[0][0] {
			return false
		}
	}
	return len(rows) > 3
}

// holdsTypes reports a column of words that occur in no other, and that would make a
// star or parallel edges if they were vertices. In a true star no leaf comes twice.
func (l *edgeList) holdsTypes(column int) bool {
	types, others, edges := map[string]bool{}, map[string]bool{}, map[[2]string]bool{}
	for _, fields := range l.sample {
		if scan.IsNumber(fields[column]) {
			return false
		}
		types[string(fields[column])], others[string(fields[1-column])] = true, true
		edges[[2]string{string(fields[0]), string(fields[1])}] = true
	}
	areLeaves := len(others) == len(l.sample) && all(l.sample, func(fields [][]byte) bool { return !others[string(fields[2])] })
	return (len(types) == 1 && !areLeaves || len(edges) < len(l.sample)) &&
		all(l.sample, func(fields [][]byte) bool { return !types[string(fields[1-column])] && !types[string(fields[2])] })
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
