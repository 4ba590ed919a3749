package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"

	"github.com/graph-genus/genus/graphio"
)

// Prove writes a certificate for each graph.
func (s *Session) Prove(ctx context.Context) Status {
	s.JSON = true
	return s.run(ctx, subcommand{answer: (*request).printCertificate, placeholder: errorLine, summary: summary{}.text})
}

// printCertificate writes the object of --json with two more members.
func (r *request) printCertificate() outcome {
	result, c, stopped := r.embedder.Prove(r.ctx(), r.record.Graph)
	if c == nil {
		return r.fail(stopped)
	}
	object, err := graphio.AppendEmbeddingIn(r.scratch, graphio.JSON, r.session.Surface, r.answerOf(result))
	if err != nil {
		return r.fail(err)
	}
	proof, _ := json.Marshal(c.Proof) // it holds only numbers and lists
	r.write(fmt.Appendf(bytes.TrimSuffix(object, []byte("}\n")), `,"certificate":%d,"proof":%s}`+"\n", c.Version, proof))
	if stopped != nil {
		return r.giveUp(stopped, result)
	}
	return genusOutcome(result.Genus)
}
