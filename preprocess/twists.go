package preprocess

// The reductions hold on every surface, and the Euler genus too adds up over blocks (Stahl and
// Beineke, 1977). An edge of a block stands for a plane strip, which ends at either vertex in a
// fan: a run of darts that starts with the edge's own. To twist the strip is to reverse one of
// its two fans and to twist each edge in that fan.

// RestoreTwisted is [Decomposition.Restore] for embeddings in which edge e of block i is twisted
// if ofBlocks[i][e] is true. It also fills in twisted, which has an element for each edge of the
// graph. The Euler genus is the sum of those of the blocks, and the embedding is orientable if
// all of theirs are.
func (d *Decomposition) RestoreTwisted(next []int32, twisted []bool, ofBlocks [][]bool) {
	if d.intact {
		copy(next, d.blocks[0].Next)
		copy(twisted, ofBlocks[0])
		return
	}
	clear(twisted)
	d.placeBlocks(next)
	undo(d.graph.log[d.separations:], next)
	origin := d.origin
	for i, block := range d.blocks {
		twistStrips(block, ofBlocks[i], origin, next, twisted)
		origin = origin[len(block.Tail):]
	}
	undo(d.graph.log[:d.separations], next)
}

// twistStrips reverses the fan at the odd dart of each twisted edge of the block.
func twistStrips(block Block, ofBlock []bool, origin, next []int32, twisted []bool) {
	type fan struct{ first, last int32 }
	fans := make([]fan, len(block.Tail))
	for dart, after := range block.Next {
		isReversed := dart%2 == 1 && ofBlock[dart/2]
		first, last := origin[dart], origin[dart]
		for at := first; at != origin[after]; {
			following := next[at]
			if isReversed {
				next[at], twisted[at/2] = last, true
			}
			last, at = at, following
		}
		if isReversed {
			first, last = last, first
		}
		fans[dart] = fan{first, last}
	}
	for dart, after := range block.Next {
		next[fans[dart].last] = fans[after].first
	}
}
