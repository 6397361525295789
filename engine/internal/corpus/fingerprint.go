package corpus

import (
	"fmt"
	"hash/crc32"
	"strconv"
	"strings"
)

// Fingerprint names a post by its time and a hash of its text, so it serves posts without ids too.
// Workspaces store it, so it must never change.
func (c *Corpus) Fingerprint(id PostID) string {
	return fmt.Sprintf("%d/%08x", c.Times[id], crc32.ChecksumIEEE([]byte(c.Text(c.Texts[id]))))
}

// FindFingerprint returns the first post, counted or context, that has a fingerprint, or NoPost.
func (c *Corpus) FindFingerprint(fingerprint string) PostID {
	written, _, _ := strings.Cut(fingerprint, "/")
	at, err := strconv.ParseInt(written, 10, 64)
	if err != nil {
		return NoPost
	}
	found := NoPost
	for row, time := range c.Times {
		id := PostID(row)
		if time == at && (c.IsCounted(id) || c.IsContext(id)) && c.Fingerprint(id) == fingerprint && (found == NoPost || c.Compare(id, found) < 0) {
			found = id
		}
	}
	return found
}
