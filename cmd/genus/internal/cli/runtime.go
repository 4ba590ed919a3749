package cli

import (
	"runtime"
	"runtime/debug"
	"time"
)

// Below this limit the garbage collector would do nothing but run.
const leastMemoryLimit = 32 << 20

// On a list of small graphs the heap stays so small that a collection starts every few
// milliseconds, and each stops and wakes all workers. The ballast is never touched, but the
// collector lets as much garbage gather as there is live memory.
var ballast []byte //nolint:unused // it only has to stay alive

// So much ballast for each worker, but at most one byte in so many of the memory.
const workerBallast, ballastDivisor = 8 << 20, 64

// A shorter run would pay more for the ballast and the fresh pages than for its collections.
const ballastDelay = 50 * time.Millisecond

// TuneRuntime holds the whole process to the session's cores and memory.
func (s *Session) TuneRuntime() {
	if s.Workers < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(s.Workers)
	}
	bytes := min(int64(runtime.GOMAXPROCS(0))*workerBallast, s.Memory/ballastDivisor)
	time.AfterFunc(ballastDelay, func() { ballast = make([]byte, bytes) })
	// The collector's limit is soft, and leaves out the program's own code.
	debug.SetMemoryLimit(max(s.Memory/10*9, leastMemoryLimit))
}
