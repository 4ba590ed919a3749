package insertion

import (
	"sync/atomic"

	"github.com/graph-genus/genus/internal/search"
)

// maxParts keeps the frontier's breadth and the numbers of its nodes from overflowing. Any
// further parts are empty.
const maxParts = 1 << 30

// division is one part of the search tree, as its workers divide it among themselves.
//
// The nodes of the frontier are numbered in depth-first order and dealt round to the
// parts. That depends on the plan, the goal and the number of parts alone. Every worker
// walks the whole tree above the frontier, and explores the nodes that it has drawn.
type division struct {
	part    search.Part
	isOpen  func() bool
	drawn   atomic.Int64 // how many of the part's nodes workers have taken on
	ended   atomic.Bool  // by the visitor, or because isOpen has said no
	restart atomic.Bool  // more workers are free, so the walks must end and start again
}

// decider returns the decisions of one among so many workers. It halts only between two of
// its nodes, so that a restart loses none.
func (d *division) decider(workers int, meter *search.Meter) func() decision {
	node, mine := int64(-1), int64(-1)
	return func() decision {
		node++
		if node > mine {
			if !d.isOpen() {
				d.ended.Store(true)
			}
			if meter.Workers() > workers && meter.Spent() > soloWork {
				d.restart.Store(true)
			}
			if d.ended.Load() || d.restart.Load() {
				return halt
			}
			mine = (d.drawn.Add(1)-1)*int64(d.part.Count) + int64(d.part.Index)
		}
		if node == mine {
			return explore
		}
		return skip
	}
}

// walkPart walks one part of the search tree, and reports whether it got to the end. Each
// further worker reserves so many bytes.
func (s *Solver) walkPart(wanted goal, part search.Part, bytes int64, meter *search.Meter, isOpen func() bool) bool {
	if part.Index >= maxParts {
		return true
	}
	part.Count = min(part.Count, maxParts)
	d, visit := division{part: part, isOpen: isOpen}, wanted.visit
	wanted.breadth = frontierBreadth * int64(part.Count)
	wanted.visit = func(embedding search.Embedding) bool {
		if d.ended.Load() || !visit(embedding) {
			d.ended.Store(true)
		}
		return !d.ended.Load()
	}
	for {
		workers := 1
		if meter.Spent() > soloWork {
			workers = meter.Workers()
		}
		d.restart.Store(false)
		meter.Parallel(workers, func(worker int, m *search.Meter) {
			w := &s.walker
			if worker > 0 {
				if !m.Reserve(bytes) {
					return
				}
				defer m.Release(bytes)
				w = new(walker)
				w.reset(&s.plan, s.Options)
			}
			own := wanted
			own.decide = d.decider(workers, m)
			w.walk(own, m)
		})
		if d.ended.Load() || meter.Stopped() {
			return false
		}
		if !d.restart.Load() {
			return true
		}
	}
}

// Sample is [Solver.Enumerate] on an even sample of the search, by one worker, to
// tell how long the whole would take.
func (s *Solver) Sample(g *search.Graph, faces search.FaceRange, meter *search.Meter, visit search.Visitor) search.Outcome {
	bytes, ok := s.prepare(g, meter)
	if !ok {
		return search.Declined
	}
	defer s.release(bytes, meter)
	wanted, node := newGoal(g, faces, visit), 0
	wanted.breadth = SampleStride * sampledNodes
	wanted.decide = func() decision {
		node++
		if node%SampleStride == 0 {
			return explore
		}
		return skip
	}
	return search.OutcomeOf(s.walker.walk(wanted, meter))
}
