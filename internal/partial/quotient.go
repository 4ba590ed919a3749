// Package partial holds what the engines that build an embedding face by face
// share: unfinished rotation systems, and the walks that can be added to them.
//
// Everything works modulo a group of automorphisms that the embedding is to keep,
// so that placing one face places its whole orbit. Exact searches use the trivial
// group. docs/cover.md explains the method.
package partial

import "github.com/graph-genus/genus/internal/search"

// Quotient is a graph with a group of automorphisms, of which only the identity
// fixes a dart. It never changes, and goroutines may share it.
type Quotient struct {
	*search.Graph
	Order int     // of the group
	Rep   []int32 // by dart: the least dart of its orbit
	Reps  []int32 // the darts that stand for their orbits, ascending

	others [][]int32 // the group without the identity, acting on darts
	period []int32   // by dart: the order of the element that takes Rep to it
	home   []int32   // by vertex: the least vertex of its orbit
	turns  []int32   // by vertex: the order of its stabiliser
	phase  []int32   // by dart: how many turns of its tail it is from a chosen dart
}

// Whole returns g with the trivial group, or nil if the meter says stop.
func Whole(g *search.Graph, meter *search.Meter) *Quotient {
	identity := make([]int32, len(g.Tail))
	for d := range identity {
		identity[d] = int32(d)
		if !meter.Spend(2) {
			return nil
		}
	}
	return &Quotient{Graph: g, Order: 1, Rep: identity, Reps: identity, home: identity[:g.NumVertices()]}
}

// NewQuotient returns g with the group that consists of the identity and the given
// permutations of the darts, none of which may fix a dart. It returns nil if the
// stabiliser of a vertex is not cyclic, for then no embedding keeps the group.
func NewQuotient(g *search.Graph, others [][]int32) *Quotient {
	darts, vertices := len(g.Tail), g.NumVertices()
	q := &Quotient{
		Graph: g, Order: len(others) + 1, others: others,
		Rep: make([]int32, darts), period: make([]int32, darts), phase: make([]int32, darts),
		home: make([]int32, vertices), turns: make([]int32, vertices),
	}
	orders := make([]int32, len(others))
	for i, element := range others {
		orders[i] = 1
		for d := element[0]; d != 0; d = element[d] {
			orders[i]++
		}
	}
	for d := range int32(darts) {
		if q.period[d] != 0 {
			continue
		}
		q.Reps = append(q.Reps, d)
		q.Rep[d], q.period[d] = d, 1
		for i, element := range others {
			q.Rep[element[d]], q.period[element[d]] = d, orders[i]
		}
	}
	for v := range int32(vertices) {
		if q.turns[v] == 0 && !q.settle(v, orders) {
			return nil
		}
	}
	return q
}

// settle fills in the orbit of v and reports whether its stabiliser is cyclic.
func (q *Quotient) settle(v int32, orders []int32) bool {
	darts := q.Darts(v)
	var turn []int32
	size, largest := int32(1), int32(1)
	for i, element := range q.others {
		if q.Tail[element[darts[0]]] == v {
			size++
			if orders[i] > largest {
				turn, largest = element, orders[i]
			}
		}
	}
	if largest != size {
		return false
	}
	q.home[v], q.turns[v] = v, size
	for _, d := range darts {
		if turn != nil && q.phase[d] == 0 {
			for phase := int32(1); phase <= size; phase++ {
				q.phase[d], d = phase, turn[d]
			}
		}
	}
	for _, element := range q.others {
		if w := q.Tail[element[darts[0]]]; q.turns[w] == 0 {
			q.home[w], q.turns[w] = v, size
			for _, d := range darts {
				q.phase[element[d]] = q.phase[d]
			}
		}
	}
	return true
}

// Home returns the least vertex in the orbit of v.
func (q *Quotient) Home(v int32) int32 { return q.home[v] }

// Period returns how often a walk from Rep[d] to d must be repeated, by its images
// under the group, before it closes.
func (q *Quotient) Period(d int32) int {
	if q.Order == 1 {
		return 1
	}
	return int(q.period[d])
}

// Face stands for an orbit of faces. It is a walk from a dart of [Quotient.Reps] to
// the next dart of the same orbit, both included; with the trivial group, a closed
// walk whose first dart is repeated at the end.
type Face []int32

// Darts returns one dart of each orbit that the face covers.
func (f Face) Darts() []int32 { return f[:len(f)-1] }

// Length returns the length of each of the faces that f stands for.
func (q *Quotient) Length(f Face) int { return (len(f) - 1) * q.Period(f[len(f)-1]) }

// Copies returns the number of faces that f stands for.
func (q *Quotient) Copies(f Face) int {
	if q.Order == 1 {
		return 1
	}
	return q.Order / q.Period(f[len(f)-1])
}
