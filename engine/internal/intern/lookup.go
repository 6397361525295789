package intern

// Lookup is a string on its way into a table. Set Text, pass it to Prepare, and then to AddPrepared.
type Lookup struct {
	Text string
	// id is zero unless the string was found.
	hash, id uint32
	span     Span
}

// Prepare does the slow part of adding some hundred strings. In a large table a lookup waits for
// memory three times in a row; in loops that do little else, the waits of several overlap.
func (t *Table) Prepare(batch []Lookup) {
	slots := t.slots
	mask := uint32(len(slots) - 1)
	var prefetched uint32
	for i := range batch {
		batch[i].hash = quickHash(batch[i].Text)
	}
	for i := range batch {
		prefetched += slots[batch[i].hash&mask].id
	}
	for i := range batch {
		at := batch[i].hash & mask
		for slots[at].id != 0 && slots[at].hash != batch[i].hash {
			at = (at + 1) & mask
		}
		batch[i].id = slots[at].id
	}
	for i := range batch {
		batch[i].span = t.spans[batch[i].id]
	}
	for i := range batch {
		if known := t.bytes.At(batch[i].span); len(known) > 0 {
			prefetched += uint32(known[0] + known[len(known)/2] + known[len(known)-1])
		}
	}
	for i := range batch {
		if one := &batch[i]; one.id != 0 && !equal(View(t.bytes.At(one.span)), one.Text) {
			one.id = 0
		}
	}
	t.prefetched = prefetched
}

// AddPrepared is Add. Other strings may have been added since Prepare.
func (t *Table) AddPrepared(l *Lookup) (id uint32, isNew bool) {
	if l.id != 0 {
		return l.id, false
	}
	return t.add(l.Text, l.hash)
}
