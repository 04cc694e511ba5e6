package org.abubu.internal.pass;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.abubu.internal.gl.ComputeCalls;
import org.abubu.internal.gl.ComputeLimits;
import org.abubu.internal.gl.Format;
import org.abubu.internal.gl.GlProgram;
import org.abubu.internal.glsl.ComputeSource;
import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.pass.PassSpec.Target;
import org.abubu.internal.resource.Placement;
import org.abubu.internal.spi.support.Names;
import org.jspecify.annotations.Nullable;

/** The textures that a compute shader writes, as its image uniforms. */
final class ImageTargets extends PassTargets {
    private final int[] locations;

    ImageTargets(ComputeLimits limits, ShaderSource source, Collection<Target> given, @Nullable Placement own) {
        super(source.name(), given, own);
        locations = new int[targets.length];
        if (targets.length > limits.images()) {
            throw refusal("a compute shader can have at most " + limits.images() + " targets on this device, not "
                    + targets.length + "; keep the other values in a StorageBuffer");
        }
        Map<String, String> images = ComputeSource.images(source);
        for (Target target : targets) {
            String declared = images.get(target.name());
            if (declared == null) {
                throw refusal(Names.unknown("image", target.name(), images.keySet()));
            }
            Format format = target.memory().gl.format;
            String fitting = format.name().toLowerCase(Locale.ROOT);
            if (!declared.equals(fitting)) {
                throw refusal("the target of image '" + target.name() + "' is " + target.memory()
                        + "; declare it layout(" + fitting + ") uniform "
                        + (format.unsigned() ? "uimage2D " : "image2D ") + target.name());
            }
        }
    }

    @Override
    void adopt(GlProgram program) {
        List<String> names = Stream.of(targets).map(Target::name).toList();
        for (GlProgram.Active uniform : program.uniforms()) {
            if (uniform.image() && (uniform.array() || !names.contains(uniform.name()))) {
                throw refusal("image '" + uniform.name() + "' has no target; give each image one texture with"
                        + " Solver.Builder.target, and read other textures as sampler2D");
            }
        }
        for (int i = 0; i < targets.length; i++) {
            locations[i] = program.location(names.get(i));
            if (locations[i] < 0) {
                throw refusal("image '" + names.get(i) + "' is never written");
            }
        }
    }

    @Override
    void bind() {
        for (int i = 0; i < targets.length; i++) {
            ComputeCalls.bindImage(targets[i].written(), i, locations[i]);
        }
    }
}
