package numbered

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/graph-genus/genus/graphio/internal/collect"
	"github.com/graph-genus/genus/graphio/internal/scan"
)

// The formats of meshes. The graph of a mesh has one edge for each side of its faces.
const (
	OFF scan.Format = "off"
	OBJ scan.Format = "obj"
)

var (
	offKeyword = scan.Pattern(`^(ST)?C?N?4?OFF\s*(\d+\s+\d+\s+\d+)?\s*(#|$)`)
	objVertex  = scan.Pattern(`^v(\s+[-+.\deE]+){3}`)

	// Statements on textures, materials and groups leave the graph alone.
	objIgnored = []string{"vt", "vn", "vp", "p", "g", "o", "s", "mg", "mtllib", "usemtl"}
)

// IsOFF takes the first line.
func IsOFF(line []byte) bool { return offKeyword().Match(line) }

// IsOBJ reports whether the first lines are all statements of OBJ, a vertex among them.
func IsOBJ(head [][]byte) bool {
	return slices.ContainsFunc(head, objVertex().Match) && !slices.ContainsFunc(head, func(line []byte) bool {
		word, _ := scan.NextWord(line)
		return !slices.Contains(objIgnored, string(word)) && (len(word) > 1 || !bytes.ContainsAny(word, "vfl"))
	})
}

// ReadOFF reads the numbers of vertices and faces, a line for each vertex, and a line for
// each face: its length, its corners from 0, and perhaps a colour.
func ReadOFF(src *scan.Source) (collect.Record, error) {
	line, _ := src.ReadContent()
	if match := offKeyword().FindSubmatch(line); match != nil {
		line = match[2]
	}
	if line == nil {
		line, _ = src.ReadContent()
	}
	sizes := scan.Counts(withoutRemark(line), 3)
	if len(sizes) < 2 {
		return collect.Record{}, scan.Faultf(src.Line, "expected the numbers of vertices, faces and edges")
	}
	n, faces := sizes[0], sizes[1]
	if err := scan.CheckSize(n, faces); err != nil {
		return collect.Record{}, err
	}
	var sides collect.Pairs
	rows := 0
	err := src.EachLine(func(line []byte) error {
		rows++
		if int64(rows) <= n {
			return nil // coordinates
		}
		word, line := scan.NextWord(line)
		length, ok := scan.ParseCount(word)
		if !ok {
			return fmt.Errorf("%s is not the length of a face", scan.Excerpt(word))
		}
		return addSides(&sides, length, true, func() (int, error) {
			word, line = scan.NextWord(line)
			return collect.ParseVertex(word, 0, n)
		})
	})
	if err := cmp.Or(err, scan.CheckStated("vertices and faces", n+faces, rows)); err != nil {
		return collect.Record{}, err
	}
	return collect.NumberedRecord(sides.WithoutRepeats(int(n)), int(n), 0), nil
}

// ReadOBJ reads vertices "v", faces "f" and polylines "l". A corner such as 7/1/3 is
// vertex 7, counted from 1, and -1 is the latest vertex.
func ReadOBJ(src *scan.Source) (collect.Record, error) {
	var sides collect.Pairs
	var n int64
	err := src.EachLine(func(line []byte) error {
		kind, line := scan.NextWord(withoutRemark(line))
		switch {
		case string(kind) == "v":
			n++
			return scan.CheckSize(n, 0)
		case slices.Contains(objIgnored, string(kind)):
			return nil
		case string(kind) != "f" && string(kind) != "l":
			return fmt.Errorf("the OBJ statement %s is not read", scan.Excerpt(kind))
		}
		return addSides(&sides, int64(scan.CountWords(line)), kind[0] == 'f', func() (int, error) {
			var word []byte
			word, line = scan.NextWord(line)
			word, _, _ = bytes.Cut(word, []byte("/"))
			word, isRelative := bytes.CutPrefix(word, []byte("-"))
			v, err := collect.ParseVertex(word, 1, n)
			if isRelative {
				v = int(n) - 1 - v
			}
			return v, err
		})
	})
	if err != nil {
		return collect.Record{}, err
	}
	return collect.NumberedRecord(sides.WithoutRepeats(int(n)), int(n), 1), nil
}

func withoutRemark(line []byte) []byte {
	line, _, _ = bytes.Cut(line, []byte("#"))
	return line
}

// addSides joins so many corners in turn. A corner that is repeated makes no loop.
func addSides(sides *collect.Pairs, corners int64, closed bool, next func() (int, error)) error {
	if corners == 0 {
		return errors.New("a face has no corners")
	}
	first, err := next()
	last := first
	join := func(v int) {
		if err == nil && v != last {
			err = sides.Add(last, v)
		}
		last = v
	}
	for i := int64(1); i < corners && err == nil; i++ {
		var v int
		v, err = next()
		join(v)
	}
	if closed {
		join(first)
	}
	return err
}
