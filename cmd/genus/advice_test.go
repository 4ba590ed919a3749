package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graph-genus/genus/cmd/genus/internal/cli"
)

func TestMistypedSubcommandGetsASuggestion(t *testing.T) {
	call(k5, "cuont -").expect(t, cli.Failed, "1\n", "cuont: ", "did you mean 'genus count'?")
	call(k5, "fliter --min 1").expect(t, cli.WrongUsage, "", "--min", "did you mean 'genus filter'?")
	for _, line := range []string{"- cuont", "embed cuont", "missing.g6", "--least 1", "-x", "check --timeout 1s"} {
		assert.NotContains(t, call(k5, line).stderr, "; ", line)
	}
}

func TestMisplacedFlagGetsAdvice(t *testing.T) {
	call(k5, "--min 1").expect(t, cli.WrongUsage, "", "--min; it is for 'genus filter'\n")
	call(k5, "--distinct").expect(t, cli.WrongUsage, "", "it is for 'genus count' and 'genus embed'\n")
	call(k5, "-max 1").expect(t, cli.WrongUsage, "", "did you mean --max?")
	call(k5, "version").expect(t, cli.Failed, "", "did you mean 'genus --version'?")
}

func TestGraphAsArgumentGetsAdviceToPipeIt(t *testing.T) {
	call("", petersen).expect(t, cli.Failed, "", "pipe it: echo 'IheA@GUAo' | genus\n")
	call("", "count :Ab").expect(t, cli.Failed, "", "pipe it: echo ':Ab' | genus count\n")
	call("", `C\`).expect(t, cli.Failed, "", `pipe it: printf '%s\n' 'C\' | genus`)
	call("", hopeless(t)).expect(t, cli.Failed, "", "pipe it") // too long for the name of a file
}

func TestFilesWithSuchNamesAreRead(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"cuont", strings.TrimSpace(petersen)} {
		require.NoError(t, os.WriteFile(name, []byte(k8), 0o600))
		assert.Equal(t, result{stdout: "2\n"}, call("", "-q", name))
		assert.NotContains(t, call("", name, "--least", "1").stderr, "; ")
	}
}
