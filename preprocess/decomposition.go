// Package preprocess cuts a graph down to the parts that decide its genus, and
// turns embeddings of those parts into an embedding of the graph.
//
// Edge e consists of the darts 2e and 2e+1. A graph is a slice tail, in which dart
// d leaves tail[d]; an embedding is a slice next, in which next[d] follows d round
// its tail.
package preprocess

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// none stands for a missing dart, vertex or block.
const none = -1

// Block is a simple 2-connected graph of minimum degree at least 3. Its vertices
// keep the relative order that they have in the original graph.
type Block struct {
	Vertices int
	Tail     []int32 // dart d leaves Tail[d], and its reverse is d^1
	Next     []int32 // as long as Tail, for the caller to fill with an embedding
}

// Decomposition splits graphs into blocks and remembers the way back. The zero
// value is ready for use. It keeps its buffers from graph to graph, and so must
// not be copied or shared between goroutines.
type Decomposition struct {
	graph  multigraph
	finder blockFinder
	blocks []Block

	// By dart, for one block after another.
	tail, next []int32
	origin     []int32 // the same dart in the original graph

	label  []int32 // by vertex of graph: its number in its block
	edgeTo []int32 // by vertex of graph: the latest dart in tail that enters it
	intact bool    // the only block is the original graph

	separations int // the steps at the start of graph's log that cut it into blocks
}

// Split returns blocks whose genera add up to the genus of the graph on the given
// number of vertices in which dart d leaves tail[d]. The graph may have loops,
// parallel edges and any number of components.
//
// It cuts the graph at its cut vertices, which disposes of loops and vertices of
// degree 1, and then drops parallel edges and smooths vertices of degree 2 until
// none is left. A graph without a K4 minor, such as a tree or a cycle, gives no
// block at all.
//
// Split takes linear time and memory, and neither changes nor keeps tail. The
// blocks are valid until the next call. An error means that tail is not a graph.
func (d *Decomposition) Split(vertices int, tail []int32) ([]Block, error) {
	d.blocks, d.intact = d.blocks[:0], false
	if err := validate(vertices, tail); err != nil {
		return nil, err
	}
	d.next = resized(d.next, len(tail))
	known := inspect(vertices, tail)
	if known == irreducible {
		d.intact, d.tail = true, append(d.tail[:0], tail...)
		d.blocks = append(d.blocks, Block{vertices, slices.Clip(d.tail), slices.Clip(d.next)})
		return d.blocks, nil
	}
	d.graph.reset(vertices, tail)
	ends := []int32{int32(vertices)}
	if known != biconnected {
		ends = d.finder.separate(&d.graph)
	}
	d.separations = len(d.graph.log)
	d.graph.reduce()
	d.collect(ends)
	return d.blocks, nil
}

func validate(vertices int, tail []int32) error {
	if vertices < 0 || vertices > math.MaxInt32-len(tail) {
		return fmt.Errorf("preprocess: %d vertices with %d darts are out of range", vertices, len(tail))
	}
	if len(tail)%2 != 0 {
		return errors.New("preprocess: the last dart has no reverse")
	}
	for d, v := range tail {
		if uint(v) >= uint(vertices) {
			return fmt.Errorf("preprocess: dart %d leaves vertex %d, which is out of range for %d vertices", d, v, vertices)
		}
	}
	return nil
}

// Restore writes to next an embedding of the graph of the last [Decomposition.Split],
// which must have succeeded. Its genus is the sum of the genera of the embeddings
// that the caller has put in the blocks' Next. The length of next must be that of
// the graph's tail. Restore takes linear time and may be called repeatedly.
func (d *Decomposition) Restore(next []int32) {
	if d.intact {
		copy(next, d.blocks[0].Next)
		return
	}
	d.placeBlocks(next)
	undo(d.graph.log, next)
}

// placeBlocks gives the blocks' darts their order, and leaves each other dart alone in a cycle.
func (d *Decomposition) placeBlocks(next []int32) {
	for dart := range next {
		next[dart] = int32(dart)
	}
	origin := d.origin
	for _, block := range d.blocks {
		for dart, after := range block.Next {
			next[origin[dart]] = origin[after]
		}
		origin = origin[len(block.Tail):]
	}
}

func undo(log []splice, next []int32) {
	for _, s := range slices.Backward(log) {
		next[s.kept], next[s.removed] = next[s.removed], next[s.kept]
	}
}

// resized returns n elements of any value, in buffer if it has the room. Unlike
// append, make leaves large buffers untouched, so only the part in use costs memory.
func resized[T any](buffer []T, n int) []T {
	if n > cap(buffer) {
		return make([]T, n, max(n, cap(buffer)+cap(buffer)/2))
	}
	return buffer[:n]
}
