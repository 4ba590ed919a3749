package sweep

import (
	"math/bits"
	"slices"
)

// record is a state, packed into words: a header, a byte for each slot, and a payload
// whose meaning depends on the pass's purpose. A slot's byte is 1 more than the slot
// where its piece leaves, or 0 if no piece starts there any more.
type record []uint64

const headerWords = 2

func (r record) setHeader(bound, faces int32, hash uint64) {
	r[0], r[1] = uint64(uint32(bound))<<32|uint64(uint32(faces)), hash
}

// bound is the bound from the shares, before the other side's loss is taken off.
func (r record) bound() int32 { return int32(r[0] >> 32) }
func (r record) faces() int32 { return int32(r[0]) }
func (r record) hash() uint64 { return r[1] }

// exit returns the slot where the piece from the given slot leaves, or noSlot.
func (r record) exit(slot int) uint8 { return uint8(r[headerWords+slot>>3]>>(slot&7*8)) - 1 }

// layout is the shape of the records in one level.
type layout struct {
	slots     int
	payloadAt int
	words     int
	// mergesMirrors is set where a state stands for its mirror image too.
	mergesMirrors bool
}

func newLayout(slots, payloadWords int) layout {
	payloadAt := headerWords + (slots+7)/8
	return layout{slots: slots, payloadAt: payloadAt, words: payloadAt + payloadWords}
}

// likeness says how the pieces of two states compare.
type likeness uint8

const (
	different likeness = iota
	same
	mirrorImages
)

// compare finds mirror images where the layout lets them merge. Their completions are
// each other's mirror images, so they have the same numbers of faces. Signed states need
// no such test, as [sides.direct] has given them their directions.
func (l *layout) compare(a, b record) likeness {
	if slices.Equal(a[headerWords:l.payloadAt], b[headerWords:l.payloadAt]) {
		return same
	}
	if !l.mergesMirrors {
		return different
	}
	for slot := range l.slots {
		if int(b.exit(int(a.exit(slot)))) != slot {
			return different
		}
	}
	return mirrorImages
}

// pieceHash returns a hash of a piece whose halves are swapped for the reverse piece.
func pieceHash(from, to uint8) uint64 {
	return mix(uint64(from)<<8|uint64(to)+1)<<32 | mix(uint64(to)<<8|uint64(from)+1)&0xffffffff
}

// withMirror returns the hash that a state and its mirror image have in common.
func withMirror(hash uint64) uint64 { return min(hash, bits.RotateLeft64(hash, 32)) }

// goldenRatio is an odd multiplier that spreads consecutive numbers over all 64 bits.
const goldenRatio = 0x9e3779b97f4a7c15

func mix(x uint64) uint64 {
	high, low := bits.Mul64(x^0x2d358dccaa6c78a5, goldenRatio)
	high, low = bits.Mul64(high^low, 0xd6e8feb86659fd93)
	return high ^ low
}

// addCount adds the little-endian number in term to that in sum, which has the room.
func addCount(sum, term []uint64) {
	var carry uint64
	for i := range sum {
		sum[i], carry = bits.Add64(sum[i], term[i], carry)
	}
}
