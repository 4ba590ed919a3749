package testgraph

import (
	"iter"
	"slices"
)

func (g Graph) dartsByVertex() [][]int32 {
	darts := make([][]int32, g.N)
	for d, v := range g.Tail {
		darts[v] = append(darts[v], int32(d))
	}
	return darts
}

// NumRotationSystems returns about how many there are, to tell whether brute force
// is feasible.
func (g Graph) NumRotationSystems() float64 {
	count := 1.0
	for _, darts := range g.dartsByVertex() {
		for k := 2; k < len(darts); k++ {
			count *= float64(k)
		}
	}
	return count
}

// RotationSystems yields every rotation system, as the successor of each dart,
// with its genus. The slice is reused.
func (g Graph) RotationSystems() iter.Seq2[[]int32, int] {
	darts, next := g.dartsByVertex(), make([]int32, len(g.Tail))
	darts = slices.DeleteFunc(darts, func(around []int32) bool { return len(around) == 0 })
	planeFaces := g.planeFaces()
	return func(yield func([]int32, int) bool) {
		var place func(v, i int) bool
		place = func(v, i int) bool {
			if v == len(darts) {
				return yield(next, (planeFaces-CountFaces(next))/2)
			}
			around := darts[v]
			if i == len(around) {
				next[around[i-1]] = around[0]
				return place(v+1, 1)
			}
			for j := i; j < len(around); j++ {
				around[i], around[j] = around[j], around[i]
				next[around[i-1]] = around[i]
				more := place(v, i+1)
				around[i], around[j] = around[j], around[i]
				if !more {
					return false
				}
			}
			return true
		}
		place(0, 1)
	}
}

// planeFaces returns the number of faces that Euler's formula gives for genus 0.
func (g Graph) planeFaces() int {
	isolated := 0
	for _, around := range g.dartsByVertex() {
		if len(around) == 0 {
			isolated++
		}
	}
	return g.NumEdges() - g.N + 2*g.Components() - isolated
}

// CountFaces traces the faces of a rotation system.
func CountFaces(next []int32) int {
	faces, seen := 0, make([]bool, len(next))
	for start := range next {
		if !seen[start] {
			faces++
		}
		for d := int32(start); !seen[d]; d = next[d^1] {
			seen[d] = true
		}
	}
	return faces
}

// Distribution returns the number of rotation systems of genus 0, 1, and so on.
func (g Graph) Distribution() []int {
	var counts []int
	for _, genus := range g.RotationSystems() {
		for len(counts) <= genus {
			counts = append(counts, 0)
		}
		counts[genus]++
	}
	return counts
}

// Genus returns the least genus of all rotation systems.
func (g Graph) Genus() int {
	return slices.IndexFunc(g.Distribution(), func(count int) bool { return count > 0 })
}
