package paths

import "math/bits"

type dart = uint8

// darts is a set. A set of vertices is kept as the darts that leave them, and is called a reach.
type darts uint64

const evenDarts darts = 0x5555555555555555

func only(d dart) darts   { return 1 << (d % MaxDarts) }
func edgeOf(d dart) darts { return 3 << (d % MaxDarts &^ 1) }

func (s darts) size() int           { return bits.OnesCount64(uint64(s)) }
func (s darts) first() dart         { return dart(bits.TrailingZeros64(uint64(s))) % MaxDarts }
func (s darts) withoutFirst() darts { return s & (s - 1) }
func (s darts) reversed() darts     { return s&evenDarts<<1 | s>>1&evenDarts }

// edgesWithin has the even dart of each edge with both ends in a reach, and any odd darts.
func (s darts) edgesWithin() darts { return s & (s >> 1) }
