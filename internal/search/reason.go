package search

// Reason is the argument on which a lower bound on the genus rests.
type Reason uint8

// The reasons. docs/methods/README.md leads to the proofs.
const (
	Trivial       Reason = iota // no genus is negative
	Euler                       // no face is shorter than a triangle
	NonPlanar                   // the planarity test has failed
	ShortestWalks               // Brinkmann's bounds by darts and by angles
	Girth                       // no face is shorter than the shortest cycle
	Weights                     // no closed walk is lighter than a face
	Paths                       // that engine has needed a handle, or its search was exhausted
	Insertion                   // that engine's search was exhausted
	Sweep                       // a pass has bounded all that it did not find
	Cover                       // that engine's search was exhausted
	KGraphs                     // so many non-planar pieces can be contracted one after another
	Minor                       // a minor has that genus
	Certificate                 // a proof for package certificate has been written
	Earlier                     // a bound on the whole graph was known before
)

func (r Reason) String() string {
	return [...]string{
		Trivial: "no argument", Euler: "Euler's formula", NonPlanar: "the planarity test",
		ShortestWalks: "the shortest walks", Girth: "the girth", Weights: "the weights",
		Paths: "adding paths", Insertion: "insertion", Sweep: "the sweep", Cover: "the exact cover",
		KGraphs: "a packing of K-graphs", Minor: "a minor", Certificate: "a certificate", Earlier: "an earlier result",
	}[r]
}
