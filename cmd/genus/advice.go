package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/graph-genus/genus/graphio"
)

// mostTypos is the edit distance within which a word may be a mistyped subcommand.
// Two letters that have changed places count twice.
const mostTypos = 2

// mostOwners is the most subcommands that are worth naming as those that have a flag.
const mostOwners = 2

// advice guesses what was meant by an argument that names no file. It returns text to
// append to the error message, or "" if it has no guess.
func advice(cmd *cobra.Command, argument string) string {
	if _, err := os.Lstat(argument); err == nil || argument == "" {
		return ""
	}
	if isGraph(argument) {
		echo := "echo"
		if strings.Contains(argument, `\`) {
			echo = `printf '%s\n'` // some shells' echo would read an escape
		}
		return fmt.Sprintf("; if this is a graph, pipe it: %s '%s' | %s", echo, argument, cmd.CommandPath())
	}
	if argument == "version" {
		return "; did you mean 'genus --version'?"
	}
	if names := cmd.SuggestionsFor(argument); len(names) > 0 && argument == cmd.Flags().Arg(0) {
		return fmt.Sprintf("; did you mean 'genus %s'?", strings.Join(names, "' or 'genus "))
	}
	return ""
}

// adviseOnFlagError looks at the first argument first, since in "genus fliter --min 2" the
// flag is not at fault.
func adviseOnFlagError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w%s", err, cmp.Or(advice(cmd, cmd.Flags().Arg(0)), flagAdvice(cmd, err)))
}

// flagAdvice is for a flag that lacks a dash, or belongs to other subcommands.
func flagAdvice(cmd *cobra.Command, err error) string {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return ""
	}
	if word := unknown.GetSpecifiedShortnames(); cmd.Flags().Lookup(word) != nil {
		return fmt.Sprintf("; did you mean --%s?", word)
	}
	var owners []string
	for _, other := range append([]*cobra.Command{cmd.Root()}, cmd.Root().Commands()...) {
		if other.Flags().Lookup(unknown.GetSpecifiedName()) != nil {
			owners = append(owners, other.CommandPath())
		}
	}
	if len(owners) == 0 || len(owners) > mostOwners {
		return ""
	}
	return fmt.Sprintf("; it is for '%s'", strings.Join(owners, "' and '"))
}

func isGraph(text string) bool {
	format := graphio.Graph6
	if strings.HasPrefix(text, ":") {
		format = graphio.Sparse6
	}
	_, err := graphio.NewReader(strings.NewReader(text), "argument", format).Next()
	return err == nil
}
