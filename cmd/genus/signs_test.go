package main

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/graph-genus/genus/cmd/genus/internal/cli"
)

// Embeddings of Euler genus 1 and 2.
const (
	projectiveK4 = "embedding:\na: b/- c d\nb: a/- d c\nc: a b d\nd: a c b\n\n"
	torusLoops   = "embedding:\n0: 0/0 0/1 0/0 0/1\n\n"
)

func TestCheckKeepsTheKindsOfSurfaceApart(t *testing.T) {
	both := projectiveK4 + torusLoops
	call(both, "check").expect(t, cli.Done, "1\n1\n", "1 graph embedded with genus 1\n1 graph embedded with non-orientable genus 1\n2 graphs")
	call(both, "check --surface any").expect(t, cli.Done, "1\n2\n", "1 graph embedded with Euler genus 1\n")
	call(both, "check --surface orientable").expect(t, cli.Failed, "error\n1\n", "line 1: the embedding is not in the kind of surface")
	call(both, "check --surface nonorientable").expect(t, cli.Failed, "1\nerror\n", "line 7: the embedding is not in the kind of surface")
	object := output(t, projectiveK4, "check --json")
	assert.Contains(t, object, `"surface":"nonorientable","genus":1,`)
	assert.Equal(t, object, output(t, object, "check --json"))
}

func TestFacesAndDualFollowTwistedEdges(t *testing.T) {
	call(projectiveK4, "faces").expect(t, cli.Done, "a b c a b d\nc a d\nd b c\n", "embedded with non-orientable genus 1")
	dual := output(t, projectiveK4, "dual")
	assert.Contains(t, dual, "vertices 3, edges 6, faces 4, crosscaps 1\na-b-c-a-b-d:")
	call(dual, "check --surface nonorientable").expect(t, cli.Done, "1\n")
	call(projectiveK4, "dual --to edge_code").expect(t, cli.Failed, ">>edge_code<<", "no signs for twisted edges")
}
