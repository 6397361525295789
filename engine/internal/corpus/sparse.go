package corpus

// sparse is a column that ends at its last value, and so takes no memory until it has one.
type sparse[T comparable] []T

func (s sparse[T]) at(row int) (value T) {
	if row < len(s) {
		return s[row]
	}
	return value
}

// set grows the column to the capacity room at once, to spare it the copies of growing in steps.
func (s *sparse[T]) set(row int, value T, room int) {
	if row >= len(*s) {
		var absent T
		if value == absent {
			return
		}
		if row >= cap(*s) {
			*s = append(make([]T, 0, max(room, row+1)), *s...)
		}
		*s = (*s)[:row+1]
	}
	(*s)[row] = value
}
