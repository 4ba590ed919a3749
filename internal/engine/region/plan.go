package region

import (
	"cmp"
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graph-genus/genus/internal/search"
)

// plan is the order in which a beam takes the vertices of a layout, with what it needs to
// know at each. A terminal holds a slot from the first end of its wire to its own place.
type plan struct {
	layout *layout
	order  []int32
	place  []int32 // by vertex: its position in order
	slot   []uint8 // by terminal
	width  int     // the number of slots

	// gaps has a table for each place. Its entry for two slots is the cost of the cheapest
	// way from the first terminal to the second, through the vertices from that place on.
	gaps   []uint8
	stride int // of their rows: the width, in whole words

	saving    []int32 // by vertex: by how many wires the cut shrinks if it comes next
	frontier  []int32
	freeSlots []uint8
}

const (
	maxSlots   = math.MaxUint8
	farthest   = 127 // the gap where there is no way; twice that still fits a byte
	unfavoured = math.MaxUint8
	unplaced   = math.MaxInt32
	adjacent   = unplaced - 1 // to a vertex that has a place
)

// reset makes the plan, and reports whether the slots suffice.
func (p *plan) reset(l *layout) bool {
	p.layout = l
	p.chooseOrder()
	return p.assignSlots()
}

// chooseOrder starts at the last vertex, which lies on the rim, and always takes the
// neighbour that leaves the smallest cut.
func (p *plan) chooseOrder() {
	l, vertices := p.layout, p.layout.numVertices()
	p.order, p.frontier = p.order[:0], p.frontier[:0]
	p.place, p.saving = search.Resized(p.place, vertices), search.Resized(p.saving, vertices)
	for v := range int32(vertices) {
		first, end := l.terminalsOf(v)
		p.place[v], p.saving[v] = unplaced, first-end
	}
	for start := int32(vertices) - 1; start >= 0; start-- {
		if p.place[start] == unplaced {
			p.frontier = append(p.frontier, start)
		}
		for len(p.frontier) > 0 {
			best := 0
			for i, v := range p.frontier {
				if wireSaving*p.saving[v]-int32(i) > wireSaving*p.saving[p.frontier[best]]-int32(best) {
					best = i
				}
			}
			v := p.frontier[best]
			p.place[v], p.order, p.frontier = int32(len(p.order)), append(p.order, v), slices.Delete(p.frontier, best, best+1)
			for t, end := l.terminalsOf(v); t < end; t++ {
				p.approach(l.terminals[l.terminals[t].wire].vertex)
			}
		}
	}
}

func (p *plan) approach(v int32) {
	p.saving[v] += 2
	if p.place[v] == unplaced {
		p.place[v], p.frontier = adjacent, append(p.frontier, v)
	}
}

// placeOf returns the place of a terminal's vertex.
func (p *plan) placeOf(t int32) int { return int(p.place[p.layout.terminals[t].vertex]) }

// opens reports whether a terminal is the first end of its wire.
func (p *plan) opens(t int32) bool {
	other := p.layout.terminals[t].wire
	return cmp.Or(p.placeOf(other)-p.placeOf(t), int(other-t)) > 0
}

// entriesAt returns the terminals, counted from the first at the given place, by which a turn may enter a
// port. A rotation starts with the first port. An edge need not be twisted at its earlier end, and since the
// whole vertex could be flipped instead, nor need one of the other ports be flipped.
func (p *plan) entriesAt(place int) (entries uint64) {
	l, isAnchored := p.layout, false
	first, end := l.terminalsOf(p.order[place])
	for t := first; t < end; t += 2 {
		entries |= 1 << (t - first)
		if far := l.terminals[t].wire; !l.isSigned || l.terminals[t+1].wire == far^1 && p.placeOf(far) > place {
			continue
		}
		if isAnchored {
			entries |= 2 << (t - first)
		}
		isAnchored = true
	}
	return entries &^ 1
}

func (p *plan) assignSlots() bool {
	l := p.layout
	p.slot, p.freeSlots, p.width = search.Resized(p.slot, len(l.terminals)), p.freeSlots[:0], 0
	for _, v := range p.order {
		first, end := l.terminalsOf(v)
		for t := first; t < end; t++ {
			if !p.opens(t) {
				continue
			}
			for ; len(p.freeSlots) < 2; p.width++ {
				if p.width == maxSlots {
					return false
				}
				p.freeSlots = append(p.freeSlots, uint8(p.width))
			}
			rest := len(p.freeSlots) - 2
			p.slot[t], p.slot[l.terminals[t].wire], p.freeSlots = p.freeSlots[rest], p.freeSlots[rest+1], p.freeSlots[:rest]
		}
		p.freeSlots = append(p.freeSlots, p.slot[first:end]...)
	}
	p.stride = (p.width + 7) &^ 7
	return true
}

func (p *plan) gapsAt(place int) []uint8 {
	size := p.width * p.stride
	return p.gaps[place*size:][:size]
}

// measureGaps fills the tables from the last place to the first, by Floyd and Warshall's
// method. A turn costs half of each of its wires. A random surcharge breaks ties, so that
// a region does not always come out the same.
func (p *plan) measureGaps(rng *rand.Rand) {
	l, width, stride := p.layout, p.width, p.stride
	p.gaps = search.Resized(p.gaps, (len(p.order)+1)*width*stride)
	for place := len(p.order) - 1; place >= 0; place-- {
		gaps := p.gapsAt(place)
		copy(gaps, p.gapsAt(place+1))
		first, end := l.terminalsOf(p.order[place])
		for _, slot := range p.slot[first:end] {
			for other := range width {
				gaps[int(slot)*stride+other], gaps[other*stride+int(slot)] = farthest, farthest
			}
		}
		surcharge := uint8(rng.IntN(surcharges))
		for from := first; from < end; from++ {
			own, row := l.terminals[from], gaps[int(p.slot[from])*stride:]
			for to := first; to < end; to++ {
				switch otherTurn := (own.weight+l.terminals[to].weight+1)/2 + surcharge; {
				case !l.isSigned && (from%2 == 0 || to%2 == 1):
				case to == own.turn:
					row[p.slot[to]] = min(own.presentTurn, otherTurn)
				case to/2 != from/2:
					row[p.slot[to]] = otherTurn
				}
			}
		}
		for t := first; t < end; t++ {
			if !p.opens(t) {
				continue
			}
			for _, entry := range [2]int32{t, l.terminals[t].wire} {
				if l.isSigned || entry%2 == 0 {
					shortenThrough(gaps, stride, int(p.slot[entry]), int(p.slot[l.terminals[entry].wire]))
				}
			}
		}
	}
}

// shortenThrough lets the ways pass a wire, eight gaps at a time. No gap has its top bit set, so no byte carries or borrows.
func shortenThrough(gaps []uint8, stride, entry, exit int) {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	onward := gaps[exit*stride:][:stride]
	for row := range slices.Chunk(gaps, stride) {
		toWire := row[entry]
		for at := 0; toWire < farthest && at < stride; at += 8 {
			old, through := binary.LittleEndian.Uint64(row[at:]), binary.LittleEndian.Uint64(onward[at:])+ones*uint64(toWire)
			isNoLonger := ((old | tops) - through&^tops) & tops &^ through
			binary.LittleEndian.PutUint64(row[at:], old^(old^through)&(isNoLonger-isNoLonger>>7))
		}
	}
}
