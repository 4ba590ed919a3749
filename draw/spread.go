package draw

import "slices"

// Spreading lowers the energy by L-BFGS, in steps so short that no node meets a
// segment on the way. A drawing without crossings therefore stays one, with the
// same order round each node. Corners stay put, and glued ports slide along their
// sides together.

const (
	maxMove        = 0.45 * minReach // so that only contacts can close in one step
	memory         = 8               // steps that L-BFGS remembers
	leastGain      = 1e-7            // the relative gain at which to stop
	roundingError  = 1e-13           // a relative gain below this cannot be told from none
	armijoFraction = 1e-4            // of the gain that the slope promises, which a step must reach
	steepFall      = 0.9             // a step that leaves less of the energy than this has changed its curvature
)

// A correction is what L-BFGS remembers of one step: the step, the change in the
// gradient that came with it, and their dot product.
type correction struct {
	step, change []point
	product      float64
}

// spread improves the sheet's positions and returns their energy. It stops after so
// many steps, or when the effort spent on the sheet passes a limit.
func (e *energy) spread(steps int, effortLimit float64) float64 {
	var history []correction
	value, trial := e.evaluate(e.at), make([]point, len(e.at))
	for ; steps > 0 && e.effort < effortLimit; steps-- {
		gradient := slices.Clone(e.gradient)
		direction := e.direction(history)
		slope, size := dotAll(gradient, direction), e.safeStep(direction)
		var next float64
		for ; ; size /= 2 {
			if !(-slope*size > roundingError*value) {
				return e.evaluate(e.at)
			}
			copy(trial, e.at)
			addScaled(trial, size, direction)
			next = e.evaluate(trial)
			if next < value+armijoFraction*slope*size {
				break
			}
		}
		latest := correction{step: slices.Clone(trial), change: slices.Clone(e.gradient)}
		addScaled(latest.step, -1, e.at)
		addScaled(latest.change, -1, gradient)
		copy(e.at, trial)
		if size == 1 && value-next < leastGain*next {
			return next
		}
		latest.product = dotAll(latest.step, latest.change)
		if latest.product <= 0 || next < steepFall*value {
			history = nil
		} else {
			history = append(history[max(0, len(history)+1-memory):], latest)
		}
		value = next
	}
	return value
}

// direction is the two-loop recursion of L-BFGS.
func (e *energy) direction(history []correction) []point {
	direction, weights := make([]point, len(e.gradient)), make([]float64, len(history))
	addScaled(direction, -1, e.gradient)
	for i, h := range slices.Backward(history) {
		weights[i] = dotAll(h.step, direction) / h.product
		addScaled(direction, -weights[i], h.change)
	}
	e.forcesToMoves(direction)
	for i, h := range history {
		addScaled(direction, weights[i]-dotAll(h.change, direction)/h.product, h.step)
	}
	return direction
}

// forcesToMoves replaces the force on each node by an allowed move that would
// relieve it.
func (e *energy) forcesToMoves(vectors []point) {
	for node, force := range vectors {
		if !e.onRim(node) {
			vectors[node] = e.curvature[node].solve(force)
		}
	}
	for i, side := range e.sides {
		vectors[side.from] = 0
		if side.mate < i {
			continue
		}
		mate := e.glued(side)
		along, back := unit(e.at[side.to]-e.at[side.from]), unit(e.at[mate.to]-e.at[mate.from])
		for j, port := range side.ports {
			twin := mate.ports[j]
			slide := (dot(vectors[port], along) + dot(vectors[twin], back)) /
				(e.curvature[port].along(along) + e.curvature[twin].along(back))
			vectors[port], vectors[twin] = times(slide, along), times(slide, back)
		}
	}
}

// safeStep returns a multiple of direction, at most 1, up to which no node meets a
// segment. Seen along a contact's fixed normal, the node stays ahead of both ends
// of the segment, hence of all of it.
func (e *energy) safeStep(direction []point) float64 {
	const closable = 0.8 // the fraction of a gap that one step may close
	size := 1.0
	for _, move := range direction {
		size = min(size, maxMove/length(move))
	}
	for _, c := range e.contacts {
		for _, end := range [2]int32{c.segment.from, c.segment.to} {
			if closing := dot(c.away, direction[end]-direction[c.node]); closing > 0 {
				size = min(size, closable*dot(c.away, e.at[c.node]-e.at[end])/closing)
			}
		}
	}
	return size
}

func dotAll(a, b []point) float64 {
	sum := 0.0
	for i := range a {
		sum += dot(a[i], b[i])
	}
	return sum
}

func addScaled(sum []point, k float64, v []point) {
	for i := range sum {
		sum[i] += times(k, v[i])
	}
}
