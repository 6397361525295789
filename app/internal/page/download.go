package page

import (
	"slices"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/paint"
)

// Download saves bytes as a file.
func Download(name string, content []byte) {
	app.Window().Call("hubbubDownload", name, bytesToJS(content))
}

// DownloadDrawn saves a file that needs some of web/assets. It learns which by making the file, and
// makes it again once they have arrived.
func (s *Store) DownloadDrawn(name string, draw func(asset func(name string) ([]byte, error)) []byte) {
	fetched := map[string][]byte{}
	var attempt func()
	attempt = func() {
		missing := ""
		content := draw(func(name string) ([]byte, error) {
			if fetched[name] == nil {
				missing = name
			}
			return fetched[name], nil
		})
		if missing == "" {
			Download(name, content)
			return
		}
		s.fetchAsset(missing, "Could not write "+name, func(data []byte) {
			fetched[missing] = data
			attempt()
		})
	}
	attempt()
}

// Surfaces returns the canvases that are on the page.
func (s *Store) Surfaces() []*Surface {
	return slices.DeleteFunc(slices.Clone(s.surfaces), func(surface *Surface) bool { return surface.Width < 1 })
}

// DownloadSVG saves the surface as it is shown.
func (s *Surface) DownloadSVG() {
	if drawn := s.Draw(s.Width, s.Height); drawn != nil {
		Download(s.Label+".svg", paint.SVG(drawn))
	}
}

// DownloadPNG saves the surface as it is shown.
func (s *Surface) DownloadPNG() {
	s.canvas.element.Call("toBlob", once(func(args []app.Value) { app.Window().Call("hubbubDownload", s.Label+".png", args[0]) }))
}
