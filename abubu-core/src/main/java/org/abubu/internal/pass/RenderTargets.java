package org.abubu.internal.pass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.abubu.internal.gl.Context;
import org.abubu.internal.gl.Framebuffer;
import org.abubu.internal.gl.GlProgram;
import org.abubu.internal.gl.GlTexture;
import org.abubu.internal.gl.UniformType;
import org.abubu.internal.glsl.GlobalVariables.Variable;
import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.pass.PassSpec.Target;
import org.abubu.internal.spi.support.Names;

/** The textures that a fragment shader writes, with a framebuffer for each arrangement of their front and back buffers. */
final class RenderTargets extends PassTargets {
    /** Targets that go round several buffers out of step with each other could come in ever more arrangements. */
    private static final int MOST_FRAMEBUFFERS = 128;

    private final List<Variable> outputs;
    private final GlTexture[] written;
    private final List<Framebuffer> framebuffers = new ArrayList<>();
    private int[] locations = new int[0];

    RenderTargets(Context context, ShaderSource fragment, Collection<Target> given, boolean blends) {
        super(fragment.name(), given, null);
        outputs = fragment.declared("out");
        written = new GlTexture[targets.length];
        if (targets.length == 0 && fragment.mentions("gl_GlobalInvocationID")) {
            throw refusal("a compute shader must declare its work groups, as in 'layout(local_size_x = 64) in;'");
        }
        if (targets.length == 0 || targets.length > context.maxTargets) {
            throw refusal("a solver needs from 1 to " + context.maxTargets + " targets on this device, not "
                    + targets.length + (targets.length == 0 ? "" : "; split it, and use Solver.renderTogether"));
        }
        for (Target target : targets) {
            checkType(target, blends);
        }
    }

    private void checkType(Target target, boolean blends) {
        boolean unsigned = target.memory().gl.format.unsigned();
        if (unsigned && blends) {
            throw refusal("target '" + target.name() + "' holds integers, which cannot be blended");
        }
        String name = target.name().replaceFirst("\\[.*", "");
        int channels = target.memory().gl.format.channels;
        UniformType.Kind kind = unsigned ? UniformType.Kind.UINT : UniformType.Kind.FLOAT;
        String misfit = null;
        for (Variable output : outputs) { // An output may be declared once in each branch of an #if.
            if (output.name().equals(name)) {
                UniformType type = UniformType.named(output.type());
                if (type == null || (type.kind == kind && type.components >= channels)) {
                    return;
                }
                misfit = output.type();
            }
        }
        if (misfit != null) {

            String fitting = channels == 1 ? (unsigned ? "uint" : "float") : (unsigned ? "uvec" : "vec") + channels;
            throw refusal("output '" + name + "' is a " + misfit + ", but its target is " + target.memory()
                    + "; declare it " + fitting + ", or make a texture that matches");
        }
    }

    @Override
    void adopt(GlProgram program) {
        int[] found = new int[targets.length];
        for (int i = 0; i < targets.length; i++) {
            String name = targets[i].name();
            found[i] = program.output(ShaderSource.driverName(name));
            if (found[i] < 0) {
                List<String> known = outputs.stream().map(Variable::name).toList();
                boolean declared = known.contains(name);
                throw refusal(
                        declared ? "output '" + name + "' is never written" : Names.unknown("output", name, known));
            }
        }
        if (!Arrays.equals(found, locations)) {
            free();
            locations = found;
        }
    }

    @Override
    void bind() {
        for (int i = 0; i < targets.length; i++) {
            written[i] = targets[i].written();
        }
        for (int i = 0; i < framebuffers.size(); i++) {
            if (framebuffers.get(i).holds(written)) {
                framebuffers.get(i).bind();
                return;
            }
        }
        if (framebuffers.size() == MOST_FRAMEBUFFERS) {
            free();
        }
        Framebuffer framebuffer = new Framebuffer(written, locations);
        framebuffers.add(framebuffer);
        framebuffer.bind();
    }

    @Override
    void free() {
        framebuffers.forEach(Framebuffer::delete);
        framebuffers.clear();
    }
}
