// Package page is what the views share.
package page

// Store is the state of the page.
type Store struct{}
