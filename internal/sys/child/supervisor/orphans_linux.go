package supervisor

import "syscall"

// Attributes give a command its own group, and end it if its parent is killed.
func Attributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

// adoptOrphans makes every orphaned descendant a child of this process, so that
// even one that has left the command's process group can be found.
func adoptOrphans() {
	const setChildSubreaper = 36
	_, _, _ = syscall.RawSyscall(syscall.SYS_PRCTL, setChildSubreaper, 1, 0)
}

func children() (pids []int) {
	proc, err := syscall.Open("/proc", syscall.O_RDONLY, 0)
	if err != nil {
		return nil
	}
	defer syscall.Close(proc)
	buffer := make([]byte, 1<<14)
	for {
		size, _ := syscall.ReadDirent(proc, buffer)
		if size <= 0 {
			return pids
		}
		_, _, names := syscall.ParseDirent(buffer[:size], -1, nil)
		for _, name := range names {
			if pid := leadingNumber(name); pid > 0 && parentOf(name) == syscall.Getpid() {
				pids = append(pids, pid)
			}
		}
	}
}

// parentOf reads "pid (name) state parent ...", where the name may hold anything.
func parentOf(pid string) int {
	file, err := syscall.Open("/proc/"+pid+"/stat", syscall.O_RDONLY, 0)
	if err != nil {
		return 0
	}
	defer syscall.Close(file)
	var stat [256]byte
	size, _ := syscall.Read(file, stat[:])
	for end := size - len(") S "); end > 0; end-- {
		if stat[end] == ')' {
			return leadingNumber(string(stat[end+len(") S ") : size]))
		}
	}
	return 0
}

func leadingNumber(text string) (number int) {
	for _, digit := range text {
		if digit < '0' || digit > '9' {
			break
		}
		number = 10*number + int(digit-'0')
	}
	return number
}
