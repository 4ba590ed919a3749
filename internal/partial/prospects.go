package partial

import "github.com/graph-genus/genus/internal/search"

// LowShare is the share of an engine that expects another to win.
const LowShare = 2

// manyCycles is the size of a cycle basis beyond which the cuts of a typical graph
// are too wide for the engines that work vertex by vertex.
const manyCycles = 64

// Promising reports whether to work face by face looks the best way on a graph of the
// given girth: either the graph is large, or faces of the least length would cover
// most darts of the next embedding that is needed.
func Promising(job *search.Job, girth int) bool {
	g := job.Graph
	tight := 8*int64(girth)*int64(g.FacesAt(job.Goal())) >= 7*int64(len(g.Tail))
	return tight || g.NumEdges()-g.NumVertices() >= manyCycles
}
