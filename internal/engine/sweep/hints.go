package sweep

import (
	"slices"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/weights"
)

// Hints let a plain sweep, with shares and losses alone, show again that no embedding has
// more than MostFaces faces. docs/certificates.md describes that sweep.
type Hints struct {
	MostFaces int
	Order     []int32
	Weights   *weights.Weights
	Passes    []PassHint
}

// PassHint stands for a beam. A plain pass that keeps the states whose loss is at most
// MaxLoss keeps none that the beam has dropped, and teaches the same losses.
type PassHint struct {
	Backward bool
	MaxLoss  int64
}

// FindHints is [Run] without prices, folds or slices, which a plain sweep lacks. It offers
// embeddings to the job, and gives its bounds to use instead, until that returns false. It
// reports false if it declines the graph, as it does for all but orientable surfaces.
func FindHints(job *search.Job, meter *search.Meter, use func(Hints) bool) bool {
	if job.Surface.Kind != search.Handles {
		return false
	}
	s := newSetup(job.Graph, search.Handles, search.Whole, meter)
	if s == nil {
		return meter.Stopped()
	}
	defer s.close()
	s.isPlain = true
	var p *pass
	p = newPass(s, findBest, job.EasiestTarget, func(l *level) bool {
		job.Offer(p.bestEmbedding(l))
		return true
	})
	var earlier Hints
	s.widen(p, func() bool {
		// Losses are forgotten with each new order and with new weights.
		if earlier.Weights != s.weights || !slices.Equal(earlier.Order, s.order.vertices) {
			earlier = Hints{Order: s.order.vertices, Weights: s.weights}
		}
		// The last pass needs no limit, as all that this beam has dropped misses MostFaces+1.
		last := PassHint{Backward: p.plan != s.plans[0], MaxLoss: int64(p.plan.total)}
		hints := earlier
		hints.MostFaces = p.mostFaces()
		hints.Passes = append(slices.Clip(earlier.Passes), last)
		if p.dropped != noBound {
			last.MaxLoss = int64(p.plan.total - p.dropped - 1)
		}
		earlier.Passes = append(earlier.Passes, last)
		return use(hints)
	})
	return true
}
