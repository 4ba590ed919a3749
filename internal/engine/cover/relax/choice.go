package relax

import "slices"

// Choose returns the index of a live face on which to branch in the node that was last solved, or
// −1 if all cost more than the slack. It prefers one that is forced. Next comes one that has most of
// a full load, and darts with few other cheap faces, as then both branches lower the bound.
// Each seed but 0 disturbs that in its own way.
func (p *Program) Choose(n *Node, slack int, seed uint32) int {
	costs, scarcity := p.costs[:len(n.Live)], p.scarcity[:len(n.Live)]
	if forced := slices.IndexFunc(costs, func(cost int) bool { return cost < -slack }); forced >= 0 {
		return forced
	}
	steepness := octave / float32(cheapCost+slack/slackDivisor)
	clear(scarcity)
	for _, r := range p.rows[:len(p.place)] {
		members, options := p.members[r.from:r.to], float32(0)
		for _, i := range members {
			options += p.factor(int(steepness * float32(max(p.costs[i], 0))))
		}
		for _, i := range members {
			p.scarcity[i] += 1 / options
		}
	}
	best, bestScore := -1, float32(0)
	for i, cost := range costs {
		load := min(p.loads[i], 1)
		score := scarcity[i] / float32(len(p.Face(n.Live[i]).Darts())) * load * load * (fullLoad - load)
		score *= 1 + noise*float32(seed*uint32(n.Live[i]))/(1<<32)
		if cost <= slack && (best < 0 || score > bestScore) {
			best, bestScore = i, score
		}
	}
	return best
}
