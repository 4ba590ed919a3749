package graphio

import "bytes"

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
