//go:build js

package main

import (
	"runtime"
	"runtime/debug"
	"syscall/js"
)

// maxNeeded is how many bytes the data and the views may take.
var maxNeeded = memoryLimit(js.Global().Get("navigator").Get("deviceMemory"))

// memoryLimit leaves a fifth of the 4 GiB that WebAssembly can address for garbage and for the holes
// that growing slices leave. Where the browser tells the device's memory in GiB, it takes no more
// than a third of that, since the system and the browser need the rest.
func memoryLimit(deviceMemory js.Value) int {
	const addressable = 3400e6
	if !deviceMemory.Truthy() {
		return addressable
	}
	return int(min(addressable, deviceMemory.Float()*(1<<30)/3))
}

// memorySize never shrinks.
func memorySize() int { return js.Global().Call("hubbubMemory").Int() }

func isMemoryShort(toCome int) bool {
	isOver := func() bool {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)+toCome > maxNeeded
	}
	if memorySize()+toCome < maxNeeded || !isOver() {
		return false
	}
	runtime.GC()
	return isOver()
}

var garbagePercent int

// limitGarbage collects a large heap more eagerly, since whatever garbage takes is never given back.
func limitGarbage() {
	const allowed = 20 << 20
	if percent := max(4, min(100, 100*allowed/memorySize())); percent != garbagePercent {
		garbagePercent = percent
		debug.SetGCPercent(percent)
	}
}
