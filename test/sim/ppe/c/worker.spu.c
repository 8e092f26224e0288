/* The SPU's side of libspe2.c. `argp` is a letter that says what to do, and `envp` a number or an address. */
#include <fcntl.h>
#include <spu_mfcio.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static volatile unsigned int buffer[32] __attribute__((aligned(128)));
/* A stop that calls the PPE's handler number 0x20, the word after it, and a return. */
static volatile unsigned int callback[4] __attribute__((aligned(16))) = {0x2120, 20, 0x35000000};

static void wait_for_dma(void) {
  mfc_write_tag_mask(1);
  mfc_read_tag_status_all();
}

static int use_files(void) {
  int number;
  struct stat status;
  FILE *file = fopen("from-spu", "w");
  if (scanf("%d", &number) != 1 || fprintf(file, "%d", 2 * number) != 2 || fclose(file)) return 1;
  return stat("from-spu", &status) || status.st_size != 2 || open("absent", O_RDONLY) != -1;
}

int main(unsigned long long context, unsigned long long argp, unsigned long long envp) {
  (void)context;
  switch (argp) {
  case 'a': /* Adds a word and a signal. */
    spu_write_out_mbox(spu_read_in_mbox() + spu_read_signal1());
    return 3;
  case 'b': /* Gives its buffer's address, and then the buffer's first word. */
    spu_write_out_intr_mbox((unsigned int)buffer);
    spu_read_signal1();
    spu_write_out_intr_mbox(buffer[0]);
    return 0;
  case 'c':
    ((void (*)(void))callback)();
    return callback[1];
  case 'f':
    return use_files();
  case 'g':
    mfc_get(buffer, envp, 16, 0, 0, 0);
    wait_for_dma();
    return buffer[0];
  case 'h':
    spu_hcmpeq((int)envp, 0);
    return 0;
  case 'i': /* The stop codes of the loader for isolated mode. */
    spu_stop(0x2206);
    spu_stop(0x2203);
    return 0;
  case 'l': /* Works for long before it answers. */
    for (int i = 0; i < 50000; i++) buffer[0]++;
    spu_write_out_mbox(buffer[0]);
    return 0;
  case 'w':
    mfc_put(buffer, envp, 16, 0, 0, 0);
    wait_for_dma();
    return 0;
  case 'p': /* Writes into the buffer of the SPE whose local store is at envp, and signals it. */
    buffer[0] = 77;
    mfc_put(buffer, envp + (unsigned int)buffer, 16, 0, 0, 0);
    mfc_sndsigf(&buffer[3], spu_read_in_mbox(), 0, 0, 0);
    wait_for_dma();
    return 0;
  case 's': { /* Keeps a register across a stop. */
    unsigned int kept = spu_read_in_mbox();
    spu_stop(0x123);
    return kept + spu_read_in_mbox();
  }
  default:
    return envp;
  }
}
