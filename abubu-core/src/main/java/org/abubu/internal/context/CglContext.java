package org.abubu.internal.context;

import org.lwjgl.PointerBuffer;
import org.lwjgl.opengl.CGL;
import org.lwjgl.system.MemoryStack;

/** A context with no window on macOS. Unlike GLFW's, it opens on any thread, such as Maven's or a Spark task's. */
final class CglContext implements NativeContext {
    private final long context;

    CglContext() {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer format = stack.callocPointer(1);
            // This profile stands for the newest core profile that the device has.
            require(CGL.CGLChoosePixelFormat(
                    stack.ints(CGL.kCGLPFAOpenGLProfile, CGL.kCGLOGLPVersion_3_2_Core, 0), format, stack.callocInt(1)));
            if (format.get(0) == 0) {
                throw new IllegalStateException("no device has a core profile");
            }
            PointerBuffer made = stack.callocPointer(1);
            int status = CGL.CGLCreateContext(format.get(0), 0, made);
            CGL.CGLDestroyPixelFormat(format.get(0));
            require(status);
            context = made.get(0);
        }
    }

    private static void require(int status) {
        if (status != CGL.kCGLNoError) {
            throw new IllegalStateException(CGL.CGLErrorString(status));
        }
    }

    @Override
    public boolean makeCurrent() {
        require(CGL.CGLSetCurrentContext(context));
        return true;
    }

    @Override
    public void release() {
        CGL.CGLSetCurrentContext(0);
    }

    @Override
    public void destroy() {
        CGL.CGLDestroyContext(context);
    }
}
