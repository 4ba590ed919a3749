// Package cover decides the genus by exact cover of the darts with faces. It wins
// where nearly all faces must be as short as can be. docs/cover.md explains the
// method and why each rule is sound.
package cover

import (
	"math/rand/v2"

	"github.com/graph-genus/genus/internal/partial"
	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/symmetry"
)

// Run narrows the job's interval from both ends until the job is done or the meter
// says stop. The graph must be simple and connected, with no degree below 3.
func Run(job *search.Job, meter *search.Meter) {
	known, ok := measure(job.Graph, meter)
	if !ok {
		return
	}
	job.RaiseLower(job.Graph.GenusWith(len(job.Graph.Tail) / known.shortest))
	q := partial.Whole(job.Graph, meter)
	if q == nil {
		return
	}
	e := engine{setting: setting{job, q, known, rand.New(rand.NewPCG(2, 2))}, meter: meter}
	e.probes = [2]probe{{setting: e.setting}, {setting: e.setting}}
	defer e.close()
	for !job.Done() && meter.Spend(100) {
		meter.SetShare(e.share())
		slice := min(max(meter.Spent()/8, shortestSlice), longestSlice)
		e.prove(slice)
		e.probe(slice)
	}
}

// The exhaustive search and the probes take turns in slices of work.
const (
	shortestSlice = 100_000
	longestSlice  = 10_000_000
)

// setting is what all searches on one quotient have in common.
type setting struct {
	job      *search.Job
	quotient *partial.Quotient
	known    spectrum
	rng      *rand.Rand
}

// leastGenus is the largest genus at which an embedding would end the job.
func (s setting) leastGenus() int { return min(s.job.Enough(), s.job.Goal()) }

// hardestTarget is the number of faces that would end the job.
func (s setting) hardestTarget() int { return s.job.Graph.FacesAt(s.leastGenus()) }

// easiestTarget is the least number of faces that is of use.
func (s setting) easiestTarget() int { return s.job.Graph.FacesAt(s.job.Goal()) }

// offer hands the job the embedding that a solver has found.
func (s setting) offer(r *partial.Rotation, meter *search.Meter) {
	if next := r.Complete(meter); next != nil {
		s.job.Offer(next)
		meter.Spend(5 * len(next))
	}
}

type engine struct {
	setting
	meter *search.Meter

	proof         *proof
	thorough      bool // whether the proof has had the full set-up
	automorphisms symmetry.Group
	symmetric     bool // whether the group is large
	searchedGroup bool

	probes [2]probe
	turn   int
}

func (e *engine) close() {
	e.proof.close(e.meter)
	for i := range e.probes {
		e.probes[i].close(e.meter)
	}
}

func (e *engine) share() int {
	if e.symmetric || partial.Promising(e.job, e.known.shortest) {
		return search.FullShare
	}
	return partial.LowShare
}

// A proof starts with a small catalogue and no symmetry, and starts again with the
// full set-up once the engine has done enough work to pay for that.
const (
	thoroughAfter = 1_000_000
	groupWork     = 50_000_000
	largeGroup    = 100
)

var (
	quickRoom    = room{first: 1000, all: 300}
	thoroughRoom = room{first: 30_000, all: 2000}
)

func (e *engine) room() room {
	if e.meter.Spent() < thoroughAfter {
		return quickRoom
	}
	return thoroughRoom
}

// prove goes on with the exhaustive search for the least genus that is of interest.
func (e *engine) prove(work int64) {
	genus, space := e.leastGenus(), e.room()
	if thorough := space == thoroughRoom; e.proof == nil || e.proof.genus != genus || thorough != e.thorough {
		if thorough && !e.searchedGroup {
			group, order := symmetry.Automorphisms(e.job.Graph, groupWork, e.meter)
			e.automorphisms, e.symmetric, e.searchedGroup = group, order.BitLen() > 7, true
		}
		e.proof.close(e.meter)
		e.proof, e.thorough = newProof(e.setting, genus, space, e.automorphisms, e.meter), thorough
	}
	if e.proof != nil {
		e.proof.advance(work, e.meter)
	}
}

// probe looks for embeddings at the two ends of the interval in turn.
func (e *engine) probe(work int64) {
	if e.job.Done() {
		return
	}
	e.turn = 1 - e.turn
	target := e.hardestTarget()
	if e.turn == 0 {
		target = e.easiestTarget()
	}
	e.probes[e.turn].advance(target, e.room(), work, e.meter)
}
