package preprocess

// collect lists what is left of the blocks, whose vertices stop at ends.
func (d *Decomposition) collect(ends []int32) {
	first, darts := d.graph.first, len(d.next)
	d.label, d.edgeTo = resized(d.label, len(first)), resized(d.edgeTo, len(first))
	d.tail, d.origin = resized(d.tail, darts), resized(d.origin, darts)
	var v, to int32
	for _, end := range ends {
		from, vertices := to, int32(0)
		for ; v < end; v++ {
			if first[v] != none {
				d.label[v], d.edgeTo[v] = vertices, none
				vertices++
				to = d.collectEdges(v, to)
			}
		}
		if to > from {
			d.blocks = append(d.blocks, Block{int(vertices), d.tail[from:to:to], d.next[from:to:to]})
		}
	}
}

// collectEdges lists the edges from v to lower vertices at from, and returns where
// they stop. It drops the parallel edges that [multigraph.reduce] had no need to
// look at.
func (d *Decomposition) collectEdges(v, from int32) int32 {
	g, tail, origin, to := &d.graph, d.tail, d.origin, from
	for dart := g.first[v]; dart != none; dart = g.darts[dart].link {
		mate := g.darts[dart].mate
		if mate == none || g.head(dart) > v {
			continue
		}
		w := g.head(dart)
		if twin := d.edgeTo[w]; twin >= from {
			g.dropParallel(origin[twin], dart)
			origin[twin^1] = mate
			continue
		}
		tail[to], tail[to+1] = d.label[w], d.label[v]
		origin[to], origin[to+1] = mate, dart
		d.edgeTo[w] = to + 1
		to += 2
	}
	return to
}
