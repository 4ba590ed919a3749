package genus

import (
	"github.com/graph-genus/genus/internal/insertion"
	"github.com/graph-genus/genus/internal/packing"
	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/sweep"
)

// lineUp lists, for each choice of engine, the methods that take turns.
type lineUp struct{ auto, insertion, sweep, cover []search.Engine }

func newLineUp(solver *insertion.Solver) lineUp {
	return lineUp{
		auto: []search.Engine{
			{Name: string(Insertion), Run: solver.Run, Share: 10},
			{Name: string(Sweep), Run: sweep.Run, Share: search.FullShare, After: 1_000_000},
			{Name: string(Cover), Run: packing.Run, Share: 10, After: 10_000_000},
		},
		insertion: []search.Engine{{Name: string(Insertion), Run: solver.Run, Share: search.FullShare}},
		sweep:     []search.Engine{{Name: string(Sweep), Run: sweep.Run, Share: search.FullShare}},
		cover:     []search.Engine{{Name: string(Cover), Run: packing.Run, Share: search.FullShare}},
	}
}

func (l *lineUp) of(e Engine) []search.Engine {
	switch e {
	case Insertion:
		return l.insertion
	case Sweep:
		return l.sweep
	case Cover:
		return l.cover
	}
	return l.auto
}
