package symmetry

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/testgraph"
)

const plenty = 1 << 40

func newMeter(t *testing.T) *search.Meter {
	meter := search.NewMeter(context.Background(), search.NewResources(1, plenty))
	t.Cleanup(meter.Close)
	return meter
}

func shuffled(g testgraph.Graph, seed uint64) *search.Graph {
	g = g.Shuffled(testgraph.Rand(seed))
	return search.NewGraph(g.N, g.Tail)
}

// elements lists a small group.
func elements(g Group, points int) Group {
	all := Group{identity(points)}
	seen := map[string]bool{fmt.Sprint(all[0]): true}
	for i := 0; i < len(all); i++ {
		for _, generator := range g {
			if p := all[i].then(generator); !seen[fmt.Sprint(p)] {
				seen[fmt.Sprint(p)], all = true, append(all, p)
			}
		}
	}
	return all
}

// shrikhande is strongly regular, so refinement alone tells nothing apart.
func shrikhande() testgraph.Graph {
	return testgraph.Where(16, func(u, v int) bool {
		x, y := (u/4-v/4)&3, (u-v)&3
		return (x|y)&1 == 1 && (x == 0 || y == 0 || x == y)
	})
}

func TestOrdersOfKnownGroups(t *testing.T) {
	triangle, k4 := testgraph.Cycle(3), testgraph.Complete(4)
	for name, c := range map[string]struct {
		graph testgraph.Graph
		order string
	}{
		"Petersen":     {testgraph.Petersen(), "120"},
		"Heawood":      {testgraph.Heawood(), "336"},
		"Tutte 8-cage": {testgraph.Tutte8Cage(), "1440"},
		"Gray":         {testgraph.Gray(), "1296"},
		"Folkman":      {testgraph.Folkman(), "3840"},
		"Doyle–Holt":   {testgraph.DoyleHolt(), "54"},
		"Frucht":       {testgraph.LCF(12, -5, -2, -4, 2, 5, -2, 2, 5, -2, -5, 4, 2), "1"},
		"Shrikhande":   {shrikhande(), "192"},
		"K4×K4":        {testgraph.Product(k4, k4), "1152"},
		"both of them": {testgraph.Union(shrikhande(), testgraph.Product(k4, k4)), "221184"},
		"C3×C3×C3":     {testgraph.Product(triangle, testgraph.Product(triangle, triangle)), "1296"},
		"C9×C9":        {testgraph.Product(testgraph.Cycle(9), testgraph.Cycle(9)), "648"},
		"K6,6":         {testgraph.Bipartite(6, 6), "1036800"},
		"K25":          {testgraph.Complete(25), new(big.Int).MulRange(1, 25).String()},
	} {
		for seed := range uint64(5) {
			_, order := Automorphisms(shuffled(c.graph, seed), plenty, newMeter(t))
			require.Equal(t, c.order, order.String(), name)
		}
	}
}

func TestAutomorphismsAgreeWithBruteForce(t *testing.T) {
	const n = 6
	all := elements(Group{{1, 0, 2, 3, 4, 5}, {1, 2, 3, 4, 5, 0}}, n)
	for seed := range uint64(50) {
		rng := testgraph.Rand(seed)
		g := shuffled(testgraph.Connected(rng, n, 5+rng.IntN(10)), seed)
		var adjacent [n][n]bool
		for d, v := range g.Tail {
			adjacent[v][g.Tail[d^1]] = true
		}
		want := slices.DeleteFunc(slices.Clone(all), func(p Permutation) bool {
			for d, v := range g.Tail {
				if !adjacent[p[v]][p[g.Tail[d^1]]] {
					return true
				}
			}
			return false
		})
		group, order := Automorphisms(g, plenty, newMeter(t))
		require.EqualValues(t, len(want), order.Int64())
		require.Equal(t, slices.SortedFunc(slices.Values(want), slices.Compare), slices.SortedFunc(slices.Values(elements(group, n)), slices.Compare))
	}
}

// Refinement proposes a wrong permutation only if hashes collide, so the check is tested
// on colourings that are made up.
func TestOnlyAutomorphismsPassTheCheck(t *testing.T) {
	from := colouring{colour: []uint64{0, 1, 2, 3, 4}}
	for order, plain := range map[int]testgraph.Graph{2: testgraph.Path(5), 10: testgraph.Cycle(5), 12: testgraph.Bipartite(2, 3)} {
		for seed := range uint64(10) {
			g, passed := shuffled(plain, seed), 0
			for code := range uint64(5 * 5 * 5 * 5 * 5) {
				to := colouring{colour: []uint64{code % 5, code / 5 % 5, code / 25 % 5, code / 125 % 5, code / 625}}
				if automorphismBetween(g, from, to) != nil {
					passed++
				}
			}
			require.Equal(t, order, passed)
		}
	}
}

func TestTooLittleWorkGivesASubgroup(t *testing.T) {
	g, proper := shuffled(testgraph.Tutte8Cage(), 1), 0
	for work := int64(0); work < 200_000; work += 15_000 {
		group, order := Automorphisms(g, work, newMeter(t))
		size := len(elements(group, 30))
		require.Zero(t, 1440%size)
		require.LessOrEqual(t, int(order.Int64()), size)
		if 1 < size && size < 1440 {
			proper++
		}
	}
	require.Positive(t, proper)
}

func TestStabilisers(t *testing.T) {
	g, meter, rng := shuffled(testgraph.Petersen(), 1), newMeter(t), testgraph.Rand(1)
	group, _ := Automorphisms(g, plenty, meter)
	stabiliser := elements(group.Stabiliser(3, rng, meter), 10)
	require.Len(t, stabiliser, 12)
	for _, p := range stabiliser {
		require.EqualValues(t, 3, p[3])
	}

	edge := g.Tail[:2]
	generators := Keeping(g, edge, plenty, meter)
	require.Len(t, elements(generators, 10), 8)
	for _, p := range generators {
		require.ElementsMatch(t, edge, []int32{p[edge[0]], p[edge[1]]})
	}
	require.True(t, group.HasFewImages(edge, 15, meter))
	require.False(t, group.HasFewImages(edge, 14, meter))
}

func TestSubgroupsAreClosedAndFixNoDart(t *testing.T) {
	g, meter := shuffled(testgraph.Complete(8), 1), newMeter(t)
	group, _ := Automorphisms(g, plenty, meter)
	sampler, orders := NewSampler(group, testgraph.Rand(1), meter), map[int]bool{}
	for range 200 {
		for h := sampler.Extend(g, nil); h != nil; h = sampler.Extend(g, h) {
			orders[h.Order()] = true
			require.Len(t, elements(h.others, 8), h.Order())
			for _, element := range h.OnDarts(g, meter) {
				for d, image := range element {
					if image == int32(d) || element[d^1] != image^1 {
						t.Fatalf("dart %d goes to %d", d, image)
					}
				}
			}
		}
	}
	for _, order := range []int{2, 4, 7, 8} {
		require.True(t, orders[order], order)
	}
}
