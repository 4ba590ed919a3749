package cli

import (
	"compress/flate"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/graph-genus/genus/cmd/genus/internal/checkpoint"
	"github.com/graph-genus/genus/graphio"
)

const (
	stdinArgument = "-"
	stdinName     = "standard input"
)

// An item is a record, or the error that reading it gave.
type item struct {
	record  graphio.Record
	readErr error
	index   int  // among all records, from 1; 0 for a file that could not be opened
	first   bool // no graph has come before

	expected *graphio.Record  // the graph that a certificate must be for, or nil
	past     *checkpoint.Past // what an earlier run has left of it, or nil
}

// An itemSource returns the next item and about its size in bytes, or false at the end.
type itemSource func() (it item, size int, ok bool)

// input reads the files one after another.
type input struct {
	session               *Session
	firstIndex, lastIndex int // 0 for no limit

	opened   int // files so far
	file     *os.File
	reader   *graphio.Reader
	records  int // read so far, wanted or not
	earlier  int // those of the files before this one
	hadGraph bool
	reading  reading
}

func (s *Session) files() []string {
	if len(s.Files) == 0 {
		return []string{stdinArgument}
	}
	return s.Files
}

func (in *input) next() (_ item, size int, ok bool) {
	for in.lastIndex == 0 || in.records < in.lastIndex {
		if in.reader == nil {
			if in.opened == len(in.session.files()) {
				break
			}
			if err := in.openNext(); err != nil {
				in.reading.miss()
				return item{readErr: err}, 0, true
			}
		}
		record, err := in.reader.Next()
		if err == io.EOF { //nolint:errorlint // a wrapped EOF is a bad record
			if in.records == in.earlier {
				in.reading.skip(in.session.files()[in.opened-1])
			}
			in.closeFile()
			continue
		}
		if err != nil && breaksOff(err) {
			in.reading.miss()
		}
		in.records++
		if !in.wants(in.records) {
			continue
		}
		if err == nil {
			in.reading.add(&record)
		}
		first := err == nil && !in.hadGraph
		in.hadGraph = in.hadGraph || first
		return item{record: record, readErr: err, index: in.records, first: first}, recordBytes(&record), true
	}
	in.closeFile()
	return item{}, 0, false
}

// breaksOff tells a failed read or a damaged gzip, which hide the rest of the file, from a bad record.
func breaksOff(err error) bool {
	_, isOfFile := errors.AsType[*fs.PathError](err)
	_, isCorrupt := errors.AsType[flate.CorruptInputError](err)
	return isOfFile || isCorrupt || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, gzip.ErrChecksum) || errors.Is(err, gzip.ErrHeader)
}

func (in *input) wants(index int) bool {
	part := in.session.Part
	return index >= in.firstIndex && (part.Count <= 1 || (index-1)%part.Count == part.Index)
}

func (in *input) openNext() error {
	name := in.session.files()[in.opened]
	in.opened, in.earlier = in.opened+1, in.records
	if name == stdinArgument {
		in.reader = graphio.NewReader(in.session.Stdin, stdinName, in.session.Format)
		return nil
	}
	if info, err := os.Stat(name); err == nil && info.IsDir() {
		return fmt.Errorf("%s: is a directory", name)
	}
	file, err := os.Open(name)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("%s: %w%s", name, pathErr.Err, in.session.Advice(name))
	}
	in.file, in.reader = file, graphio.NewReader(file, name, in.session.Format)
	return err
}

func (in *input) closeFile() {
	if in.file != nil {
		_ = in.file.Close() // it was only read
	}
	in.file, in.reader = nil, nil
}

// recordBytes estimates the memory that a record takes.
func recordBytes(r *graphio.Record) int {
	const perRecord, perEdge, perName, perEmbeddedEdge = 200, 8, 24, 20
	size := perRecord + len(r.Raw) + perName*len(r.Names)
	if r.Graph != nil {
		size += perEdge * r.Graph.NumEdges()
	}
	if r.Embedding != nil {
		size += perEmbeddedEdge * r.Embedding.NumEdges()
	}
	return size
}
