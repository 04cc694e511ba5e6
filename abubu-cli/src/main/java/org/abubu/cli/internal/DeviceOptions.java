package org.abubu.cli.internal;

import org.abubu.Gpu;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The choice of device. */
final class DeviceOptions {
    @Option(
            names = "--device",
            paramLabel = "N|NAME",
            description = "A device of 'abubu info', by its number or a part of its name.")
    @Nullable
    String device;

    @Option(names = "--require-hardware", description = "Refuse a device that draws on the CPU.")
    boolean requireHardware;

    Gpu.Builder builder() {
        Gpu.Builder builder = Gpu.builder();
        if (device != null) {
            builder.device(device);
        }
        return requireHardware ? builder.requireHardware() : builder;
    }

    /** Opens the device only when it is needed, unless the user has asked for a particular one. */
    Gpu open() {
        return device != null || requireHardware
                ? builder().headless()
                : builder().headlessOnDemand();
    }
}
