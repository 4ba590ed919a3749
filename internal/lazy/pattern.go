// Package lazy keeps work out of the start of a program.
package lazy

import (
	"regexp"
	"sync"
)

// Pattern compiles a regular expression when it is first used. Most runs need none, and to
// compile them all would take longer than to decide an easy graph.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
