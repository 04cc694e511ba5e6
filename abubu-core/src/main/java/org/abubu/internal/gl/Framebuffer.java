package org.abubu.internal.gl;

import java.util.Arrays;
import org.lwjgl.opengl.GL33C;

/** One combination of render targets. */
public final class Framebuffer {
    private final int id = GL33C.glGenFramebuffers();
    private final GlTexture[] textures;

    /** Attaches each texture to the shader output at the matching location. */
    public Framebuffer(GlTexture[] textures, int[] locations) {
        this.textures = textures.clone();
        int[] buffers = new int[Arrays.stream(locations).max().orElse(0) + 1];
        GL33C.glBindFramebuffer(GL33C.GL_DRAW_FRAMEBUFFER, id);
        for (int i = 0; i < textures.length; i++) {
            int attachment = GL33C.GL_COLOR_ATTACHMENT0 + locations[i];
            GL33C.glFramebufferTexture2D(GL33C.GL_DRAW_FRAMEBUFFER, attachment, GL33C.GL_TEXTURE_2D, textures[i].id, 0);
            buffers[locations[i]] = attachment;
        }
        GL33C.glDrawBuffers(buffers);
        if (buffers[0] == GL33C.GL_NONE) {
            // Before OpenGL 4.1 the read buffer must have a texture too, and it starts as attachment 0.
            GL33C.glBindFramebuffer(GL33C.GL_READ_FRAMEBUFFER, id);
            GL33C.glReadBuffer(GL33C.GL_NONE);
        }
        int status = GL33C.glCheckFramebufferStatus(GL33C.GL_DRAW_FRAMEBUFFER);
        if (status != GL33C.GL_FRAMEBUFFER_COMPLETE) {
            delete();
            throw new IllegalStateException("the driver cannot render to this combination of targets (status 0x"
                    + Integer.toHexString(status) + "); give them all the same type and number of channels");
        }
    }

    public boolean holds(GlTexture[] wanted) {
        return Arrays.equals(textures, wanted);
    }

    public void bind() {
        GL33C.glBindFramebuffer(GL33C.GL_DRAW_FRAMEBUFFER, id);
        GL33C.glViewport(0, 0, textures[0].width, textures[0].height);
    }

    public void delete() {
        GL33C.glDeleteFramebuffers(id);
    }
}
