package numbered

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/graph-genus/genus/graphio/internal/collect"
	"github.com/graph-genus/genus/graphio/internal/scan"
	"github.com/graph-genus/genus/internal/lazy"
)

// The formats of meshes. The graph of a mesh has one edge for each side of its faces.
const (
	OFF scan.Format = "off"
	OBJ scan.Format = "obj"
)

var (
	offKeyword = lazy.Pattern(`^(ST)?C?N?4?OFF\s*(\d+\s+\d+\s+\d+)?\s*(#|$)`)
	objPoint   = lazy.Pattern(`^(v\s+[-+.,\deE]+|v[tn])(\s+[-+.,\deE]+){2}`)

	// Statements on textures, materials and groups leave the graph alone.
	objIgnored = strings.Fields("vt vn vp p g o s mg mtllib usemtl maplib usemap lod bevel c_interp d_interp shadow_obj trace_obj")
)

// IsOFF takes the first line.
func IsOFF(line []byte) bool { return offKeyword().Match(line) }

// IsOBJ reports whether the first lines are mostly statements of OBJ, a point among them.
func IsOBJ(head [][]byte) bool {
	statements := 0
	for i, line := range head {
		word, _ := scan.NextWord(line)
		if slices.Contains(objIgnored, string(word)) || len(word) == 1 && bytes.ContainsAny(word, "vfl") || i > 0 && bytes.HasSuffix(head[i-1], continuation) {
			statements++
		}
	}
	return 3*statements > 2*len(head) && slices.ContainsFunc(head, objPoint().Match)
}

// ReadOFF reads the numbers of vertices and faces, a line for each vertex, and then each
// face: its length, its corners from 0, and perhaps a colour up to the end of the line.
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
	var order collect.Order
	var corners []int
	rows := 0
	err := src.EachLine(func(line []byte) (err error) {
		rows++
		if int64(rows) <= n {
			return nil // coordinates
		}
		word, line := scan.NextWord(withoutRemark(line))
		length, ok := scan.ParseCount(word)
		if !ok || length == 0 || length > scan.MaxEdges {
			return fmt.Errorf("%s is not the length of a face", scan.Excerpt(word))
		}
		for corners = corners[:0]; int64(len(corners)) < length; {
			if next, _ := scan.NextWord(line); len(next) == 0 {
				line, _ = src.ReadContent()
				line = withoutRemark(line)
			}
			word, line = scan.NextWord(line)
			v, err := collect.ParseVertex(word, 0, n)
			if err != nil {
				return err
			}
			corners = append(corners, v)
		}
		return order.AddFace(withoutRepeats(corners))
	})
	if err := cmp.Or(err, scan.CheckStated("vertices and faces", n+faces, rows)); err != nil {
		return collect.Record{}, err
	}
	return order.Record(int(n), 0), nil
}

var continuation = []byte(`\`)

// ReadOBJ reads vertices "v", faces "f" and polylines "l".
func ReadOBJ(src *scan.Source) (collect.Record, error) {
	var order collect.Order
	var corners []int
	var n int64
	hasLines := false
	err := src.EachLine(func(line []byte) (err error) {
		kind, line := scan.NextWord(wholeStatement(src, line))
		switch {
		case string(kind) == "v":
			n++
			return scan.CheckSize(n, 0)
		case slices.Contains(objIgnored, string(kind)):
			return nil
		case string(kind) != "f" && string(kind) != "l":
			return fmt.Errorf("the OBJ statement %s is not read", scan.Excerpt(kind))
		}
		if corners, err = appendOBJCorners(corners[:0], line, n); err != nil || kind[0] == 'f' {
			return cmp.Or(err, order.AddFace(withoutRepeats(corners)))
		}
		hasLines, corners = true, slices.Compact(corners)
		for i := 1; i < len(corners) && err == nil; i++ {
			err = order.Steps.Add(corners[i-1], corners[i])
		}
		return err
	})
	if err != nil {
		return collect.Record{}, err
	}
	record := order.Record(int(n), 1)
	if hasLines {
		record.Order = nil // a polyline lies in no face
	}
	return record, nil
}

// wholeStatement adds the lines that backslashes join to the one just read.
func wholeStatement(src *scan.Source, line []byte) []byte {
	var joined []byte
	for line = withoutRemark(line); bytes.HasSuffix(line, continuation); line = withoutRemark(line) {
		joined = append(append(joined, line[:len(line)-1]...), ' ')
		line, _ = src.ReadContent()
	}
	if joined == nil {
		return line
	}
	return append(joined, line...)
}

// appendOBJCorners takes 7/1/3 for vertex 7, counted from 1, and -1 for the latest of the n.
func appendOBJCorners(corners []int, line []byte, n int64) ([]int, error) {
	for word, rest := scan.NextWord(line); len(word) > 0; word, rest = scan.NextWord(rest) {
		word, _, _ = bytes.Cut(word, []byte("/"))
		word, isRelative := bytes.CutPrefix(word, []byte("-"))
		v, err := collect.ParseVertex(word, 1, n)
		if err != nil {
			return nil, err
		}
		if isRelative {
			v = int(n) - 1 - v
		}
		if corners = append(corners, v); len(corners) > scan.MaxEdges {
			return nil, scan.CheckSize(0, int64(len(corners)))
		}
	}
	if len(corners) == 0 {
		return nil, errors.New("a face has no corners")
	}
	return corners, nil
}

func withoutRemark(line []byte) []byte {
	line, _, _ = bytes.Cut(line, []byte("#"))
	return line
}

// withoutRepeats drops the corners that repeat the one before, and would make loops.
func withoutRepeats(corners []int) []int {
	corners = slices.Compact(corners)
	if last := len(corners) - 1; last > 0 && corners[last] == corners[0] {
		return corners[:last]
	}
	return corners
}
