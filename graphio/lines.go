package graphio

import (
	"bytes"
	"math"
	"strconv"
)

// trim removes blanks at both ends, and the marks that editors put at the start and
// end of a file, which move inside when files are joined.
func trim(text []byte) []byte {
	if len(text) > 0 && text[0] == utf8BOM[0] {
		text = bytes.TrimPrefix(text, []byte(utf8BOM))
	}
	for len(text) > 0 && isBlank(text[0]) {
		text = text[1:]
	}
	for len(text) > 0 && isBlank(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return text
}

const (
	utf8BOM = "\xEF\xBB\xBF"
	dosEOF  = 0x1A
)

func isBlank(c byte) bool { return c <= ' ' && (c == ' ' || '\t' <= c && c <= '\r' || c == dosEOF) }

func isDigit(c byte) bool { return c-'0' <= 9 }

// isComment takes a trimmed line that is not empty.
func isComment(line []byte) bool {
	return line[0] == '#' || line[0] == '%' || line[0] == '/' && len(line) > 1 && line[1] == '/'
}

// readContent returns the next line, trimmed, that is neither blank nor a comment.
func (s *source) readContent() ([]byte, bool) {
	line, _, ok := s.readAfterGap()
	return line, ok
}

// readAfterGap is readContent that also reports whether it passed a blank line.
func (s *source) readAfterGap() (line []byte, gap, ok bool) {
	for {
		if line, ok = s.readLine(); !ok {
			return nil, gap, false
		}
		if line = trim(line); len(line) == 0 {
			gap = true
		} else if !isComment(line) {
			return line, gap, true
		}
	}
}

// nextWord splits text after its first run of characters that are not blank.
func nextWord(text []byte) (word, rest []byte) {
	start := 0
	for start < len(text) && isBlank(text[start]) {
		start++
	}
	end := start
	for end < len(text) && !isBlank(text[end]) {
		end++
	}
	return text[start:end], text[end:]
}

// parseCount parses decimal digits. A number beyond every limit saturates.
func parseCount(word []byte) (int64, bool) {
	var value int64
	for _, c := range word {
		if !isDigit(c) {
			return 0, false
		}
		if value < math.MaxInt64/10 {
			value = 10*value + int64(c-'0')
		} else {
			value = math.MaxInt64
		}
	}
	return value, len(word) > 0
}

// parseCounts parses a line of exactly len(counts) numbers into counts.
func parseCounts(line []byte, counts ...*int64) bool {
	for _, count := range counts {
		var word []byte
		var ok bool
		word, line = nextWord(line)
		if *count, ok = parseCount(word); !ok {
			return false
		}
	}
	return len(trim(line)) == 0
}

// parseNumber parses any decimal number, with a point or a comma.
func parseNumber(word []byte) (float64, bool) {
	if count, ok := parseCount(word); ok {
		return float64(count), true
	}
	if len(word) == 0 || !isDigit(word[len(word)-1]) && word[len(word)-1] != '.' || word[0] > '9' {
		return 0, false
	}
	if bytes.IndexByte(word, ',') >= 0 {
		word = bytes.Replace(word, []byte(","), []byte("."), 1)
	}
	value, err := strconv.ParseFloat(string(word), 64)
	return value, err == nil
}

func isNumber(word []byte) bool {
	_, ok := parseNumber(word)
	return ok
}
