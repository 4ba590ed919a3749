package rotation

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
)

// jsonSystem has the field names of the command's JSON.
type jsonSystem struct {
	Rotation      [][]jsonIndex `json:"rotation"`
	EdgeNumbers   [][]jsonIndex `json:"edge_numbers"`
	ReversedEdges []jsonIndex   `json:"reversed_edges,omitempty"`
	Signs         [][]int       `json:"signs,omitempty"`
}

// A jsonIndex is the number of a vertex or an edge. An int would read null as 0.
type jsonIndex int

func (i *jsonIndex) UnmarshalJSON(text []byte) error {
	number, err := strconv.Atoi(string(text))
	if err != nil {
		return &InvalidError{-1, fmt.Sprintf("%.20s is not the number of a vertex or an edge", text)}
	}
	*i = jsonIndex(number)
	return nil
}

// MarshalJSON writes an object from which [System.UnmarshalJSON] restores s with all
// its vertex, edge and dart numbers:
//
//   - "rotation" lists the neighbours of each vertex clockwise;
//   - "edge_numbers" lists the edges in the same order;
//   - "reversed_edges", left out if empty, names the edges that occur first in those
//     lists as their odd dart;
//   - "signs", left out if no edge is twisted, has the shape of "rotation", with −1
//     for a twisted edge and 1 for any other.
//
// A struct that embeds a System inherits both methods and so loses its other fields
// in JSON. Give the field a name instead.
func (s System) MarshalJSON() ([]byte, error) {
	j := jsonSystem{Rotation: make([][]jsonIndex, s.NumVertices()), EdgeNumbers: make([][]jsonIndex, s.NumVertices())}
	seen := make([]bool, s.NumEdges())
	for v := range s.NumVertices() {
		darts := s.Darts(v)
		j.Rotation[v], j.EdgeNumbers[v] = make([]jsonIndex, len(darts)), make([]jsonIndex, len(darts))
		for i, d := range darts {
			j.Rotation[v][i], j.EdgeNumbers[v][i] = jsonIndex(s.Head(d)), jsonIndex(d.Edge())
			if !seen[d.Edge()] && d%2 == 1 {
				j.ReversedEdges = append(j.ReversedEdges, jsonIndex(d.Edge()))
			}
			seen[d.Edge()] = true
		}
	}
	slices.Sort(j.ReversedEdges)
	if s.framed().twists != nil {
		j.Signs = make([][]int, s.NumVertices())
		for v, edges := range j.EdgeNumbers {
			j.Signs[v] = slices.Repeat([]int{1}, len(edges))
			for i, e := range edges {
				if s.Twisted(int(e)) {
					j.Signs[v][i] = -1
				}
			}
		}
	}
	return json.Marshal(j)
}

// UnmarshalJSON reads what [System.MarshalJSON] writes, or a line of "genus --json",
// whose other fields it ignores. Without "edge_numbers" the edges are numbered as by
// [FromNeighbors]. If the lists are no rotation system, the error is an
// [*InvalidError]. After any error, and for null, s is unchanged.
func (s *System) UnmarshalJSON(text []byte) error {
	var j *jsonSystem
	if err := json.Unmarshal(text, &j); err != nil || j == nil {
		return err
	}
	read, err := j.system()
	if err == nil {
		*s = read
	}
	return err
}

func (j *jsonSystem) system() (System, error) {
	if j.Rotation == nil {
		return System{}, &InvalidError{-1, `the JSON object has no "rotation"`}
	}
	neighbors, edges := plainLists(j.Rotation), plainLists(j.EdgeNumbers)
	if j.EdgeNumbers == nil {
		var err error
		if edges, err = numberEdges(neighbors); err != nil {
			return System{}, err
		}
	}
	s, err := fromNumberedNeighbors(neighbors, edges)
	if err != nil {
		return System{}, err
	}
	if s, err = s.withReversed(j.ReversedEdges); err != nil || j.Signs == nil {
		return s, err
	}
	return s.withSigns(edges, j.Signs)
}

// withSigns gives edges[v][i] the sign signs[v][i].
func (s System) withSigns(edges, signs [][]int) (System, error) {
	if len(signs) != len(edges) {
		return System{}, &InvalidError{-1, fmt.Sprintf("%d vertices, but signs for %d", len(edges), len(signs))}
	}
	seen, twisted := make([]bool, s.NumEdges()), make([]bool, s.NumEdges())
	for v := range edges {
		if len(signs[v]) != len(edges[v]) {
			return System{}, &InvalidError{v, fmt.Sprintf("it has %d neighbours but %d signs", len(edges[v]), len(signs[v]))}
		}
		for i, e := range edges[v] {
			switch sign := signs[v][i]; {
			case sign != 1 && sign != -1:
				return System{}, &InvalidError{v, "a sign is neither 1 nor -1"}
			case seen[e] && twisted[e] != (sign < 0):
				return System{}, &InvalidError{v, fmt.Sprintf("the edge to vertex %d has another sign at its other end", s.Tail(Dart(2*e))+s.Head(Dart(2*e))-v)}
			}
			seen[e], twisted[e] = true, signs[v][i] < 0
		}
	}
	return s.WithTwists(twisted)
}

func plainLists(lists [][]jsonIndex) [][]int {
	plain := make([][]int, len(lists))
	for v, list := range lists {
		plain[v] = make([]int, len(list))
		for i, index := range list {
			plain[v][i] = int(index)
		}
	}
	return plain
}

// fromNumberedNeighbors is [FromEdges], with a check that the edges lead to the
// given neighbours.
func fromNumberedNeighbors(neighbors, edges [][]int) (System, error) {
	if len(edges) != len(neighbors) {
		return System{}, &InvalidError{-1, fmt.Sprintf("%d vertices, but edge numbers for %d", len(neighbors), len(edges))}
	}
	s, err := FromEdges(edges)
	if err != nil {
		return System{}, err
	}
	for v := range edges {
		if len(edges[v]) != len(neighbors[v]) {
			return System{}, &InvalidError{v, fmt.Sprintf("it has %d neighbours but %d edge numbers", len(neighbors[v]), len(edges[v]))}
		}
		for i, e := range edges[v] {
			if otherEnd := s.Tail(Dart(2*e)) + s.Head(Dart(2*e)) - v; otherEnd != neighbors[v][i] {
				return System{}, &InvalidError{v, fmt.Sprintf("edge %d leads to vertex %d, not %d", e, otherEnd, neighbors[v][i])}
			}
		}
	}
	return s, nil
}

// withReversed exchanges the numbers of the two darts of each given edge.
func (s System) withReversed(edges []jsonIndex) (System, error) {
	flip := make([]int32, s.NumEdges())
	for _, e := range edges {
		if e < 0 || int(e) >= len(flip) || flip[e] == 1 {
			return System{}, &InvalidError{-1, fmt.Sprintf("reversed edge %d is out of range or repeated", e)}
		}
		flip[e] = 1
	}
	if s.NumVertices() == 0 {
		return System{}, nil // so that the zero value comes back deeply equal
	}
	renumbered := func(d int32) int32 { return d ^ flip[Dart(d).Edge()] }
	tail, next := make([]int32, len(s.tail)), make([]int32, len(s.next))
	for d := range int32(len(s.tail)) {
		tail[renumbered(d)], next[renumbered(d)] = s.tail[d], renumbered(s.next[d])
	}
	return New(s.NumVertices(), tail, next)
}
