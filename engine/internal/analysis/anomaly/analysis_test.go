package anomaly

import (
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/task"
)

func TestANewDetectorReplacesTheOthersWhenMemoryIsShort(t *testing.T) {
	for isShort, want := range map[bool]int{false: 2, true: 1} {
		a := &Analysis{Data: dataset.New(dataset.Host{IsMemoryShort: func(int) bool { return isShort }})}
		for _, settings := range []api.AnomalySettings{api.DefaultAnomalySettings, {Kilometres: 1, Hours: 1}} {
			err := task.NewRunner(func() {}, func() {}).Run(t.Context(), nil, func(running *task.Task) error {
				_, err := a.Anomalies(running, api.AnomaliesRequest{Settings: settings})
				return err
			})
			if err != nil {
				t.Fatal(err)
			}
		}
		if got := a.detectors.Len(); got != want {
			t.Errorf("short of memory: %v; %d detectors are kept, want %d", isShort, got, want)
		}
	}
}
