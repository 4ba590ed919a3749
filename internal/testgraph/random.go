package testgraph

import "math/rand/v2"

// Rand returns a generator that depends on the seed alone.
func Rand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// Connected returns a random connected simple graph with n vertices and m edges,
// or the nearest number that is possible.
func Connected(rng *rand.Rand, n, m int) Graph {
	g, has := Graph{N: n}, map[[2]int]bool{}
	add := func(u, v int) {
		if u < v && !has[[2]int{u, v}] {
			has[[2]int{u, v}] = true
			g.Add(u, v)
		}
	}
	for v := 1; v < n; v++ {
		add(rng.IntN(v), v)
	}
	for int64(g.NumEdges()) < min(int64(m), int64(n)*int64(n-1)/2) {
		add(rng.IntN(n), rng.IntN(n))
	}
	return g.Shuffled(rng)
}

// Multigraph returns m edges with independent random ends among n ≥ 1 vertices.
func Multigraph(rng *rand.Rand, n, m int) Graph {
	g := Graph{N: n}
	for range m {
		g.Add(rng.IntN(n), rng.IntN(n))
	}
	return g
}

// Regular returns a random connected simple graph of a small degree; n·degree
// must be even.
func Regular(rng *rand.Rand, n, degree int) Graph {
	g := Graph{N: n, Tail: make([]int32, n*degree)}
	for d := range g.Tail {
		g.Tail[d] = int32(d / degree)
	}
	for {
		rng.Shuffle(len(g.Tail), func(i, j int) { g.Tail[i], g.Tail[j] = g.Tail[j], g.Tail[i] })
		if len(g.Simple().Tail) == len(g.Tail) && g.Components() == 1 {
			return g
		}
	}
}
