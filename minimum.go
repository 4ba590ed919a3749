package genus

import (
	"context"
	"fmt"

	"github.com/graph-genus/genus/internal/bound"
	"github.com/graph-genus/genus/internal/search"
)

const (
	// boundSteps caps the time for the paper's bounds on a large block. Below
	// leastEdgeSteps for each edge they are skipped.
	boundSteps     = 4 << 20
	leastEdgeSteps = 16
	// On smaller blocks the search is done sooner than the bounds.
	boundsFromVertices = 10
	// While several blocks are open, each gets a growing budget in turn, so that a
	// hard one does not leave the others without bounds.
	firstBlockBudget  = 5_000_000
	blockBudgetGrowth = 8
)

// narrow closes in on the genus of g until the question is answered.
func (e *Embedder) narrow(ctx context.Context, g *Graph, within scope, q search.Question) (Result, error) {
	w, err := e.begin(g)
	if err != nil {
		return Result{Genus: Undecided}, err
	}
	defer w.release()
	e.boundBlocks(ctx, w, q)
	w.scope = within
	stopped := e.searchUntil(ctx, w, q)
	embedding, err := w.embedding()
	if err == nil && w.total.lower > w.total.upper {
		err = fmt.Errorf("%w: the bounds %d..%d cross", ErrInternal, w.total.lower, w.total.upper)
	}
	if err != nil {
		return Result{Genus: Undecided}, err
	}
	result := Result{Genus: Undecided, Lower: w.total.lower, Upper: w.total.upper, Embedding: embedding}
	if result.Lower == result.Upper {
		result.Genus = result.Lower
	}
	return result, stopped
}

// searchUntil returns the context's error if the question stays open.
func (e *Embedder) searchUntil(ctx context.Context, w *workspace, q search.Question) error {
	for budget := int64(firstBlockBudget); !w.total.answers(q); budget = min(budget*blockBudgetGrowth, 1<<50) {
		if err := ctx.Err(); err != nil {
			return err
		}
		e.searchBlocks(ctx, w, q, budget)
	}
	return nil
}

func (e *Embedder) begin(g *Graph) (*workspace, error) {
	if e.invalid != nil {
		return nil, e.invalid
	}
	return newWorkspace(g)
}

func (i interval) answers(q search.Question) bool {
	return i.lower >= i.upper || i.lower > q.Limit || i.upper <= q.Enough
}

// boundBlocks gives every block the bounds that take no search.
func (e *Embedder) boundBlocks(ctx context.Context, w *workspace, q search.Question) {
	for i := range w.blocks {
		block := w.load(i)
		known := interval{lower: bound.Euler(block), upper: block.MaxGenus()}
		isOpen := func() bool { return w.total.lower+known.lower <= q.Limit && !known.embedded }
		if known.lower == 0 && e.engine == Auto && isOpen() {
			if w.planarity.Embed(block, w.blocks[i].Next) {
				known = interval{embedded: true}
			} else {
				known.lower = 1
			}
		}
		if steps := boundSteps / block.NumEdges(); !e.skipBounds && block.NumVertices() >= boundsFromVertices && steps >= leastEdgeSteps && isOpen() {
			w.walks.Measure(ctx, block, steps)
			known.lower = max(known.lower, w.walks.ByDart(), w.walks.ByAngle())
		}
		w.setInterval(i, known)
	}
}

// searchBlocks runs the engines on each open block. The last one has no budget.
func (e *Embedder) searchBlocks(ctx context.Context, w *workspace, q search.Question, budget int64) {
	open := 0
	for _, known := range w.intervals {
		if known.lower < known.upper {
			open++
		}
	}
	w.insertion.Options = e.insertionOptions()
	for i, known := range w.intervals {
		if known.lower == known.upper {
			continue
		}
		if w.total.answers(q) || ctx.Err() != nil {
			return
		}
		others := interval{lower: w.total.lower - known.lower, upper: w.total.upper - known.upper}
		job := w.startJob(i, search.Question{Enough: q.Enough - others.upper, Limit: q.Limit - others.lower})
		if w.scheduler.Budget = budget; open == 1 {
			w.scheduler.Budget = 0
		}
		if e.progress != nil {
			w.scheduler.OnTurn = func(engine string) {
				lower, upper := w.scope.rest.lower+others.lower+job.Lower(), w.scope.rest.upper+others.upper+job.Upper()
				e.progress(w.scope.graph, Progress{lower, upper, Engine(engine)})
			}
		}
		if !w.scheduler.Run(ctx, e.resources, job, w.engines.of(e.engine, job.Graph)) {
			// The forced engine has declined the block.
			w.scheduler.Run(ctx, e.resources, job, w.engines.of(Auto, job.Graph))
		}
		if w.endJob(i); job.Lower() == job.Upper() {
			open--
		}
	}
}
