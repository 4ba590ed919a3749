package search

import (
	"math"
	"sync"
	"sync/atomic"
)

// Question says how far the interval for the genus must be narrowed.
type Question struct {
	Enough int // an embedding of at most this genus ends the search
	Limit  int // a lower bound above this genus ends the search
}

// Minimum asks for the genus itself.
var Minimum = Question{Enough: 0, Limit: math.MaxInt32}

// Job is the interval for the genus of one graph, with an embedding for its upper
// end. The engines narrow it together; its methods are safe for concurrent use.
type Job struct {
	Graph *Graph

	question     Question
	lower, upper atomic.Int32

	mu   sync.Mutex
	best []int32
	seen []bool
}

// NewJob returns a job that knows no more than the given lower bound.
func NewJob(g *Graph, lower int, q Question) *Job {
	j := new(Job)
	j.Reset(g, lower, q)
	return j
}

// Reset is [NewJob] in the buffers of an earlier job.
func (j *Job) Reset(g *Graph, lower int, q Question) {
	j.Graph, j.question, j.best = g, q, j.best[:0]
	j.lower.Store(int32(lower))
	j.upper.Store(int32(g.MaxGenus()))
}

// Lower returns the proved lower bound.
func (j *Job) Lower() int { return int(j.lower.Load()) }

// Upper returns a genus that [Job.Best] does not exceed.
func (j *Job) Upper() int { return int(j.upper.Load()) }

// Goal returns the largest genus whose embeddings are still of use. To prove that
// none of at most this genus exists ends the job.
func (j *Job) Goal() int { return min(j.Upper()-1, j.question.Limit) }

// Done reports whether the question is answered.
func (j *Job) Done() bool { return j.Lower() > j.Goal() || j.Upper() <= j.question.Enough }

// Enough returns the largest genus at which an embedding ends the job.
func (j *Job) Enough() int { return max(j.Lower(), j.question.Enough) }

// RaiseLower records a proof that the genus is at least the given one.
func (j *Job) RaiseLower(genus int) {
	for {
		old := j.lower.Load()
		if int32(genus) <= old || j.lower.CompareAndSwap(old, int32(genus)) {
			return
		}
	}
}

// Offer copies the embedding if it is the best so far, and returns its genus.
func (j *Job) Offer(next []int32) int {
	j.mu.Lock()
	defer j.mu.Unlock()
	genus := j.genusOf(next)
	if genus < j.Upper() || len(j.best) == 0 {
		j.best = append(j.best[:0], next...)
		j.upper.Store(int32(genus))
	}
	return genus
}

// Best copies the best embedding to next. Afterwards [Job.Upper] is its genus,
// unless an engine is still offering.
func (j *Job) Best(next []int32) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if len(j.best) == 0 {
		j.best = Resized(j.best, len(j.Graph.Tail))
		j.Graph.AnyEmbedding(j.best)
		j.upper.Store(int32(j.genusOf(j.best)))
	}
	copy(next, j.best)
}

func (j *Job) genusOf(next []int32) int {
	j.seen = Zeroed(j.seen, len(next))
	return j.Graph.GenusWith(CountFaces(next, j.seen))
}

// CountFaces returns the number of faces of an embedding. It marks the darts in seen,
// which must start out false.
func CountFaces(next []int32, seen []bool) (faces int) {
	for start := range next {
		if seen[start] {
			continue
		}
		faces++
		for d := int32(start); !seen[d]; d = next[d^1] {
			seen[d] = true
		}
	}
	return faces
}
