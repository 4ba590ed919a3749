package rotation

// walk numbers the darts of a component and writes its code.
//
// It numbers its start 0 and the reverse 1, and visits darts in the order of their
// numbers. For each it writes 0 if the successor has no number yet, and gives the
// next two to the successor and its reverse. Otherwise it writes the count of
// numbered darts less the successor's number. It ends when it has visited every
// numbered dart. This is part of the stored form and must never change.
type walk struct {
	number []int32 // by dart: its number plus 1, or 0
	darts  []int32 // by number
	code   []int32 // by number, for the darts visited so far
}

func (w *walk) begin(start int32) {
	number := w.number
	for _, d := range w.darts {
		number[d] = 0
	}
	w.darts, w.code = append(w.darts[:0], start, start^1), w.code[:0]
	number[start], number[start^1] = 1, 2
}

// advance goes on until the code has the given length or is finished.
func (w *walk) advance(next []int32, length int) {
	numbers, darts, code := w.number, w.darts[:cap(w.darts)], w.code
	count := int32(len(w.darts))
	for i := len(code); i < min(length, int(count)); i++ {
		after := next[darts[i]]
		// Whether after is new cannot be predicted, so both cases make the same stores.
		number, grown := numbers[after], count
		if number == 0 {
			number, grown = count+1, count+2
		}
		numbers[after], numbers[after^1] = number, ((number-1)^1)+1
		darts[count], darts[count+1] = after, after^1
		code, count = append(code, count+1-number), grown
	}
	w.darts, w.code = darts[:count], code
}

// compareWalks compares the codes of two walks in one component, and takes them
// little further than their first difference.
func compareWalks(next []int32, a, b *walk) int {
	const stride = 8
	for i := 0; ; {
		a.advance(next, i+stride)
		b.advance(next, i+stride)
		end := min(len(a.code), len(b.code))
		if i == end {
			return 0
		}
		for ; i < end; i++ {
			if a.code[i] != b.code[i] {
				return int(a.code[i] - b.code[i])
			}
		}
	}
}
