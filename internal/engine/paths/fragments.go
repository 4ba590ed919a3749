package paths

import (
	"math"
	"math/bits"
)

// path leads through a fragment, between two embedded vertices.
type path struct {
	first, last dart  // those that leave its ends
	edges       darts // both darts of each
	reach       darts // of its inner vertices
	attached    darts // the darts by which its fragment leaves embedded vertices
	critical    darts // both darts of all chords that fit in no face
}

// choose finds a path through a fragment that fits in at most one face, if there is any. It
// reports false if the branch ends: without a handle, each fragment stays within one face.
func (s *solver) choose(p *path, n node) bool {
	var once, twice darts
	for _, f := range s.faces[:n.faces] {
		fits := f.reach.edgesWithin()
		twice |= once & fits
		once |= fits
	}
	chords := n.rest & n.reach.edgesWithin() & evenDarts
	critical, entries := chords&^once, n.rest&n.reach&^n.reach.reversed()
	switch {
	case critical != 0 && n.handles == 0:
		return false
	case critical != 0: // Only such a chord is sure to branch, which makes the choice worth its cost.
		chords = only(s.withFewestCorners(critical, n))
	case chords&^twice != 0:
		chords &^= twice
	case entries != 0:
		attached, fits := s.tightestComponent(entries, n)
		return (fits > 0 || n.handles > 0) && s.cross(p, attached, n)
	case chords == 0:
		return s.giveUp() // the graph is not connected
	}
	d := chords.first()
	*p = path{first: d, last: d ^ 1, edges: edgeOf(d), attached: edgeOf(d), critical: critical | critical<<1}
	return true
}

func (s *solver) giveUp() bool {
	s.steps = -1
	return false
}

// tightestComponent returns the component that fits in the fewest faces, and their number.
// The entries are the darts from embedded vertices to others.
func (s *solver) tightestComponent(entries darts, n node) (attached darts, fewest int) {
	for fewest = n.faces + 1; entries != 0; {
		var inside darts
		for arrivals := only(entries.first() ^ 1); arrivals != 0; arrivals = inside.reversed() & n.rest &^ (n.reach | inside) {
			inside |= s.reachOf(arrivals.first())
		}
		own := entries & inside.reversed()
		if fits := bits.OnesCount32(uint32(s.facesWith(own, n))); fits < fewest {
			attached, fewest = own, fits
		}
		entries &^= own
	}
	return attached, fewest
}

// cross finds a long path through a component, depth first, and gives the inner vertices their
// rotations.
func (s *solver) cross(p *path, attached darts, n node) bool {
	first := attached.first()
	exits := (attached &^ s.reachOf(first)).reversed()
	if exits == 0 {
		return s.giveUp() // the component hangs on a cut vertex
	}
	var arrivals [maxEdges]dart
	arrivals[0] = first ^ 1
	depth := 0
	for seen := n.reach; ; {
		here := s.reachOf(arrivals[depth])
		seen |= here
		if onward := here & n.rest &^ seen.reversed(); onward != 0 {
			depth++
			arrivals[depth] = onward.first() ^ 1
		} else if here&exits == 0 {
			depth--
		} else {
			break
		}
	}
	leaving := (s.reachOf(arrivals[depth]) & exits).first()
	*p = path{first: first, last: leaving ^ 1, edges: edgeOf(leaving), attached: attached}
	for ; depth >= 0; depth-- {
		arrival := arrivals[depth]
		*s.nextOf(arrival), *s.nextOf(leaving) = leaving, arrival
		p.edges, p.reach = p.edges|edgeOf(arrival), p.reach|s.reachOf(arrival)
		leaving = arrival ^ 1
	}
	return true
}

// toInt compiles to an instruction without a branch.
func toInt(b bool) int {
	if b {
		return 1
	}
	return 0
}

// withFewestCorners returns the chord whose ends have the fewest pairs of corners.
func (s *solver) withFewestCorners(chords darts, n node) dart {
	best := math.MaxInt
	for ; chords != 0; chords = chords.withoutFirst() {
		d := chords.first()
		pairs := (s.reachOf(d) &^ n.rest).size() * (s.reachOf(d^1) &^ n.rest).size()
		best = min(best, pairs*MaxDarts+int(d))
	}
	return dart(best % MaxDarts)
}
