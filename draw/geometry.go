package draw

import "math"

// A point is x + iy with y growing downwards, so angles grow clockwise.
type point = complex128

func dot(a, b point) float64   { return real(a)*real(b) + imag(a)*imag(b) }
func cross(a, b point) float64 { return real(a)*imag(b) - imag(a)*real(b) }
func length(a point) float64   { return math.Sqrt(dot(a, a)) }

func times(k float64, a point) point { return complex(k*real(a), k*imag(a)) }
func unit(a point) point             { return times(1/length(a), a) }

func between(a, b point, t float64) point { return a + times(t, b-a) }

// nearest returns how far along the segment ab its nearest point to p is, from 0 to 1.
func nearest(p, a, b point) float64 {
	along, squared := dot(p-a, b-a), dot(b-a, b-a)
	switch {
	case along <= 0:
		return 0
	case along >= squared:
		return 1
	}
	return along / squared
}

func distanceToSegment(p, a, b point) float64 { return length(p - between(a, b, nearest(p, a, b))) }

func distanceBetweenSegments(a, b, c, d point) float64 {
	if cross(b-a, c-a)*cross(b-a, d-a) < 0 && cross(d-c, a-c)*cross(d-c, b-c) < 0 {
		return 0
	}
	return min(distanceToSegment(a, c, d), distanceToSegment(b, c, d), distanceToSegment(c, a, b), distanceToSegment(d, a, b))
}

// bounds returns the top left and bottom right corners of the box round some points.
func bounds(points []point) (low, high point) {
	low, high = points[0], points[0]
	for _, p := range points {
		low = complex(min(real(low), real(p)), min(imag(low), imag(p)))
		high = complex(max(real(high), real(p)), max(imag(high), imag(p)))
	}
	return low, high
}

// regularPolygon returns corners in clockwise order, the first side level at the top.
func regularPolygon(corners int, radius float64) []point {
	polygon := make([]point, corners)
	for i := range polygon {
		sin, cos := math.Sincos(math.Pi * float64(2*i-1) / float64(corners))
		polygon[i] = times(radius, complex(sin, -cos))
	}
	return polygon
}
