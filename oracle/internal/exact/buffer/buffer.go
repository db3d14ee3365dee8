// Package buffer reuses slices, so that a solver allocates nothing once it has
// seen an instance of the same size.
package buffer

// Sized returns a slice of the given length and arbitrary content, in old's
// memory if it fits.
func Sized[T any](old []T, length int) []T {
	if cap(old) < length {
		return make([]T, length)
	}
	return old[:length]
}

// Zeroed is like [Sized], with zero content.
func Zeroed[T any](old []T, length int) []T {
	if cap(old) < length {
		return make([]T, length)
	}
	clear(old[:length])
	return old[:length]
}
