/* A plugin for QEMU 7 or 8 that prints how many instructions a program ran. Distributions don't
 * ship the plugin header, so the few functions are declared here. */

#include <inttypes.h>
#include <stddef.h>
#include <stdio.h>

typedef struct Block Block;
void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t id, void (*)(uint64_t, Block *));
void qemu_plugin_register_vcpu_tb_exec_cb(Block *, void (*)(unsigned, void *), int flags, void *);
void qemu_plugin_register_atexit_cb(uint64_t id, void (*)(uint64_t, void *), void *);
size_t qemu_plugin_tb_n_insns(const Block *);

int qemu_plugin_version = 1;
static _Atomic uint64_t total;

static void ran(unsigned processor, void *length) { total += (uintptr_t)length; }

static void translated(uint64_t id, Block *block) {
    qemu_plugin_register_vcpu_tb_exec_cb(block, ran, 0, (void *)qemu_plugin_tb_n_insns(block));
}

static void report(uint64_t id, void *unused) { fprintf(stderr, "%" PRIu64 "\n", total); }

int qemu_plugin_install(uint64_t id, const void *info, int count, char **arguments) {
    qemu_plugin_register_vcpu_tb_trans_cb(id, translated);
    qemu_plugin_register_atexit_cb(id, report, NULL);
    return 0;
}
