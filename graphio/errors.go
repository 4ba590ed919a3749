package graphio

import (
	"errors"
	"fmt"
)

// Causes that callers may want to tell apart.
var (
	// ErrAmbiguous reports input that reads as two different graphs. The message
	// names the formats that decide.
	ErrAmbiguous = errors.New("can be read in two ways")
	// ErrTooLarge reports input beyond one of the limits in docs/formats.md.
	ErrTooLarge = errors.New("too large")
	// ErrUnknownFormat reports a name or content that matches no format.
	ErrUnknownFormat = errors.New("unknown format")
	// ErrUnwritable reports something that the format asked for cannot hold.
	ErrUnwritable = errors.New("cannot be written")
)

// Place says where in the input a record or a fault is.
type Place struct {
	File   string
	Record int // counted from 1, bad records included
	Line   int // counted from 1; 0 in a binary format
}

// String gives "FILE: line 3", or "FILE: record 3" if there is no line.
func (p Place) String() string {
	where := fmt.Sprintf("line %d", p.Line)
	if p.Line == 0 {
		where = fmt.Sprintf("record %d", p.Record)
	}
	if p.File == "" {
		return where
	}
	return p.File + ": " + where
}

// Error reports a record that could not be read.
type Error struct {
	Place Place
	Err   error // the cause
}

func (e *Error) Error() string { return e.Place.String() + ": " + e.Err.Error() }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// atLine gives a line to a cause that has none. The Reader adds the rest of the place.
func atLine(line int, err error) error {
	if _, placed := errors.AsType[*Error](err); placed || err == nil {
		return err
	}
	return &Error{Place{Line: line}, err}
}

func faultf(line int, format string, args ...any) error {
	return atLine(line, fmt.Errorf(format, args...))
}

// checkStated compares a count with what the file says, unless that is unstated.
func checkStated(things string, stated int64, found int) error {
	switch {
	case stated == unstated || stated == int64(found):
		return nil
	case stated > int64(found):
		return fmt.Errorf("truncated: %d %s are declared, but there are only %d", stated, things, found)
	}
	return fmt.Errorf("too long: %d %s are declared, but there are %d", stated, things, found)
}

// A reading is one way to understand an ambiguous file.
type reading struct {
	what   string
	format Format
}

func ambiguous(a, b reading) error {
	return fmt.Errorf("%w: as %s (--format %s) or as %s (--format %s)", ErrAmbiguous, a.what, a.format, b.what, b.format)
}

func unwritable(f Format, reason string, args ...any) error {
	return fmt.Errorf("%w as %s: %s", ErrUnwritable, f, fmt.Sprintf(reason, args...))
}

// excerpt quotes the start of some input for a message.
func excerpt(text []byte) string {
	const most = 40
	if len(text) > most {
		return fmt.Sprintf("%q...", text[:most])
	}
	return fmt.Sprintf("%q", text)
}
