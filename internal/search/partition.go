package search

// Partition is a union-find forest. Each element holds its parent.
type Partition []int32

// NewPartition returns so many elements, each in a set of its own.
func NewPartition(elements int) Partition { return make(Partition, elements).separated() }

func (p Partition) separated() Partition {
	for x := range p {
		p[x] = int32(x)
	}
	return p
}

// Root returns the least element in the set of x.
func (p Partition) Root(x int32) int32 {
	for p[x] != x {
		p[x] = p[p[x]]
		x = p[x]
	}
	return x
}

// Unite merges the sets of x and y, and reports whether they were apart.
func (p Partition) Unite(x, y int32) bool {
	x, y = p.Root(x), p.Root(y)
	p[max(x, y)] = min(x, y)
	return x != y
}
