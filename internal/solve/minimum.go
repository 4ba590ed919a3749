package solve

import (
	"context"
	"fmt"

	"github.com/graph-genus/genus/internal/bound"
	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/snapshot"
	"github.com/graph-genus/genus/internal/solve/lineup"
	"github.com/graph-genus/genus/internal/twocut"
)

// boundBlocks gives every block the bounds that take no search, as far as the question needs them,
// and reduces the larger ones that stay open. It reports whether any lacked them.
func (w *workspace) boundBlocks(ctx context.Context, q search.Question, o *lineup.Options) (isNew bool) {
	for i := range w.blocks {
		b := &w.blocks[i]
		if b.isBounded {
			continue
		}
		left := search.Question{Limit: q.Limit - w.otherBlocks(i).Lower}
		job := w.startJob(i, left)
		w.lineup.Bound(ctx, job, o)
		w.endJob()
		if b.core == nil && o.SeeksCore(job.Graph) && !job.Done() {
			if core := twocut.Reduce(ctx, job.Graph); core != nil {
				w.total, *b = w.otherBlocks(i), block{core: core, record: record{best: w.kind.NewEmbedding(core.Graph)}}
				w.lineup.Bound(ctx, w.startJob(i, left), o)
				w.endJob()
			}
		}
		isNew, b.isBounded = true, !b.isOpen() || !job.Done() && ctx.Err() == nil
	}
	return isNew
}

func (r *record) isOpen() bool { return r.Lower() < r.Upper() }

// narrow works until the question is answered, and otherwise returns why not.
func (w *workspace) narrow(ctx context.Context, q search.Question) error {
	err := w.searchUntil(ctx, q, noBlock)
	if err == nil && w.problem.Kind == search.Crosscaps && !w.crosscapBounds().answers(q) {
		_, err = w.seekCrosscap(ctx, noBlock)
	}
	return err
}

// searchUntil searches all blocks but the excepted one, until the question is answered for their sum.
func (w *workspace) searchUntil(ctx context.Context, q search.Question, except int) error {
	return w.inRounds(ctx, turns{
		isOver: func() bool { return w.otherBlocks(except).answers(q) },
		isOpen: func(i int) bool { return i != except && w.blocks[i].isOpen() },
		take: func(i int, budget int64) error {
			others := w.otherBlocks(except).minus(intervalOf(w.blocks[i].Findings))
			left := search.Question{Enough: q.Enough - others.Upper, Limit: q.Limit - others.Lower, Kind: w.kind}
			if job := w.startJob(i, left); len(w.blocks) > 1 { // A single one has most likely been tried whole.
				w.lineup.NarrowSmall(job, left, w.problem.Options)
			}
			return w.search(ctx, budget, nil)
		},
	})
}

// turns say what [workspace.inRounds] is to do with the blocks.
type turns struct {
	isOver func() bool
	isOpen func(block int) bool
	// take works on a block until it has had the budget in all, unless that is 0. It returns an
	// error if more turns would be of no use.
	take func(block int, budget int64) error
}

// inRounds gives each open block a growing budget in turn, so that a hard one does not leave the
// others without bounds. The last one has no budget.
func (w *workspace) inRounds(ctx context.Context, t turns) error {
	for budget := int64(5_000_000); ; budget = min(8*budget, 1<<50) {
		open := 0
		for i := range w.blocks {
			if t.isOpen(i) {
				open++
			}
		}
		for i := range w.blocks {
			if open == 0 || t.isOver() {
				return nil
			}
			if !t.isOpen(i) {
				continue
			}
			if err := ctx.Err(); err != nil {
				return err
			}
			if open == 1 {
				budget = 0
			}
			if err := t.take(i, budget); !t.isOpen(i) {
				open--
			} else if err != nil {
				return err
			}
		}
		if open == 0 {
			return nil
		}
	}
}

// search has the engines go on with the job, and ends that.
func (w *workspace) search(ctx context.Context, budget int64, prover *lineup.Prover) error {
	r, job := w.open, &w.job
	defer w.endJob()
	if w.floor > 0 && (prover == nil || !w.problem.Options.IsLarge(job.Graph)) { // see [workspace.proveBlocks]
		job.LimitFaces(job.Surface.Faces(w.floor-w.otherBlocks(w.loaded).Upper), search.Earlier)
	}
	r.lacksProofs = r.lacksProofs || prover == nil
	if job.Done() || budget > 0 && r.bookmarks.Work() >= budget {
		return nil
	}
	isStopped := w.lineup.Search(ctx, w.task(&r.bookmarks, budget, prover))
	job.Best() // even an arbitrary embedding is likely to lower the upper bound
	// The blocks that wait may hold a quarter of the memory. One beyond that starts again with its next
	// budget, which is eight times as large.
	w.waitingBytes, r.bytes = w.waitingBytes-r.bytes, 0
	if budget > 0 && !job.Done() && ctx.Err() == nil {
		if bytes := int64(snapshot.Size(&r.bookmarks)); w.waitingBytes+bytes <= w.problem.Resources.Memory()/4 {
			w.waitingBytes, r.bytes = w.waitingBytes+bytes, bytes
		} else {
			r.bookmarks.DropPositions()
		}
	}
	if !isStopped {
		return fmt.Errorf("%w: no engine can search one of its blocks", ErrTooLarge)
	}
	return nil
}

func (w *workspace) task(b *search.Bookmarks, budget int64, prover *lineup.Prover) lineup.Task {
	return lineup.Task{
		Job: &w.job, Options: w.problem.Options, Resources: w.problem.Resources,
		Bookmarks: b, Budget: budget, Prover: prover, Patient: w.patient,
	}
}

// SumOfBounds returns the lower bound on the genus that follows from a limit on the faces
// of each block.
func (p *Problem) SumOfBounds(mostFaces func(block *search.Graph, buffer *bound.Walks) int) (int, error) {
	w, err := newWorkspace(p)
	if err != nil {
		return 0, err
	}
	defer w.release()
	sum := 0
	for i := range w.blocks {
		block := w.load(i)
		sum += search.Orientable(block).Genus(mostFaces(block, &w.lineup.Walks))
	}
	return sum, nil
}
