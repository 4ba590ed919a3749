package bitset

// Two is a set of integers below 128. It is a struct because the compiler keeps
// fields, unlike array elements, in registers.
type Two struct{ low, high One }

// MakeTwo returns an empty set; the capacity must not exceed 128.
func MakeTwo(_ int) Two { return Two{} }

// Clear removes every element.
func (s Two) Clear() Two { return Two{} }

// Assign makes s equal to t.
func (s Two) Assign(t Two) Two { return t }

// Flip adds i if it is absent and removes it otherwise.
func (s Two) Flip(i int) Two {
	if i < 64 {
		return Two{s.low.Flip(i), s.high}
	}
	return Two{s.low, s.high.Flip(i)}
}

// Or adds the elements of t.
func (s Two) Or(t Two) Two { return Two{s.low | t.low, s.high | t.high} }

// OrBoth adds the elements that t and u have in common.
func (s Two) OrBoth(t, u Two) Two { return Two{s.low | t.low&u.low, s.high | t.high&u.high} }

// AndNot removes the elements of t.
func (s Two) AndNot(t Two) Two { return Two{s.low &^ t.low, s.high &^ t.high} }

// Has reports whether i is an element.
func (s Two) Has(i int) bool {
	if i < 64 {
		return s.low.Has(i)
	}
	return s.high.Has(i)
}

// IsEmpty reports whether there is no element.
func (s Two) IsEmpty() bool { return s.low|s.high == 0 }

// Min returns the least element of a set that is not empty.
func (s Two) Min() int {
	if s.low != 0 {
		return s.low.Min()
	}
	return 64 + s.high.Min()
}
