// MinGW's GCC spills AVX registers with aligned moves to a stack that is not aligned for them (GCC
// bug 54412). These assembler macros make every such move an unaligned one, which is as fast.
// Link-time optimisation could part them from the code, so configure.win then leaves the paths out.
#ifndef THERMALFUNCS_UNALIGNED_MOVES_H
#define THERMALFUNCS_UNALIGNED_MOVES_H

#if (defined(_WIN32) && !defined(__clang__)) || defined(THERMALFUNCS_UNALIGNED_MOVES)
#define REPLACE_MOVE(aligned, unaligned)                                                           \
  ".macro " #aligned " operands:vararg\n" #unaligned " \\operands\n.endm\n"

__asm__(REPLACE_MOVE(vmovapd, vmovupd) REPLACE_MOVE(vmovaps, vmovups) REPLACE_MOVE(vmovdqa, vmovdqu)
            REPLACE_MOVE(vmovdqa32, vmovdqu32) REPLACE_MOVE(vmovdqa64, vmovdqu64));
#endif

#endif
