package org.abubu.cli.internal;

import java.util.List;
import org.abubu.Gpu;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "info", description = "Show the device, its driver and its limits.")
final class InfoCommand extends Subcommand {
    @Mixin
    DeviceOptions device = new DeviceOptions();

    @Override
    public Integer call() {
        try (Gpu gpu = device.builder().headless()) {
            out().println("device    " + gpu.renderer() + (gpu.isSoftware() ? ", which draws on the CPU" : ""));
            out().println("driver    " + gpu.driver());
            out().println("limits    " + gpu.maxTextureSize() + " texels a side, " + gpu.maxTargets() + " targets, "
                    + gpu.maxSamplers() + " samplers");
        }
        out().println("java      " + Runtime.version() + " on " + System.getProperty("os.name") + " "
                + System.getProperty("os.arch"));
        List<String> names = Gpu.devices();
        for (int i = 0; i < names.size(); i++) {
            out().println((i == 0 ? "devices   " : "          ") + i + ": " + names.get(i));
        }
        return 0;
    }
}
