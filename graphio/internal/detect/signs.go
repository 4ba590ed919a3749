package detect

import (
	"bytes"

	"github.com/graph-genus/genus/graphio/internal/bincode"
	"github.com/graph-genus/genus/graphio/internal/markup"
	"github.com/graph-genus/genus/graphio/internal/native"
	"github.com/graph-genus/genus/graphio/internal/nauty"
	"github.com/graph-genus/genus/graphio/internal/numbered"
	"github.com/graph-genus/genus/graphio/internal/pasted"
	"github.com/graph-genus/genus/graphio/internal/scan"
	"github.com/graph-genus/genus/graphio/internal/table"
	"github.com/graph-genus/genus/internal/lazy"
)

// A sign shows the format of a text file, or a reason to refuse it.
type sign struct {
	format  scan.Format
	refusal error
	shows   test
}

type test func(*head) bool

func read(format scan.Format, shows test) sign { return sign{format: format, shows: shows} }
func refuse(reason error, shows test) sign     { return sign{refusal: reason, shows: shows} }

// signs are tried in order, and the first that shows decides. The extension counts only
// where the content does not speak against it.
var signs = []sign{
	// These look at the first line only, as a rule.
	read(nauty.Graph6, func(h *head) bool { return nauty.HeaderLength(h.first) > 0 || nauty.IsCode(h.first) && !isTitle(h) }),
	read(native.Text, firstIs(native.IsTextHeading)),
	read(pasted.Literal, isQuotedDictionary),
	read(native.JSON, isJSON),
	read(pasted.Literal, func(h *head) bool { return pasted.Starts(h.first, h.second) }),
	read(markup.GraphML, firstMatches(`^<(\?xml|!--|!DOCTYPE|(\w+:)?(graphml|gexf|html)\b)`)),
	read(markup.DOT, firstMatches(`^/\*`)),
	read(numbered.Pajek, firstIs(numbered.IsPajek)),
	read(numbered.OFF, firstIs(numbered.IsOFF)),
	read(bincode.PlantriASCII, firstIs(isPlantriLine)),
	read(native.Text, func(h *head) bool { return table.IsAdjacencyList([][]byte{h.first}) && hasEdgeMarks(h) }),
	read(table.AdjacencyList, firstIs(table.IsFirstAdjacencyRow)),
	refuse(unknown("LEDA, Tulip, UCINET and TNTP files are not read; export GraphML or an edge list"), firstMatches(`^(?i)(<NUMBER OF \w+>|LEDA\.GRAPH|\(tlp\s|dl\s+n\s*=)`)),
	refuse(unknown("plantri's double code (-T) is not read; use -a or planar_code"), firstMatches(`^\d+( [A-~]+){3,} \d+( [A-~]+){2,}$`)),
	refuse(unknown("KONECT numbers the sides of a bipartite graph apart; give them distinct names, and delete the line \"% bip\""), isKONECTBipartite),

	// These look at the first lines.
	refuse(unknown("PLY and STL meshes are not read; export OFF or OBJ"), textMatches(`^(ply\nformat |solid\b.*\nfacet )`)),
	read(markup.DOT, textMatches(`^(?i)(\s|/\*(?s:.*?)\*/)*(strict\s+)?(di)?graph\b(\s|/\*(?s:.*?)\*/)*("(?s:\\.|[^"\\])*"|[^\s{}"]+)?\s*(//.*\s*)?\{`)),
	read(markup.GML, textMatches(`(?m)(^|"\s)graph\s*\[`)),
	read(nauty.Graph6, func(h *head) bool { return endsInGraph6(h.lines(), h.hint) }),
	read(table.AdjacencyMatrix, func(h *head) bool { return h.endsMatrix }),
	hinted(markup.DOT, textMatches(`[{}]`)),
	hinted(markup.GML, textMatches(`[\[\]]`)),
	hinted(markup.GraphML, textMatches(`[<>]`)),
	read(native.Text, func(h *head) bool { return h.count(native.IsTextHeading) > 0 }),
	read(numbered.DIMACS, func(h *head) bool { return numbered.IsDIMACS(h.lines()) || numbered.SkipDIMACSComments(h.rewound()) }),
	hinted(numbered.DIMACS, firstIs(numbered.IsDIMACSComment)),
	read(numbered.OBJ, func(h *head) bool { return numbered.IsOBJ(h.lines()) }),
	refuse(unknown("the lines look like answers, not like graphs"), isAnswers),
	read(table.Faces, func(h *head) bool { return startsEdgeless(scan.Clip(h.rewound().Unread())) }),
	belowOrder(table.AdjacencyList),
	belowOrder(table.AdjacencyMatrix),
	belowOrder(table.Listg),
	read(numbered.UpperTriangle, trianglesFrom(4)),
	refuse(scan.Ambiguous(numbered.UpperTriangle.As("an upper triangle on each line"), asEdges), unlessEdgeFile(trianglesFrom(3))),
	read(bincode.PlantriASCII, unlessEdgeFile(func(h *head) bool { return h.most(bincode.LooksLikeASCII) })),
	read(table.CodeTable, unlessEdgeFile(func(h *head) bool { return isCodeTable(h.rewound()) })),
	read(nauty.Graph6, isLabelledGraph6),
	refuse(scan.Ambiguous(nauty.Graph6.As("graph6 and a name on each line"), asEdges), unlessEdgeFile(mayBeLabelledGraph6)),
	refuse(unknown("the lines seem to end in graph6; put that first on each line"), isGraph6Last),
	read(table.AdjacencyList, func(h *head) bool { return table.IsAdjacencyList(h.lines()) || h.hint == table.AdjacencyList }),
	hinted(numbered.MatrixMarket, firstMatches(`^\d+\s+\d+\s+\d+$`)),
	hinted(numbered.PAGE, firstMatches(`^\d+\s+\d+$`)),
	hinted(numbered.OFF, firstMatches(`^\d+\s+\d+\s+\d+$`)),
	read(nauty.Graph6, isDamagedGraph6),
	refuse(unknown("nodes, a # and edges, as in the Trivial Graph Format and the Rome graphs, are not read; keep just the ends of each edge"), isTGF),
	refuse(unknown("Cytoscape's SIF is not read; export GraphML or a table of edges"), func(h *head) bool { return h.extension == "sif" && !h.all(isPair) }),
}

var asEdges = table.EdgeListPlain.As("an edge list")

func firstIs(fits func(line []byte) bool) test { return func(h *head) bool { return fits(h.first) } }

func firstMatches(pattern string) test {
	matches := matcher(pattern)
	return func(h *head) bool { return matches(scan.Clip(h.first)) }
}

func textMatches(pattern string) test {
	matches := matcher(pattern)
	return func(h *head) bool { return matches(h.text()) }
}

func matcher(pattern string) func(text []byte) bool {
	compiled := lazy.Pattern(pattern)
	return func(text []byte) bool { return compiled().Match(text) }
}

// hinted is a sign that is too weak without the extension.
func hinted(format scan.Format, shows test) sign {
	return read(format, func(h *head) bool { return h.hint == format && shows(h) })
}

func unlessEdgeFile(shows test) test {
	return func(h *head) bool { return !h.isEdgeFile() && shows(h) }
}

func belowOrder(format scan.Format) sign {
	return read(format, func(h *head) bool { return table.FormatBelowOrder(h.lines()) == format })
}

// trianglesFrom needs a graph of some order, since "2 1" and "3 101" may be edges.
func trianglesFrom(order int64) test {
	return func(h *head) bool {
		return h.most(func(line []byte) bool { return numbered.TriangleOrder(line) >= 0 }) &&
			h.count(func(line []byte) bool { return numbered.TriangleOrder(line) >= order }) > 0
	}
}

func isPlantriLine(line []byte) bool {
	record, err := bincode.DecodeASCII(line)
	return err == nil && record.Graph.NumEdges() > 0 && record.Graph.NumVertices() > 1
}

var (
	startsObject     = matcher(`^\[?\s*\{\s*"[^"]*"\s*(:|$)`)
	startsLists      = matcher(`^\{\s*"[^"]*"\s*:\s*[\[{(]`)
	hasJSONMember    = matcher(`"(rotation|edge_list|names|edge_numbers|reversed_edges|proof|nodes|links|edges|graph)"\s*:`)
	isAnswer         = matcher(`^(>?(0|[1-9]\d*)(\.\.\d+)?|error|undecided|none)$`)
	hasTwist         = matcher(`\S/-(\s|$)`)
	hasEdgeNumbers   = matcher(`:(\s+\S+/\d+)*$`)
	hasSlashedVertex = matcher(`(?m)^[^:\n]*/`)
	startsEdgeless   = matcher(`^0\r?\n1\r?\n2?\r?\n`) // the faces of the first graph of many a list
	isBipartite      = matcher(`^\s*%\s*bip\s`)
)

// opening returns the first line, or the first lines if that leaves a bracket open.
func (h *head) opening() []byte {
	var brackets scan.Brackets
	brackets.Feed(scan.Clip(h.first))
	if brackets.Depth > 0 && len(h.first) == len(scan.Clip(h.first)) && h.first[0]|0x20 == '{' {
		return h.text()
	}
	return h.first
}

func isJSON(h *head) bool { return startsObject(scan.Clip(h.opening())) }

// isQuotedDictionary reports {"a": ["b"], ...}, which is JSON but none of our objects.
func isQuotedDictionary(h *head) bool {
	text := h.opening()
	return startsLists(scan.Clip(text)) && !hasJSONMember(scan.Clip(text)) && !bytes.Contains(text, []byte(`"rotation"`))
}

func isPair(line []byte) bool { return scan.CountWords(line) == 2 }

// hasEdgeMarks reports the signs or edge numbers of the text format, in rows without its heading.
func hasEdgeMarks(h *head) bool {
	text := h.text()
	return bytes.IndexByte(text, '/') >= 0 && table.IsAdjacencyList(h.lines()) &&
		(hasTwist(text) || h.all(func(line []byte) bool { return hasEdgeNumbers(scan.Clip(line)) }) && !hasSlashedVertex(text))
}

// isAnswers reports a genus, bounds or a count on each line. Rows of a matrix may be
// packed too, but without a loop the first starts with 0.
func isAnswers(h *head) bool { return h.hint != table.AdjacencyMatrix && h.all(isAnswer) }

func isKONECTBipartite(h *head) bool { return isBipartite(scan.Clip(h.rewound().Unread())) }

// Beyond manyNames, to look through the rest of a file for a # takes far less than to collect its
// names. A stream is read ahead by no more than longRest bytes for that.
const manyNames, longRest = 10_000, 60 << 20

// isTGF reports rows that start with distinct names, a line with just #, and then edges
// between those names.
func isTGF(h *head) bool {
	src, ids := h.rewound(), map[string]bool{}
	for {
		line, ok := src.ReadLine()
		id, _ := scan.NextWord(line)
		if string(scan.Trim(line)) == "#" && len(ids) > 0 {
			break
		}
		if !ok || ids[string(id)] || len(ids) == scan.MaxFields {
			return false
		}
		if len(id) > 0 && !scan.IsComment(id) {
			ids[string(id)] = true
			if len(ids) == manyNames && !src.Has(longRest) && !bytes.ContainsRune(src.Unread(), '#') {
				return false
			}
		}
	}
	line, _ := src.ReadLine()
	for len(scan.Trim(line)) == 0 && src.Has(1) {
		line, _ = src.ReadLine()
	}
	ends := bytes.Fields(scan.Clip(line))
	if len(ends) == 4 && string(ends[1]) == "0" {
		ends = ends[2:] // the Rome graphs number their edges
	}
	return len(ends) > 1 && ids[string(ends[0])] && ids[string(ends[1])]
}
