package genus

import "errors"

// The errors of this package wrap one of these, or the error of the context that
// stopped the search.
var (
	// ErrInvalidGraph reports a nil graph, or a size or vertex out of range.
	ErrInvalidGraph = errors.New("invalid graph")
	// ErrInvalidArgument reports an option, genus or part that makes no sense.
	ErrInvalidArgument = errors.New("invalid argument")
	// ErrAboveLimit reports a proof that the genus exceeds that of [WithMaxGenus].
	ErrAboveLimit = errors.New("the genus is above the limit")
	// ErrNoEmbedding reports a proof that no embedding has the genus asked for.
	ErrNoEmbedding = errors.New("no embedding has that genus")
	// ErrTooLarge reports that no engine can take the task within the memory limit.
	ErrTooLarge = errors.New("the graph is too large for the memory limit")
	// ErrInternal reports a result that failed the final check: a defect in this
	// package, caught before it could become a wrong answer.
	ErrInternal = errors.New("internal error")
)
