// Package draw makes pictures of embeddings.
package draw

import (
	"errors"
	"io"

	"github.com/graph-genus/genus/rotation"
)

// ErrTooLarge is wrapped by the error for an embedding that cannot be drawn legibly.
var ErrTooLarge = errors.New("too large to draw legibly")

// SVG writes a standalone SVG image. So far only the signature is in place.
func SVG(io.Writer, rotation.System, []string) error { return errors.ErrUnsupported }

// TikZ writes a LaTeX document. So far only the signature is in place.
func TikZ(io.Writer, rotation.System, []string) error { return errors.ErrUnsupported }
