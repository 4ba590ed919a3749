package draw

import (
	"math"
	"slices"
	"strconv"

	"github.com/graph-genus/genus/rotation"
)

// A markedSide is a side of a polygon, directed as its arrow is.
type markedSide struct {
	from, to point
	colour   colour
	arrow    []point // a closed outline, from the tip
	letter   string
	letterAt point
}

var (
	sideColours = []colour{"D1242F", "0969DA", "1A7F37", "BC6A00", "8250DF", "008C99", "C9308F", "7A4B2A", "6B7A00", "263C8C"}
	faceTints   = []colour{"FFE3E0", "DCEBFF", "DFF5DC", "FFF4C7", "ECE2FF", "D5F4F2", "FFE5C7", "FCE0F3", "E9ECEF", "EDF5C4"}
)

// letterOffset is the distance in pixels from a side to its letter, which leaves
// room for signs between them.
const letterOffset = 34.0

// arrowhead is the outline in pixels of an arrow that points to the right.
var arrowhead = []point{7, -6 + 5.5i, -3, -6 - 5.5i}

// markSides gives each pair of sides a colour, a letter and an arrow.
func (p *picture) markSides(s *sheet) {
	signs, offset := s.signs(), letterOffset
	if len(signs) == 0 {
		offset = letterSize
	}
	for i, side := range s.sides {
		if side.mate < i {
			continue
		}
		pair, mate, arrowAt := len(p.sides)/2, s.glued(side), s.roomForArrow(side)
		marked := func(from, to int, outwards point) markedSide {
			a, b := s.at[from], s.at[to]
			along, middle := unit(b-a), between(a, b, arrowAt)
			m := markedSide{from: a, to: b, colour: sideColours[pair%len(sideColours)], letter: letter(pair)}
			for _, corner := range arrowhead {
				m.arrow = append(m.arrow, middle+corner*along)
			}
			m.letterAt = between(a, b, 0.5) + times(offset, outwards)
			return m
		}
		p.sides = append(p.sides, marked(side.from, side.to, s.outwards(side)), marked(mate.from, mate.to, s.outwards(s.sides[side.mate])))
	}
	p.signs = append(p.signs, signs...)
}

func (s *sheet) outwards(side side) point { return -1i * unit(s.at[side.to]-s.at[side.from]) }

// letter returns a to z, then a2 to z2, and so on.
func letter(pair int) string {
	name := string(rune('a' + pair%26))
	if pair >= 26 {
		name += strconv.Itoa(1 + pair/26)
	}
	return name
}

// roomForArrow returns the place on a side, from 0 to 1, that is nearest the middle
// among those well clear of its ports.
func (s *sheet) roomForArrow(side side) float64 {
	const ample = 32 // pixels
	from, to, nodes := s.at[side.from], s.at[side.to], side.nodes()
	best, bestMerit := 0.0, math.Inf(-1)
	for i, node := range nodes[1:] {
		a, b := s.at[nodes[i]], s.at[node]
		place := nearest(between(a, b, 0.5), from, to)
		if merit := min(length(b-a), ample) - math.Abs(place-0.5); merit > bestMerit {
			best, bestMerit = place, merit
		}
	}
	return best
}

// signWidth returns the width in pixels of the widest sign, or 0 if the names are too
// long for there to be signs.
func (c *component) signWidth() float64 {
	const maxEms = 1.9 // about three digits
	widest := 0.0
	for _, l := range c.labels {
		if l.ems > maxEms {
			return 0
		}
		widest = max(widest, l.ems)
	}
	return widest * signSize
}

// signs returns a small label outside each port. It names the vertex at which the edge
// that leaves there finally arrives.
func (s *sheet) signs() []placedLabel {
	c := s.source
	if c.signWidth() == 0 {
		return nil
	}
	leadsTo := map[int]int{}
	for e, route := range s.routes {
		for i, piece := range route[1:] {
			exit, entry := route[i][len(route[i])-1], piece[0]
			leadsTo[exit], leadsTo[entry] = c.embedding.Head(rotation.Dart(2*e)), c.embedding.Tail(rotation.Dart(2*e))
		}
	}
	var signs []placedLabel
	for _, side := range s.sides {
		outwards := s.outwards(side)
		for _, port := range side.ports {
			l := c.labels[leadsTo[port]]
			offset := signGap + signSize/2*(l.ems*math.Abs(real(outwards))+math.Abs(imag(outwards)))
			signs = append(signs, placedLabel{l, s.at[port] + times(offset, outwards)})
		}
	}
	return signs
}

// tintFaces gives all parts of a face one tint, so that the eye can follow it from
// side to side.
func (p *picture) tintFaces(t tracer) {
	tints := chooseTints(t.source)
	tintOf := make([]colour, len(t.faces))
	isTwisted := make([]bool, len(t.kinds)) // by port
	for _, side := range t.sides {
		for _, port := range side.ports {
			isTwisted[port] = side.twisted
		}
	}
	for e, route := range t.routes {
		left, right := t.source.facesBeside(e)
		for i, piece := range route {
			if i == 0 && t.flipped[piece[0]] || isTwisted[piece[0]] {
				left, right = right, left
			}
			d := t.dart(piece[0], piece[1])
			tintOf[t.faceOf[d]] = faceTints[tints[left]]
			tintOf[t.faceOf[d.Reverse()]] = faceTints[tints[right]]
		}
	}
	for f, face := range t.faces {
		if f != t.outer {
			p.regions = append(p.regions, region{t.trace(t.tails(face)), tintOf[f]})
		}
	}
}

// chooseTints gives each face a tint that as few of its neighbours have as possible,
// and among those the one that has been used least.
func chooseTints(c *component) []int {
	tints, used := make([]int, len(c.faces)), make([]int, len(faceTints))
	for f, face := range c.faces {
		penalty := slices.Clone(used)
		for _, s := range face {
			if beyond := c.faceOf[s.otherSide()]; beyond < f {
				penalty[tints[beyond]] += len(c.faces)
			}
		}
		tints[f] = slices.Index(penalty, slices.Min(penalty))
		used[tints[f]]++
	}
	return tints
}
