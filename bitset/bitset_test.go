package bitset_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/bitset"
)

type set[S any] interface {
	Clear() S
	Assign(S) S
	Flip(int) S
	Or(S) S
	OrBoth(S, S) S
	AndNot(S) S
	Has(int) bool
	IsEmpty() bool
	Min() int
}

// checkAgainstModel applies random operations to three sets and to slices of flags.
func checkAgainstModel[S set[S]](t *testing.T, newSet func(int) S, capacities ...int) {
	t.Helper()
	rng := rand.New(rand.NewPCG(1, 0))
	for _, capacity := range capacities {
		sets := []S{newSet(capacity), newSet(capacity), newSet(capacity)}
		models := [][]bool{make([]bool, capacity), make([]bool, capacity), make([]bool, capacity)}
		for range 2000 {
			pick, flipped := rng.Perm(3), rng.IntN(capacity)
			s, u, v := &sets[pick[0]], sets[pick[1]], sets[pick[2]]
			model, inU, inV := models[pick[0]], models[pick[1]], models[pick[2]]
			var has func(i int) bool
			switch rng.IntN(20) {
			case 0:
				*s, has = (*s).Clear(), func(int) bool { return false }
			case 1:
				*s, has = (*s).Assign(u), func(i int) bool { return inU[i] }
			case 2:
				*s, has = (*s).Or(u), func(i int) bool { return model[i] || inU[i] }
			case 3:
				*s, has = (*s).OrBoth(u, v), func(i int) bool { return model[i] || inU[i] && inV[i] }
			case 4:
				*s, has = (*s).AndNot(u), func(i int) bool { return model[i] && !inU[i] }
			default:
				*s, has = (*s).Flip(flipped), func(i int) bool { return model[i] != (i == flipped) }
			}
			got := make([]bool, capacity)
			for i := range model {
				model[i], got[i] = has(i), (*s).Has(i)
			}
			require.True(t, slices.Equal(model, got))
			least := slices.Index(model, true)
			require.Equal(t, least < 0, (*s).IsEmpty())
			if least >= 0 {
				require.Equal(t, least, (*s).Min())
			}
		}
	}
}

func TestOne(t *testing.T)  { checkAgainstModel(t, bitset.MakeOne, 1, 63, 64) }
func TestTwo(t *testing.T)  { checkAgainstModel(t, bitset.MakeTwo, 63, 64, 65, 127, 128) }
func TestWide(t *testing.T) { checkAgainstModel(t, bitset.MakeWide, 63, 64, 65, 127, 128, 129, 500) }
