package sweep

import "math/bits"

// Where edges may be twisted, pieces have no direction. Each slot has two sides, and the
// pieces match the sides in pairs. Going over to the other side at each slot, they form cycles.
//
// The sign of an edge is chosen only when its second end is joined. Until then, which of its
// sides is which is a matter of names: to swap them permutes the completions of a state, and
// keeps their faces. So a state is stored as before, as a permutation of the slots, but each
// cycle may run either way. A fixed choice of the way lets all these states merge.
//
// Among [search.Crosscaps], a state also says whether it has a crosscap yet. One that has
// none keeps the directions that an orientation of each of its components gives.

const (
	// maxSignedSlots is what a byte can number the sides of, beside the mark for no side.
	maxSignedSlots = 127
	noSide         = 255
)

func departureSide(slot uint8) uint8 { return 2 * slot }
func arrivalSide(slot uint8) uint8   { return 2*slot + 1 }

// sides is a state, spread out for joins that may twist an edge.
type sides struct {
	// mate is by side: the other end of its piece. Once a port's side of departure is
	// joined, it has noSide.
	mate    [256]uint8
	twisted [256]uint8 // by slot: 1 if twist has swapped its sides
	turned  [256]uint8 // by slot: 1 if direct has made its piece depart from the side of arrival
}

// load takes the pieces from the slots' exits.
func (m *sides) load(exits []uint8) {
	for slot, exit := range exits {
		from := departureSide(uint8(slot))
		m.mate[from] = noSide
		if exit != noSlot {
			m.mate[from], m.mate[arrivalSide(exit)] = arrivalSide(exit), from
		}
	}
}

func (m *sides) isJoined(slot uint8) bool { return m.mate[departureSide(slot)] == noSide }

// twist swaps the sides of a slot that is not joined. To twist again undoes it.
func (m *sides) twist(slot uint8) {
	m.twisted[slot] ^= 1
	one, other := departureSide(slot), arrivalSide(slot)
	if a, b := m.mate[one], m.mate[other]; a != other {
		m.mate[one], m.mate[b], m.mate[other], m.mate[a] = b, one, a, other
	}
}

// connect is [expander.connect], but returns sides where that returns slots.
func (m *sides) connect(arrival, departure uint8) connection {
	arrival, departure = arrivalSide(arrival), departureSide(departure)
	start, end := m.mate[arrival], m.mate[departure]
	m.mate[start], m.mate[end] = end, start
	m.mate[departure] = noSide
	return connection{start, arrival, departure, end}
}

func (m *sides) disconnect(c connection) {
	m.mate[c.start], m.mate[c.end] = c.arrival, c.departure
	m.mate[c.departure] = c.end
}

// slots returns the slots of a connection between sides.
func (c connection) slots() connection {
	return connection{c.start / 2, c.arrival / 2, c.departure / 2, c.end / 2}
}

// direct gives the pieces a direction after a step, and fills in their exits. It reports
// whether a state that was orientable before the step still is.
func (m *sides) direct(s *step, wasOrientable bool, exit *[256]uint8) (isOrientable bool) {
	if wasOrientable && m.orient(s, exit) {
		return true
	}
	left := s.keptSet
	if !s.isLast() {
		// The pieces from port 0 form a path, to the port that the joins have led to.
		for _, slot := range s.vertex.portSlot {
			if m.isJoined(slot) {
				exit[slot], m.turned[slot] = noSlot, 0
				left.remove(slot)
			}
		}
		for side := departureSide(s.vertex.portSlot[0]); m.mate[side] != noSide; {
			side = m.follow(side, &left, exit)
		}
	}
	// A cycle goes from its least slot to the lesser of that slot's neighbours.
	for word := range left {
		for left[word] != 0 {
			first := departureSide(uint8(64*word + bits.TrailingZeros64(left[word])))
			if m.mate[first+1] < m.mate[first] {
				first++
			}
			for side := m.follow(first, &left, exit); side != first; {
				side = m.follow(side, &left, exit)
			}
		}
	}
	return false
}

// slotSet is a set of the slots of a signed plan.
type slotSet [2]uint64

func (s *slotSet) add(slot uint8)    { s[slot/64&1] |= 1 << (slot % 64) }
func (s *slotSet) remove(slot uint8) { s[slot/64&1] &^= 1 << (slot % 64) }

// follow lets a piece depart from the given side, and returns the side across from its end.
func (m *sides) follow(side uint8, left *slotSet, exit *[256]uint8) uint8 {
	slot, end := side/2, m.mate[side]
	exit[slot], m.turned[slot] = end/2, side%2
	left.remove(slot)
	return end ^ 1
}

// orient extends the orientation of the vertex to the components that are joined to it. That
// fails just if one of them is joined by a twisted edge and by a straight one, which close a
// one-sided cycle. Otherwise those that are joined by twisted edges turn over.
func (m *sides) orient(s *step, exit *[256]uint8) bool {
	const straight, twisted = 1, 2
	var joinedBy [maxSignedSlots]uint8 // by component
	v := s.vertex
	for port, slot := range v.portSlot {
		if port == 0 || m.isJoined(slot) {
			joinedBy[v.component[slot]] |= straight << m.twisted[slot]
			if joinedBy[v.component[slot]] == straight|twisted {
				return false
			}
		}
	}
	for _, slot := range s.kept {
		exit[slot], m.turned[slot] = noSlot, 0
		if !m.isJoined(slot) {
			m.turned[slot] = joinedBy[v.component[slot]] / twisted
			exit[slot] = m.mate[departureSide(slot)+m.turned[slot]] / 2
		}
	}
	return true
}
