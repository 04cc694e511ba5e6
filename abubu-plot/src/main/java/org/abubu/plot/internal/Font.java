package org.abubu.plot.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The faces of Inter, which come from the class path, so that no system font is needed. */
@SuppressWarnings("ImmutableEnumChecker") // The file is read once, when first wanted.
public enum Font {
    REGULAR("Inter-Regular.otf"),
    BOLD("Inter-SemiBold.otf");

    /** The height of capitals and digits, in ems. */
    public static final double CAP_HEIGHT = 0.728;

    private final String file;
    private @Nullable ByteBuffer data;

    Font(String file) {
        this.file = "/com/formdev/flatlaf/fonts/inter/" + file;
    }

    /** Returns the font file in native memory that is never freed, since native code keeps pointers into it. */
    public synchronized ByteBuffer data() {
        if (data == null) {
            try (InputStream in = Font.class.getResourceAsStream(file)) {
                if (in == null) {
                    throw new IllegalStateException("com.formdev:flatlaf-fonts-inter is missing from the class path");
                }
                byte[] bytes = in.readAllBytes();
                data = ByteBuffer.allocateDirect(bytes.length).put(bytes).flip();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return data.duplicate();
    }
}
