package org.abubu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.abubu.internal.gl.Context;
import org.abubu.internal.gl.Framebuffer;
import org.abubu.internal.gl.GlTexture;
import org.abubu.internal.gl.Program;
import org.abubu.internal.gl.UniformType;
import org.abubu.internal.glsl.Declarations.Variable;
import org.abubu.internal.glsl.Source;
import org.abubu.internal.spi.support.Names;

/** The textures that a pass writes, with a framebuffer for each way round that its PingPongs have stood. */
final class Targets {
    private final String shader;
    private final String[] names;
    private final Texture[] textures;
    private final List<Variable> outputs;
    private final GlTexture[] written;
    private final List<Framebuffer> framebuffers = new ArrayList<>();
    private int[] locations = new int[0];

    Targets(Context context, Source fragment, Map<String, Texture> targets, boolean blends) {
        shader = fragment.name();
        names = targets.keySet().toArray(String[]::new);
        textures = targets.values().toArray(Texture[]::new);
        outputs = fragment.declared("out");
        written = new GlTexture[textures.length];
        if (textures.length == 0 || textures.length > context.maxTargets) {
            throw refusal("a solver needs from 1 to " + context.maxTargets + " targets on this device, not "
                    + textures.length + (textures.length == 0 ? "" : "; split it, and use Solver.renderTogether"));
        }
        checkOpen();
        for (int i = 0; i < textures.length; i++) {
            checkAgainstEarlier(i);
            checkType(i, blends);
        }
    }

    private void checkAgainstEarlier(int i) {
        Texture texture = textures[i];
        if (texture.width() != textures[0].width() || texture.height() != textures[0].height()) {
            throw refusal("targets must have one size, but '" + names[0] + "' is " + textures[0] + " and '" + names[i]
                    + "' is " + texture);
        }
        for (int j = 0; j < i; j++) {
            Placement mine = texture.image().placement;
            Placement theirs = textures[j].image().placement;
            if (mine == theirs) {
                throw refusal("'" + names[j] + "' and '" + names[i] + "' write to the same texture");
            }
            if (mine.chosen && theirs.chosen && !mine.grid.equals(theirs.grid)) {
                throw refusal("targets '" + names[j] + "' and '" + names[i] + "' lie on different grids");
            }
        }
    }

    private void checkType(int i, boolean blends) {
        boolean unsigned = textures[i].image().gl.format.unsigned();
        if (unsigned && blends) {
            throw refusal("target '" + names[i] + "' holds integers, which cannot be blended");
        }
        String name = names[i].replaceFirst("\\[.*", "");
        String misfit = null;
        for (Variable output : outputs) { // It may be declared once in each branch of an #if.
            if (output.name().equals(name)) {
                UniformType type = UniformType.named(output.type());
                if (type == null
                        || (type.kind == (unsigned ? UniformType.Kind.UINT : UniformType.Kind.FLOAT)
                                && type.components >= textures[i].channels())) {
                    return;
                }
                misfit = output.type();
            }
        }
        if (misfit != null) {
            int channels = textures[i].channels();
            String fitting = channels == 1 ? (unsigned ? "uint" : "float") : (unsigned ? "uvec" : "vec") + channels;
            throw refusal("output '" + name + "' is a " + misfit + ", but its target is " + textures[i]
                    + "; declare it " + fitting + ", or make a texture that matches");
        }
    }

    private IllegalArgumentException refusal(String problem) {
        return new IllegalArgumentException(shader + ": " + problem);
    }

    /** Returns where the targets lie. One that was made from a grid decides. */
    Placement placement() {
        for (Texture texture : textures) {
            if (texture.image().placement.chosen) {
                return texture.image().placement;
            }
        }
        return textures[0].image().placement;
    }

    void adopt(Program program) {
        int[] found = new int[names.length];
        for (int i = 0; i < names.length; i++) {
            found[i] = program.output(Source.driverName(names[i]));
            if (found[i] < 0) {
                List<String> known = outputs.stream().map(Variable::name).toList();
                throw refusal(
                        known.contains(names[i])
                                ? "output '" + names[i] + "' is never written"
                                : Names.unknown("output", names[i], known));
            }
        }
        if (!Arrays.equals(found, locations)) {
            free();
            locations = found;
        }
    }

    void checkOpen() {
        for (int i = 0; i < textures.length; i++) {
            if (textures[i].image().lease.isClosed()) {
                throw new IllegalStateException(shader + ": target '" + names[i] + "' is closed");
            }
        }
    }

    void checkApartFrom(Targets other) {
        for (int i = 0; i < textures.length; i++) {
            for (Texture theirs : other.textures) {
                if (textures[i] instanceof PingPong && textures[i].image() == theirs.image()) {
                    throw refusal("target '" + names[i] + "' is also written by " + other.shader
                            + ", so the two cannot render together");
                }
            }
        }
    }

    private GlTexture written(int i) {
        return textures[i] instanceof PingPong pair ? pair.back : textures[i].image().gl;
    }

    /** Returns the index of the target that writes into this memory, or -1. */
    int indexOf(GlTexture memory) {
        for (int i = 0; i < textures.length; i++) {
            if (written(i) == memory) {
                return i;
            }
        }
        return -1;
    }

    Texture first() {
        return textures[0];
    }

    String name(int index) {
        return names[index];
    }

    /** Without this, texels that a pass skips or blends with would come from two steps ago. */
    void copyForward() {
        for (Texture texture : textures) {
            if (texture instanceof PingPong pair) {
                pair.back.copyFrom(pair.image().gl);
            }
        }
    }

    void bind() {
        for (int i = 0; i < textures.length; i++) {
            written[i] = written(i);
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

    void swap() {
        for (Texture texture : textures) {
            if (texture instanceof PingPong pair) {
                pair.swap();
            }
        }
    }

    void free() {
        framebuffers.forEach(Framebuffer::delete);
        framebuffers.clear();
    }
}
