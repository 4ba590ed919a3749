package sweep

import (
	"slices"

	"github.com/graph-genus/genus/internal/search"
)

// choice is what one step did on the way to an embedding.
type choice struct {
	code     uint64
	mirrored bool // the state went on as its mirror image an odd number of times
}

// builder turns choices into embeddings.
type builder struct {
	plan    *plan
	choices []choice // by step
	next    []int32
	// origin takes a dart back through the folds so far.
	origin, spare, path []int32

	// A twist is recorded against the names that the sides had in the parent state. So along
	// a signed plan the builder goes through the states again.
	twisted      []bool // by edge
	sides        sides
	exit         [256]uint8
	isOrientable bool
}

func newBuilder(p *plan) *builder {
	darts := len(p.graph.Tail)
	b := &builder{
		plan: p, choices: make([]choice, len(p.steps)),
		next: make([]int32, darts), origin: make([]int32, darts), spare: make([]int32, darts),
	}
	if p.isSigned() {
		b.twisted = make([]bool, p.graph.NumEdges())
	}
	return b
}

// bestEmbedding returns the embedding of the one state with which a findBest pass ends.
func (p *pass) bestEmbedding(last *level) search.Embedding {
	b, payload := newBuilder(p.plan), last.first()[last.payloadAt:]
	for i := range p.plan.steps {
		s := &p.plan.steps[i]
		b.choices[i].code = payload[min(s.codeAt/64, len(payload)-1)] >> (s.codeAt % 64) & (1<<(s.codeEnd-s.codeAt) - 1)
	}
	return b.embedding()
}

// embedding returns the embedding that the choices make, in a reused slice.
func (b *builder) embedding() search.Embedding {
	for d := range b.origin {
		b.origin[d] = int32(d)
	}
	clear(b.twisted)
	b.isOrientable = b.plan.kind == search.Crosscaps
	for i, made := range b.choices {
		if s := &b.plan.steps[i]; s.images == nil {
			b.followLeads(s, made)
			b.followJoins(s, made)
		} else {
			b.followFold(s, s.images[made.code])
		}
	}
	return search.Embedding{Next: b.next, Twisted: b.twisted}
}

func (b *builder) followFold(s *step, to image) {
	for d, image := range to.dart {
		b.spare[image] = b.origin[d]
	}
	b.origin, b.spare = b.spare, b.origin
	if b.plan.isSigned() {
		var exits [maxSignedSlots]uint8
		for slot, exit := range b.exit[:s.slotsIn] {
			exits[to.slot[slot]] = to.slot[exit]
		}
		b.sides.load(exits[:s.slotsIn])
		b.finishStep(s)
	}
}

// followJoins adds the ports that a step chose to the path round its vertex. The last step
// makes the path the rotation.
func (b *builder) followJoins(s *step, made choice) {
	vertex := s.vertex
	if s.firstJoin == 0 {
		b.path = append(b.path[:0], 0)
	}
	for join, size := s.firstJoin, vertex.portBits(); join < min(s.endJoin, vertex.freeJoins()); join++ {
		b.path = append(b.path, 1+int32(made.code&(1<<size-1)))
		made.code >>= size
	}
	if degree := int32(len(vertex.darts)); s.isLast() && degree > 1 {
		// The one port that is left is the sum of all less the sum of the others.
		left := degree * (degree - 1) / 2
		for _, port := range b.path {
			left -= port
		}
		b.path = append(b.path, left)
	}
	if b.plan.isSigned() {
		b.followTwists(s, made.code)
	}
	if s.isLast() {
		b.setRotation(vertex, made.mirrored)
	}
}

// setRotation makes the path of ports the rotation of a vertex.
func (b *builder) setRotation(vertex *vertexPlan, mirrored bool) {
	for i, port := range b.path {
		b.path[i] = b.origin[vertex.darts[port]]
	}
	if mirrored {
		slices.Reverse(b.path)
	}
	search.Embedding{Next: b.next}.SetRotation(b.path)
}

// followTwists makes a step's joins along the path, with a bit of twists for each port to an
// earlier vertex.
func (b *builder) followTwists(s *step, twists uint64) {
	v, m := s.vertex, &b.sides
	s.beginPieces(&b.exit)
	m.load(b.exit[:len(v.entering)])
	for join := s.firstJoin; join < s.endJoin; join++ {
		port := int(b.path[(join+1)%len(v.darts)])
		if 0 < port && port < v.earlier {
			if twists&1 != 0 {
				m.twist(v.portSlot[port])
			}
			twists >>= 1
		}
		m.connect(v.portSlot[b.path[join]], v.portSlot[port])
	}
	b.finishStep(s)
}

// finishStep goes on to the next state, and twists each edge whose sides have been swapped.
func (b *builder) finishStep(s *step) {
	m := &b.sides
	clear(m.turned[:len(s.vertex.entering)])
	b.isOrientable = m.direct(s, b.isOrientable, &b.exit)
	for slot, d := range s.vertex.entering {
		if m.twisted[slot] != m.turned[slot] {
			edge := b.origin[d] / 2
			b.twisted[edge] = !b.twisted[edge]
		}
		m.twisted[slot] = 0
	}
	for out, slot := range s.kept {
		exit := b.exit[slot]
		if exit != noSlot {
			exit = s.outSlot[exit]
		}
		b.exit[out] = exit
	}
}
