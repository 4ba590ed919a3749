package graphio

import "io"

const chunkSize = 32 << 10

// A source buffers the input from the start of the current record. It never
// overwrites a byte that it has read, so records share its memory without copying,
// and it reads only when a parser asks for more than it holds.
type source struct {
	in  io.Reader
	buf []byte
	position
	err     error // why there is no more to read
	starved bool  // a parser has asked for more than there was
	frame   *frame
}

// A position can be saved and restored until the next take.
type position struct {
	offset int // in buf
	line   int // the number of lines read
}

func newSource(in io.Reader) *source { return &source{in: in, frame: &frame{}} }

// sourceOf returns a source that holds all of its input already.
func sourceOf(data []byte) *source { return &source{buf: data, err: io.EOF, frame: &frame{}} }

// fill reads at least one more byte, or reports that there is none.
func (s *source) fill() bool {
	const patience = 100
	for tries := 0; s.err == nil; tries++ {
		held := len(s.buf)
		if held >= maxRecordBytes {
			s.err = errLongRecord
			break
		}
		if tries == patience {
			s.err = io.ErrNoProgress
			break
		}
		if held == cap(s.buf) {
			s.buf = append(make([]byte, 0, min(max(2*held, chunkSize), maxRecordBytes)), s.buf...)
		}
		var n int
		n, s.err = s.in.Read(s.buf[held:cap(s.buf)])
		if s.buf = s.buf[:held+n]; n > 0 {
			return true
		}
	}
	s.starved = true
	return false
}

// failure returns the error, other than the end of the input, that a parser ran into.
func (s *source) failure() error {
	if s.starved && s.err != io.EOF { //nolint:errorlint // readers return io.EOF itself
		return s.err
	}
	return nil
}

// unread returns what is buffered beyond the position.
func (s *source) unread() []byte { return s.buf[s.offset:] }

// has reports whether n more bytes can be read, and buffers them.
func (s *source) has(n int) bool {
	for len(s.buf)-s.offset < n {
		if !s.fill() {
			return false
		}
	}
	return true
}

// startsWith reads no further than the first byte that differs from prefix.
func (s *source) startsWith(prefix string) bool {
	for i := range len(prefix) {
		if !s.has(i+1) || s.buf[s.offset+i] != prefix[i] {
			return false
		}
	}
	return true
}

// readLine returns the next line without its end, which is LF, CRLF or CR.
func (s *source) readLine() ([]byte, bool) {
	start, end := s.offset, s.offset
	for {
		buf := s.buf
		for end < len(buf) && buf[end] != '\n' && buf[end] != '\r' {
			end++
		}
		if end < len(buf) || !s.fill() {
			break
		}
	}
	s.offset = min(end+1, len(s.buf))
	if s.offset == start {
		return nil, false
	}
	if end < len(s.buf) && s.buf[end] == '\r' && s.startsWith("\n") {
		s.offset++
	}
	s.line++
	return s.buf[start:end], true
}

// readAll buffers the rest of the input and returns it, without moving on.
func (s *source) readAll() []byte {
	for s.fill() {
		continue
	}
	return s.unread()
}

// skip moves over n buffered bytes and counts the line ends among them.
func (s *source) skip(n int) {
	for end := s.offset + n; s.offset < end; s.offset++ {
		c := s.buf[s.offset]
		if c == '\n' || c == '\r' && (s.offset+1 == len(s.buf) || s.buf[s.offset+1] != '\n') {
			s.line++
		}
	}
}

// take returns what was read since the last take and starts a new record.
func (s *source) take() []byte {
	raw := s.buf[:s.offset:s.offset]
	s.buf, s.offset = s.buf[s.offset:], 0
	return raw
}

// abandon ends the input, after a fault that hides where the next record starts.
func (s *source) abandon() {
	s.buf, s.offset = nil, 0
	if s.failure() == nil {
		s.err = io.EOF
	}
}

// Read hands the input on to a decoder.
func (s *source) Read(p []byte) (int, error) {
	if !s.has(1) {
		return 0, s.err
	}
	s.offset += copy(p, s.unread())
	return len(s.take()), nil
}
