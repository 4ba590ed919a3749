package solve

import (
	"context"
	"slices"

	"github.com/graph-genus/genus/internal/search"
)

// The crosscap number does not add up over blocks, so they are searched for their Euler genus,
// which does. Let their best embeddings have the Euler genera u₁, u₂, …, with the sum U > 0.
//
// If one of them is not orientable, neither is the whole, and U crosscaps are enough. Otherwise
// U+1 are, by a twist of one edge. Then U are enough exactly if some block i with uᵢ > 0 has a
// non-orientable embedding of Euler genus at most uᵢ. For if the Euler genus of a block is below
// its uᵢ, a twist gives it one; and if that holds for no block, this is the theorem of Stahl and
// Beineke, "Blocks and the nonorientable genus of graphs" (1977).

// A candidate is a block in which a crosscap is sought at no cost.
type candidate struct {
	block int
	job   *search.Job // among Crosscaps
}

// narrowCrosscaps turns the total from bounds on the Euler genus into bounds on the crosscap
// number. Unless the search for those was stopped, it goes on until the question is answered.
// It returns why that is still open, or nil. No block may be searched afterwards.
func (w *workspace) narrowCrosscaps(ctx context.Context, q search.Question, stopped error) error {
	w.embedBlocks()
	if w.total.Upper == 0 || w.hasCrosscap(noBlock) {
		return stopped
	}
	candidates := w.candidates(noBlock)
	cheapest := w.cheapest(candidates)
	known := Interval{w.total.Lower, w.total.Upper + w.extraGenus(cheapest)}
	if stopped == nil && !known.answers(q) {
		cheapest, stopped = w.seekCrosscap(ctx, candidates)
		if stopped == nil && w.extraGenus(cheapest) > 0 {
			w.total.Lower = w.total.Upper + 1
		}
	}
	w.adopt(cheapest)
	if w.total.answers(q) {
		return nil
	}
	return stopped
}

// settleCrosscap makes one of the blocks non-orientable if that costs nothing, and reports whether
// one is. It leaves out the excepted block.
func (w *workspace) settleCrosscap(ctx context.Context, except int) (bool, error) {
	w.embedBlocks()
	if w.otherBlocks(except).Upper > 0 && !w.hasCrosscap(except) {
		cheapest, err := w.seekCrosscap(ctx, w.candidates(except))
		if err != nil || w.extraGenus(cheapest) > 0 {
			return false, err
		}
		w.adopt(cheapest)
	}
	return w.hasCrosscap(except), nil
}

// hasCrosscap reports whether the best embedding of a block, other than the excepted one, is
// non-orientable.
func (w *workspace) hasCrosscap(except int) bool {
	for i := range w.blocks {
		if i != except && !w.best(i).IsOrientable(w.load(i)) {
			return true
		}
	}
	return false
}

// candidates returns the blocks that are not embedded in the plane, but for the excepted one.
func (w *workspace) candidates(except int) (all []candidate) {
	for i, known := range w.findings {
		if i != except && known.Upper() > 0 {
			all = append(all, w.newCandidate(i, known.Upper()))
		}
	}
	return all
}

// newCandidate asks whether so many crosscaps are enough for block i.
func (w *workspace) newCandidate(i, crosscaps int) candidate {
	g, known := w.load(i), w.findings[i]
	job := search.NewJob(search.NewGraph(g.NumVertices(), g.Tail), search.Question{Enough: crosscaps, Limit: crosscaps, Kind: search.Crosscaps})
	job.LimitFaces(job.Surface.Faces(known.Lower()), known.Reason())
	job.Offer(w.best(i))
	return candidate{i, job}
}

// extraGenus returns what the candidate's embedding would add to the total, which is at most 1.
func (w *workspace) extraGenus(c candidate) int {
	return c.job.Findings().Upper() - w.findings[c.block].Upper()
}

func (w *workspace) cheapest(candidates []candidate) candidate {
	return slices.MinFunc(candidates, func(a, b candidate) int { return w.extraGenus(a) - w.extraGenus(b) })
}

// seekCrosscap searches until one candidate adds nothing, or all are proved to. It returns the
// cheapest, also with an error.
func (w *workspace) seekCrosscap(ctx context.Context, candidates []candidate) (candidate, error) {
	open := slices.Clone(candidates)
	for budget := int64(firstBlockBudget); len(open) > 0; budget = grown(budget) {
		if len(open) == 1 {
			budget = 0
		}
		for _, c := range open {
			err := ctx.Err()
			if err == nil && !c.job.Done() {
				w.startJob(c.block, search.Minimum) // for the reports of progress
				err = w.search(ctx, c.job, budget)
			}
			if w.extraGenus(c) <= 0 {
				return c, nil
			}
			if err != nil {
				return w.cheapest(candidates), err
			}
		}
		open = slices.DeleteFunc(open, func(c candidate) bool { return c.job.Done() })
	}
	return candidates[0], nil
}

// adopt gives a block the candidate's embedding.
func (w *workspace) adopt(c candidate) {
	found, kept := c.job.Best(), w.best(c.block)
	copy(kept.Next, found.Next)
	copy(kept.Twisted, found.Twisted)
	w.total.Upper += w.extraGenus(c)
	w.findings[c.block] = c.job.Findings()
}
