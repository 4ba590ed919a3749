package search

import (
	"context"
)

// pollWork is the work between two looks at the context and the turn.
const pollWork = 50_000

// Meter counts the work of one goroutine. A unit of work is meant to take about a
// nanosecond, but it is counted, never timed, so that runs repeat exactly.
type Meter struct {
	*Resources

	left    int64 // until the next poll
	spent   int64 // up to the last poll
	player  *player
	helpers []*helper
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
