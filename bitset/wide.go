package bitset

// Wide is a set of integers below any fixed capacity. Copies share their storage.
type Wide struct{ words []One }

// MakeWide returns an empty set for the integers below capacity.
func MakeWide(capacity int) Wide { return Wide{make([]One, (capacity+63)/64)} }

// Clear removes every element.
func (s Wide) Clear() Wide {
	clear(s.words)
	return s
}

// Assign makes s equal to t.
func (s Wide) Assign(t Wide) Wide {
	copy(s.words, t.words)
	return s
}

// Flip adds i if it is absent and removes it otherwise.
func (s Wide) Flip(i int) Wide {
	s.words[i>>6] = s.words[i>>6].Flip(i)
	return s
}

// Or adds the elements of t.
func (s Wide) Or(t Wide) Wide {
	for i, word := range t.words {
		s.words[i] |= word
	}
	return s
}

// OrBoth adds the elements that t and u have in common.
func (s Wide) OrBoth(t, u Wide) Wide {
	for i, word := range t.words {
		s.words[i] |= word & u.words[i]
	}
	return s
}

// AndNot removes the elements of t.
func (s Wide) AndNot(t Wide) Wide {
	for i, word := range t.words {
		s.words[i] &^= word
	}
	return s
}

// Has reports whether i is an element.
func (s Wide) Has(i int) bool { return s.words[i>>6].Has(i) }

// IsEmpty reports whether there is no element.
func (s Wide) IsEmpty() bool {
	for _, word := range s.words {
		if word != 0 {
			return false
		}
	}
	return true
}

// Min returns the least element of a set that is not empty.
func (s Wide) Min() int {
	i := 0
	for s.words[i] == 0 {
		i++
	}
	return 64*i + s.words[i].Min()
}
