package lineup

import (
	"github.com/graph-genus/genus/internal/partial"
	"github.com/graph-genus/genus/internal/search"
)

// An orientable embedding is an upper bound for the other surfaces too. On a mesh or a cube it is often the best one,
// and the search for it is far smaller.

func takesOrientable(job *search.Job) bool {
	return job.Surface.Kind != search.Handles && partial.Large(job.Graph)
}

// orientablePosition is all that is known of the orientable search.
type orientablePosition struct {
	findings  search.Findings
	best      search.Embedding
	bookmarks search.Bookmarks
	lastGain  int64
}

// runOrientable gives the orientable engines growing budgets, and offers what they find. Their bounds stay with them.
func (l *Lineup) runOrientable(job *search.Job, meter *search.Meter) {
	const leastWork, workPerDart = 50_000_000, 5_000
	// It gets most of the turns for a while if the bounds are so far apart, on what may be a mesh.
	const wideGapOneIn, patiencePerDart = 12, 150_000
	g, at, inner, own := job.Graph, search.Keep[orientablePosition](meter), New(), new(search.Job)
	if at.best.Next == nil {
		at.best = search.NewEmbedding(g)
	}
	options := *l.task.Options
	options.Without = append([]string{"regions", "k-graphs", "minors", "subgraphs", "weighted", "weights", "diagonals", "climbing", "insertion"}, options.Without...)
	for !job.Done() && meter.Context().Err() == nil && meter.Spend(100) {
		own.Resume(g, search.Question{Limit: job.Surface.Genus(job.EasiestTarget()) / 2}, at.findings, at.best)
		// Among crosscaps this need be no bound on orientable embeddings, but none with more faces is needed.
		if own.LimitFaces(job.MostFaces(), search.Earlier); own.Done() {
			return
		}
		before, memory := at.bookmarks.Work(), max(meter.Available()/4, search.SmallBytes)
		meter.Claim(memory)
		inner.Search(meter.Context(), Task{
			Job: own, Options: &options, Resources: search.NewResources(meter.Workers(), memory),
			Bookmarks: &at.bookmarks, Budget: before + max(before/2, leastWork, workPerDart*int64(len(g.Tail))),
		})
		meter.Release(memory)
		best := job.BestFaces()
		if at.findings = own.Findings(); at.findings.IsEmbedded() && job.Offer(own.Best()) > best {
			at.lastGain = at.bookmarks.Work()
		}
		prospects := search.ByLastGain(at.lastGain, at.bookmarks.Work())
		if known := job.Findings(); isNearlyRegular(g) && wideGapOneIn*(known.Upper()-known.Lower()) > known.Upper() && at.bookmarks.Work() < patiencePerDart*int64(len(g.Tail)) {
			prospects = search.BestHope
		}
		meter.Report(prospects)
		meter.SpendLong(at.bookmarks.Work() - before)
	}
}
