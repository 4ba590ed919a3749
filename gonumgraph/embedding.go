package gonumgraph

import (
	"fmt"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/rotation"
)

// Dart is an edge of a gonum graph, walked in one direction.
type Dart struct {
	From, To int64 // node IDs
	Line     int64 // the line's ID in a multigraph, and otherwise 0
	// Reversed marks one dart of each edge: that which runs against an arc, from the
	// higher ID to the lower on an undirected edge, or backwards round a loop.
	Reversed bool
}

// Embedding is a rotation system in the IDs of a gonum graph.
type Embedding struct {
	Genus int
	// Rotation has the darts that leave each node, clockwise.
	Rotation map[int64][]Dart
	// Faces has the darts of each face in walking order. An isolated node has an
	// empty face.
	Faces [][]Dart
}

// Signed is an embedding in which edges may be twisted.
type Signed struct {
	Embedding
	// Orientable says whether Genus counts handles. Otherwise it counts crosscaps.
	Orientable bool
	// Twisted holds both darts of each edge on which a face changes its sense of turning.
	Twisted map[Dart]bool
}

// Compute returns an embedding of g of the least genus. Like [genus.Compute], it
// runs until it has a proof, which can take exponential time.
func Compute(g Graph) (Embedding, error) {
	a, err := New(g)
	if err != nil {
		return Embedding{}, err
	}
	result, err := genus.Compute(a.graph)
	if err != nil {
		return Embedding{}, err
	}
	return a.Embedding(result.Embedding)
}

// Embedding translates an embedding of [Adapter.Graph]. The error wraps
// [genus.ErrInvalidArgument] if s embeds another graph, or has a twisted edge and so needs
// [Adapter.Signed].
func (a *Adapter) Embedding(s genus.RotationSystem) (Embedding, error) {
	signed, err := a.Signed(s)
	if len(signed.Twisted) > 0 {
		return Embedding{}, fmt.Errorf("%w: the embedding has twisted edges; use Adapter.Signed", genus.ErrInvalidArgument)
	}
	return signed.Embedding, err
}

// Signed is [Adapter.Embedding] for any embedding, such as [genus.WithSurface] gives.
func (a *Adapter) Signed(s genus.RotationSystem) (Signed, error) {
	if err := a.checkGraphOf(s); err != nil {
		return Signed{}, err
	}
	embedding := Embedding{Genus: s.Genus(), Rotation: make(map[int64][]Dart, len(a.ids))}
	for v, id := range a.ids {
		embedding.Rotation[id] = a.translate(s.Darts(v))
	}
	for _, face := range s.Faces() {
		embedding.Faces = append(embedding.Faces, a.translate(face))
	}
	var twisted []rotation.Dart
	for d := range rotation.Dart(2 * s.NumEdges()) {
		if s.Twisted(d.Edge()) {
			twisted = append(twisted, d)
		}
	}
	signed := Signed{Embedding: embedding, Orientable: s.Orientable(), Twisted: map[Dart]bool{}}
	for _, d := range a.translate(twisted) {
		signed.Twisted[d] = true
	}
	return signed, nil
}

func (a *Adapter) checkGraphOf(s genus.RotationSystem) error {
	if s.NumVertices() != len(a.ids) || s.NumEdges() != len(a.edges) {
		return fmt.Errorf("%w: the embedding has %d vertices and %d edges, the graph %d and %d",
			genus.ErrInvalidArgument, s.NumVertices(), s.NumEdges(), len(a.ids), len(a.edges))
	}
	for e, edge := range a.edges {
		if d := rotation.Dart(2 * e); a.ids[s.Tail(d)] != edge.From || a.ids[s.Head(d)] != edge.To {
			return fmt.Errorf("%w: edge %d of the embedding does not run from ID %d to ID %d",
				genus.ErrInvalidArgument, e, edge.From, edge.To)
		}
	}
	return nil
}

func (a *Adapter) translate(darts []rotation.Dart) []Dart {
	translated := make([]Dart, len(darts))
	for i, d := range darts {
		dart := a.edges[d.Edge()]
		if d%2 == 1 {
			dart.From, dart.To, dart.Reversed = dart.To, dart.From, true
		}
		translated[i] = dart
	}
	return translated
}
