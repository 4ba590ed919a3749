package collect

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/graphio/internal/scan"
	"github.com/graph-genus/genus/rotation"
)

// A labeler names a vertex for a message, as the file does.
type labeler func(v int) string

// FromOne names a vertex of a file that counts from 1.
func FromOne(v int) string { return strconv.Itoa(v + 1) }

// ErrUnpaired marks lists of neighbours that fit more than one embedding.
var ErrUnpaired = errors.New("the lists do not say how the ends of parallel edges or loops pair up")

// Embed makes a record of the neighbours round each vertex, and of the matching edge
// numbers unless those are nil.
func Embed(around, numbers [][]int, label labeler) (Record, error) {
	if err := CheckRange(around, label); err != nil {
		return Record{}, err
	}
	if numbers != nil {
		return embedNumbered(around, numbers, label)
	}
	s, err := rotation.FromNeighbors(around)
	if invalid, ok := errors.AsType[*rotation.InvalidError](err); ok {
		// Its message counts from 0, so find the fault again in the file's terms.
		if err := CheckReverses(around, label); err != nil {
			return Record{}, err
		}
		return Record{}, fmt.Errorf("vertex %s repeats a neighbour: %w", label(invalid.Vertex), ErrUnpaired)
	}
	return RecordOf(s)
}

func embedNumbered(around, numbers [][]int, label labeler) (Record, error) {
	if len(numbers) != len(around) {
		return Record{}, fmt.Errorf("%d vertices, but edge numbers for %d", len(around), len(numbers))
	}
	for v := range around {
		if len(numbers[v]) != len(around[v]) {
			return Record{}, fmt.Errorf("vertex %s has %d neighbours but %d edge numbers", label(v), len(around[v]), len(numbers[v]))
		}
	}
	record, err := EmbedEdges(numbers, label)
	if err != nil {
		return Record{}, err
	}
	for v := range around {
		for i, e := range numbers[v] {
			if a, b := record.Graph.Edge(e); a+b-v != around[v][i] {
				return Record{}, fmt.Errorf("vertex %s lists neighbour %s for edge %d, whose other end is at %s", label(v), label(around[v][i]), e, label(a+b-v))
			}
		}
	}
	return record, nil
}

// EmbedEdges makes a record of the edge numbers round each vertex.
func EmbedEdges(around [][]int, label labeler) (Record, error) {
	s, err := rotation.FromEdges(around)
	if invalid, ok := errors.AsType[*rotation.InvalidError](err); ok && invalid.Vertex >= 0 {
		err = fmt.Errorf("vertex %s: %s", label(invalid.Vertex), invalid.Reason)
	}
	if err != nil {
		return Record{}, err
	}
	return RecordOf(s)
}

// An End is a place in the lists of neighbours.
type End struct{ Vertex, Index int }

// Twist twists the edges at the given ends, which are sorted by vertex. The lists are those
// that [Embed] made the record of.
func (r *Record) Twist(ends []End, around, numbers [][]int, label labeler) error {
	if len(ends) == 0 {
		return nil
	}
	s := r.Embedding
	twisted, marks, edgeTo := make([]bool, s.NumEdges()), make([]uint8, s.NumEdges()), make([]int, len(around))
	for i, end := range ends {
		if i == 0 || end.Vertex != ends[i-1].Vertex {
			for _, d := range s.Darts(end.Vertex) {
				edgeTo[s.Head(d)] = d.Edge()
			}
		}
		e := edgeTo[around[end.Vertex][end.Index]]
		if numbers != nil {
			e = numbers[end.Vertex][end.Index]
		}
		twisted[e] = true
		marks[e]++
	}
	if e := slices.Index(marks, 1); e >= 0 {
		u, v := r.Graph.Edge(e)
		return fmt.Errorf("an edge between %s and %s is twisted at only one of its ends", label(u), label(v))
	}
	var err error
	*s, err = s.WithTwists(twisted)
	return err
}

// RecordOf makes a record of an embedding and its graph.
func RecordOf(s rotation.System) (Record, error) {
	if err := scan.CheckSize(int64(s.NumVertices()), int64(s.NumEdges())); err != nil {
		return Record{}, err
	}
	g := genus.NewGraph(s.NumVertices())
	g.Grow(s.NumEdges())
	for e := range rotation.Dart(s.NumEdges()) {
		_ = g.AddEdge(s.Tail(2*e), s.Head(2*e)) // in range, as s is valid
	}
	return Record{Graph: g, Embedding: &s}, nil
}

// CheckRange makes sure that every neighbour is a vertex.
func CheckRange(around [][]int, label labeler) error {
	for v, neighbors := range around {
		for _, w := range neighbors {
			if uint(w) >= uint(len(around)) {
				return fmt.Errorf("vertex %s lists neighbour %s, which is out of range for %d vertices", label(v), label(w), len(around))
			}
		}
	}
	return nil
}

// CheckReverses makes sure that every edge is listed from both ends.
func CheckReverses(around [][]int, label labeler) error {
	listed := map[Pair]int{}
	for v, neighbors := range around {
		for _, w := range neighbors {
			listed[Pair{int32(v), int32(w)}]++
		}
	}
	for v, neighbors := range around {
		for _, w := range neighbors {
			forth, back := listed[Pair{int32(v), int32(w)}], listed[Pair{int32(w), int32(v)}]
			switch {
			case back == 0:
				return fmt.Errorf("vertex %s lists neighbour %s, which does not list it back", label(v), label(w))
			case forth > back:
				return fmt.Errorf("vertex %s lists neighbour %s %d times, but is listed back only %d", label(v), label(w), forth, back)
			case v == w && forth%2 == 1:
				return fmt.Errorf("vertex %s lists only one end of a loop", label(v))
			}
		}
	}
	return nil
}
