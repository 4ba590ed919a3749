package search

// Previous returns the inverse of Next.
func (e Embedding) Previous() []int32 {
	previous := make([]int32, len(e.Next))
	for d, next := range e.Next {
		previous[next] = int32(d)
	}
	return previous
}

// Corners returns the corners of all faces, face after face and each in its order, and where
// each face ends. Corner d lies between d and the dart that follows it round its tail.
func (e Embedding) Corners() (corners []int32, ends []int) {
	previous, seen := e.Previous(), make([]bool, len(e.Next))
	corners = make([]int32, 0, len(e.Next))
	for start := range int32(len(e.Next)) {
		if seen[start] {
			continue
		}
		for corner, isBackward := start, false; !seen[corner]; {
			corners, seen[corner] = append(corners, corner), true
			out := e.Next[corner]
			if isBackward {
				out = corner
			}
			isBackward = isBackward != e.IsTwisted(out/2)
			corner = out ^ 1
			if isBackward {
				corner = previous[corner]
			}
		}
		ends = append(ends, len(corners))
	}
	return corners, ends
}
