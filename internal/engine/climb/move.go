package climb

import (
	"math"
	"math/bits"
	"slices"

	"github.com/graph-genus/genus/internal/search"
)

const none = -1

// A step is a dart of a face, with the side of its edge that it takes. A side is named after one of the two darts.
// Without twists that is the dart itself.
type step struct{ dart, side int32 }

// A place is what a side knows of the face that has it.
type place struct {
	owner  int32 // the first side of the face, or none
	length int32
	dart   int32
	next   int32 // side
}

// climber holds a set of faces that fit together. None passes an edge twice.
type climber struct {
	graph    *search.Graph
	index    search.DartIndex
	isSigned bool
	meter    *search.Meter

	places []place // by side
	links  []int32 // by dart: the XOR of those beside it in the rotation, each plus 1
	open   openSides
	count  int // of the faces

	style       style
	worth       [longestFace + 1]float32 // by length
	temperature float32
	noise       exponential
	detourOdds  uint32
	seed        uint64
	work        int

	proposal []step
	evicted  []int32
	lists    lists
	filler   filler
}

func newClimber(g *search.Graph, kind search.Kind, seed uint64, meter *search.Meter) *climber {
	c := &climber{
		graph: g, index: search.NewDartIndex(g), isSigned: kind != search.Handles, meter: meter, seed: seed, open: newOpenSides(g),
		places: slices.Repeat([]place{{owner: none}}, len(g.Tail)), links: make([]int32, len(g.Tail)),
	}
	c.noise.fill()
	for side := range int32(len(g.Tail)) {
		c.open.add(side)
	}
	return c
}

func (c *climber) pay() bool {
	work := c.work
	c.work = 0
	return c.meter.Spend(work)
}

// random is Wang Yi's wyrand. A call of the standard generator would take as long as the rest of a move.
func (c *climber) random() uint64 {
	c.seed += 0xa0761d6478bd642f
	high, low := bits.Mul64(c.seed, c.seed^0xe7037ed1a0b428db)
	return high ^ low
}

// below takes the low half of a random number to one below n.
func below(n int, random uint64) int { return int(uint64(uint32(random)) * uint64(n) >> 32) }

// exponential is a sample of that distribution.
type exponential [1024]float32

func (sample *exponential) fill() {
	for i := range sample {
		sample[i] = float32(-math.Log((float64(i) + 0.5) / float64(len(sample))))
	}
}

// tolerance draws a loss that a move may make.
func (c *climber) tolerance() float32 {
	return c.temperature * c.noise[c.random()%uint64(len(c.noise))]
}

func (c *climber) move() {
	c.work += 20
	if len(c.open.all) == 0 {
		c.drop(c.places[below(len(c.places), c.random())].owner)
		return
	}
	side, tolerance := c.open.all[below(len(c.open.all), c.random())], c.tolerance()
	if c.style.isListed && c.choose(side, tolerance) || !c.style.isListed && c.walk(side) {
		c.put(c.proposal, c.worth[len(c.proposal)]+tolerance)
	}
}

// walk proposes a random cycle from a side, whose sides are open but for the last, and for any detours.
func (c *climber) walk(side int32) bool {
	g, random := c.graph, c.random()
	length, first := c.style.shortest+below(c.style.longest-c.style.shortest+1, random), side
	if c.isSigned {
		first ^= int32(random >> 32 & 1)
	}
	c.proposal = append(c.proposal[:0], step{first, side})
	for i, d := 1, first; i < length; i++ {
		back, at, random := d^1, g.Head(d), c.random()
		switch c.work += 12; {
		case i == length-1:
			d = c.index.Between(at, g.Tail[first])
			side = c.sideFor(d, random)
		case uint32(random>>32) < c.detourOdds:
			d = g.Darts(at)[below(g.Degree(at), random)]
			side = c.sideFor(d, random)
		default:
			d, side = c.open.leaving(at, c.isSigned, random)
		}
		if d == none || d == back || d == first^1 {
			return false
		}
		c.proposal = append(c.proposal, step{d, side})
	}
	return true
}

// sideFor prefers an open one.
func (c *climber) sideFor(d int32, random uint64) int32 {
	if c.isSigned && d != none && c.places[d].owner != none && (c.places[d^1].owner == none || random>>32&1 == 0) {
		return d ^ 1
	}
	return d
}

// put places a face, if those in its way are worth no more than it can spare.
func (c *climber) put(face []step, spare float32) bool {
	c.evicted = c.evicted[:0]
	for _, s := range face {
		if p := &c.places[s.side]; p.owner != none && !slices.Contains(c.evicted, p.owner) {
			c.evicted, spare = append(c.evicted, p.owner), spare-c.worth[p.length]
		}
	}
	if spare < 0 {
		return false
	}
	c.toggleEvicted()
	if !c.link(face, spare) {
		c.toggleEvicted()
		return false
	}
	for _, owner := range c.evicted {
		c.release(owner)
	}
	next := face[0].side
	for _, s := range slices.Backward(face) {
		c.places[s.side], next = place{owner: face[0].side, length: int32(len(face)), dart: s.dart, next: next}, s.side
		c.open.remove(s.side)
	}
	c.count, c.work = c.count+1, c.work+15*len(face)
	return true
}

// link adds the angles of a face to the rotations, from which those of the evicted faces have been taken. Where one would close
// too early, it also evicts a face from that cycle if it can spare its worth. If it cannot, it leaves the angles out.
func (c *climber) link(face []step, spare float32) (fits bool) {
	last := face[len(face)-1].dart
	for i, in := 0, last; i < len(face); i, in = i+1, face[i].dart {
		out := face[i].dart
		if c.barred(out) == in^1 {
			owner := int32(none)
			if spare > 0 {
				owner = c.faceBeside(out)
			}
			if owner == none || spare < c.worth[c.places[owner].length] {
				for _, s := range face[:i] {
					c.toggleAngle(last, s.dart)
					last = s.dart
				}
				return false
			}
			c.evicted, spare = append(c.evicted, owner), spare-c.worth[c.places[owner].length]
			c.toggle(owner)
		}
		c.toggleAngle(in, out)
	}
	return true
}

// barred returns the other end of the piece of rotation that ends with a dart, or none if the two may be joined.
func (c *climber) barred(d int32) int32 {
	if _, end, angles := c.follow(d, math.MaxInt); angles+1 < c.graph.Degree(c.graph.Tail[d]) {
		return end
	}
	return none
}

// follow goes round a rotation from the end of a piece, by at most so many angles. It returns the last two darts.
func (c *climber) follow(from int32, most int) (previous, end int32, angles int) {
	previous, end = none, from
	for ; angles < most && c.links[end] != previous+1; angles++ {
		previous, end = end, (c.links[end]^(previous+1))-1
	}
	c.work += 10 + 3*angles
	return previous, end, angles
}

// faceBeside returns a random one that is not evicted, and has an angle in the piece of rotation that ends with a dart.
func (c *climber) faceBeside(end int32) int32 {
	_, _, angles := c.follow(end, math.MaxInt)
	a, b, _ := c.follow(end, 1+below(angles, c.random()))
	for _, owner := range [2]int32{c.places[a].owner, c.places[a^1].owner} {
		if owner != none && !slices.Contains(c.evicted, owner) && (c.places[b].owner == owner || c.places[b^1].owner == owner) {
			return owner
		}
	}
	return none
}

// toggleAngle adds to the rotations that a face passes two darts in turn, or takes it out.
func (c *climber) toggleAngle(in, out int32) {
	c.links[in^1] ^= out + 1
	c.links[out] ^= in ^ 1 + 1
}

func (c *climber) toggle(owner int32) {
	p := &c.places[owner]
	for range p.length {
		next := &c.places[p.next]
		c.toggleAngle(p.dart, next.dart)
		p = next
	}
}

func (c *climber) toggleEvicted() {
	for _, owner := range c.evicted {
		c.toggle(owner)
	}
}

// release opens the sides of a face whose angles are out.
func (c *climber) release(owner int32) {
	for side := owner; c.places[side].owner != none; side = c.places[side].next {
		c.places[side].owner, c.work = none, c.work+15
		c.open.add(side)
	}
	c.count--
}

func (c *climber) drop(owners ...int32) {
	for _, owner := range owners {
		c.toggle(owner)
		c.release(owner)
	}
}

// faces yields the darts of each.
func (c *climber) faces(yield func([]int32) bool) {
	var darts []int32
	for side, p := range c.places {
		if int(p.owner) != side {
			continue
		}
		for darts = darts[:0]; len(darts) < int(p.length); p = c.places[p.next] {
			darts = append(darts, p.dart)
		}
		if !yield(darts) {
			return
		}
	}
}
