// Package testgraph builds the graphs that tests and benchmarks use, and answers
// questions about small ones by brute force. It imports nothing of this module.
package testgraph

import "math/rand/v2"

// Graph has the vertices 0 to N−1. Edge e joins Tail[2e] and Tail[2e+1].
type Graph struct {
	N    int
	Tail []int32
}

// Add adds an edge.
func (g *Graph) Add(u, v int) { g.Tail = append(g.Tail, int32(u), int32(v)) }

// NumEdges returns the number of edges.
func (g Graph) NumEdges() int { return len(g.Tail) / 2 }

// Edge returns the ends of edge e.
func (g Graph) Edge(e int) (u, v int) { return int(g.Tail[2*e]), int(g.Tail[2*e+1]) }

// Where returns the graph with an edge for each pair u < v that is adjacent.
func Where(n int, adjacent func(u, v int) bool) Graph {
	g := Graph{N: n}
	for v := range n {
		for u := range v {
			if adjacent(u, v) {
				g.Add(u, v)
			}
		}
	}
	return g
}

// Shuffled returns g with its vertices, edges and edge directions in random order.
func (g Graph) Shuffled(rng *rand.Rand) Graph {
	label, shuffled := rng.Perm(g.N), Graph{N: g.N}
	for _, e := range rng.Perm(g.NumEdges()) {
		u, v := g.Edge(e)
		if rng.IntN(2) == 0 {
			u, v = v, u
		}
		shuffled.Add(label[u], label[v])
	}
	return shuffled
}

// Simple returns g without loops and repeated edges.
func (g Graph) Simple() Graph {
	simple, seen := Graph{N: g.N}, map[[2]int]bool{}
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		if pair := [2]int{min(u, v), max(u, v)}; u != v && !seen[pair] {
			seen[pair] = true
			simple.Add(u, v)
		}
	}
	return simple
}

// Union returns the disjoint union.
func Union(parts ...Graph) Graph {
	var g Graph
	for _, part := range parts {
		for _, v := range part.Tail {
			g.Tail = append(g.Tail, v+int32(g.N))
		}
		g.N += part.N
	}
	return g
}

// Product returns the Cartesian product.
func Product(a, b Graph) Graph {
	g := Graph{N: a.N * b.N}
	for e := range a.NumEdges() {
		u, v := a.Edge(e)
		for w := range b.N {
			g.Add(u*b.N+w, v*b.N+w)
		}
	}
	for e := range b.NumEdges() {
		u, v := b.Edge(e)
		for w := range a.N {
			g.Add(w*b.N+u, w*b.N+v)
		}
	}
	return g
}

// Components returns the number of components.
func (g Graph) Components() int {
	parent := make([]int, g.N)
	for v := range parent {
		parent[v] = v
	}
	root := func(v int) int {
		for parent[v] != v {
			parent[v] = parent[parent[v]]
			v = parent[v]
		}
		return v
	}
	count := g.N
	for e := range g.NumEdges() {
		if u, v := g.Edge(e); root(u) != root(v) {
			parent[root(u)] = root(v)
			count--
		}
	}
	return count
}
