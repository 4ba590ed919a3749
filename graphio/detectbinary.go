package graphio

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/graph-genus/genus"
)

// Binary files without a header are told apart by trying each layout on a sample.
const (
	enoughSample = 64 << 10
	maxSample    = 16 << 20
)

var binaryHeaders = []struct {
	prefix string
	format Format
}{{">>m", Multicode}, {">>p", PlanarCode}, {">>e", EdgeCode}}

// detectBinary returns Auto for text.
func detectBinary(src *source, hint Format) (Format, error) {
	for _, h := range binaryHeaders {
		if src.startsWith(h.prefix) { // as a record, 62 vertices and a larger neighbour
			return h.format, nil
		}
	}
	isBinary := looksBinary(src, hint)
	if err := checkForeign(src); err != nil || !isBinary {
		return Auto, err
	}
	if _, _, isText := findEncoding(src); isText {
		// Unless it is a graph on 255 or so vertices whose first bytes spell a mark.
		if trials := tryLayouts(src.unread(), hint); !trials[0].startsWell || trials[0].faults > 0 {
			return Auto, nil
		}
	}
	if hint == EdgeCode {
		return EdgeCode, nil
	}
	for {
		sample := src.unread()
		trials := tryLayouts(sample, hint)
		best := trials[0]
		if best.proven || best.faults == 0 && best.startsWell && trials[1].faults > 0 && trials[2].faults > 0 ||
			best.explained > 0 && len(sample) >= enoughSample {
			return best.format, nil
		}
		if !slices.ContainsFunc(trials, func(t trial) bool { return !t.fatal }) {
			return settle(trials, hint, sample)
		}
		// Small steps keep a slow producer answered, doubling keeps the cost linear.
		want := len(sample) + 1
		if want > 4096 {
			want *= 2
		}
		if src.has(want); len(sample) >= maxSample || len(src.unread()) == len(sample) {
			return settle(trials, hint, sample)
		}
	}
}

// looksBinary reports a control character among the first bytes. It waits for no
// more than a line that is not blank.
func looksBinary(src *source, hint Format) bool {
	for {
		head := src.unread()[:min(len(src.unread()), sniffLength)]
		if slices.ContainsFunc(head, isControl) {
			return true
		}
		content := bytes.TrimLeft(head, "\r\n\t ")
		if end := bytes.IndexAny(content, "\r\n"); end > 0 && !hint.isBinary() && len(content) == len(head) && (end > 8 || isNautyLine(content[:end])) {
			return false
		}
		if len(head) == sniffLength || bytes.Count(content, newline) > 1 || !src.fill() {
			return false
		}
	}
}

// A trial is how well one layout fits a sample.
type trial struct {
	format     Format
	startsWell bool // the first record is valid and has an edge
	proven     bool // no other layout can fit
	explained  int  // bytes in valid records that have an edge
	faults     int
	cutOff     bool // the sample ends inside a record
	fatal      bool // a fault ended the reading
}

// tryLayouts returns the trials, best first.
func tryLayouts(sample []byte, hint Format) []trial {
	trials := []trial{
		try(Multicode, &multicodeLayout, sample),
		try(PlanarCode, &planarCodeLayout, sample),
		try(Multicode16, &multicode16Layout, sample),
	}
	count := func(b bool) int {
		if b {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(trials, func(a, b trial) int {
		return cmp.Or(
			cmp.Compare(count(b.proven), count(a.proven)),
			cmp.Compare(b.explained, a.explained),
			cmp.Compare(count(b.format == hint), count(a.format == hint)),
			cmp.Compare(count(a.cutOff || a.fatal), count(b.cutOff || b.fatal)),
			cmp.Compare(a.faults, b.faults),
		)
	})
	return trials
}

func try(format Format, layout *listLayout, sample []byte) trial {
	t, src := trial{format: format}, sourceOf(sample)
	next := layout.open(src)
	for first := true; len(sample)-len(src.unread()) < enoughSample; first = false {
		src.starved = false
		record, err := next()
		switch {
		case err == io.EOF: //nolint:errorlint // parsers return io.EOF itself
			return t
		case err != nil && src.buf == nil && src.starved:
			t.cutOff = true
		case err != nil:
			t.faults++
			t.fatal = src.buf == nil
		case record.Graph.NumEdges() > 0:
			t.explained += len(record.Raw)
			t.startsWell = t.startsWell || first
			t.proven = t.proven || first && len(record.Raw) > 0 && record.Raw[0] != 0 && format != Multicode16 && !isStarAtLast(record.Graph)
		}
	}
	return t
}

// isStarAtLast reports whether all edges end at the last vertex. Only then can the
// start of a planar_code record pass for a multicode record, or the reverse.
func isStarAtLast(g *genus.Graph) bool {
	for e := range g.NumEdges() {
		if int(edgeOf(g, e).sorted().v) != g.NumVertices()-1 {
			return false
		}
	}
	return true
}

// settle decides when there is no more to learn.
func settle(trials []trial, hint Format, sample []byte) (Format, error) {
	best, second := trials[0], trials[1]
	clean := func(t trial) bool { return t.faults == 0 && !t.cutOff }
	switch {
	case clean(best) && clean(second) && best.explained == second.explained && best.format != hint:
		return Auto, ambiguous(reading{string(best.format), best.format}, reading{string(second.format), second.format})
	case best.explained == 0 && !hint.isBinary() && isMostlyText(sample[:min(len(sample), sniffLength)]):
		return Auto, nil
	case best.explained == 0 && best.faults > 3 && !hint.isBinary():
		return Auto, fmt.Errorf("%w: binary, but neither multicode nor planar_code (edge_code without its header needs --format %s)", ErrUnknownFormat, EdgeCode)
	}
	return best.format, nil
}

// isMostlyText allows for a stray control character and for a terminal's colours.
func isMostlyText(head []byte) bool {
	const escape = 0x1B
	controls := 0
	for _, c := range head {
		if isControl(c) && c != escape {
			controls++
		}
	}
	return 16*controls < len(head) && bytes.ContainsAny(head, "\r\n")
}
