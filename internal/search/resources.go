package search

import "sync/atomic"

// Resources are the cores and the memory that concurrent searches share.
type Resources struct {
	workers int
	memory  int64

	reserved atomic.Int64
	searches atomic.Int32 // those that have outlasted their first poll
}

// NewResources returns resources of so many workers and bytes.
func NewResources(workers int, memory int64) *Resources {
	return &Resources{workers: workers, memory: memory}
}

// Workers returns how many goroutines a search should keep busy now. It changes
// as other searches come and go.
func (r *Resources) Workers() int {
	return max(1, r.workers/max(1, int(r.searches.Load())))
}

// Available returns the bytes that a search may plan with: what is free, but no
// more than its fair part.
func (r *Resources) Available() int64 {
	return min(r.memory-r.reserved.Load(), r.memory/int64(max(1, r.searches.Load())))
}

// Reserve claims memory for a large table and reports whether it was free.
func (r *Resources) Reserve(bytes int64) bool {
	if r.reserved.Add(bytes) > r.memory {
		r.reserved.Add(-bytes)
		return false
	}
	return true
}

// Release gives reserved memory back.
func (r *Resources) Release(bytes int64) { r.reserved.Add(-bytes) }

// Claim books memory that is already in use, whether or not it was free.
func (r *Resources) Claim(bytes int64) { r.reserved.Add(bytes) }

// SmallBytes is the size of tables that are not worth reserving.
const SmallBytes = 1 << 20

// IsSerial reports whether [Resources.Workers] is always 1.
func (r *Resources) IsSerial() bool { return r.workers == 1 }
