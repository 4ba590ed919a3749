package graphio

import (
	"hash/maphash"
	"slices"
)

// labels numbers names from 0 as they come. A map would take most of the time that
// a large edge list needs, so small numbers index a table, and other names are hashed
// into slots that can be moved without looking at the names again.
type labels struct {
	names    []string
	byNumber []*[pageSize]int32 // pages of labels plus 1
	slots    []slot             // open addressing, at most half full
	hashed   int
}

type slot struct {
	hash  uint32
	label int32 // plus 1; 0 in a free slot
}

const pageSize = 256

var nameSeed = maphash.MakeSeed()

// smallNumber parses a name that is a number below ten million in its usual spelling.
func smallNumber(name []byte) (int, bool) {
	if len(name) > 7 || len(name) > 1 && name[0] == '0' {
		return 0, false
	}
	value, ok := parseCount(name)
	return int(value), ok
}

// label returns the label of a name, which may be new.
func (l *labels) label(name []byte) (int, error) {
	if v := l.find(name); v >= 0 {
		return v, nil
	}
	return l.newLabel(name)
}

// find returns the label of a name, or -1.
func (l *labels) find(name []byte) int {
	if x, ok := smallNumber(name); ok {
		if x/pageSize >= len(l.byNumber) || l.byNumber[x/pageSize] == nil {
			return -1
		}
		return int(l.byNumber[x/pageSize][x%pageSize]) - 1
	}
	if len(l.slots) == 0 {
		return -1
	}
	name = toUTF8(name)
	hash, mask := uint32(maphash.Bytes(nameSeed, name)), uint32(len(l.slots)-1)
	for i := hash & mask; ; i = (i + 1) & mask {
		if s := l.slots[i]; s.label == 0 || s.hash == hash && l.names[s.label-1] == string(name) {
			return int(s.label) - 1
		}
	}
}

func (l *labels) newLabel(name []byte) (int, error) {
	v := len(l.names)
	if v == maxVertices {
		return 0, checkSize(maxVertices+1, 0)
	}
	if v == cap(l.names) {
		l.names = slices.Grow(l.names, v+8)
	}
	l.names = append(l.names, string(toUTF8(name)))
	if x, ok := smallNumber(name); ok {
		page := x / pageSize
		l.byNumber = append(l.byNumber, make([]*[pageSize]int32, max(page+1-len(l.byNumber), 0))...)
		if l.byNumber[page] == nil {
			l.byNumber[page] = new([pageSize]int32)
		}
		l.byNumber[page][x%pageSize] = int32(v + 1)
		return v, nil
	}
	if l.hashed++; 2*l.hashed > len(l.slots) {
		old := l.slots
		l.slots = make([]slot, max(2*len(old), 16))
		for _, s := range old {
			if s.label != 0 {
				l.insert(s)
			}
		}
	}
	l.insert(slot{uint32(maphash.String(nameSeed, l.names[v])), int32(v + 1)})
	return v, nil
}

func (l *labels) insert(s slot) {
	mask := uint32(len(l.slots) - 1)
	i := s.hash & mask
	for l.slots[i].label != 0 {
		i = (i + 1) & mask
	}
	l.slots[i] = s
}
