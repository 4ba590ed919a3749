package testgraph

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// Unknown stands for a genus that is not on record.
const Unknown = -1

// Known is a graph of the corpus with its genus, or [Unknown].
type Known struct {
	Graph
	Name  string
	Genus int
}

// Corpus returns a set from the folder that GENUS_CORPUS names, and skips the test
// if there is none. The set "named" is the table of named graphs.
func Corpus(t testing.TB, set string) []Known {
	t.Helper()
	var graphs []Known
	if set == "named" {
		for _, fields := range CorpusTable(t, "named.tsv") {
			graphs = append(graphs, Known{Graph6(fields[len(fields)-1]), fields[0], parseGenus(fields[3])})
		}
		return graphs
	}
	for i, line := range corpusLines(t, set+".g6") {
		graphs = append(graphs, Known{Graph6(line), set + "/" + strconv.Itoa(i+1), Unknown})
	}
	if _, err := os.Stat(filepath.Join(os.Getenv("GENUS_CORPUS"), set+".genus")); err == nil {
		for i, line := range corpusLines(t, set+".genus") {
			graphs[i].Genus = parseGenus(line)
		}
	}
	return graphs
}

// CorpusTable returns the rows of a table in the corpus without its heading, and skips the test
// if there is no corpus.
func CorpusTable(t testing.TB, file string) (rows [][]string) {
	t.Helper()
	for _, line := range corpusLines(t, file)[1:] {
		rows = append(rows, strings.Split(line, "\t"))
	}
	return rows
}

func parseGenus(text string) int {
	genus, err := strconv.Atoi(text)
	if err != nil {
		return Unknown
	}
	return genus
}

func corpusLines(t testing.TB, file string) []string {
	t.Helper()
	folder := os.Getenv("GENUS_CORPUS")
	if folder == "" {
		t.Skip("GENUS_CORPUS is not set")
	}
	text, err := os.ReadFile(filepath.Join(folder, file))
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(string(text)), "\n")
}

// Graph6 decodes a well-formed graph6 line of at most 258,047 vertices.
func Graph6(line string) Graph {
	n, data := int(line[0]-63), line[1:]
	if n == 63 {
		n, data = int(line[1]-63)<<12|int(line[2]-63)<<6|int(line[3]-63), line[4:]
	}
	return Where(n, func(u, v int) bool {
		bit := v*(v-1)/2 + u
		return (data[bit/6]-63)>>(5-bit%6)&1 == 1
	})
}
