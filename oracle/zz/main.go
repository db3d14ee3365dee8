package main

import (
	"context"
	"fmt"
	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle/internal/exact/twosided"
	"math/rand/v2"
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
			if f[0] == 'x' {
				in, err = draw(f, n, uint64(seed)), nil
			}
			if err != nil {
				panic(err)
			}
			tot += run(fmt.Sprint(f, " ", seed), in, time.Duration(ms)*time.Millisecond)
		}
		fmt.Println(f, "mean", tot/time.Duration(hi-lo+1))
	}
}

func draw(f string, n int, seed uint64) model.Instance {
	r := rand.New(rand.NewPCG(seed, 7))
	su := []model.Task{model.NoTask}
	chain := func(from model.Task, l int) {
		for range min(l, n-len(su)) {
			su = append(su, from)
			from = model.Task(len(su) - 1)
		}
	}
	br := 0
	if f[1] == 'f' {
		br = r.IntN(n / (3 << r.IntN(8)))
	}
	l := int(float64(n-br) * (0.5 + r.Float64()*r.Float64()*0.12))
	chain(0, l)
	chain(0, n-br-l)
	ml := 1 + br>>r.IntN(10)
	for len(su) < n {
		chain(model.Task(r.IntN(len(su))), 1+r.IntN(ml))
	}
	var a, b []bool
	he := 1 + r.IntN(5)
	se := 3 << r.IntN(16)
	m := 2 * n
	if f[2] == 'p' {
		m = 2 + r.IntN(30)
	}
	for range m {
		d := r.IntN(2 * he)
		sh := r.IntN(se) == 0 && len(a) > 1
		a = append(a, d != 0 && !sh)
		b = append(b, d != 1 && !sh)
	}
	t, _ := model.NewTree(su)
	pa, pb := model.NewProfile(a, nil), model.NewProfile(b, nil)
	if f[2] == 'p' {
		pa, pb = model.NewProfile([]bool{false}, a), model.NewProfile([]bool{true, false}, b)
	}
	in, err := model.NewInstance(t, 1, pa, pb)
	if err != nil {
		panic(err)
	}
	return in
}
