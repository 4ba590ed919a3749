// Package paths finds the orientable genus of a graph whose darts fit in one word. It needs no
// reductions and next to no set-up, which on such graphs cost more than the search.
//
// The embedded subgraph starts as one edge and grows by paths between two of its vertices. What
// is not embedded yet falls into fragments: chords, and the components of the other vertices with
// their edges. A fragment fits in a face that has all the vertices at which it is attached. Each
// step takes a path through a fragment that fits in few faces, and tries it between every two
// corners at its ends: within a face it splits that, and between two it adds a handle.
//
// A lower bound has one of two reasons.
//
//   - Every embedding arises by those steps, and the genus never falls. So a search that is
//     exhausted with k handles shows that the genus is above k.
//   - The first descent is the planarity test of Demoucron, Malgrange and Pertuiset (1964). It takes
//     a fragment that fits in at most one face if there is any, and tries the faces in which it fits
//     first. In a planar block that never leaves a fragment without a face. So a graph is not
//     planar if the first embedding that is found has a handle.
//
// The second reason needs a block. Trees are set aside first, and each path joins two different
// embedded vertices, so whatever is embedded is a block. Any other graph comes to a fragment
// with fewer than two such vertices, where the engine gives up, or its search is exhausted
// before that, for which the first reason holds in any graph.
//
// # What a referee must read
//
// solver.go draws those conclusions, search.go tries the corners and holds the rules that prune,
// and fragments.go chooses the path. No answer rests on tuning.go.
package paths
