package org.abubu.cli.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
            describe(gpu).forEach((name, text) -> out().printf("%-10s%s%n", name, text));
        }
        List<String> names = Gpu.devices();
        for (int i = 0; i < names.size(); i++) {
            out().println((i == 0 ? "devices   " : "          ") + i + ": " + names.get(i));
        }
        return 0;
    }

    static String name(Gpu gpu) {
        return gpu.renderer() + (gpu.isSoftware() ? ", which draws on the CPU" : "");
    }

    /** Returns what a bug report needs to say about the device and the machine. */
    static Map<String, String> describe(Gpu gpu) {
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("device", name(gpu));
        lines.put("driver", gpu.driver());
        lines.put(
                "limits",
                gpu.maxTextureSize() + " texels a side, " + gpu.maxTargets() + " targets, " + gpu.maxSamplers()
                        + " samplers, " + (gpu.hasCompute() ? "" : "no ") + "compute shaders");
        lines.put(
                "java",
                Runtime.version() + " on " + System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        return lines;
    }
}
