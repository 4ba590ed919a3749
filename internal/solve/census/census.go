// Package census lists and counts the embeddings of any multigraph.
//
// Reductions and blocks keep the minimum genus but not the set of embeddings, so
// here each component goes to an engine whole. An embedding of the graph is one of
// each component. The engines give one of each mirror pair; that is kept for the
// first component that is no path or cycle, and the others also take the mirror images.
//
// Where edges may be twisted, embeddings that differ by flips of vertices count as one. Each
// component can be flipped on its own, so none takes the mirror images, and Euler genera add
// up. The embeddings among [search.Crosscaps] are those of any kind less the orientable ones.
//
// # What a referee must read
//
// component.go makes the components simple, and this file finds the genera that each can
// have. list.go combines their embeddings and count.go their counts. core.go counts the
// trees that hang off a component by a formula. only.go tests the faces. relay.go only
// carries embeddings from one goroutine to another.
package census

import (
	"context"
	"slices"

	"github.com/graph-genus/genus/internal/search"
	"github.com/graph-genus/genus/internal/solve/lineup"
)

// Census is a question about the embeddings of one genus.
type Census struct {
	Options   lineup.Options
	Resources *search.Resources
	Part      search.Part

	Whole      *search.Graph // the multigraph
	Components []Component
	Kind       search.Kind
	Genus      int
	Only       Property
	// Distinct lets a list leave out embeddings that are isomorphic to one in it.
	Distinct bool
	// Example, if set, looks for one embedding of a component's graph.
	Example func(ctx context.Context, g *search.Graph, kind search.Kind, genus int) (e search.Embedding, found bool)
}

// enumeration returns the task of going through a range of genera of a connected graph.
func (c *Census) enumeration(g *search.Graph, low, high int, part search.Part) lineup.Enumeration {
	e := lineup.Enumeration{
		Graph: g, Faces: c.Kind.On(g).FacesBetween(low, high), Part: part,
		Options: c.Options, Resources: c.Resources, Keep: c.Only.test(g), Distinct: c.Distinct,
	}
	if c.Example != nil {
		e.Example = func(ctx context.Context) (search.Embedding, bool) { return c.Example(ctx, g, c.Kind, low) }
	}
	return e
}

// varying returns the components that have more than one embedding, if mirror images count.
func (c *Census) varying() []Component {
	return slices.DeleteFunc(slices.Clone(c.Components), func(k Component) bool {
		return !k.isChiral() && k.MaxGenus(c.Kind) == 0
	})
}

// spreadsCrosscaps reports whether any of several components may be the one that is not orientable.
func (c *Census) spreadsCrosscaps() bool { return c.Kind == search.Crosscaps && len(c.varying()) > 1 }

// inAnyKind returns c without the demand for a crosscap.
func (c *Census) inAnyKind() *Census {
	relaxed := *c
	relaxed.Kind = search.AnyKind
	return &relaxed
}

// inHandles returns the census of the orientable embeddings of c's Euler genus, which must be
// even. Each of c's classes under flips is there once for each way to mirror the chiral
// components after the first.
func (c *Census) inHandles() (handles *Census, chiral uint) {
	handles = new(*c)
	handles.Kind, handles.Genus, handles.Components = search.Handles, c.Genus/2, slices.Clone(c.Components)
	for i := range handles.Components {
		k := &handles.Components[i]
		k.MinGenus = (k.MinGenus + 1) / 2
	}
	return handles, uint(len(handles.varying()))
}

// MaxGenus returns a genus that no embedding of the components exceeds.
func MaxGenus(components []Component, kind search.Kind) (genus int) {
	for _, k := range components {
		genus += k.MaxGenus(kind)
	}
	return genus
}

// genusRange returns the genera that k can have if the others make up the total.
func (c *Census) genusRange(k Component, others []Component, total int) (low, high int) {
	high = total
	for _, other := range others {
		high -= other.MinGenus
	}
	return max(k.MinGenus, total-MaxGenus(others, c.Kind)), min(k.MaxGenus(c.Kind), high)
}
