package partial

// Ball bounds from below the distances to one vertex.
type Ball struct {
	depth    []uint8 // by vertex: 0 if it was not reached, else its distance plus 1
	periodic bool    // whether the group is not trivial
	radius   int     // every vertex that was not reached is at least so far
}

// Remaining returns at most the number of further darts that a walk needs, when it has so
// many and has come to v, to make a face of at most the given length through the centre.
// Only in its first half can it be closed by its own images under a group.
func (b *Ball) Remaining(v int32, steps, longest int) int {
	if b.periodic && 2*steps <= longest {
		return 0
	}
	if depth := b.depth[v]; depth != 0 {
		return int(depth) - 1
	}
	return b.radius
}

const (
	keptVertices = 512    // a graph of at most so many keeps all its balls
	keptDarts    = 20_000 // the darts explored for a ball that is kept
	passingDarts = 1_500  // and for one that is not
	maxRadius    = 250
)

// Compass finds balls. A small graph keeps them; a large one has a single ball of
// bounded size at a time, so that memory stays linear.
type Compass struct {
	rotation *Rotation
	kept     []Ball // by vertex
	passing  Ball
	asked    int // the radius of the passing ball
	reached  []int32
}

// NewCompass returns a compass that books its work with r.
func NewCompass(r *Rotation) *Compass {
	c := &Compass{rotation: r}
	if n := r.NumVertices(); n <= keptVertices {
		c.kept = make([]Ball, n)
	} else {
		c.passing.depth = make([]uint8, n)
	}
	return c
}

// Around returns a ball round v, for guiding closed walks of about the
// given length. It is valid until the next call.
func (c *Compass) Around(v int32, length int) *Ball {
	if c.kept != nil {
		ball := &c.kept[v]
		if ball.depth == nil {
			ball.depth = make([]uint8, len(c.kept))
			c.explore(ball, v, maxRadius, keptDarts)
		}
		return ball
	}
	radius := min(length/2, maxRadius)
	if len(c.reached) > 0 && c.reached[0] == v && c.asked == radius {
		return &c.passing
	}
	c.asked = radius
	for _, w := range c.reached {
		c.passing.depth[w] = 0
	}
	c.explore(&c.passing, v, radius, passingDarts)
	return &c.passing
}

func (c *Compass) explore(ball *Ball, v int32, radius, darts int) {
	r, depth := c.rotation, ball.depth
	c.reached = append(c.reached[:0], v)
	reached := c.reached
	depth[v], ball.periodic = 1, r.Order > 1
	for i := 0; i < len(reached); i++ {
		u := reached[i]
		ball.radius = int(depth[u]) // all nearer vertices have been reached
		if darts -= r.Degree(u); darts < 0 || ball.radius > radius {
			break
		}
		r.Work += 12 + 7*r.Degree(u)
		for _, d := range r.Darts(u) {
			if w := r.Head(d); depth[w] == 0 {
				depth[w] = depth[u] + 1
				reached = append(reached, w)
			}
		}
	}
	c.reached = reached
}
