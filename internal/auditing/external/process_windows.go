package external

import (
	"cmp"
	"os"
	"os/exec"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

// process is a command in a job, which Windows kills when its last handle closes:
// so also when we are killed outright.
type process struct {
	shell *exec.Cmd
	job   windows.Handle
}

func startProcess(command string, stdin, stdout, stderr *os.File) (*process, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	shell := exec.Command(cmp.Or(os.Getenv("COMSPEC"), "cmd.exe"))
	shell.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd /d /s /c "` + command + `"`}
	shell.Stdin, shell.Stdout, shell.Stderr = stdin, stdout, stderr
	p := &process{shell: shell, job: job}
	if err := p.start(); err != nil {
		p.kill()
		return nil, err
	}
	return p, nil
}

func (p *process) start() error {
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err := windows.SetInformationJobObject(p.job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	if err != nil {
		return err
	}
	if err := p.shell.Start(); err != nil {
		return err
	}
	handle, err := windows.OpenProcess(windows.PROCESS_SET_QUOTA|windows.PROCESS_TERMINATE, false, uint32(p.shell.Process.Pid))
	if err == nil {
		defer windows.CloseHandle(handle)
		err = windows.AssignProcessToJobObject(p.job, handle)
	}
	if err != nil {
		_ = p.shell.Process.Kill()
		_ = p.shell.Wait()
	}
	return err
}

// wait says how the command ended, or "" if it succeeded.
func (p *process) wait() string {
	if err := p.shell.Wait(); err != nil {
		return err.Error()
	}
	return ""
}

func (p *process) kill() { _ = windows.CloseHandle(p.job) }
