package graphio

import (
	"errors"
	"io"

	"github.com/graph-genus/genus"
)

// Record is one graph of the input. The Reader never touches it again, so it may be
// kept and handed to other goroutines. Records may share memory: do not change them.
type Record struct {
	Graph *genus.Graph
	// Names holds the distinct name of each vertex in UTF-8. It is nil if the input
	// shows no names or numbers of its own.
	Names []string
	// Embedding embeds Graph, with the same vertex and edge numbers. It is nil
	// unless the format is PlanarCode, EdgeCode, Text or JSON.
	Embedding *genus.RotationSystem
	Format    Format
	Place     Place
	// Raw is the record as it stood in the input, once gzip and UTF-16 are undone,
	// without the file's header. See [Echo] for making a file of it.
	Raw []byte

	frame *frame
}

// Reader reads the records of one file. It holds one record at a time, or the whole
// file for GraphML, GML and DOT, and waits for no more input than it needs.
type Reader struct {
	src     *source
	file    string
	format  Format
	parse   parser
	records int
	done    bool
}

// NewReader returns a Reader of the given format, which is normally [Auto]. The
// file name appears in messages, and its extension is a hint at the format. Nothing
// is read before the first call of [Reader.Next].
func NewReader(in io.Reader, file string, format Format) *Reader {
	return &Reader{src: newSource(in), file: file, format: format}
}

// Next returns the next record, or io.EOF after the last. Any other error is an
// [*Error] that stands for one bad record. Keep calling Next after it: it goes on
// with the next record where that can be found, and otherwise returns io.EOF.
func (r *Reader) Next() (Record, error) {
	if r.parse == nil && !r.done {
		if err := r.start(); err != nil {
			r.done = true
			return Record{}, r.fail(err)
		}
	}
	if r.done {
		return Record{}, io.EOF
	}
	record, err := r.parse()
	if err != nil || r.src.failure() != nil {
		return Record{}, r.fail(err)
	}
	r.records++
	record.Place.File, record.Place.Record = r.file, r.records
	record.frame = r.src.frame
	if record.Format == Auto {
		record.Format = r.format
	}
	return record, nil
}

func (r *Reader) start() error {
	forced, known := lookUp(string(r.format))
	if !known && r.format != Auto {
		return unknownFormat(string(r.format))
	}
	var err error
	if r.src, err = unzip(r.src); err != nil {
		return err
	}
	if r.src, r.format, err = detect(r.src, forced.format, extension(r.file)); err != nil {
		return err
	}
	r.src.starved = false // the records before a failed read are still good
	if s, known := lookUp(string(r.format)); known {
		r.parse = s.open(r.src)
	} else {
		r.parse = wholeFile(readAnyTable)(r.src)
	}
	return nil
}

// fail places an error. A failed read overrides whatever the parser made of the
// part that it got, since a cut-off edge list is still an edge list.
func (r *Reader) fail(err error) error {
	if failure := r.src.failure(); failure != nil {
		err, r.done = atLine(r.src.line, failure), true
	} else if err == io.EOF { //nolint:errorlint // parsers return io.EOF itself
		r.done = true
		return io.EOF
	}
	r.records++
	placed, _ := errors.AsType[*Error](atLine(0, err))
	placed.Place.File, placed.Place.Record = r.file, r.records
	return placed
}
