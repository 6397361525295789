package ui

import (
	"cmp"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/paint"
)

// exported returns the surface as it is shown, unless it has a form for print.
func (s *Surface) exported() *figure.Figure {
	if s.Print != nil {
		return s.Print()
	}
	return s.Draw(s.Width, s.Height)
}

// DownloadSVG saves the surface in vector form.
func (s *Surface) DownloadSVG() {
	if drawn := s.exported(); drawn != nil {
		browser.Download(s.Label+".svg", paint.SVG(drawn))
	}
}

// DownloadPNG saves the surface at twice the screen's density.
func (s *Surface) DownloadPNG() {
	drawn := s.exported()
	if drawn == nil {
		return
	}
	var batch paint.Batch
	batch.Encode(drawn)
	element := app.Window().Get("document").Call("createElement", "canvas")
	play(&batch, element, cmp.Or(drawn.Width, s.Width), cmp.Or(drawn.Height, s.Height), 2)
	element.Call("toBlob", browser.Once(func(args []app.Value) { app.Window().Call("hubbubDownload", s.Label+".png", args[0]) }))
}
