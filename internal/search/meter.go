package search

import (
	"context"
	"sync"
	"sync/atomic"
)

// pollWork is the work between two looks at the context and the turn.
const pollWork = 50_000

// Meter counts the work of one goroutine. A unit of work is meant to take about a
// nanosecond, but it is counted, never timed, so that runs repeat exactly.
type Meter struct {
	*Resources

	left   int64 // until the next poll
	spent  int64 // up to the last poll
	player *player
}

// NewMeter returns a meter for a search that takes turns with no other. Call
// [Meter.Close] when the search is over.
func NewMeter(ctx context.Context, r *Resources) *Meter {
	s := new(Scheduler)
	s.reset(ctx, r, nil, []Engine{{Share: 1}})
	return &s.players[0].meter
}

// Close ends the search of a meter from [NewMeter].
func (m *Meter) Close() { m.player.scheduler.finish() }

// Spend counts work and reports whether the search may go on; after one false,
// all later answers are false. It blocks while other engines have their turns, so
// the job's bounds may have moved when it returns. No stretch of work between two
// calls should exceed a millisecond or so.
func (m *Meter) Spend(work int) bool {
	m.left -= int64(work)
	return m.left > 0 || m.poll()
}

func (m *Meter) poll() bool {
	work := pollWork - m.left
	if !m.player.scheduler.charge(m.player, work) {
		m.left = 0
		return false
	}
	m.spent += work
	m.left = pollWork
	return true
}

// Stopped reports whether the search has been told to stop.
func (m *Meter) Stopped() bool { return m.player.scheduler.stopped.Load() }

// Spent returns the work counted so far, that of finished [Meter.Parallel] calls
// included.
func (m *Meter) Spent() int64 { return m.spent + pollWork - m.left }

// SetShare changes the engine's claim on the turns; see [Engine]. An engine calls
// it as it learns how good its prospects are.
func (m *Meter) SetShare(share int) { m.player.scheduler.setShare(m.player, share) }

// Parallel calls work on so many goroutines, each with a meter of its own, and
// waits for them. Worker 0 is the calling goroutine.
func (m *Meter) Parallel(workers int, work func(worker int, m *Meter)) {
	if workers <= 1 {
		work(0, m)
		return
	}
	type paddedMeter struct {
		Meter
		_ [64]byte // a cache line of its own
	}
	meters := make([]paddedMeter, workers-1)
	var group sync.WaitGroup
	for i := range meters {
		meters[i].Meter = Meter{Resources: m.Resources, left: pollWork, player: m.player}
		group.Go(func() { work(i+1, &meters[i].Meter) })
	}
	work(0, m)
	group.Wait()
	for i := range meters {
		m.spent += meters[i].Spent()
	}
}

// Each calls work for the items from 0 to count−1, spread over so many workers, until
// the search is stopped.
func (m *Meter) Each(count, workers int, work func(item int, m *Meter)) {
	var taken atomic.Int64
	m.Parallel(min(count, workers), func(_ int, m *Meter) {
		for item := int(taken.Add(1)) - 1; item < count && !m.Stopped(); item = int(taken.Add(1)) - 1 {
			work(item, m)
		}
	})
}
