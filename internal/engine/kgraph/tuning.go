package kgraph

// A round takes districts that cover about one in so many vertices. With more they would
// run into each other, and with fewer the work on the whole graph would not pay.
const roundFraction = 5

// The sizes of districts and of the windows in them, in vertices. Most are small, since most
// K-graphs are, but a bridge over a wide face needs a large window.
const (
	leastDistrict, largestDistrict = 60, 400
	leastWindow                    = 10
	districtSkew, windowSkew       = 2, 1.25
)

// Moves for each vertex of a district. The first rounds are quick, so that all of the graph
// gets its easy K-graphs soon.
const moreMovesEachRound, mostMoves = 0.01, 0.5

// crowdedFactor is how many times its intended size a district may have moves for.
const crowdedFactor = 3

// A window holds at most so many K-graphs. The greedy finder seldom matches more.
const windowKGraphs = 3

// meanBulkGain is by how many edges a move may make the K-graphs bulkier, on average. A little
// of that keeps the search moving.
const meanBulkGain = 5

// The merits by which a K-graph grows, in places of the queue of its neighbours.
const (
	neighborMerit = 8 // for each edge to the K-graph
	degreeDemerit = 2 // for each edge
	meritNoise    = 4
)

// patienceVertexCost is the work for each vertex before which the engine is not judged by its
// gains. It is about what the easy K-graphs take.
const patienceVertexCost = 10_000

// Clusters would be in the way of the easy K-graphs. So they wait for some rounds and some work, and until a part of
// all the work has gone by without a gain. Then they are sought in one of so many moves.
const clustersFromRound, clustersFromWork, droughtDivisor, clusterOneIn = 15, 500_000_000, 6, 6

// Their windows, and the work for solving one.
const (
	leastCluster, largestCluster, clusterSkew = 20, 80, 1.5
	verticesPerKGraph                         = 12
	clusterBudget                             = 20_000_000
)
