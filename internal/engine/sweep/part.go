package sweep

// dividingStep returns the step after which a plan divides into so many parts.
//
// Every embedding has one state after each vertex, so the hashes of the pieces at
// one cut divide the embeddings. The cut is the first with enough states to divide
// evenly, or else the one with the most.
func (p *plan) dividingStep(parts int) (dividing int) {
	enough, rotations, most := statesPerPart*float64(parts), 1.0, 0.0
	for at, step := range p.steps {
		rotations *= float64(leadChoices(step.leads))
		if !step.isLast() {
			continue
		}
		rotations = min(rotations*factorial(len(step.vertex.darts)-1), enough)
		if states := min(rotations, factorial(step.slotsOut)); states > most {
			dividing, most = at, states
		}
	}
	return dividing
}

// factorial is capped where it no longer matters.
func factorial(n int) float64 {
	product := 1.0
	for k := 2; k <= min(n, largestFactorial); k++ {
		product *= float64(k)
	}
	return product
}
