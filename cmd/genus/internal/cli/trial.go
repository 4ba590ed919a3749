package cli

import (
	"context"
	"sync/atomic"
	"time"
)

// A search that can be saved costs a tiny graph several percent of its time. So small graphs first get a
// trial without one. To spare them a timer each, one context serves all trials until one of them lasts for
// a whole period. That record is answered again.
type trial struct {
	isOn      bool
	ctx, task context.Context // the trials', or nil, and the one that it was made from
	begun     atomic.Uint32
	end       context.CancelCauseFunc
	notBefore time.Time
}

const (
	trialPeriod    = 20 * time.Millisecond
	mostTrialEdges = 100
	// Trials that were lost take at most one part in so many of the time, but for one period.
	workPerLostTrial = 200
)

// begin reports whether there is to be a trial now.
func (t *trial) begin(task context.Context) bool {
	t.begun.Add(1)
	if t.ctx == nil || t.task != task || t.ctx.Err() != nil {
		if now := time.Now(); t.notBefore.IsZero() {
			t.notBefore = now.Add(-workPerLostTrial * trialPeriod)
		} else if now.Before(t.notBefore) {
			return false
		}
		if t.end != nil {
			t.end(nil)
		}
		t.task = task
		t.ctx, t.end = context.WithCancelCause(task)
		t.watch(t.ctx, t.end)
	}
	t.isOn = true
	return true
}

// watch ends the context once a period has passed in which no trial began.
func (t *trial) watch(ctx context.Context, end context.CancelCauseFunc) {
	seen := t.begun.Load()
	time.AfterFunc(trialPeriod, func() {
		if t.begun.Load() == seen || ctx.Err() != nil {
			end(context.DeadlineExceeded)
		} else {
			t.watch(ctx, end)
		}
	})
}

// suitsTrial reports a small graph of which nothing is known, whose timeout would not miss a lost trial.
func (r *request) suitsTrial() bool {
	timeout := r.session.Timeout
	return r.past == nil && r.record.Embedding == nil && r.record.Graph.NumEdges() <= mostTrialEdges &&
		(timeout == 0 || timeout >= workPerLostTrial*trialPeriod)
}

// answerAfterTrial leaves the output in r.keeping.
func (r *request) answerAfterTrial() outcome {
	t := &r.keeping.trial
	if !r.suitsTrial() || !t.begin(r.task.Context()) {
		return r.subcommand.answer(r)
	}
	o := r.subcommand.answer(r)
	if t.isOn = false; o.verdict != undecided && o.verdict != failed {
		return o
	}
	began := time.Now()
	r.keeping.output = r.keeping.output[:0]
	o = r.subcommand.answer(r)
	t.ctx, t.notBefore = nil, t.notBefore.Add(workPerLostTrial*min(time.Since(began), trialPeriod))
	return o
}
