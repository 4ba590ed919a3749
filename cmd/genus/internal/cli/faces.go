package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/graphio"
)

// Faces prints the faces of one embedding of each graph.
func (s *Session) Faces(ctx context.Context, from Source) Status {
	answer := func(r *request) outcome { return r.useEmbedding(from, "using", r.printFaces) }
	return s.run(ctx, subcommand{answer: answer, placeholder: errorParagraph, summary: summary{ofEmbeddings: true}.text})
}

func (r *request) printFaces(result genus.Result) error {
	faces := faceVertices(result.Embedding)
	if !r.session.JSON {
		r.printParagraph(faces)
		return nil
	}
	object, err := graphio.AppendEmbeddingIn(r.scratch, graphio.JSON, r.session.Surface, r.answerOf(result))
	if err != nil {
		return err
	}
	lists, _ := json.Marshal(faces) // they hold only numbers
	r.write(fmt.Appendf(bytes.TrimSuffix(object, []byte("}\n")), `,"faces":%s}`+"\n", lists))
	return nil
}

// faceVertices returns the vertices along each face. An isolated vertex is alone on its own.
func faceVertices(embedding genus.RotationSystem) [][]int {
	faces := make([][]int, 0, embedding.NumFaces())
	hasEdge := make([]bool, embedding.NumVertices())
	for _, darts := range embedding.Faces() {
		var face []int
		for _, d := range darts {
			face, hasEdge[embedding.Tail(d)] = append(face, embedding.Tail(d)), true
		}
		if face != nil {
			faces = append(faces, face)
		}
	}
	for v := range hasEdge {
		if !hasEdge[v] {
			faces = append(faces, []int{v})
		}
	}
	return faces
}

// Dual writes the dual of one embedding of each graph.
func (s *Session) Dual(ctx context.Context, from Source, format graphio.Format) Status {
	answer := func(r *request) outcome {
		needsHeader := r.first
		printHeader := func(vertices int) {
			if needsHeader {
				r.printf("%s", graphio.Header(format, vertices))
			}
			needsHeader = false
		}
		defer printHeader(0) // for the later graphs, if this one gets no dual
		return r.useEmbedding(from, "using", func(result genus.Result) error {
			printHeader(result.Embedding.NumFaces())
			dual := r.answerOf(r.resultOf(result.Embedding.Dual()))
			dual.Names = faceNames(result.Embedding, r.record.Names)
			return r.writeEmbedding(format, dual)
		})
	}
	return s.run(ctx, subcommand{answer: answer, summary: summary{ofEmbeddings: true}.text})
}

// faceNames names each face after its vertices, if they have names. A long face is cut short,
// since its name is written once for each of its edges.
func faceNames(embedding genus.RotationSystem, names []string) []string {
	const mostVertices = 8
	if names == nil {
		return nil
	}
	faces := faceVertices(embedding)
	faceNames, isTaken := make([]string, len(faces)), map[string]bool{}
	for f, face := range faces {
		var parts []string
		for _, v := range face[:min(len(face), mostVertices)] {
			parts = append(parts, names[v])
		}
		name := strings.Join(parts, "-")
		if len(face) > mostVertices {
			name += "..."
		}
		for isTaken[name] {
			name = fmt.Sprint(name, "~", f)
		}
		faceNames[f], isTaken[name] = name, true
	}
	return faceNames
}
