package org.physiorun.runner.devices.drivers;

import java.util.List;
import java.util.Optional;

/** Every serial driver. */
public final class Drivers {
    public static final List<Driver> ALL = List.of(
            new TextLineDriver(), new Bitalino(), new Cyton(), new Ads1292r(), new Olimex(), new SpikerShield());

    private Drivers() {}

    public static Optional<Driver> named(String name) {
        return ALL.stream().filter(driver -> driver.name().equals(name)).findFirst();
    }
}
