// Package census lists and counts the embeddings of any multigraph.
//
// Reductions and blocks keep the minimum genus but not the set of embeddings, so
// here each component goes to an engine whole. An embedding of the graph is one of
// each component. The engines give one of each mirror pair; that is kept for the
// first component with a choice, and the others also take the mirror images.
package census

import (
	"context"
	"slices"

	"github.com/graph-genus/genus/internal/insertion"
	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/sweep"
)

// Method is an engine that can enumerate.
type Method uint8

// The methods. One that declines a component leaves it to the other.
const (
	Suitable Method = iota
	Insertion
	Sweep
)

// Up to these sizes insertion has finished before the sweep is set up.
const (
	bitsToCountByInsertion    = 14
	bitsToListByInsertion     = 24
	verticesToListByInsertion = 12
)

// Census is a question about the embeddings of one genus.
type Census struct {
	Context   context.Context
	Resources *search.Resources
	Method    Method
	Options   insertion.Options
	Part      search.Part

	Darts      int
	Components []Component
	Genus      int
}

// chiral returns the components that have a choice.
func (c *Census) chiral() []Component {
	return slices.DeleteFunc(slices.Clone(c.Components), func(k Component) bool { return !k.isChiral() })
}

// MaxGenus returns a genus that no embedding of the components exceeds.
func MaxGenus(components []Component) (genus int) {
	for _, k := range components {
		genus += k.Graph.MaxGenus()
	}
	return genus
}

// genusRange returns the genera that k can have if the others make up the total.
func genusRange(k Component, others []Component, total int) (low, high int) {
	high = total
	for _, other := range others {
		high -= other.MinGenus
	}
	return max(k.MinGenus, total-MaxGenus(others)), min(k.Graph.MaxGenus(), high)
}

// attempt is a search by one method.
type attempt func(m Method, solver *insertion.Solver, meter *search.Meter) search.Outcome

// run tries the better method for g, and the other if that declines. Parts must all
// use the same method with the same options, whatever each was asked for.
func (c *Census) run(g *search.Graph, part search.Part, isSmall bool, try attempt) search.Outcome {
	if c.Context.Err() != nil {
		return search.Stopped
	}
	meter := search.NewMeter(c.Context, c.Resources)
	defer meter.Close()
	method, solver := c.Method, &insertion.Solver{Options: c.Options}
	if part != search.Whole {
		method, solver.Options, isSmall = Suitable, insertion.Defaults, isSmallToList(g)
	}
	if method == Suitable {
		method = Insertion
		if !isSmall && sweep.Suits(g, meter) {
			method = Sweep
		}
	}
	if meter.Stopped() {
		return search.Stopped
	}
	outcome := try(method, solver, meter)
	if outcome == search.Declined && part == search.Whole {
		outcome = try(Insertion+Sweep-method, solver, meter)
	}
	return outcome
}

func isSmallToList(g *search.Graph) bool {
	return g.NumVertices() <= verticesToListByInsertion || g.RotationBits() <= bitsToListByInsertion
}

// FindInPart looks in one part of the embeddings of the job's graph for one that meets
// the job's goal, and offers it. The job's lower bound then holds for that part alone.
func (c *Census) FindInPart(job *search.Job) search.Outcome {
	return c.run(job.Graph, c.Part, false, func(m Method, solver *insertion.Solver, meter *search.Meter) search.Outcome {
		if m == Insertion {
			return solver.Enumerate(job.Graph, 0, job.Goal(), c.Part, meter, func(next []int32) bool {
				job.Offer(next)
				return false
			})
		}
		if !sweep.RunPart(job, c.Part, meter) && !meter.Stopped() {
			return search.Declined
		}
		if meter.Stopped() {
			return search.Stopped
		}
		return search.Exhausted
	})
}
