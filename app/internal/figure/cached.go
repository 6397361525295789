package figure

// Cached keeps part of a picture from one frame to the next. The zero value is empty.
type Cached[K comparable, V any] struct {
	key   K
	value V
	isSet bool
}

// Get computes the value unless the key is the same as last time.
func (c *Cached[K, V]) Get(key K, compute func() V) V {
	if !c.isSet || c.key != key {
		*c = Cached[K, V]{key, compute(), true}
	}
	return c.value
}
