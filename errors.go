package genus

import (
	"errors"

	"github.com/graph-genus/genus/internal/solve"
)

// The errors of this package wrap one of these, [errors.ErrUnsupported], or the error of the
// context that stopped the search.
var (
	// ErrInvalidGraph reports a nil graph, or a size or vertex out of range.
	ErrInvalidGraph = solve.ErrInvalidGraph
	// ErrInvalidArgument reports an option, genus or part that makes no sense.
	ErrInvalidArgument = errors.New("invalid argument")
	// ErrAboveLimit reports a proof that the genus exceeds that of [WithMaxGenus].
	ErrAboveLimit = solve.ErrAboveLimit
	// ErrNoEmbedding reports a proof that no embedding has the genus asked for.
	ErrNoEmbedding = solve.ErrNoEmbedding
	// ErrTooLarge reports that no engine can take the task within the memory limit.
	ErrTooLarge = solve.ErrTooLarge
	// ErrNoProof reports that the rules of certificates do not reach the genus that the
	// search has found, at least not within the memory limit.
	ErrNoProof = solve.ErrNoProof
	// ErrInternal reports a result that failed the final check: a defect in this
	// package, caught before it could become a wrong answer.
	ErrInternal = solve.ErrInternal
)
