package org.abubu.internal.gl;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL33C;
import org.lwjgl.opengl.GL43C;
import org.lwjgl.system.MemoryStack;

/** A linked program. Solvers with the same source share a program, so it records which solver set its uniforms. */
public final class GlProgram {
    /** Where a build stopped. */
    public enum Stage {
        FRAGMENT(GL33C.GL_FRAGMENT_SHADER),
        VERTEX(GL33C.GL_VERTEX_SHADER),
        COMPUTE(GL43C.GL_COMPUTE_SHADER),
        LINK(GL33C.GL_NONE);

        private final int type;

        Stage(int type) {
            this.type = type;
        }
    }

    /** The driver refused the source; the message is its log. */
    public static final class Rejected extends Exception {
        private static final long serialVersionUID = 1L;

        public final Stage stage;

        Rejected(Stage stage, String log) {
            super(log);
            this.stage = stage;
        }
    }

    /** A uniform that survived optimisation. An array's name has no index. An unsupported type is null. */
    public record Active(
            String name, @Nullable UniformType type, boolean image, int size, boolean array, int location) {}

    private final Context context;
    private final Object key;
    final int id;
    private int users;
    private boolean idle;
    private @Nullable Object lastUser;

    private GlProgram(Context context, Object key, int id) {
        this.context = context;
        this.key = key;
        this.id = id;
    }

    /** Builds the program or, if it is shareable, reuses an equal program. Pair with {@link #release}. */
    public static GlProgram acquire(Context context, Map<Stage, String> sources, boolean shareable) throws Rejected {
        Object key = shareable ? Map.copyOf(sources) : new Object();
        GlProgram program = context.programs.get(key);
        if (program == null) {
            program = new GlProgram(context, key, link(sources));
            context.programs.put(key, program);
        }
        if (program.users++ == 0) {
            context.spare.remove(program);
            program.idle = false;
        }
        return program;
    }

    /** Compiles one stage and throws it away. */
    public static void check(Stage stage, String source) throws Rejected {
        GL33C.glDeleteShader(compile(stage, source));
    }

    private static int link(Map<Stage, String> sources) throws Rejected {
        int id = GL33C.glCreateProgram();
        try {
            for (Map.Entry<Stage, String> source : new TreeMap<>(sources).entrySet()) {
                int shader = compile(source.getKey(), source.getValue());
                GL33C.glAttachShader(id, shader);
                GL33C.glDeleteShader(shader); // Takes effect when the program is deleted.
            }
            GL33C.glBindAttribLocation(id, 0, "position");
            GL33C.glLinkProgram(id);
            if (GL33C.glGetProgrami(id, GL33C.GL_LINK_STATUS) == 0) {
                throw new Rejected(Stage.LINK, GL33C.glGetProgramInfoLog(id));
            }
            return id;
        } catch (Rejected e) {
            GL33C.glDeleteProgram(id);
            throw e;
        }
    }

    private static int compile(Stage stage, String source) throws Rejected {
        int shader = GL33C.glCreateShader(stage.type);
        GL33C.glShaderSource(shader, source);
        GL33C.glCompileShader(shader);
        if (GL33C.glGetShaderi(shader, GL33C.GL_COMPILE_STATUS) == 0) {
            String log = GL33C.glGetShaderInfoLog(shader);
            GL33C.glDeleteShader(shader);
            throw new Rejected(stage, log);
        }
        return shader;
    }

    public List<Active> uniforms() {
        List<Active> uniforms = new ArrayList<>();
        try (MemoryStack stack = MemoryStack.stackPush()) {
            IntBuffer size = stack.mallocInt(1);
            IntBuffer type = stack.mallocInt(1);
            for (int i = 0, n = GL33C.glGetProgrami(id, GL33C.GL_ACTIVE_UNIFORMS); i < n; i++) {
                String name = GL33C.glGetActiveUniform(id, i, size, type);
                boolean array = name.endsWith("[0]");
                uniforms.add(new Active(
                        array ? name.substring(0, name.length() - 3) : name,
                        UniformType.ofGl(type.get(0)),
                        type.get(0) == GL43C.GL_IMAGE_2D || type.get(0) == GL43C.GL_UNSIGNED_INT_IMAGE_2D,
                        size.get(0),
                        array || size.get(0) > 1,
                        location(name)));
            }
        }
        return uniforms;
    }

    /** Returns the names of the vertex attributes that the program reads. */
    public List<String> attributes() {
        List<String> names = new ArrayList<>();
        try (MemoryStack stack = MemoryStack.stackPush()) {
            for (int i = 0, n = GL33C.glGetProgrami(id, GL33C.GL_ACTIVE_ATTRIBUTES); i < n; i++) {
                names.add(GL33C.glGetActiveAttrib(id, i, stack.mallocInt(1), stack.mallocInt(1)));
            }
        }
        names.removeIf(name -> name.startsWith("gl_"));
        return names;
    }

    public int location(String uniform) {
        return GL33C.glGetUniformLocation(id, uniform);
    }

    /** Returns an output's location, or -1. */
    public int output(String name) {
        return name.startsWith("gl_") ? -1 : GL33C.glGetFragDataLocation(id, name);
    }

    /** Binds the program, and returns whether its uniforms still hold this user's values. */
    public boolean use(Object user) {
        GL33C.glUseProgram(id);
        context.drawing = user;
        boolean same = lastUser == user;
        lastUser = user;
        return same;
    }

    public void release() {
        lastUser = null;
        if (--users == 0) {
            context.spare.add(this);
            trimSpare(context, false);
        }
    }

    /**
     * Keeps up to {@code most} unused programs from now on, for consecutive runs with the same shaders. Deletes the
     * programs that nothing has used since the last call.
     */
    public static void keepSpare(Context context, int most) {
        context.mostSpare = most;
        trimSpare(context, true);
        context.spare.forEach(program -> program.idle = true);
    }

    private static void trimSpare(Context context, boolean idleToo) {
        List<GlProgram> spare = context.spare;
        while (!spare.isEmpty() && (spare.size() > context.mostSpare || (idleToo && spare.get(0).idle))) {
            GlProgram oldest = spare.remove(0);
            context.programs.remove(oldest.key);
            GL33C.glUseProgram(0);
            GL33C.glDeleteProgram(oldest.id);
        }
    }
}
