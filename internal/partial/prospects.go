package partial

import "github.com/graph-genus/genus/internal/search"

// LowShare is the share of an engine that expects another to win.
const LowShare = 2

// Large reports whether g has so many independent cycles that its cuts are likely to be
// too wide for the engines that work vertex by vertex.
func Large(g *search.Graph) bool { return g.NumEdges()-g.NumVertices() >= 64 }

// Tight reports whether an embedding of the given genus needs nearly all its faces to
// be as short as the girth.
func Tight(g *search.Graph, girth, genus int) bool {
	return 8*int64(girth)*int64(g.FacesAt(genus)) >= 7*int64(len(g.Tail))
}
