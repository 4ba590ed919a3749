package region

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/graph-genus/genus/internal/search"
)

// beam gives the vertices of a layout their rotations, turn by turn, and keeps only the
// most promising states.
//
// The turns so far close some faces and join the other wires into pieces. A state holds,
// for the slot at either end of a piece, the slot at its other end. Its score is the
// closed faces plus a guess for each piece, which falls with the gap between its ends.
type beam struct {
	plan  *plan
	quota int

	now, next generation
	choices   []choice
	history   []turn
	index     []int32 // of next, by hash: a state plus 1, or 0

	gaps      []uint8
	slots     []uint8 // of the current vertex's terminals, which count from 0 here
	pieceEnds []uint8 // the slots in which pieces may end between two vertices
	forced    int     // the number of ports that come last in a rotation, and leave no choice
	work      int

	// By terminal: the weight of half a wire, which a turn uses up. Without this charge a state
	// would gain by merely making its cheap turns first.
	charge [2 * maxPorts]int32
}

type generation struct {
	states []state
	mates  []uint8 // of one state after another
}

type state struct {
	hash   uint64 // of the pieces
	free   uint64 // the terminals of the current vertex by which a turn may yet enter a port
	score  int32
	closed int32
	last   turn
}

// turn is the choice of the next port in a rotation.
type turn struct {
	before int32 // in history
	entry  uint8 // the terminal; an odd one flips the port
}

// choice is a state that may go on to a port.
type choice struct {
	score  int32
	parent int32
	entry  uint8
}

// run looks for the rotations with the most faces, and writes them to the layout. It
// reports false if the meter stops it.
func (b *beam) run(p *plan, quota int, meter *search.Meter) bool {
	b.plan, b.quota, b.history, b.pieceEnds = p, quota, b.history[:0], b.pieceEnds[:0]
	b.now.states, b.now.mates = append(b.now.states[:0], state{}), search.Resized(b.now.mates, p.width)
	if b.forced = 1; p.layout.isSigned {
		b.forced = 0
	}
	for place := range p.order {
		b.enter(place)
		for range b.numChoices(len(b.slots)/2) - 1 {
			b.choosePorts()
			b.keepBest()
			b.branch()
			b.listStates()
		}
		b.choosePorts()
		b.branch()
		if !meter.Spend(b.work) {
			return false
		}
		b.work = 0
	}
	b.writeRotations(b.now.states[0].last)
	return true
}

func (b *beam) numChoices(ports int) int { return max(ports-1-b.forced, 1) }

func (b *beam) matesOf(g *generation, i int) []uint8 { return g.mates[i*b.plan.width:][:b.plan.width] }

// guess returns the part of a face that the piece between two slots is expected to become.
func (b *beam) guess(start, end uint8) int32 {
	return guesses[b.gaps[int(end)*b.plan.stride+int(start)]]
}

// pieceHash is the same in both directions.
func pieceHash(a, b uint8) uint64 { return slotKeys[a] * slotKeys[b] }

var slotKeys = func() (keys [maxSlots + 1]uint64) {
	rng := rand.NewPCG(1, 1)
	for i := range keys {
		keys[i] = rng.Uint64() | 1
	}
	return keys
}()

// enter prepares the states for the vertex at the given place, and lists the best as choices.
func (b *beam) enter(place int) {
	p, l := b.plan, b.plan.layout
	first, end := l.terminalsOf(p.order[place])
	b.gaps, b.slots = p.gapsAt(place), p.slot[first:end]
	opening, openingHash := make([][2]uint8, 0, 2*maxPorts), uint64(0)
	for t := first; t < end; t++ {
		b.charge[t-first] = halfWire * int32(l.terminals[t].weight)
		if other := p.slot[l.terminals[t].wire]; p.opens(t) {
			opening, openingHash = append(opening, [2]uint8{p.slot[t], other}), openingHash^pieceHash(p.slot[t], other)
		}
	}
	entries := p.entriesAt(place)
	for i := range b.now.states {
		s, mates := &b.now.states[i], b.matesOf(&b.now, i)
		var guessed int32
		for _, end := range b.pieceEnds {
			guessed += b.guess(mates[end], end)
		}
		if l.isSigned { // Each piece has been met from both ends.
			guessed /= 2
		}
		s.hash, s.free, s.score = s.hash^openingHash, entries, s.closed*wholeFace+guessed
		s.last = turn{before: b.record(s.last)}
		for _, wire := range opening {
			mates[wire[0]], mates[wire[1]] = wire[1], wire[0]
		}
	}
	b.work += 400 + len(b.now.states)*len(b.pieceEnds)
	b.listStates()
	b.keepBest()

	b.pieceEnds = slices.DeleteFunc(b.pieceEnds, func(end uint8) bool { return slices.Contains(b.slots, end) })
	for t := first; t < end; t++ {
		if other := l.terminals[t].wire; p.placeOf(other) > place && (l.isSigned || other%2 == 1) {
			b.pieceEnds = append(b.pieceEnds, p.slot[other])
		}
	}
}

func (b *beam) record(t turn) int32 {
	b.history = append(b.history, t)
	return int32(len(b.history) - 1)
}

func (b *beam) listStates() {
	b.choices = b.choices[:0]
	for i := range b.now.states {
		b.choices = append(b.choices, choice{score: b.now.states[i].score, parent: int32(i)})
	}
}

// keepBest cuts the choices down to the quota, and drops those far behind the best.
func (b *beam) keepBest() {
	best := int32(math.MinInt32)
	for _, c := range b.choices {
		best = max(best, c.score)
	}
	lastBin, room := int32(scoreBins-1), b.quota
	if len(b.choices) > b.quota {
		var histogram [scoreBins + 1]int32
		for _, c := range b.choices {
			histogram[min((best-c.score)/binWidth, scoreBins)]++
		}
		for lastBin = 0; lastBin < scoreBins-1 && int(histogram[lastBin]) < room; lastBin++ {
			room -= int(histogram[lastBin])
		}
	}
	kept := b.choices[:0]
	for _, c := range b.choices {
		bin := (best - c.score) / binWidth
		if bin == lastBin {
			room--
		}
		if bin < lastBin || bin == lastBin && room >= 0 {
			kept = append(kept, c)
		}
	}
	b.work += 10 * len(b.choices)
	b.choices = kept
}

// choosePorts replaces the choices by the turns that their states can make next.
func (b *beam) choosePorts() {
	parents := b.choices
	for _, parent := range parents {
		s, mates := &b.now.states[parent.parent], b.matesOf(&b.now, int(parent.parent))
		arrival := b.slots[s.last.entry^1]
		start := mates[arrival]
		without := s.score - b.guess(start, arrival) - b.charge[s.last.entry^1]
		for free := max(s.free, 1); free != 0; free &= free - 1 {
			entry := bits.TrailingZeros64(free)
			score, departure := without+wholeFace, b.slots[entry]
			if end := mates[departure]; start != departure {
				score = without + b.guess(start, end) - b.guess(departure, end)
			}
			b.choices = append(b.choices, choice{score - b.charge[entry], parent.parent, uint8(entry)})
		}
	}
	b.choices = b.choices[:copy(b.choices, b.choices[len(parents):])]
}

// branch makes the chosen turns, and with them the last of a rotation, which leave no
// choice. Of equal states it keeps the one with the most faces.
func (b *beam) branch() {
	next, choices := &b.next, b.choices
	next.states, next.mates = next.states[:0], search.Resized(next.mates, len(choices)*b.plan.width)
	b.index = search.Zeroed(b.index, 2<<bits.Len(uint(len(choices))))
	for _, c := range choices {
		s, mates := b.now.states[c.parent], b.matesOf(next, len(next.states))
		copy(mates, b.matesOf(&b.now, int(c.parent)))
		from := s.last.entry
		if from != 0 {
			s.last.before = b.record(s.last)
		}
		s.score, s.last.entry, s.free = c.score, c.entry, s.free&^(3<<(c.entry&^1))
		b.join(&s, mates, from, c.entry)
		at := c.entry
		if bits.OnesCount64(s.free) <= b.forced {
			for at != 0 {
				to := uint8(bits.TrailingZeros64(s.free) & 63)
				b.join(&s, mates, at, to)
				at, s.free = to, 0
			}
		}
		entry := b.find(s.hash)
		if *entry == 0 {
			next.states = append(next.states, s)
			*entry = int32(len(next.states))
		} else if equal := &next.states[*entry-1]; s.closed > equal.closed {
			*equal = s
		}
	}
	b.work += 55 * len(choices)
	b.now, b.next = b.next, b.now
}

// join makes the turn between the ports with the given entries.
func (b *beam) join(s *state, mates []uint8, from, to uint8) {
	arrival, departure := b.slots[from^1], b.slots[to]
	start, end := mates[arrival], mates[departure]
	s.hash ^= pieceHash(start, arrival)
	if start == departure {
		s.closed++
		return
	}
	s.hash ^= pieceHash(departure, end) ^ pieceHash(start, end)
	mates[start], mates[end] = end, start
}

// find returns the entry of the index that has the hash, or else the free one for it. Two
// different states with one hash only cost the beam a state.
func (b *beam) find(hash uint64) *int32 {
	mask := uint64(len(b.index) - 1)
	for at := hash >> 32; ; at++ {
		if entry := &b.index[at&mask]; *entry == 0 || b.next.states[*entry-1].hash == hash {
			return entry
		}
	}
}

// writeRotations follows the history back from the last turn.
func (b *beam) writeRotations(t turn) {
	l := b.plan.layout
	for place := len(b.plan.order) - 1; place >= 0; place-- {
		first, end := l.terminalsOf(b.plan.order[place])
		ports := int(end-first) / 2
		unchosen := uint64(1)<<ports - 2
		var entries [maxPorts + 1]uint8 // The one that leads back to the first port stays 0.
		count := b.numChoices(ports)
		for i := count - 1; i >= 0; i-- {
			entries[i], unchosen, t = t.entry, unchosen&^(1<<(t.entry/2)), b.history[t.before]
		}
		entries[count] = 2 * uint8(bits.TrailingZeros64(unchosen)&63)
		at := uint8(0)
		for _, to := range entries[:ports] {
			l.setTurn(first+int32(at^1), first+int32(to))
			at = to
		}
	}
}
