package lineup

import (
	"github.com/graph-genus/genus/internal/engine/paths"
	"github.com/graph-genus/genus/internal/search"
)

// SmallEmbedding is the room for the successors of a small graph's darts.
type SmallEmbedding = [paths.MaxDarts]int32

// NarrowSmall answers the question for a whole graph, not reduced, if that takes less than to
// reduce it. It writes to next an embedding whose genus is upper.
func (o *Options) NarrowSmall(vertices int, tail []int32, q search.Question, next *SmallEmbedding) (lower, upper int, ok bool) {
	// With more than three edges to a vertex, Euler's bound spares the others the torus.
	if o.Method != Auto || vertices >= o.LargeFrom || len(tail)/2 > 3*vertices || !o.allows("paths") {
		return 0, 0, false
	}
	return paths.Narrow(vertices, tail, q, next)
}

// NarrowSmall tries [Options.NarrowSmall] on a job, which must ask that question. For many small blocks, that
// spares the set-up of a search on each.
func (l *Lineup) NarrowSmall(job *search.Job, q search.Question, o *Options) {
	g := job.Graph
	if lower, _, ok := o.NarrowSmall(g.NumVertices(), g.Tail, q, &l.small); ok {
		job.Offer(search.Embedding{Next: l.small[:len(g.Tail)]})
		job.LimitFaces(job.Surface.Faces(lower), search.Paths)
	}
}
