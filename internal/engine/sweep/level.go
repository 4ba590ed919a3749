package sweep

import (
	"math"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/graph-genus/genus/internal/search"
)

// purpose says what a pass keeps of the ways to a state.
type purpose uint8

const (
	// findBest keeps the way with the most faces; the payload is its choices.
	findBest purpose = iota
	// countAll keeps each number of faces apart; the payload counts the ways.
	countAll
	// listAll keeps each number of faces apart; the payload names a link.
	listAll
)

const (
	// unlimited is the width of a beam that drops nothing.
	unlimited = math.MaxInt32
	// noBound is less than every bound.
	noBound = math.MinInt32
	// maxShards is what the top byte of a hash can choose among.
	maxShards = 256
)

// link is one way into a state. Its name is maxShards times its position, from 1, plus the
// number of its shard.
type link struct {
	sibling, parent uint64 // the state's previous link, and the parent's last
	code            uint32
	mirrored        bool // the way leads to the state's mirror image
}

// level is a set of states, split by hash so that workers seldom meet and the beam
// can be cut a cache-sized shard at a time.
type level struct {
	layout
	purpose       purpose
	shards        []shard
	lastIndexed   uint32       // see maxIndexed
	quota         int          // the beam's width for one shard
	firstWords    int          // the least buffer for the records of a shard
	droppedBefore int32        // the largest bound that the beam has dropped on earlier levels
	floor         atomic.Int32 // the beam has begun to drop states of this bound
	bytes         atomic.Int64 // in use
}

type shard struct {
	mu      sync.Mutex
	records []uint64
	count   int
	kept    int      // what the beam is likely to keep
	index   []uint32 // open addressing: some bits of the hash, and the position from 1
	links   []link
	dropped int32 // the largest bound that the beam has dropped
	bounds  []int32
	warmed  uint64   // keeps the compiler from leaving out the reads of warmUp
	_       [64]byte // keeps the next shard's lock off this one's cache line
}

func (l *level) reset(shape layout, p purpose, expected, beam int, droppedBefore int32) {
	states := min(expected, beam)
	shards := min(maxShards, 1<<bits.Len(uint(max(states/statesPerShard, min(states/leastPerShard, fewShards-1)))))
	l.layout, l.purpose, l.quota = shape, p, (beam-1)/shards+1
	l.droppedBefore, l.firstWords = droppedBefore, states/shards*l.words
	if beam == unlimited {
		l.quota = math.MaxInt // an exact pass drops nothing, however much memory it has
		l.firstWords = 0      // only a beam has been given room in advance
	}
	l.shards = search.Resized(l.shards, shards)
	// Buffers of shards that are not in use would escape the memory account.
	clear(l.shards[shards:cap(l.shards)])
	l.floor.Store(noBound)
	l.bytes.Store(0)
	indexSize := leastIndex << bits.Len(uint(min(states, maxShards*statesPerShard)/shards/indexStatesDivisor))
	for i := range l.shards {
		s := &l.shards[i]
		s.records, s.count, s.links, s.dropped = s.records[:0], 0, s.links[:0], noBound
		s.kept = l.reducedQuota()
		s.index = search.Zeroed(s.index, indexSize)
	}
}

func (l *level) count() (states int) {
	for i := range l.shards {
		states += l.shards[i].count
	}
	return states
}

// stateBytes is the memory for a state with its entries in the index, and the room that
// growing buffers leave unused.
func (l *layout) stateBytes() int64 { return int64(bytesPerWord*l.words + indexBytes) }

// add merges a batch of records, all of one shard, into the level. For listAll their
// payload is the parent's link and the code.
func (l *level) add(number int, batch []uint64) {
	s := &l.shards[number]
	s.mu.Lock()
	defer s.mu.Unlock()
	countBefore, linksBefore := s.count, len(s.links)
	if len(s.records)+len(batch) > cap(s.records) {
		// To grow by a quarter at a time from nothing would copy each record four times.
		s.records = slices.Grow(s.records, max(len(batch), l.firstWords-len(s.records)))
	}
	l.merge(number, batch)
	if s.count/2 > s.kept {
		l.trim(s)
		l.reindex(s, len(s.index))
	}
	l.bytes.Add(int64(s.count-countBefore)*l.stateBytes() + int64(len(s.links)-linksBefore)*linkBytes)
}

func (l *level) merge(number int, batch []uint64) {
	s, words := &l.shards[number], l.words
	if needed := 2 * min(s.count+len(batch)/words, int(l.lastIndexed)); needed > len(s.index) {
		l.reindex(s, 2<<bits.Len(uint(needed)))
	}
	if len(l.shards) >= fewShards {
		l.warmUp(s, batch)
	}
	for ; len(batch) > 0; batch = batch[words:] {
		fresh := record(batch[:words])
		old, like := l.findOrAppend(s, fresh)
		switch {
		case l.purpose == listAll:
			way := link{parent: fresh[l.payloadAt], code: uint32(fresh[l.payloadAt+1]), mirrored: like == mirrorImages}
			if old != nil {
				way.sibling = old[l.payloadAt]
			} else {
				old = s.records[len(s.records)-words:]
			}
			s.links = append(s.links, way)
			old[l.payloadAt] = uint64(len(s.links))*maxShards + uint64(number)
		case old == nil:
		case l.purpose == countAll:
			addCount(old[l.payloadAt:], fresh[l.payloadAt:])
		case fresh.faces() > old.faces():
			// The same pieces have the same completions, so fewer faces never win.
			copy(old, fresh)
		}
	}
}

// warmUp reads what the look-ups of a batch will read first. These reads do not wait for each
// other, so their cache misses overlap.
func (l *level) warmUp(s *shard, batch []uint64) {
	mask, sum := uint32(len(s.index)-1), uint64(0)
	for at := 0; at < len(batch); at += l.words {
		sum += uint64(s.index[uint32(record(batch[at:]).hash())&mask])
	}
	for at := 0; at < len(batch) && s.count > 0; at += l.words {
		fresh := record(batch[at:])
		position := s.index[uint32(fresh.hash())&mask] ^ l.tag(fresh)
		if position > uint32(s.count) {
			position = 0
		}
		sum += s.records[max(int(position)*l.words-1, 0)]
	}
	s.warmed = sum
}

// maxIndexed is the last position that fits in an entry of the index, and the mask for it.
// Later records of a shard are kept but not indexed. Their equals then do not merge with
// them, which costs time but loses nothing.
const maxIndexed = 1<<24 - 1

// tag returns the bits of the hash that fill the rest of an entry.
func (l *level) tag(r record) uint32 { return uint32(r.hash()>>16) &^ l.lastIndexed }

// findOrAppend returns the record of the same state, or nil if it had to add one.
func (l *level) findOrAppend(s *shard, fresh record) (record, likeness) {
	mask, tag := uint32(len(s.index)-1), l.tag(fresh)
	for at := uint32(fresh.hash()) & mask; ; at = (at + 1) & mask {
		entry := s.index[at]
		if entry == 0 {
			s.count++
			s.records = append(s.records, fresh...)
			if s.count <= int(l.lastIndexed) {
				s.index[at] = tag | uint32(s.count)
			}
			return nil, different
		}
		if position := entry ^ tag; position <= l.lastIndexed {
			old := record(s.records[int(position-1)*l.words:][:l.words])
			if like := l.compare(old, fresh); like != different && (l.purpose == findBest || old.faces() == fresh.faces()) {
				return old, like
			}
		}
	}
}

func (l *level) reindex(s *shard, size int) {
	s.index = search.Zeroed(s.index, size)
	mask := uint32(size - 1)
	for i := range min(s.count, int(l.lastIndexed)) {
		r := record(s.records[i*l.words:])
		at := uint32(r.hash()) & mask
		for s.index[at] != 0 {
			at = (at + 1) & mask
		}
		s.index[at] = l.tag(r) | uint32(i+1)
	}
}

func (l *level) linkBytes() (bytes int64) {
	for i := range l.shards {
		bytes += int64(len(l.shards[i].links)) * linkBytes
	}
	return bytes
}

// first returns a state of a level that is not empty.
func (l *level) first() record { return (&queue{level: l}).take()[:l.words] }
