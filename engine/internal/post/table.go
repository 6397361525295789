package post

// Table is a file of measurements: rows with a time but no text. Every slice has one entry a row.
type Table struct {
	Name  string
	Times []int64
	// Lats and Lons are nil without position columns, and NaN for a row without a position.
	Lats, Lons []float64
	// Columns are all the others.
	Columns []Column
}

// Column keeps its cells as text even when they are numbers, since a place may be named by a number.
type Column struct {
	Name  string
	Cells []string
	// Numbers is nil unless the column is numeric. A missing value is NaN.
	Numbers []float64
}
