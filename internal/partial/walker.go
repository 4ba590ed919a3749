package partial

import "slices"

// Outcome is how a stretch of search ends.
type Outcome int

// The outcomes.
const (
	Paused    Outcome = iota // work is due to be paid; call again to go on
	Found                    // call again for more
	Exhausted                // there is nothing more
)

// Lengths says which faces a walk is to find.
type Lengths struct {
	Least, Most int
	Steps       int // the most orbits of darts that one may cover
}

// Walker lists the faces that can be added to a rotation through a given dart, those
// that repeat a vertex or an edge included, in lexicographic order of passes. Walks nest: while
// one stands at a face, another can begin. The stack is explicit, so a search can be
// as deep as the graph is large, and can be paused and copied.
type Walker struct {
	Trail
	Seed uint32 // unless 0, scrambles the order; it must not change during a walk

	rotation  *Rotation
	distances *Distances
	face      Face
}

// Trail is where a walker stands.
type Trail struct {
	Path  []int32 // the passes of all walks under way
	tried []int32 // as Path: how many darts have been tried after it
	walks []walk
}

type walk struct {
	lengths Lengths
	base    int   // where it begins in Path
	closing int32 // the last dart of the face that it stands at, or none
}

// NewWalker returns a walker that adds its faces to r.
func NewWalker(r *Rotation) *Walker {
	open := r.Open / r.Quotient.Order // Growing the stacks of a large graph later would cause a long pause.
	return &Walker{
		rotation: r, distances: NewDistances(r.Graph, r.Quotient.Order, &r.Work),
		Trail: Trail{Path: make([]int32, 0, open), tried: make([]int32, 0, open), walks: make([]walk, 0, open/3+1)},
	}
}

// Rotation returns the rotation that holds the walks.
func (w *Walker) Rotation() *Rotation { return w.rotation }

// Clone returns a copy with a rotation of its own.
func (w *Walker) Clone() *Walker {
	c := NewWalker(w.rotation.Clone())
	c.Seed = w.Seed
	c.Path, c.tried, c.walks = slices.Clone(w.Path), slices.Clone(w.tried), slices.Clone(w.walks)
	return c
}

// Retrace takes a walker that has no walk along the trail of one that began on an equal rotation.
func (w *Walker) Retrace(t Trail) {
	for i, current := range t.walks {
		end := len(t.Path)
		if i+1 < len(t.walks) {
			end = t.walks[i+1].base
		}
		w.walks = append(w.walks, current)
		w.push(t.Path[current.base])
		for at := current.base + 1; at < end; at++ {
			w.rotation.join(t.Path[at-1], t.Path[at])
			w.push(t.Path[at])
		}
		if current.closing != none {
			w.rotation.join(t.Path[end-1], current.closing)
			w.rotation.count(w.Face(), 1)
		}
	}
	copy(w.tried, t.tried)
}

// Begin starts a walk at an uncovered dart of [Quotient.Reps].
func (w *Walker) Begin(start int32, lengths Lengths) {
	w.walks = append(w.walks, walk{lengths, len(w.Path), none})
	w.push(start)
}

// Impose adds a face as [Rotation.Push] does, but as a walk that stands at its last face.
func (w *Walker) Impose(f Face) bool {
	r, base := w.rotation, len(w.rotation.pushed)
	if !r.Push(f) {
		return false
	}
	if r.Quotient.Signed() {
		f, r.pushed = r.pushed[base:], r.pushed[:base]
	}
	w.walks = append(w.walks, walk{base: len(w.Path), closing: f[len(f)-1]})
	for _, p := range f.Darts() {
		w.Path, w.tried = append(w.Path, p), append(w.tried, int32(r.Quotient.Passes.Degree(r.Quotient.Passes.Head(p))))
	}
	return true
}

// Next takes the face of the innermost walk out of the rotation and puts its next
// one in. When there is none, that walk is over.
func (w *Walker) Next() Outcome {
	current := &w.walks[len(w.walks)-1]
	w.reopen(current)
	start := w.Path[current.base]
	ball := w.distances.Around(w.rotation.Quotient.Passes.Tail[start], current.lengths.Steps)
	for pause := w.rotation.Work + PauseWork; w.rotation.Work < pause; {
		if w.advance(current, start, ball) {
			if current.closing != none {
				w.rotation.count(w.Face(), 1)
				return Found
			}
		} else if w.retreat(current) {
			return Exhausted
		}
	}
	return Paused
}

// Face returns the face that the innermost walk stands at, valid until the next call.
func (w *Walker) Face() Face {
	current := &w.walks[len(w.walks)-1]
	w.face = append(append(w.face[:0], w.Path[current.base:]...), current.closing)
	w.rotation.Work += 15
	return w.face
}

// Abandon ends the innermost walk and takes its darts out of the rotation.
func (w *Walker) Abandon() {
	current := &w.walks[len(w.walks)-1]
	w.reopen(current)
	for over := false; !over; {
		over = w.retreat(current)
	}
}

func (w *Walker) reopen(current *walk) {
	if current.closing != none {
		w.rotation.count(w.Face(), -1)
		w.rotation.unjoin(w.Path[len(w.Path)-1])
		current.closing = none
	}
}

// advance closes the walk or makes it a dart longer, if any way to do so is left.
func (w *Walker) advance(current *walk, start int32, ball *Ball) bool {
	r, lengths, top := w.rotation, &current.lengths, len(w.Path)-1
	g, q := r.Quotient.Passes, r.Quotient
	in, steps := w.Path[top], len(w.Path)-current.base
	options, first := g.Darts(g.Head(in)), int(w.tried[top])
	shift := int(uint64(w.Seed*uint32(in+1)) * uint64(len(options)) >> 32)
	for i := first; i < len(options); i++ {
		at := i + shift
		if at >= len(options) {
			at -= len(options)
		}
		out := options[at]
		rep := q.Rep[out]
		if rep == start {
			if length := steps * q.Period(out); length < lengths.Least || length > lengths.Most {
				continue
			}
		} else if r.Covered[rep] || steps+ball.Remaining(g.Head(out), steps+1, lengths.Most) >= lengths.Steps {
			continue
		}
		if q.Signed() && !r.mayTake(out, start) || !r.join(in, out) {
			continue
		}
		if q.Rules != nil && !r.obeys(w.Path[current.base:], out, rep == start) {
			r.unjoin(in)
			continue
		}
		r.Work += 40 + 4*(i-first)
		w.tried[top] = int32(i + 1)
		if rep == start {
			current.closing = out
		} else {
			w.push(out)
		}
		return true
	}
	r.Work += 25 + 4*(len(options)-first)
	return false
}

func (w *Walker) push(d int32) {
	w.Path, w.tried = append(w.Path, d), append(w.tried, 0)
	w.rotation.Covered[w.rotation.Quotient.Rep[d]] = true
}

// retreat drops the last dart and reports whether that ends the walk.
func (w *Walker) retreat(current *walk) bool {
	top := len(w.Path) - 1
	w.rotation.Covered[w.rotation.Quotient.Rep[w.Path[top]]] = false
	w.Path, w.tried = w.Path[:top], w.tried[:top]
	if top == current.base {
		w.walks = w.walks[:len(w.walks)-1]
		return true
	}
	w.rotation.unjoin(w.Path[top-1])
	return false
}
