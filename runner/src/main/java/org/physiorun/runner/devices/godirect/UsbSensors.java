package org.physiorun.runner.devices.godirect;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.hid4java.HidDevice;
import org.hid4java.HidException;
import org.hid4java.HidManager;
import org.hid4java.HidServicesSpecification;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.devices.serial.Port;

/** The Go Direct sensors that are plugged in and that this program does not have open, through hid4java. */
public final class UsbSensors {
    private static final int VENDOR = 0x08F7;
    private static final int PRODUCT = 0x0010;
    private static final int READ_MILLIS = 100;
    /** The system would let one be opened twice, and waking it would end its measurements. */
    private static final Set<String> OPEN = ConcurrentHashMap.newKeySet();

    /** One sensor. Its port reads and writes whole reports. */
    public record Listed(String serial, String product, Supplier<Port> opener) {}

    private UsbSensors() {}

    public static List<Listed> list() {
        try {
            HidServicesSpecification manual = new HidServicesSpecification();
            manual.setAutoStart(false);
            manual.setAutoShutdown(false);
            return HidManager.getHidServices(manual).getAttachedHidDevices().stream()
                    .filter(device -> device.getVendorId() == VENDOR
                            && device.getProductId() == PRODUCT
                            && !OPEN.contains(device.getPath()))
                    .map(device -> new Listed(
                            Objects.requireNonNullElse(device.getSerialNumber(), ""),
                            Objects.requireNonNullElse(device.getProduct(), "Go Direct"),
                            () -> open(device)))
                    .toList();
        } catch (HidException | LinkageError noUsb) {
            return List.of();
        }
    }

    private static Port open(HidDevice device) {
        if (!device.open()) {
            throw new BadInput(
                    "A Go Direct sensor cannot be opened. Close the program that has it. On Linux, add the udev rule from the manual's page on devices.");
        }
        OPEN.add(device.getPath());
        return new Port() {
            @Override
            public int read(byte[] buffer) {
                byte[] report = new byte[Packets.REPORT_BYTES];
                int count = device.read(report, READ_MILLIS);
                System.arraycopy(report, 0, buffer, 0, report.length);
                return count > 0 ? report.length : Math.max(-1, count);
            }

            @Override
            public boolean write(byte[] report) {
                return device.write(report, report.length, (byte) 0) >= 0;
            }

            @Override
            public void close() {
                device.close();
                OPEN.remove(device.getPath());
            }
        };
    }
}
