package rotation_test

import (
	"encoding/json"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/internal/testgraph"
	"github.com/graph-genus/genus/rotation"
)

func throughJSON[T any](t *testing.T, value T) (back T) {
	t.Helper()
	text, err := json.Marshal(value)
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(text, &back), "%s", text)
	return back
}

func TestJSONKeepsEveryNumber(t *testing.T) {
	assert.Zero(t, throughJSON(t, rotation.System{}))
	rng := testgraph.Rand(1)
	for range 300 {
		s := randomSystem(t, rng, testgraph.Multigraph(rng, 1+rng.IntN(8), rng.IntN(12)))
		signed := randomlyTwisted(t, rng, s)
		for _, s := range []rotation.System{s, s.Mirror(), s.Dual(), signed, signed.Mirror(), signed.Dual()} {
			require.Equal(t, s, throughJSON(t, s))
		}
	}
}

func TestJSONWorksInsideAResult(t *testing.T) {
	result := genus.Result{Genus: genus.Undecided, Upper: 1, Embedding: torusK7(t)}
	assert.Equal(t, result, throughJSON(t, result))
}

func TestJSONIsValidated(t *testing.T) {
	const edge = `{"rotation":[[1],[0]],`
	for text, reason := range map[string]string{
		`{}`:                                              `no "rotation"`,
		`{"index":1,"error":"bad"}`:                       `no "rotation"`,
		`{"rotation":[[1],[]]}`:                           "does not list it back",
		`{"rotation":[[1],[null]]}`:                       "null is not the number",
		`{"rotation":[[1],[0.5]]}`:                        "0.5 is not the number",
		`{"rotation":[[1,1],[0,0]]}`:                      "need numbers",
		edge + `"edge_numbers":[[0,0]]}`:                  "edge numbers for 1",
		edge + `"edge_numbers":[[0],[1]]}`:                "edge 1 is out of range",
		edge + `"edge_numbers":[[0,0],[]]}`:               "but 2 edge numbers",
		`{"rotation":[[1],[1]],"edge_numbers":[[0],[0]]}`: "leads to vertex 0, not 1",
		edge + `"signs":[]}`:                              "signs for 0",
		edge + `"signs":[[1],[1,1]]}`:                     "but 2 signs",
		edge + `"signs":[[1],[null]]}`:                    "neither 1 nor -1",
		edge + `"signs":[[2],[2]]}`:                       "neither 1 nor -1",
		edge + `"signs":[[1],[-1]]}`:                      "to vertex 0 has another sign",
		edge + `"reversed_edges":[1]}`:                    "reversed edge 1",
		edge + `"reversed_edges":[-1]}`:                   "reversed edge -1",
		edge + `"reversed_edges":[0,0]}`:                  "reversed edge 0",
	} {
		s := torusK7(t)
		var invalid *rotation.InvalidError
		require.ErrorAs(t, json.Unmarshal([]byte(text), &s), &invalid, text)
		assert.Contains(t, invalid.Reason, reason, text)
		assert.Equal(t, torusK7(t), s, text)
	}
	s := torusK7(t)
	require.Error(t, json.Unmarshal([]byte(`[[1],[0]]`), &s))
	require.NoError(t, json.Unmarshal([]byte("null"), &s))
	assert.Equal(t, torusK7(t), s)
}

func TestString(t *testing.T) {
	assert.Equal(t, "{}", rotation.System{}.String())
	assert.Equal(t, "{0: 1; 1: 0 2; 2: 1; 3:}", fmt.Sprint(ascending(t, testgraph.Union(testgraph.Path(3), testgraph.Path(1)))))
	assert.Equal(t, "{0: 1/0 1/1; 1: 0/0 0/1}", fmt.Sprint(ascending(t, testgraph.Cycle(2))))
	assert.Equal(t, "{0: 0/0 0/0}", fmt.Sprint(ascending(t, testgraph.Cycle(1))))
	assert.Equal(t, "{0: 1/0/- 1/1; 1: 0/0/- 0/1}", fmt.Sprint(withTwists(t, ascending(t, testgraph.Cycle(2)), true, false)))
}
