# os_run_with_exit and os_escape of os.h. Windows keeps longjmp in its C runtime, and Clang 19's
# __builtin_longjmp hangs there. An exit is the stack pointer of the frame below, which holds every
# register that a callee must preserve. So an escape is just that frame's ordinary return.

# The callee's 32 bytes, then xmm6 to xmm15, then 8 bytes to align the stack.
.set FRAME_BYTES, 32 + 10 * 16 + 8

.text
.globl os_run_with_exit, os_escape

# rcx: where to store the exit. rdx: work. r8: context.
.seh_proc os_run_with_exit
os_run_with_exit:
  .irp name, rbx, rbp, rsi, rdi, r12, r13, r14, r15
    push %\name
    .seh_pushreg %\name
  .endr
  sub $FRAME_BYTES, %rsp
  .seh_stackalloc FRAME_BYTES
  .irp n, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    movaps %xmm\n, 32 + 16 * (\n - 6)(%rsp)
    .seh_savexmm %xmm\n, 32 + 16 * (\n - 6)
  .endr
  .seh_endprologue
  mov %rsp, (%rcx)
  mov %r8, %rcx
  call *%rdx
.Lreturn:
  .irp n, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    movaps 32 + 16 * (\n - 6)(%rsp), %xmm\n
  .endr
  add $FRAME_BYTES, %rsp
  .irp name, r15, r14, r13, r12, rdi, rsi, rbp, rbx
    pop %\name
  .endr
  ret
.seh_endproc

# rcx: the exit.
os_escape:
  mov %rcx, %rsp
  jmp .Lreturn
