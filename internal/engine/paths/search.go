package paths

import "math/bits"

// face has its corners, each named by the dart after which a new one would be inserted.
type face struct{ corners, reach darts }

// node describes an embedded subgraph, whose faces are the first of those kept.
type node struct {
	rest    darts // of the other edges
	reach   darts // of its vertices
	faces   int
	handles int // how many it may still get
}

// faceSet has a bit for each face.
type faceSet uint32

func (s faceSet) first() int            { return bits.TrailingZeros32(uint32(s)) }
func (s faceSet) withoutFirst() faceSet { return s & (s - 1) }

// facesWith returns the faces that have the tails of all these darts.
func (s *solver) facesWith(wanted darts, n node) (set faceSet) {
	for f := n.faces - 1; f >= 0; f-- {
		set = set<<1 | faceSet(toInt(wanted&^s.faces[f].reach == 0))
	}
	return set
}

// extend embeds the rest, and reports whether it could. If not, it leaves the subgraph as it was.
func (s *solver) extend(n node) bool {
	if n.rest == 0 {
		s.genus = s.maxGenus - n.handles
		return true
	}
	var p path
	s.steps--
	if s.steps < 0 || !s.choose(&p, n) {
		return false
	}
	n.rest, n.reach = n.rest&^p.edges, n.reach|p.reach

	// Two faces in the plane are the sides of a cycle, which the mirror image exchanges. So the
	// path may as well start in the first.
	starts := ^faceSet(0)
	if n.faces == 2 && n.handles == s.maxGenus {
		starts = 1
	}
	fitting := s.facesWith(p.attached, n)
	if s.splitAny(&p, fitting&starts, n) {
		return true
	}
	if n.handles == 0 {
		return false // the fragment stays within one face
	}
	atFirst, atLast := s.facesWith(only(p.first), n)&starts, s.facesWith(only(p.last), n)
	for from := atFirst; from != 0; from = from.withoutFirst() {
		for to := atLast &^ (1 << from.first()); to != 0; to = to.withoutFirst() {
			if s.merge(&p, from.first(), to.first(), n) {
				return true
			}
		}
	}
	return s.splitAny(&p, atFirst&atLast&^fitting, n)
}

// splitAny lays p across each of the faces in every way.
func (s *solver) splitAny(p *path, faces faceSet, n node) bool {
	added := n.faces
	n.faces++
	for ; faces != 0; faces = faces.withoutFirst() {
		f := faces.first()
		old := s.faces[f]
		for from := old.corners & s.reachOf(p.first); from != 0; from = from.withoutFirst() {
			for to := old.corners & s.reachOf(p.last); to != 0; to = to.withoutFirst() {
				s.insertAfter(from.first(), p.first)
				s.insertAfter(to.first(), p.last)
				s.faces[f], s.faces[added] = s.traceHalves(p.first, p.last, old.corners|p.edges)
				if s.extend(n) {
					return true
				}
				s.removeAfter(from.first())
				s.removeAfter(to.first())
			}
		}
		s.faces[f] = old
	}
	return false
}

// merge lays p from face f to face g in every way, through a new handle.
func (s *solver) merge(p *path, f, g int, n node) bool {
	n.faces, n.handles = n.faces-1, n.handles-1
	first, second, last := s.faces[f], s.faces[g], s.faces[n.faces]
	merged := face{first.corners | second.corners | p.edges, first.reach | second.reach | p.reach}
	// After the last handle every chord must fit, and no other face has changed.
	if n.handles == 0 && p.critical&^merged.reach != 0 {
		return false
	}
	s.faces[f] = merged
	s.faces[g] = s.faces[n.faces]
	for from := first.corners & s.reachOf(p.first); from != 0; from = from.withoutFirst() {
		for to := second.corners & s.reachOf(p.last); to != 0; to = to.withoutFirst() {
			s.insertAfter(from.first(), p.first)
			s.insertAfter(to.first(), p.last)
			if s.extend(n) {
				return true
			}
			s.removeAfter(from.first())
			s.removeAfter(to.first())
		}
	}
	s.faces[n.faces], s.faces[f], s.faces[g] = last, first, second
	return false
}

// traceHalves returns the faces of two corners, which together have all the given ones. To go
// round the shorter face again costs less than a second loop.
func (s *solver) traceHalves(d, e dart, corners darts) (left, right face) {
	for left.corners|right.corners != corners {
		left = face{left.corners | only(d), left.reach | s.reachOf(d)}
		right = face{right.corners | only(e), right.reach | s.reachOf(e)}
		d, e = *s.nextOf(d)^1, *s.nextOf(e)^1
	}
	return left, right
}

func (s *solver) insertAfter(after, d dart) { *s.nextOf(d), *s.nextOf(after) = *s.nextOf(after), d }
func (s *solver) removeAfter(after dart)    { *s.nextOf(after) = *s.nextOf(*s.nextOf(after)) }
