package search

// Serve runs work on another goroutine, and on this one the functions that work passes to call,
// which waits for them. No goroutine outlives it. After a panic on either side it calls stop,
// skips further functions, and goes on with the panic once work has returned.
func Serve(stop func(), work func(call func(func()))) {
	calls, done := make(chan func()), make(chan struct{})
	var panics PanicRelay
	go func() {
		defer close(calls)
		panics.Guard(func() {
			work(func(f func()) {
				calls <- f
				<-done
			})
		}, stop)
	}()
	defer func() {
		stop()
		close(done)
		for range calls { //nolint:revive // draining lets the work see the stop
		}
		panics.Resume()
	}()
	for f := range calls {
		f()
		done <- struct{}{}
	}
}
