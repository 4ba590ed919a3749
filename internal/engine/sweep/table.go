package sweep

import (
	"math"
	"math/bits"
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

// table merges states into a level. It is split by hash, so that workers seldom meet and the
// beam can be cut a cache-sized shard at a time.
type table struct {
	layout
	pool          pool
	purpose       purpose
	shards        []shard
	lastIndexed   uint32       // see maxIndexed
	quota         int          // the beam's width for one shard
	droppedBefore int32        // the largest bound that the beam has dropped on earlier levels
	floor         atomic.Int32 // the beam has begun to drop states of this bound
	bytes         atomic.Int64 // in use
}

type shard struct {
	mu      sync.Mutex
	pages   []page
	count   int
	kept    int      // what the beam is likely to keep
	index   []uint32 // open addressing: some bits of the hash, and the address from 1
	links   []link
	dropped int32 // the largest bound that the beam has dropped
	bounds  []int32
	warmed  uint64   // keeps the compiler from leaving out the reads of warmUp
	_       [64]byte // keeps the next shard's lock off this one's cache line
}

func (t *table) reset(shape layout, p purpose, expected, beam int, droppedBefore int32) {
	states := min(expected, beam)
	shards := min(maxShards, 1<<bits.Len(uint(max(states/statesPerShard, min(states/leastPerShard, fewShards-1)))))
	t.layout, t.purpose, t.quota = shape, p, (beam-1)/shards+1
	t.droppedBefore = droppedBefore
	if beam == unlimited {
		t.quota = math.MaxInt // an exact pass drops nothing, however much memory it has
	}
	t.shards = search.Resized(t.shards, shards)
	t.floor.Store(noBound)
	t.bytes.Store(0)
	indexSize := leastIndex << bits.Len(uint(min(states, maxShards*statesPerShard)/shards/indexStatesDivisor))
	for i := range t.shards {
		s := &t.shards[i]
		s.pages, s.count, s.links, s.dropped = s.pages[:0], 0, s.links[:0], noBound
		s.kept = t.reducedQuota()
		s.index = search.Zeroed(s.index, indexSize)
	}
}

// level hands over the states.
func (t *table) level() *level {
	l := &level{layout: t.layout}
	for i := range t.shards {
		l.pages, l.count = append(l.pages, t.shards[i].pages...), l.count+t.shards[i].count
	}
	return l
}

// stateBytes is the memory for a state with its entries in the index, and the room that
// pages leave unused.
func (l *layout) stateBytes() int64 { return int64(bytesPerWord*l.words + indexBytes) }

// add merges a batch of records, all of one shard, into the level. For listAll their
// payload is the parent's link and the code.
func (t *table) add(number int, batch []uint64) {
	s := &t.shards[number]
	s.mu.Lock()
	defer s.mu.Unlock()
	countBefore, linksBefore := s.count, len(s.links)
	t.merge(number, batch)
	if s.count/2 > s.kept {
		t.trim(s)
		t.reindex(s, len(s.index))
	}
	t.bytes.Add(int64(s.count-countBefore)*t.stateBytes() + int64(len(s.links)-linksBefore)*linkBytes)
}

func (t *table) merge(number int, batch []uint64) {
	s, words := &t.shards[number], t.words
	if needed := 2 * min(s.count+len(batch)/words, int(t.lastIndexed)); needed > len(s.index) {
		t.reindex(s, 2<<bits.Len(uint(needed)))
	}
	if len(t.shards) >= fewShards {
		t.warmUp(s, batch)
	}
	for ; len(batch) > 0; batch = batch[words:] {
		fresh := record(batch[:words])
		old, like := t.findOrAppend(s, fresh)
		switch {
		case t.purpose == listAll:
			way := link{parent: fresh[t.payloadAt], code: uint32(fresh[t.payloadAt+1]), mirrored: like == mirrorImages}
			if old != nil {
				way.sibling = old[t.payloadAt]
			} else {
				last := s.pages[len(s.pages)-1]
				old = record(last[len(last)-words:])
			}
			s.links = append(s.links, way)
			old[t.payloadAt] = uint64(len(s.links))*maxShards + uint64(number)
		case old == nil:
		case t.purpose == countAll:
			addCount(old[t.payloadAt:], fresh[t.payloadAt:])
		case fresh.faces() > old.faces():
			// The same pieces have the same completions, so fewer faces never win.
			copy(old, fresh)
		}
	}
}

// warmUp reads what the look-ups of a batch will read first. These reads do not wait for each
// other, so their cache misses overlap.
func (t *table) warmUp(s *shard, batch []uint64) {
	mask, sum := uint32(len(s.index)-1), uint64(0)
	for at := 0; at < len(batch); at += t.words {
		sum += uint64(s.index[uint32(record(batch[at:]).hash())&mask])
	}
	for at := 0; at < len(batch); at += t.words {
		fresh := record(batch[at:])
		if entry := s.index[uint32(fresh.hash())&mask]; entry != 0 && entry^t.tag(fresh) <= t.lastIndexed {
			sum += t.at(s, entry&t.lastIndexed)[0]
		}
	}
	s.warmed = sum
}

// maxIndexed is the last address that fits in an entry of the index, and the mask for it.
// Later records of a shard are kept but not indexed. Their equals then do not merge with
// them, which costs time but loses nothing.
const maxIndexed = 1<<24 - 1

// tag returns the bits of the hash that fill the rest of an entry.
func (t *table) tag(r record) uint32 { return uint32(r.hash()>>16) &^ t.lastIndexed }

// findOrAppend returns the record of the same state, or nil if it had to add one.
func (t *table) findOrAppend(s *shard, fresh record) (record, likeness) {
	mask, tag := uint32(len(s.index)-1), t.tag(fresh)
	for at := uint32(fresh.hash()) & mask; ; at = (at + 1) & mask {
		entry := s.index[at]
		if entry == 0 {
			if address := t.append(s, fresh); address <= int(t.lastIndexed) {
				s.index[at] = tag | uint32(address)
			}
			return nil, different
		}
		if address := entry ^ tag; address <= t.lastIndexed {
			old := t.at(s, address)
			if like := t.compare(old, fresh); like != different && (t.purpose == findBest || old.faces() == fresh.faces()) {
				return old, like
			}
		}
	}
}

// append adds a record to a shard and returns its address: the number of its first word, from 1.
func (t *table) append(s *shard, r record) (address int) {
	last := len(s.pages) - 1
	if last < 0 || len(s.pages[last])+len(r) > cap(s.pages[last]) {
		s.pages, last = append(s.pages, t.pool.take()), last+1
	}
	address = last<<t.pool.wordBits + len(s.pages[last]) + 1
	s.pages[last], s.count = append(s.pages[last], r...), s.count+1
	return address
}

func (t *table) at(s *shard, address uint32) record {
	word := int(address - 1)
	return record(s.pages[word>>t.pool.wordBits][word&(1<<t.pool.wordBits-1):][:t.words])
}

func (t *table) reindex(s *shard, size int) {
	s.index = search.Zeroed(s.index, size)
	mask := uint32(size - 1)
	for number, p := range s.pages {
		for address := number<<t.pool.wordBits + 1; len(p) > 0 && address <= int(t.lastIndexed); address += t.words {
			at := uint32(record(p).hash()) & mask
			for s.index[at] != 0 {
				at = (at + 1) & mask
			}
			s.index[at], p = t.tag(record(p))|uint32(address), p[t.words:]
		}
	}
}
