package org.abubu.internal.context;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.abubu.internal.context.Card.Driver;
import org.lwjgl.PointerBuffer;
import org.lwjgl.egl.EGL;
import org.lwjgl.egl.EGL10;
import org.lwjgl.egl.EXTDeviceDRM;
import org.lwjgl.egl.EXTDeviceEnumeration;
import org.lwjgl.egl.EXTDevicePersistentID;
import org.lwjgl.egl.EXTDeviceQuery;
import org.lwjgl.egl.NVDeviceCUDA;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** Asks EGL for its devices, and opens none. */
final class EglCards {
    private static final int MOST_DEVICES = 64;
    private static final int UUID_BYTES = 16;

    private EglCards() {}

    static List<Card> list() {
        if (EGL.getCapabilities().eglQueryDevicesEXT == 0) {
            throw new IllegalStateException("EGL has no driver that lists devices");
        }
        List<Card> cards = new ArrayList<>();
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer handles = stack.mallocPointer(MOST_DEVICES);
            IntBuffer count = stack.callocInt(1);
            EglContext.require(
                    EXTDeviceEnumeration.eglQueryDevicesEXT(handles, count) && count.get(0) > 0, "none found");
            for (int i = 0; i < count.get(0); i++) {
                cards.add(describe(stack, handles.get(i), i));
            }
        }
        return cards;
    }

    private static Card describe(MemoryStack stack, long handle, int place) {
        List<String> extensions = List.of(text(handle, EGL10.EGL_EXTENSIONS).split(" ", -1));
        Driver driver = extensions.contains("EGL_MESA_device_software")
                ? Driver.SOFTWARE
                : extensions.contains("EGL_NV_device_cuda") ? Driver.NVIDIA : Driver.OTHER;
        PointerBuffer index = stack.callocPointer(1);
        boolean indexed = driver == Driver.NVIDIA
                && EXTDeviceQuery.eglQueryDeviceAttribEXT(handle, NVDeviceCUDA.EGL_CUDA_DEVICE_NV, index);
        return new Card(
                handle,
                place,
                driver,
                indexed ? (int) index.get(0) : -1,
                extensions.contains("EGL_EXT_device_persistent_id") ? uuid(stack, handle) : "",
                extensions.contains("EGL_EXT_device_drm") ? text(handle, EXTDeviceDRM.EGL_DRM_DEVICE_FILE_EXT) : "");
    }

    private static String text(long handle, int name) {
        return Objects.requireNonNullElse(EXTDeviceQuery.eglQueryDeviceStringEXT(handle, name), "");
    }

    /** LWJGL loads only the functions of the client's extensions, and this one belongs to a device's. */
    private static String uuid(MemoryStack stack, long handle) {
        long query = EGL.getFunctionProvider().getFunctionAddress("eglQueryDeviceBinaryEXT");
        ByteBuffer value = stack.calloc(UUID_BYTES);
        long size = MemoryUtil.memAddress(stack.callocInt(1));
        int name = EXTDevicePersistentID.EGL_DEVICE_UUID_EXT;
        if (query == 0 || JNI.callPPPI(handle, name, UUID_BYTES, MemoryUtil.memAddress(value), size, query) == 0) {
            return "";
        }
        byte[] bytes = new byte[UUID_BYTES];
        value.get(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
