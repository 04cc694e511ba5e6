package org.abubu.internal.context;

import static org.lwjgl.egl.EGL10.EGL_NONE;
import static org.lwjgl.egl.EGL10.EGL_PBUFFER_BIT;
import static org.lwjgl.egl.EGL10.EGL_SURFACE_TYPE;

import java.nio.IntBuffer;
import org.lwjgl.PointerBuffer;
import org.lwjgl.egl.EGL;
import org.lwjgl.egl.EGL10;
import org.lwjgl.egl.EGL11;
import org.lwjgl.egl.EGL12;
import org.lwjgl.egl.EGL14;
import org.lwjgl.egl.EGL15;
import org.lwjgl.egl.EXTCreateContextRobustness;
import org.lwjgl.egl.EXTPlatformDevice;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;

/** A context with no window and no display server. */
final class EglContext implements NativeContext {
    private static final int PLATFORM_SURFACELESS = 0x31DD;

    private final long display;
    private final long context;

    private EglContext(int platform, long device) {
        long getDisplay = EGL.getCapabilities().eglGetPlatformDisplayEXT;
        if (getDisplay == 0) {
            throw new IllegalStateException("EGL has no driver");
        }
        // LWJGL's own wrapper rejects the null device that the surfaceless platform needs.
        display = JNI.callPPP(platform, device, 0L, getDisplay);
        try (MemoryStack stack = MemoryStack.stackPush()) {
            IntBuffer count = stack.mallocInt(1);
            require(display != 0 && EGL10.eglInitialize(display, count, stack.mallocInt(1)), "no driver answered");
            require(EGL12.eglBindAPI(EGL14.EGL_OPENGL_API), "the driver has no desktop OpenGL");
            PointerBuffer config = stack.mallocPointer(1);
            IntBuffer wanted = stack.ints(
                    EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL12.EGL_RENDERABLE_TYPE, EGL14.EGL_OPENGL_BIT, EGL_NONE);
            require(
                    EGL10.eglChooseConfig(display, wanted, config, count) && count.get(0) > 0,
                    "no OpenGL configuration");
            // Some drivers give just the version that is asked for, and compute shaders need 4.3.
            long newer = create(stack, config.get(0), 4);
            context = newer != 0 ? newer : create(stack, config.get(0), 3);
            require(context != 0, "the driver has no OpenGL 3.3 core profile");
        }
        // Without this LWJGL looks for libGL, which headless machines often lack.
        if (Configuration.OPENGL_CONTEXT_API.get() == null) {
            Configuration.OPENGL_CONTEXT_API.set("EGL");
        }
    }

    /** Asks to be told of a reset, in the words of EGL 1.5 and then of the older extension, and then does without. */
    private long create(MemoryStack stack, long config, int major) {
        for (int strategy : new int[] {
            EGL15.EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY,
            EXTCreateContextRobustness.EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT,
            EGL_NONE
        }) {
            IntBuffer attributes = stack.mallocInt(9);
            attributes.put(EGL15.EGL_CONTEXT_MAJOR_VERSION).put(major);
            attributes.put(EGL15.EGL_CONTEXT_MINOR_VERSION).put(3);
            attributes.put(EGL15.EGL_CONTEXT_OPENGL_PROFILE_MASK).put(EGL15.EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT);
            attributes.put(strategy).put(EGL15.EGL_LOSE_CONTEXT_ON_RESET);
            long made = EGL10.eglCreateContext(
                    display, config, 0, attributes.put(EGL_NONE).flip());
            if (made != 0) {
                return made;
            }
        }
        return 0;
    }

    static NativeContext onDevice(long device) {
        return new EglContext(EXTPlatformDevice.EGL_PLATFORM_DEVICE_EXT, device);
    }

    static NativeContext surfaceless() {
        return new EglContext(PLATFORM_SURFACELESS, 0);
    }

    static void require(boolean worked, String otherwise) {
        if (!worked) {
            throw failure(otherwise, EGL10.eglGetError());
        }
    }

    private static IllegalStateException failure(String problem, int status) {
        return new IllegalStateException(problem + " (EGL status 0x" + Integer.toHexString(status) + ")");
    }

    @Override
    public boolean makeCurrent() {
        EGL12.eglBindAPI(EGL14.EGL_OPENGL_API);
        if (EGL10.eglMakeCurrent(display, 0, 0, context)) {
            return true;
        }
        int status = EGL10.eglGetError();
        if (status != EGL11.EGL_CONTEXT_LOST) {
            throw failure("the context cannot be made current", status);
        }
        return false;
    }

    @Override
    public void release() {
        EGL10.eglMakeCurrent(display, 0, 0, 0);
    }

    @Override
    public void destroy() {
        // The display stays initialised: eglTerminate would destroy every other context of the process.
        EGL10.eglDestroyContext(display, context);
    }
}
