package sweep

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/symmetry"
)

// order is a sequence of all vertices. Its cost, Σ base^cut, stands for the number
// of states.
type order struct {
	vertices []int32
	cost     float64
	widest   int
	middle   int                      // the position after which the two directions meet
	folds    [][]symmetry.Permutation // by position; the cost allows for them
}

// annealer looks for cheap orders. It uses only arithmetic that rounds alike on
// every machine, because the parts of a split search must agree on the order.
type annealer struct {
	graph *search.Graph
	rng   *rand.Rand
	power []float64 // by cut size

	vertices  []int32
	position  []int32 // by vertex
	cut       []int32 // by position: the edges across the cut before it
	adjacent  []int32 // by vertex: 1 for the neighbours of the vertex being moved
	unmetered int     // work on planning folds
	annealed
}

// annealed is what an annealer has found.
type annealed struct {
	best          order
	fruitlessRuns int // of full length, since best changed
	automorphisms []symmetry.Permutation
}

func newAnnealer(g *search.Graph) *annealer {
	a := &annealer{graph: g, rng: rand.New(rand.NewPCG(1, 2)), power: make([]float64, g.NumEdges()+1)}
	a.power[0], a.best.cost = 1, math.Inf(1)
	for cut := 1; cut < len(a.power); cut++ {
		a.power[cut] = a.power[cut-1]
		if cut < costliestCut {
			a.power[cut] *= costBase
		}
	}
	return a
}

// improve spends about so much work, and reports whether the meter allowed it. The
// outcome does not depend on the number of workers.
func (a *annealer) improve(work int64, meter *search.Meter) bool {
	n := int64(a.graph.NumVertices())
	longest := longestRunWork * n * n * n
	runs := min(1+max(work/longest, min(work/parallelRun, 1)), int64(maxFruitlessRuns-a.fruitlessRuns))
	seeds, found := make([]uint64, max(runs, 0)), make([]order, max(runs, 0))
	for i := range seeds {
		seeds[i], found[i] = a.rng.Uint64(), a.best
	}
	meter.Each(len(seeds), meter.Workers(), func(i, _ int, meter *search.Meter) {
		other := a.fork(seeds[i]) // here, so that no two workers' buffers share a cache line
		other.run(min(work/runs, longest), meter)
		found[i] = other.best
	})
	for _, o := range found {
		if o.cost < a.best.cost {
			a.best, a.fruitlessRuns = o, 0
		} else if work >= longest && !meter.Stopped() {
			a.fruitlessRuns++
		}
	}
	return !meter.Stopped()
}

// fork returns an annealer with buffers and random numbers of its own.
func (a *annealer) fork(seed uint64) *annealer {
	n, other := a.graph.NumVertices(), *a
	other.rng = rand.New(rand.NewPCG(seed, 0))
	other.vertices, other.position = make([]int32, n), make([]int32, n)
	other.cut, other.adjacent = make([]int32, n+1), make([]int32, n)
	for i, v := range other.rng.Perm(n) {
		other.vertices[i] = int32(v)
	}
	return &other
}

// run anneals once. The first start suits long thin graphs, and the second the others.
func (a *annealer) run(work int64, meter *search.Meter) {
	if a.takeGreedily(len(a.vertices), meter) && a.spread(meter) && a.takeGreedily(greedyWindow, meter) {
		a.anneal(work, meter)
	}
}

// takeGreedily reorders the vertices: next comes always the one, among the first few
// that are left, that widens the cut least.
func (a *annealer) takeGreedily(window int, meter *search.Meter) bool {
	g := a.graph
	growth := a.position // by vertex, until it is placed
	for _, v := range a.vertices {
		growth[v] = int32(g.Degree(v))
	}
	for at := range a.vertices {
		rest, best := a.vertices[at:], 0
		for i, v := range rest[:min(window, len(rest))] {
			if growth[v] < growth[rest[best]] {
				best = i
			}
		}
		v := rest[best]
		copy(rest[1:], rest[:best])
		rest[0] = v
		a.cut[at+1] = a.cut[at] + growth[v]
		for _, d := range g.Darts(v) {
			growth[g.Head(d)] -= 2
		}
		if !meter.Spend(30 + min(window, len(rest))) {
			return false
		}
	}
	for at, v := range a.vertices {
		a.position[v] = int32(at)
	}
	a.keepIfBest(a.totalCost())
	return true
}

func (a *annealer) totalCost() (cost float64) {
	for _, cut := range a.cut {
		cost += a.power[cut]
	}
	return cost
}

func (a *annealer) keepIfBest(cost float64) {
	if cost >= a.best.cost*float64(min(max(len(a.automorphisms), 1), maxImages)) {
		return
	}
	keep := func(o order) {
		if o.cost < a.best.cost {
			a.best = o
		}
	}
	plain := order{vertices: slices.Clone(a.vertices), cost: cost, widest: int(slices.Max(a.cut)), middle: a.middle()}
	keep(plain)
	if len(a.automorphisms) == 0 {
		return
	}
	for _, folded := range []order{plain, plain.reversed()} {
		var gain float64
		folded.folds, gain = planFolds(a.graph, folded.vertices, a.automorphisms)
		folded.cost *= foldPenalty / gain
		keep(folded)
		a.unmetered += 15 * len(a.automorphisms)
	}
}

// middle returns the position halfway through the wide cuts, where most of the work is.
func (a *annealer) middle() int {
	cuts, widest := a.cut[1:len(a.vertices)], slices.Max(a.cut)
	var wide []int
	for position, cut := range cuts {
		if 2*cut >= widest {
			wide = append(wide, position)
		}
	}
	return wide[len(wide)/2]
}

// anneal moves single vertices, and tolerates less and less of a rise in cost.
func (a *annealer) anneal(work int64, meter *search.Meter) {
	for stage := range coolingStages {
		cooled := float64(coolingStages-1-stage) / (coolingStages - 1)
		tolerance := coldTolerance + float64((hotTolerance-coldTolerance)*cooled*cooled)
		for left := work / coolingStages; left > 0; {
			// Summing afresh now and then keeps rounding errors from piling up.
			cost, done := a.totalCost(), len(a.cut)
			for range len(a.vertices) {
				rise, distance := a.tryMove(float64(cost * tolerance))
				cost += rise
				done += 60 + 3*distance
			}
			left -= int64(done + a.unmetered)
			if !meter.Spend(done + a.unmetered) {
				return
			}
			a.unmetered = 0
		}
		a.keepIfBest(a.totalCost())
	}
}

// tryMove moves a random vertex near one of its neighbours unless the cost would rise
// by more than a random fraction of the tolerance.
func (a *annealer) tryMove(tolerance float64) (rise float64, distance int) {
	g, random := a.graph, a.rng.Uint64()
	pick := func(n int) int {
		choice := int(random & 0xffff * uint64(n) >> 16)
		random >>= 16
		return choice
	}
	from := pick(len(a.vertices))
	v := a.vertices[from]
	darts := g.Darts(v)
	to := int(a.position[g.Head(darts[pick(len(darts))])])
	// Anywhere on the way there, or just beyond.
	distance = 1 + pick(max(to-from, from-to)+1)
	direction := 1
	if to < from {
		direction = -1
	}
	to = from + direction*distance
	if to < 0 || to >= len(a.vertices) {
		return 0, 0
	}
	// growth is what v adds to the cut where it stands.
	growth := a.cut[from+1] - a.cut[from]
	for _, d := range darts {
		a.adjacent[g.Head(d)] = 1
	}
	cut, power := a.cut, a.power
	if direction > 0 {
		for at, grows := from+1, growth; at <= to; at++ {
			grows -= 2 * a.adjacent[a.vertices[at]]
			rise += power[cut[at+1]-grows] - power[cut[at]]
		}
	} else {
		for at, grows := from-1, growth; at >= to; at-- {
			grows += 2 * a.adjacent[a.vertices[at]]
			rise += power[cut[at]+grows] - power[cut[at+1]]
		}
	}
	chance := float64(pick(1<<16)) / (1 << 16)
	if rise <= float64(tolerance*chance)*chance {
		a.move(from, to, growth)
		distance *= 2
	} else {
		rise = 0
	}
	for _, d := range darts {
		a.adjacent[g.Head(d)] = 0
	}
	return rise, distance
}

func (a *annealer) move(from, to int, growth int32) {
	v := a.vertices[from]
	for at := from + 1; at <= to; at++ {
		w := a.vertices[at]
		growth -= 2 * a.adjacent[w]
		a.vertices[at-1], a.position[w], a.cut[at] = w, int32(at-1), a.cut[at+1]-growth
	}
	for at := from - 1; at >= to; at-- {
		w := a.vertices[at]
		growth += 2 * a.adjacent[w]
		a.vertices[at+1], a.position[w], a.cut[at+1] = w, int32(at+1), a.cut[at]+growth
	}
	a.vertices[to], a.position[v] = v, int32(to)
}

// spread sorts the vertices along a smooth function on the graph: random values,
// averaged with their neighbours' until they resemble the Fiedler vector.
func (a *annealer) spread(meter *search.Meter) bool {
	g := a.graph
	value := make([]int64, len(a.vertices))
	for v := range value {
		value[v] = a.rng.Int64N(1 << 30)
	}
	for range smoothingRounds {
		for _, v := range a.vertices {
			var sum int64
			for _, d := range g.Darts(v) {
				sum += value[g.Head(d)]
			}
			value[v] = sum / int64(g.Degree(v))
		}
		low, high := slices.Min(value), slices.Max(value)
		for v := range value {
			value[v] = (value[v] - low) << 30 / (high - low + 1)
		}
		if !meter.Spend(12*len(value) + len(g.Tail)) {
			return false
		}
	}
	slices.SortStableFunc(a.vertices, func(u, v int32) int { return cmp.Compare(value[u], value[v]) })
	return true
}
