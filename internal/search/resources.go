package search

import "sync/atomic"

// Resources are the cores and the memory that concurrent searches have in common.
type Resources struct {
	// Seed chooses the engines' random numbers.
	Seed uint64
	// Fineness lets a test divide a small search among workers as finely as a large one: see [Meter.Grain].
	Fineness int

	workers int
	memory  int64

	booked   atomic.Int64
	searches atomic.Int32 // those that have outlasted their first poll
	crowd    atomic.Int32 // the searches when the last one ended
}

// NewResources returns resources of so many workers and bytes.
func NewResources(workers int, memory int64) *Resources {
	return &Resources{workers: workers, memory: memory}
}

// IsSerial reports whether [Meter.Workers] is always 1.
func (r *Resources) IsSerial() bool { return r.workers == 1 }

// Memory returns the bytes that the searches may use together.
func (r *Resources) Memory() int64 { return r.memory }

// Booked returns the bytes that running searches have reserved or claimed.
func (r *Resources) Booked() int64 { return r.booked.Load() }

// Workers returns how many goroutines the search should keep busy now. It changes
// as other searches come and go. In a list, a core that looks free is only between two graphs,
// so a short search leaves room for as many as there have just been.
func (m *Meter) Workers() int {
	r := m.scheduler.resources
	searches := r.searches.Load()
	if m.isShort() {
		searches = max(searches, r.crowd.Load())
	}
	return max(1, r.workers/max(1, int(searches)))
}

// Grain returns a size by which a search is divided among workers, or the work from which it counts as long. That
// is the usual one, halved [Resources.Fineness] times.
func (m *Meter) Grain(usual int64) int64 { return max(usual>>m.scheduler.resources.Fineness, 1) }

// Available returns the bytes that the search may plan with: what is free, but no
// more than each running search could have.
func (m *Meter) Available() int64 {
	r := m.scheduler.resources
	return min(r.memory-r.booked.Load(), r.memory/int64(max(1, r.searches.Load())))
}

// Reserve books memory for a large table and reports whether it was free.
func (m *Meter) Reserve(bytes int64) bool {
	if m.book(bytes) > m.scheduler.resources.memory {
		m.Release(bytes)
		return false
	}
	return true
}

// Claim books memory that is already in use, whether or not it was free.
func (m *Meter) Claim(bytes int64) { m.book(bytes) }

// Release gives booked memory back.
func (m *Meter) Release(bytes int64) { m.book(-bytes) }

func (m *Meter) book(bytes int64) (total int64) {
	m.scheduler.booked.Add(bytes)
	return m.scheduler.resources.booked.Add(bytes)
}
