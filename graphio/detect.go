package graphio

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
)

const (
	sniffLength = 512 // bytes that tell text from binary
	headLength  = 24  // lines that tell text formats apart
)

// detect finds the format unless it is forced, and returns the source decoded for it.
// It returns Auto for a table that has to be read in full to be understood.
func detect(src *source, forced Format, extension string) (*source, Format, error) {
	if forced.isBinary() {
		return src, forced, nil
	}
	if forced != Auto {
		src.has(1)
		return decodeText(src), forced, nil
	}
	hint, _ := lookUp(extension)
	if format, err := detectBinary(src, hint.format); format != Auto || err != nil {
		return src, format, err
	}
	src = decodeText(src)
	start := src.position
	format, err := detectText(src, hint.format, extension)
	src.position = start
	return src, format, err
}

var (
	dotStart    = regexp.MustCompile(`^(?i)(\s|/\*(?s:.*?)\*/)*(strict\s+)?(di)?graph\b(\s|/\*(?s:.*?)\*/)*("(?s:\\.|[^"\\])*"|[^\s{}"]+)?\s*(//.*\s*)?\{`)
	gmlStart    = regexp.MustCompile(`(?m)(^|"\s)graph\s*\[`)
	xmlStart    = regexp.MustCompile(`^<(\?xml|!--|!DOCTYPE|(\w+:)?(graphml|gexf|html)\b)`)
	jsonStart   = regexp.MustCompile(`^(\{\s*("|$)|\[\s*(\{|$))`)
	foreignText = regexp.MustCompile(`^(?i)(\*vertices\s|\*network\b|LEDA\.GRAPH|\(tlp\s|dl\s+n\s*=)`)
)

// detectText reads only one line of the formats that are used in pipes.
func detectText(src *source, hint Format, extension string) (Format, error) {
	start := src.position
	if isMatrixMarket(src) {
		return MatrixMarket, nil
	}
	if err := src.failure(); errors.Is(err, ErrTooLarge) {
		return Auto, err
	}
	src.position = start
	first, ok := src.readContent()
	switch {
	case !ok:
		return Graph6, nil
	case nautyHeaderLength(first) > 0, isNautyLine(first) && !isTitle(src, hint):
		return Graph6, nil
	case isTextHeading(first):
		return Text, nil
	case jsonStart.Match(first):
		return JSON, nil
	case xmlStart.Match(first):
		return GraphML, nil
	case bytes.HasPrefix(first, []byte("/*")):
		return DOT, nil
	case foreignText.Match(first):
		return Auto, faultf(src.line, "%w: Pajek, LEDA, Tulip and UCINET files are not read; export GraphML or an edge list", ErrUnknownFormat)
	case isFirstAdjacencyRow(first):
		return AdjacencyList, nil
	}

	head := [][]byte{first}
	for len(head) < headLength {
		line, gap, ok := src.readAfterGap()
		if !ok {
			break
		}
		if gap && len(head) > 2 && !slices.ContainsFunc(head, notZerosAndOnes) && len(bytes.Fields(first)) == len(head) {
			return AdjacencyMatrix, nil
		}
		// Bad lines must not hide the good ones after them.
		if isNautyLine(line) && hint != EdgeList && (len(head) == 1 && len(line) > 2 || allWords(head)) {
			return Graph6, nil
		}
		head = append(head, line)
	}
	src.position = start
	if format := detectByHead(head, hint); format != Auto {
		return format, nil
	}
	if skipDIMACSComments(src) {
		return DIMACS, nil
	}
	src.position = start
	format, err := detectMatrix(src)
	if width := len(bytes.Fields(first)); hint == EdgeList && extension != "csv" && extension != "tsv" && (format == Auto || len(head) < width) {
		return EdgeList, nil
	}
	return format, err
}

// detectByHead takes the first lines that are not comments. The extension counts only
// where the content does not speak against it.
func detectByHead(head [][]byte, hint Format) Format {
	text := bytes.Join(head, newline)
	var size int64
	switch {
	case dotStart.Match(text), hint == DOT && bytes.ContainsAny(text, "{}"):
		return DOT
	case gmlStart.Match(text), hint == GML && bytes.ContainsAny(text, "[]"):
		return GML
	case hint == GraphML && bytes.ContainsAny(text, "<>"):
		return GraphML
	case slices.ContainsFunc(head, isTextHeading):
		return Text
	case isDIMACS(head), hint == DIMACS && isDIMACSComment(head[0]):
		return DIMACS
	case isAdjacencyList(head), hint == AdjacencyList:
		return AdjacencyList
	case hint == MatrixMarket && parseCounts(head[0], &size, &size, &size):
		return MatrixMarket
	case hint == PAGE && parseCounts(head[0], &size, &size):
		return PAGE
	case hint.isNauty() && (len(head) == 1 || slices.ContainsFunc(head, isWord)), hint != EdgeList && allWords(head):
		return Graph6
	}
	return Auto
}

func isNautyLine(line []byte) bool {
	_, _, err := decodeNauty(line, nil)
	return err == nil
}

// isTitle reports whether a first line that is valid graph6, as "Graphs" is, heads a
// table. It looks only at input that has arrived.
func isTitle(src *source, hint Format) bool {
	ahead := sourceOf(src.unread())
	line, ok := ahead.readContent()
	if !ok || isWord(line) {
		return false
	}
	if hint == EdgeList || isFirstAdjacencyRow(line) {
		return true
	}
	t := openTable(sourceOf(line))
	return slices.ContainsFunc(t.head(1), row.namesEnds)
}

// isWord reports whether a line could be damaged graph6 rather than a row of a table.
func isWord(line []byte) bool { return !isDigit(line[0]) && !bytes.ContainsAny(line[1:], " \t,;") }

func allWords(lines [][]byte) bool {
	return !slices.ContainsFunc(lines, func(line []byte) bool { return !isWord(line) })
}

func notZerosAndOnes(line []byte) bool { return len(bytes.Trim(line, "01 \t")) > 0 }

var foreignMagic = []struct{ magic, advice string }{
	{"PK\x03\x04", "a zip archive or a spreadsheet; unpack it, or save it as CSV"},
	{"\xD0\xCF\x11\xE0\xA1\xB1", "an Excel file; save it as CSV"},
	{"BZh91AY&SY", "packed with bzip2; unpack it"},
	{"\xFD7zXZ\x00", "packed with xz; unpack it"},
	{"\x28\xB5\x2F\xFD", "packed with zstd; unpack it"},
	{gzipMagic, "a gzip inside a gzip; unpack it once"},
	{"%PDF-", "a PDF"},
	{"\x89PNG\r\n", "a picture"},
}

func checkForeign(src *source) error {
	for _, f := range foreignMagic {
		if bytes.HasPrefix(src.unread(), []byte(f.magic)) {
			return fmt.Errorf("%w: this is %s", ErrUnknownFormat, f.advice)
		}
	}
	return nil
}
