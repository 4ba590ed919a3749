package cli

import (
	"io"
	"os"
	"slices"

	"golang.org/x/term"

	"github.com/graph-genus/genus/internal/progress"
)

// A screen keeps results and messages clear of the progress line.
type screen struct {
	display        *progress.Display
	visible        bool
	stdout, stderr io.Writer
}

func (s *Session) newScreen() screen {
	v := screen{
		display: progress.New(s.Stderr, func() int { return columns(s.Stderr) }),
		visible: !s.Quiet && isTerminal(s.Stderr),
		stdout:  s.Stdout,
		stderr:  s.Stderr,
	}
	if !v.visible {
		return v
	}
	v.stderr = v.display.Above(s.Stderr)
	if isTerminal(s.Stdout) {
		v.stdout = v.display.Above(s.Stdout)
	}
	if slices.Contains(s.files(), stdinArgument) && isTerminal(s.Stdin) {
		printMessage(s.Stderr, "reading graphs from the terminal; see genus --help")
	}
	return v
}

func (v screen) start() (stop func()) {
	if !v.visible {
		return func() {}
	}
	return v.display.Start()
}

func isTerminal(stream any) bool {
	f, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

func columns(terminal io.Writer) int {
	if f, ok := terminal.(*os.File); ok {
		if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
			return width
		}
	}
	return 80
}
