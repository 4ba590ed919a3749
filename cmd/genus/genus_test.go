package main

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus"
	"github.com/graph-genus/genus/cmd/genus/internal/cli"
	"github.com/graph-genus/genus/graphio"
	"github.com/graph-genus/genus/internal/testgraph"
)

func TestGraphsThatTrippedOtherPrograms(t *testing.T) {
	twoK33 := encode(t, graphio.Graph6, testgraph.Union(testgraph.Bipartite(3, 3), testgraph.Bipartite(3, 3)))
	input := "H??FFz{\nG~~~~{\n:Ab\n:DaWI@Gr\nE|lW\n" + twoK33
	for _, flags := range []string{"", "-j 1", "--engine insertion", "--engine sweep", "--engine cover", "--no-bounds --no-relabel --switch 0", "--timeout 1h --memory 1MB"} {
		assert.Equal(t, "1\n2\n0\n0\n1\n2\n", output(t, input, flags), flags)
	}
	assert.Contains(t, output(t, ":Ab\n", "embed"), "faces 2, genus 0")
	assert.Contains(t, output(t, ":DaWI@Gr\n", "embed"), "faces 6, genus 0")
}

func TestListAgreesWithBruteForceInOrder(t *testing.T) {
	graphs := smallGraphs(100)
	var want strings.Builder
	for _, g := range graphs {
		fmt.Fprintln(&want, g.Genus())
	}
	for _, format := range []graphio.Format{graphio.Graph6, graphio.Sparse6, graphio.Multicode} {
		input := strings.Repeat(encode(t, format, graphs...), 20)
		assert.Equal(t, strings.Repeat(want.String(), 20), output(t, input, "-j 3"), format)
	}
}

func TestSummaryGoesToStandardError(t *testing.T) {
	assert.Regexp(t, `^read as graph6\n1 graph of genus 0\n2 graphs of genus 1\n3 graphs in [0-9.]+ s\n$`, call(k5+k4+k33, "").stderr)
	assert.Empty(t, call(k5, "-q").stderr)
	call("", "").expect(t, cli.Done, "", "0 graphs")
}

func TestSummarySaysWhatWasRead(t *testing.T) {
	assert.Regexp(t, `^read as graph6: 10 vertices, 15 edges\n`, call(petersen+"C!\n", "count --part 0/2").stderr)
	assert.Regexp(t, `^read as dimacs: 1 vertex, 0 edges\n`, call("p edge 1 0\n", "").stderr)
	assert.Regexp(t, `^read as graph6 and sparse6\n`, call(k4+":Ab\n"+k5, "filter --max 0").stderr)
	assert.NotContains(t, call("C!\n", "").stderr, "read as")
	assert.Regexp(t, `\n1 file without a graph, starting with ".*z4.txt"\n`, call("", "", writeFile(t, "k4.g6", k4), writeFile(t, "z4.txt", "")).stderr)
}

func TestSummaryTellsAnEmbeddingsGenusFromTheMinimum(t *testing.T) {
	assert.Contains(t, call(k5, "embed").stderr, "1 graph of genus 1\n")
	embedded := call(k5, "embed --genus 3")
	assert.Contains(t, embedded.stderr, "1 graph embedded with genus 3\n")
	assert.Contains(t, call(embedded.stdout, "check").stderr, "1 graph embedded with genus 3\n")
}

func TestJSON(t *testing.T) {
	got := lines(call(k4+"C!\n"+k5, "--json").stdout)
	require.Len(t, got, 3)
	assert.Regexp(t, `^\{"index":1,"vertices":4,"edges":6,"genus":0,"lower":0,"upper":0,"rotation":\[\[.*\]\]\}$`, got[0])
	assert.Regexp(t, `^\{"index":2,"error":"standard input: line 2: .*"\}$`, got[1])
	assert.Contains(t, got[2], `{"index":3,`)
	for _, line := range got {
		assert.True(t, json.Valid([]byte(line)), line)
	}
}

func TestJSONLineIsARotationSystem(t *testing.T) {
	const multigraph = ":DaWI@Gr\n"
	for _, line := range lines(output(t, k8+multigraph+"?\n@\n", "--json")) {
		var s genus.RotationSystem
		require.NoError(t, json.Unmarshal([]byte(line), &s), line)
		assert.Equal(t, decode(t, graphio.JSON, line)[0].Embedding.String(), s.String())

		marshalled, err := json.Marshal(s)
		require.NoError(t, err)
		assert.Equal(t, output(t, line, "check --json"), output(t, string(marshalled), "check --json"))
	}
}

func TestNamesComeBack(t *testing.T) {
	file := writeFile(t, "roads.csv", "source,target\nAmes,Boone\nBoone,Colo\nColo,Ames\n")
	for _, line := range []string{"--json", "embed", "embed --json", "embed --all", "draw", "draw --to tikz", "filter --max 0"} {
		assert.Contains(t, output(t, "", line, file), "Boone", line)
	}
	assert.Contains(t, output(t, output(t, "", "embed", file), "check --json"), `"names":["Ames","Boone","Colo"]`)
}

func TestNameOfAGraphReachesEveryObject(t *testing.T) {
	for _, line := range []string{"", "--maximum", "--max 1 --split 0/1", "embed", "count", "count --distribution", "faces", "dual", "obstruction", "prove"} {
		var names []string
		for _, text := range lines(output(t, "D~{ <K5> \\ first\n"+k5+"D~{,\"last\"\n", line+" --json")) {
			var object struct{ Name string }
			require.NoError(t, json.Unmarshal([]byte(text), &object), text)
			names = append(names, object.Name)
		}
		assert.Equal(t, []string{`<K5> \ first`, "", "last"}, names, line)
	}
	assert.Equal(t, "1\n", output(t, output(t, "D~{ K5\n", "prove"), "verify"))
}

func TestUpperLimit(t *testing.T) {
	call(k4+k5+k8, "--max 1").expect(t, cli.Done, "0\n1\n>1\n", "1 graph of genus above the limit")
	call(hopeless(t), "--max 0").expect(t, cli.Done, ">0\n")
}

func TestTimeoutGivesBounds(t *testing.T) {
	hard := hopeless(t)
	r := call(hard+k4, "--timeout 100ms")
	assert.Equal(t, cli.Undecided, r.status)
	assert.Regexp(t, `^\d+\.\.\d+\n0\n$`, r.stdout)
	assert.Contains(t, r.stderr, "1 graph undecided")

	var answer struct {
		Genus        *int
		Lower, Upper int
	}
	r = call(hard, "--timeout 10ms --json")
	require.NoError(t, json.Unmarshal([]byte(r.stdout), &answer))
	assert.Nil(t, answer.Genus)
	assert.Less(t, answer.Lower, answer.Upper)
	assert.Equal(t, fmt.Sprintln(answer.Upper), output(t, r.stdout, "check"))

	call(hard, "count --timeout 10ms").expect(t, cli.Undecided, "undecided\n", "line 1: undecided (out of time)")
	call(hard, "embed --all --timeout 10ms").expect(t, cli.Undecided, "", "cut short after 0 embeddings")
	call(hard, "embed --to edge_code --timeout 10ms").expect(t, cli.Undecided, ">>edge_code<<", "undecided")
	assert.Contains(t, call(hard, "embed --timeout 10ms").stdout, "minimum ")
	assert.Equal(t, cli.Failed, call(hard+"C!\n", "--timeout 10ms").status)
}

func TestBadRecordIsNamedAndTheRestAnswered(t *testing.T) {
	for _, c := range []struct{ name, content, stdout, place, cause string }{
		{"short.g6", k4 + "G~~\n" + k5, "0\nerror\n1\n", "line 2", "truncated"},
		{"long.g6", k4 + "C~~\n" + k5, "0\nerror\n1\n", "line 2", "too long"},
		{"range.mc", "\x03\x02\x00\x03\x00" + "\x03\x02\x09\x00\x03\x00" + "\x02\x02\x00", "0\nerror\n0\n", "record 2", "9"},
		{"range.col", "p edge 3 2\ne 1 2\ne 2 7\n", "error\n", "line 3", "7"},
		{"oblong.mtx", "%%MatrixMarket matrix coordinate pattern general\n3 4 1\n1 2\n", "error\n", "line 2", "square"},
	} {
		file := writeFile(t, c.name, c.content)
		r := call(k8, "-q", file, "-")
		r.expect(t, cli.Failed, c.stdout+"2\n")
		assert.Regexp(t, c.name+": "+c.place+": .*"+c.cause, r.stderr)
	}
}

func TestUnreadableFileTakesNoLine(t *testing.T) {
	folder := t.TempDir()
	missing := filepath.Join(folder, "missing.g6")
	call(k5, "", missing, folder, "-").expect(t, cli.Failed, "1\n", missing+": ", folder+": is a directory", "2 errors")
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestFailedWriteIsReported(t *testing.T) {
	for _, line := range []string{"", "filter --min 1", "embed", "embed --all", "count", "draw", "multi_genus w --format auto"} {
		r := executeOn(t.Context(), strings.NewReader(k5), failingWriter{syscall.ENOSPC}, strings.Fields(line)...)
		assert.Equal(t, result{"", "genus: " + syscall.ENOSPC.Error() + "\n", cli.Failed}, r, line)

		r = executeOn(t.Context(), strings.NewReader(k5), failingWriter{syscall.EPIPE}, strings.Fields(line)...)
		assert.Equal(t, result{status: cli.BrokenPipe}, r, line)
	}
}

func TestWrongUsage(t *testing.T) {
	for _, line := range []string{
		"--nonsense", "-j 0", "--max -1", "--timeout 10", "--timeout -1s", "--memory 2", "--memory lots", "--engine magic",
		"--switch 1.5", "--switch NaN", "--format png", "--part 7/7", "--part 1", "--part -1/2", "--split 0/2",
		"filter", "filter --min 2 --max 1", "filter --max 1 --json", "filter --to text", "filter --max 1 --undecided -",
		"embed --split 0/2", "embed --distinct --split 0/2", "embed --json --to text", "embed --to graph6",
		"count --distribution --genus 1", "count --distribution --distinct", "count --distribution --split 0/2", "count --distinct --split 0/2",
		"obstruction --to planar_code", "obstruction --json --to graph6",
		"check --engine sweep", "draw -o picture.png", "draw --index 0", "draw --genus 1 --minimum",
		"multi_genus b", "multi_genus ni", "multi_genus l", "multi_genus F", "multi_genus l1 F w", "multi_genus f1 F",
		"multi_genus l1 f1", "multi_genus fa1 fm1", "multi_genus --json",
	} {
		t.Run(line, func(t *testing.T) { call(k4, line).expect(t, cli.WrongUsage, "", "--help") })
	}
}

func TestHelpAndVersion(t *testing.T) {
	assert.Contains(t, output(t, "", "--help"), "--part R/M")
	assert.Contains(t, output(t, "", "graphs.g6 -qh"), "Keep the graphs whose genus lies in a range")
	assert.Contains(t, output(t, "", "help filter"), "--undecided FILE")
	assert.Regexp(t, `^genus version \S+\n$`, output(t, "", "--version"))
	assert.Equal(t, k5, output(t, k4+k5, "-q -j 2 filter --min 1"))
}

func TestSizes(t *testing.T) {
	for text, want := range map[string]int64{"2GiB": 2 << 30, "500MB": 500e6, "1.5g": 3 << 29, "64 KiB": 64 << 10, "100B": 100} {
		got, err := parseSize(text)
		require.NoError(t, err)
		assert.Equal(t, want, got, text)
	}
}
