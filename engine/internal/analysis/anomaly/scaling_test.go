package anomaly

import (
	"fmt"
	"slices"
	"testing"
	"unsafe"
)

// activeBytes is the memory of the active clusters and their checkpoints. It leaves out what is
// stored for good: the anomalies, and the index of posts by term and place.
func activeBytes(d *Detector) (bytes int) {
	add := func(s *stream) {
		bytes += cap(s.slots)*int(unsafe.Sizeof(cluster{})) + cap(s.sorted)*int(unsafe.Sizeof(projection{})) + 4*cap(s.spare)
		for i := range s.slots {
			bytes += 4 * cap(s.slots[i].members)
		}
	}
	for _, t := range d.lit {
		if t.stream != nil {
			add(t.stream)
		}
		for _, c := range t.checkpoints {
			add(c.stream)
		}
	}
	return bytes
}

func TestActiveMemoryLevelsOff(t *testing.T) {
	const postsADay, days = 500, 150
	d, byDay := detectorOf(), []int{}
	for today := range slices.Chunk(world{postsADay * days, days, 30, 300}.chatter(1), postsADay) {
		feed(d, today)
		if err := d.Update(carryOn); err != nil {
			t.Fatal(err)
		}
		byDay = append(byDay, activeBytes(d))
	}
	if early, late := byDay[days/3], byDay[days-1]; early == 0 || late > early*5/4 {
		t.Errorf("active memory grew from %d to %d bytes over three times the days", early, late)
	}
}

// BenchmarkScaling detects and scores ten times the posts over ten times the days. They come a
// day at a time, as from a feed.
func BenchmarkScaling(b *testing.B) {
	const postsADay = 5000
	for _, days := range []int{30, 300} {
		b.Run(fmt.Sprintf("days=%d", days), func(b *testing.B) {
			posts := world{postsADay * days, days, 100, 5000}.chatter(1)
			var d *Detector
			for b.Loop() {
				d = detectorOf()
				for today := range slices.Chunk(posts, postsADay) {
					b.StopTimer()
					feed(d, today)
					b.StartTimer()
					if err := d.Update(carryOn); err != nil {
						b.Fatal(err)
					}
				}
				report(b, d, Question{Most: 1000})
			}
			b.ReportMetric(float64(activeBytes(d))/1e6, "active-MB")
		})
	}
}

// BenchmarkLiveBatch answers again after each 100 posts that follow 200,000.
func BenchmarkLiveBatch(b *testing.B) {
	const before, batch = 200_000, 100
	total := before + b.N*batch
	posts := world{total, total / 20_000, 100, 5000}.chatter(1)
	d := detectorOf(posts[:before])
	report(b, d, Question{Most: 1000})
	b.ResetTimer()
	for fresh := range slices.Chunk(posts[before:], batch) {
		feed(d, fresh)
		report(b, d, Question{Most: 1000})
	}
}
