package org.abubu.internal.context;

/**
 * A device as EGL lists it, before it is opened.
 *
 * @param place its place in EGL's list
 * @param cuda its index for CUDA, or -1 if the driver gives none
 * @param uuid 32 hexadecimal digits, or empty
 * @param node its file under /dev/dri, or empty
 */
record Card(long handle, int place, Driver driver, int cuda, String uuid, String node) {
    enum Driver {
        /** NVIDIA's own. */
        NVIDIA,
        /** Any other driver for hardware, which is nearly always Mesa. */
        OTHER,
        SOFTWARE
    }

    String route() {
        return "EGL device " + place + (cuda < 0 ? "" : " (CUDA device " + cuda + ")");
    }
}
