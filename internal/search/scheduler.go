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
	// After is the work that the others do before the engine's first turn, so that
	// easy graphs never pay for its set-up.
	After int64
	// Priority returns a positive number from the prospects that the engine has last
	// reported and the work that it has done. Work is dealt out in proportion to the
	// priorities. If it is nil, the engine has [FullPriority].
	Priority func(prospects Prospects, work int64) int64
}

// FullPriority is the priority from which an engine gets turns of full length.
const FullPriority = 100

// Scheduler lets engines take turns on a job. Each runs as straight code on a
// goroutine of its own and waits inside [Meter.Spend] while it is not its turn, so
// no work is ever repeated. The first engine uses the caller's goroutine, and a
// graph that it decides in one turn starts no other. A panic in any engine, or in
// OnTurn, stops all engines and then goes on in the caller's goroutine.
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
	panics    PanicRelay
	booked    atomic.Int64 // bytes

	mu       sync.Mutex
	changed  sync.Cond // current or stopped
	players  []player
	current  *player
	work     int64
	turnEnds int64
	counted  bool // among the resources' searches
}

// player is an engine during one job.
type player struct {
	engine            *Engine
	meter             Meter
	prospects         Prospects
	work              int64
	charged           int64 // work divided by priority; the least has the next turn
	started, finished bool
}

func (p *player) priority() int64 {
	if p.engine.Priority == nil {
		return FullPriority
	}
	return p.engine.Priority(p.prospects, p.work)
}

// Run returns when the job is done, the budget or the context ends, or every engine
// has returned. It reports whether the engines were stopped.
func (s *Scheduler) Run(ctx context.Context, r *Resources, job *Job, engines []Engine) (stopped bool) {
	s.reset(ctx, r, job, engines)
	defer s.finish()
	s.runAndWait(func() { s.play(&s.players[0]) }, &s.running)
	s.panics.Resume()
	return s.stopped.Load()
}

// Work returns that of the last run, which must have ended.
func (s *Scheduler) Work() int64 { return s.work }

// runAndWait calls work, and waits for the other goroutines even if work panics.
func (s *Scheduler) runAndWait(work func(), others *sync.WaitGroup) {
	returned := false
	defer func() {
		if !returned {
			s.stop()
		}
		others.Wait()
	}()
	work()
	returned = true
}

func (s *Scheduler) reset(ctx context.Context, r *Resources, job *Job, engines []Engine) {
	s.ctx, s.resources, s.job, s.panics = ctx, r, job, PanicRelay{}
	s.stopped.Store(false)
	s.changed.L = &s.mu
	s.players = Resized(s.players, len(engines))
	for i := range engines {
		p := &s.players[i]
		*p = player{engine: &engines[i], meter: Meter{left: pollWork, scheduler: s, player: p}, started: i == 0}
	}
	s.current, s.work, s.turnEnds = &s.players[0], 0, shortestTurn
}

func (s *Scheduler) finish() {
	if s.counted {
		s.resources.crowd.Store(s.resources.searches.Add(-1) + 1)
	}
	// An engine that has panicked may not have given its memory back.
	if s.booked.Load() != 0 {
		s.resources.booked.Add(-s.booked.Swap(0))
	}
	s.ctx, s.counted = nil, false
}

func (s *Scheduler) stop() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.stopped.Store(true)
	s.changed.Broadcast()
}

func (s *Scheduler) play(p *player) {
	p.engine.Run(s.job, &p.meter)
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
	p.charged += work * FullPriority / p.priority()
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
		s.running.Go(func() { s.panics.Guard(func() { s.play(next) }, s.stop) })
	}
	s.current = next
	fullTurn := min(max(s.work/turnFraction, shortestTurn), longestTurn)
	s.turnEnds = s.work + fullTurn*min(next.priority(), FullPriority)/FullPriority
	if s.OnTurn != nil {
		s.OnTurn(next.engine.Name)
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
		case p.engine.After <= s.work:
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
