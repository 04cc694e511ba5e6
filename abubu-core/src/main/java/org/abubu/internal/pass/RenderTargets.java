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
import org.abubu.internal.resource.Placement;
import org.abubu.internal.resource.TextureMemory;
import org.abubu.internal.spi.support.Names;
import org.jspecify.annotations.Nullable;

/** The textures that a pass writes, with a framebuffer for each arrangement of their front and back buffers. */
public final class RenderTargets {
    /** The placement of a target that was made from a grid, or else that of the first target. */
    final Placement placement;

    private final String shader;
    private final Target[] targets;
    private final List<Variable> outputs;
    private final GlTexture[] written;
    private final List<Framebuffer> framebuffers = new ArrayList<>();
    private int[] locations = new int[0];

    RenderTargets(Context context, ShaderSource fragment, Collection<Target> given, boolean blends) {
        shader = fragment.name();
        targets = given.toArray(Target[]::new);
        outputs = fragment.declared("out");
        written = new GlTexture[targets.length];
        if (targets.length == 0 || targets.length > context.maxTargets) {
            throw refusal("a solver needs from 1 to " + context.maxTargets + " targets on this device, not "
                    + targets.length + (targets.length == 0 ? "" : "; split it, and use Solver.renderTogether"));
        }
        placement = given.stream()
                .map(target -> target.memory().placement)
                .filter(each -> each.chosen)
                .findFirst()
                .orElse(targets[0].memory().placement);
        checkOpen();
        for (int i = 0; i < targets.length; i++) {
            checkAgainstEarlier(i);
            checkType(targets[i], blends);
        }
    }

    private void checkAgainstEarlier(int i) {
        TextureMemory texture = targets[i].memory();
        TextureMemory first = targets[0].memory();
        if (texture.gl.width != first.gl.width || texture.gl.height != first.gl.height) {
            throw refusal("targets must have one size, but '" + targets[0].name() + "' is " + first + " and '"
                    + targets[i].name() + "' is " + texture);
        }
        for (int j = 0; j < i; j++) {
            String both = "'" + targets[j].name() + "' and '" + targets[i].name() + "'";
            Placement mine = texture.placement;
            Placement theirs = targets[j].memory().placement;
            if (mine == theirs) {
                throw refusal(both + " write to the same texture");
            }
            if (mine.chosen && theirs.chosen && !mine.grid.key().equals(theirs.grid.key())) {
                throw refusal("targets " + both + " lie on different grids");
            }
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

    private IllegalArgumentException refusal(String problem) {
        return new IllegalArgumentException(shader + ": " + problem);
    }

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

    void checkOpen() {
        for (Target target : targets) {
            if (target.memory().resource.isClosed()) {
                throw new IllegalStateException(shader + ": target '" + target.name() + "' is closed");
            }
        }
    }

    public void checkApartFrom(RenderTargets other) {
        for (Target mine : targets) {
            for (Target theirs : other.targets) {
                if (mine.back() != null && mine.memory() == theirs.memory()) {
                    throw refusal("target '" + mine.name() + "' is also written by " + other.shader
                            + ", so the two cannot render together");
                }
            }
        }
    }

    /** Returns the name of the output that is written into this texture, or null. */
    @Nullable
    String writerOf(GlTexture texture) {
        for (Target target : targets) {
            if (target.written() == texture) {
                return target.name();
            }
        }
        return null;
    }

    /** Without this, texels that a pass skips or blends with would come from two steps ago. */
    void copyForward() {
        for (Target target : targets) {
            if (target.back() != null) {
                target.back().gl.copyFrom(target.memory().gl);
            }
        }
    }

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
        Framebuffer framebuffer = new Framebuffer(written, locations);
        framebuffers.add(framebuffer);
        framebuffer.bind();
    }

    public void swap() {
        for (Target target : targets) {
            if (target.back() != null) {
                target.back().swap();
            }
        }
    }

    void free() {
        framebuffers.forEach(Framebuffer::delete);
        framebuffers.clear();
    }
}
