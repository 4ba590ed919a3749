package search

// Part is one of Count disjoint parts of a search, with Index from 0.
type Part struct{ Index, Count int }

// Whole is the undivided search.
var Whole = Part{Index: 0, Count: 1}

// Outcome says how an enumeration ended.
type Outcome uint8

// The outcomes.
const (
	Exhausted Outcome = iota // everything was visited
	Stopped                  // by the meter or the visitor
	Declined                 // the engine cannot take the graph, and visited nothing
)

// OutcomeOf returns the outcome of a search that did or did not get to its end.
func OutcomeOf(finished bool) Outcome {
	if finished {
		return Exhausted
	}
	return Stopped
}
