// Vernier's own client, talking to the emulator in lines of hexadecimal reports. It says what it found on its last line.
const library = require(process.argv[2] + '/dist/godirect.min.cjs.js');
const lines = require('readline').createInterface({input: process.stdin});
const adapter = {
  godirectAdapter: true,
  maxPacketLength: 63,
  async setup({onResponse}) {
    lines.on('line', line => onResponse(new DataView(new Uint8Array(Buffer.from(line, 'hex').subarray(1)).buffer)));
  },
  async writeCommand(packet) {
    console.log(Buffer.concat([Buffer.of(packet.length), packet], 64).toString('hex'));
  },
  async close() {},
};
(library.default ?? library).createDevice(adapter, {open: true, startMeasurements: false}).then(device => {
  const sensor = device.getSensor(2);
  sensor.on('value-changed', () => {
    if (sensor.values.length === 30) {
      console.log(`= ${device.orderCode} ${sensor.name} ${sensor.unit} ${sensor.values[29]}`);
      process.exit();
    }
  });
  sensor.setEnabled(true);
  device.start(10);
});
