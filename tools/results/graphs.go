package main

import (
	"math/bits"
	"slices"

	"github.com/graph-genus/genus/internal/testgraph"
)

type graph = testgraph.Graph

// graphs holds the definitions. The certificates depend on how they number the vertices.
var graphs = map[string]graph{
	"3-11-cage": balaban11Cage(),
	"4-8-cage":  symplecticQuadrangle(),
	// There are four (5,5)-cages, and the order of the automorphism group tells them apart.
	"5-5-cage1": dodecahedralCage(),
	"5-5-cage3": polycirculant([]int{15, 15}, []spoke{{0, 0, 3}, {1, 1, 6}, {0, 1, 0}, {0, 1, 1}, {0, 1, 5}}),
	"5-5-cage4": polycirculant([]int{2, 4, 8, 8, 8}, []spoke{
		{0, 0, 1}, {1, 1, 2}, {3, 3, 3}, {4, 4, 1}, {2, 0, 0}, {3, 1, 0}, {4, 1, 0},
		{2, 3, 0}, {2, 3, 1}, {2, 4, 2}, {2, 4, 7},
	}),
	"6-5-cage": pentagonsAndPentagrams(4),
	// The shifts are a difference set, so this is the incidence graph of the plane of order 5.
	"6-6-cage": polycirculant([]int{31, 31}, []spoke{{0, 1, 1}, {0, 1, 5}, {0, 1, 11}, {0, 1, 24}, {0, 1, 25}, {0, 1, 27}}),
	// Seventeen copies of the letter H, whose four ends lie on cycles with steps 1, 4, 2 and 8.
	"biggs-smith": polycirculant([]int{17, 17, 17, 17, 17, 17}, []spoke{
		{0, 4, 0}, {1, 4, 0}, {4, 5, 0}, {2, 5, 0}, {3, 5, 0}, {0, 0, 1}, {1, 1, 4}, {2, 2, 2}, {3, 3, 8},
	}),
	"bipartite-kneser6-2":      bipartiteKneser(6, 2),
	"bipartite-kneser8-3":      bipartiteKneser(8, 3),
	"bipartite-kneser9-3":      bipartiteKneser(9, 3),
	"bipartite-kneser10-4":     bipartiteKneser(10, 4),
	"c3xc3xc3":                 testgraph.Product(torus(3), testgraph.Cycle(3)),
	"c3xc3xc3xc3":              testgraph.Product(torus(3), torus(3)),
	"circulant20-1-3-5-7-9-10": circulant(20, 1, 3, 5, 7, 9, 10),
	"circulant26-1-3-9":        circulant(26, 1, 3, 9),
	"circulant30-1-9-11":       circulant(30, 1, 9, 11),
	"cycle-complement26":       cycleComplement(26),
	"cycle-complement29":       cycleComplement(29),
	"cycle-complement31":       cycleComplement(31),
	"cyclotomic31":             cyclotomic(31),
	"cyclotomic61":             cyclotomic(61),
	"cyclotomic67":             cyclotomic(67),
	"doyle-holt":               testgraph.DoyleHolt(),
	"dual-menger":              dualMenger(),
	"folkman":                  testgraph.Folkman(),
	"gray":                     testgraph.Gray(),
	"hoffman-singleton":        pentagonsAndPentagrams(5),
	"johnson6-2":               johnson(6, 2),
	"tutte-8-cage":             testgraph.Tutte8Cage(),
	"foster":                   testgraph.LCF(90, 17, -9, 37, -37, 9, -17),
	"hoffman-singleton-double": bipartiteDouble(pentagonsAndPentagrams(5)),
	"johnson8-4":               johnson(8, 4),
	"johnson9-4":               johnson(9, 4),
	"path-complement26":        pathComplement(26),
	"path-complement29":        pathComplement(29),
	"path-complement31":        pathComplement(31),
	// The cubic graphs on 110 and 112 vertices whose groups are transitive on the edges, but not on the vertices.
	"iofinova-ivanov": polycirculant(slices.Repeat([]int{11}, 10), []spoke{
		{0, 1, 0}, {0, 2, 0}, {0, 2, 1}, {1, 3, 0}, {1, 3, 7}, {2, 4, 0}, {3, 5, 0}, {4, 6, 0},
		{4, 6, 8}, {5, 7, 0}, {5, 7, 6}, {6, 8, 0}, {7, 9, 0}, {8, 9, 1}, {8, 9, 3},
	}),
	"ljubljana": testgraph.LCF(112,
		47, -23, -31, 39, 25, -21, -31, -41, 25, 15, 29, -41, -19, 15, -49, 33, 39, -35, -21, 17, -33, 49, 41, 31, -15, -29, 41, 31,
		-15, -25, 21, 31, -51, -25, 23, 9, -17, 51, 35, -29, 21, -51, -39, 33, -9, -51, 51, -47, -33, 19, 51, -21, 29, 21, -31, -39),
}

func torus(n int) graph { return testgraph.Product(testgraph.Cycle(n), testgraph.Cycle(n)) }

// dualMenger has the lines of a 3 × 3 × 3 grid. Line 9a + 3x + y runs along axis a, at x and y on the next two.
func dualMenger() graph {
	meets := func(u, v int) bool { return v/9 == (u/9+1)%3 && u%3 == v/3%3 }
	return testgraph.Where(27, func(u, v int) bool { return meets(u, v) || meets(v, u) })
}

func pathComplement(n int) graph {
	return testgraph.Where(n, func(u, v int) bool { return v-u != 1 })
}

func cycleComplement(n int) graph {
	return testgraph.Where(n, func(u, v int) bool { return v-u != 1 && v-u != n-1 })
}

func circulant(n int, steps ...int) graph {
	return testgraph.Where(n, func(u, v int) bool {
		return slices.Contains(steps, v-u) || slices.Contains(steps, n-(v-u))
	})
}

// cyclotomic joins the residues modulo a prime that differ by a cube.
func cyclotomic(prime int) graph {
	var cubes []int
	for x := 1; x < prime; x++ {
		cubes = append(cubes, x*x*x%prime)
	}
	return circulant(prime, cubes...)
}

// A spoke joins each vertex x of one ring to the vertex x + shift of another, or of the
// same, modulo the size of that ring.
type spoke struct{ from, to, shift int }

func polycirculant(ringSizes []int, spokes []spoke) graph {
	var g graph
	var start []int
	for _, size := range ringSizes {
		start = append(start, g.N)
		g.N += size
	}
	for _, s := range spokes {
		for x := range ringSizes[s.from] {
			g.Add(start[s.from]+x, start[s.to]+(x+s.shift)%ringSizes[s.to])
		}
	}
	return g.Simple()
}

func bipartiteDouble(g graph) graph {
	double := graph{N: 2 * g.N}
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		double.Add(u, g.N+v)
		double.Add(v, g.N+u)
	}
	return double
}

// subsets returns the sets of k out of n things, as bits.
func subsets(n, k int) []uint {
	var sets []uint
	for set := range uint(1) << n {
		if bits.OnesCount(set) == k {
			sets = append(sets, set)
		}
	}
	return sets
}

func johnson(n, k int) graph {
	sets := subsets(n, k)
	return testgraph.Where(len(sets), func(u, v int) bool { return bits.OnesCount(sets[u]&sets[v]) == k-1 })
}

func bipartiteKneser(n, k int) graph {
	sets := subsets(n, k)
	return bipartiteDouble(testgraph.Where(len(sets), func(u, v int) bool { return sets[u]&sets[v] == 0 }))
}

// pentagonsAndPentagrams takes k of each, and joins vertex j of pentagon h to vertex
// hi + j of pentagram i. With five, this is Robertson's form of the Hoffman–Singleton graph.
func pentagonsAndPentagrams(k int) graph {
	var spokes []spoke
	for h := range k {
		spokes = append(spokes, spoke{h, h, 1}, spoke{k + h, k + h, 2})
		for i := range k {
			spokes = append(spokes, spoke{h, k + i, h * i})
		}
	}
	return polycirculant(slices.Repeat([]int{5}, 2*k), spokes)
}

// dodecahedralCage is a dodecahedron with a vertex for each of its ten inscribed
// tetrahedra, joined to the four corners and to the opposite tetrahedron. Rings 0 to 3 are
// the dodecahedron from top to bottom, and rings 4 and 5 the tetrahedra of either hand.
func dodecahedralCage() graph {
	return polycirculant([]int{5, 5, 5, 5, 5, 5}, []spoke{
		{0, 0, 1}, {0, 1, 0}, {1, 2, 2}, {1, 2, 3}, {2, 3, 0}, {3, 3, 1},
		{4, 0, 0}, {4, 1, 2}, {4, 2, 1}, {4, 3, 3},
		{5, 3, 0}, {5, 2, 2}, {5, 1, 1}, {5, 0, 3},
		{4, 5, 0},
	})
}

// symplecticQuadrangle is the incidence graph of the points of PG(3,3) and the lines on
// which a symplectic form vanishes.
func symplecticQuadrangle() graph {
	var points [][4]int
	for x := 1; x < 81; x++ {
		p := [4]int{x / 27, x / 9 % 3, x / 3 % 3, x % 3}
		if lead := slices.IndexFunc(p[:], func(c int) bool { return c != 0 }); p[lead] == 1 {
			points = append(points, p)
		}
	}
	orthogonal := func(p, q [4]int) bool { return (p[0]*q[1]-p[1]*q[0]+p[2]*q[3]-p[3]*q[2])%3 == 0 }
	g := graph{N: len(points)}
	for i, p := range points {
		for j, q := range points[:i] {
			var line []int
			for k, r := range points {
				if orthogonal(p, q) && orthogonal(p, r) && orthogonal(q, r) {
					line = append(line, k)
				}
			}
			// Each line is taken once, at its first two points.
			if len(line) > 0 && line[0] == j && line[1] == i {
				for _, k := range line {
					g.Add(k, g.N)
				}
				g.N++
			}
		}
	}
	return g
}

// balaban11Cage is what remains of the (3,12)-cage when the 14 vertices within two steps
// of an edge are cut out, and the two outer neighbours of each of that tree's leaves are joined.
func balaban11Cage() graph {
	cage := testgraph.LCF(126, 17, 27, -13, -59, -35, 35, -11, 13, -53, 53, -27, 21, 57, 11, -21, -57, 59, -17)
	neighbours := make([][]int, cage.N)
	for e := range cage.NumEdges() {
		u, v := cage.Edge(e)
		neighbours[u], neighbours[v] = append(neighbours[u], v), append(neighbours[v], u)
	}
	tree := []int{0, 1}
	for range 2 {
		for _, v := range tree {
			tree = append(tree, neighbours[v]...)
		}
	}
	var kept []int
	for v := range cage.N {
		if !slices.Contains(tree, v) {
			kept = append(kept, v)
		}
	}
	return testgraph.Where(len(kept), func(i, j int) bool {
		return slices.ContainsFunc(neighbours[kept[i]], func(w int) bool {
			return w == kept[j] || slices.Contains(tree, w) && slices.Contains(neighbours[w], kept[j])
		})
	})
}
