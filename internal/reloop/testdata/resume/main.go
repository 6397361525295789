// Command resume leaves and resumes functions in every way that the runtime can, and prints what it computes.
package main

import (
	"fmt"
	"iter"
	"runtime"
	"sync"
	"time"
)

// nested waits at each depth of three loops, which it also leaves early.
func nested(numbers <-chan int) (sum int) {
outer:
	for i := range 6 {
		runtime.Gosched()
		for j := range 6 {
			for k := range 4 {
				if n := <-numbers; n%11 == 10 {
					continue outer
				} else if n%7 == 3 {
					break
				} else {
					sum += n * (i + 2*j + 3*k)
				}
			}
			time.Sleep(time.Microsecond)
		}
	}
	return sum
}

// deep makes the stack grow and move from within a loop.
func deep(depth int) (sum int) {
	var frame [16]int
	for i := range frame {
		frame[i] = depth + i
		if i == 7 && depth > 0 {
			sum += deep(depth - 1)
		}
	}
	return sum + frame[depth%16]
}

func recovers(index int) (report string) {
	defer func() { report += fmt.Sprint(recover()) }()
	for i := range 3 {
		report += fmt.Sprint([]int{1, 2, 3}[i+index], " ")
	}
	return report
}

// recoversInLoop has defers that the compiler cannot open-code.
func recoversInLoop(missing *int) (calls int) {
	for i := range 4 {
		defer func() {
			runtime.Gosched()
			if recover() != nil {
				calls += 100
			}
			calls += i
		}()
	}
	return *missing
}

// tangled has a loop with two ways in.
func tangled(n int) (steps int) {
	if n%2 == 1 {
		goto odd
	}
even:
	runtime.Gosched()
	steps += 2
	n--
odd:
	steps++
	if n > 0 {
		goto even
	}
	return steps
}

func squares(yield func(int) bool) {
	for i := 0; yield(i * i); i++ {
	}
}

func main() {
	numbers := make(chan int)
	go func() {
		for i := 0; ; i++ {
			numbers <- i
		}
	}()
	fmt.Println(nested(numbers), deep(5000), recovers(0), recovers(2), recoversInLoop(nil), tangled(4), tangled(7))

	next, stop := iter.Pull(squares)
	kept := map[int][]byte{}
	for i := range 3000 {
		square, _ := next()
		kept[square%97] = make([]byte, 10*i)
	}
	stop()
	runtime.GC()
	fmt.Println(len(kept), len(kept[4]))

	var exited sync.WaitGroup
	exited.Go(func() {
		defer fmt.Println("deferred at exit")
		runtime.Goexit()
	})
	exited.Wait()
	_, _, line, _ := runtime.Caller(0)
	fmt.Println(line)
}
