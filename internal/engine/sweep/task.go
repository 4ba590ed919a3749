package sweep

import "github.com/graph-genus/genus/internal/search"

// contribution is what a piece adds to a child.
type contribution struct {
	hash  uint64
	price int32
	exit  uint8 // its byte in the record
}

// task is one step of one pass, as all its workers see it.
type task struct {
	kind   search.Kind
	step   *step
	from   layout
	to     *table
	pieces []contribution // by pair of slots
	// untouched is by slot and its byte in the parent: the piece if it has no end at
	// this vertex, and otherwise zero. A signed step may turn any piece, so it has only zeros.
	untouched []contribution
	one       int32
	need      int32 // the target, in units of weight
	loss      int32
	price     []int32 // one of the vertex's tables, or nil
	// leastPrice is what the closed faces and the prices of a child must add up to.
	leastPrice int32
	maxFaces   int32
	batch      int // the records that go to a shard together
	part       search.Part
}

// prepare sets up the task for a step that so many workers share.
func (p *pass) prepare(at int, parents layout, workers int) {
	s, t := &p.plan.steps[at], &p.task
	t.kind, t.one, t.maxFaces = p.plan.kind, p.plan.one, p.maxFaces
	t.step, t.from, t.to, t.part = s, parents, &p.table, search.Whole
	if part := p.setup.part; part != search.Whole && p.setup.isConclusive(p.plan) && at == p.plan.dividingStep(part.Count) {
		t.part = part
	}
	t.batch = batchRecords
	if workers > 1 {
		t.batch = sharedBatchRecords
	}
	p.setCutoffs()
	t.tabulate()
}

// setCutoffs chooses the task's prices, and what the two bounds must reach.
func (p *pass) setCutoffs() {
	t, v := &p.task, p.task.step.vertex
	t.need = int32(p.target()) * p.plan.one
	t.loss = p.lossAfter(t.step.position)
	t.price, t.leastPrice = v.prices[toEnd], t.need-v.rest
	if p.bar > 0 && v.prices[toMiddle] != nil {
		t.price = v.prices[toMiddle]
		t.leastPrice += p.lossAfter(p.plan.middle)
	}
}

// lossAfter returns by how much a bound at a cut must exceed the task's need. Up to the middle
// cut, a probe's bar counts as a loss.
func (p *pass) lossAfter(position int) int32 {
	if position > p.plan.middle {
		return p.plan.loss[position]
	}
	return max(p.plan.loss[position], p.bar-p.task.need)
}

// tabulate fills in pieces and untouched.
func (t *task) tabulate() {
	v, slots := t.step.vertex, len(t.step.vertex.entering)
	t.pieces = search.Resized(t.pieces, slots*slots)
	for from, fromOut := range t.step.outSlot {
		for to, toOut := range t.step.outSlot {
			t.pieces[from*slots+to] = contribution{hash: pieceHash(fromOut, toOut), exit: toOut + 1}
		}
	}
	for i, price := range t.price {
		t.pieces[i].price = price
	}
	t.untouched = search.Zeroed(t.untouched, slots*(slots+1))
	for from, startsHere := range v.isPort {
		for to, endsHere := range v.isPort {
			if !startsHere && !endsHere && t.kind == search.Handles {
				t.untouched[from*(slots+1)+to+1] = t.pieces[from*slots+to]
			}
		}
	}
}
