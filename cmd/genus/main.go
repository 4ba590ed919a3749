// Genus computes the orientable genus of graphs, and lists, counts, checks and draws
// their embeddings. See "genus --help" and docs/command.md.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/graph-genus/genus/cmd/genus/internal/cli"
)

// sigpipe has this number wherever it exists. WebAssembly has no name for it.
const sigpipe = syscall.Signal(13)

// intervalVariable lets tests save checkpoints more often.
const intervalVariable = "GENUS_TEST_SAVE_INTERVAL"

func main() {
	// A write to a closed pipe then returns an error and does not end the process, so
	// that the progress line is still erased.
	signal.Ignore(sigpipe)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A second signal ends the process outright, but only after a second has passed,
	// since some tools send each signal twice.
	context.AfterFunc(ctx, func() { time.AfterFunc(time.Second, stop) })

	a := app{session: cli.Session{Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr}, prepare: (*cli.Session).TuneRuntime}
	a.session.Checkpoint.Interval, _ = time.ParseDuration(os.Getenv(intervalVariable)) // zero if it is not set
	os.Exit(int(a.execute(ctx, os.Args[1:])))
}

// app is one call of the command.
type app struct {
	session cli.Session
	prepare func(*cli.Session) // called once the flags are parsed
	status  cli.Status
}

func (a *app) execute(ctx context.Context, args []string) cli.Status {
	build := a.rootCommand
	if isPlainRun(args) { // The subcommands would add a tenth to the time for an easy graph.
		build = a.bareRootCommand
	}
	root := build()
	root.SetArgs(args)
	root.SetOut(a.session.Stdout)
	root.SetErr(a.session.Stderr)
	root.SetFlagErrorFunc(adviseOnFlagError)
	if cmd, err := root.ExecuteContextC(ctx); err != nil {
		_, _ = fmt.Fprintf(a.session.Stderr, "genus: %v\nSee '%s --help'.\n", err, cmd.CommandPath())
		return cli.WrongUsage
	}
	return a.status
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
