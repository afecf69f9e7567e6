// ECG and respiration for physiorun, at 250 Hz, on an Arduino Uno or Nano. docs/arduino.md has the wiring.
// Run it from a battery or through a USB isolator: never connect a person to anything that is on the mains.

const uint8_t ECG_PIN = A0;
const uint8_t BELT_PIN = A1;
const uint8_t LEAD_OFF_PINS[] = {10, 11};
const long BAUD = 115200;
const long RATE_HZ = 250;

struct Sample {
  uint16_t count;
  int16_t ecg;
  int16_t belt;
  bool leadOff;
};

// The timer fills this and loop() empties it, so printing never moves a sample in time.
const uint8_t QUEUE = 32;
Sample queue[QUEUE];
volatile uint8_t head = 0;
volatile uint8_t tail = 0;
uint16_t count = 0;

// The first reading after a change of pin still holds some of the pin before.
int16_t settledRead(uint8_t pin) {
  analogRead(pin);
  return analogRead(pin);
}

// It lets the serial port's interrupt in, as the readings take half a millisecond.
ISR(TIMER1_COMPA_vect, ISR_NOBLOCK) {
  uint8_t next = (head + 1) % QUEUE;
  if (next != tail) {
    bool leadOff = digitalRead(LEAD_OFF_PINS[0]) || digitalRead(LEAD_OFF_PINS[1]);
    queue[head] = {count, settledRead(ECG_PIN), settledRead(BELT_PIN), leadOff};
    head = next;
  }
  count++;  // also when the queue is full, so that physiorun sees the gap
}

void setup() {
  Serial.begin(BAUD);
  noInterrupts();
  TCCR1A = 0;
  TCCR1B = _BV(WGM12) | _BV(CS11);  // clear on compare, at an eighth of the clock
  OCR1A = F_CPU / 8 / RATE_HZ - 1;
  TCNT1 = 0;
  TIMSK1 = _BV(OCIE1A);
  interrupts();
}

void loop() {
  if (tail == head) {
    return;
  }
  noInterrupts();
  Sample sample = queue[tail];
  tail = (tail + 1) % QUEUE;
  interrupts();

  Serial.print(F("n:"));
  Serial.print(sample.count);
  Serial.print(F("\tecg:"));
  if (sample.leadOff) {
    Serial.print('!');
  } else {
    Serial.print(sample.ecg);
  }
  Serial.print(F("\tresp:"));
  Serial.println(sample.belt);
}
