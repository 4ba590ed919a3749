package solve

import (
	"context"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/solve/lineup"
	"github.com/graph-genus/genus/rotation"
)

// SearchPart looks for an embedding of at most the given genus in one part of the search.
// It divides the largest block that is not planar. Every part finds the genus of the
// other blocks for itself.
func (p *Problem) SearchPart(ctx context.Context, genus int, part search.Part) (embedding rotation.System, found bool, err error) {
	w, err := newWorkspace(p)
	if err != nil {
		return rotation.System{}, false, err
	}
	defer w.release()
	// Which block is divided must not depend on the options.
	w.boundBlocks(ctx, search.Minimum, &lineup.Defaults)
	if err := ctx.Err(); err != nil { // a block may not have been reduced as in the other parts
		return rotation.System{}, false, err
	}
	divided := w.largestNonPlanarBlock()
	if divided == noBlock {
		return w.embeddingIf(part.Index == 0)
	}

	known := w.findings[divided]
	if err := w.searchUntil(ctx, search.Question{Limit: genus - known.Lower()}, divided); err != nil || w.total.Lower > genus {
		return rotation.System{}, false, err
	}
	room := genus - w.otherBlocks(divided).Lower
	if p.Kind == search.Crosscaps {
		hasCrosscap, err := w.settleCrosscap(ctx, divided)
		if err != nil {
			return rotation.System{}, false, err
		}
		if !hasCrosscap {
			return w.searchPartForCrosscap(ctx, w.newCandidate(divided, room), room, part)
		}
	}
	if room >= w.findings[divided].Upper() {
		return w.embeddingIf(part.Index == 0) // any embedding will do
	}
	job := w.startJob(divided, search.Question{Enough: room, Limit: room})
	outcome := lineup.SearchPart(ctx, p.Resources, job, part)
	if job.Findings().Upper() > room {
		return rotation.System{}, false, outcomeError(ctx, outcome)
	}
	w.endJob()
	return w.embeddingIf(true)
}

// searchPartForCrosscap is the end of [Problem.SearchPart] where only the divided block can make
// the surface non-orientable.
func (w *workspace) searchPartForCrosscap(ctx context.Context, divided candidate, room int, part search.Part) (rotation.System, bool, error) {
	isForThisPart := part.Index == 0
	if divided.job.Findings().Upper() > room {
		outcome := lineup.SearchPart(ctx, w.problem.Resources, divided.job, part)
		if divided.job.Findings().Upper() > room {
			return rotation.System{}, false, outcomeError(ctx, outcome)
		}
		isForThisPart = true
	}
	w.adopt(divided)
	return w.embeddingIf(isForThisPart)
}

func (w *workspace) largestNonPlanarBlock() int {
	largest := noBlock
	for i, block := range w.blocks {
		if w.findings[i].Lower() > 0 && (largest == noBlock || len(block.Tail) > len(w.blocks[largest].Tail)) {
			largest = i
		}
	}
	return largest
}

func (w *workspace) embeddingIf(found bool) (rotation.System, bool, error) {
	if !found {
		return rotation.System{}, false, nil
	}
	embedding, err := w.embedding()
	return embedding, err == nil, err
}
