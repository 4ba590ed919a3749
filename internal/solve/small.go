package solve

import (
	"cmp"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/solve/lineup"
)

// narrowSmall answers the question for a small connected graph, taken whole. What the search
// finds goes through a job and the checks, as for any block.
func (p *Problem) narrowSmall(q search.Question) (_ Result, ok bool, err error) {
	var next lineup.SmallEmbedding
	lower, upper, ok := p.Options.NarrowSmall(p.Vertices, p.Tail, q, &next)
	if !ok {
		return Result{}, false, nil
	}
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	w.block.Reset(p.Vertices, p.Tail)
	w.next = search.Resized(w.next, len(p.Tail))
	job, best := &w.job, search.Embedding{Next: w.next}
	job.Resume(&w.block, q, search.Findings{}, best)
	if job.Offer(search.Embedding{Next: next[:len(p.Tail)]}) != job.Surface.Faces(upper) {
		return Result{}, false, nil // Euler's formula fails, so the graph is not connected
	}
	job.LimitFaces(job.Surface.Faces(lower), search.Paths)
	found := job.Findings()
	embedding, err := p.checked(best, found.Upper())
	return Result{Interval: intervalOf(found), Embedding: embedding}, true, cmp.Or(checkBounds(found), err)
}
