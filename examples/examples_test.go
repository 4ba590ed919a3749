// Package examples_test runs the examples as a reader would.
package examples_test

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestExamples(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil || testing.Short() {
		t.Skip("this test runs the go command")
	}
	for example, want := range map[string]string{
		"first":       `^K5 has genus 1, with 5 faces.*\n(\d \[\d \d \d \d\]\n){5}$`,
		"enumerate":   `^18 embeddings .* \[4 4 10\]\n2 embeddings .* \[6 6 6\]\n$`,
		"certificate": `^genus 1, in \d+ bytes\nverified: 1 ≤ genus ≤ 1\nonce damaged: invalid certificate: .*\n$`,
		"circular":    `^\[0 1 2 3\] on one face: genus 0, in the order \[0 [12] 3 [12]\]\n\[0 1 6 7\] on one face: genus 1, .*\n$`,
		"cli":         `^(.*so far.*\n)*1\n(.*so far.*\n)*2\n$`,
	} {
		cmd := exec.Command("go", "run", "./"+example)
		cmd.Stdin = strings.NewReader("IheA@GUAo\nG~~~~{\n")
		output, err := cmd.CombinedOutput()
		require.NoError(t, err, "%s: %s", example, output)
		assert.Regexp(t, want, string(output), example)
	}
}
