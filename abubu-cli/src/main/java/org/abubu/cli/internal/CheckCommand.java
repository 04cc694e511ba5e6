package org.abubu.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.abubu.Gpu;
import org.abubu.ModelException;
import org.abubu.Shader;
import org.abubu.ShaderException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Compile shaders and model files, without linking or running them.")
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Shaders, model files and flame files.")
    List<Path> files = new ArrayList<>();

    @Mixin
    DeviceOptions device = new DeviceOptions();

    @Override
    public Integer call() {
        int status = 0;
        try (Gpu gpu = device.open()) {
            for (Path file : files) {
                try {
                    check(gpu, file);
                    out().println("ok " + file);
                } catch (IOException | ShaderException | ModelException | IllegalArgumentException e) {
                    if (!String.valueOf(e.getMessage()).startsWith(file.toString())) {
                        err().println("in " + file + ":");
                    }
                    status = Failures.report(e, err());
                }
            }
        }
        return status;
    }

    private void check(Gpu gpu, Path file) throws IOException {
        if (ModelOptions.isModelFile(file)) {
            ModelOptions.check(gpu, file, err());
        } else if (FlameFiles.isFlameFile(file)) {
            FlameFiles.check(gpu, file);
        } else {
            Shader.file(file).check(gpu);
        }
    }
}
