package main

import (
	"context"
	"fmt"
	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle/internal/exact/twosided"
	"os"
	"runtime"
	"runtime/pprof"
	"strconv"
	"strings"
	"syscall"
	"time"
)

func cpu() time.Duration {
	var r syscall.Rusage
	syscall.Getrusage(0, &r)
	return time.Duration(r.Utime.Nano() + r.Stime.Nano())
}
func run(name string, in model.Instance, min time.Duration) time.Duration {
	ctx, c := context.WithTimeout(context.Background(), 20*time.Second)
	defer c()
	var a, b runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&a)
	var s twosided.Solver
	sc := make(model.Schedule, in.Tree().Len())
	t := cpu()
	lb, ok := s.Solve(ctx, in, sc)
	d := cpu() - t
	runtime.ReadMemStats(&b)
	var err error
	if ok {
		err = in.Validate(sc)
	}
	if d >= min || !ok || err != nil {
		fmt.Println(name, lb, ok, err, d.Round(time.Millisecond), (b.TotalAlloc-a.TotalAlloc)>>20, "MB")
	}
	return d
}
func main() {
	if p := os.Getenv("PROF"); p != "" {
		f, _ := os.Create(p)
		pprof.StartCPUProfile(f)
		defer pprof.StopCPUProfile()
	}
	if os.Args[1] == "f" {
		b, _ := os.ReadFile(os.Args[2])
		for l := range strings.Lines(string(b)) {
			f := strings.Fields(l)
			run(f[1], model.MustParse(f[0]), 0)
		}
		return
	}
	n, _ := strconv.Atoi(os.Args[2])
	lo, _ := strconv.Atoi(os.Args[3])
	hi, _ := strconv.Atoi(os.Args[4])
	ms, _ := strconv.Atoi(os.Args[5])
	for _, f := range strings.Split(os.Args[1], ",") {
		var tot time.Duration
		for seed := lo; seed <= hi; seed++ {
			in, err := corpus.Problem{Holes: corpus.HolesOnAll}.Generate(corpus.Family(f), n, uint64(seed))
			if err != nil {
				panic(err)
			}
			tot += run(fmt.Sprint(f, " ", seed), in, time.Duration(ms)*time.Millisecond)
		}
		fmt.Println(f, "mean", tot/time.Duration(hi-lo+1))
	}
}
