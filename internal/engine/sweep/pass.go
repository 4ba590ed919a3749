package sweep

import (
	"math"
	"slices"
	"sync"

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

	dropped    int32   // the largest bound that the beam has dropped
	unexplored int32   // the same, less the other side's loss
	top        []int32 // by position: the largest bound that was kept or dropped by then

	links     [][][]link // by step and shard
	held      int        // levels that wait for a slice to finish
	spare     []*level
	expanders []*expander
	task      task
}

func newPass(s *setup, p purpose, target func() int, arrive func(*level) bool) *pass {
	return &pass{
		setup: s, meter: s.meter, purpose: p, target: target, arrive: arrive, beam: unlimited,
		maxFaces: math.MaxInt32, sliceBytes: math.MaxInt64,
	}
}

// run reports whether the pass got to its end.
func (p *pass) run(along *plan) bool { return p.descend(0, p.start(along)) }

// start forgets the last run, and returns the level before the first step.
func (p *pass) start(along *plan) *level {
	p.plan, p.dropped, p.unexplored = along, noBound, 0
	p.top, p.links = search.Resized(p.top, len(along.vertices)), search.Zeroed(p.links, len(along.steps))
	for i := range p.top {
		p.top[i] = noBound
	}
	first := p.newLevel(along.layout(0, p.payloadWords(0)), 1)
	root := make(record, first.words)
	root.setHeader(along.total, 0, 0)
	if p.purpose == countAll {
		root[first.payloadAt] = 1
	}
	first.findOrAppend(&first.shards[0], root)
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

func (p *pass) newLevel(shape layout, expected int) *level {
	if len(p.spare) == 0 {
		p.spare = append(p.spare, &level{lastIndexed: p.setup.lastIndexed})
	}
	l := p.spare[len(p.spare)-1]
	p.spare = p.spare[:len(p.spare)-1]
	l.reset(shape, p.purpose, expected, p.beam, p.dropped)
	return l
}

// descend takes a level through the steps from the given one on.
//
// If the children of a level outgrow the memory, those made so far go ahead as a
// slice and the other parents wait. States in different slices do not merge, which
// costs time but loses nothing.
func (p *pass) descend(at int, parents *level) bool {
	var linkBytes int64
	defer func() { p.meter.Release(linkBytes) }()
	for ; at < len(p.plan.steps) && parents.count() > 0; at++ {
		queue := &queue{level: parents}
		children := p.expand(at, queue)
		for children != nil && !queue.isEmpty() {
			bytes := parents.bytes.Load()
			p.meter.Claim(bytes)
			p.held++
			more := p.descend(at+1, children)
			p.held--
			p.meter.Release(bytes)
			if !more {
				return false
			}
			children = p.expand(at, queue)
		}
		if children == nil {
			return false
		}
		p.recycle(parents)
		parents = children
		if p.purpose == listAll {
			bytes := children.linkBytes()
			p.meter.Claim(bytes)
			linkBytes += bytes
		}
	}
	defer p.recycle(parents)
	return parents.count() == 0 || p.arrive(parents)
}

func (p *pass) recycle(l *level) {
	// More would keep memory that nobody accounts for.
	if len(p.spare) == 0 {
		p.spare = append(p.spare, l)
	}
}

// levelBytes returns the memory that the next level may fill.
func (p *pass) levelBytes() int64 {
	return min(p.sliceBytes, p.meter.Available()/int64(levelsInMemory+levelsPerSlice*p.held))
}

// expand takes parents from the queue until it is empty or their children fill a
// level. It returns nil if it was stopped.
func (p *pass) expand(at int, parents *queue) *level {
	s := &p.plan.steps[at]
	shape := p.plan.layout(s.slotsOut, p.payloadWords(s.codeEnd))
	shape.mergesMirrors = s.isLast() && !p.plan.isSigned()
	count, room := parents.level.count(), p.levelBytes()
	workers := 1
	if count >= parallelParents {
		workers = p.meter.Workers()
	}
	children := p.newLevel(shape, int(min(expectedGrowth*int64(count), max(room, 0)/shape.stateBytes())))
	p.prepare(at, parents.level, children)

	for len(p.expanders) < workers {
		p.expanders = append(p.expanders, new(expander))
	}
	words := parents.level.words
	p.meter.Parallel(workers, func(worker int, meter *search.Meter) {
		x := p.expanders[worker]
		x.begin(&p.task)
		for chunk := parents.take(); chunk != nil; chunk = parents.take() {
			for x.work = 0; len(chunk) > 0; chunk = chunk[words:] {
				x.expand(chunk[:words])
			}
			if !meter.Spend(x.work) || p.beam == unlimited && children.bytes.Load() > room {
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
	if !p.meter.Spend(stepWork + stepPairWork*len(p.task.pieces)) {
		return nil
	}
	return children
}

// prepare sets up the task for a step.
func (p *pass) prepare(at int, parents, children *level) {
	s := &p.plan.steps[at]
	slots := len(s.vertex.entering)
	pieces := search.Resized(p.task.pieces, slots*slots)
	for from, fromOut := range s.outSlot {
		for to, toOut := range s.outSlot {
			pieces[from*slots+to] = contribution{hash: pieceHash(fromOut, toOut), exit: toOut + 1}
		}
	}
	for i, price := range s.vertex.price {
		pieces[i].price = price
	}
	untouched := search.Zeroed(p.task.untouched, slots*(slots+1))
	for from, startsHere := range s.vertex.isPort {
		for to, endsHere := range s.vertex.isPort {
			if !startsHere && !endsHere && !p.plan.isSigned() {
				untouched[from*(slots+1)+to+1] = pieces[from*slots+to]
			}
		}
	}
	p.task = task{
		kind: p.plan.kind, step: s, from: parents, to: children, pieces: pieces, untouched: untouched, one: p.plan.one,
		need: int32(p.target()) * p.plan.one, loss: p.plan.loss[s.position], maxFaces: p.maxFaces, part: search.Whole,
	}
	if part := p.setup.part; part != search.Whole && p.setup.isConclusive(p.plan) && at == p.plan.dividingStep(part.Count) {
		p.task.part = part
	}
}

// queue deals out the states of a level in chunks.
type queue struct {
	level     *level
	mu        sync.Mutex
	shard, at int
}

func (q *queue) take() []uint64 {
	q.mu.Lock()
	defer q.mu.Unlock()
	if q.isEmpty() {
		return nil
	}
	records := q.level.shards[q.shard].records[q.at:]
	chunk := records[:min(len(records), parentsPerChunk*q.level.words)]
	q.at += len(chunk)
	return chunk
}

func (q *queue) isEmpty() bool {
	for q.shard < len(q.level.shards) && q.at == len(q.level.shards[q.shard].records) {
		q.shard, q.at = q.shard+1, 0
	}
	return q.shard == len(q.level.shards)
}
