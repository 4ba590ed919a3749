package pasted

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/graph-genus/genus/graphio/internal/collect"
	"github.com/graph-genus/genus/graphio/internal/nauty"
	"github.com/graph-genus/genus/graphio/internal/scan"
	"github.com/graph-genus/genus/internal/lazy"
)

func all(values []value, test func(value) bool) bool {
	return !slices.ContainsFunc(values, func(v value) bool { return !test(v) })
}

func (v value) isAtom() bool   { return v.kind == word || v.kind == quoted }
func (v value) isEntry() bool  { return v.kind == entry }
func (v value) isGroup() bool  { return v.kind == tuple || v.kind == list }
func (v value) isNumber() bool { return v.kind == word && scan.IsNumber(v.text) }
func (v value) isCount() bool  { return v.kind == word && scan.IsDigits(v.text) }

// isName allows for tuples, by which networkx and Sage name the vertices of a grid.
func (v value) isName() bool { return v.isAtom() || v.kind == tuple && all(v.items, value.isName) }

// isEdge reports a link, or a pair with perhaps a label. Only a tuple may join tuples,
// since [(0, 1), (1, 2)] is two edges. In a list, a third whole number may be a vertex.
func (v value) isEdge() bool {
	switch {
	case v.kind == link:
		return true
	case !v.isGroup() || len(v.items) < 2 || len(v.items) > 3:
		return false
	case v.kind == list && !all(v.items[:2], value.isAtom), !all(v.items[:2], value.isName):
		return false
	case len(v.items) == 2:
		return true
	}
	label := v.items[2]
	if label.kind == list {
		return all(label.items, value.isEntry)
	}
	return string(label.text) == "None" || label.isNumber() && !label.isCount() || v.kind == tuple && (label.isNumber() || label.kind == quoted)
}

// isRow reports what is a part of a graph rather than a whole one.
func (v value) isRow() bool {
	return v.isGroup() && len(v.items) > 0 && all(v.items, value.isAtom) || v.kind == tuple && v.isEdge()
}

func (v value) isZerosAndOnes() bool {
	return all(v.items, func(row value) bool {
		return all(row.items, func(cell value) bool { return cell.isNumber() && (cell.number() == 0 || cell.number() == 1) })
	})
}

func (v value) number() float64 {
	x, _ := scan.ParseNumber(v.text)
	return x
}

// name spells a group as Python does a tuple, however it was spaced.
func (v value) name() []byte { return v.appendName([]byte{}) }

func (v value) appendName(dst []byte) []byte {
	if v.isAtom() {
		return append(dst, v.text...)
	}
	dst = append(dst, '(')
	for i, item := range v.items {
		if i > 0 {
			dst = append(dst, ", "...)
		}
		dst = item.appendName(dst)
	}
	return append(dst, ')')
}

// graph tells from its shape what a value stands for.
func (v value) graph(line int) (collect.Record, error) {
	items := v.items
	switch {
	case v.kind == quoted && len(v.text) > 0: // Sage's Graph("D~{")
		g, _, err := nauty.Decode(bytes.ReplaceAll(v.text, []byte(`\\`), []byte(`\`)), nil)
		if err != nil {
			return collect.Record{}, fmt.Errorf("the string is neither graph6 nor sparse6: %w", err)
		}
		return collect.Record{Graph: g}, nil
	case !v.isGroup() || len(items) == 0:
		return collect.Record{}, errors.New("expected a list, a dictionary or a matrix that is not empty")
	case v.isMatrix || v.looksLikeMatrix():
		return v.matrix()
	case all(items, value.isEntry):
		return dictionary(items, line)
	case len(items) == 2 && items[0].kind == list && all(items[0].items, value.isName) && items[1].kind == list &&
		all(items[1].items, value.isEdge) && len(items[0].items)+len(items[1].items) > 1:
		return edges(items[0].items, items[1].items, line)
	}
	misfit := slices.IndexFunc(items, func(item value) bool { return !item.isEdge() })
	if rows := v.numberRows(); rows != nil {
		areFaces, arePairs := collect.AreFaces(rows), all(items, func(row value) bool { return len(row.items) == 2 })
		record, err := collect.FromNeighborRows(rows)
		switch {
		case err == nil && !arePairs:
			if areFaces {
				_, fault := v.faces()
				record.Order.MayBeFaces = fault == nil
			}
			return record, nil
		case err == nil && items[0].kind == list:
			return collect.Record{}, fmt.Errorf("%w: as edges, if written (1, 2), or as the neighbours of each vertex, if written as a dictionary", scan.ErrAmbiguous)
		case areFaces:
			return v.faces()
		case misfit >= 0:
			return collect.Record{}, fmt.Errorf("neither pairs, nor a square matrix, nor lists of neighbours, since %w", err)
		}
	}
	if misfit >= 0 {
		return collect.Record{}, fmt.Errorf("item %d of the list, %s, is not an edge", misfit+1, scan.Excerpt(items[misfit].name()))
	}
	return edges(nil, items, line)
}

// faces reads a closed surface, as Lutz lists his triangulations.
func (v value) faces() (collect.Record, error) {
	var b collect.Builder
	var order collect.Order
	for _, face := range v.items {
		corners := make([]int, len(face.items))
		for i, corner := range face.items {
			corners[i], _ = b.Label(corner.text) // maxBytes keeps both below the limits
		}
		_ = order.AddFace(corners)
	}
	b.Arcs = order.Steps
	b.KeepNumbering() // and with the arcs the steps
	surface, err := order.Embed(len(b.Names), b.Names)
	if err != nil {
		return collect.Record{}, fmt.Errorf("these look like faces, not edges: %w", err)
	}
	return collect.Record{Graph: surface.Graph, Names: b.Names, Order: &order}, nil
}

// numberRows returns nil unless the items are all groups of small whole numbers.
func (v value) numberRows() [][]int {
	rows := make([][]int, len(v.items))
	for i, row := range v.items {
		if !row.isGroup() {
			return nil
		}
		for _, cell := range row.items {
			x, ok := collect.SmallNumber(cell.text)
			if !ok {
				return nil
			}
			rows[i] = append(rows[i], x)
		}
	}
	return rows
}

func (v value) isSquare() bool {
	return all(v.items, func(row value) bool {
		return row.isGroup() && len(row.items) == len(v.items) && all(row.items, value.isNumber)
	})
}

// looksLikeMatrix reports a square of zeros and ones, or of symmetric weights.
func (v value) looksLikeMatrix() bool {
	if !v.isSquare() || len(v.items) == 2 && v.items[0].kind == tuple {
		return false
	}
	symmetric := len(v.items) > 2
	for i, row := range v.items {
		for j, cell := range row.items[:i+1] {
			symmetric = symmetric && cell.number() == v.items[j].items[i].number() && (j < i || cell.number() == 0)
		}
	}
	return symmetric || v.isZerosAndOnes()
}

func (v value) matrix() (collect.Record, error) {
	if !v.isSquare() {
		return collect.Record{}, errors.New("the matrix is not a square of numbers")
	}
	var arcs collect.Pairs
	for i, row := range v.items {
		for j, cell := range row.items {
			if cell.number() != 0 {
				_ = arcs.Add(i, j) // maxBytes keeps it below the limit
			}
		}
	}
	return collect.Record{Graph: arcs.MergeOpposite(len(v.items)).Graph(len(v.items))}, nil
}

// partName matches the keys of a dictionary that holds the parts of a graph, or the
// columns of a table, rather than its vertices.
var partName = lazy.Pattern(`^(?i)(nodes|vertices|edges|links|faces|adjacency|from|to|src|dst|weights?)$`)

// dictionary reads {vertex: [neighbours]} or {vertex: {neighbour: data}}.
func dictionary(entries []value, line int) (collect.Record, error) {
	var b collect.Builder
	isLinked := false // networkx's PlanarEmbedding has its order in the data, as "cw" and "ccw"
	for _, e := range entries {
		key, neighbors := e.items[0], e.items[1]
		if !key.isName() || !neighbors.isGroup() || partName().Match(key.text) {
			return collect.Record{}, fmt.Errorf("the entry %s is not a vertex with its neighbours", scan.Excerpt(key.name()))
		}
		names := make([][]byte, len(neighbors.items))
		for i, w := range neighbors.items {
			if w.isEntry() {
				isLinked = isLinked || slices.ContainsFunc(w.items[1].items, func(data value) bool { return data.isEntry() && string(data.items[0].text) == "cw" })
				w = w.items[0]
			}
			if !w.isName() {
				return collect.Record{}, fmt.Errorf("%s is not the name of a neighbour", scan.Excerpt(w.name()))
			}
			names[i] = w.name()
		}
		v, err := b.Declare(key.name(), line)
		if err := cmp.Or(err, b.AddNeighbors(v, names, line)); err != nil {
			return collect.Record{}, err
		}
	}
	if areColumns(entries, &b) {
		return collect.Record{}, fmt.Errorf("%w: the entries look like the columns of a table, not like vertices; write them as CSV", scan.ErrUnknownFormat)
	}
	b.DeclareRest()
	b.KeepNumbering()
	record := b.ListRecord()
	if isLinked {
		record.Order = nil
	}
	return record, nil
}

// areColumns reports keys that are words and nobody's neighbours, and that are either
// two with lists of one length or have a list with repeats.
func areColumns(entries []value, b *collect.Builder) bool {
	if !all(entries, func(e value) bool { return e.items[0].isAtom() && !scan.IsNumber(e.items[0].text) }) ||
		slices.ContainsFunc(b.Arcs, func(p collect.Pair) bool { return b.Rank[p.V] != collect.Undeclared }) {
		return false
	}
	return len(entries) == 2 && len(b.Arcs) > 0 && len(b.Arcs) == 2*len(entries[0].items[1].items) ||
		len(slices.Clone(b.Arcs).WithoutRepeats(len(b.Names))) < len(b.Arcs)
}

// edges reads a list of edges. If there are vertices, the ends must be among them.
func edges(vertices, items []value, line int) (collect.Record, error) {
	var b collect.Builder
	for _, v := range vertices {
		if _, err := b.Declare(v.name(), line); err != nil {
			return collect.Record{}, err
		}
	}
	for _, e := range items {
		if err := b.AddEdge(e.items[0].name(), e.items[1].name(), line); err != nil {
			return collect.Record{}, err
		}
	}
	if len(vertices) == 0 {
		b.KeepNumbering()
	} else if err := b.CheckDeclared("is not in the list of vertices"); err != nil {
		return collect.Record{}, err
	}
	b.MergeOpposite()
	return b.Record(), nil
}
