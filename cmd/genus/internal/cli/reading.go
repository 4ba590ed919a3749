package cli

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/graph-genus/genus/graphio"
)

// A reading is how the input was understood. No guess at a format is safe for every file, so
// the summary shows it.
type reading struct {
	mu              sync.Mutex // after an interrupt, the input may still be read
	formats         []string
	graphs          int
	vertices, edges int // of the last graph
	missedSome      bool
	emptyFiles      []string
}

func (r *reading) add(record *graphio.Record) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !slices.Contains(r.formats, string(record.Format)) {
		r.formats = append(r.formats, string(record.Format))
	}
	r.graphs++
	r.vertices, r.edges = record.Graph.NumVertices(), record.Graph.NumEdges()
}

// miss notes input that could not be reached.
func (r *reading) miss() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.missedSome = true
}

// skip notes a file without a record, after which lines and files no longer pair up.
func (r *reading) skip(file string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.emptyFiles = append(r.emptyFiles, file)
}

// foundInput reports whether every file could be read to its end, and not only as errors.
func (r *reading) foundInput(errors int64) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return !r.missedSome && (r.graphs > 0 || errors == 0)
}

// line returns "" if no graph was read.
func (r *reading) line() string {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.graphs == 0 {
		return ""
	}
	line := "read as " + strings.Join(r.formats, " and ")
	if r.graphs == 1 {
		line += fmt.Sprintf(": %s, %s", counted(int64(r.vertices), "vertex"), counted(int64(r.edges), "edge"))
	}
	if len(r.emptyFiles) > 0 {
		line += fmt.Sprintf("\n%s without a graph, starting with %q", counted(int64(len(r.emptyFiles)), "file"), r.emptyFiles[0])
	}
	return line + "\n"
}
