package search_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/internal/search"
)

func TestOnlyALongSearchTakesTheCoresOfOneThatHasEnded(t *testing.T) {
	const short, long = 1_000_000, 100_000_000
	resources := search.NewResources(4, 1)
	ending, staying := search.NewMeter(t.Context(), resources), search.NewMeter(t.Context(), resources)
	defer staying.Close()
	staying.Spend(short)
	require.Equal(t, 4, staying.Workers())
	ending.Spend(short)
	require.Equal(t, 2, staying.Workers())
	ending.Close()
	require.Equal(t, 2, staying.Workers())
	staying.Spend(long)
	require.Equal(t, 4, staying.Workers())
}
