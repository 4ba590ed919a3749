package cover

import (
	"math/rand/v2"
	"slices"

	"github.com/graph-genus/genus/internal/engine/packing"
	"github.com/graph-genus/genus/internal/partial"
	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/symmetry"
)

// RunSymmetric offers embeddings that keep a subgroup of the automorphisms: a search
// modulo a group of order k is on a graph k times smaller. It proves no lower bound,
// and returns if it finds no subgroup that an embedding could keep.
func RunSymmetric(job *search.Job, meter *search.Meter) {
	meter.Report(search.Fair)
	group, _ := symmetry.Automorphisms(job.Graph, symmetricGroupWork, meter)
	bytes := symmetry.SubgroupBytes(job.Graph) * (maxCandidates + 1)
	if len(group) == 0 || !meter.Reserve(bytes) {
		return
	}
	defer meter.Release(bytes)
	lengths, ok := findLengths(job.Graph, meter)
	if !ok {
		return
	}
	rng := meter.Rand(3, 3)
	s := symmetricSearch{
		job: job, meter: meter, lengths: lengths, rng: rng,
		sampler: symmetry.NewSampler(group, rng, meter), byKind: map[uint64]*candidate{},
	}
	for !job.Done() && meter.Spend(100) {
		s.sample()
		if len(s.candidates) == 0 {
			return
		}
		s.try(s.mostDeserving())
		meter.Report(s.prospects())
	}
}

// symmetricSearch deals out work among the kinds of subgroup.
type symmetricSearch struct {
	job     *search.Job
	meter   *search.Meter
	lengths possibleLengths
	rng     *rand.Rand
	sampler *symmetry.Sampler

	candidates []*candidate
	byKind     map[uint64]*candidate
	sampling   int64 // the work that sampling has taken
	improved   int64 // when this search last lowered the upper bound
}

// candidate is a kind of subgroup with what has come of it.
type candidate struct {
	subgroup *symmetry.Subgroup // the latest of its kind
	work     int64
	faces    int // the most that local search has reached
	refuted  int // the latest target that one of its kind was shown to miss, or 0
	failures int // how often no target of use was possible
}

// sample draws subgroups, as many as the work so far pays for.
func (s *symmetricSearch) sample() {
	began := s.meter.Spent()
	for i := 0; i < samplesPerRound && !s.meter.Stopped(); i++ {
		if len(s.candidates) > 0 && (s.sampling+s.meter.Spent()-began)*samplingDivisor > s.meter.Spent() {
			break
		}
		var base *symmetry.Subgroup
		if len(s.candidates) > 0 && s.rng.IntN(extendOneIn) == 0 {
			base = s.candidates[s.rng.IntN(len(s.candidates))].subgroup
		}
		h := s.sampler.Extend(s.job.Graph, base)
		if h == nil {
			continue
		}
		if c := s.byKind[h.Kind]; c != nil {
			c.subgroup = h
		} else if len(s.candidates) < maxCandidates {
			s.byKind[h.Kind] = &candidate{subgroup: h}
			s.candidates = append(s.candidates, s.byKind[h.Kind])
		}
	}
	s.sampling += s.meter.Spent() - began
}

// mostDeserving returns the candidate that has had the least work for its chances.
// They fall with the orbits of faces that it lacks and with each refutation.
func (s *symmetricSearch) mostDeserving() *candidate {
	var best *candidate
	var least float64
	for _, c := range s.candidates {
		behind := 1 + max(0, float64(s.job.EasiestTarget()-c.faces)-forgivenFaces)/float64(c.subgroup.Order())
		if c.faces == 0 {
			behind = 1
		}
		charged := float64(c.work+s.firstTryWork(c)) * behind * behind * float64(1+failurePenalty*c.failures)
		if best == nil || charged < least {
			best, least = c, charged
		}
	}
	s.meter.Spend(10 * len(s.candidates))
	return best
}

func (s *symmetricSearch) firstTryWork(c *candidate) int64 {
	orbits := int64(len(s.job.Graph.Tail) / c.subgroup.Order())
	return firstWork + orbits*(firstWorkPerDart+firstWorkPerPair*orbits)
}

// try seeks the hardest target and runs the local search. If that comes near, it
// seeks the easiest. The work grows with what the kind has had.
func (s *symmetricSearch) try(c *candidate) {
	began, faces := s.meter.Spent(), s.job.BestFaces()
	work := min(s.firstTryWork(c)+c.work/tryGrowthDivisor, longestTry)
	defer func() {
		c.work += s.meter.Spent() - began
		if s.job.BestFaces() > faces {
			s.improved = s.meter.Spent()
		}
	}()
	others := c.subgroup.OnDarts(s.job.Graph, s.meter)
	if others == nil {
		return
	}
	q := partial.NewQuotient(s.job.Graph, s.job.Surface.Kind, others)
	s.meter.Spend(len(s.job.Graph.Tail) * (10 + 3*c.subgroup.Order()))
	if q == nil {
		c.failures += impossibleFailures
		return
	}
	hardest := s.job.HardestTarget()
	if (c.refuted == 0 || hardest < c.refuted || hardest == s.job.EasiestTarget()) && s.seek(c, q, hardest, work) {
		return
	}
	c.faces = max(c.faces, packing.Search(s.job, q, s.rng, work, s.meter))
	if easiest := s.job.EasiestTarget(); easiest < hardest && c.faces+nearOrbits*c.subgroup.Order() >= easiest {
		s.seek(c, q, easiest, work)
	}
}

// seek searches for the target and reports whether that leaves nothing to try.
func (s *symmetricSearch) seek(c *candidate, q *partial.Quotient, target int, work int64) bool {
	if s.job.Done() {
		return true
	}
	k := seeker{problem: problem{job: s.job, quotient: q, lengths: s.lengths, rng: s.rng}}
	defer k.close(s.meter)
	room := capacity{first: maxFaces, all: int(min(work/workPerFace, int64(capacities[thorough].all)))}
	if k.advance(target, room, work, s.meter) != partial.Exhausted {
		return s.job.Done()
	}
	c.refuted = target
	if target > s.job.EasiestTarget() {
		return false
	}
	c.failures++
	return true
}

// prospects are good at first and after each success, and then fall slowly, unless every kind has failed.
func (s *symmetricSearch) prospects() search.Prospects {
	switch periods := s.meter.Spent() / (patiencePerWork*s.improved + symmetricPatience); {
	case !slices.ContainsFunc(s.candidates, func(c *candidate) bool { return c.failures < hopelessFailures }):
		return search.Remote
	case periods < goodPeriods && s.isPromising():
		return search.Good
	case periods < evenPeriods:
		return search.Even
	case periods < fairPeriods:
		return search.Fair
	}
	return search.Slim
}

// isPromising reports a recent success, or a target that needs nearly all faces to be shortest. Otherwise it is
// likely that only a proof is missing.
func (s *symmetricSearch) isPromising() bool {
	return s.meter.Spent() <= loosePatience+2*s.improved || partial.Tight(s.job.Graph, s.lengths.shortest, s.job.HardestTarget())
}
