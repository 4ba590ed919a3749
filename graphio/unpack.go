package graphio

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// gzipMagic cannot start a binary record: vertex 139 of 31 is out of range.
const gzipMagic = "\x1f\x8b\x08"

// unzip returns a source of what src unpacks to, or src if it is no gzip.
func unzip(src *source) (*source, error) {
	if !src.startsWith(gzipMagic) {
		return src, nil
	}
	z := &boundedGzip{packed: countingReader{in: src}}
	var err error
	if z.reader, err = gzip.NewReader(&z.packed); err != nil {
		return src, gzipFault(err)
	}
	return newSource(z), nil
}

type countingReader struct {
	in    io.Reader
	count int64
}

func (c *countingReader) Read(p []byte) (int, error) {
	n, err := c.in.Read(p)
	c.count += int64(n)
	return n, err
}

// A boundedGzip fails once it has unpacked implausibly much.
type boundedGzip struct {
	reader   *gzip.Reader
	packed   countingReader
	unpacked int64
}

func (z *boundedGzip) Read(p []byte) (int, error) {
	if z.unpacked > max(freeGzipBytes, maxGzipRatio*z.packed.count) {
		return 0, fmt.Errorf("%w: the gzip unpacks to over %d MiB and over %d times its size; if that is meant, pipe it through gzip -dc",
			ErrTooLarge, freeGzipBytes>>20, maxGzipRatio)
	}
	n, err := z.reader.Read(p)
	z.unpacked += int64(n)
	if err != nil && !errors.Is(err, io.EOF) {
		err = gzipFault(err)
	}
	return n, err
}

func gzipFault(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("the gzip is truncated: %w", err)
	}
	return fmt.Errorf("cannot unpack the gzip: %w", err)
}

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

var byteOrderMarks = []struct {
	mark     string
	encoding encoding.Encoding // nil for UTF-8
}{
	{utf8BOM, nil},
	{"\xFF\xFE\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xFE\xFF", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xFF\xFE", utf16LE},
	{"\xFE\xFF", utf16BE},
}

// findEncoding tells Unicode text by its byte-order mark, or UTF-16 without one by
// the zero byte in each ASCII character.
func findEncoding(src *source) (enc encoding.Encoding, markLength int, found bool) {
	for _, m := range byteOrderMarks {
		if src.startsWith(m.mark) {
			return m.encoding, len(m.mark), true
		}
	}
	head := src.unread()[:min(len(src.unread()), sniffLength)]
	if len(head) < 4 || bytes.IndexByte(head, 0) < 0 {
		return nil, 0, false
	}
	for high, enc := range []encoding.Encoding{utf16BE, utf16LE} {
		ascii, control := 0, 0
		for i := 0; i+1 < len(head); i += 2 {
			if head[i+high] == 0 && isControl(head[i+1-high]) {
				control++
			} else if head[i+high] == 0 {
				ascii++
			}
		}
		if control == 0 && ascii > len(head)/4 {
			return enc, 0, true
		}
	}
	return nil, 0, false
}

// decodeText returns a source of src without its byte-order mark, and in UTF-8 if it
// was in UTF-16 or UTF-32.
func decodeText(src *source) *source {
	enc, markLength, _ := findEncoding(src)
	src.offset += markLength
	src.take()
	if enc == nil {
		return src
	}
	return newSource(enc.NewDecoder().Reader(src))
}

// isControl reports a byte that no text file holds.
func isControl(c byte) bool { return c < ' ' && !isBlank(c) }
