package contract_test

import (
	"math/big"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/gonumgraph"
	"github.com/graph-genus/genus/graphio"
	"github.com/graph-genus/genus/preprocess"
	"github.com/graph-genus/genus/rotation"
)

// A program may fill these structs without naming their fields, so they cannot gain one.
var (
	_ = struct{ Index, Count int }(genus.Part{})
	_ = struct {
		Lower, Upper int
		Engine       genus.Engine
	}(genus.Progress{})
	_ = struct {
		Genus, Lower, Upper int
		Embedding           genus.RotationSystem
	}(genus.Result{})
	_ = struct {
		genus.Result
		Index         int
		Names         []string
		Automorphisms *big.Int
	}(graphio.Answer{})
	_ = struct {
		Place graphio.Place
		Err   error
	}(graphio.Error{})
	_ = struct {
		File         string
		Record, Line int
	}(graphio.Place{})
	_ = struct {
		Vertex int
		Reason string
	}(rotation.InvalidError{})
	_ = struct {
		Order      *big.Int
		Reflexible bool
	}(rotation.Symmetry{})
	_ = struct {
		Vertices   int
		Tail, Next []int32
	}(preprocess.Block{})
	_ = struct {
		From, To, Line int64
		Reversed       bool
	}(gonumgraph.Dart{})
	_ = struct {
		Genus    int
		Rotation map[int64][]gonumgraph.Dart
		Faces    [][]gonumgraph.Dart
	}(gonumgraph.Embedding{})
)
