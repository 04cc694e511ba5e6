package org.abubu.examples.fractals.common;

import org.abubu.Shader;

/** Loads the shaders of the engines. */
public final class EngineShaders {
    private EngineShaders() {}

    /** Reads a shader beside a class by its whole path, so that an include may start with "../" even inside a jar. */
    public static Shader load(Class<?> anchor, String name) {
        return Shader.resource(anchor, "/" + anchor.getPackageName().replace('.', '/') + "/" + name);
    }
}
