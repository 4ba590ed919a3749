package graphio

import "bytes"

func prepare(src *source, format Format, _ string) (*source, Format, error) {
	if format != Auto {
		return src, format, nil
	}
	if src.has(1) && bytes.IndexByte(src.unread(), 0) >= 0 {
		return src, Multicode, nil
	}
	return src, Graph6, nil
}
