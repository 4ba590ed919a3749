package cover

import (
	"slices"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/symmetry"
)

// A ban of an orbit uses only the symmetries that fix each placed face. Echoes use the others.
//
// Let the path begin with the faces P, and let f have been tried after P, before the face that
// follows P now. If the image of P under a symmetry is placed, in any order, the image of f is
// banned. The symmetries keep the focus.
//
// Of the images of an embedding under all that do, take the one that the search first meets or bans a face of.
// If an echo bans that face, another image has P and f. The search was done with that one when
// it left f, which was earlier. So no echo bans it, nor for the same reason does an orbit.
// Workers change nothing: "earlier" is the order in which one solver would take their branches.

// echo follows the image of the path under one symmetry. To drop it is always sound.
type echo struct {
	symmetry int32 // its index
	depth    int32 // so many first faces have their images placed, and the level after them is heeded
}

// startEchoes has a solver follow symmetries that keep its focus from now on, wherever it stands.
func (s *solver) startEchoes(symmetries []symmetry.Permutation) {
	s.symmetries = symmetries
	for i := range s.levels {
		for k := range symmetries {
			s.levels[i].echoes = append(s.levels[i].echoes, echo{symmetry: int32(k)})
		}
	}
}

// followEchoes bans on a new level the images of what has been tried. It reports false if one
// of them is placed already. The root needs no echo, since it bans whole orbits.
func (s *solver) followEchoes(parent, here *level) bool {
	s.rotation.Work += 4 * len(parent.echoes)
	path := s.levels[:len(s.levels)-1]
	here.echoes = here.echoes[:0]
	for _, e := range parent.echoes {
		image := s.symmetries[e.symmetry]
		next := image[path[e.depth].face]
		for ; s.isPlaced[next] && int(e.depth)+1 < len(path); next = image[path[e.depth].face] {
			e.depth++
			s.rotation.Work += 4 * (1 + len(path[e.depth].tried))
			for _, f := range path[e.depth].tried {
				if s.isPlaced[image[f]] {
					return false
				}
				s.remove(here, image[f])
			}
		}
		if s.isPlaced[next] || here.isLive(next) {
			here.echoes = append(here.echoes, e)
		}
	}
	return true
}

// patchGroup returns symmetries that permute the first faces of the path. Of a huge group, hardly any others
// would ever echo. Like those of the root, they keep the focus.
func (s *solver) patchGroup(meter *search.Meter) symmetry.Group {
	g, path := s.rotation.Graph, s.levels[:len(s.levels)-1]
	if s.rotation.Quotient.HasTurn() {
		return nil
	}
	// Each face becomes a vertex that is joined to its own.
	tail, faces := slices.Clone(g.Tail), []int32{}
	var best symmetry.Group
	mostElements, rigidFrom := 0, slices.IndexFunc(path, func(l level) bool { return len(l.group) == 0 })
	if rigidFrom < 0 {
		rigidFrom = len(path)
	}
	for depth := range min(len(path), 2*rigidFrom) {
		faces = append(faces, int32(g.NumVertices()+depth))
		for _, d := range s.catalogue.face(path[depth].face).Darts() {
			tail = append(tail, g.Tail[d], faces[depth])
		}
		if depth+1 < rigidFrom {
			continue
		}
		var group symmetry.Group
		for _, p := range symmetry.Keeping(search.NewGraph(g.NumVertices()+len(faces), tail), faces, patchWork, meter) {
			if p = p[:g.NumVertices()]; s.keepsFocus(p) {
				group = append(group, p)
			}
		}
		if elements := len(someElements(group, mostEchoes, meter)); elements > mostElements {
			best, mostElements = group, elements
		}
	}
	return s.catalogue.action(g, best, meter)
}

// someElements returns up to so many elements of a group, other than the identity. It tells them
// apart by a hash of a few points, since it does no harm to miss one.
func someElements(group symmetry.Group, most int, meter *search.Meter) []symmetry.Permutation {
	if len(group) == 0 {
		return nil
	}
	points := len(group[0])
	identity := make(symmetry.Permutation, points)
	for i := range identity {
		identity[i] = int32(i)
	}
	hash := func(first, second symmetry.Permutation) (sum uint64) {
		for i := 0; i < points; i += points/hashedPoints + 1 {
			sum = (sum + uint64(second[first[i]])) * hashFactor
		}
		return sum
	}
	elements, seen := []symmetry.Permutation{identity}, map[uint64]bool{hash(identity, identity): true}
	for i := 0; i < len(elements) && meter.Spend(100*len(group)); i++ {
		for _, generator := range group {
			if len(elements) > most {
				return elements[1:]
			}
			key := hash(elements[i], generator)
			if seen[key] {
				continue
			}
			product := make(symmetry.Permutation, points)
			for point, image := range elements[i] {
				product[point] = generator[image]
			}
			elements, seen[key] = append(elements, product), true
			meter.Spend(2 * points)
		}
	}
	return elements[1:]
}
