package paths

// maxSteps is the number of paths after which the other engines, with their bounds, are the
// better bet.
const maxSteps = 1500
