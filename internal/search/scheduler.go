package search

import (
	"context"
	"sync"
	"sync/atomic"
)

// Engine is one method of narrowing a job's interval.
type Engine struct {
	Name string
	// Run works until the job is done, the meter says stop, or the method has no
	// more to give. To decline a graph it returns at once.
	Run func(job *Job, meter *Meter)
	// Share is the engine's claim on the turns: work is dealt out in proportion to
	// the shares. FullShare is that of an engine that expects to win.
	Share int
	// After is the work that the others do before the engine's first turn, so that
	// easy graphs never pay for its set-up.
	After int64
	// Patience, if positive, makes the share fade: it has halved after so much work
	// of the engine's own.
	Patience int64
}

// FullShare is the [Engine.Share] of an engine that expects to win.
const FullShare = 100

// A turn lasts a fixed fraction of all work so far, within these limits.
const (
	shortestTurn = 2 * pollWork
	longestTurn  = 20_000_000
	turnFraction = 16
)

// Scheduler lets engines take turns on a job. Each runs as straight code on a
// goroutine of its own and waits inside [Meter.Spend] while it is not its turn, so
// no work is ever repeated. The first engine uses the caller's goroutine, and a
// graph that it decides in one turn starts no other.
//
// The zero value is ready, and may be used for one job after another.
type Scheduler struct {
	// OnTurn, if set, is called with the engine's name as each turn but the first
	// begins, never concurrently.
	OnTurn func(engine string)
	// Budget, if positive, is the work after which the engines are stopped.
	Budget int64

	ctx       context.Context
	resources *Resources
	job       *Job
	stopped   atomic.Bool
	running   sync.WaitGroup

	mu       sync.Mutex
	changed  sync.Cond // current or stopped
	players  []player
	current  *player
	work     int64
	turnEnds int64
	counted  bool // among the resources' searches
}

type player struct {
	Engine
	scheduler         *Scheduler
	meter             Meter
	work              int64
	charged           int64 // work divided by share; the least has the next turn
	started, finished bool
}

// fadedShare is the least that an engine's share fades to.
const fadedShare = 2

func (p *player) share() int64 {
	if p.Patience == 0 {
		return int64(p.Share)
	}
	return max(fadedShare, int64(p.Share)*p.Patience/(p.Patience+p.work))
}

// Run returns when the job is done, the budget or the context ends, or every engine
// has returned. It reports whether the engines were stopped.
func (s *Scheduler) Run(ctx context.Context, r *Resources, job *Job, engines []Engine) (stopped bool) {
	s.reset(ctx, r, job, engines)
	s.play(&s.players[0])
	s.running.Wait()
	s.finish()
	return s.stopped.Load()
}

func (s *Scheduler) reset(ctx context.Context, r *Resources, job *Job, engines []Engine) {
	s.ctx, s.resources, s.job = ctx, r, job
	s.stopped.Store(false)
	s.changed.L = &s.mu
	s.players = Resized(s.players, len(engines))
	for i := range engines {
		p := &s.players[i]
		p.Engine, p.scheduler, p.work, p.charged, p.started, p.finished = engines[i], s, 0, 0, i == 0, false
		p.meter = Meter{Resources: r, left: pollWork, player: p}
	}
	s.current, s.work, s.turnEnds = &s.players[0], 0, shortestTurn
}

func (s *Scheduler) finish() {
	if s.counted {
		s.resources.searches.Add(-1)
	}
	s.ctx, s.counted = nil, false
}

func (s *Scheduler) play(p *player) {
	p.Run(s.job, &p.meter)
	s.mu.Lock()
	defer s.mu.Unlock()
	p.finished = true
	if !s.checkStop() && s.current == p {
		s.passTurn()
	}
}

// charge books work, waits for p's turn and reports whether the search goes on.
func (s *Scheduler) charge(p *player, work int64) bool {
	if s.stopped.Load() {
		return false
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.counted {
		s.counted = true
		s.resources.searches.Add(1)
	}
	s.work += work
	p.work += work
	p.charged += work * FullShare / p.share()
	if !s.checkStop() && s.current == p && s.work >= s.turnEnds {
		s.passTurn()
	}
	for s.current != p && !s.stopped.Load() {
		s.changed.Wait()
	}
	return !s.stopped.Load()
}

func (s *Scheduler) checkStop() bool {
	if s.job != nil && s.job.Done() || s.Budget > 0 && s.work >= s.Budget || s.ctx.Err() != nil {
		s.stopped.Store(true)
		s.changed.Broadcast()
	}
	return s.stopped.Load()
}

func (s *Scheduler) passTurn() {
	next := s.nextPlayer()
	if next == nil {
		return
	}
	if !next.started {
		// A latecomer has no claim on the turns that it missed.
		next.started, next.charged = true, s.leastCharge()
		s.running.Go(func() { s.play(next) })
	}
	s.current = next
	s.turnEnds = s.work + min(max(s.work/turnFraction, shortestTurn), longestTurn)*min(next.share(), FullShare)/FullShare
	if s.OnTurn != nil {
		s.OnTurn(next.Name)
	}
	s.changed.Broadcast()
}

// nextPlayer prefers an engine whose first turn is due, then the least charged,
// and last one that would still have had to wait.
func (s *Scheduler) nextPlayer() *player {
	var least, waiting *player
	for i := range s.players {
		switch p := &s.players[i]; {
		case p.finished:
		case p.started:
			if least == nil || p.charged < least.charged {
				least = p
			}
		case p.After <= s.work:
			return p
		case waiting == nil:
			waiting = p
		}
	}
	if least == nil {
		return waiting
	}
	return least
}

func (s *Scheduler) leastCharge() int64 {
	least := s.current.charged
	for i := range s.players {
		if p := &s.players[i]; p.started && !p.finished && p.charged > 0 {
			least = min(least, p.charged)
		}
	}
	return least
}

func (s *Scheduler) setShare(p *player, share int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	p.Share = max(share, 1)
}
