package genus

import (
	"context"

	"github.com/graph-genus/genus/internal/search"
)

// searchPart divides the search on the largest block that is not planar. Every part
// finds the genus of the other blocks for itself.
func (e *Embedder) searchPart(ctx context.Context, g *Graph, x int, part Part) (RotationSystem, bool, error) {
	w, err := e.begin(g)
	if err != nil {
		return RotationSystem{}, false, err
	}
	defer w.release()
	// Which block is divided must not depend on the options.
	defaultEmbedder.boundBlocks(ctx, w, search.Minimum)
	divided := -1
	for i, block := range w.blocks {
		if w.intervals[i].lower > 0 && (divided < 0 || len(block.Tail) > len(w.blocks[divided].Tail)) {
			divided = i
		}
	}
	if divided < 0 {
		return w.embeddingIf(part.Index == 0)
	}

	known := w.intervals[divided]
	w.setInterval(divided, interval{lower: known.lower, upper: known.lower})
	w.scope.rest.upper = known.upper - known.lower
	if err := e.searchUntil(ctx, w, search.Question{Limit: x}); err != nil || w.total.lower > x {
		return RotationSystem{}, false, err
	}
	room := x - (w.total.lower - known.lower)
	if w.setInterval(divided, known); room >= known.upper {
		return w.embeddingIf(part.Index == 0) // any embedding will do
	}
	job := w.startJob(divided, search.Question{Enough: room, Limit: room})
	outcome := e.emptyCensus(ctx, part).FindInPart(job)
	if job.Upper() > room {
		return RotationSystem{}, false, outcomeError(ctx, outcome)
	}
	w.endJob(divided)
	return w.embeddingIf(true)
}

func (w *workspace) embeddingIf(found bool) (RotationSystem, bool, error) {
	if !found {
		return RotationSystem{}, false, nil
	}
	embedding, err := w.embedding()
	return embedding, err == nil, err
}
