package org.abubu.internal.pass;

import java.util.Collection;
import org.abubu.internal.gl.GlProgram;
import org.abubu.internal.gl.GlTexture;
import org.abubu.internal.pass.PassSpec.Target;
import org.abubu.internal.resource.Placement;
import org.abubu.internal.resource.TextureMemory;
import org.jspecify.annotations.Nullable;

/** The textures that a pass writes, whatever the kind of its shader. */
public abstract sealed class PassTargets permits RenderTargets, ImageTargets {
    /** The placement of a target that was made from a grid, or else that of the first target. */
    final Placement placement;

    final String shader;
    final Target[] targets;

    /** @param own the placement of a pass that has no target */
    PassTargets(String shader, Collection<Target> given, @Nullable Placement own) {
        this.shader = shader;
        targets = given.toArray(Target[]::new);
        placement = given.stream()
                .map(target -> target.memory().placement)
                .filter(each -> each.chosen)
                .findFirst()
                .orElseGet(() ->
                        targets.length > 0 ? targets[0].memory().placement : own != null ? own : Placement.plain(1, 1));
        checkOpen();
        for (int i = 0; i < targets.length; i++) {
            checkAgainstEarlier(i);
        }
    }

    /** Finds the targets in a new program. */
    abstract void adopt(GlProgram program);

    /** Directs the writes of the program in use to the targets. */
    abstract void bind();

    void free() {}

    void beforeWrite() {
        for (Target target : targets) {
            target.written().beforeWrite();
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

    IllegalArgumentException refusal(String problem) {
        return new IllegalArgumentException(shader + ": " + problem);
    }

    void checkOpen() {
        for (Target target : targets) {
            if (target.memory().resource.isClosed()) {
                throw new IllegalStateException(shader + ": target '" + target.name() + "' is closed");
            }
        }
    }

    public void checkApartFrom(PassTargets other) {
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

    public void swap() {
        for (Target target : targets) {
            if (target.back() != null) {
                target.back().swap();
            }
        }
    }
}
