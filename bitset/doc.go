// Package bitset holds sets of small non-negative integers in three widths: [One]
// word, [Two] words, and [Wide] for any size.
//
// All three have the same methods, so the same source text serves for each. The
// narrow sets live in registers and all their methods inline, which neither an
// interface nor a type parameter would allow.
//
// As with append, a method that returns a set may reuse its receiver's storage,
// and never that of an argument: write s = s.Or(t). Elements must be below the
// capacity that the set was made with, and sets that meet must have the same one.
package bitset
