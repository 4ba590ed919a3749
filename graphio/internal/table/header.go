package table

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/graph-genus/genus/graphio/internal/collect"
	"github.com/graph-genus/genus/graphio/internal/scan"
	"github.com/graph-genus/genus/internal/lazy"
)

// A preamble is what stands above the edges of an edge list: titles, then perhaps a
// row that names the columns. The first rows suggest it, and the names of all the
// vertices confirm it.
type preamble struct {
	titles  []row
	header  *row
	columns [2]int // of the two ends
	sure    bool   // the header cannot be an edge
	named   bool   // the header says which columns hold the ends
}

var (
	sourceWord    = lazy.Pattern(`^(?i)(source|src|from)([ _.-]?(node|vertex)?[ _.-]?(id|name)?)$`)
	targetWord    = lazy.Pattern(`^(?i)(target|tgt|dst|dest|destination|to)([ _.-]?(node|vertex)?[ _.-]?(id|name)?)$`)
	columnWord    = lazy.Pattern(`^(?i)((node|vertex|id|name|end|endpoint|col|column)[ _.-]?(id)?[ _.-]?([012abuv])|start|end|head|tail|parent|child|origin|dest|destination)$`)
	firstEndWord  = lazy.Pattern(`^(?i)((node|vertex|end|endpoint)[ _.-]?[1au]|origin)$`)
	secondEndWord = lazy.Pattern(`^(?i)((node|vertex|end|endpoint)[ _.-]?[2bv]|dest|destination)$`)
	otherWord     = lazy.Pattern(`^(?i)(|id|index|no\.?|row|edge|edge[ _.-]?id|weight|key)$`)
)

// findEndColumns looks for columns called source and target, or the like.
func findEndColumns(fields [][]byte) ([2]int, bool) {
	columns := [2]int{slices.IndexFunc(fields, sourceWord().Match), slices.IndexFunc(fields, targetWord().Match)}
	return columns, columns[0] >= 0 && columns[1] >= 0
}

// IsHeader reports whether the line has columns called source and target, or the like.
func IsHeader(line []byte) bool {
	t := openTable(scan.SourceOf(line))
	return slices.ContainsFunc(t.head(1), row.namesEnds)
}

func (r row) isTitle() bool { return r.err != nil || filled(r.fields) < 2 }

func (r row) hasNumericEnds() bool { return !r.isTitle() && scan.AllNumbers(r.fields[:2]) }

// guessPreamble takes the first rows, of which there is at least one.
func guessPreamble(rows []row, format scan.Format) preamble {
	p := preamble{columns: [2]int{0, 1}}
	if format == EdgeListPlain {
		return p
	}
	for i, r := range rows {
		if columns, _ := findEndColumns(r.fields); r.namesEnds() && !slices.ContainsFunc(rows[:i], func(above row) bool { return above.isEdgeAt(r) }) {
			return preamble{titles: rows[:i], header: &rows[i], columns: columns, sure: true, named: true}
		}
		if r.hasNumericEnds() {
			break
		}
	}
	first := slices.IndexFunc(rows, func(r row) bool { return !r.isTitle() })
	if first < 0 {
		return p
	}
	above := countWordRows(rows[first:])
	if format == EdgeListCounts {
		first += above
	} else if above > 1 {
		first += above - 1 // titles of several words, above numbered vertices
	}
	p.titles = rows[:first]
	top, body := &rows[first], rows[first+1:]
	skipped := 0
	for skipped+2 < len(top.fields) && otherWord().Match(top.fields[skipped]) {
		skipped++
	}
	p.sure = format == EdgeListHeader || format == EdgeListCounts || len(body) > 0 && (skipped > 0 && len(top.fields[0]) == 0 || namesNumbers(*top, body))
	if p.sure || above > 0 || len(body) > 0 && !top.hasNumericEnds() && !recurs(*top, body) {
		p.header, p.columns = top, [2]int{skipped, skipped + 1}
		if columns := [2]int{slices.IndexFunc(top.fields, firstEndWord().Match), slices.IndexFunc(top.fields, secondEndWord().Match)}; min(columns[0], columns[1]) >= 0 && len(top.fields) > 2 {
			p.columns, p.named = columns, true
		}
	}
	return p
}

// hasRowNames reports R's write.table, which has no heading above the quoted numbers of the rows.
func hasRowNames(src *scan.Source, rows []row) bool {
	seen := map[string]bool{}
	for _, r := range rows[1:] {
		if r.err != nil || len(r.fields) != len(rows[0].fields)+1 || !scan.IsDigits(r.fields[0]) || seen[string(r.fields[0])] {
			return false
		}
		seen[string(r.fields[0])] = true
	}
	return len(seen) > 0 && len(rows[0].fields) > 1 && all(rows, func(r row) bool {
		line, _ := scan.SourceOf(src.Buf[r.start.Offset:]).ReadContent()
		return len(line) > 0 && line[0] == '"'
	})
}

// countWordRows counts the rows above a body of numbers, if no name in them recurs.
func countWordRows(rows []row) int {
	const most = 4
	count := slices.IndexFunc(rows, row.hasNumericEnds)
	if count < 1 || count > most || rows[count-1].isTitle() || slices.ContainsFunc(rows[count:], func(r row) bool { return !r.hasNumericEnds() }) {
		return 0
	}
	for i, r := range rows[:count] {
		if !r.isTitle() && recurs(r, rows[i+1:count]) {
			return 0
		}
	}
	return count
}

// namesNumbers reports whether top has only words, one of them above an extra
// column of numbers.
func namesNumbers(top row, body []row) bool {
	if slices.ContainsFunc(top.fields, scan.IsNumber) {
		return false
	}
	for column := 2; column < len(top.fields); column++ {
		name := string(bytes.ToLower(top.fields[column]))
		if slices.Contains([]string{"", "na", "n/a", "nan", "inf", "null", "none", "-", "?"}, name) {
			continue // a missing weight
		}
		if !slices.ContainsFunc(body, func(r row) bool { return column >= len(r.fields) || !scan.IsNumber(r.fields[column]) }) {
			return true
		}
	}
	return false
}

// isEdgeAt reports two names, of which one is also among the first two of the other row.
func (r row) isEdgeAt(other row) bool { return len(r.fields) == 2 && recurs(r, []row{other}) }

// recurs reports whether an end of top is an end in another row.
func recurs(top row, rows []row) bool {
	return slices.ContainsFunc(rows, func(r row) bool {
		return !r.isTitle() && slices.ContainsFunc(r.fields[:2], func(name []byte) bool {
			return bytes.Equal(name, top.fields[0]) || bytes.Equal(name, top.fields[1])
		})
	})
}

func (p *preamble) numRows() int {
	if p.header != nil {
		return len(p.titles) + 1
	}
	return len(p.titles)
}

// headerIsEdge decides on the supposed header, given the graph of the rows below it.
func (p *preamble) headerIsEdge(below *collect.Builder) (bool, error) {
	a, b := p.header.fields[p.columns[0]], p.header.fields[p.columns[1]]
	known := below.Find(a) >= 0 || below.Find(b) >= 0
	numbered := !slices.ContainsFunc(below.Names, func(name string) bool { return !scan.IsNumber([]byte(name)) })
	switch {
	case p.sure && (!known || !sourceWord().Match(a)), numbered && !slices.ContainsFunc(p.header.fields, scan.IsNumber):
		return false, nil
	case p.sure, numbered && !slices.ContainsFunc(p.header.fields[2:], scan.IsNumber):
		// "source,target" in a flow network, or "Graph 1" above numbers
	case known, slices.ContainsFunc(p.header.fields[2:], scan.IsNumber):
		return true, nil
	case len(p.titles) > 0, columnWord().Match(a) && columnWord().Match(b) && !resembles(a, below.Names[0]):
		return false, nil
	case len(below.Names) == 2*len(below.Arcs) && len(p.header.fields) == 2:
		return true, nil // no other edge shares an end either
	}
	return false, scan.AtLine(p.header.line, scan.Ambiguous(EdgeListHeader.As("a header"), EdgeListPlain.As("an edge")).
		In(fmt.Sprintf("the row %s, %s", scan.Excerpt(a), scan.Excerpt(b))))
}

const digits = "0123456789"

// resembles reports whether two names differ only in their numbers.
func resembles(a []byte, b string) bool {
	return bytes.Equal(bytes.TrimRight(a, digits), bytes.TrimRight([]byte(b), digits))
}

// checkTitles refuses a title that looks like a damaged edge.
func (p *preamble) checkTitles(below *collect.Builder) error {
	for _, title := range p.titles {
		words := words(bytes.Join(title.fields, []byte(" ")))
		isVertex := func(word []byte) bool { return below.Find(word) >= 0 && (p.header == nil || !scan.IsNumber(word)) }
		switch {
		case len(words) == 1 && isVerdict(string(words[0])):
			return scan.AtLine(title.line, errVerdict(words[0]))
		case title.err != nil && p.header == nil:
			return scan.AtLine(title.line, title.err)
		case len(words) > 0 && scan.AllNumbers(words), len(words) <= 2 && slices.ContainsFunc(words, isVertex):
			if title.isTitle() {
				return scan.AtLine(title.line, scan.ErrOneEnd)
			}
			return scan.Faultf(title.line, "this row is above the header but looks like an edge: start it with #, or move it below")
		}
	}
	return nil
}
