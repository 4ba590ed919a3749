package table

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/graph-genus/genus/graphio/internal/scan"
	"github.com/graph-genus/genus/internal/lazy"
)

// AppendName appends a name as one field of a table whose delimiter is blanks. It escapes
// what a reader would otherwise tidy up: blanks at either end, and another normal form.
func AppendName(dst []byte, name string) []byte {
	isNormal := string(scan.Normalize([]byte(name))) == name
	if isNormal && isBare(name) {
		return append(dst, name...)
	}
	dst = append(dst, '"')
	for i, c := range name {
		switch {
		case c == '"' || c == '\\':
			dst = append(dst, '\\', byte(c))
		case !unicode.IsPrint(c), c == ' ' && (i == 0 || i == len(name)-1), c > unicode.MaxASCII && !isNormal:
			for _, unit := range utf16.AppendRune(nil, c) {
				dst = fmt.Appendf(dst, `\u%04x`, unit)
			}
		default:
			dst = append(dst, string(c)...)
		}
	}
	return append(dst, '"')
}

// isBare reports a name that cannot pass for several, for a comment, for the start of a
// list or section, for another spelling of a whole number or for a verdict or graph6.
func isBare(name string) bool {
	isSpecial := func(c rune) bool { return !unicode.IsPrint(c) || strings.ContainsRune(` "'#%,;|`, c) }
	if name == "" || strings.ContainsFunc(name, isSpecial) || isVerdict(name) || isSurelyCode([]byte(name)) {
		return false
	}
	value, isNumber := scan.ParseNumber([]byte(name))
	return !scan.IsComment([]byte(name)) && !strings.ContainsAny(name[:1], "([{*") && !strings.HasSuffix(name, ":") &&
		(!isNumber || !isFloatSpelling(name) || value != math.Trunc(value))
}

// hasEscapes reports a backslash of the kinds that AppendName writes.
func hasEscapes(text []byte) bool {
	return bytes.IndexByte(text, '\\') >= 0 && escape().Match(text)
}

var escape = lazy.Pattern(`\\(["\\]|u[\da-f]{4})`)

// cutEscaped splits off a JSON string that is a field of its own.
func cutEscaped(line []byte) (field, rest []byte, ok bool) {
	end := scan.QuotedLength(line)
	var name string
	ok = (end == len(line) || scan.IsBlank(line[end])) && json.Unmarshal(scan.ToUTF8(line[:end]), &name) == nil
	return []byte(name), line[end:], ok
}

// isVerdict reports a word that the command prints in place of a graph.
func isVerdict(word string) bool { return word == "none" || word == "undecided" || word == "error" }

func errVerdict(word []byte) error { return fmt.Errorf("%q stands in place of a graph", word) }
