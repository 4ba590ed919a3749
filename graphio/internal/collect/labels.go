package collect

import (
	"bytes"
	"hash/maphash"

	"github.com/graph-genus/genus/graphio/internal/scan"
)

// labels numbers names from 0 as they come. A map would take most of the time that
// a large edge list needs, so small numbers index a table, and other names are hashed
// into slots that can be moved without looking at the names again.
type labels struct {
	Names []string // as first spelled
	// Verbatim tells names apart that differ only in their Unicode normal form.
	Verbatim bool

	byNumber []*[pageSize]int32 // pages of labels plus 1
	slots    []slot             // open addressing, at most half full
	hashed   int
}

type slot struct {
	hash  uint32
	label int32 // plus 1; 0 in a free slot
}

const (
	pageSize    = 256
	smallDigits = 7
)

var nameSeed = maphash.MakeSeed()

// SmallNumber parses a name that is a number below ten million in its usual spelling.
func SmallNumber(name []byte) (int, bool) {
	if len(name) > smallDigits || len(name) > 1 && name[0] == '0' {
		return 0, false
	}
	value, ok := scan.ParseCount(name)
	return int(value), ok
}

// AreSmallNumbers reports whether all names pass [SmallNumber].
func (l *labels) AreSmallNumbers() bool { return l.hashed == 0 }

// Label returns the label of a name, which may be new.
func (l *labels) Label(name []byte) (int, error) {
	if v := l.Find(name); v >= 0 {
		return v, nil
	}
	return l.NewLabel(name)
}

// Find returns the label of a name, or -1.
func (l *labels) Find(name []byte) int {
	if x, ok := SmallNumber(name); ok {
		if x/pageSize >= len(l.byNumber) || l.byNumber[x/pageSize] == nil {
			return -1
		}
		return int(l.byNumber[x/pageSize][x%pageSize]) - 1
	}
	if len(l.slots) == 0 {
		return -1
	}
	name = l.key(name)
	hash, mask := uint32(maphash.Bytes(nameSeed, name)), uint32(len(l.slots)-1)
	for i := hash & mask; ; i = (i + 1) & mask {
		if s := l.slots[i]; s.label == 0 || s.hash == hash && l.hasKey(int(s.label-1), name) {
			return int(s.label) - 1
		}
	}
}

// key returns the spelling by which names are compared.
func (l *labels) key(name []byte) []byte {
	if l.Verbatim {
		return scan.ToUTF8(name)
	}
	return scan.Normalize(name)
}

func (l *labels) hasKey(v int, key []byte) bool {
	return l.Names[v] == string(key) || bytes.Equal(l.key([]byte(l.Names[v])), key)
}

// NewLabel labels a name that Find does not know.
func (l *labels) NewLabel(name []byte) (int, error) {
	v := len(l.Names)
	if v == scan.MaxNames {
		return 0, scan.ErrManyNames
	}
	l.Names = AppendDoubling(l.Names, string(scan.ToUTF8(name)))
	if x, ok := SmallNumber(name); ok {
		page := x / pageSize
		l.byNumber = append(l.byNumber, make([]*[pageSize]int32, max(page+1-len(l.byNumber), 0))...)
		if l.byNumber[page] == nil {
			l.byNumber[page] = new([pageSize]int32)
		}
		l.byNumber[page][x%pageSize] = int32(v + 1)
		return v, nil
	}
	l.hashed++
	if 2*l.hashed > len(l.slots) {
		old := l.slots
		l.slots = make([]slot, max(2*len(old), 16))
		for _, s := range old {
			if s.label != 0 {
				l.insert(s)
			}
		}
	}
	l.insert(slot{uint32(maphash.Bytes(nameSeed, l.key(name))), int32(v + 1)})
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
