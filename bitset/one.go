package bitset

import "math/bits"

// One is a set of integers below 64.
type One uint64

// MakeOne returns an empty set; the capacity must not exceed 64.
func MakeOne(_ int) One { return 0 }

// Clear removes every element.
func (s One) Clear() One { return 0 }

// Assign makes s equal to t.
func (s One) Assign(t One) One { return t }

// Flip adds i if it is absent and removes it otherwise.
func (s One) Flip(i int) One { return s ^ 1<<(i&63) }

// Or adds the elements of t.
func (s One) Or(t One) One { return s | t }

// OrBoth adds the elements that t and u have in common.
func (s One) OrBoth(t, u One) One { return s | t&u }

// AndNot removes the elements of t.
func (s One) AndNot(t One) One { return s &^ t }

// Has reports whether i is an element.
func (s One) Has(i int) bool { return s>>(i&63)&1 != 0 }

// IsEmpty reports whether there is no element.
func (s One) IsEmpty() bool { return s == 0 }

// Min returns the least element of a set that is not empty.
func (s One) Min() int { return bits.TrailingZeros64(uint64(s)) }
