package testgraph

// Complete returns K_n.
func Complete(n int) Graph { return Where(n, func(_, _ int) bool { return true }) }

// Bipartite returns K_a,b.
func Bipartite(a, b int) Graph { return Where(a+b, func(u, v int) bool { return u < a && v >= a }) }

// Path returns the path on n vertices.
func Path(n int) Graph {
	g := Graph{N: n}
	for v := 1; v < n; v++ {
		g.Add(v-1, v)
	}
	return g
}

// Cycle returns the cycle on n vertices.
func Cycle(n int) Graph {
	g := Path(n)
	g.Add(n-1, 0)
	return g
}

// LCF returns the cubic Hamiltonian graph on n vertices with the given LCF code.
func LCF(n int, shifts ...int) Graph {
	g := Cycle(n)
	for v := range n {
		g.Add(v, (v+n+shifts[v%len(shifts)])%n)
	}
	return g.Simple()
}

// Petersen returns the Petersen graph.
func Petersen() Graph {
	g := Graph{N: 10}
	for v := range 5 {
		g.Add(v, (v+1)%5)
		g.Add(v, v+5)
		g.Add(v+5, (v+2)%5+5)
	}
	return g
}

// Heawood returns the Heawood graph.
func Heawood() Graph { return LCF(14, 5, -5) }

// Tutte8Cage returns the (3,8)-cage.
func Tutte8Cage() Graph { return LCF(30, -13, -9, 7, -7, 9, 13) }

// Gray returns the Gray graph.
func Gray() Graph { return LCF(54, -25, 7, -7, 13, -13, 25) }

// Folkman returns the Folkman graph: K5 subdivided, with its vertices doubled.
func Folkman() Graph {
	g, k5 := Graph{N: 20}, Complete(5)
	for e := range k5.NumEdges() {
		u, v := k5.Edge(e)
		for _, end := range []int{u, v, u + 5, v + 5} {
			g.Add(end, 10+e)
		}
	}
	return g
}

// DoyleHolt returns the Doyle–Holt graph: (x, y) in Z9 × Z3 meets (4x ± 1, y − 1).
func DoyleHolt() Graph {
	g := Graph{N: 27}
	for x := range 9 {
		for y := range 3 {
			g.Add(3*x+y, 3*((4*x+1)%9)+(y+2)%3)
			g.Add(3*x+y, 3*((4*x+8)%9)+(y+2)%3)
		}
	}
	return g
}
