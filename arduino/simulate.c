/* Runs a sketch on a simulated Uno at real speed, with 2.5 V on A0 and 1 V on A1. Its serial port is standard output. */
#include <simavr/avr_adc.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <time.h>
#include <unistd.h>

enum { HZ = 16000000, MILLIVOLTS = 5000 };

static int line;

static void sent(avr_irq_t *irq, uint32_t value, void *unused) {
  char byte = (char)value;
  if (write(line, &byte, 1) != 1) {
    _exit(0);
  }
}

int main(int count, char **arguments) {
  /* The simulator's own messages go to standard error. */
  line = dup(STDOUT_FILENO);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  elf_firmware_t firmware = {0};
  if (count != 2 || elf_read_firmware(arguments[1], &firmware) != 0) {
    return 2;
  }
  avr_t *avr = avr_make_mcu_by_name("atmega328p");
  avr_init(avr);
  avr_load_firmware(avr, &firmware);
  avr->frequency = HZ;
  avr->vcc = avr->avcc = avr->aref = MILLIVOLTS;
  uint32_t flags = 0;
  avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);
  avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT), sent, NULL);
  avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC0), 2500);
  avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC1), 1000);

  struct timespec due;
  clock_gettime(CLOCK_MONOTONIC, &due);
  for (avr_cycle_count_t until = HZ / 1000;; until += HZ / 1000) {
    while (avr->cycle < until) {
      if (avr_run(avr) >= cpu_Done) {
        return 1;
      }
    }
    due.tv_nsec += 1000000;
    due.tv_sec += due.tv_nsec / 1000000000;
    due.tv_nsec %= 1000000000;
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL);
  }
}
