package sweep

import (
	"math"
	"slices"

	"github.com/graph-genus/genus/internal/search"
)

// pass runs along a plan. One value serves many passes, in the same buffers.
type pass struct {
	plan    *plan
	setup   *setup
	meter   *search.Meter
	purpose purpose
	beam    int // or unlimited, which makes the pass exact
	// target returns the number of faces that is sought. It may rise during a pass.
	target   func() int
	maxFaces int32
	// countWords is the payload for countAll.
	countWords int
	// arrive gets the states after the last step, and reports whether to go on.
	arrive func(l *level) bool
	// sliceBytes caps a level even where memory would allow more.
	sliceBytes int64
	// A probe keeps only the bounds from bar on up to the middle cut, and ends when the meter is
	// past lastWork.
	bar      int32
	lastWork int64

	dropped    int32   // the largest bound that the beam has dropped
	unexplored int32   // the same, less the other side's loss
	top        []int32 // by position: the largest bound that was kept or dropped by then

	links     [][][]link // by step and shard
	held      int        // levels that wait for a slice to finish
	table     table
	expanders []*expander
	task      task
}

func newPass(s *setup, p purpose, target func() int, arrive func(*level) bool) *pass {
	return &pass{
		setup: s, meter: s.meter, purpose: p, target: target, arrive: arrive, beam: unlimited,
		maxFaces: math.MaxInt32, sliceBytes: math.MaxInt64, lastWork: math.MaxInt64,
	}
}

// ignore is for a pass whose embeddings are of no interest.
func ignore(*level) bool { return true }

// run reports whether the pass got to its end.
func (p *pass) run(along *plan) bool {
	p.setup.running.Add(1)
	defer p.setup.running.Add(-1)
	return p.descend(0, p.start(along))
}

// sharers returns how many passes share the setup's workers and memory.
func (p *pass) sharers() int { return max(int(p.setup.running.Load()), 1) }

// start forgets the last run, and returns the level before the first step.
func (p *pass) start(along *plan) *level {
	p.plan, p.dropped, p.unexplored = along, noBound, 0
	p.top, p.links = search.Resized(p.top, len(along.vertices)), search.Zeroed(p.links, len(along.steps))
	for i := range p.top {
		p.top[i] = noBound
	}
	p.table.lastIndexed = p.setup.lastIndexed
	p.table.pool.fit(p.largestLayout(along).words)
	first := &level{layout: along.layout(0, p.payloadWords(0)), count: 1}
	root := append(record(p.table.pool.take()), make(record, first.words)...)
	root.setHeader(along.total, 0, 0)
	if p.purpose == countAll {
		root[first.payloadAt] = 1
	}
	first.pages = []page{page(root)}
	return first
}

func (p *pass) payloadWords(codeBits int) int {
	switch p.purpose {
	case countAll:
		return p.countWords
	case listAll:
		return 2
	}
	return max(1, (codeBits+63)/64)
}

// largestLayout returns a layout that no level along the plan exceeds.
func (p *pass) largestLayout(along *plan) layout {
	widest := 0
	for i := range along.steps {
		widest = max(widest, along.steps[i].slotsOut)
	}
	return along.layout(widest, p.payloadWords(along.steps[len(along.steps)-1].codeEnd))
}

// descend takes a level through the steps from the given one on.
//
// If the children of a level outgrow the memory, those made so far go ahead as a
// slice and the other parents wait. States in different slices do not merge, which
// costs time but loses nothing.
func (p *pass) descend(at int, parents *level) bool {
	var linked int64 // bytes
	defer func() { p.meter.Release(linked) }()
	for ; at < len(p.plan.steps) && parents.count > 0; at++ {
		children := p.expand(at, parents)
		for children != nil && parents.count > 0 {
			bytes := int64(parents.count)*parents.stateBytes() + p.linkBytes(at)
			p.meter.Claim(bytes)
			p.held++
			more := p.descend(at+1, children)
			p.held--
			p.meter.Release(bytes)
			if !more {
				return false
			}
			children = p.expand(at, parents)
		}
		if children == nil {
			return false
		}
		parents = children
		bytes := p.linkBytes(at)
		p.meter.Claim(bytes)
		linked += bytes
	}
	defer p.table.pool.give(parents.pages...)
	return parents.count == 0 || p.arrive(parents)
}

func (p *pass) linkBytes(at int) (bytes int64) {
	for _, links := range p.links[at] {
		bytes += int64(len(links)) * linkBytes
	}
	return bytes
}

// levelBytes returns the memory that the next level may fill.
func (p *pass) levelBytes() int64 {
	return min(p.sliceBytes, p.meter.Available()/int64(p.sharers()*(levelsInMemory+levelsPerSlice*p.held)))
}

// expand takes parents from their level until it is empty or their children fill
// another. It returns nil if it was stopped.
func (p *pass) expand(at int, parents *level) *level {
	s := &p.plan.steps[at]
	shape := p.plan.layout(s.slotsOut, p.payloadWords(s.codeEnd))
	shape.mergesMirrors = s.isLast() && !p.plan.isSigned()
	count, room := parents.count, p.levelBytes()
	workers := 1
	if count >= parallelParents {
		workers = max(p.meter.Workers()/p.sharers(), 1)
	}
	children := &p.table
	children.reset(shape, p.purpose, int(min(expectedGrowth*int64(count), max(room, 0)/shape.stateBytes())), p.beam, p.dropped)
	p.prepare(at, parents.layout, workers)

	for len(p.expanders) < workers {
		p.expanders = append(p.expanders, new(expander))
	}
	workLeft := p.lastWork - p.meter.Spent()
	p.meter.Parallel(workers, func(worker int, meter *search.Meter) {
		x := p.expanders[worker]
		x.begin(&p.task)
		start := meter.Spent()
		for taken := parents.take(); taken != nil; taken = parents.take() {
			x.work = 0
			for at := 0; at < len(taken); at += parents.words {
				x.expand(record(taken[at : at+parents.words]))
			}
			children.pool.give(taken)
			if !meter.Spend(x.work) || meter.Spent()-start > workLeft || p.beam == unlimited && children.bytes.Load() > room {
				break
			}
		}
		x.flush()
	})
	if p.beam != unlimited {
		p.cutBeam(s, children, p.expanders[:workers])
	}
	if p.purpose == listAll {
		p.links[at] = make([][]link, len(children.shards))
		for i := range children.shards {
			p.links[at][i] = slices.Clone(children.shards[i].links) // cheaper than to grow a new buffer
		}
	}
	if !p.meter.Spend(stepWork+stepPairWork*len(p.task.pieces)) || p.meter.Spent() > p.lastWork {
		return nil
	}
	return children.level()
}
